"""A reconciliation for the terminal."""

from collections import Counter

from extractor.model import describe
from extractor.model.reconciliation import GROUPS, STATUSES, Discrepancy, Reconciliation, kind_name
from extractor.model.terms import name
from extractor.report.findings import print_heading, tally
from extractor.report.reconciliation.funds import FundView, fund_views
from extractor.report.terminal import Terminal


def print_reconciliation(out: Terminal, result: Reconciliation, full: bool) -> None:
    for number, fund in enumerate(fund_views(result, out.lang)):
        out.say("\n" * bool(number) + fund.name, "bold")
        for document in fund.documents:
            out.say(
                " · ".join(
                    filter(None, [kind_name(document.document_type, out.lang), document.source.name, document.date])
                )
            )
        for finding in fund.findings:
            _print_finding(out, fund, finding)
        if full:
            _print_terms(out, fund)
        out.say(f"\n{tally(out, [finding.severity for finding in fund.findings])}", "bold")
        if fund.terms:
            out.paragraph(_extent(out, fund))


def _extent(out: Terminal, fund: FundView) -> str:
    """What was compared and how it came out. Where a template was left out, between whom."""
    statuses = Counter(term.status for term in fund.terms)
    counts = " · ".join(f"{name(STATUSES, code, out.lang)} {count}" for code, count in statuses.most_common())
    voices = out.t("、", ", ").join(fund.voices.values())
    among = out.t(f"仅在{voices}之间", f" (only in the {voices})") if fund.voices != fund.names else ""
    unread = sum(len(part.unparsed) for document in fund.documents for part in document.parts)
    return out.t(
        f"{among}核对 {len(fund.terms)} 项：{counts}。未解析句子 {unread}。",
        f"{len(fund.terms)} terms compared{among}: {counts}. Unparsed sentences: {unread}.",
    )


def _print_finding(out: Terminal, fund: FundView, finding: Discrepancy) -> None:
    print_heading(out, finding.severity, f"[{finding.rule}]")
    out.paragraph(finding.message)
    places: dict[str, list[str]] = {}
    for side in finding.sides:
        if side.evidence:
            places.setdefault(fund.voice(side), []).append(describe.cite(side.evidence, out.lang))
    for voice, citations in places.items():
        out.paragraph(f"  {voice} {out.t('；', '; ').join(dict.fromkeys(citations))}", "dim")


def _print_terms(out: Terminal, fund: FundView) -> None:
    """Voices that agree share a line, so that any number of them fits."""
    for group in GROUPS:
        rows = []
        for term in (term for term in fund.terms if term.group == group):
            by_value: dict[str, list[str]] = {}
            for side in term.sides:
                by_value.setdefault(side.value or "", []).append(fund.voice(side))
            lines = [f"{', '.join(dict.fromkeys(voices))}: {value}" for value, voices in by_value.items()]
            stated = next(iter(by_value)) if term.status == "same" else "\n".join(lines)
            rows.append([term.label, stated, name(STATUSES, term.status, out.lang)])
        if rows:
            out.table(name(GROUPS, group, out.lang), out.heads("事项|约定|结果", "Term|Stated|Result"), rows, [3, 6, 2])
