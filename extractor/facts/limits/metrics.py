"""Vocabulary: which metric a limit's words name. A new wording is one change here."""

from dataclasses import dataclass
from typing import Literal

from extractor.facts.limits.classes import whole_class
from extractor.facts.limits.holders import MANAGER_WIDE, without_holder_count
from extractor.facts.limits.holders import ONE as ONE
from extractor.language.patterns import Pattern, pattern

SINGLE = pattern(ONE)
_ABS = "资产支持证券|资产支持票据|资产证券化产品|ABS"
_DEPOSIT = "存款|存放|同业存单"
_AT_A_BANK = f"{_DEPOSIT}|{ONE}[^，]{{0,16}}银行"
_LONG, _SHORT, _TRADED = "买入|多头", "卖出|空头", "成交金额|成交额|交易[^，]*金额"
_NET = "轧差|买入[、和与及]卖出"
_INDEX_FUTURES = "股指期货|股票指数期货"
_LENDING = "出借|转融通"
_BELOW_AAA = "低于AAA|AAA级?以下"
_ONE_FUND = f"{ONE}只?(?:境外|被投资|子|公募)?(?:证券投资)?基金(?!管理|公司|托管|经理)"
_FLOAT = "流通股|上市公司[^，]*股票"
_RESTRICTED = "流通受限|非公开发行的?股票"
_SME = "中小企业私募债"
_FUNDS = "基金份额|证券投资基金|公募基金|其[他它]基金|公开募集的?基金|投资于基金"

Count = Literal["one", "all"]


@dataclass(frozen=True)
class _Rule:
    metric: str
    needs: tuple[Pattern, ...]  # each must occur in the subject
    unless: Pattern | None
    side: str | None  # "min" or "max", where the words alone are not enough
    base: str | None
    count: Count | None  # a cap on one holding and a cap on the total are never one metric
    wide: bool | None  # whether it counts all the manager's funds
    whole: bool  # the metric is an asset class, and a limit on a part of it is none on the class

    def fits(self, subject: str, side: str | None, base: str | None, count: Count, wide: bool) -> bool:
        return (
            self.side in (None, side)
            and self.base in (None, base)
            and self.count in (None, count)
            and self.wide in (None, wide)
            and all(words.search(subject) for words in self.needs)
            and not (self.unless and self.unless.search(subject))
            and (not self.whole or whole_class(subject) == self.metric)
        )


def _rule(
    metric: str,
    *needs: str,
    unless: str | None = None,
    side: str | None = None,
    base: str | None = None,
    count: Count | None = None,
    wide: bool | None = None,
    whole: bool = False,
) -> _Rule:
    return _Rule(
        metric, tuple(map(pattern, needs)), pattern(unless) if unless else None, side, base, count, wide, whole
    )


