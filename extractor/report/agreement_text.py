"""An agreement's text as HTML, with the evidence marked.

Written out here, as a template takes three times as long and a folder run does it for every file. So whatever comes
from the document, or from stored JSON, must pass through `escape`.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator
from html import escape
from itertools import pairwise

from markupsafe import Markup

from extractor.model.agreement import Agreement, Section, walk
from extractor.model.base import Evidence
from extractor.model.findings import CheckResult

_LEADER = re.compile(r"\.{8,}")  # of a contents page; it would wrap in a narrow pane


def marked_text(agreement: Agreement, check: CheckResult) -> tuple[Markup, Markup]:
    """What stands before the first section, and the rest."""
    opens = {section.start: section for section in walk(agreement.sections)}
    marks = {evidence.start: (evidence.end, kind) for evidence, kind in _marked(agreement, check) if evidence}
    cuts = sorted({*marks, *(end for end, _ in marks.values())})
    page_offsets = [page.start for page in agreement.page_starts]
    html: list[str] = []
    start, shown_page, front = 0, None, None
    for line in agreement.text.split("\n"):
        end = start + len(line)
        index = bisect_right(page_offsets, start) - 1
        page = agreement.page_starts[index].page if index >= 0 else None
        if front is None and start in opens:
            front = len(html)
        html.append(_opening(opens[start]) if start in opens else "<p>")
        if page and page != shown_page:
            html.append(f'<span class="tag page">p. {page}</span>')
        for first, last in pairwise([start, *cuts[bisect_right(cuts, start) : bisect_right(cuts, end - 1)], end]):
            words = escape(agreement.text[first:last], quote=False)
            words = _LEADER.sub(" …… ", words) if ".." in words else words
            html.append(f'<span id="t{first}" class="{marks[first][1]}">{words}</span>' if first in marks else words)
        html.append("</p>\n")
        start, shown_page = end + 1, page
    return Markup("".join(html[: front or 0])), Markup("".join(html[front or 0 :]))


def _opening(section: Section) -> str:
    is_heading = section.title or "." not in section.id
    return f'<p id="{escape(section.id)}"' + (f' class="depth{section.id.count(".")}">' if is_heading else ">")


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
