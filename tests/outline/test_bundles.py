"""Files with more than one document, and documents that only amend another."""

import pytest

from extractor.model.errors import TuoguanError
from extractor.outline.kind import as_agreement
from extractor.outline.parts import split_into_parts
from tests.outline.test_parts import CONTRACT, PATH, PROSPECTUS, document
from tests.samples import sample

FUND = "青岚稳进债券型证券投资基金"
AGREEMENT, SECOND = sample(), sample("songtao")
CHANGES = "双方商定如下：\n一、基金费用\n托管费年费率改为0.05%。\n二、基金托管人对基金管理人的业务监督和核查\n杠杆上限改为120%。\n三、其他\n其余不变。\n"
SUPPLEMENT = f"{FUND}\n托管协议之补充协议\n基金托管人：澄江银行股份有限公司\n{CHANGES}"
ROWS = "章节\t修改前\t修改后\n" + "".join(
    f"{chapter}\t基金托管人应在10日内办理。\t基金托管人应在5日内办理。\n"
    for chapter in (
        "三、基金托管人对基金管理人的业务监督和核查",
        "四、基金管理人对基金托管人的业务核查",
        "五、基金财产的保管",
        "六、指令",
    )
)
TABLE = f"《{FUND}托管协议》修改对照表\n{ROWS}"


def read(*texts):
    notices = []
    found, _ = as_agreement(PATH, document("\f".join(texts)), notices)
    return found, notices


@pytest.mark.parametrize(
    ("texts", "warnings"),
    [
        ((AGREEMENT, SECOND), [("several_documents", 2)]),
        ((AGREEMENT, AGREEMENT), [("several_documents", 2)]),
        (
            (AGREEMENT, "鉴于甲。\n" + AGREEMENT[AGREEMENT.rindex("一、基金托管协议当事人") :]),
            [("several_documents", 2)],
        ),
        (
            (AGREEMENT, SECOND.replace("本协议是虚构", "鉴于甲。\n鉴于乙。\n鉴于丙。\n本协议是虚构")),
            [("several_documents", 2)],
        ),
        ((AGREEMENT, CONTRACT), [("several_documents", 2)]),
        ((CONTRACT, AGREEMENT), [("several_documents", 1)]),
        ((CONTRACT, AGREEMENT, PROSPECTUS), [("several_documents", 1), ("several_documents", 6)]),
        ((AGREEMENT, TABLE), [("several_documents", 2)]),
        ((TABLE, AGREEMENT), [("several_documents", 1)]),
        ((AGREEMENT, f"关于《{FUND}托管协议》的补充协议（一）\n双方同意，托管费改为0.05%。"), [("amended", 2)]),
        ((AGREEMENT, SUPPLEMENT), [("amended", 2)]),
        ((SUPPLEMENT, AGREEMENT), [("amended", 1)]),
        ((AGREEMENT, "附件一：补充协议\n" + CHANGES), [("amended", 2)]),
        (
            (AGREEMENT, f"《{FUND}托管协议》补充协议（一）\n{CHANGES}", f"{FUND}托管协议补充协议二\n{CHANGES}"),
            [("amended", 2), ("amended", 3)],
        ),
        ((AGREEMENT, f"{FUND}托管协议变更协议\n双方同意，托管费年费率改为0.05%。"), [("amended", 2)]),
    ],
)
def test_the_first_agreement_is_read_and_the_rest_named(texts, warnings):
    found, notices = read(*texts)
    assert found.text == document(AGREEMENT).text
    assert [(notice.code, notice.page) for notice in notices] == warnings
    assert found.page_at(0) == 1 + "\f".join(texts).split(AGREEMENT)[0].count("\f")


def test_a_supplement_is_pointed_to_where_there_are_no_pages():
    whole, notices = document(AGREEMENT + SUPPLEMENT), []
    as_agreement(PATH, type(whole)(whole.text, []), notices)
    assert f"第 {len(AGREEMENT.splitlines()) + 1} 段起是“{FUND}托管协议之补充协议”" in notices[0].message


