"""Published documents, which are not part of this project."""

import pytest

import extractor
from extractor import pipeline
from extractor.outline.kind import as_agreement
from tests.samples import SHARED, needs_shared

pytestmark = needs_shared
OTHERS = SHARED / "other-documents"


@pytest.mark.parametrize(("producer", "absent"), [("acrobat", 0), ("word2007", 0), ("aspose", 1)])
def test_a_fund_contract_has_the_chapters_of_its_contents_page(producer, absent):
    path = OTHERS / f"fund-contract-{producer}.pdf"
    document, notices = pipeline.outline(path)
    listed = [entry.title for entry in document.contents.entries]
    # The Aspose file lists a last chapter that it does not contain.
    assert [chapter.title for chapter in document.sections] == listed[: 24 - absent]
    assert [notice.code for notice in notices] == ["missing_chapters"] * absent
    assert as_agreement(path, document, [])[1] == "fund_contract"
    assert "other" not in {chapter.topic for chapter in document.sections}


@pytest.mark.parametrize(
    ("name", "kind", "code"),
    [("prospectus-caitongbao.pdf", "money_market", "CIETAC"), ("prospectus-xinze.docx", "mixed", "SCIA")],
)
def test_a_prospectus_gives_its_summary(name, kind, code):
    agreement = extractor.extract(OTHERS / name)
    assert (agreement.document_type, agreement.fund.kinds, agreement.dispute.institution_code) == (
        "prospectus_summary",
        [kind],
        code,
    )
    assert [chapter.topic for chapter in agreement.sections] == [
        "parties",
        "supervision",
        "custodian_review",
        "safekeeping",
        "valuation",
        "register",
        "disputes",
        "termination",
    ]
