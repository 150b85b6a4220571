"""One agreement's page: its terms beside its text."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from markupsafe import Markup, escape

from extractor.model import describe, terms
from extractor.model.agreement import Agreement, walk
from extractor.model.base import Evidence, Lang
from extractor.model.findings import CheckResult, Finding
from extractor.model.positions import POINT_NAMES
from extractor.report.html import load_templates, render

_FINDINGS_IN_VIEW = 4
_LEADER = re.compile(r"\.{8,}")  # of a contents page; it would wrap in a narrow pane


@dataclass(slots=True)
class _Paragraph:
    depth: int | None  # of the section that it opens
    section: str | None
    page: int | None  # where a new page starts in it
    pieces: list[tuple[int, str, str]] = field(default_factory=list)  # offset, text, kind of evidence


def compile_templates(lang: Lang) -> None:
    load_templates(("agreement.html", "base.html", "lanes.html", "page.css", "page.js"), lang)


def agreement_page(agreement: Agreement, check: CheckResult, lang: Lang, original: str | None = None) -> str:
    """`original` is the address of the PDF, as seen from the page."""
    paragraphs = list(_paragraphs(agreement, check))
    front = next((number for number, paragraph in enumerate(paragraphs) if paragraph.section), 0)
    duties = [
        (o, describe.obligor(o, lang), terms.name(terms.MODALITIES, o.modality, lang)) for o in agreement.obligations
    ]
    leading, folds = _folded(check.findings)
    return render(
        "agreement.html",
        lang,
        a=agreement,
        check=check,
        leading=leading,
        folds=folds,
        link=partial(_citation, lang=lang, original=original),
        anchor=_anchor,
        duties=duties,
        events=describe.deadline_labels(agreement, lang),
        point_names=POINT_NAMES,
        front=paragraphs[:front],
        body=paragraphs[front:],
    )


def _folded(findings: list[Finding]) -> tuple[list[Finding], dict[str | None, list[Finding]]]:
    """Every error is in view. The rest fold, by any regulation that they predate, so that the terms are too."""
    leading: list[Finding] = []
    folds: dict[str | None, list[Finding]] = {None: []}
    for finding in findings:
        in_view = finding.severity == "error" or (len(leading) < _FINDINGS_IN_VIEW and not finding.predates)
        (leading if in_view else folds.setdefault(finding.predates, [])).append(finding)
    return leading, {regulation: folded for regulation, folded in folds.items() if folded}


def _anchor(evidence: Evidence) -> str:
    return f"#t{evidence.start}"


def _citation(evidence: Evidence | None, lang: Lang, original: str | None) -> Markup:
    """Made here rather than by a macro: a page has hundreds, and a folder run writes one for every file."""
    if evidence is None:
        return Markup()
    if not (original and evidence.page):
        return Markup(f'<a class="cite" href="{_anchor(evidence)}">{escape(describe.cite(evidence, lang))}</a>')
    return Markup(
        f'<a class="cite" href="{_anchor(evidence)}">{escape(evidence.citation)}</a><a class="original"'
        f' href="{escape(original)}#page={evidence.page}" target="_blank">{describe.page(evidence, lang)}</a>'
    )


def _marked(agreement: Agreement, check: CheckResult) -> Iterator[tuple[Evidence | None, str]]:
    """Later kinds win where one sentence is evidence of several."""
    parties, scope = agreement.parties, agreement.scope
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
            for evidence in (fee.evidence, fee.payment_evidence, *fee.restated_at, *(t.evidence for t in fee.tiers))
        ],
        [evidence for position in agreement.positions or [] for evidence in position.evidence],
        [record.evidence for record in (*scope.permitted, *scope.excluded)] if scope else [],
        [record.evidence for record in agreement.deadlines],
        [record.evidence for record in agreement.thresholds],
        [record.evidence for record in agreement.prohibitions],
    ):
        yield from ((evidence, "fact") for evidence in facts)
    yield from ((record.evidence, "unparsed") for record in agreement.unparsed)
    yield from ((evidence, "finding") for f in check.findings for evidence in (f.evidence, *f.also_at))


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
