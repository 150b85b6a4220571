"""Which of the periods in a sentence is the time for a named duty.

A sentence may hold two duties and one period: in 承担保密义务并保存15年 the years are for keeping, not for secrecy.
"""

from extractor.compare.funds.occasions import occasion
from extractor.model.agreement import Deadline

_REPORTS = ("monthly", "quarterly", "interim", "annual")
_EVENTS: dict[str, tuple[str, ...]] = {
    "reply_to_breach": ("breach_reply",),
    "correct_breach": ("breach_correction",),
    "build_portfolio": ("build_up",),
    "cure_passive_breach": ("passive_breach_cure",),
    "provide_counterparty_list": ("list_confirmation",),
    "provide_related_list": ("list_confirmation",),
    "provide_restricted_papers": ("restricted_notice",),
    "confirm_list": ("list_confirmation", "restricted_notice"),
    "deliver_contracts": ("contract_delivery",),
    "keep_contracts": ("keep_contracts",),
    "authorise_senders": ("authorisation_original",),
    "change_authorisation": ("authorisation_change", "authorisation_original"),
    "confirm_authorisation": ("authorisation_change",),
    "fund_instruction": ("overdraft_cover",),
    "send_instruction": ("instruction_cutoff",),
    "allow_time": ("instruction_lead_time",),
    "cover_shortfall": ("overdraft_cover",),
    "send_registrar_data": ("registrar_data",),
    "pay_net_receivable": ("net_receivable", "subscription_settlement", "net_settlement"),
    "pay_redemptions": ("net_payable", "redemption_settlement", "net_settlement"),
    "publish_nav": ("nav_publication",),
    **{f"prepare_{report}_report": (f"{report}_report",) for report in _REPORTS},
    **{f"review_{report}_report": (f"{report}_report_review",) for report in _REPORTS},
    "send_report": tuple(f"{report}_report_draft" for report in _REPORTS),
    "update_prospectus": ("prospectus_update", "prospectus_periodic_update"),
    "pay_distribution": ("dividend_payment",),
    "pay_fee": ("fee_payment",),
    "deliver_register": ("register_delivery",),
    "keep_register": ("keep_register",),
    "keep_records": ("keep_records",),
    "resolve_replacement": ("replacement_resolution",),
    "file_replacement": ("resolution_filing",),
    "announce_replacement": ("replacement_announcement",),
    "form_liquidation_team": ("liquidation_team",),
    "liquidate_assets": ("liquidation_period",),
    "report_liquidation": ("liquidation_announcement", "liquidation_result"),
}
_OWNED = {event for events in _EVENTS.values() for event in events}
_WHO_OWES = {"confirmation", "registrar", "custodian"}  # occasions that name a party, and no special case


def is_time_for(code: str, deadline: Deadline) -> bool:
    """Whether it is the duty's usual period. Those of special cases have their own rows among the facts."""
    if not _WHO_OWES.issuperset(occasion(deadline)):
        return False
    return deadline.event in _EVENTS[code] if code in _EVENTS else deadline.event is None


def is_time_for_another(code: str | None, deadline: Deadline) -> bool:
    """Whether it merely shares a sentence with a duty that has no period of its own."""
    return code is not None and code not in _EVENTS and deadline.event in _OWNED
