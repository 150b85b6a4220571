"""Which limit of one voice is which of another. A wrong pair would make a false error, so the doubtful stay apart."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from rapidfuzz import fuzz

from extractor.compare.reconcile.likeness import BROAD, Subject, figures_of, skeleton
from extractor.compare.reconcile.voices import Voice
from extractor.language.patterns import pattern

_RELATED, _SAME, _TWIN = 50, 80, 90  # of 100, between two subjects or two sentences
# What speaks for a pair, beside the likeness of the words.
_SAME_METRIC, _SAME_TRIGGER, _SAME_MARKS, _SAME_FIGURE, _SAME_BASE, _SAME_PHASE = 40, 40, 25, 25, 15, 15
_OTHER_PHASE = -45
_OPENING = 6  # characters of a subject by which limits of different metrics are tried as one
_REACH = 25  # places before and after its own, among the limits of its metric; it keeps the time linear
# Metrics that name the whole of one thing, in whatever words.
_WHOLES = {
    "stock", "bond", "fund_units", "target_etf", "hk_connect", "leverage", "abs_total", "warrant_total", "sme_bonds",
    "investee_age", "investee_size", "collateral",
}  # fmt: skip
# Metrics that name the whole in these words, where a voice has no second limit on the same base.
_WHOLE_IF_ONLY = {"theme": pattern("成[份分]"), "equity_assets": pattern("权益类|股票[、及和与]")}
KINDS_OF_SECURITY = {"notes", "short_paper"}
ON_ANY_SECURITY = ("issuer", "manager_issuer")


@dataclass(frozen=True)
class Stated(Subject):
    voice: Voice
    siblings: int  # its voice's other limits of this metric for the same thing, period and occasion

    @cached_property
    def sentences(self) -> list[str]:
        return [skeleton(evidence.quote) for evidence in (self.limit.evidence, *self.limit.restated_at)]

    @property
    def is_strategy(self) -> bool:
        return self.limit.evidence.start in self.voice.strategy

    @property
    def is_only(self) -> bool:
        """Whether its voice has no other limit of this metric and base."""
        return self.voice.limit_counts[self.limit.metric, self.limit.base] == 1

    @property
    def is_whole(self) -> bool:
        words = _WHOLE_IF_ONLY.get(self.limit.metric)
        return bool(words and words.search(self.limit.subject)) and self.is_only

    @property
    def keys(self) -> tuple[str, str]:
        return self.limit.metric, self.words[:_OPENING]

    def sentence_similarity(self, other: "Stated") -> float:
        return max(fuzz.ratio(own, theirs) for own in self.sentences[:_REACH] for theirs in other.sentences[:_REACH])

    def similarity(self, other: Subject) -> float:
        first, second = self.limit, other.limit
        are_only = isinstance(other, Stated) and first.base == second.base and self.is_whole and other.is_whole
        is_whole = first.metric == second.metric and (first.metric in _WHOLES or are_only) and self.marks == other.marks
        return max(super().similarity(other), _TWIN * is_whole)

    def is_surely(self, other: "Stated") -> bool:
        """Whether a difference between the two is a difference about one thing."""
        first, second = self.limit, other.limit
        if self.is_looser_part_of(other) or other.is_looser_part_of(self):
            return True
        if self.has_same_words(other):
            return False
        # Nearly all of a fund's repo is interbank, so the market tells two limits apart only where a voice has both.
        marks = (self.marks ^ other.marks) - ({"interbank"} if self.is_only and other.is_only else set())
        if self.triggers != other.triggers or (marks and first.subject != second.subject):
            return False
        same_sentence, same_subject = self.sentence_similarity(other) >= _SAME, self.similarity(other) >= _SAME
        if (first.phase != second.phase or self.is_conditional != other.is_conditional) and not same_sentence:
            return False
        alone = not (self.siblings or other.siblings)
        if not alone and self.voice.has_two_sets_of_limits != other.voice.has_two_sets_of_limits:
            return False
        if "other" in (first.metric, second.metric):
            return self.similarity(other) >= _TWIN
        if first.metric in BROAD or first.metric != second.metric:
            return same_subject or (alone and same_sentence)
        return alone or same_subject or same_sentence

    def has_same_words(self, other: "Stated") -> bool:
        """Then a difference between the records lies in their reading, or in the text around them."""
        own, theirs = self.limit.evidence.quote, other.limit.evidence.quote
        return self.sentences[0] == other.sentences[0] and figures_of(own) == figures_of(theirs)

    def is_looser_part_of(self, other: "Stated") -> bool:
        """A cap on one kind of an issuer's securities that is above the other's cap on any of them."""
        first, second = self.limit, other.limit
        own, theirs = self.ends[1], other.ends[1]
        return bool(
            first.metric in ON_ANY_SECURITY
            and (first.metric, first.base, first.unit) == (second.metric, second.base, second.unit)
            and other.marks < self.marks <= KINDS_OF_SECURITY
            and own
            and theirs
            and own > theirs
        )


Row = list[Stated]


class _Neighbours:
    """The rows worth trying for each limit of a list, taken in the list's order."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self._by_key: dict[str, list[int]] = {}
        self._asked: Counter[str] = Counter()
        for number, row in enumerate(rows):
            for key in {key for stated in row for key in stated.keys}:
                self._by_key.setdefault(key, []).append(number)

    def of(self, stated: Stated) -> list[int]:
        near: set[int] = set()
        for key in stated.keys:
            place = self._asked[key]
            near.update(self._by_key.get(key, [])[max(0, place - _REACH) : place + _REACH])
            self._asked[key] += 1
        return sorted(near)


