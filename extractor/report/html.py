"""The HTML pages: each one file that works offline."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import groupby
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from extractor.model import describe, terms
from extractor.model.agreement import Agreement, Obligation, chapter_of, walk
from extractor.model.base import Evidence, Lang
from extractor.model.results import CheckResult, ClauseChange, Comparison, Pair, PeerComparison
from extractor.version import __version__

_LEADER = re.compile(r"\.{8,}")  # of a contents page; it would wrap in a narrow pane


@cache
def _environment(lang: Lang) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals |= {
        "lang": lang,
        "version": __version__,
        "terms": terms,
        "describe": describe,
        "t": partial(terms.pick, lang),
        "name": partial(terms.name, lang=lang),
        "word": partial(terms.name, terms.WORDS, lang=lang),
        "cite": partial(describe.cite, lang=lang),
    }
    return environment


def render(template: str, lang: Lang, **values: object) -> str:
    return _environment(lang).get_template(template).render(**values)


@dataclass(slots=True)
class _Paragraph:
    depth: int | None  # of the section that it opens
    section: str | None
    page: int | None  # where a new page starts in it
    pieces: list[tuple[int, str, str]] = field(default_factory=list)  # offset, text, kind of evidence


def agreement_page(agreement: Agreement, check: CheckResult, lang: Lang) -> str:
    duties = [
        (
            o,
            describe.roles(o.obligor, lang),
            terms.name(terms.MODALITIES, o.modality, lang),
            describe.cite(o.evidence, lang),
        )
        for o in agreement.obligations
    ]
    return render(
        "agreement.html", lang, a=agreement, check=check, duties=duties, paragraphs=_paragraphs(agreement, check)
    )


def _marked(agreement: Agreement, check: CheckResult) -> Iterator[tuple[Evidence | None, str]]:
    """Later kinds win where one sentence is evidence of several."""
    parties = agreement.parties
    dispute = [agreement.dispute.evidence, *agreement.dispute.field_evidence.values()] if agreement.dispute else []
    yield from ((duty.evidence, "duty") for duty in agreement.obligations)
    for facts in (
        [
            *agreement.fund.evidence.values(),
            *parties.manager.evidence.values(),
            *parties.custodian.evidence.values(),
            *dispute,
        ],
        [
            evidence
            for limit in agreement.limits
            for evidence in (limit.evidence, limit.cure_evidence, *limit.restated_at)
        ],
        [
            evidence
            for fee in agreement.fees
            for evidence in (fee.evidence, fee.payment_evidence, *(t.evidence for t in fee.tiers))
        ],
        [record.evidence for record in agreement.deadlines],
        [record.evidence for record in agreement.thresholds],
        [record.evidence for record in agreement.prohibitions],
    ):
        yield from ((evidence, "fact") for evidence in facts)
    yield from ((record.evidence, "unparsed") for record in agreement.unparsed)
    yield from ((finding.evidence, "finding") for finding in check.findings)


def _paragraphs(agreement: Agreement, check: CheckResult) -> Iterator[_Paragraph]:
    marks = {evidence.start: (evidence.end, kind) for evidence, kind in _marked(agreement, check) if evidence}
    cuts = sorted({*marks, *(end for end, _ in marks.values())})
    opens = {section.start: section for section in walk(agreement.sections)}
    page_offsets = [page.start for page in agreement.page_starts]
    start, shown_page = 0, None
    for line in agreement.text.split("\n"):
        end = start + len(line)
        index = bisect_right(page_offsets, start) - 1
        page = agreement.page_starts[index].page if index >= 0 else None
        section = opens.get(start)
        depth = section.id.count(".") if section and (section.title or "." not in section.id) else None
        paragraph = _Paragraph(depth, section.id if section else None, page if page != shown_page else None)
        inner = [start, *cuts[bisect_right(cuts, start) : bisect_right(cuts, end - 1)], end]
        for first, last in zip(inner, inner[1:], strict=False):  # noqa: RUF007
            paragraph.pieces.append(
                (first, _LEADER.sub(" …… ", agreement.text[first:last]), marks[first][1] if first in marks else "")
            )
        yield paragraph
        start, shown_page = end + 1, page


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
