import pytest

from tests.samples import FEES, codes, with_chapter, words


@pytest.mark.parametrize(
    ("wording", "fees"),
    [
        ("托管费按基金资产净值的2.5‰年费率计提。", ["custody - stated 0.25 nav"]),
        ("A类、Y类份额的管理费年费率分别为0.8%和0.4%。", ["management A stated 0.8 -", "management Y stated 0.4 -"]),
        (
            "B类和E类份额的销售服务费率依次是0.02%、0.2%。",
            ["sales_service B stated 0.02 -", "sales_service E stated 0.2 -"],
        ),
        ("A类、B类、E类份额的销售服务费率为0.02%和0.2%。", []),
        ("Y类份额的管理费率为0.4%，托管费率为0.1%。", ["management Y stated 0.4 -", "custody Y stated 0.1 -"]),
        (
            "管理报酬每年为1%。C类份额按0.3%计提销售服务费。",
            ["management - stated 1 -", "sales_service C stated 0.3 -"],
        ),
        ("C类、E类分别按0.4%、0.2%计提销售服务费。", ["sales_service C stated 0.4 -", "sales_service E stated 0.2 -"]),
        ("A类和D类份额不收取销售服务费。", ["sales_service A waived 0 -", "sales_service D waived 0 -"]),
        (
            "所持自家基金的部分不收取管理费。管理费按资产净值扣除本基金管理人管理的基金后的0.6%年费率计提。",
            ["management - stated 0.6 nav_less_own_funds"],
        ),
        ("托管费以资产净值扣除目标ETF后的余额为基数，年费率为0.1%。", ["custody - stated 0.1 nav_less_target_etf"]),
        ("指数许可使用费按基金资产净值的0.02%年费率计提。", ["index_licence - stated 0.02 nav"]),
        ("托管费年费率为0.2%。其余费用依照基金合同收取。", ["custody - stated 0.2 -", "management - deferred - -"]),
        ("费用\tA类\tC类\n销售服务费\t0\t0.30%", ["sales_service A waived 0 -", "sales_service C stated 0.30 -"]),
        ("赎回费率为1.5%。", []),
        ("本基金不收取管理费以外的费用。", []),
        ("基金管理人不得免收管理费。管理费年费率为1%。", ["management - stated 1 -"]),
        ("管理费年费率由1.5%调整为1.2%。", ["management - stated 1.2 -"]),
        (
            "除A类份额不收取销售服务费外，C类份额按0.3%计提。",
            ["sales_service A waived 0 -", "sales_service C stated 0.3 -"],
        ),
    ],
)
def test_fees(wording, fees):
    assert [words(f.kind, f.share_class, f.status, f.rate, f.base) for f in with_chapter(FEES, wording).fees] == fees


def test_a_fee_tiered_by_performance():
    text = "若年化收益率超过8%，按1.4%的年费率收管理费；其他情形按0.9%的年费率收取。\n固定管理费年费率为0.9%。超额管理费年费率为0.5%。"
    (fee,) = with_chapter(FEES, text).fees
    assert (fee.status, fee.rate) == ("tiered", None)
    assert [(t.rate, t.condition) for t in fee.tiers] == [("1.4", "若年化收益率超过8%"), ("0.9", "其他情形")]
    assert [(c.name, c.rate) for c in fee.components] == [("固定管理费", "0.9"), ("超额管理费", "0.5")]


def test_two_rates_for_one_fee_raise_a_warning():
    assert "fee_conflict" in codes(with_chapter(FEES, "托管费年费率为0.2%。托管费按0.25%的年费率计提。"))


@pytest.mark.parametrize(
    ("wording", "expected"),
    [
        ("管理费年费率最高不超过0.6%。", "capped - 0.6"),
        ("销售服务费每年不得高于基金资产净值的0.4%。", "capped - 0.4"),
        ("托管费年费率以0.2%为上限。", "capped - 0.2"),
        ("管理费率上限为1.2%，现按0.9%的年费率计提。", "stated 0.9 1.2"),
        ("费用\t年费率上限\n托管费\t0.25%", "capped - 0.25"),
    ],
)
def test_a_ceiling_is_not_the_rate(wording, expected):
    agreement = with_chapter(FEES, wording)
    assert [words(fee.status, fee.rate, fee.ceiling) for fee in agreement.fees] == [expected]
    assert agreement.unparsed == [] and "fee_conflict" not in codes(agreement)


@pytest.mark.parametrize(
    "wording",
    [
        "管理费每年不低于基金资产净值的0.3%。",
        "管理费另行约定。赎回费率为1.5%。",
        "管理费另行约定，年化收益率不超过3%的不计提。",
    ],
)
def test_a_floor_or_another_charge_is_no_rate(wording):
    agreement = with_chapter(FEES, wording)
    assert agreement.fees == [] and len(agreement.unparsed) == 1


def test_rates_before_and_after_a_date_are_tiers():
    (fee,) = with_chapter(FEES, "转型前，管理费按0.9%的年费率计提；转型后，管理费按0.6%的年费率计提。").fees
    assert [(tier.rate, tier.condition) for tier in fee.tiers] == [("0.9", "转型前"), ("0.6", "转型后")]


def test_a_ceiling_for_all_classes_is_that_of_each():
    fees = with_chapter(FEES, "销售服务费年费率最高为0.3%。A类份额按0.2%计提，B类份额按0.01%计提。").fees
    assert [words(fee.share_class, fee.rate, fee.ceiling) for fee in fees] == ["A 0.2 0.3", "B 0.01 0.3"]
