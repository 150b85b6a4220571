import pytest

from tests.samples import SUPERVISION, with_chapter

LONG, SHORT = "买入国债期货合约价值不高于基金资产净值的15%", "卖出国债期货合约价值不高于债券总市值的30%"
CASE = "本基金参与国债期货交易的"


def conditions(text):
    return [limit.conditions for limit in with_chapter(SUPERVISION, text).limits]


@pytest.mark.parametrize(
    "text",
    [
        f"（1）{CASE}，{LONG}，{SHORT}。",
        f"（1）{CASE}，{LONG}；{SHORT}。",
        f"（1）{CASE}，{LONG}。{SHORT}。",
        f"（1）{CASE}，应以避险为目的；{LONG}；{SHORT}。",
        f"（1）{CASE}，适用下列比例：\n{LONG}；{SHORT}。",
        f"（1）{CASE}，适用下列比例：\n1）{LONG}；\n2）{SHORT}。",
    ],
)
def test_a_condition_at_the_head_of_an_item_covers_all_its_limits_and_no_other(text):
    assert conditions(f"{text}\n（2）权证不高于基金资产净值的3%。") == [[CASE], [CASE], []]


@pytest.mark.parametrize("mark", "，；。")
def test_a_new_case_ends_the_one_before(mark):
    assert conditions(f"（1）若规模较小，{LONG}{mark}若规模较大，{SHORT}。") == [["若规模较小"], ["若规模较大"]]


def test_the_case_of_a_duty_in_mid_item_is_not_that_of_the_next_limit():
    assert conditions(f"（1）{LONG}；临近交割的，应及时平仓；{SHORT}。") == [[], []]


def test_an_exemption_in_brackets():
    agreement = with_chapter(SUPERVISION, "（1）债券不低于基金资产的80%（开放期前后各2个月不受此限）。")
    assert [(x.phase, x.exemptions) for x in agreement.limits] == [(None, ["开放期前后各2个月不受此限"])]
    assert agreement.unparsed == []
