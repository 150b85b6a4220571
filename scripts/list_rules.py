"""Write docs/rules.md from the rule data: python -m scripts.list_rules"""

from pathlib import Path

from extractor.checks.integrity import INTEGRITY_RULES
from extractor.checks.rules import Rule, regulation, requirement, rule_label

PAGE = Path(__file__).parent.parent / "docs" / "rules.md"


def _applies_to(rule: Rule) -> str:
    notes = [
        ", ".join(rule.kinds) or "all",
        "not " + ", ".join([*rule.except_kinds, *rule.except_names]) if rule.except_kinds or rule.except_names else "",
        f"{rule.phase} period" if rule.phase else "",
        f"top ten holders above {rule.when_percent}%" if rule.when_percent else "",
        f"limits {', '.join(rule.cure)}" if rule.cure not in ([], ["any"]) else "",
        f"kept by the {rule.party}" if rule.party else "",
        f"required{f' with {rule.if_invests_in}' if rule.if_invests_in else ''}" if rule.required else "",
        "the direction in the name" if rule.in_name else "",
        f"transition until {rule.grace_until}" if rule.grace_until else "",
        "newer funds only" if rule.older_funds == "spared" else "",
        "may be exempt: " + ", ".join(dict.fromkeys(e.reason for e in rule.exemptions)) if rule.exemptions else "",
        "warns only" if rule.severity == "warning" else "",
    ]
    return "; ".join(filter(None, notes))


def rules_page() -> str:
    book = regulation()
    lines = [
        "# Rules",
        "",
        f"Compiled on {book.compiled}. Generated from `extractor/checks/regulation.toml` by",
        "`python -m scripts.list_rules`; [checks.md](checks.md) explains the grades and severities.",
        "",
        "## Against regulation",
        "",
        "| Id | About | Bound | Applies to | In force | Authority | Grade |",
        "|---|---|---|---|---|---|---|",
        *(
            f"| `{rule.id}` | {rule_label(rule, 'en')} | {requirement(rule, 'en')} | {_applies_to(rule)}"
            f" | {rule.start or '?'} – {rule.end or ''} | {rule.authority} | {rule.grade} |"
            for rule in book.rule
        ),
        "",
        "## Against itself",
        "",
        "| Id | Finds |",
        "|---|---|",
        *(f"| `{rule_id}` | {finds} |" for rule_id, (_, finds) in INTEGRITY_RULES.items()),
    ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(rules_page(), "utf-8")
