"""Habits of drafting, which are undone alike for every format."""

import pytest

from extractor.outline.document import Document
from extractor.read.lines import Line
from extractor.read.paragraphs import clean
from tests.samples import ANSWERS, edited, facts_of, from_text


def cleaned(text):
    result = clean([Line(line) for line in text.split("\n")])
    return result.text, [notice.code for notice in result.notices]


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("在【10】个交易日内", "在10个交易日内"),
        ("在[ 10 ]个交易日内", "在10个交易日内"),
        ("在［１０］日内", "在10日内"),
        ("在〔十〕个交易日内", "在十个交易日内"),
        ("在【10个交易日】内", "在10个交易日内"),
        ("在__20__日内", "在20日内"),
        ("在＿＿20＿＿日内", "在20日内"),
        ("在____ 20 ___日内", "在20日内"),
        ("在___20日内", "在20日内"),
        ("在15___日内", "在15日内"),
        ("按【0.30%】或[0.10]%计提", "按0.30%或0.10%计提"),
        ("统一【10】个交易日内", "统一10个交易日内"),
        ("如下：\n1.【10】个交易日内", "如下：\n1. 10个交易日内"),
        ("按0.【25】%计提", "按0.25%计提"),
        ("占【60】%-【95】%", "占60%-95%"),
        ("占[60]-[95]%", "占60-95%"),
        ("于T+【1】日【15】:【00】前", "于T+1日15：00前"),
        ("于【T+1】日【15:00】前", "于T+1日15:00前"),
        ("于20【26】年【3】月__16__日", "于2026年3月16日"),
        ("于【2026】年签订", "于2026年签订"),
        ("规模为【5,000万】元", "规模为5,000万元"),
        ("经【2/3】以上通过", "经2/3以上通过"),
        ("评级不低于【AA+】级", "评级不低于AA+级"),
        ("地点为【北京市】。", "地点为北京市。"),
        ("地点为____北京市____。", "地点为北京市。"),
        ("【晴川均衡】混合型证券投资基金", "晴川均衡混合型证券投资基金"),
        ("资本为壹佰貳拾參億元，统一参数", "资本为壹佰贰拾叁亿元，统一参数"),
        ("于T+1 10:00前", "于T+1 10:00前"),
        ("于T+1 2个小时内", "于T+1 2个小时内"),
        ("在¹⁰个交易日内", "在10个交易日内"),
        ("经⅔或²⁄₃以上通过", "经2/3或2/3以上通过"),
        ("R＝（1+r）⁷-1", "R＝（1+r）⁷-1"),
    ],
)
def test_what_is_filled_in_is_read(typed, read):
    assert cleaned(typed) == (read, [])


