"""Fund contracts and prospectuses, of kinds that differ in their limits."""

import pytest

from tests.samples import codes, from_text, limits_of, words

FEES = "1、管理费\n管理费按基金资产净值的0.5%年费率计提，由基金托管人于次月前3个工作日内支付。\n2、托管费\n托管费年费率最高不超过0.1%。"
FORUM = "争议提交北京仲裁委员会，仲裁地点为北京。"
PASSIVE = "因市场波动等基金管理人之外的因素致使比例不符合"


def contract(name, investment, summary="", title="基金合同", notice=""):
    return f"""{name}
{title}
基金管理人：晴川基金管理有限公司
基金托管人：枫桥银行股份有限公司
{notice}
第一部分 前言
本文件写明各方的权利和义务。
第二部分 基金份额的申购与赎回
单日净赎回申请超过总份额的10%即为巨额赎回。基金管理人当日接受的赎回不得低于总份额的10%。
第三部分 基金合同当事人及权利义务
一、基金管理人
（一）基金管理人简况
名称：晴川基金管理有限公司
设立日期：2011年4月6日
二、基金托管人
（一）基金托管人简况
英文名称：Fengqiao Bank
中文名称：枫桥银行股份有限公司
注册时间：1996年8月9日
第四部分 基金份额持有人大会
到会的基金份额不得少于总份额的50%。
第五部分 基金的投资
{investment}
第六部分 基金费用与税收
{FEES}
第七部分 争议的处理和适用的法律
{FORUM}
{summary}"""


ETF = f"""一、投资目标
紧跟标的指数，日均偏离不超过0.2%。
二、投资范围
本基金主要投资于标的指数成份股，也可投资于国债。成份股不低于基金资产净值的90%。
三、投资策略
基金管理人力争使股票仓位不低于基金资产净值的98%。单个行业的权重偏差不超过3%。本基金可买入停牌股票的替代股票。
四、投资限制
（1）标的指数成份股不低于基金资产净值的90%，且不低于非现金基金资产的80%；
（2）本基金参与证券出借的，须遵守下列要求：
1）出借的证券不高于基金资产净值的30%；
2）单只证券不高于本基金持有该证券总量的30%；
3）平均剩余期限不长于30天；
（3）基金总资产不高于净资产的140%。
除上述第（2）项外，{PASSIVE}规定的，基金管理人应在10个交易日内调整。
五、业绩比较基准
指数收益率×95%＋存款利率×5%，其中股票部分不低于95%。
六、投资组合报告
项目\t上限（%）\t占基金资产净值比例（%）
股票\t100\t97.31"""
ETF_NAME = "晴川海岸50交易型开放式指数证券投资基金"


def test_an_etf():
    fund = from_text(contract(ETF_NAME, ETF))
    assert (fund.document_type, fund.fund.name, codes(fund)) == ("fund_contract", ETF_NAME, [])
    assert limits_of(fund) == [
        "theme 90 - percent nav - 10",
        "theme 80 - percent non_cash_assets - 10",
        "lending - 30 percent nav - -",
        "lending_single - 30 percent holding - -",
        "lending_term - 30 day - - -",
        "leverage - 140 percent nav - 10",
    ]
    assert [instrument.code for instrument in fund.scope.permitted] == ["constituent", "treasury"]
    assert [(party.name, party.founded) for _, party in fund.parties] == [
        ("晴川基金管理有限公司", "2011-04-06"),
        ("枫桥银行股份有限公司", "1996-08-09"),
    ]
    assert [words(f.kind, f.rate, f.ceiling, f.payment and f.payment.value) for f in fund.fees] == [
        "management 0.5 - 3",
        "custody - 0.1 -",
    ]


