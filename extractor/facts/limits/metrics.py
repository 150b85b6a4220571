"""Vocabulary: which metric a limit's words name. A new wording is one change here."""

import re
from dataclasses import dataclass

ONE = "(?:同一|单一|单只|单个|单家|单支|一家|任一|任何一|一只|每只|单期|单笔)"
MANAGER_WIDE = (
    "(?:管理人|公司)[^，]{0,4}管理[^，]{0,24}(?:全部|所有|其他|其它|各)|管理人旗下"
    "|(?:全部|所有)(?:的)?(?:开放式基金|投资组合|基金中基金|公募基金|货币市场基金|证券投资基金|基金)[^，]{0,3}(?:持有|投资)"
)
_ABS = "资产支持证券|资产支持票据|ABS"
_DEPOSIT = "存款|存放|同业存单"
_LONG, _SHORT, _TRADED = "买入|多头", "卖出|空头", "成交金额|成交额|交易[^，]*金额"
_NET = "轧差|买入[、和与及]卖出"
# A limit on a part of an asset class, or on all but that class, is no limit on the class.
_SOME_STOCKS = "科创板|创业板|北交所|北京证券交易所|新三板|精选层|ST|停牌|于[境海]外(?:上市)?的?股票"
_SOME_BONDS = "可转|可交换|信用|评级|短期公司债|次级|永续|二级资本|城投|高收益|于[境海]外债券"
_ALL_BUT = "(?:股票|债券?)(?:资产)?[以之]外|非(?:股票|债券|固定收益)"
_WITH_CONVERTIBLES = "股票[^，]{0,8}[、和及与]可(?:转|交换)[^，]{0,40}合计"  # a floor on the sum is none on stocks
_FUNDS = "基金份额|证券投资基金|公募基金|其他基金|其它基金"


@dataclass(frozen=True)
class _Rule:
    metric: str
    needs: tuple[str, ...]  # each must occur in the subject
    unless: str | None = None
    side: str | None = None  # "min" or "max", where the words alone are not enough
    base: str | None = None


def _rule(
    metric: str, *needs: str, unless: str | None = None, side: str | None = None, base: str | None = None
) -> _Rule:
    return _Rule(metric, needs, unless, side, base)


