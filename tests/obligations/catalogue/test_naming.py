import pytest

from extractor.model.agreement import Agreement
from extractor.model.duty_names import AREAS, DUTIES, DUTIES_BY_AREA
from extractor.obligations.catalogue import name_duties
from extractor.obligations.catalogue.naming import FILES
from extractor.obligations.catalogue.query import read_data
from extractor.outline.document import Document
from tests.samples import FEES, INSTRUCTIONS, ROOT, SUPERVISION, with_chapter

VALUATION, REPLACEMENT = "基金资产净值计算和会计核算", "基金管理人和基金托管人的更换"
CHAPTERS = {
    "supervision": SUPERVISION,
    "investment": SUPERVISION,
    "safekeeping": "基金财产的保管",
    "instructions": INSTRUCTIONS,
    "settlement": "交易及清算交收安排",
    "valuation": VALUATION,
    "reports": VALUATION,
    "payments": FEES,
    "records": "其他事项",
    "ending": "托管协议的变更、终止与基金财产的清算",
    "conduct": "其他事项",
    "liability": "违约责任",
}
ENTRIES = {area: read_data("extractor.obligations.catalogue", f"duties/{area}") for area in FILES}
EXAMPLES = [
    (code, entry.get("chapter", CHAPTERS[area]), example)
    for area, entries in ENTRIES.items()
    for code, entry in entries.items()
    for example in entry["examples"]
]


def duties(chapter, body):
    return [duty.duty for duty in with_chapter(chapter, body).obligations]


def test_every_duty_has_a_name_rules_and_an_example():
    assert {area: set(entries) for area, entries in ENTRIES.items()} == {a: set(d) for a, d in DUTIES_BY_AREA.items()}
    assert {code for code, _, _ in EXAMPLES} == set(DUTIES)
    assert list(AREAS) == list(DUTIES_BY_AREA)


@pytest.mark.parametrize(("code", "chapter", "example"), EXAMPLES)
def test_example(code, chapter, example):
    assert code in duties(chapter, example)


def test_stored_records_are_named_and_otherwise_kept():
    stored = Agreement.model_validate_json((ROOT / "tests/stored/v1.json").read_bytes())
    before = [duty.model_dump(exclude={"duty"}) for duty in stored.obligations]
    name_duties(stored.obligations, Document.of(stored))
    assert {"review_annual_report", "report_breach"} <= {duty.duty for duty in stored.obligations}
    assert [duty.model_dump(exclude={"duty"}) for duty in stored.obligations] == before
