"""Special kinds of fund that the rules treat apart. The name or the fund's own limits show them."""

import re
from decimal import Decimal
from typing import Literal

from extractor.model.agreement import Agreement, Limit
from extractor.model.base import FundKind, Phase

Trait = Literal[
    "reit", "guaranteed", "hedged", "commodity", "passive", "enhanced", "closed_end", "major_money", "holds_funds"
]  # fmt: skip
Kind = Literal[FundKind, Trait]

_IN_NAME: dict[Trait, str] = {
    "reit": "(?:基础设施|不动产)(?:封闭式)?(?:证券投资)?基金|封闭式(?:基础设施|商业不动产)",
    "guaranteed": "保本|避险策略",
    "hedged": "绝对收益|对冲|市场中性|多空",
    "commodity": "黄金(?!股|产业)|上海金|白银|期货",
    "enhanced": "增强",
    "closed_end": "封闭|保本|避险策略",
}
_HEDGES = re.compile("空头头寸|市场中性|多空")
# What a fund says of itself, where its name does not.
_SAYS_PASSIVE = re.compile("本基金(?:主要)?(?:采[用取]完全复制|(?:为|是|属于)一?只?(?:被动式?|完全复制的?)指数)")
_SAYS_HEDGED = re.compile("本基金(?:主要)?(?:采[用取]|运用)[^，。]{0,8}(?:市场中性|多空|绝对收益策略)")
# The caps of a 重要货币市场基金, which are tighter than those of other money funds.
_MAJOR_CAPS = {"issuer": 5, "issuer_debt": 5, "bank_qualified": 15, "illiquid": 5, "leverage": 110, "wam": 90}
_FUND_UNITS = ("fund_units", "foreign_funds", "target_etf")
_MAINLY = 60  # percent


def kinds_of(agreement: Agreement) -> set[Kind]:
    name, limits = agreement.fund.name or "", agreement.limits
    kinds: set[Kind] = {*agreement.fund.kinds, *(trait for trait, words in _IN_NAME.items() if re.search(words, name))}
    if kinds & {"equity", "mixed", "bond", "index", "qdii"}:
        kinds.discard("reit")  # it buys the securities of that industry
    if "qdii" in kinds:
        kinds.discard("money_market")  # the rules for money funds are about the market at home
    if "index" not in kinds:
        kinds.discard("enhanced")
    elif "enhanced" not in kinds or kinds & {"etf", "feeder"}:
        kinds.add("passive")
    if "reit" in kinds:
        kinds.add("closed_end")
    if "增强" not in name and _SAYS_PASSIVE.search(agreement.text):
        kinds.add("passive")
    if _SAYS_HEDGED.search(agreement.text) or any(_HEDGES.search(limit.evidence.quote) for limit in limits):
        kinds.add("hedged")
    if any(limit.metric in _FUND_UNITS and _percent_floor(limit) >= _MAINLY for limit in limits):
        kinds.add("holds_funds")
    if "money_market" in kinds and _may_be_major(agreement):
        kinds.add("major_money")
    return kinds


def usual_phase(agreement: Agreement, kinds: set[Kind]) -> Phase | None:
    """The period of a limit that names none; None for a fund that has both."""
    if "periodic_open" in kinds:
        return None
    if "closed_end" in kinds:
        return "closed"
    return None if any(limit.phase for limit in agreement.limits) else "open"


def _percent_floor(limit: Limit) -> Decimal:
    return Decimal(limit.min if limit.min and limit.unit == "percent" else 0)


def _may_be_major(agreement: Agreement) -> bool:
    """The regulator lists these funds. One whose caps are all the ordinary ones is not written as such."""
    tight = [
        Decimal(limit.max) <= _MAJOR_CAPS[limit.metric]
        for limit in agreement.limits
        if limit.metric in _MAJOR_CAPS and limit.max and not any("%" in words for words in limit.conditions)
    ]
    return not tight or any(tight) or "重要货币市场基金" in agreement.text
