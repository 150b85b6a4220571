"""The page of a comparison."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from extractor.model import describe
from extractor.model.agreement import Agreement, chapter_of
from extractor.model.base import Evidence, Lang
from extractor.model.changes import ClauseChange
from extractor.model.comparison import Comparison, ObligationChange, Pair
from extractor.report.funds.first_page import first_page, short_bank, short_title
from extractor.report.html import render


class _Anchors:
    """The redline row in which a fund's sentence first stands."""

    def __init__(self, comparison: Comparison) -> None:
        self._rows: dict[tuple[int, int], list[tuple[int, int, int]]] = {}
        for pair in comparison.pairs:
            for fund, side in ((pair.left, "left"), (pair.right, "right")):
                sides = ((getattr(clause, side), row) for row, clause in enumerate(pair.clauses))
                self._rows[fund, pair.right] = sorted((found.start, -row, found.end) for found, row in sides if found)

    def __call__(self, fund: int, evidence: Evidence, pair: int | None = None) -> str | None:
        pair = pair or fund or 1
        rows = self._rows[fund, pair]
        index = bisect_right(rows, evidence.start, key=lambda row: row[0]) - 1
        return f"#c{pair}-{-rows[index][1]}" if index >= 0 and evidence.start < rows[index][2] else None


@dataclass(slots=True)
class _Chapter:
    title: str
    topic: str
    runs: list[tuple[bool, list[tuple[int, ClauseChange]]]]  # whether the run is unchanged, and its numbered rows
    material: int


def _chapters(pair: Pair, left: Agreement, right: Agreement) -> Iterator[_Chapter]:
    for topic, group in groupby(enumerate(pair.clauses), key=lambda row: row[1].topic):
        rows = list(group)
        first = rows[0][1]
        chapter = chapter_of(left if first.left else right, first.left or first.right)
        title = f"{chapter.label} {chapter.title or ''}" if chapter else ""
        runs = [
            (same, list(run))
            for same, run in groupby(rows, key=lambda row: row[1].status == "same" and not row[1].moved)
        ]
        yield _Chapter(title, topic, runs, sum(clause.material for _, clause in rows))


def _allots_loss(change: ObligationChange) -> bool:
    return any(duty and duty.modality in ("liable", "not_liable") for duty in (change.left, change.right))


def comparison_page(agreements: Sequence[Agreement], comparison: Comparison, lang: Lang) -> str:
    return render(
        "comparison.html",
        lang,
        c=comparison,
        agreements=agreements,
        tables=first_page(comparison, lang),
        heads=[(short_title(fund), short_bank(fund)) for fund in comparison.funds],
        anchor=_Anchors(comparison),
        chapters={
            pair.right: list(_chapters(pair, agreements[pair.left], agreements[pair.right]))
            for pair in comparison.pairs
        },
        changes={
            pair.right: sorted(pair.obligations, key=lambda each: not _allots_loss(each)) for pair in comparison.pairs
        },
        counts={pair.right: Counter(clause.status for clause in pair.clauses) for pair in comparison.pairs},
        due=[describe.times_of(agreement, lang) for agreement in agreements],
    )
