"""The procedures that recur across banks: named duties in the order in which one sets off the next."""

from dataclasses import dataclass
from functools import cached_property

from extractor.model.duties import Frequency


@dataclass(frozen=True)
class Procedure:
    occasion: tuple[str, str]  # what sets it off, in Chinese and English
    route: str  # duty codes; `>` leads to the next, and `>>` to a step of the other party
    frequency: Frequency | None = None  # where the occasion itself recurs
    local: bool = False  # its codes also serve other occasions, so steps are linked only within a chapter
    mutual: bool = False  # either party can start it against the other

    @cached_property
    def steps(self) -> list[str]:
        return self.route.split()[::2]

    def changes_hands(self, step: int) -> bool:
        return self.route.split()[2 * step - 1] == ">>"


def _report(chinese: str, english: str, kind: str, frequency: Frequency) -> Procedure:
    return Procedure((chinese, english), f"prepare_{kind}_report >> review_{kind}_report", frequency)


PROCEDURES = (
    Procedure(
        ("发送指令时", "An instruction is sent"),
        "send_instruction > confirm_instruction > check_instruction > execute_instruction",
        local=True,
    ),
    Procedure(
        ("指令有误或头寸不足时", "An instruction is faulty or unfunded"),
        "check_instruction > refuse_instruction > notify_instruction_problem",
        local=True,
    ),
    Procedure(("估值日", "A valuation day"), "calculate_nav >> review_nav >> publish_nav"),
    Procedure(("发现估值错误时", "A valuation error is found"), "correct_nav_error > report_nav_error", local=True),
    Procedure(
        ("发现违规时", "A breach is found"),
        "notify_breach >> reply_to_breach > correct_breach >> recheck_breach > report_breach",
        local=True,
        mutual=True,
    ),
    Procedure(("交易交收时", "Trades settle"), "fund_instruction > cover_shortfall > settle_trades", local=True),
    Procedure(("申购款交收时", "Subscriptions settle"), "send_registrar_data > pay_net_receivable >> check_receipt"),
    Procedure(("赎回款交收时", "Redemptions settle"), "send_registrar_data > pay_redemptions"),
    Procedure(("支付费用时", "Fees fall due"), "instruct_fee >> review_fee > pay_fee"),
    _report("每月结束后", "A month ends", "monthly", "monthly"),
    _report("每季度结束后", "A quarter ends", "quarterly", "quarterly"),
    _report("上半年结束后", "The half-year ends", "interim", "half_yearly"),
    _report("每年结束后", "The year ends", "annual", "yearly"),
    Procedure(
        ("编制报告或披露信息时", "A report or disclosure is prepared"),
        "prepare_report > send_report >> review_report > disclose_information",
        local=True,
    ),
    Procedure(
        ("分配收益时", "Income is distributed"),
        "draft_distribution >> review_distribution >> announce_distribution"
        " > instruct_distribution >> pay_distribution",
    ),
    Procedure(("授权发送指令时", "Senders are authorised"), "authorise_senders >> confirm_authorisation", local=True),
    Procedure(("变更授权时", "An authority changes"), "change_authorisation >> confirm_authorisation", local=True),
    Procedure(
        ("提供交易对手名单时", "A counterparty list is given"), "provide_counterparty_list >> confirm_list", local=True
    ),
    Procedure(("提供关联方名单时", "A related-party list is given"), "provide_related_list > confirm_list", local=True),
    Procedure(
        ("投资流通受限证券前", "Locked-up securities are to be bought"),
        "provide_restricted_papers >> confirm_list > supervise_restricted",
        local=True,
    ),
    Procedure(("签署重大合同后", "A major contract is signed"), "deliver_contracts > keep_contracts"),
    Procedure(("提交持有人名册时", "The register is delivered"), "deliver_register > keep_register"),
    Procedure(
        ("更换管理人或托管人时", "A party is replaced"),
        "nominate_successor > resolve_replacement > file_replacement > announce_replacement > hand_over"
        " > audit_on_replacement",
        local=True,
    ),
    Procedure(
        ("基金清算时", "The fund is liquidated"),
        "form_liquidation_team > liquidate_assets > report_liquidation > distribute_remainder",
    ),
)
