import pytest

import extractor
from tests.compare.reconcile.documents import AGREEMENT, CONTRACT, between, changed, found, reconciled
from tests.samples import from_text, sample

LEVERAGE = "基金总资产不得高于基金资产净值的140%"


def test_numbering_order_and_spelling_are_no_differences():
    result = reconciled(AGREEMENT, CONTRACT)
    assert found(AGREEMENT, CONTRACT) == []
    assert [term.status for term in result.terms if term.group == "limits"] == ["same"] * 13
    assert {term.group for term in result.terms} == {
        "names", "scope", "limits", "prohibitions", "fees", "deadlines", "precision", "forum",
    }  # fmt: skip


def test_the_samples_show_what_the_manual_says():
    assert found(AGREEMENT, sample("qinglan-contract")) == [
        ("limit_cure", "warning"),
        ("forum", "warning"),
        ("only_in_some", "note"),
        ("only_in_some", "note"),
    ]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("净值的140%", "净值的120%", [("limit_figure", "error")]),
        ("不低于基金资产的80%", "不低于基金资产的85%", [("limit_figure", "error")]),
        ("不低于基金资产的80%", "不低于基金资产净值的80%", [("limit_base", "error")]),
        ("不低于基金资产的80%", "不低于基金资产净值的85%", [("limit_figure", "warning")]),
        ("不低于基金资产的80%", "不高于基金资产的80%", [("limit_figure", "error")]),
        ("不低于基金资产的80%", "占基金资产的80%-100%", [("limit_figure", "note")]),
        ("持仓市值不得高于基金资产净值", "持仓市值不得高于基金资产", [("limit_base", "error")]),
        ("不得低于AA级", "不得低于AAA级", [("limit_figure", "error")]),
        ("期限不得超过1年", "期限不得超过12个月", []),
        ("期限不得超过1年", "期限不得超过365天", []),
        ("期限不得超过1年", "期限不得超过360天", [("limit_figure", "warning")]),
        ("与一年内到期", "与两年内到期", [("figure", "error")]),
        ("发布后3个月内", "发布后2个月内", [("figure", "warning")]),
        ("10个交易日内调整", "10个工作日内调整", []),
        ("10个交易日内调整", "5个交易日内调整", [("limit_cure", "warning")]),
        ("除第2、7、9项外", "除第2、7项外", [("limit_cure", "warning")]),
        ("管理的全部基金合计", "管理且由本托管人托管的全部基金合计", [("limit_holdings", "note")]),
        ("10、基金总资产", "10、开放期内，基金总资产", [("limit_period", "note")]),
        ("本基金不投资于股票。", "本基金不投资于股票。债券持仓不低于基金资产的85%。", [("limit_figure", "error")]),
        ("正回购融入的资金余额不得高于基金资产净值的40%", "逆回购融出的资金余额不得高于基金资产净值的100%", [("only_in_some", "note")] * 2),
        (LEVERAGE, f"{LEVERAGE}；基金管理人管理的全部基金持有一家企业的单期中期票据，不得超过该期证券的5%", [("only_in_some", "note")]),
        (LEVERAGE, f"{LEVERAGE}；基金管理人管理的全部基金持有一家企业的单期中期票据，不得超过该期证券的15%", [("limit_figure", "error")]),
        ("年费率为0.20%", "年费率为0.15%", [("fee_rate", "error")]),
        ("按0.10%的年费率", "按0.12%的年费率", [("fee_rate", "error")]),
        ("H＝E×0.10%", "H＝E×0.12%", [("fee_rate", "error")]),
        ("托管费以前一日基金资产净值为基数", "托管费以前一日基金资产净值扣除所持目标ETF后的余额为基数", [("fee_base", "error")]),
        ("前5个工作日", "前3个工作日", [("fee_payment", "error")]),
        ("每年结束后3个月内", "每年结束后4个月内", [("deadline", "error")]),
        ("每年结束后3个月内", "每年结束后90日内", [("deadline", "warning")]),
        ("每年结束后3个月内公告年度报告", "每年结束后2个月内编制年度报告并交基金托管人复核", []),
        ("仲裁地点为北京市", "仲裁地点为深圳市", [("forum", "warning")]),
        ("名称：澄江银行股份有限公司", "名称：澄海银行股份有限公司", [("name", "warning")]),
        ("债券回购和银行存款。本基金不投资于股票。", "债券回购、股票和银行存款。", [("scope", "warning"), ("only_in_some", "note")]),
        ("按0.30%的年费率逐日计提，算式为：\nH＝E×0.30%", "按【】%的年费率逐日计提，算式为：\nH＝E×【】%", [("template", "warning")]),
    ],
)  # fmt: skip
def test_one_change_is_one_finding(old, new, expected):
    findings = found(changed(AGREEMENT, old, new), CONTRACT)
    assert (findings[:1] if "【】" in new else findings) == expected