def test_a_fund_of_funds():
    investment = f"""一、投资范围
公募基金的份额不低于基金资产的80%。权益类资产包括满足下列条件之一的混合型基金：
（1）股票下限不低于基金资产的60%；
（2）最近四个季度的股票占比均不低于60%。
二、投资策略
权益类资产的目标比例为基金资产的20%，上浮不超过5%。商品基金不得超过基金资产的10%。
三、投资限制
（1）单只基金不高于基金资产净值的20%；
（2）货币市场基金不高于基金资产的15%；
（3）被投资基金的运作期限不短于1年。
{PASSIVE}第（1）项的，应在20个交易日内调整；除第（1）、（3）项外，{PASSIVE}规定的，应在10个交易日内调整。"""
    assert limits_of(from_text(contract("晴川稳享混合型基金中基金（FOF）", investment))) == [
        "fund_units 80 - percent total_assets - 10",
        "other - 10 percent total_assets - 10",
        "fund_single - 20 percent nav - 20",
        "money_funds - 15 percent total_assets - 10",
        "investee_age 1 - year - - -",
    ]


def test_a_periodic_open_fund_with_two_lists_under_one_heading():
    investment = f"""一、投资限制
本基金不得投资于下列品种：
（1）股票；
（2）权证。
投资组合遵守下列比例：
（1）债券不低于基金资产的80%，但开放期及其前后各1个月内不受此限；
（2）开放期内，现金不低于基金资产净值的5%，封闭期内不受此限；
（3）封闭期内，总资产不高于净资产的200%；开放期内，不高于140%。
除上述第（2）项外，{PASSIVE}规定的，应在10个交易日内调整。"""
    assert limits_of(from_text(contract("晴川一年定期开放债券型证券投资基金", investment))) == [
        "bond 80 - percent total_assets - 10",
        "cash 5 - percent nav open -",
        "leverage - 200 percent nav closed 10",
        "leverage - 140 percent nav open 10",
    ]


def summarised(fees=FEES, cap="140", forum=FORUM):
    summary = f"""第八部分 基金合同内容摘要
一、与基金财产管理、运用有关费用的提取、支付方式与比例
{fees}
二、基金财产的投资方向和投资限制
（1）基金总资产不高于净资产的{cap}%。
三、争议解决方式
{forum}"""
    return from_text(contract(ETF_NAME, ETF, summary))


def test_a_closing_summary_restates_the_body():
    fund = summarised()
    assert (len(fund.limits), len(fund.fees), codes(fund)) == (6, 2, [])
    for record in (fund.limits[-1], *fund.fees, fund.dispute):
        assert [place.citation[:4] for place in record.restated_at] == ["第八部分"]
        assert not record.evidence.citation.startswith("第八部分")


def test_a_summary_that_differs_is_no_restatement():
    fund = summarised(FEES.replace("0.5%", "0.6%"), "120", "争议提交深圳国际仲裁院。")
    assert [limit.max for limit in fund.limits if limit.metric == "leverage"] == ["140", "120"]
    assert (fund.fees[0].rate, fund.fees[0].restated_at, codes(fund)) == ("0.5", [], ["fee_conflict"])
    assert (fund.dispute.institution_code, fund.dispute.restated_at) == ("BAC", [])


def test_a_prospectus_is_dated_by_its_contents_and_not_by_its_figures():
    notice = "重要提示\n财务数据截止日为2025年3月31日，本招募说明书其余所载内容截止日为2025年5月9日。"
    summary = "第八部分 基金托管协议的内容摘要\n一、托管协议当事人\n见封面。\n二、争议解决方式\n" + FORUM
    prospectus = from_text(contract(ETF_NAME, ETF, summary, "招募说明书", notice))
    assert prospectus.document_type == "prospectus_summary"
    assert (prospectus.fund.date, prospectus.fund.content_date) == ("2025-05-09", "2025-05-09")


@pytest.mark.parametrize(
    "name",
    [
        "晴川养老目标日期2045五年持有期混合型发起式基金中基金（FOF）",
        "晴川海岸50交易型开放式指数证券投资基金联接基金",
        "晴川18个月定期开放债券型证券投资基金",
    ],
)
@pytest.mark.parametrize("joint", ["", "\n"])
def test_the_name_on_a_contracts_cover(name, joint):
    text = contract(name, ETF).replace(f"{name}\n", f"晴川基金管理有限公司\n{name}{joint}", 1)
    assert from_text(text).fund.name == name


def limits_under(words):
    return limits_of(from_text(contract("晴川均衡混合型证券投资基金", f"一、投资限制\n{words}")))