# The first that matches wins, so the specific stands before the general.
_PROPORTIONS = (
    _rule("cash_cover", "现金", base="margin"),
    _rule("ipo_bid", "申报", "金额|数量"),
    _rule("collateral", "担保物|质押品|担保品|(?:正|逆)回购[^，]*(?:现金|证券市值)", side="min"),
    _rule("five_day_liquid", "[5五]个?(?:交易|工作)日[以之]?内到期"),
    _rule("core_liquid", "现金", "国债(?!期货)", "中央银行票据|央行票据|政策性金融债", side="min"),
    _rule("cash", "(?<!非)现金(?!流)", unless="投资于[^，]*(?:股票|ETF)|(?<!政府|国家)债券|货币市场工具", side="min"),
    _rule("warrant_manager", "权证", unless="股票|债券", wide=True),
    _rule("warrant_manager", "同一权证", base="issue"),
    _rule("warrant_daily", "买入[^，]{0,3}权证", unless="期货"),
    _rule("margin_exposure", "融资买入"),
    _rule("futures_exposure", "期货", "有价证券"),
    _rule("net_bond_exposure", "国债期货", _NET, unless="股票市值"),
    _rule("net_stock_exposure", "期货", _NET, unless="商品期货"),
    _rule("other", _INDEX_FUTURES, "国债期货", "合计|之和"),
    _rule("other", "期货", "保证金(?:合计|总额)?$", unless="初始", side="max"),
    _rule("bond_future_turnover", "国债期货", _TRADED),
    _rule("bond_future_short", "国债期货", _SHORT),
    _rule("bond_future_long", "国债期货", _LONG),
    _rule("index_future_turnover", _INDEX_FUTURES, _TRADED),
    _rule("index_future_short", _INDEX_FUTURES, _SHORT),
    _rule("index_future_short", "期货", _SHORT, base="stock_value"),
    _rule("bond_future_short", "期货", _SHORT, base="bond_value"),
    _rule("index_future_long", _INDEX_FUTURES, _LONG),
    _rule("derivative_margin", "初始保证金"),
    _rule("option_premium", "权利金"),
    _rule("option_notional", "期权", "面值"),
    _rule("otc_counterparty", "交易对手", "市值计价|敞口"),
    _rule("derivative_exposure", "衍生品", "敞口"),
    _rule("other", "信用衍生品|信用保护"),
    _rule("gold_lending", "黄金", "出借|借出|租出"),
    _rule("lending_single", _LENDING, count="one"),
    _rule("lending_single", ".", base="holding"),
    _rule("lending", f"{_LENDING}|借出|已售出而未回购"),
    _rule("cash_borrowing", "借[入用]的?(?:现金|资金)|临时借[入款]", unless="回购"),
    _rule("sub_aaa_single", _BELOW_AAA, "主体", count="one"),
    _rule("sub_aaa_total", _BELOW_AAA, "主体"),
    _rule("manager_bank", "银行", _DEPOSIT, wide=True),
    _rule("sme_single", _SME, wide=False, count="one"),
    _rule(
        "issuer_debt",
        f"{ONE}家?(?:机构|公司|企业|发行人|主体)",
        "债券|融资券|融资工具|中期票据",
        unless="发行的证券|股票",
        wide=False,
        base="nav",
    ),
    _rule("abs_manager", _ABS, wide=True),
    _rule("abs_originator", "原始权益人"),
    _rule("abs_tranche", _ABS, base="issue"),
    _rule("abs_total", _ABS, unless="债|(?<!支持)票据|存[单款]|股票|评级|次级|劣后", count="all"),
    _rule("other", _ABS, unless="债券|股票"),
    _rule("manager_open_float", _FLOAT, "开放式基金", unless="投资组合"),
    _rule("manager_all_float", _FLOAT, "组合|流通", wide=True),
    _rule("manager_all_float", _FLOAT, "投资组合", base="issue"),
    _rule("manager_fund_single", _ONE_FUND, wide=True),
    _rule("manager_issuer", "证券|股票|票据|债券", wide=True),
    _rule("long_dated", "(?:10|十)个交易日以上", "逆回购|定期存款"),
    _rule("locked_funds", "封闭运作的?基金|封闭式基金|定期开放式?基金|流通受限的?基金", count="all"),
    _rule("illiquid", "流动性受限|非流动性资产|流动受限", count="all"),
    _rule("restricted_single", _RESTRICTED, unless="受限的?基金", count="one"),
    _rule("restricted_total", _RESTRICTED, count="all"),
    _rule("sme_bonds", _SME, count="all"),
    _rule("floater", "浮动利率|浮息", count="all"),
    _rule("bank_other", _AT_A_BANK, "(?:不具[有备]|没有|无|未取得|非)[^，]{0,10}托管"),
    _rule("bank_qualified", _AT_A_BANK, "托管[^，]{0,3}资[格质]"),
    _rule("bank_single", _DEPOSIT, f"{ONE}家?(?:商业|存款)?银行"),
    _rule("fixed_deposit", "定期存款|固定期限[^，]{0,4}存款", unless="债券|存单|回购", count="all"),
    _rule("repo_balance", "回购", "余额|融入|资金|正回购$", count="all"),
    _rule("leverage", "总资产|资产总值|杠杆", unless="投资于|持有|占", side="max"),
    _rule("leverage", "(?:总资产|资产总值)(?:占|与|/)(?:本?基金|其)?(?:净资产|资产净值)"),
    _rule("non_mou_single", "备忘录", "任一|单一"),
    _rule("non_mou_total", "备忘录"),
    _rule("target_etf", "目标ETF|目标基金"),
    _rule("fund_single", _ONE_FUND),
    _rule(
        "issuer",
        f"{ONE}[^，]{{0,4}}(?:公司|机构|发行人|企业|主体)|{ONE}(?:股票|证券)",
        "证券|股票",
        unless="存款",
        base="nav",
    ),
    _rule("issuer", f"{ONE}(?:发行人|发行主体)的?(?:集中度|持仓|市值|比例)*$", base="nav"),
    _rule("theme", "成[份分](?:股|券|债|国债)|标的指数", unless="非(?:标的指数)?成[份分]", count="all"),
    _rule("hk_connect", "港股", side="max", unless="股票(?:、|和|及|与)[^，]*港股", count="all"),
    _rule("hk_connect", "港股通", base="stock_assets", count="all"),
    _rule("theme", ".", side="min", base="non_cash_assets"),
    _rule("theme", "主题|行业|产业|相关|界定|定义", side="min", base="stock_assets"),
    _rule(
        "equity_assets",
        "权益类|股票[^，]*(?:股票型|混合型)[^，]{0,6}基金|股票型(?:证券投资)?基金",
        unless="权证|股票(?:[、及和]存托凭证)?等权益类|非权益类|权益类资产[以之]外",
        count="all",
    ),
    _rule("money_funds", "货币(?:市场)?型?基金", unless="除货币|基金[以之]外", count="all"),
    _rule("foreign_funds", "境外基金", count="all"),
    _rule("fund_units", _FUNDS, whole=True),
    _rule("stock", "股票|A股", whole=True),
    _rule("warrant_total", "权证", unless="股票|债券|现金", count="all"),
    _rule("bond", "债券|固定收益", whole=True),
)
_PERIODS = (
    _rule("lending_term", _LENDING, unless="黄金"),
    _rule("wal", "平均剩余存续期"),
    _rule("wam", "平均剩余期限"),
    _rule("residual_term", "剩余期限|剩余存续期"),
    _rule("repo_term", "回购"),
    _rule("investee_age", "运作|成立", "基金", side="min"),
    _rule("other", "久期|(?:存款|存单|票据|债券|投资|出借|租赁)[^，]{0,4}(?:期限|存期)"),
)
_AMOUNTS = (
    _rule("lending_size", "日均"),
    _rule("investee_size", "净资产|资产净值|规模", unless="银行|对手|发行", side="min"),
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
_DEDUCTION = pattern("扣除[^，]*保证金[^，]{0,2}后")
# The cap on one of the holdings whose total was just capped: …，其中单一机构不超过2%.
SINGLE_OF = {
    "sub_aaa_total": "sub_aaa_single",
    "non_mou_total": "non_mou_single",
    "restricted_total": "restricted_single",
    "sme_bonds": "sme_single",
    "lending": "lending_single",
}


def name_metric(subject: str, unit: str, side: str | None, base: str | None) -> str | None:
    subject = without_holder_count(_DEDUCTION.sub("", subject))
    count: Count = "one" if SINGLE.search(subject) else "all"
    wide = bool(MANAGER_WIDE.search(subject))
    fitting = (rule.metric for rule in _BY_UNIT.get(unit, _PERIODS) if rule.fits(subject, side, base, count, wide))
    return next(fitting, None)


# Words of a subject that say nothing about what is measured.
FILLER = pattern(
    "^(?:其中|且|并且?|同时|但是?|即|则)|本?基金|投资|比例|合计|总计|其|的|市值|资产|占.*|[均都也亦为在应当须□]"
    "|(?:开放|封闭)(?:运作)?期(?:[内间]|(?:届满|结束)后)?|公允价值|摊余成本|成本|保持|范围|持有|持仓|净值|加总|总|合约价值|余额|累计|原则上|最高|[以该]"
)
