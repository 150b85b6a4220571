"""All findings on one agreement, the gravest first."""

from datetime import date

from extractor.checks.compliance import Compliance, Dating
from extractor.checks.integrity import integrity_findings
from extractor.checks.rules import RuleBook
from extractor.model.agreement import Agreement
from extractor.model.base import Lang, Notice
from extractor.model.findings import CheckResult
from extractor.outline.document import Document

_GRAVITY = {"error": 0, "warning": 1, "note": 2}


def review(
    agreement: Agreement, rules: RuleBook, as_of: date | None, lang: Lang, document: Document | None = None
) -> CheckResult:
    judged_by = as_of.isoformat() if as_of else agreement.fund.date
    findings = [
        *Compliance(agreement, rules.rule, Dating.of(judged_by, date.today()), lang).findings(),
        *integrity_findings(agreement, document or Document.of(agreement), rules.disable, lang),
    ]
    findings.sort(key=lambda f: (_GRAVITY[f.severity], f.evidence is None, f.evidence.start if f.evidence else 0))
    warnings = list(agreement.warnings)
    if not agreement.fund.kinds:
        warnings.append(Notice(code="kind_unknown", message="无法从名称判断基金类型，针对特定类型的规则未检查。"))
    return CheckResult(source=agreement.source, as_of=judged_by, findings=findings, warnings=warnings)