def test_a_finding_cites_both_clauses():
    finding = reconciled(changed(AGREEMENT, "净值的140%", "净值的120%"), CONTRACT, lang="en").findings[0]
    assert finding.message == "Leverage: ≤140% NAV in the fund contract; ≤120% NAV in the custody agreement."
    assert [(side.document, side.part, side.evidence.citation) for side in finding.sides] == [
        (1, "body", "第六部分·二（3）"),
        (0, "body", "三（二）10"),
    ]


def test_each_period_and_each_occasion_has_its_own_limit():
    periods = "开放期内，基金总资产不得高于基金资产净值的{}%；封闭期内，基金总资产不得高于基金资产净值的{}%"
    contract = changed(CONTRACT, LEVERAGE, periods.format(140, 200))
    assert found(changed(AGREEMENT, LEVERAGE, periods.format(140, 200)), contract) == []
    assert found(changed(AGREEMENT, LEVERAGE, periods.format(200, 140)), contract) == [("limit_figure", "error")] * 2
    tier = "当前十名持有人的份额超过总份额的{}%时，平均剩余期限不得超过{}天"
    both = changed(CONTRACT, LEVERAGE, f"{tier.format(50, 60)}；{tier.format(20, 90)}")
    assert found(changed(AGREEMENT, LEVERAGE, tier.format(20, 90)), both) == [("only_in_some", "note")]
    assert found(changed(AGREEMENT, LEVERAGE, f"{tier.format(20, 90)}；{tier.format(50, 90)}"), both) == [
        ("limit_figure", "error")
    ]


def test_limits_on_different_ratings_are_not_paired():
    rated = "投资于评级为{}的信用债的比例不超过信用债资产的{}%"
    agreement = changed(AGREEMENT, LEVERAGE, rated.format("AA+", 50))
    assert found(agreement, changed(CONTRACT, LEVERAGE, f"{rated.format('AA', 20)}；{rated.format('AA+', 50)}")) == [
        ("only_in_some", "note")
    ]
    assert found(agreement, changed(CONTRACT, LEVERAGE, rated.format("AA+", 70))) == [("limit_figure", "error")]


def test_a_fund_that_changes_form_has_two_sets_of_terms():
    later = "本基金转型为普通债券基金后，适用下列比例。基金总资产不得高于基金资产净值的120%。\n三、业绩"
    contract = changed(CONTRACT, "三、业绩", later).replace(
        "二、托管费", "转型后，管理费按0.5%的年费率计提。\n二、托管费"
    )
    assert {severity for _, severity in found(AGREEMENT, contract)} == {"note"}
    assert {finding.severity for finding in extractor.check(from_text(contract)).findings} == {"warning"}


def test_a_figure_of_the_strategy_is_no_second_value():
    contract = changed(
        CONTRACT, "三、业绩比较基准", "三、投资策略\n利率处于高位。债券持仓不低于基金资产的90%。\n四、业绩比较基准"
    )
    assert found(AGREEMENT, contract) == [("only_in_some", "note")]
    assert extractor.check(from_text(contract)).findings == []


def test_a_rate_for_all_classes_is_compared_beside_that_of_one():
    own = "Y类份额的管理费按0.15%的年费率计提。\n"
    agreement, contract = (
        changed(AGREEMENT, "（二）托管费", f"{own}（二）托管费"),
        changed(CONTRACT, "二、托管费", f"{own}二、托管费"),
    )
    assert found(agreement, contract) == []
    assert found(agreement, changed(contract, "按0.3%", "按0.4%")) == [("fee_rate", "error")]


def test_a_payment_in_two_steps_is_no_sure_difference():
    steps = "基金管理人在次月的前2个工作日内发出指令，基金托管人在其后3个工作日内"
    assert found(changed(AGREEMENT, "由基金托管人在次月的前5个工作日内", steps), CONTRACT) == [
        ("fee_payment", "warning")
    ]


def test_a_ceiling_is_not_the_rate():
    ceiling = "管理费的年费率最高不超过{}%。"
    stated = "管理费以前一日基金资产净值为基数，按0.3%的年费率逐日计提。"
    assert found(AGREEMENT, changed(CONTRACT, stated, ceiling.format(0.5))) == []
    assert found(AGREEMENT, changed(CONTRACT, stated, ceiling.format(0.2))) == [("fee_rate", "error")]


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("保留到小数点后四位，小数点后第五位四舍五入", []),
        ("精确到0.0001元，遇大额赎回可保留到小数点后8位", []),
        ("精确到0.001元", [("nav_precision", "error")]),
    ],
)
def test_precision(words, expected):
    assert found(changed(AGREEMENT, "每个估值日计算，", f"每个估值日计算，{words}，"), CONTRACT) == expected


