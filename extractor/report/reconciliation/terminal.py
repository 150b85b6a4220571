"""A reconciliation for the terminal."""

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
        same = sum(term.status == "same" for term in fund.terms)
        unread = sum(len(part.unparsed) for document in fund.documents for part in document.parts)
        counts = out.t(
            f"{len(fund.terms)} 项中 {same} 项一致，{unread} 句未解析",
            f"{same} of {len(fund.terms)} terms agree; {unread} sentences unparsed",
        )
        out.say(f"\n{tally(out, [finding.severity for finding in fund.findings])} ({counts})", "bold")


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
