"""The findings of `check`, for the terminal."""

from extractor.model import describe
from extractor.model.findings import CheckResult
from extractor.report.terminal import Terminal, plain

_SEVERITY_STYLES = {"error": "bold red", "warning": "yellow", "note": "dim"}


def print_findings(out: Terminal, result: CheckResult) -> None:
    out.say(result.source.name, "bold")
    for finding in result.findings:
        where = describe.cite(finding.evidence, out.lang) if finding.evidence else ""
        out.console.print(
            plain(f"\n{out.word(finding.severity)} ", _SEVERITY_STYLES[finding.severity])
            + plain(f"[{finding.rule}] {where}")
        )
        out.paragraph(finding.message)
        if finding.authority:
            out.paragraph(finding.authority, "dim")
    counts = " · ".join(f"{out.word(s)} {sum(f.severity == s for f in result.findings)}" for s in _SEVERITY_STYLES)
    dated = out.t(f"按 {result.as_of} 的规则", f"by the rules of {result.as_of}")
    undated = out.t("协议未载日期，按现行规则", "undated: by the rules in force today")
    out.say(f"\n{counts} ({dated if result.as_of else undated})", "bold")