def test_the_annexes_after_an_annexed_supplement_are_read():
    annex = "附件二：投资限制\n股票不得高于基金资产的5%。"
    found, notices = read(AGREEMENT, f"附件一：补充协议\n{CHANGES}", annex)
    assert (found.text, [notice.code for notice in notices]) == (document(AGREEMENT + annex).text, ["amended"])


def test_a_contract_with_a_supplement_is_split_once():
    notices = []
    kind, parts = split_into_parts(PATH, document(f"{CONTRACT}基金合同之补充协议\n{CHANGES}"), notices)
    assert (kind, [notice.code for notice in notices]) == ("fund_contract", ["amended"])
    assert not any("120%" in part.document.text for part in parts)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("本协议是虚构", f"{FUND}托管协议\n本协议是虚构"),
        (
            "一、基金托管协议当事人\n（一）",
            f"鉴于：\n1.甲。\n2.乙。\n3.丙。\n{FUND}托管协议\n一、基金托管协议当事人\n（一）",
        ),
        ("（一）管理费", f"{FUND}托管协议\n（一）管理费"),
        ("（本页为签署页，无正文）", f"{FUND}托管协议\n（本页为签署页，无正文）"),
        ("2026年3月16日", f"2026年3月16日\n{FUND}托管协议\n附件：结算办法\n甲方：青岚\n第一条 按日结算。"),
        ("2026年3月16日", "2026年3月16日\n附件：风险等级对照表\n品种\t等级\n国债\t低"),
        ("十九、托管协议的效力\n本", "未尽事宜由双方另行签订补充协议\n十九、托管协议的效力\n本"),
        ("十九、托管协议的效力\n本", "十九、托管协议的效力\n（一）补充协议\n本"),
        ("十七、违约责任\n（一）", "补充协议\n双方可以另订。\n十七、违约责任\n（一）"),
        (FUND, f"相关文件\n{FUND}托管协议之补充协议\n修改对照表\n{FUND}"),
    ],
)
def test_a_title_that_opens_no_document(old, new):
    whole, notices = document(AGREEMENT.replace(old, new, 1)), []
    assert as_agreement(PATH, whole, notices) == (whole, "custody_agreement") and not notices


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (SUPPLEMENT, "补充协议"),
        (f"关于《{FUND}托管协议》的补充协议（二）\n{CHANGES}", "补充协议"),
        (f"{FUND}\n补充协议\n双方同意，基金托管人的托管费改为0.05%。", "补充协议"),
        (f"{SUPPLEMENT}四、基金财产的保管\n照旧。\n五、指令\n本补充协议优先。", "补充协议"),
        (TABLE, "对照表"),
        (f"{FUND}托管协议\n修订前后对照表\n{ROWS}", "对照表"),
        (f"{FUND}托管协议\n{ROWS}", "对照表"),
        (f"{FUND}基金合同修改对照表\n第三部分 基金托管人\n原为甲，现为乙。", "对照表"),
    ],
)
def test_an_amendment_alone_is_refused_by_name(text, name):
    with pytest.raises(TuoguanError, match=name) as caught:
        read(text)
    assert caught.value.code == "not_agreement"


@pytest.mark.parametrize("leader", [".", "…", "·", ". ", "-"])
def test_long_leaders_are_no_foreign_language(leader):
    cover, rest = AGREEMENT.split("目录\n")
    lines = rest.split("\n")
    contents = [f"{line}{leader * 1200}{page}" for page, line in enumerate(lines[:20], 3)]
    found, _ = read("\n".join([cover + "目录", *contents, *lines[20:]]))
    assert [chapter.topic for chapter in found.sections] == [chapter.topic for chapter in document(AGREEMENT).sections]


@pytest.mark.parametrize("before", ["", CONTRACT], ids=["alone", "after a contract"])
def test_contents_whose_leaders_were_recognised_as_full_stops_hold_no_clauses(before):
    cover, rest = AGREEMENT.split("目录\n")
    lines = rest.split("\n")
    contents = [f"{line}。\t..{page}" for page, line in enumerate(lines[:20], 3)]
    found, notices = read(before + "\n".join([cover + "目录", *contents, *lines[20:]]))
    assert found.text.startswith(FUND) and "仲裁地点为北京市" in found.text
    assert len(notices) == bool(before)
