"""A lawful clause is no error, and the same figure without its excuse is one."""

import pytest

import extractor
from extractor.report.findings import print_findings
from extractor.report.streams import Streams
from tests.samples import CORPORA, edited, from_text, sample

BOND, MIXED, MONEY = "稳进债券型证券投资基金", "均衡混合型证券投资基金", "日盈货币市场基金"
INDEX, QDII, FOF = "中证800指数证券投资基金", "环球混合型证券投资基金（QDII）", "稳健混合型基金中基金（FOF）"
ENHANCED, REIT = "中证800指数增强型证券投资基金", "产业园封闭式基础设施证券投资基金"
CURE = "。\n行情变化致使比例不符合约定的，基金管理人应在{}内调整"
ISSUER = "持有一家公司发行的证券，市值不超过基金资产净值的{}%"
FUTURES = "买入股指期货合约价值与有价证券市值之和不超过基金资产净值的100%"
SHORT = "卖出股指期货合约价值不超过股票总市值的110%"
HONG_KONG = "港股通标的股票不超过股票资产的80%"
ILLIQUID = "主动投资于流动性受限资产的市值不超过基金资产净值的{}%"
TOP_TEN = "当前十名持有人的份额{}时，平均剩余期限不超过{}天"
PERIODIC = "一年定期开放债券型证券投资基金"
SALES = "C类份额的销售服务费年费率为0.60%"


def gravest(fund, words, cover="二〇二六年三月", chapter="基金托管人对基金管理人的业务监督和核查"):
    """The severity of the gravest finding that cites the clause."""
    agreement = from_text(
        f"晴川{fund}托管协议\n{cover}\n基金管理人：晴川基金管理有限公司\n基金托管人：枫桥银行股份有限公司\n"
        f"一、托管协议当事人\n见封面。\n二、{chapter}\n{words}。\n三、托管协议的效力\n盖章后生效。\n"
    )
    assert agreement.limits or agreement.deadlines or agreement.fees
    return next((finding.severity for finding in extractor.check(agreement).findings if finding.evidence), None)


