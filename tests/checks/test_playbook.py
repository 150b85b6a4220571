from datetime import date

import pytest

import extractor
from extractor.checks.rules import load_rules
from extractor.model.positions import Position
from tests.samples import CORPORA, from_text, sample

RULE = '[[rule]]\nid = "liability"\nposition = "nav_error_split"\n'
RANKED = RULE + 'preferred = "manager_alone"\nfallback = ["by_fault"]\n'


def checked(tmp_path, policy, position, lang="zh", **options):
    agreement = from_text(sample()).model_copy(deep=True)
    evidence = [] if position.startswith("not_") else [limit.evidence for limit in agreement.limits[:2]]
    agreement.positions = [Position(point="nav_error_split", position=position, evidence=evidence)]
    (tmp_path / "own.toml").write_text(policy, "utf-8")
    return extractor.check(agreement, rules=tmp_path / "own.toml", lang=lang, **options).findings


@pytest.mark.parametrize(
    ("policy", "position", "expected"),
    [
        (RANKED, "manager_alone", []),
        (RANKED, "by_fault", ["note"]),
        (RANKED, "fixed_shares", ["error"]),
        (RANKED + 'severity = "warning"', "fixed_shares", ["warning"]),
        (RANKED + 'forbidden = "fixed_shares"', "fixed_shares", ["error"]),
        (RANKED + 'forbidden = "fixed_shares"', "fee_ratio", ["warning"]),
        (RULE + 'forbidden = "fixed_shares"', "fee_ratio", []),
        (RULE + 'forbidden = "fixed_shares"', "unclear", ["warning"]),
        (RULE + 'forbidden = "not_found"', "not_found", ["warning"]),
        (RULE + 'preferred = "not_found"', "not_found", []),
        (RULE + 'preferred = "not_found"', "not_in_summary", ["warning"]),
        (RANKED, "not_found", ["warning"]),
        (RANKED + 'kinds = ["equity"]', "fixed_shares", []),
        (RANKED + "start = 2026-06-01", "fixed_shares", ["warning"]),
    ],
)
def test_a_position_is_judged_by_its_rank(tmp_path, policy, position, expected):
    assert [finding.severity for finding in checked(tmp_path, policy, position, as_of=date(2026, 3, 1))] == expected


def test_the_finding_cites_the_clauses_and_says_what_to_ask_for(tmp_path):
    (finding,) = checked(tmp_path, RANKED + 'advice = "Ask the desk."', "fixed_shares", "en")
    assert (finding.rule, finding.evidence.citation, len(finding.also_at)) == ("liability", "三（二）1", 1)
    assert all(words in finding.message for words in ("Preferred: ", "Fallback: ", "Ask the desk."))
    assert "unknown" in checked(tmp_path, RANKED, "unclear", "en")[0].message


def test_a_document_without_positions_says_that_they_were_not_checked():
    agreement = from_text(sample()).model_copy(update={"positions": None})
    result = extractor.check(agreement, rules=CORPORA / "playbook-manager.toml")
    assert (result.findings, [notice.code for notice in result.warnings]) == ([], ["positions_unchecked"])


@pytest.mark.parametrize(
    ("policy", "pointer"),
    [
        (RULE, "position: needs preferred or forbidden"),
        (RANKED.replace("nav_error_split", "nav_split"), "line 3: rule \"liability\", position: unknown 'nav_split'"),
        (
            RANKED.replace("by_fault", "by_faults"),
            "line 5: rule \"liability\", fallback: unknown 'by_faults'; try by_f",
        ),
        (RANKED + 'forbidden = "by_fault"', "line 6: rule \"liability\", forbidden: 'by_fault' is listed twice"),
        ('[[rule]]\nid = "a"\nfee = "custody"\nmax = 1\npreferred = "x"', "preferred: goes only with position"),
        ('[[rule]]\nid = "a"\nfee = "custody"\nmax = 1\nabout = "("', "line 5: about: not a regular expression"),
    ],
)
def test_a_mistake_is_pointed_at(tmp_path, policy, pointer):
    with pytest.raises(extractor.TuoguanError) as caught:
        checked(tmp_path, policy, "by_fault")
    assert pointer in str(caught.value)


@pytest.mark.parametrize("side", ["custodian", "manager"])
def test_the_example_playbooks_load(side):
    assert sum(bool(rule.position) for rule in load_rules(CORPORA / f"playbook-{side}.toml").rule) > 5
