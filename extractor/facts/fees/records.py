"""Fees: one record for each kind and share class, with base and payment term."""

from decimal import Decimal

from extractor.facts.fees.names import classes_in, kinds_in
from extractor.facts.fees.rates import Rate, find_rates_and_ceilings
from extractor.facts.passages import is_restatement, statements_on
from extractor.facts.unparsed import Explained
from extractor.language.patterns import Vocabulary, pattern
from extractor.model.agreement import Component, Deadline, Fee, FeeKind, Tier
from extractor.model.base import Notice, Period
from extractor.outline.document import Document, Statement

_LEFT_TO_CONTRACT = pattern("(?:按照?|依照|依据|根据|见|参照|遵照|以)[^，。]{0,12}基金合同")
_NOT_A_DEFERRAL = pattern("复核|违反|列入|不得|调整")
_DEFINES_THE_BASE = pattern(r"E\w?[为：是=＝]")
_PAYS = pattern("支付|支取|划出|扣划|划付(?!指令)|扣收")
_FREE_PART = pattern("(?<![^，。；\n])(?P<part>[^，。；\n]{4,60})部分，?不(?:收取|计提)(?P<fees>[^，。；]{2,16})")
_IN_NAMED_MONTHS = pattern("每年[^，。]{0,20}月")
_LESS = "(?:扣[除减]|减去|剔除|不含|不包[含括]|除(?=[^，。]*外)|净值[-－])"
_BASES = Vocabulary(
    {
        "nav_less_target_etf": f"{_LESS}[^，。]*(?:目标ETF|目标基金)",
        "nav_less_own_funds": f"{_LESS}[^，。]*(?:管理|托管)[人行][^，。]*(?:管理|托管)的[^，。]*基金",
        "class_nav": "(?:[A-Z]|该)[类级][^，。按]*(?:净值|净资产)",
        "nav": "资产净值|净资产",
    }
)


def read_fees(document: Document, deadlines: list[Deadline], explained: Explained, notices: list[Notice]) -> list[Fee]:
    groups: dict[tuple[FeeKind, str | None], list[Rate]] = {}
    for rate in find_rates_and_ceilings(document):
        if not (rate.is_ceiling and rate.component):
            groups.setdefault((rate.kind, rate.share_class), []).append(rate)
    fees = []
    for (kind, share_class), rates in groups.items():
        by_class = {Decimal(r.rate) for (k, c), own in groups.items() if k == kind and c for r in own}
        # A rate that is repeated without its class is not a fee of all classes.
        if share_class:
            common = [rate for rate in groups.get((kind, None), []) if rate.is_ceiling]
            fees.append(_fee(document, rates + common, notices))
        elif not (by_class and {Decimal(rate.rate) for rate in rates if not rate.is_ceiling} <= by_class):
            fees.append(_fee(document, rates, notices))
    for (kind, share_class), rates in groups.items():
        _explain(rates, [fee for fee in fees if fee.kind == kind and share_class in (None, fee.share_class)], explained)
    for fee in fees:
        _add_payment(document, fee, deadlines)
    return fees


def _explain(rates: list[Rate], fees: list[Fee], explained: Explained) -> None:
    """Only what a record holds: a rate that lost to another, or a condition that was dropped, stays unparsed."""
    tiers = [tier for fee in fees for tier in fee.tiers]
    stated = [value for fee in fees for value in (fee.rate, fee.ceiling, *(part.rate for part in fee.components))]
    held = {Decimal(value) for value in (*stated, *(tier.rate for tier in tiers)) if value}
    conditions = {tier.condition for tier in tiers}
    for rate in rates:
        if Decimal(rate.rate) in held:
            explained.add(*rate.span)
        if conditions and rate.condition and rate.condition in conditions:
            explained.add_quoted(rate.statement.text, rate.statement.start, rate.condition)


def _fee(document: Document, found: list[Rate], notices: list[Notice]) -> Fee:
    summary = [rate for rate in found if is_restatement(rate.statement)]
    body = [rate for rate in found if not is_restatement(rate.statement)] or summary
    rates = [rate for rate in body if not rate.is_ceiling]
    ceiling = next((rate for rate in body if rate.is_ceiling), None)
    if rates:
        fee = _rated(document, rates, notices)
    else:
        first = body[0]
        evidence = document.cite(first.statement)
        fee = Fee(kind=first.kind, share_class=first.share_class, status="capped", rate=None, evidence=evidence)
        fee.base = _base(document, body)
    fee.ceiling = ceiling.rate if ceiling and fee.status != "waived" else None
    _add_restatements(document, fee, body, summary if body is not summary else [], notices)
    return fee


def _add_restatements(
    document: Document, fee: Fee, body: list[Rate], summary: list[Rate], notices: list[Notice]
) -> None:
    stated = {(Decimal(rate.rate), rate.is_ceiling) for rate in body}
    again = [rate for rate in summary if (Decimal(rate.rate), rate.is_ceiling) in stated]
    fee.restated_at = [document.cite(rate.statement) for rate in again[:1]]
    if differing := [rate for rate in summary if (Decimal(rate.rate), rate.is_ceiling) not in stated]:
        notices.append(_conflict(fee, [body[0], *differing]))


def _conflict(fee: Fee, rates: list[Rate]) -> Notice:
    figures = "、".join(dict.fromkeys(f"{rate.rate}%" for rate in rates))
    message = f"{fee.evidence.citation}：同一费用出现不同费率（{figures}），取首次出现的，请核对。"
    return Notice(code="fee_conflict", message=message, page=fee.evidence.page)