@pytest.mark.parametrize(
    ("clause", "expected"),
    [
        ("本基金80%以上基金资产投资于公开募集的基金份额", ["fund_units 80 - percent total_assets - -"]),
        ("医药行业的股票不低于股票资产的80%", ["theme 80 - percent stock_assets - -"]),
        ("卖出股指期货合约价值不超过股票及目标ETF总市值的20%", ["index_future_short - 20 percent stock_value - -"]),
        ("本基金以成份股为主要投资对象。该部分资产不低于基金资产净值的95%", ["theme 95 - percent nav - -"]),
        ("正回购所得现金不低于已售出证券市值的102%", ["collateral 102 - percent - - -"]),
        ("参与出借业务的，平均剩余期限不超过30天", ["lending_term - 30 day - - -"]),
        ("回购最长期限为1年，资金余额不超过基金资产净值的40%", ["repo_term - 1 year - - -", "repo_balance - 40 percent nav - -"]),
        ("封闭期内总资产不超过净资产的200%，封闭期届满后不超过140%", ["leverage - 200 percent nav closed -", "leverage - 140 percent nav open -"]),
    ],
)  # fmt: skip
def test_subjects_and_bases_that_lean_on_other_words(clause, expected):
    assert limits_under(f"{clause}。") == expected


def test_a_period_holds_for_the_lists_within_its_list():
    listed = "1、封闭期届满后，应遵守：\n（1）参与股指期货交易的，应遵守：\n1）买入合约价值不超过基金资产净值的10%。"
    assert limits_under(listed) == ["index_future_long - 10 percent nav open -"]


def test_a_cure_for_one_market_or_instrument_covers_no_other_limit():
    cash = "1、现金不低于基金资产净值的5%。\n"
    abroad = "2、境外投资应遵守：\n（1）境外基金不超过基金资产净值的10%。\n超过上述比例的，应在30个工作日内减仓。\n3、其他限制。"
    notes = "2、中期票据不超过基金资产净值的20%。\n3、投资的中期票据超过比例的，基金管理人应在10个交易日内调整。"
    assert [limit.split()[-1] for limit in limits_under(cash + abroad)] == ["-", "30"]
    assert [limit.split()[-1] for limit in limits_under(cash + notes)] == ["-", "10"]


def test_fees_in_rarer_words():
    fees = (
        "1、托管费\n托管费按除本基金托管人托管的基金外的基金资产净值的0.1%年费率计提。\n2、指数使用费\n"
        "指数使用费为每年基金资产净值的2个基点（即0.02%），于每年1月、4月、7月、10月首日起10个工作日内支付。"
    )
    read = from_text(contract("晴川海岸指数证券投资基金", ETF).replace(FEES, fees)).fees
    assert [words(fee.rate, fee.base, fee.payment and fee.payment.value) for fee in read] == [
        "0.1 nav_less_own_funds -",
        "0.02 nav 10",
    ]


def test_an_exception_at_the_head_holds_for_both_cure_periods():
    listed = (
        "（1）现金不低于基金资产净值的5%；\n（2）单只基金不超过基金资产净值的20%；\n（3）总资产不超过净资产的140%。\n"
    )
    cure = f"除第（1）项外，{PASSIVE}第（2）项的，应在20个交易日内调整，不符合其他各项的，应在10个交易日内调整。"
    assert [limit.split()[-1] for limit in limits_under(listed + cure)] == ["-", "20", "10"]


def test_a_free_part_narrows_the_base_and_a_share_of_a_fee_is_no_fee():
    fees = (
        "1、管理费\n投资于目标ETF的部分不收取管理费。管理费按基金资产净值的0.5%年费率计提，其中0.1%用于支付投资顾问费。"
    )
    (fee,) = from_text(contract("晴川海岸联接基金", ETF).replace(FEES, fees)).fees
    assert (fee.kind, fee.rate, fee.base) == ("management", "0.5", "nav_less_target_etf")


def test_shares_by_rating_bind_even_in_the_strategy():
    strategy = "一、投资策略\n评级为AAA的信用债不低于信用债资产的50%。单个行业的权重不超过30%。"
    assert limits_of(from_text(contract("晴川稳进债券型证券投资基金", strategy))) == ["other 50 - percent - - -"]
