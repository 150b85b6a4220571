from pathlib import Path

import pytest

from extractor.model.agreement import Agreement
from extractor.model.duty_names import AREAS, DUTIES, DUTIES_BY_AREA
from extractor.obligations.catalogue import name_duties
from extractor.obligations.catalogue.naming import FILES
from extractor.obligations.catalogue.query import read_data
from extractor.outline.document import Document
from tests.obligations.chapters import TITLES
from tests.samples import ROOT, with_chapter

CHAPTERS = {
    "investment": "supervision",
    "reports": "valuation",
    "payments": "fees",
    "records": "miscellaneous",
    "ending": "termination",
    "conduct": "miscellaneous",
}
ENTRIES = {area: read_data("extractor.obligations.catalogue", f"duties/{area}") for area in FILES}
EXAMPLES = [
    (code, entry.get("example_chapter", CHAPTERS.get(area, area)), example)
    for area, entries in ENTRIES.items()
    for code, entry in entries.items()
    for example in entry["examples"]
]
LINES = Path(__file__).with_name("wordings.txt").read_text("utf-8").splitlines()
WORDINGS = [tuple(line.split(" ", 2)) for line in LINES if not line.startswith("#")]


def duties(chapter, body):
    return [duty.duty for duty in with_chapter(TITLES[chapter], body).obligations]


def test_every_duty_has_a_name_rules_and_an_example():
    assert {area: set(entries) for area, entries in ENTRIES.items()} == {a: set(d) for a, d in DUTIES_BY_AREA.items()}
    assert {code for code, _, _ in EXAMPLES} == set(DUTIES)
    assert list(AREAS) == list(DUTIES_BY_AREA)


@pytest.mark.parametrize(("code", "chapter", "example"), EXAMPLES + WORDINGS)
def test_example(code, chapter, example):
    assert code in duties(chapter, example)


@pytest.mark.parametrize(
    ("chapter", "body", "code"),
    [
        # The object is left to an earlier statement or the heading, and the nearest one counts.
        ("valuation", "基金管理人编好月度报表后送交复核；基金托管人应在两日内复核。", "review_monthly_report"),
        ("valuation", "月度报表按月送交。年度报告编好后送交复核；基金托管人应在两日内复核。", "review_annual_report"),
        ("valuation", "（一）基金份额净值\n基金托管人应在当日复核。", "review_nav"),
        # A verb that only dates or describes is not the act.
        ("fees", "管理费经基金托管人复核后，由基金托管人于次月初支付。", "pay_fee"),
        ("supervision", "基金托管人应对净值计算、收益分配和信息披露进行监督和核查。", "supervise_investments"),
        # The same duty in another chapter.
        ("safekeeping", "基金管理人应在存款协议中写明到期本息的划回账户。", "sign_deposit_agreement"),
        ("miscellaneous", "基金托管人发现基金管理人有重大违规行为的，应报告中国证监会。", "report_breach"),
        # Another actor, object or modality is another duty, or none.
        ("valuation", "基金管理人应复核销售机构的资质。", None),
        ("safekeeping", "基金管理人应妥善保管自己的密码。", None),
        ("valuation", "基金管理人可以不编制当期的季度报告。", None),
    ],
)
def test_last_duty(chapter, body, code):
    assert duties(chapter, body)[-1] == code


def test_stored_records_are_named_and_otherwise_kept():
    stored = Agreement.model_validate_json((ROOT / "tests/stored/v1.json").read_bytes())
    before = [duty.model_dump(exclude={"duty"}) for duty in stored.obligations]
    name_duties(stored.obligations, Document.of(stored))
    assert {"review_annual_report", "report_breach"} <= {duty.duty for duty in stored.obligations}
    assert [duty.model_dump(exclude={"duty"}) for duty in stored.obligations] == before
