"""All findings on one agreement, the gravest first."""

from datetime import date

from extractor.checks.compliance import Compliance, rules_for
from extractor.checks.dating import Dating
from extractor.checks.integrity import integrity_findings
from extractor.checks.merging import merge_repeats
from extractor.checks.rules import RuleBook
from extractor.checks.traits import kinds_of
from extractor.model.agreement import Agreement
from extractor.model.base import Lang, Notice
from extractor.model.findings import GRAVITY, CheckResult
from extractor.outline.document import Document


def review(
    agreement: Agreement, rules: RuleBook, as_of: date | None, lang: Lang, document: Document | None = None
) -> CheckResult:
    dating, kinds = Dating.of(agreement, as_of, date.today()), kinds_of(agreement)
    own = rules_for(rules.rule, kinds, agreement.fund.name or "")
    on_positions = [rule for rule in own if rule.position]
    findings = [
        *Compliance(agreement, [rule for rule in own if not rule.position], kinds, dating, lang).findings(),
        *merge_repeats(integrity_findings(agreement, document or Document.of(agreement), rules.disable, lang)),
    ]
    warnings = list(agreement.warnings)
    if on_positions and agreement.positions is not None:
        from extractor.checks.playbook import position_findings  # only a firm's policy needs it

        findings += position_findings(agreement.positions, on_positions, dating, lang)
    elif on_positions:
        warnings.append(Notice(code="positions_unchecked", message="此文件没有托管协议的谈判立场，立场规则未检查。"))
    if not agreement.fund.kinds and "reit" not in kinds:
        warnings.append(Notice(code="kind_unknown", message="无法从名称判断基金类型，针对特定类型的规则未检查。"))
    findings.sort(key=lambda f: (GRAVITY[f.severity], f.evidence is None, f.evidence.start if f.evidence else 0))
    return CheckResult(source=agreement.source, as_of=dating.iso, findings=findings, warnings=warnings)
