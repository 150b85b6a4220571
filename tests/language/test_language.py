import pytest

from extractor.facts.parties import capital_in_yuan
from extractor.language.characters import close_up, unify, widen_punctuation
from extractor.language.markers import read_marker
from extractor.language.quantities import find_quantities
from extractor.language.sentences import LONGEST_QUOTE, split_parts

QUANTITIES = {
    "2percent": ["2%", "2.00%", "百分之二", "20‰", "千分之二十"],
    "0.5percent": ["百分之零点五", "0.50%"],
    "60~95percent": ["60%-95%", "60—95%", "60%至95%", "60%～95%"],
    "66.67percent": ["三分之二", "2/3"],
    "1times": ["一倍", "1倍"],
    "100000000cny": ["1亿元", "壹亿元", "10,000万元", "一亿人民币"],
    "125000000cny": ["壹点贰伍亿元", "一点二五亿元", "壹亿贰仟伍佰万元"],
    "10working_day": ["10个工作日", "十个工作日", "十（10）个工作日"],
    "1.5month": ["一个半月", "1.5个月"],
    "397day": ["397天", "三百九十七天"],
    "14day": ["两周"],
    "0.5hour": ["半小时", "30分钟"],
    "930clock": ["15:30", "15：30分", "下午3点半", "15时30分"],
    "1offset": ["T+1日", "T+1"],
}


@pytest.mark.parametrize(("key", "spelling"), [(key, s) for key, spellings in QUANTITIES.items() for s in spellings])
def test_spellings_of_one_quantity(key, spelling):
    assert [quantity.key for quantity in find_quantities(spelling)] == [key]


@pytest.mark.parametrize(
    "text",
    ["2026年3月16日", "6月30日", "前一日", "上一交易日", "7日年化收益率", "半年度报告", "同一时点", "二三天", "25:99"],
)
def test_what_is_no_quantity(text):
    assert find_quantities(text) == ()


@pytest.mark.parametrize(
    ("spelling", "yuan"),
    [
        ("2.5亿元人民币", "250000000"), ("人民币12,345.6万元", "123456000"), ("人民币贰亿伍仟万元整", "250000000"),
        ("1亿2000万元", "120000000"), ("RMB 1,000,000,001", "1000000001"), ("壹佰零伍亿零叁拾万元", "10500300000"),
        ("5000万美元", None), ("待定", None), ("1,23,4万元", None),
    ],
)  # fmt: skip
def test_registered_capital(spelling, yuan):
    assert capital_in_yuan(spelling) == yuan


@pytest.mark.parametrize(
    ("line", "label", "value"),
    [
        ("十七、违约", "十七、", 17), ("第三条 指令", "第三条", 3), ("第2章总则", "第2章", 2), ("第一部分 前言", "第一部分", 1),
        ("(四）账户", "(四）", 4), ("12.账户", "12.", 12), ("3.2 账户", "3.2", 2), ("（5)账户", "（5)", 5), ("1)账户", "1)", 1),
        ("④账户", "④", 4), ("c、账户", "c、", 3), ("B.账户", "B.", 2), ("iv)账户", "iv)", 4),
    ],
)  # fmt: skip
def test_markers(line, label, value):
    marker = read_marker(line)
    assert (marker.label, marker.readings[0].value) == (label, value)


@pytest.mark.parametrize(
    "line", ["0.40%的费率", "1.5倍的现金", "（3）项所列", "（2）、（9）除外", "A、C类份额", "第十五条第九款", "2.5亿元"]
)
def test_what_is_no_marker(line):
    assert read_marker(line) is None


def test_characters_are_unified_without_losing_circled_numbers():
    assert unify("①基⾦⼈⽇⺠⻓１０％\u200b") == "①基金人日民长10%"


def test_spaces_and_punctuation_inside_figures():
    assert (
        widen_punctuation(close_up("基 金于 T + 1 日 9:30 前,付 12,000 元;完."))
        == "基金于T+1日9:30前，付12,000元；完。"
    )


def test_a_long_sentence_is_cut_at_commas_and_loses_nothing():
    text = "甲乙丙丁，" * 300 + "（其一；其二）。"
    parts = split_parts(text)
    assert "".join(text[a:b] for a, b in parts) == text
    assert all(b - a <= LONGEST_QUOTE and text[b - 1] in "，。" for a, b in parts)
