"""Vocabulary: stable names for the deadlines that recur across funds."""

from dataclasses import dataclass

from extractor.facts.limits.cures import PASSIVE_BREACH
from extractor.language.patterns import pattern
from extractor.model.base import Role, Topic
from extractor.model.duties import DeadlineKind


@dataclass(frozen=True, slots=True)
class Context:
    """A deadline and the words around it, from the nearest outwards."""

    kind: DeadlineKind
    topic: Topic
    party: list[Role]
    trigger: str
    act: str
    sentence: str  # up to the end of the act
    paragraph: str  # likewise
    rest: str  # of the sentence


_REPORT = pattern(
    "(?P<interim>中期报告|半年度?报告?|上半年|半年终了)|(?P<annual>年度报告|年报|每年结束|会计年度(?:结束|终了))"
    "|(?P<quarterly>季度报告|季报|季度(?:结束|终了))|(?P<monthly>月度报[表告]|月报|每月(?:结束|终了))"
)
_PERIOD_END = pattern("结束|终了|终止|届满")
_PUBLISHES = pattern("(?<!提示性)公告|披露|登载|公布")
_HANDS_OVER = pattern("提供|提交|发送|送交|交给?(?:基金)?托管人|传真|送(?:基金)?托管人")
_KEPT = (
    ("keep_liquidation", pattern("清算账册|清算[^，]*文件")),
    ("keep_records", pattern("凭证|账册|档案|报表")),
    ("keep_register", pattern("名册|销户")),
    ("keep_contracts", pattern("(?<!基金)合同")),
)
_PROSPECTUS = "(?:招募说明书|产品资料概要)"
_INVESTING: tuple[Topic, ...] = ("supervision", "investment")
_REPORTING: tuple[Topic, ...] = ("valuation", "disclosure", "accounting", "parties")
_PAYING: tuple[Topic, ...] = ("instructions", "settlement")
# event, the chapters it occurs in (none for any), and its words. The first that matches wins.
_WORDS: tuple[tuple[str, tuple[Topic, ...], str], ...] = (
    ("downgrade_sale", (), "评级报告"),
    ("build_up", (), "(?:生效|建仓).*(?:比例|组合).*符合|建仓期"),
    ("ad_hoc_report", (), "临时报告"),
    ("prospectus_update", (), f"重大变[更化].*更新.{{0,4}}{_PROSPECTUS}|{_PROSPECTUS}.*重大变[更化].*更新"),
    ("prospectus_periodic_update", (), f"^(?=.*{_PROSPECTUS})(?=.*更新).*(?:每|届满|定期)"),
    (
        "fee_payment",
        ("fees",),
        "(?:次|下个?|下一个?|每)(?:月|季).*(?:支付|支取|划出|划付|扣划|扣收|划款)|月初|按[月季]支付",
    ),
    ("resolution_filing", ("replacement",), "备案"),
    ("resolution_filing", ("meetings",), "决议.*备案|备案.*决议"),
    ("replacement_resolution", ("replacement",), "形成决议|选任"),
    ("replacement_announcement", ("replacement",), "公告"),
    ("liquidation_team", ("termination",), "成立.*清算小?组"),
    ("liquidation_period", ("termination",), "清算的?期限"),
    ("liquidation_result", ("termination",), "^(?!.*清算报告).*(?:(?:清算结果|终止).*公告|公告.*清算结果)"),
    ("liquidation_announcement", ("termination",), "清算.*公告|公告.*清算"),
    ("register_delivery", ("register",), "提交|提供|送交"),
    ("dividend_payment", ("distribution",), "红利发放|派发|分红.*划"),
    ("nav_publication", ("valuation", "disclosure"), "净值.*(?:公告|披露)|披露.*净值"),
    ("authorisation_original", ("instructions",), "(?:正本|原件).*[送寄]|[送寄].*(?:正本|原件)"),
    ("authorisation_change", ("instructions",), "授权.*(?:通知|提前)"),
    ("contract_delivery", ("safekeeping", "records"), "正本|原件"),
    ("breach_reply", ("supervision", "custodian_review"), "核对|发出回函"),
    ("breach_correction", (), "纠正|改正"),
    ("list_confirmation", ("supervision",), "名单|交易对手"),
    ("restricted_disclosure", ("supervision", "disclosure"), "非公开发行.*披露"),
    ("restricted_notice", ("supervision",), "流通受限|上述(?:资料|信息)"),
    ("ipo_instruction", _PAYING, "新股|网下"),
    ("overdraft_cover", (), "补足|备足|足够的资金|透支|超买"),
    ("registrar_data", ("settlement",), "(?:前一个?开放日|申购.*赎回).*(?:数据|通知)"),
    ("net_receivable", ("settlement",), "净应收"),
    ("instruction_lead_time", _PAYING, "指令.*(?:小时|提前)|小时.*(?:指令|复核)"),
    ("instruction_cutoff", _PAYING, "(?:发送|出具|提交|下达).*指令|指令.*(?:发送|传真|送达)"),
    ("net_payable", ("settlement",), "净应付"),
    ("net_settlement", ("settlement",), "申购款?[、和及与]赎回[^，]*交收|净额.*交收"),
    ("redemption_settlement", ("settlement",), "赎回[款资]"),
    ("subscription_settlement", ("settlement",), "申购[款资]"),
)
_EVENTS = tuple((event, topics, pattern(words)) for event, topics, words in _WORDS)


def name_event(due: Context) -> str | None:
    if due.kind == "keep":
        kept = (event for words in (due.sentence, due.paragraph) for event, things in _KEPT if things.search(words))
        return next(kept, "keep_register" if due.topic == "register" else "keep_records")
    cures = "调整" in due.act and "评级" not in due.act and PASSIVE_BREACH.search(due.sentence)
    if due.topic in _INVESTING and cures:
        return "passive_breach_cure"
    if due.topic in _REPORTING and "招募说明书" not in due.act and (report := _report_event(due)):
        return report
    for words in (due.act, due.sentence):
        for event, topics, wording in _EVENTS:
            if (not topics or due.topic in topics) and wording.search(words):
                return event
    return None


def _report_event(due: Context) -> str | None:
    if "托管人报告" in due.act:
        return "custodian_report"
    earlier = _REPORT.finditer(due.paragraph if "复核" in due.act else due.sentence)
    found = _REPORT.search(due.trigger) or _REPORT.search(due.act) or next(reversed(list(earlier)), None)
    if not found:
        return None
    if due.party == ["custodian"] or ("复核" in due.act and "编制" not in due.act and "manager" not in due.party):
        return f"{found.lastgroup}_report_review"
    # The regulation's period runs from the end of the reporting period to publication; others are steps on the way.
    if _HANDS_OVER.search(due.act):
        final = False
    elif _PUBLISHES.search(due.act):
        final = True
    else:
        final = bool(_PERIOD_END.search(due.trigger)) and not _HANDS_OVER.search(due.rest)
    return f"{found.lastgroup}_report" if final else f"{found.lastgroup}_report_draft"