@pytest.mark.parametrize(
    "typed",
    [
        "在【】个交易日内",
        "在【●】日或[XX]日内",
        "在____个交易日内，于20__年__月__日",
        "由____银行____分行办理",
        "在【10/20】个交易日内",
        "在【10】/【20】个交易日内",
        "在【10】【20】个交易日内",
        "按【0.1%】/【0.2%】计提",
        "照付【注：请托管行确认】。",
        "证监许可[2016]1213号",
        "按0.1%【0.2%】计提",
        "【重要提示】",
        "标作[red]或[/b]",
        "第一条 【目的】双方订立本协议。",
        "发至fund_01_ops信箱",
    ],
)
def test_blanks_choices_and_captions_stay(typed):
    assert cleaned(typed) == (typed, [])


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("在20²日内", "在20日内"),
        ("在20 ¹²个交易日内", "在20个交易日内"),
        ("在二十²个交易日内", "在二十个交易日内"),
        ("在20[1]日内", "在20日内"),
        ("在【20】¹日内", "在20日内"),
        ("在20【注1】日内", "在20日内"),
        ("在20①日内", "在20日内"),
        ("在20⁽¹⁾日内", "在20日内"),
        ("在³20日内", "在20日内"),
        ("托管费¹年费率为0.1%²。³", "托管费年费率为0.1%。"),
        ("双方，应在20\n²个交易日内", "双方，应在20个交易日内"),
    ],
)
def test_a_footnote_mark_joins_no_figure(typed, read):
    assert cleaned(typed) == (read, ["superscript"])


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("方式：\n□提交仲裁。\n☑向法院起诉。\n适用中国法律。", "方式：\n向法院起诉。\n适用中国法律。"),
        ("方式：\n☒ 提交仲裁\n☐ 向法院起诉", "方式：\n提交仲裁"),
        ("方式：\n☒提交仲裁\n☑向法院起诉", "方式：\n向法院起诉"),
        ("方式：\n■提交仲裁；\n□向法院起诉。", "方式：\n提交仲裁；"),
        ("方式：\n[ ] 提交仲裁\n[x] 向法院起诉", "方式：\n向法院起诉"),
        ("方式：\n（√）提交仲裁\n（ ）向法院起诉", "方式：\n提交仲裁"),
        ("方式：\n（1）□√提交仲裁；\n（2）□向法院起诉。", "方式：\n（1）提交仲裁；"),
        ("□提交仲裁。\n地点为北京。\n☑向法院起诉。", "向法院起诉。"),
        ("☑向法院起诉。\n□提交仲裁：\n地点为北京。\n适用中国法律。", "向法院起诉。\n适用中国法律。"),
        ("□\t仲裁\n☑\t诉讼", "诉讼"),
        ("提交仲裁□\n向法院起诉☑", "向法院起诉"),
        ("方式：□仲裁 ☑诉讼 □调解，费用自理。", "方式：诉讼，费用自理。"),
        ("方式：仲裁□ 诉讼☑。", "方式：诉讼。"),
        ("在☑10 □20个交易日内调整。", "在10个交易日内调整。"),
        ("在☑10个交易日 □20个交易日内调整。", "在10个交易日内调整。"),
        ("在□10 ☑20个交易日内调整。", "在20个交易日内调整。"),
        ("请任选其一：\n□提交仲裁。\n□向法院起诉。", "请任选其一："),
        (
            "按下列第__2__种方式解决：\n（1）提交仲裁；\n（2）向法院起诉。",
            "按下列第2种方式解决：\n（1）\n（2）向法院起诉。",
        ),
        ("□提交仲裁。\n□向法院起诉。", "□提交仲裁。\n□向法院起诉。"),
    ],
)
def test_only_the_chosen_option_counts(typed, read):
    assert cleaned(typed) == (read, ["unticked_option"])


@pytest.mark.parametrize(
    "typed",
    [
        "按下列三种方式处理：\n（1）甲；\n（2）乙；\n（3）丙。",
        "优先按下列第1种方式处理：\n（1）甲；\n（2）乙。",
        "品种\t可\t否\n股票\t☑\t□\n债券\t□\t☑",
        "请选择二○一○年以后的样本。",
        "股票\t√\n债券\t√",
    ],
)
def test_what_is_no_choice_stays(typed):
    assert cleaned(typed) == (typed, [])


def test_pages_follow_the_text_that_is_left():
    result = clean([Line("□在【5】日内仲裁。", 1), Line("☑在【10】日内起诉。", 2), Line("费用自理。", 3)])
    parsed = Document(result.text, result.page_starts)
    assert [parsed.page_at(result.text.index(word)) for word in ("在", "诉", "费")] == [2, 2, 3]
    assert [(notice.page, "仲裁" in notice.message) for notice in result.notices] == [(1, True)]


def test_a_footnote_follows_its_paragraph_and_shapes_no_list():
    note = Line("1、本条指：（1）甲；（2）乙", footnote=True)
    lines = [Line("一、监督"), Line("（一）不得，", fill=1), note, Line("投资于："), Line("1、股票。")]
    parsed = Document(clean(lines).text, [])
    assert parsed.text.split("\n")[1:] == ["（一）不得，投资于：", "脚注：1、本条指：（1）甲；（2）乙", "1、股票。"]
    (item,) = parsed.sections[0].children[0].children
    assert parsed.lead_in(item).text == "不得，投资于："


@pytest.mark.parametrize("page", [None, 1])
def test_only_the_words_of_a_picture_are_marked_as_recognised(page):
    result = clean([Line("在【5】日内。", page), Line("图中的话。", page, ocr=True), Line("其余。", page)])
    parsed = Document(result.text, result.page_starts, recognised=result.recognised)
    for document in (parsed, parsed.excerpt([(2, len(parsed.text))])):
        assert [document.around(document.text.index(word)).ocr for word in "日图其"] == [False, True, False]


@pytest.mark.parametrize(
    ("words", "yuan"), [("壹佰貳拾參億元", "12300000000"), ("壹点贰伍亿元", "125000000"), ("叁仟萬圓整", "30000000")]
)
def test_capital_in_cheque_numerals(words, yuan):
    agreement = from_text(edited("壹佰贰拾捌亿元整", words))
    assert agreement.parties.custodian.registered_capital == yuan
    assert facts_of(agreement)["limits"] == ANSWERS["qinglan"]["limits"]