def _rated(document: Document, rates: list[Rate], notices: list[Notice]) -> Fee:
    whole = [rate for rate in rates if rate.component is None]
    stated = [rate for rate in whole if rate.source != "formula"] or whole
    first = (stated or rates)[0]
    fee = Fee(
        kind=first.kind,
        share_class=first.share_class,
        status="stated",
        rate=first.rate,
        evidence=document.cite(first.statement),
    )
    parts = {rate.component: rate for rate in reversed(rates) if rate.component and rate.source != "table"}
    fee.components = [
        Component(name=name, rate=rate.rate, evidence=document.cite(rate.statement))
        for name, rate in sorted(parts.items(), key=lambda item: item[1].span)
    ]
    differing = len({Decimal(rate.rate) for rate in stated}) > 1
    if (differing and any(rate.condition for rate in stated)) or (not stated and len(parts) > 1):
        fee.status, fee.rate, fee.tiers = "tiered", None, _tiers(document, stated)
    elif differing:
        notices.append(_conflict(fee, stated))
    if fee.rate is not None and not Decimal(fee.rate):
        fee.status, fee.rate = "waived", "0"
    else:
        fee.base = _base(document, rates)
    return fee


def _tiers(document: Document, rates: list[Rate]) -> list[Tier]:
    """The prose's tiers, and a table's where the prose does not give that rate."""
    prose = [rate for rate in rates if rate.source == "prose" and rate.condition]
    told = {Decimal(rate.rate) for rate in prose}
    tiers = prose + [rate for rate in rates if Decimal(rate.rate) not in told]
    return [Tier(rate=r.rate, condition=r.condition or "其他情形", evidence=document.cite(r.statement)) for r in tiers]


def _base(document: Document, rates: list[Rate]) -> str | None:
    own = "。".join(rate.statement.text for rate in rates)
    section = rates[0].statement.section
    following = document.statements_between(rates[0].statement.start, section.end)
    defined = next((statement.text for statement in following if _DEFINES_THE_BASE.match(statement.text)), "")
    introduced = document.text[section.start : rates[0].statement.start] if rates[0].source == "table" else ""
    told = [s.text for s in following if kinds_in(s.text) == [rates[0].kind] and "计提" in s.text]
    base = next(filter(None, map(_BASES.first, (f"{introduced}。{own}。{defined}", *told))), None)
    return base if base and base.startswith("nav_less") else _base_less_free_part(document, rates[0]) or base


def _base_less_free_part(document: Document, rate: Rate) -> str | None:
    """投资于目标ETF的部分不收取管理费 narrows the base as a deduction does."""
    section = rate.statement.section
    for found in _FREE_PART.finditer(document.text, section.start, section.end):
        if rate.kind in kinds_in(found["fees"]) and (base := _BASES.first(f"扣除{found['part']}")):
            return base if base.startswith("nav_less") else None
    return None


def _add_payment(document: Document, fee: Fee, deadlines: list[Deadline]) -> None:
    if fee.status == "waived":
        return
    for deadline in deadlines:
        statement = document.statement_at(deadline.evidence.start)
        if not (statement and deadline.value and deadline.unit and _is_payment(deadline, statement)):
            continue
        kinds, classes = _paid_in(document, statement)
        # A sentence that names no fee, in a clause about none in particular, is the term of them all.
        if (fee.kind in kinds or (not kinds and fee.kind != "index_licence")) and (
            not classes or fee.share_class in (None, *classes)
        ):
            pays = _PAYS.search(deadline.action)
            if fee.payment is None or (pays and fee.payment_evidence == deadline.evidence):
                fee.payment, fee.payment_evidence = Period(value=deadline.value, unit=deadline.unit), deadline.evidence


def _is_payment(deadline: Deadline, statement: Statement) -> bool:
    if deadline.event or statement.topic != "fees":
        return deadline.event == "fee_payment"
    return bool(_IN_NAMED_MONTHS.search(statement.text) and _PAYS.search(statement.text))


def _paid_in(document: Document, statement: Statement) -> tuple[list[FeeKind], list[str]]:
    contexts = [statement.text, document.text[statement.block.start : statement.start]]
    contexts += [section.title or "" for section in reversed(document.lineage(statement.section))]
    contexts.append(
        document.text[statement.section.start : statement.start] if document.parent(statement.section) else ""
    )
    words = next((words for words in contexts if kinds_in(words)), "")
    return kinds_in(words), classes_in(words) if len(kinds_in(words)) == 1 and "不收取" not in words else []


def deferred_fees(document: Document, stated: set[FeeKind]) -> list[Fee]:
    """Those that an agreement leaves to the fund contract."""
    fees: dict[FeeKind, Fee] = {}
    for statement in statements_on(document, "fees"):
        if not _LEFT_TO_CONTRACT.search(statement.text) or _NOT_A_DEFERRAL.search(statement.text):
            continue
        kinds = kinds_in(statement.text) or kinds_in(statement.section.title or "")
        # Every fund pays these two, so "other fees" includes whichever is not stated.
        for kind in kinds or (["management", "custody"] if "费" in statement.text else []):
            if kind not in stated:
                fees.setdefault(
                    kind,
                    Fee(kind=kind, share_class=None, status="deferred", rate=None, evidence=document.cite(statement)),
                )
    return list(fees.values())
