import re
from pathlib import Path

import pytest

from extractor.model.errors import TuoguanError
from extractor.outline.document import Document
from extractor.outline.kind import as_agreement
from extractor.outline.parts import split_into_parts
from extractor.read.lines import Line
from extractor.read.paragraphs import clean
from tests.samples import sample

PATH = Path("fund.txt")
COVER = "晴川均衡混合型证券投资基金\n{}\n基金管理人：晴川基金管理有限公司\n基金托管人：枫桥银行股份有限公司\n"
BODY = (
    "第一部分 前言\n本基金合同约束各方。\n第二部分 基金份额的申购与赎回\n每日办理。\n第三部分 基金份额持有人大会\n依法召开。\n\f"
    "第四部分 基金的投资\n一、投资限制\n股票不超过基金资产的60%。\n第五部分 基金费用与税收\n管理费年费率为0.6%。\n\f"
)
RESTATED = "第六部分 基金合同的内容摘要\n一、基金份额持有人大会\n依法召开。\n二、基金财产的投资方向和投资限制\n股票不超过基金资产的65%。\n\f三、争议解决方式\n在北京仲裁。\n"
CUSTODY = "第七部分 托管协议的内容摘要\n一、托管协议当事人\n见封面。\n\f二、基金托管人对基金管理人的业务监督和核查\n股票不超过基金资产的70%。\n"
CONTRACT = COVER.format("基金合同") + BODY + RESTATED
PROSPECTUS = COVER.format("招募说明书") + BODY + RESTATED + CUSTODY + "第八部分 备查文件\n存于公司。"


def document(text):
    pages = enumerate(text.split("\f"), 1)
    cleaned = clean([Line(line, number) for number, page in pages for line in page.splitlines()])
    return Document(cleaned.text, cleaned.page_starts)


def stock_limits(text):
    kind, parts = split_into_parts(PATH, document(text), [])
    assert all(part.document.text.startswith("晴川均衡") for part in parts)
    return kind, [
        (part.name, part.read_as, statement.text[-4:-1], statement.topic, cited.citation, cited.page)
        for part in parts
        for statement in part.document.statements
        if "股票" in statement.text and (cited := part.document.cite(statement))
    ]


def test_a_fund_contract_has_topics_of_its_own():
    contract, document_type = as_agreement(PATH, document(CONTRACT), [])
    assert document_type == "fund_contract"
    assert [c.topic for c in contract.sections] == ["basis", "dealing", "meetings", "investment", "fees", "summary"]
    assert {child.topic for child in contract.sections[-1].children} == {"summary"}


@pytest.mark.parametrize(
    "heading", ["附件：基金合同内容摘要", "基金合同摘要", "晴川均衡混合型证券投资基金基金合同摘要"]
)
def test_a_summary_without_a_number_is_a_restatement_too(heading):
    contract, _ = as_agreement(PATH, document(CONTRACT.replace("第六部分 基金合同的内容摘要", heading)), [])
    assert [statement.topic for statement in contract.statements if "股票" in statement.text] == [
        "investment",
        "summary",
    ]


def test_a_prospectus_numbered_with_section_signs():
    text = re.sub("第(.)部分", lambda found: f"§ {'一二三四五六七八'.index(found[1]) + 1}", PROSPECTUS)
    assert [limit[4] for limit in stock_limits(text)[1]] == ["§4一", "§6二", "§7二"]


def test_a_fund_contract_is_known_without_its_cover():
    assert as_agreement(PATH, document(BODY + "基金托管人保管财产。"), [])[1] == "fund_contract"


def test_an_announcement_about_a_fund_contract_is_none():
    with pytest.raises(TuoguanError, match="an announcement"):
        as_agreement(PATH, document(COVER.format("基金合同生效公告") + "一、募集情况\n已满额。\n二、其他\n无。"), [])


def test_an_agreement_keeps_its_topics_beside_a_chapter_on_meetings():
    text = sample().replace("九、基金收益分配", "九、基金份额持有人大会").replace("十、基金信息披露", "十、基金的募集")
    assert {"supervision", "safekeeping", "instructions"} <= {chapter.topic for chapter in document(text).sections}


def test_a_prospectus_has_three_voices():
    assert stock_limits(PROSPECTUS) == (
        "prospectus",
        [
            ("body", "fund_contract", "60%", "investment", "第四部分·一", 2),
            ("contract_summary", "fund_contract", "65%", "investment", "第六部分·二", 3),
            ("custody_summary", "prospectus_summary", "70%", "supervision", "第七部分·二", 5),
        ],
    )


@pytest.mark.parametrize(
    ("text", "kind", "names"),
    [
        (CONTRACT, "fund_contract", ["body", "contract_summary"]),
        (COVER.format("招募说明书") + BODY, "prospectus", ["body"]),
        (COVER.format("招募说明书") + BODY + CUSTODY, "prospectus", ["body", "custody_summary"]),
    ],
)
def test_only_the_parts_that_are_there_are_given(text, kind, names):
    found, limits = stock_limits(text)
    assert (found, [limit[0] for limit in limits]) == (kind, names)


def test_an_agreement_is_one_part():
    whole = document(sample())
    kind, (part,) = split_into_parts(PATH, whole, [])
    assert (kind, part.name, part.document) == ("custody_agreement", "body", whole)


def test_two_lists_under_one_heading_have_each_their_lead_in():
    parsed = document(
        "一、监督\n（一）限制\n不得投资于：\n（1）股票；\n（2）权证。\n此项可以放宽。\n比例如下：\n（1）甲。\n（2）乙。\n二、费用\n照付。"
    )
    items = parsed.sections[0].children[0].children
    assert [parsed.lead_in(item).text for item in items] == ["不得投资于："] * 2 + ["比例如下："] * 2
