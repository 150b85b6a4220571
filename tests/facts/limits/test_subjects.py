import pytest

from tests.samples import SUPERVISION, limits_of, with_chapter


def limits(wording):
    return with_chapter(SUPERVISION, f"（1）{wording}。").limits


@pytest.mark.parametrize(
    ("subject", "metric"),
    [
        ("一只基金持有的全部资产支持证券", "abs_total"),
        ("单只基金所持有的权证", "warrant_total"),
        ("每只基金投资于股票的比例", "stock"),
        ("一只基金持有一家公司发行的证券", "issuer"),
        ("本基金持有一只基金的市值", "fund_single"),
        ("本基金对任一基金的持仓", "fund_single"),
        ("对没有托管资格的同一银行，该比例", "bank_other"),
        ("已出借的证券，本基金持有总额", "lending"),
        ("临时借用的现金", "cash_borrowing"),
        ("一年期以下浮动利率债券", "floater"),
        ("全部中小企业私募债", "sme_bonds"),
        ("单只中小企业私募债", "sme_single"),
        ("单只资产支持证券", "other"),
        ("任一权证", "other"),
        ("单只流动性受限资产", "other"),
        ("开放期内本基金投资组合中各类债券的市值合计", "bond"),
        ("境内依法发行上市的股票及存托凭证", "stock"),
        ("经中国证监会注册的公开募集的基金份额", "fund_units"),
        ("医药行业股票", "other"),
        ("转股后持有的股票", "other"),
        ("股票中的小市值品种", "other"),
        ("绿色债券", "other"),
        ("债券基金", "other"),
        ("股票与债券", "other"),
        ("本基金投资于本基金管理人管理的其他基金", "other"),
        ("出借的黄金合约", "gold_lending"),
    ],
)
def test_what_is_counted_and_whether_it_is_a_whole_class(subject, metric):
    (limit,) = limits(f"{subject}不得超过基金资产净值的20%")
    assert (limit.metric, limit.scope) == (metric, "fund")


@pytest.mark.parametrize(
    ("holder", "scope"),
    [
        ("同一基金管理人管理的全部基金", "manager"),
        ("基金管理人名下各基金", "manager"),
        ("基金管理人管理的、托管于本行的全部基金", "manager_at_custodian"),
        ("在基金托管人处托管的基金管理人管理的所有基金", "manager_at_custodian"),
        ("由枫桥银行担任托管人的、管理人旗下全部基金", "manager_at_custodian"),
        ("基金管理人管理的全部基金（仅限本行托管的部分）", "manager_at_custodian"),
    ],
)
def test_whose_holdings_count(holder, scope):
    (limit,) = limits(f"{holder}持有一家公司发行的证券，不得超过该证券的10%")
    assert (limit.metric, limit.scope) == ("manager_issuer", scope)


def test_a_banks_custody_licence_is_not_custody_at_this_bank():
    (limit,) = limits("管理人管理的全部货币市场基金存放于有托管资格的一家银行的存款，不得超过该银行净资产的10%")
    assert (limit.metric, limit.scope) == ("manager_bank", "manager")


@pytest.mark.parametrize(
    "wording",
    [
        "总资产在开放期和封闭期分别不高于净资产的140%和200%",
        "总资产不高于净资产的140%（开放期）或200%（封闭期）",
        "开放期内总资产不高于净资产的140%，封闭期为200%",
        "开放期内总资产不高于净资产的140%；封闭期内，不得高于200%",
        "开放期内总资产不高于净资产的140%（封闭期内不得高于200%）",
    ],
)
def test_one_thing_in_two_periods(wording):
    agreement = with_chapter(SUPERVISION, f"（1）{wording}。")
    assert limits_of(agreement) == ["leverage - 140 percent nav open -", "leverage - 200 percent nav closed -"]


def test_figures_given_in_turn_are_paired_or_left_unparsed():
    assert [(x.metric, x.max) for x in limits("权证、股票分别不高于基金资产的3%和40%")] == [
        ("warrant_total", "3"),
        ("stock", "40"),
    ]
    assert limits("权证、股票、债券分别不高于基金资产的3%和40%") == []


@pytest.mark.parametrize(
    "wording",
    [
        "可以买入股票占比不低于60%的混合型基金",
        "计入权益类的基金，其基金合同约定的股票资产比例不低于60%",
        "相对标的指数的年跟踪误差不超过2%",
        "负偏离扩大的，应将其调整至0.25%以内",
        "单一投资者持有的基金份额不得超过50%",
    ],
)
def test_definitions_aims_and_rules_for_investors_are_no_limits(wording):
    assert limits(wording) == []
