"""Vocabulary: stable names for the deadlines that recur across funds."""

import re

from extractor.facts.limits.cures import PASSIVE_BREACH
from extractor.model.base import Role, Topic
from extractor.model.duties import DeadlineKind

_REPORT = re.compile(
    "(?P<interim>中期报告|半年度?报告?|上半年|半年终了)|(?P<annual>年度报告|年报|每年结束|会计年度(?:结束|终了))"
    "|(?P<quarterly>季度报告|季报|季度(?:结束|终了))|(?P<monthly>月度报[表告]|月报|每月(?:结束|终了))"
)
_KEPT = {
    "keep_liquidation": "清算账册|清算[^，]*文件",
    "keep_register": "名册|销户",
    "keep_records": "凭证|账册|档案",
    "keep_contracts": "合同",
}
# event, the chapters it occurs in (none for any), and words of the deadline's clause. The first that matches wins.
_EVENTS: tuple[tuple[str, tuple[Topic, ...], str], ...] = (
    ("downgrade_sale", (), "评级报告"),
    ("build_up", (), "(?:生效|建仓).*(?:比例|组合).*符合|建仓期"),
    ("ad_hoc_report", (), "临时报告"),
    ("prospectus_periodic_update", (), "招募说明书.*每.*更新.*公告"),
    ("prospectus_update", (), "更新.{0,4}(?:招募说明书|产品资料概要)"),
    (
        "fee_payment",
        ("fees",),
        "(?:次|下个?|下一个?|每)(?:月|季).*(?:支付|支取|划出|划付|扣划|扣收|划款)|月初|按[月季]支付",
    ),
    ("resolution_filing", ("replacement",), "备案"),
    ("replacement_resolution", ("replacement",), "形成决议|选任"),
    ("replacement_announcement", ("replacement",), "公告"),
    ("liquidation_team", ("termination",), "成立.*清算小?组"),
    ("liquidation_period", ("termination",), "清算的?期限"),
    ("liquidation_announcement", ("termination",), "公告"),
    ("register_delivery", ("register",), "提交|提供|送交"),
    ("dividend_payment", ("distribution",), "红利发放|派发|分红.*划"),
    ("nav_publication", ("valuation", "disclosure"), "净值.*(?:公告|披露)"),
    ("authorisation_original", ("instructions",), "(?:正本|原件).*[送寄]"),
    ("authorisation_change", ("instructions",), "授权.*(?:通知|提前)"),
    ("contract_delivery", ("safekeeping", "records"), "正本|原件"),
    ("breach_reply", ("supervision", "custodian_review"), "核对|发出回函"),
    ("breach_correction", (), "纠正|改正"),
    ("list_confirmation", ("supervision",), "名单|交易对手"),
    ("restricted_disclosure", ("supervision",), "非公开发行.*披露"),
    ("restricted_notice", ("supervision",), "流通受限|上述(?:资料|信息)"),
    ("ipo_instruction", ("instructions", "settlement"), "新股|网下"),
    ("overdraft_cover", (), "补足|备足|足够的资金|透支|超买"),
    ("registrar_data", ("settlement",), "(?:前一个?开放日|申购.*赎回).*(?:数据|通知)"),
    ("net_receivable", ("settlement",), "净应收"),
    ("instruction_lead_time", ("instructions", "settlement"), "指令.*(?:小时|提前)|小时.*(?:指令|复核)"),
    ("instruction_cutoff", ("instructions", "settlement"), "(?:发送|出具|提交|下达).*指令|指令.*(?:发送|传真|送达)"),
    ("net_payable", ("settlement",), "净应付"),
    ("net_settlement", ("settlement",), "申购款?[、和及与]赎回[^，]*交收|净额.*交收"),
    ("redemption_settlement", ("settlement",), "赎回[款资]"),
    ("subscription_settlement", ("settlement",), "申购[款资]"),
)


def name_event(kind: DeadlineKind, topic: Topic, party: list[Role], near: str, sentence: str, wider: str) -> str | None:
    """`near` is the deadline's clause, `sentence` its statement up to there, `wider` its paragraph up to there."""
    if kind == "keep":
        by_topic = "keep_register" if topic == "register" else "keep_records"
        return next((e for words in (sentence, wider) for e, p in _KEPT.items() if re.search(p, words)), by_topic)
    if topic == "supervision" and "调整" in near and PASSIVE_BREACH.search(sentence) and "评级" not in near:
        return "passive_breach_cure"
    if topic in ("valuation", "disclosure") and (
        report := _report_event(party, near, wider if "复核" in near else sentence)
    ):
        return report
    for words in (near, sentence):
        for event, topics, pattern in _EVENTS:
            if (not topics or topic in topics) and re.search(pattern, words):
                return event
    return None


def _report_event(party: list[Role], near: str, sentence: str) -> str | None:
    if "托管人报告" in near:
        return "custodian_report"
    named = [found.lastgroup for found in _REPORT.finditer(near)][:1] or [
        f.lastgroup for f in _REPORT.finditer(sentence)
    ][-1:]
    if not named:
        return None
    if party == ["custodian"] or ("复核" in near and "编制" not in near and "manager" not in party):
        return f"{named[0]}_report_review"
    # The regulation's period runs from the end of the reporting period to publication; others are steps on the way.
    from_period_end = re.search("结束|终了|终止|届满", near) and not re.search("提供|提交|发送|送交", near)
    return f"{named[0]}_report" if from_period_end or "公告" in near else f"{named[0]}_report_draft"
