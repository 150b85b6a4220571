"""The findings of `check`, for the terminal."""

from collections.abc import Sequence

from extractor.checks.rules import regulation
from extractor.model import describe
from extractor.model.findings import CheckResult, Finding, Severity
from extractor.report.terminal import Terminal, plain

_SEVERITY_STYLES: dict[Severity, str] = {"error": "bold red", "warning": "yellow", "note": "dim"}


def print_findings(out: Terminal, result: CheckResult) -> None:
    out.say(result.source.name, "bold")
    folds = _folds(out, result)
    folded = {id(finding) for findings in folds.values() for finding in findings}
    for finding in (finding for finding in result.findings if id(finding) not in folded):
        print_heading(out, finding.severity, f"[{finding.rule}] {_places(out, finding)}")
        out.paragraph(finding.message)
        if finding.authority:
            out.paragraph(finding.authority, "dim")
    for heading, findings in folds.items():
        print_heading(out, findings[0].severity, heading)
        for finding in findings:
            out.paragraph(f"· {finding.message} [{finding.rule}] {_places(out, finding)}".rstrip())
    dated = out.t(f"按 {result.as_of} 的规则", f"by the rules of {result.as_of}")
    undated = out.t("文件未载日期，按现行规则", "undated: by the rules in force today")
    counts = tally(out, [finding.severity for finding in result.findings])
    out.say(f"\n{counts} ({dated if result.as_of else undated})", "bold")


def _folds(out: Terminal, result: CheckResult) -> dict[str, list[Finding]]:
    """Under one heading: what predates a regulation, and the several terms of one that an undated document lacks."""
    started = {} if result.as_of else {rule.id: rule.regulation for rule in regulation().rule if rule.start}
    later: dict[str, list[Finding]] = {}
    lacking: dict[str, list[Finding]] = {}
    for finding in result.findings:
        if title := finding.predates:
            later.setdefault(out.t(f"早于 {title}", f"Predates {title}"), []).append(finding)
        elif finding.evidence is None and (title := started.get(finding.rule)):
            heading = out.t(f"未载日期，可能早于 {title}", f"Undated, and may predate {title}")
            lacking.setdefault(heading, []).append(finding)
    return {heading: own for heading, own in lacking.items() if len(own) > 1} | later


def print_heading(out: Terminal, severity: Severity, words: str) -> None:
    out.console.print(plain(f"\n{out.word(severity)} ", _SEVERITY_STYLES[severity]) + plain(words.rstrip()))


def tally(out: Terminal, severities: Sequence[Severity]) -> str:
    return " · ".join(f"{out.word(severity)} {severities.count(severity)}" for severity in _SEVERITY_STYLES)


def _places(out: Terminal, finding: Finding) -> str:
    in_order = sorted(filter(None, (finding.evidence, *finding.also_at)), key=lambda evidence: evidence.start)
    places = [describe.cite(evidence, out.lang) for evidence in in_order]
    return out.t("；", "; ").join(dict.fromkeys(places))
