"""Finding, among many texts, those that share rare words with one."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from math import log, sqrt

import numpy

Terms = frozenset[str]
# Whole numbers, so that a sum does not depend on the order in which a set gives up its terms.
_WORD_UNIT, _CHARACTER_UNIT, _PAIR_UNIT = 10, 6, 3
_STOCK = 30  # added to every text's weight: a few words in common prove little
_STOCK_PART = 150  # the same when a text is only a part of the other


class Weights(dict[str, int]):
    """What a term is worth: more, the fewer sentences have it."""

    def __init__(self, sentences: Iterable[Terms]) -> None:
        distinct = set(sentences)
        self._size = len(distinct) + 1
        counts = Counter(term for terms in distinct for term in terms)
        super().__init__({term: self._worth(term, count) for term, count in counts.items()})

    def __missing__(self, term: str) -> int:
        return self._worth(term, 1)

    def _worth(self, term: str, count: int) -> int:
        unit = _PAIR_UNIT if " " in term else _CHARACTER_UNIT if len(term) == 1 else _WORD_UNIT
        return round(unit * log(self._size / count))

    def of(self, terms: Iterable[str]) -> int:
        return sum(map(self.__getitem__, terms))

    def overlap(self, first: Terms, second: Terms) -> "Overlap":
        return Overlap(self.of(first & second), self.of(first), self.of(second))


class Overlap:
    """The weight of what two texts share, and of each."""

    __slots__ = ("cosine", "likeness", "other", "own", "shared")

    def __init__(self, shared: int, own: int, other: int) -> None:
        self.shared, self.own, self.other = shared, own, other
        self.cosine = shared / sqrt((own + _STOCK) * (other + _STOCK))
        # From 0 to 1. A short text that stands whole in a long one is like it, though less than its twin is.
        self.likeness = max(self.cosine, (self.cosine + shared / (min(own, other) + _STOCK_PART)) / 2)

    @property
    def coverage(self) -> float:
        """How much of the first text the second has."""
        return self.shared / max(1, self.own)


class Index:
    def __init__(self, texts: Sequence[Terms], weights: Weights) -> None:
        self._texts, self._weights = texts, weights
        postings: dict[str, list[int]] = defaultdict(list)
        for number, terms in enumerate(texts):
            for term in terms:
                postings[term].append(number)
        self._postings = postings
        self._arrays = cache(lambda term: numpy.array(postings[term]))  # most terms are never looked up
        self._sizes = [weights.of(terms) for terms in texts]
        self._norms = numpy.sqrt(numpy.array(self._sizes) + _STOCK)

    def nearest(self, terms: Terms, count: int) -> list[tuple[int, Overlap]]:
        """The numbers of the texts most like this one, the best first."""
        known = list(terms & self._postings.keys())
        if not known:
            return []
        lists = list(map(self._arrays, known))
        worth = numpy.array(list(map(self._weights.__getitem__, known)), float).repeat(list(map(len, lists)))
        shared = numpy.bincount(numpy.concatenate(lists), worth, len(self._sizes))
        scores = -shared / self._norms
        best = numpy.argpartition(scores, count)[:count] if count < len(scores) else numpy.arange(len(scores))
        own = self._weights.of(terms)
        ranked = sorted(zip(scores[best].tolist(), best.tolist(), shared[best].tolist(), strict=True))
        return [(number, Overlap(int(common), own, self._sizes[number])) for _, number, common in ranked if common]

    def overlap(self, terms: Terms, own: int, number: int) -> Overlap:
        """`own` is the weight of `terms`."""
        return Overlap(self._weights.of(terms & self._texts[number]), own, self._sizes[number])

    def size(self, number: int) -> int:
        return self._sizes[number]
