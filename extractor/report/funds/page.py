"""The pages across funds."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from extractor.model import describe
from extractor.model.agreement import Agreement, Obligation, chapter_of
from extractor.model.base import Evidence, Lang
from extractor.model.changes import ClauseChange
from extractor.model.comparison import Comparison, Pair
from extractor.model.peers import PeerComparison
from extractor.report.html import render


class _Anchors:
    """The redline row in which a fund's sentence stands."""

    def __init__(self, comparison: Comparison) -> None:
        self._rows: dict[tuple[int, int], list[tuple[int, int]]] = {}
        for pair in comparison.pairs:
            for fund, side in ((pair.left, "left"), (pair.right, "right")):
                sides = ((getattr(clause, side), row) for row, clause in enumerate(pair.clauses))
                self._rows[fund, pair.right] = sorted((evidence.start, row) for evidence, row in sides if evidence)

    def __call__(self, fund: int, evidence: Evidence, pair: int | None = None) -> str:
        pair = pair or fund or 1
        rows = self._rows[fund, pair]
        index = bisect_right(rows, evidence.start, key=lambda row: row[0]) - 1
        return f"#c{pair}-{rows[index][1]}" if index >= 0 else "#clauses"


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


def _edges(agreement: Agreement) -> dict[tuple[str, str], list[Obligation]]:
    """The two parties' obligations by whom they are owed to: a party, the regulator, others, or nobody named."""
    edges: dict[tuple[str, str], list[Obligation]] = {}
    for duty in agreement.obligations:
        towards = {role if role in ("manager", "custodian", "regulator") else "others" for role in duty.counterparty}
        for obligor in {"manager", "custodian"} & set(duty.obligor):
            for toward in towards or {"own"}:
                edges.setdefault((obligor, toward), []).append(duty)
    return dict(sorted(edges.items()))


def comparison_page(agreements: Sequence[Agreement], comparison: Comparison, lang: Lang) -> str:
    return render(
        "comparison.html",
        lang,
        c=comparison,
        agreements=agreements,
        anchor=_Anchors(comparison),
        chapters={
            pair.right: list(_chapters(pair, agreements[pair.left], agreements[pair.right]))
            for pair in comparison.pairs
        },
        counts={pair.right: Counter(clause.status for clause in pair.clauses) for pair in comparison.pairs},
        edges=[_edges(agreement) for agreement in agreements],
        due=[describe.deadlines_by_id(agreement, lang) for agreement in agreements],
    )


def peers_page(result: PeerComparison, lang: Lang) -> str:
    return render("peers.html", lang, r=result)
