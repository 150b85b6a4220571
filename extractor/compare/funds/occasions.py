"""What tells apart deadlines of one event: the cut-off for a new issue is not the cut-off for any payment."""

from extractor.language.numerals import shortest
from extractor.language.patterns import Vocabulary
from extractor.model.agreement import Deadline
from extractor.model.names import names

OCCASIONS = names("""
new_issue 新股新债缴款 new issues
gross_settlement 非担保交收 gross settlement
pre_settlement 预交收 pre-settlement
collateral 担保物与欠库 collateral
futures 期货出入金 futures margin
broker_transfer 银证转账 transfers to a broker
hk_connect 港股通 Hong Kong Connect
interbank 银行间业务 interbank trades
deposit 存款 deposits
fund_units 基金申购 buying funds
redemption 赎回款 redemptions
distribution 分红款 distributions
day_before 提前送达 sent ahead
whole_day 按日约定 by the day
abs 资产支持证券 ABS
commercial_paper 短期融资券 commercial paper
large_redemption 巨额赎回 large redemptions
medium_term_note 中期票据 medium-term notes
related_parties 关联方名单 related parties
confirmation 托管人确认 custodian's acknowledgement
registrar 登记机构 registrar
custodian 托管人 custodian
""")
_BUSINESS = Vocabulary(
    {
        "new_issue": "新股|新债|网下(?:申购|发行|配售)",
        "gross_settlement": "非担保|RTGS|逐笔全额",
        "pre_settlement": "预交收",
        "collateral": "担保物|质押券|补足相关证券",
        "futures": "期货|出入金",
        "broker_transfer": "银证转账|证券资金账户",
        "hk_connect": "港股通",
        "interbank": "银行间",
        "deposit": "定期存款|存款投资|投资存款",
        "fund_units": "(?:申购|认购)(?:其他|场外|开放式)*基金",
        "redemption": "净应付|赎回[款资]",
        "distribution": "分红|红利",
    }
)
_SECURITY = Vocabulary({"abs": "资产支持证券", "commercial_paper": "短期融资券"})
_BY_EVENT: dict[str | None, Vocabulary[str]] = {
    "instruction_cutoff": _BUSINESS,
    "instruction_lead_time": _BUSINESS,
    "overdraft_cover": _BUSINESS,
    "downgrade_sale": _SECURITY,
    "passive_breach_cure": Vocabulary({"large_redemption": "巨额赎回[^，]*正回购", "medium_term_note": "中期票据"}),
    "list_confirmation": Vocabulary({"related_parties": "关联", "deposit": "存款银行"}),
}
_ACKNOWLEDGED = ("list_confirmation", "restricted_notice", "authorisation_change")


def occasion(deadline: Deadline) -> list[str]:
    """Codes of OCCASIONS; none for the general case."""
    vocabulary = _BY_EVENT.get(deadline.event)
    marks = [vocabulary.first(deadline.evidence.quote)] if vocabulary else []
    if deadline.event in ("instruction_cutoff", "registrar_data") and deadline.kind == "in_advance":
        marks.append("day_before")
    elif vocabulary is _BUSINESS and not (deadline.time or deadline.value):
        marks.append("whole_day")
    elif deadline.event in _ACKNOWLEDGED and deadline.party == ["custodian"]:
        marks.append("confirmation")
    elif deadline.event in ("breach_reply", "breach_correction") and deadline.party == ["custodian"]:
        marks.append("custodian")
    elif deadline.event == "keep_register" and deadline.party == ["registrar"]:
        marks.append("registrar")
    return [mark for mark in marks if mark]


def period_key(deadline: Deadline) -> str:
    """Equal for every wording of one period or time."""
    if deadline.value:
        return f"{shortest(deadline.value)} {deadline.unit}"
    return f"T{deadline.offset or 0:+d} {deadline.time or ''}".strip()
