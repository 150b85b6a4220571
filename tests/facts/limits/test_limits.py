import pytest

from tests.samples import SUPERVISION, codes, limits_of, with_chapter

WORDINGS = {
    "issuer - 10 percent nav - -": [
        "对一家公司发行的证券，其市值不得高于基金资产净值的10%",
        "单一发行人的证券占基金净资产的比例不超过百分之十",
        "所持单只股票以基金资产净值的10%为限",
        "单只股票应控制在基金资产净值的10%以内",
    ],
    "cash 5 - percent nav - -": [
        "应留存不少于基金资产净值5%的现金",
        "现金及一年内到期的政府债券至少占基金资产净值的5%",
    ],
    "stock 60 95 percent total_assets - -": [
        "股票仓位为基金资产的60%至95%",
        "股票：基金资产的60%～95%",
        "股票占基金资产的百分之六十至百分之九十五",
        "股票在基金资产中的占比在60%与95%之间",
        "股票不低于基金资产的60%，且不高于基金资产的95%",
    ],
    "bond 80 - percent total_assets - -": ["80%以上的基金资产投资于债券"],
    "leverage - 200 percent nav closed -": ["在封闭期内，基金总资产不得高于净资产的200%"],
    "repo_balance - 20 percent nav - -": ["除单日赎回达20%以上的情形外，回购余额不得高于基金资产净值的20%"],
    "floater - 20 percent nav - -": ["剩余期限不超过397天的浮息债券不得高于基金资产净值的20%"],
    "abs_total - 20 percent nav - -": ["不得将超过基金资产净值20%的资产投资于资产支持证券"],
    "investee_age 2 - year - - -": ["被投资基金须已成立满两年"],
    "manager_bank - 10 percent issue - -": ["管理人旗下货币基金在一家银行的存款不得高于该行上季末净资产的10%"],
    "bond_future_short - 30 percent bond_value - -": ["卖出国债期货的价值，应以所持债券总市值的30%为限"],
    "abs_rating AAA - rating - - -": ["资产支持证券的评级应为AAA"],
    "repo_term - 1 year - - -": ["每笔回购的最长期限为一年"],
    "abs_rating AA+ - rating - - -": ["买入的资产支持证券，信用评级须在AA+（含）以上"],
    "target_etf 90 - percent nav - -": ["目标ETF持仓不少于基金资产净值的90%"],
    "investee_size 200000000 - cny - - -": ["被投资基金的净资产不得少于2亿元"],
    "manager_issuer - 10 percent issue - -": ["基金管理人旗下全部基金不得持有同一机构10%以上的证券发行总量"],
    "bank_single - 20 percent nav - -": ["在同一家银行的存款不得高于基金净值的20%"],
    "equity_assets - 30 percent - - -": ["投资于股票型基金的资产合计不得高于30%"],
    "other 5 20 percent total_assets - -": ["股票、可转换债券的比例合计为基金资产的5%-20%"],
    "other - 20 percent total_assets - -": [
        "债券以外的资产不得超过基金资产的20%",
        "非股票资产不得超过基金资产的20%",
        "投资于ST股票的比例不超过基金资产的20%",
        "投资于城投债券的比例不超过基金资产的20%",
    ],
    "other - 7.5 percent prior_nav - -": ["黄金租赁敞口不得高于前一交易日基金资产净值的7.5%"],
}


@pytest.mark.parametrize(("expected", "wording"), [(key, w) for key, wordings in WORDINGS.items() for w in wordings])
def test_wordings(expected, wording):
    assert limits_of(with_chapter(SUPERVISION, f"（1）{wording}；")) == [expected]


@pytest.mark.parametrize(
    "wording",
    [
        "可以买入剩余期限不超过397天的债券。",
        "封闭期内不受上述5%的限制。",
        "当单日赎回超过总份额的10%时，应告知基金托管人。",
        "基金管理人答复的时间不得超过3日。",
    ],
)
def test_what_is_no_limit(wording):
    agreement = with_chapter(SUPERVISION, wording)
    assert agreement.limits == []
    assert "no_limits" in codes(agreement)


