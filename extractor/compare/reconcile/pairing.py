"""Which limit of one voice is which of another. A wrong pair would make a false error, so the doubtful stay apart."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from rapidfuzz import fuzz

from extractor.compare.reconcile.likeness import BROAD, Subject, skeleton
from extractor.compare.reconcile.voices import Voice

SAME_WORDS = 80  # of 100, between two subjects or two sentences
_RELATED_WORDS = 50
_TWIN = 90
# What speaks for a pair, beside the likeness of the words.
_SAME_METRIC, _SAME_TRIGGER, _SAME_MARKS, _SAME_FIGURE, _SAME_BASE, _SAME_PHASE = 40, 40, 25, 25, 15, 15
_OPENING = 6  # characters of a subject by which limits of different metrics are tried as one


@dataclass(frozen=True)
class Stated(Subject):
    voice: Voice

    @cached_property
    def sentences(self) -> list[str]:
        return [skeleton(evidence.quote) for evidence in (self.limit.evidence, *self.limit.restated_at)]

    @property
    def keys(self) -> tuple[str, str]:
        return self.limit.metric, self.words[:_OPENING]

    def sentence_similarity(self, other: "Stated") -> float:
        return max(fuzz.ratio(own, theirs) for own in self.sentences for theirs in other.sentences)


Row = list[Stated]


def pair_limits(voices: Sequence[Voice]) -> list[Row]:
    """Each row is one limit in the voices that state it."""
    rows: list[Row] = []
    for voice in voices:
        own = [Stated(limit, voice) for limit in voice.facts.limits]
        taken, placed = set(), set()
        for _, index, number in sorted(_candidates(own, rows)):
            if index not in placed and number not in taken:
                placed.add(index)
                taken.add(number)
                rows[number].append(own[index])
        rows += [[stated] for index, stated in enumerate(own) if index not in placed]
    return _join_second_statements(rows)


def _by_key(rows: Iterable[Row]) -> dict[str, set[int]]:
    index: dict[str, set[int]] = {}
    for number, row in enumerate(rows):
        for key in (key for stated in row for key in stated.keys):
            if key != "other":
                index.setdefault(key, set()).add(number)
    return index


def _near(stated: Stated, index: dict[str, set[int]]) -> set[int]:
    return {number for key in stated.keys for number in index.get(key, ())}


def _candidates(own: list[Stated], rows: list[Row]) -> Iterator[tuple[float, int, int]]:
    by_key = _by_key(rows)
    unnamed = {number for number, row in enumerate(rows) if any(stated.limit.metric == "other" for stated in row)}
    for index, stated in enumerate(own):
        for number in _near(stated, by_key) | (unnamed if stated.limit.metric == "other" else set()):
            if merit := max(_merit(stated, member) for member in rows[number]):
                yield -merit, index, number


def _merit(one: Stated, other: Stated) -> float:
    """Zero for two different things."""
    first, second = one.limit, other.limit
    same_figure, same_metric = one.ends == other.ends, first.metric == second.metric
    words = one.similarity(other)
    if not same_metric and (words < _TWIN or one.sentence_similarity(other) < SAME_WORDS):
        return 0
    if first.metric == "other" and words < _RELATED_WORDS:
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
        + _SAME_PHASE * (1 if first.phase == second.phase else -3 if first.phase and second.phase else 0)
    )


def _may_be_one_thing(one: Stated, other: Stated, words: float) -> bool:
    """Of two limits with different figures."""
    first, second = one.limit, other.limit
    if (first.phase and second.phase and first.phase != second.phase) or one.triggers != other.triggers:
        return False
    if ("rating" in (first.unit, second.unit)) and first.unit != second.unit:
        return False
    if not any(a and b for a, b in zip(one.ends, other.ends, strict=True)):
        return words >= _TWIN and set(one.ends) == set(other.ends)  # the same figure as a cap and as a floor
    if first.metric in BROAD:
        return one.marks == other.marks and words >= _RELATED_WORDS
    return one.marks <= other.marks or other.marks <= one.marks


def _join_second_statements(rows: list[Row]) -> list[Row]:
    """A voice that gives a limit twice, once with another figure, has one of the two left over."""
    by_key = _by_key(rows)
    for row in [row for row in rows if len(row) == 1]:
        stated = row[0]
        for number in sorted(_near(stated, by_key)):
            members = rows[number]
            others = [member for member in members if member.voice is not stated.voice]
            if len(others) < len(members) and any(_restates(stated, member) for member in others):
                members.append(row.pop())
                break
    return [row for row in rows if row]


def _restates(one: Stated, other: Stated) -> bool:
    """The other voice has the same sentence in a place of its own, so that the two are no different limits."""
    first, second = one.limit, other.limit
    return (
        (first.metric, one.marks, one.triggers) == (second.metric, other.marks, other.triggers)
        and first.phase in (None, second.phase)
        and bool(second.restated_at)
        and first.evidence.quote.count("%") <= max(e.quote.count("%") for e in (second.evidence, *second.restated_at))
        and one.sentence_similarity(other) >= _TWIN
        and (first.metric not in BROAD or one.similarity(other) >= _RELATED_WORDS)
    )