@pytest.mark.parametrize(
    ("fund", "words", "expected"),
    [
        (MONEY, "正回购的资金余额不超过基金资产净值的40%", "error"),
        (MONEY, "逆回购的资金余额不超过基金资产净值的40%", None),
        (BOND, "债券逆回购的资金余额不超过基金资产净值的100%", None),
        (MONEY, "银行间市场回购的资金余额不超过基金资产净值的40%", "warning"),
        (MONEY, "正回购余额不超过基金资产净值的20%；银行间市场回购余额不超过基金资产净值的40%", None),
        (MONEY, "定期存款（不含可提前支取的存款）不超过基金资产净值的50%", "error"),
        (MONEY, "定期存款（含可提前支取的存款）不超过基金资产净值的50%", None),
        (MONEY, "可提前支取的定期存款不超过基金资产净值的70%", None),
        (MIXED, "持有其他基金（不含货币市场基金）的市值不超过基金资产净值的20%", "error"),
        (MIXED, "持有其他基金（含货币市场基金）的市值不超过基金资产净值的20%", "warning"),
        (MIXED, "持有货币市场基金的市值不超过基金资产净值的20%", None),
        (QDII, "持有境外基金的市值不超过基金资产净值的20%", "error"),
        (QDII, "持有境外货币市场基金的市值不超过基金资产净值的20%", None),
        (INDEX, "出借证券的市值不超过基金资产净值的50%", "error"),
        ("黄金交易型开放式证券投资基金联接基金", "出借的黄金合约不超过基金资产净值的50%", None),
        (INDEX, FUTURES, None),
        (ENHANCED, FUTURES, "error"),
        ("中证800增强策略交易型开放式指数证券投资基金", FUTURES, None),
        (MIXED, SHORT, "error"),
        ("量化对冲混合型证券投资基金", SHORT, "warning"),
        (MIXED, HONG_KONG, "error"),
        (INDEX, HONG_KONG, "warning"),
        (QDII, ILLIQUID.format(15), None),
        (QDII, ILLIQUID.format(20), "error"),
        (QDII, "非流动性资产的市值不超过基金资产净值的15%", "error"),
        ("医疗健康混合型证券投资基金", "投资于医疗健康行业的证券不低于非现金基金资产的60%", "error"),
        ("北交所精选混合型证券投资基金", "北京证券交易所上市的股票不低于非现金基金资产的60%", "error"),
        (MIXED, "投资于医疗健康行业的证券不低于非现金基金资产的60%", "warning"),
        ("信用债债券型证券投资基金", "信用债不低于非现金基金资产的80%；AAA级信用债不低于非现金基金资产的30%", None),
        (REIT, "基金总资产不超过基金净资产的200%", "error"),
        (REIT, "持有的全部资产支持证券不超过基金资产净值的100%", None),
        ("三年封闭运作混合型证券投资基金", "基金总资产不超过基金净资产的200%", None),
        ("基础设施股票型证券投资基金", "基金总资产不超过基金净资产的140%", None),
        ("现金宝证券投资基金", "投资组合的平均剩余期限不超过180天", "error"),
        ("自由现金流指数证券投资基金", "债券的平均剩余期限不超过180天", None),
        (MONEY, ISSUER.format(10) + CURE.format("20个交易日"), "error"),
        (MONEY, ISSUER.format(5) + CURE.format("20个交易日"), "warning"),
        (MONEY, ISSUER.format(5) + CURE.format("30个交易日"), "error"),
        (FOF, ISSUER.format(10) + CURE.format("20个交易日"), "warning"),
        (FOF, ISSUER.format(10) + CURE.format("30个交易日"), "error"),
        (BOND, "同一信用保护卖方的信用衍生品名义本金不超过基金资产净值的10%" + CURE.format("3个月"), "warning"),
        (BOND, ISSUER.format(10) + CURE.format("3个月"), "error"),
        (BOND, "基金总资产不超过基金净资产的1400%", "warning"),
        (INDEX, ISSUER.format(15), "warning"),
        (ENHANCED, ISSUER.format(15), "error"),
        ("可转债债券型证券投资基金", ISSUER.format(15), "warning"),
        ("可转债债券型证券投资基金", ISSUER.format(15).replace("证券", "股票"), "error"),
        (MONEY, "同一机构发行的政策性金融债券不超过基金资产净值的50%", "warning"),
        (MONEY, "同一机构发行的债券不超过基金资产净值的50%，政策性金融债券除外", "error"),
        ("两地股票型证券投资基金", "股票占基金资产的80%-95%；A股占基金资产的0%-95%", None),
        ("两地股票型证券投资基金", "股票占基金资产的60%-95%", "error"),
        (PERIODIC, "债券不低于基金资产的80%；开放期前后各1个月内，债券不低于基金资产的50%", "warning"),
        (PERIODIC, "封闭期内，债券不低于基金资产的50%", "error"),
        (INDEX, "成份股及备选成份股不低于非现金基金资产的80%，成份股不低于非现金基金资产的60%", None),
        ("三年封闭运作混合型证券投资基金", "转为上市开放式基金后，总资产不超过净资产的200%", "error"),
        (MIXED, "买入股指期货和国债期货合约价值合计不超过基金资产净值的25%", None),
        (MIXED, "股指期货的成交金额（包括平仓）不超过上一交易日基金资产净值的40%", "warning"),
        (MIXED, "股指期货的成交金额（不包括平仓）不超过上一交易日基金资产净值的40%", "error"),
        (MONEY, "同一商业银行的存款不超过基金资产净值的30%", "error"),
        (MONEY, "不具有托管资格的银行的存款合计不超过基金资产净值的20%", "warning"),
        (MONEY, "银行存款的期限不得超过2年", "error"),
        (MONEY, TOP_TEN.format("未超过总份额的20%", 120), None),
        (MONEY, TOP_TEN.format("超过总份额的20%但不超过50%", 90), None),
        (MONEY, TOP_TEN.format("超过总份额的20%但不超过50%", 110), "error"),
        ("美元货币市场基金（QDII）", "平均剩余期限不超过180天", None),
        (QDII, "逆回购购入的证券市值不低于支付现金的100%", "error"),
        (MIXED, "投资比例见基金合同" + CURE.format("30个交易日"), "error"),
        (MIXED, "投资比例见基金合同" + CURE.format("10个交易日"), None),
        (MONEY, "正回购和逆回购的余额合计不超过基金资产净值的100%", None),
        (MONEY, "单一持有人的份额超过总份额的50%时，平均剩余期限不超过90天", None),
        (MIXED, "一家公司的股票、债券及存款合计不超过基金资产净值的20%", None),
        (MIXED, "启用侧袋机制期间，" + ILLIQUID.format(50), "warning"),
        (MIXED, "买入股指期货合约占用的保证金不超过基金资产净值的15%", None),
        (QDII, "投资于基金的比例不低于基金资产的80%，境外基金不超过基金资产净值的95%", "warning"),
        (MONEY, "正回购与逆回购的余额分别不超过基金资产净值的30%和80%", "error"),
        (MONEY, "若协议约定可以提前支取，则定期存款不超过基金资产净值的60%", None),
        (MONEY, "定期存款和同业存单合计不超过基金资产净值的80%", None),
        (MIXED, "资产支持证券和中期票据合计不超过基金资产净值的60%", None),
        (MIXED, "持有的基金份额（货币市场基金计算在内）不超过基金资产净值的30%", "warning"),
        (FOF, "同一基金管理人管理的基金合计不超过基金资产净值的60%", None),
        ("海岸50证券投资基金", "本基金采用完全复制法。" + FUTURES, None),
        (MIXED, "本基金采用市场中性策略。" + SHORT, "warning"),
        (MIXED, ISSUER.format(10) + "；同一集团内各公司发行的证券合计不超过基金资产净值的20%", "warning"),
        (MIXED, f"{ISSUER.format(10)}；{ISSUER.format(20)}", "error"),
    ],
)
def test_the_thing_and_the_kind_of_fund(fund, words, expected):
    assert gravest(fund, words) == expected


