"""What the rest of two agreements says about a pair of their sentences."""

from extractor.compare.funds.profile import Profile
from extractor.compare.funds.search import Overlap, Terms, Weights

_AROUND = 2  # sentences on each side
_STOCK = 60  # added to a sentence's weight: one odd word in a short sentence proves little


class Context:
    def __init__(self, left: Profile, right: Profile, weights: Weights) -> None:
        self._weights = weights
        lefts, rights = ([sentence.loose for sentence in side.sentences] for side in (left, right))
        self._passages = [[self._passage(side, number) for number in range(len(side))] for side in (lefts, rights)]
        self._strange = self._strange_shares(lefts, rights), self._strange_shares(rights, lefts)

    def surroundings(self, i: int, j: int) -> float:
        """From 0 to 1: how alike the passages are in which the two stand."""
        (first, own), (second, other) = self._passages[0][i], self._passages[1][j]
        return Overlap(self._weights.of(first & second), own, other).cosine

    def strangeness(self, i: int, j: int) -> float:
        """From 0 to 1: how much of either sentence is in words that the other agreement never uses."""
        return max(self._strange[0][i], self._strange[1][j])

    def _passage(self, sentences: list[Terms], number: int) -> tuple[Terms, int]:
        terms = frozenset[str]().union(*sentences[max(0, number - _AROUND) : number + _AROUND + 1])
        return terms, self._weights.of(terms)

    def _strange_shares(self, own: list[Terms], other: list[Terms]) -> list[float]:
        used = frozenset[str]().union(*other)
        worded = ({term for term in terms if len(term) > 1} for terms in own)
        return [self._weights.of(words - used) / (self._weights.of(words) + _STOCK) for words in worded]
