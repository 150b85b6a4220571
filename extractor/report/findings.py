"""The findings of `check`, for the terminal."""

from collections.abc import Sequence

from extractor.model import describe
from extractor.model.findings import CheckResult, Finding, Severity
from extractor.report.terminal import Terminal, plain

_SEVERITY_STYLES: dict[Severity, str] = {"error": "bold red", "warning": "yellow", "note": "dim"}


def print_findings(out: Terminal, result: CheckResult) -> None:
    out.say(result.source.name, "bold")
    later: dict[str, list[Finding]] = {}
    for finding in result.findings:
        if finding.predates:
            later.setdefault(finding.predates, []).append(finding)
            continue
        print_heading(out, finding.severity, f"[{finding.rule}] {_places(out, finding)}")
        out.paragraph(finding.message)
        if finding.authority:
            out.paragraph(finding.authority, "dim")
    for regulation, findings in later.items():
        print_heading(out, findings[0].severity, out.t(f"早于 {regulation}", f"Predates {regulation}"))
        for finding in findings:
            out.paragraph(f"· {finding.message} [{finding.rule}] {_places(out, finding)}".rstrip())
    dated = out.t(f"按 {result.as_of} 的规则", f"by the rules of {result.as_of}")
    undated = out.t("文件未载日期，按现行规则", "undated: by the rules in force today")
    counts = tally(out, [finding.severity for finding in result.findings])
    out.say(f"\n{counts} ({dated if result.as_of else undated})", "bold")


def print_heading(out: Terminal, severity: Severity, words: str) -> None:
    out.console.print(plain(f"\n{out.word(severity)} ", _SEVERITY_STYLES[severity]) + plain(words.rstrip()))


def tally(out: Terminal, severities: Sequence[Severity]) -> str:
    return " · ".join(f"{out.word(severity)} {severities.count(severity)}" for severity in _SEVERITY_STYLES)


def _places(out: Terminal, finding: Finding) -> str:
    places = [describe.cite(evidence, out.lang) for evidence in (finding.evidence, *finding.also_at) if evidence]
    return out.t("；", "; ").join(dict.fromkeys(places))