def test_a_second_limit_borrows_the_subject_and_base_of_the_first():
    agreement = with_chapter(
        SUPERVISION,
        "（1）封闭期内总资产不得高于净资产的200%，开放期内不得高于140%；单只股票不得高于基金资产净值的10%。",
    )
    assert limits_of(agreement) == [
        "leverage - 200 percent nav closed -",
        "leverage - 140 percent nav open -",
        "issuer - 10 percent nav - -",
    ]


LIST = "（1）现金不少于基金资产净值的5%；\n（2）单只股票不高于基金资产净值的10%；\n（3）总资产不高于净资产的140%。\n"


@pytest.mark.parametrize(
    ("sentence", "cures"),
    [
        ("被动超标的，应在10个交易日内调整。", ["10", "10", "10"]),
        ("除上述第（1）项外，被动超标的，应在10个交易日内调整。", [None, "10", "10"]),
        ("被动超标的，应在10个交易日内调整，但第（1）、（3）项除外。", [None, "10", None]),
        (
            "因市场波动不符合第（2）项的，应在20个交易日内调整，第（1）、（2）项以外的情形，应在10个交易日内调整。",
            [None, "20", "10"],
        ),
        ("除上述第（9）项外，被动超标的，应在10个交易日内调整。", [None, None, None]),
        ("被动超标的，调整期限为10个交易日。", ["10", "10", "10"]),
        ("被动超标的，应在10个交易日内调整。第（1）项不适用上述调整期。", [None, "10", "10"]),
        ("应在合同生效之日起6个月内调整到位。", [None, None, None]),
    ],
)
def test_cure_after_the_exception_list(sentence, cures):
    assert [x.cure and x.cure.value for x in with_chapter(SUPERVISION, LIST + sentence).limits] == cures


def test_an_exception_that_cannot_be_placed_leaves_the_cure_empty_and_warns():
    agreement = with_chapter(SUPERVISION, f"{LIST}除前两项外，被动超标的，应在10个交易日内调整。")
    assert [limit.cure for limit in agreement.limits] == [None] * 3 and "cure_unresolved" in codes(agreement)


def test_an_exception_cited_by_a_dotted_number():
    text = LIST.replace("（", "2.1.").replace("）", " ") + "除第2.1.2条外，被动超标的，应在10个交易日内调整。"
    assert [x.cure and x.cure.value for x in with_chapter(SUPERVISION, f"2.1 比例\n{text}").limits] == [
        "10",
        None,
        "10",
    ]


def test_a_limit_stated_twice_is_one_record_with_its_items_cure():
    agreement = with_chapter(
        SUPERVISION, f"总则：现金不少于基金资产净值的5.0%。\n{LIST}除第（1）项外，被动超标的，应在10个交易日内调整。"
    )
    cash = [limit for limit in agreement.limits if limit.metric == "cash"]
    assert [(x.evidence.citation, x.cure, len(x.restated_at)) for x in cash] == [("二（1）", None, 1)]


def test_conditions_exemptions_and_whose_holdings_count():
    text = "（1）当前十名持有人份额超过50%时，平均剩余期限不得长于60天；\n（2）基金管理人管理且由本托管人托管的全部基金持有一家公司的证券，不得高于该证券的10%，指数基金不受此限。"
    maturity, issuer = with_chapter(SUPERVISION, text).limits
    assert maturity.conditions == ["当前十名持有人份额超过50%时"]
    assert (issuer.scope, issuer.exemptions) == ("manager_at_custodian", ["指数基金不受此限"])


def test_bans():
    agreement = with_chapter(
        SUPERVISION,
        "1、不得投资于下列品种：\n（1）权证；\n（2）期限超过397天的债券。\n2、基金财产不得用于下列活动：\n（1）放贷。",
    )
    assert [(p.kind, p.subject) for p in agreement.prohibitions] == [
        ("instrument", "权证"),
        ("instrument", "期限超过397天的债券"),
        ("activity", "放贷"),
    ]
    assert agreement.limits == agreement.unparsed == []


def test_a_quantity_that_nothing_explains_is_listed():
    agreement = with_chapter(SUPERVISION, "折算系数取85%。现金不少于基金资产净值的5%。复审间隔数个月。")
    assert [(u.quantities, u.evidence.quote) for u in agreement.unparsed] == [
        (["85%"], "折算系数取85%。"),
        (["数个月"], "复审间隔数个月。"),
    ]
