"""Two versions of one agreement, compared."""

from collections.abc import Iterator

from extractor.compare.units import FUND, Side, Unit
from extractor.compare.versions.align import align
from extractor.compare.versions.clauses import ClauseDiff
from extractor.compare.versions.duties import graph_difference
from extractor.compare.versions.moves import move_reason, reach_reason
from extractor.compare.versions.reasons import Reason, add_reason, labelled, quoted
from extractor.compare.versions.stated import StatedFacts
from extractor.compare.versions.whole import WholeSide
from extractor.model.base import Lang
from extractor.model.changes import KIND_RANK, ClauseChange, Highlight
from extractor.model.comparison import FactRow, Pair
from extractor.model.terms import pick

_NAMED = {
    FUND: ("基金名称变更", "fund renamed"),
    "基金管理人": ("基金管理人名称变更或更换", "manager renamed or replaced"),
    "基金托管人": ("基金托管人名称变更或更换", "custodian renamed or replaced"),
}


def compare_versions(baseline: Side, other: Side, facts: list[FactRow], column: int, lang: Lang) -> Pair:
    left, right = WholeSide(baseline.agreement, other.agreement), WholeSide(other.agreement, baseline.agreement)
    links = align(left.units, right.units)
    diff = ClauseDiff(left, right, links, StatedFacts(facts, column, right.agreement), lang)
    renamed: set[tuple[str, str]] = set()
    for link, change in zip(links, diff.changes, strict=True):
        olds, news = [left.units[i] for i in link.left], [right.units[j] for j in link.right]
        if all(map(left.only_lists_a_heading, olds)) and all(map(right.only_lists_a_heading, news)):
            _clear(change)
            continue
        for stand_in, old, new in _renamings(left, olds, right, news):
            if (old, new) not in renamed:
                renamed.add((old, new))
                words = f"{quoted(old)} → {quoted(new)}"
                add_reason(change, Reason(["name"], labelled(pick(lang, *_NAMED[stand_in]), words, lang)))
                change.status = "changed"
        placed = move_reason if link.moved else reach_reason
        if olds and news and (reason := placed(left, olds, right, news, diff.counterparts, lang)):
            add_reason(change, reason)
    return Pair(
        left=0,
        right=column,
        relation="versions",
        highlights=_ranked(diff.changes, lang),
        clauses=diff.changes,
        obligations=graph_difference(left, right, diff.duty_pairs),
    )


def _clear(change: ClauseChange) -> None:
    change.material, change.reasons, change.kinds, change.favours = False, [], [], None
    if change.status == "changed":
        change.status = "reworded"


def _renamings(left: Side, olds: list[Unit], right: Side, news: list[Unit]) -> Iterator[tuple[str, str, str]]:
    before, after = (
        [found for unit in units for found in side.names.find(unit.statement.text)]
        for side, units in ((left, olds), (right, news))
    )
    for stand_in in _NAMED:
        old, new = ([name for role, name in names if role == stand_in] for names in (before, after))
        yield from ((stand_in, a, b) for a, b in zip(old, new, strict=False) if a != b)


def _ranked(changes: list[ClauseChange], lang: Lang) -> list[Highlight]:
    """Every material change, the weightiest kind first."""
    return [
        Highlight(
            text=pick(lang, "；", "; ").join(change.reasons),
            kind=change.kinds[0],
            favours=change.favours,
            left=change.left,
            right=change.right,
        )
        for change in sorted((c for c in changes if c.material), key=lambda change: KIND_RANK[change.kinds[0]])
    ]
