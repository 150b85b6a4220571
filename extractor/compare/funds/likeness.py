"""How alike the sentences of two agreements are, by their words and their place."""

from functools import cache

from extractor.compare.funds.profile import Profile, Sentence
from extractor.compare.funds.search import Index, Overlap, Weights
from extractor.compare.funds.words import CUSTODIAN, MANAGER, read_words

_CANDIDATES = 6  # sentences of the other agreement that each one is weighed against
_SAME_TOPIC = 0.16
_ANY_TOPIC = ("annex", "other", "miscellaneous")  # they can hold what any chapter holds
_STOCK_PHRASE, _FEW_WORDS = -0.3, 9  # 从其规定 in another chapter is about something else
_SAME_HEADING = 0.08
_MIRRORED = -0.08  # the same words with the parties swapped
_TITLE_AND_TEXT, _LEAD_IN_AND_TEXT = -0.3, -0.1
_MIRROR_CHAPTERS = {"supervision", "custodian_review"}
_SWAPPED = {MANAGER: CUSTODIAN, CUSTODIAN: MANAGER}

Cell = tuple[int, int]  # a sentence of the left agreement, and one of the right


class Likeness:
    def __init__(self, left: Profile, right: Profile) -> None:
        self.sides = left, right
        self.weights = Weights(sentence.terms for side in self.sides for sentence in side.sentences)
        self.indexes = [Index([sentence.terms for sentence in side.sentences], self.weights) for side in self.sides]
        self._overlaps: dict[Cell, Overlap] = {}
        for i, sentence in enumerate(left.sentences):
            for j, overlap in self.indexes[1].nearest(sentence.terms, _CANDIDATES):
                self._overlaps[i, j] = overlap
        for j, sentence in enumerate(right.sentences):
            for i, overlap in self.indexes[0].nearest(sentence.terms, _CANDIDATES):
                self._overlaps[i, j] = Overlap(overlap.shared, overlap.other, overlap.own)
        self.candidates = list(self._overlaps)
        self._headings = cache(lambda first, second: self.weights.overlap(first, second).cosine)
        self._places: dict[Cell, float] = {}

    def overlap(self, i: int, j: int) -> Overlap:
        if (i, j) not in self._overlaps:
            terms = self.sides[0].sentences[i].terms
            self._overlaps[i, j] = self.indexes[1].overlap(terms, self.indexes[0].size(i), j)
        return self._overlaps[i, j]

    def words(self, i: int, j: int) -> float:
        return self.overlap(i, j).likeness

    def place(self, i: int, j: int) -> float:
        """What the chapters, the headings and the parties' parts add to that, or take from it."""
        if (i, j) not in self._places:
            self._places[i, j] = self._place(self.sides[0].sentences[i], self.sides[1].sentences[j])
        return self._places[i, j]

    def _place(self, first: Sentence, second: Sentence) -> float:
        if are_mirror_images(first, second) or first.is_particular != second.is_particular:
            return -1
        topics = {first.statement.topic, second.statement.topic}
        if len(topics) == 1:
            worth = _SAME_TOPIC
        elif first.codes & second.codes or topics.intersection(_ANY_TOPIC):  # banks put one duty in different chapters
            worth = _SAME_TOPIC / 2
        else:
            worth = _STOCK_PHRASE * (min(len(read_words(first.text)), len(read_words(second.text))) < _FEW_WORDS)
        worth += _SAME_HEADING * self._headings(first.heading, second.heading)
        worth += _TITLE_AND_TEXT * (first.statement.is_title != second.statement.is_title)
        worth += _LEAD_IN_AND_TEXT * (first.text.endswith("：") != second.text.endswith("："))
        return worth + _MIRRORED * _swaps_parties(first, second)


def are_mirror_images(first: Sentence, second: Sentence) -> bool:
    """Each party's chapter on watching the other repeats the other's, and they are different duties."""
    if {first.statement.topic, second.statement.topic} != _MIRROR_CHAPTERS:
        return False
    return first.parties[:1] != second.parties[:1] or first.obligors != second.obligors


def _swaps_parties(first: Sentence, second: Sentence) -> bool:
    return bool(first.parties) and first.parties == tuple(map(_SWAPPED.get, second.parties))