def pair_limits(voices: Sequence[Voice]) -> list[Row]:
    """Each row is one limit in the voices that state it."""
    rows: list[Row] = []
    for voice in voices:
        own = _stated(voice)
        taken, placed = set(), set()
        for _, index, number in sorted(_candidates(own, rows)):
            if index not in placed and number not in taken:
                placed.add(index)
                taken.add(number)
                rows[number].append(own[index])
        rows += [[stated] for index, stated in enumerate(own) if index not in placed]
    return _join_second_statements(rows)


def _stated(voice: Voice) -> list[Stated]:
    subjects = _across_periods([Subject(limit) for limit in voice.facts.limits])
    occasions = [(s.limit.metric, s.limit.phase, s.triggers, s.marks) for s in subjects]
    counts = Counter(occasions)
    return [Stated(subject.limit, voice, counts[key] - 1) for subject, key in zip(subjects, occasions, strict=True)]


def _across_periods(subjects: list[Subject]) -> list[Subject]:
    """A limit that stands alike in the list for the closed period and in that for the open one holds in both."""
    kept: list[Subject] = []
    places: dict[tuple[object, ...], int] = {}
    for subject in subjects:
        limit = subject.limit
        key = limit.metric, subject.words, subject.ends, limit.base, limit.scope, str(limit.cure)
        place = places.setdefault(key, len(kept)) if limit.phase else len(kept)
        if place < len(kept) and (first := kept[place].limit).phase != limit.phase:
            kept[place] = Subject(first.model_copy(update={"phase": None}))
        else:
            kept.append(subject)
    return kept


def _candidates(own: list[Stated], rows: list[Row]) -> Iterator[tuple[float, int, int]]:
    neighbours = _Neighbours(rows)
    for index, stated in enumerate(own):
        for number in neighbours.of(stated):
            if merit := max(_merit(stated, member) for member in rows[number]):
                yield -merit, index, number


def _merit(one: Stated, other: Stated) -> float:
    """Zero for two different things."""
    first, second = one.limit, other.limit
    same_figure, same_metric = one.ends == other.ends, first.metric == second.metric
    words = one.similarity(other)
    if not same_metric and (words < _TWIN or one.sentence_similarity(other) < _SAME):
        return 0
    if first.metric == "other" and words < _RELATED:
        return 0
    if not same_figure and not _may_be_one_thing(one, other, words):
        return 0
    return (
        words
        + one.sentence_similarity(other) / 2
        + _SAME_METRIC * same_metric
        + _SAME_TRIGGER * (one.triggers == other.triggers)
        + _SAME_MARKS * (one.marks == other.marks)
        + _SAME_FIGURE * same_figure
        + _SAME_BASE * (first.base == second.base)
        + (_SAME_PHASE if first.phase == second.phase else _OTHER_PHASE if first.phase and second.phase else 0)
    )


def _may_be_one_thing(one: Stated, other: Stated, words: float) -> bool:
    """Of two limits with different figures."""
    first, second = one.limit, other.limit
    if (first.phase and second.phase and first.phase != second.phase) or one.triggers != other.triggers:
        return False
    if any(stated.is_strategy and stated.siblings for stated in (one, other)):
        return False
    if "rating" in (first.unit, second.unit) and first.unit != second.unit:
        return False
    if not one.shared_ends(other):
        return words >= _TWIN and set(one.ends) == set(other.ends)  # the same figure as a cap and as a floor
    if first.metric in BROAD:
        return one.marks == other.marks and words >= _RELATED
    return one.marks <= other.marks or other.marks <= one.marks


def _join_second_statements(rows: list[Row]) -> list[Row]:
    """A voice that gives a limit twice, in other words or with another figure, has one of the two left over."""
    neighbours = _Neighbours(rows)
    for row in rows:
        voices = {stated.voice for stated in row}
        for members in (rows[number] for number in neighbours.of(row[0])):
            others = (member for member in members if member.voice not in voices)
            if voices < {member.voice for member in members} and any(_says_again(row, other) for other in others):
                members += row
                row.clear()
                break
    return [row for row in rows if row]


def _is_deliberate(row: Row) -> bool:
    """Whether a second value is a case of its own rather than a slip: others repeat it, or it is one of a series."""
    one, voice = row[0], row[0].voice
    is_series = one.siblings > 1 and one.limit.metric not in BROAD
    return len(row) > 1 or is_series or voice.has_two_sets_of_limits or one.is_strategy


def _says_again(row: Row, other: Stated) -> bool:
    one = row[0]
    first, second = one.limit, other.limit
    if one.is_looser_part_of(other):
        return True
    if first.metric != second.metric or (one.marks, one.triggers) != (other.marks, other.triggers):
        return False
    shared = one.shared_ends(other)
    differences = any(a != b for a, b in shared) + one.has_other_base(other)
    # Another figure on another base is a second promise: 90% of NAV, and 80% of non-cash assets.
    if not shared or differences > 1 or (differences and _is_deliberate(row)):
        return False
    same_sentence = one.sentence_similarity(other) >= _TWIN
    if one.is_conditional != other.is_conditional or (
        first.phase != second.phase and (first.phase or not same_sentence)
    ):
        return False
    if first.metric in BROAD:
        return one.similarity(other) >= _TWIN
    return same_sentence or one.similarity(other) >= _SAME
