"""The difference of two obligation graphs."""

from collections.abc import Iterator
from typing import Literal

from rapidfuzz import fuzz

from extractor.compare.meaning.edits import unexplained
from extractor.compare.units import Side, bare
from extractor.language.patterns import pattern
from extractor.model.agreement import Obligation
from extractor.model.comparison import ObligationChange

_ALIKE_IN_A_SENTENCE = 50
_ALIKE_ANYWHERE = 80
_ALIKE_CONDITIONS = 30
_TELLING = 12  # characters from which an action tells a duty from others, whatever its condition
_PARTY = pattern("(?:基金)?(?:管理|托管)人")
_ITEM_NUMBER = pattern(r"第[^，]*[项条款]|（\w{1,3}）")  # these follow renumbering
DutyPair = tuple[Obligation, Obligation]


def _shape(side: Side, words: str) -> str:
    return _PARTY.sub("人", bare(side.names.hide(words)))


def pair_duties(
    left: Side, right: Side, olds: list[Obligation], news: list[Obligation], aligned: bool
) -> list[DutyPair]:
    """Best pairs first. Outside aligned sentences, only a duty of the same party and kind is the same duty."""
    scored = []
    shapes = [_shape(right, new.action) for new in news]
    for i, old in enumerate(olds):
        shape = _shape(left, old.action)
        for j, new in enumerate(news):
            agree = (old.obligor == new.obligor) + (old.modality == new.modality)
            if aligned:
                score = max(fuzz.ratio(shape, shapes[j]), 0.8 * fuzz.partial_ratio(shape, shapes[j])) + 10 * agree
                if score >= _ALIKE_IN_A_SENTENCE + 10 or len(olds) == len(news) == 1:
                    scored.append((-score, abs(i - j), i, j))
            elif agree == 2 and old.topic == new.topic and (score := fuzz.ratio(shape, shapes[j])) >= _ALIKE_ANYWHERE:
                conditions = fuzz.ratio(old.condition or "", new.condition or "")
                if conditions >= _ALIKE_CONDITIONS or len(shape) > _TELLING:
                    scored.append((-score - conditions / 10, abs(i - j), i, j))
    pairs, used_old, used_new = [], set(), set()
    for _, _, i, j in sorted(scored):
        if i not in used_old and j not in used_new:
            used_old.add(i)
            used_new.add(j)
            pairs.append((olds[i], news[j]))
    return pairs


def graph_difference(left: Side, right: Side, paired: list[DutyPair]) -> list[ObligationChange]:
    def unpaired(side: Side, index: int) -> list[Obligation]:
        taken = {pair[index].id for pair in paired}
        return [duty for duty in side.agreement.obligations if duty.id not in taken]

    paired = paired + pair_duties(left, right, unpaired(left, 0), unpaired(right, 1), aligned=False)
    paired.sort(key=lambda pair: pair[0].evidence.start)
    return [
        *(
            ObligationChange(change=change, left=old, right=new)
            for old, new in paired
            for change in _changes(left, right, old, new)
        ),
        *(ObligationChange(change="removed", left=duty, right=None) for duty in unpaired(left, 0)),
        *(ObligationChange(change="added", left=None, right=duty) for duty in unpaired(right, 1)),
    ]


def _changes(
    left: Side, right: Side, old: Obligation, new: Obligation
) -> Iterator[Literal["obligor", "modality", "deadline", "condition"]]:
    if old.obligor != new.obligor:
        yield "obligor"
    if old.modality != new.modality:
        yield "modality"
    if _timing(left, old) != _timing(right, new):
        yield "deadline"
    first, second = (
        _ITEM_NUMBER.sub("", side.names.hide(d.condition or "")) for side, d in ((left, old), (right, new))
    )
    if unexplained(first, second):
        yield "condition"


def _timing(side: Side, duty: Obligation) -> list[tuple[object, ...]]:
    deadlines = filter(None, map(side.deadlines.get, duty.deadlines))
    return [(d.kind, d.value, d.unit, d.time, d.offset) for d in deadlines]