@pytest.mark.parametrize(
    ("words", "cover", "expected"),
    [
        (ILLIQUID.format(20), "2018年3月", "warning"),
        (ILLIQUID.format(20), "2018年4月", "error"),
        (HONG_KONG, "（2024年5月修订）", "warning"),
        (HONG_KONG, "2024年5月", "error"),
        (SALES, "2026年3月", "error"),
        (SALES, "（2026年3月修订）", "warning"),
        (SALES, "（2027年3月修订）", "error"),
        (SALES, "", "warning"),
    ],
)
def test_the_date(words, cover, expected):
    assert gravest(MIXED, words, cover, *["基金费用"] * (words == SALES)) == expected


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("招募说明书的信息有重大变更的，基金管理人应在5个工作日内更新招募说明书", "error"),
        ("基金管理人应在每6个月结束之日起45日内更新招募说明书", None),
        ("招募说明书有重大变更的，基金管理人应在3个工作日内更新，其他变更应在1年内更新", "warning"),
        ("基金管理人应在每年结束后3个月内公告年度报告。基金管理人应在每年结束后2个月内编好年度报告", None),
        ("基金管理人应在每年结束后3个月内公告年度报告。基金管理人应在每年结束后2个月内披露年度报告", "error"),
        ("遇有重大事件，基金管理人应在2个工作日内编制临时报告", "warning"),
        ("遇有重大事件，基金管理人应在3个工作日内编制临时报告", "error"),
    ],
)
def test_disclosure(words, expected):
    assert gravest(MIXED, words, "", "基金信息披露") == expected