def test_what_is_left_to_the_contract_is_shown_with_its_value():
    agreement = changed(
        AGREEMENT, between(AGREEMENT, "基金托管人应当逐日", "（三）违规"), "投资比例按照基金合同执行。\n"
    )
    agreement = changed(
        agreement, between(agreement, "管理费以前一日", "（二）托管费"), "管理费按照基金合同的约定计提。\n"
    )
    findings = [f for f in reconciled(agreement, CONTRACT).findings if f.rule == "left_to_contract"]
    assert len(findings) == 13 + 2
    assert [side.value for side in findings[-2].sides] == ["见基金合同", "0.3%"]
    assert "0.3%（基金合同 第八部分·一）" in findings[-2].message
    assert all(f.severity == "note" and all(side.evidence for side in f.sides) for f in findings)


def test_an_implausible_figure_is_no_sure_error():
    assert found(changed(AGREEMENT, "净值的140%", "净值的1400%"), CONTRACT) == [("limit_figure", "warning")]


@pytest.mark.parametrize(
    ("in_contract", "in_agreement"),
    [
        ("买入国债期货合约价值不超过基金资产净值的15%", "本基金投资国债期货的，多头合约价值不超过基金资产净值的{}%"),
        ("投资于可转换债券及可交换债券的比例合计不超过基金资产的15%", "可转债、可交债不超过基金资产的{}%"),
        ("被投资基金的净资产应不低于15亿元", "除指数基金外，子基金的净资产应不低于{}亿元"),
        ("股票及偏股混合型基金合计不超过基金资产的15%", "权益类资产不超过基金资产的{}%"),
        ("封闭期内港股通股票不超过股票资产的15%；开放期内港股通股票不超过股票资产的15%", "港股通股票不超过股票资产的{}%"),
    ],
)  # fmt: skip
def test_one_limit_in_other_words(in_contract, in_agreement):
    contract = changed(CONTRACT, LEVERAGE, f"{LEVERAGE}；{in_contract}")
    for value, expected in ((15, []), (12, [("limit_figure", "error")])):
        assert found(changed(AGREEMENT, LEVERAGE, f"{LEVERAGE}；{in_agreement.format(value)}"), contract) == expected


@pytest.mark.parametrize(
    ("in_contract", "in_agreement"),
    [
        ("信用债不低于非现金基金资产的80%", "利率债不低于非现金基金资产的20%"),
        ("权益类资产不超过基金资产的60%", "股票型基金不超过基金资产的30%"),
        ("流通受限证券合计不超过基金资产净值的20%", "非公开发行股票合计不超过基金资产净值的10%"),
        ("同一银行的存款不超过基金资产净值的20%", "同一银行的定期存款不超过基金资产净值的10%"),
    ],
)
def test_a_part_or_a_neighbour_of_a_limit_is_no_error(in_contract, in_agreement):
    contract = changed(CONTRACT, LEVERAGE, f"{LEVERAGE}；{in_contract}")
    findings = found(changed(AGREEMENT, LEVERAGE, f"{LEVERAGE}；{in_agreement}"), contract)
    assert findings
    assert "error" not in {severity for _, severity in findings}


def test_the_tiers_and_the_least_charge_of_a_licence_fee():
    contract = changed(
        CONTRACT,
        "四、支付",
        "四、指数使用费\n资产净值不超过50亿元时，指数使用费按0.02%的年费率计提；资产净值超过50亿元时，按0.01%的年费率计提。"
        "收取下限为每季度5万元。\n五、支付",
    )
    licence = "指数使用费：规模不超过50亿元的，年费率为0.02%；规模超过{}亿元的，年费率为0.01%。每季度最低为人民币{}元。"

    def against(threshold, least):
        words = licence.format(threshold, least)
        findings = found(changed(AGREEMENT, "年费率为0.20%。", f"年费率为0.20%。\n{words}"), contract)
        return [finding for finding in findings if finding[1] != "note"]

    assert against(50, "50,000") == []
    assert against(60, "50,000") == against(50, "35,000") == [("fee_rate", "error")]


def test_a_precision_belongs_to_the_figure_defined_last():
    words = "份额净值是指净资产除以份额总数，每万份收益是指每万份基金份额的日收益，精确到小数点后第4位"
    contract = changed(CONTRACT, "各类份额净值在每个估值日计算，精确到0.0001元", words)
    labels = [term.label for term in reconciled(AGREEMENT, contract).terms if term.group == "precision"]
    assert labels == ["每万份收益的精度"]