# The first that matches wins, so the specific stands before the general.
_PROPORTIONS = (
    _rule("cash_cover", "现金", base="margin"),
    _rule("ipo_bid", "申报", "金额|数量"),
    _rule("collateral", "担保物|质押品|担保品|(?:正|逆)回购[^，]*(?:现金|证券市值)", side="min"),
    _rule("five_day_liquid", "[5五]个?(?:交易|工作)日[以之]?内到期"),
    _rule("core_liquid", "现金", "国债(?!期货)", "中央银行票据|央行票据|政策性金融债", side="min"),
    _rule("cash", "(?<!非)现金", unless="投资于[^，]*(?:股票|ETF)", side="min"),
    _rule("warrant_manager", "权证", f"{MANAGER_WIDE}|同一权证"),
    _rule("warrant_daily", "买入[^，]{0,3}权证"),
    _rule("margin_exposure", "融资买入"),
    _rule("futures_exposure", "期货", "有价证券"),
    _rule("net_bond_exposure", "国债期货", _NET, unless="股票市值"),
    _rule("net_stock_exposure", "期货", _NET),
    _rule("bond_future_turnover", "国债期货", _TRADED),
    _rule("bond_future_short", "国债期货", _SHORT),
    _rule("bond_future_long", "国债期货", _LONG),
    _rule("index_future_turnover", "股指期货|股票指数期货", _TRADED),
    _rule("index_future_short", "股指期货|股票指数期货", _SHORT),
    _rule("index_future_short", "期货", _SHORT, base="stock_value"),
    _rule("bond_future_short", "期货", _SHORT, base="bond_value"),
    _rule("index_future_long", "股指期货|股票指数期货", _LONG),
    _rule("derivative_margin", "初始保证金"),
    _rule("option_premium", "权利金"),
    _rule("option_notional", "期权", "面值"),
    _rule("otc_counterparty", "交易对手", "市值计价|敞口"),
    _rule("derivative_exposure", "衍生品", "敞口"),
    _rule("lending_single", "出借|转融通", ONE),
    _rule("lending", "出借|转融通|借出|已售出而未回购"),
    _rule("cash_borrowing", "借入现金|临时借[入款]"),
    _rule("sub_aaa_single", "低于AAA|AAA级?以下", "主体", ONE),
    _rule("sub_aaa_total", "低于AAA|AAA级?以下", "主体"),
    _rule("manager_bank", MANAGER_WIDE, "银行", _DEPOSIT),
    _rule(
        "issuer_debt",
        f"{ONE}(?:机构|公司|企业|发行人|主体)",
        "债券|融资券|融资工具|中期票据",
        unless=f"{MANAGER_WIDE}|私募债|发行的证券",
        base="nav",
    ),
    _rule("abs_manager", _ABS, MANAGER_WIDE),
    _rule("abs_originator", "原始权益人"),
    _rule("abs_tranche", _ABS, base="issue"),
    _rule("abs_total", _ABS, unless=f"{ONE}|债券|信用债|评级"),
    _rule("manager_open_float", "流通股|上市公司[^，]*股票", "开放式基金", unless="投资组合"),
    _rule("manager_all_float", "流通股|上市公司[^，]*股票", "投资组合|可流通"),
    _rule("manager_fund_single", MANAGER_WIDE, f"{ONE}(?:境外)?(?:证券投资)?基金"),
    _rule("manager_issuer", MANAGER_WIDE, "证券|股票|票据"),
    _rule("long_dated", "[10十]个交易日以上", "逆回购|定期存款"),
    _rule("locked_funds", "封闭运作基金|封闭式基金|定期开放式?基金|流通受限的?基金"),
    _rule("illiquid", "流动性受限|非流动性资产|流动受限"),
    _rule("restricted_single", "流通受限|非公开发行股票", ONE),
    _rule("restricted_total", "流通受限|非公开发行股票"),
    _rule("sme_bonds", "中小企业私募债"),
    _rule("floater", "浮动利率|浮息"),
    _rule("bank_other", _DEPOSIT, "(?:不具[有备]|没有|无|未取得|非)[^，]{0,10}托管"),
    _rule("bank_qualified", _DEPOSIT, "托管[^，]{0,3}资[格质]"),
    _rule("bank_single", _DEPOSIT, f"{ONE}家?(?:商业)?银行"),
    _rule("fixed_deposit", "定期存款|固定期限[^，]{0,4}存款", unless="债券"),
    _rule("repo_balance", "回购", "余额|融入|资金"),
    _rule("leverage", "总资产|资产总值|杠杆", unless="投资于|持有|占", side="max"),
    _rule("leverage", "(?:总资产|资产总值)(?:占|与)(?:基金)?(?:净资产|资产净值)"),
    _rule("non_mou_single", "备忘录", "任一|单一"),
    _rule("non_mou_total", "备忘录"),
    _rule("target_etf", "目标ETF|目标基金"),
    _rule("fund_single", f"{ONE}(?:境外)?(?:证券投资)?基金"),
    _rule("issuer", f"{ONE}[^，]{{0,4}}(?:公司|机构|发行人|企业|主体)|{ONE}(?:股票|证券)", "证券|股票", base="nav"),
    _rule("theme", "成[份分]股|成[份分]券|成[份分]债|标的指数"),
    _rule("hk_connect", "港股通|港股", side="max", unless="股票(?:、|和|及|与)[^，]*港股"),
    _rule("hk_connect", "港股通", base="stock_assets"),
    _rule("theme", ".", side="min", base="non_cash_assets"),
    _rule(
        "equity_assets",
        "权益类|股票[^，]*(?:股票型|混合型)[^，]{0,6}基金|股票型基金",
        unless="权证|股票(?:及存托凭证)?等权益类",
    ),
    _rule("money_funds", "货币(?:市场)?型?基金"),
    _rule("foreign_funds", "境外基金"),
    _rule("fund_units", _FUNDS, unless="商品|QDII|互认|REITs|股票"),
    _rule("stock", "股票|A股", unless=f"{ONE}|期权|{_SOME_STOCKS}|{_WITH_CONVERTIBLES}|{_ALL_BUT}"),
    _rule("warrant_total", "权证", unless="债券|现金"),
    _rule("bond", "债券|固定收益", unless=f"{ONE}|{_SOME_BONDS}|{_ALL_BUT}"),
)
_PERIODS = (
    _rule("lending_term", "出借|转融通"),
    _rule("wal", "平均剩余存续期"),
    _rule("wam", "平均剩余期限"),
    _rule("residual_term", "剩余期限|剩余存续期"),
    _rule("repo_term", "回购"),
    _rule("investee_age", "运作|成立", "基金", side="min"),
    _rule("other", "久期|(?:存款|存单|票据|债券|投资)[^，]{0,4}(?:期限|存期)"),
)
_AMOUNTS = (
    _rule("lending_size", "日均"),
    _rule("investee_size", "净资产|资产净值|规模", side="min"),
    _rule("other", "投资|持有|存款"),
)
_RATINGS = (
    _rule("abs_rating", _ABS, unless="信用债"),
    _rule("cp_rating", "短期融资券", unless="信用债"),
    _rule("bond_rating", "债"),
    _rule("other", "."),
)
_BY_UNIT = {"percent": _PROPORTIONS, "times": _PROPORTIONS, "cny": _AMOUNTS, "rating": _RATINGS}
# Words about cash margin stand before the subject of a cash limit, and would read as futures.
_DEDUCTION = re.compile("扣除[^，]*保证金[^，]{0,2}后")


def name_metric(subject: str, unit: str, side: str | None, base: str | None) -> str | None:
    subject = _DEDUCTION.sub("", subject)
    for rule in _BY_UNIT.get(unit, _PERIODS):
        if (
            rule.side in (None, side)
            and rule.base in (None, base)
            and all(re.search(words, subject) for words in rule.needs)
            and not (rule.unless and re.search(rule.unless, subject))
        ):
            return rule.metric
    return None


# Words of a subject that say nothing about what is measured.
FILLER = re.compile(
    "^(?:其中|且|并且?|同时|但是?|即|则)|本?基金|投资|比例|合计|总计|其|的|市值|资产|占.*|[均都也亦为在应当须□]|(?:开放|封闭)(?:运作)?期[内间]?|公允价值|摊余成本|成本|保持|范围|持有|持仓|净值|加总|总|合约价值|余额|累计|原则上|最高|[以该]"
)