@pytest.mark.parametrize(("fund", "expected"), [(MIXED, "error"), (FOF, "warning"), (QDII, None)])
def test_the_time_to_pay_a_redemption(fund, expected):
    words = "基金管理人应自接受赎回申请之日起10个工作日内支付赎回款项"
    assert gravest(fund, words, chapter="交易及清算交收安排") == expected


def test_a_concession_is_no_sure_conflict():
    words = "管理费年费率为1.2%。优惠期间按0.6%的年费率收取管理费"
    assert gravest(MIXED, words, chapter="基金费用") == "warning"
    assert gravest(MIXED, words.replace("优惠期间", "基金"), chapter="基金费用") == "error"


def test_a_liquidation_has_two_announcements():
    words = "清算结果经审计后，清算小组应在2个工作日内公告。清算报告备案后，清算小组应在5个工作日内公告"
    assert gravest(MIXED, words, chapter="基金财产的清算") is None
    assert gravest(MIXED, words.replace("清算结果", "清算报告"), chapter="基金财产的清算") == "error"


def test_records_kept_with_the_register_are_still_records():
    words = "基金托管人应保存账册、凭证和基金份额持有人名册，保存期限不少于15年"
    assert gravest(MIXED, words, chapter="基金有关文件档案的保存") == "warning"


def test_a_fund_contract_is_checked():
    assert extractor.check(CORPORA / "qinglan-contract.txt").findings == []
    findings = extractor.check(from_text(edited("净值的140%", "净值的150%", "qinglan-contract"))).findings
    assert [(finding.rule, finding.severity) for finding in findings] == [("leverage", "error")]


def test_findings_that_say_one_thing_are_one():
    text = edited("托管凭证在", "重大合同由基金托管人保存15年。托管凭证在").replace(
        "保存期限不少于20年", "保存期限不少于15年"
    )
    (kept,) = extractor.check(from_text(text)).findings
    assert {place.citation for place in (kept.evidence, *kept.also_at)} == {"五（五）", "十三"}
    (both,) = extractor.check(from_text(edited("不得长于60天", "不得长于130天", "xiyue"))).findings
    assert (both.rule, both.also_rules) == ("mm_top50_wam", ["mm_wam"])
    (stray,) = extractor.check(from_text(sample().replace("应当报告中国", "应当报告to中国"))).findings
    assert (stray.rule, len(stray.also_at)) == ("stray_word", 2)


def test_what_predates_a_regulation_is_folded_under_it(capsys):
    text = sample("xiyue").replace("2026年9月1日", "2016年9月1日").replace("二〇二六年九月\n", "")
    agreement = from_text(text).model_copy(deep=True)
    agreement.limits = [limit for limit in agreement.limits if limit.metric not in ("sub_aaa_total", "manager_bank")]
    next(limit for limit in agreement.limits if limit.metric == "illiquid").max = "30"
    result = extractor.check(agreement, lang="en")
    liquidity = [finding for finding in result.findings if "流动性" in (finding.predates or "")]
    assert [(f.rule, f.also_rules) for f in liquidity] == [("mm_illiquid", []), ("mm_sub_aaa", ["mm_manager_bank"])]
    print_findings(Streams("en").terminal, result)
    assert capsys.readouterr().out.count("流动性风险管理规定") == 1


def test_what_an_undated_document_lacks_is_printed_under_its_regulation(capsys):
    text = sample("xiyue").replace("2026年9月1日", "").replace("二〇二六年九月\n", "")
    agreement = from_text(text).model_copy(deep=True)
    agreement.limits = [limit for limit in agreement.limits if limit.metric not in ("sub_aaa_total", "manager_bank")]
    print_findings(Streams("en").terminal, extractor.check(agreement, lang="en"))
    printed = capsys.readouterr().out
    assert printed.count("Undated, and may predate") == printed.count("流动性风险管理规定") == 1
