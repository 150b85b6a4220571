"""One thing stated with two values."""

import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import combinations
from typing import TypeVar

from rapidfuzz import fuzz

from extractor.checks.defects import Defect
from extractor.facts.fees.rates import Rate, find_rates
from extractor.facts.limits.metrics import FILLER, ONE
from extractor.model import describe, terms
from extractor.model.agreement import Agreement, Deadline, Limit
from extractor.model.base import Evidence, Lang
from extractor.model.findings import Severity
from extractor.outline.document import Document

# Metrics that several different limits can share.
_BROAD = {
    "other",
    "ipo_bid",
    "residual_term",
    "cp_rating",
    "bond_rating",
    "collateral",
    "investee_age",
    "investee_size",
}
# Events that happen once, so that two periods for one cannot both be meant.
_SINGULAR = re.compile(
    r"(?:annual|interim|quarterly|monthly)_report(?:_review)?|build_up|liquidation_(?:team|period|announcement)|keep_\w+"
)
_ROUTINE = re.compile("日终|扣除|到期日|参与")
_SAME_SUBJECT = 70
_LANGS: tuple[Lang, Lang] = ("zh", "en")
_Fact = TypeVar("_Fact", Limit, Deadline)


def _two_values(
    labels: list[str], firsts: list[str], seconds: list[str], earlier: Evidence, here: Evidence, sure: bool
) -> Defect:
    severity: Severity = "error" if sure and not (earlier.ocr or here.ocr) else "warning"
    doubt = (
        ("", "")
        if severity == "error"
        else (
            "两处是否指同一事项或读取有误，无法确定。",
            " Whether both speak of the same thing, and were read rightly, is unknown.",
        )
    )
    return Defect(
        f"{labels[0]}有两个值：{earlier.citation} 为 {firsts[0]}，此处为 {seconds[0]}。{doubt[0]}",
        f"{labels[1]} has two values: {firsts[1]} at {earlier.citation} and {seconds[1]} here.{doubt[1]}",
        here,
        severity,
    )


def _stated_twice(
    first: _Fact, second: _Fact, label: Callable[[_Fact, Lang], str], value: Callable[[_Fact, Lang], str], sure: bool
) -> Defect:
    firsts, seconds = ([value(fact, lang) for lang in _LANGS] for fact in (first, second))
    return _two_values([label(first, lang) for lang in _LANGS], firsts, seconds, first.evidence, second.evidence, sure)


def fee_conflicts(agreement: Agreement, document: Document) -> Iterator[Defect]:
    tiered = {(fee.kind, fee.share_class) for fee in agreement.fees if fee.status == "tiered"}
    rates = [rate for rate in find_rates(document) if rate.component or (rate.kind, rate.share_class) not in tiered]
    rates = [rate for rate in rates if not (rate.component and (rate.condition or rate.source == "table"))]
    first: dict[tuple[object, ...], Rate] = {}
    in_words = {(rate.kind, Decimal(rate.rate)) for rate in rates if rate.source != "formula"}
    for rate in rates:
        stated = first.setdefault((rate.kind, rate.share_class, rate.component), rate)
        # A formula does not say which class it is for, so any class's rate will do.
        if Decimal(stated.rate) != Decimal(rate.rate) and not (
            rate.source == "formula" and not rate.component and (rate.kind, Decimal(rate.rate)) in in_words
        ):
            labels = [rate.component or terms.name(terms.FEES, rate.kind, lang) for lang in _LANGS]
            here = (
                [f"{rate.rate}%（计算公式）", f"{rate.rate}% in the formula"]
                if rate.source == "formula"
                else [f"{rate.rate}%"] * 2
            )
            yield _two_values(
                labels,
                [f"{stated.rate}%"] * 2,
                here,
                document.cite(stated.statement),
                document.cite(rate.statement),
                True,
            )


def limit_conflicts(agreement: Agreement, document: Document) -> Iterator[Defect]:
    groups: dict[tuple[object, ...], list[Limit]] = {}
    for limit in agreement.limits:
        conditions = tuple(words for words in limit.conditions if not _ROUTINE.search(words))
        single = limit.metric == "sme_bonds" and bool(re.search(ONE, limit.subject))
        if limit.metric not in _BROAD:
            groups.setdefault((limit.metric, limit.phase, limit.base, limit.unit, conditions, single), []).append(limit)
    for limits in groups.values():
        for first, second in combinations(limits[:20], 2):
            ends = ((first.min, second.min), (first.max, second.max))
            if first.evidence != second.evidence and any(a and b and _differ(a, b) for a, b in ends):
                sure = (
                    fuzz.partial_ratio(*(FILLER.sub("", limit.subject) for limit in (first, second))) >= _SAME_SUBJECT
                )
                sure = sure and ("银行间" in first.subject) == ("银行间" in second.subject)
                yield _stated_twice(first, second, describe.limit_label, describe.limit_value, sure)


def _differ(first: str, second: str) -> bool:
    return Decimal(first) != Decimal(second) if first[0].isdigit() else first != second


def deadline_conflicts(agreement: Agreement, document: Document) -> Iterator[Defect]:
    firsts: dict[tuple[object, ...], Deadline] = {}
    for due in agreement.deadlines:
        if due.event and due.value and _SINGULAR.fullmatch(due.event):
            first = firsts.setdefault((due.event, tuple(due.party)), due)
            if first.evidence != due.evidence and (first.unit != due.unit or _differ(first.value or "0", due.value)):
                # Two least periods of keeping can both be met, and 90 days may be meant as three months.
                sure = due.kind != "keep" and first.unit == due.unit
                yield _stated_twice(first, due, describe.deadline_label, describe.deadline_value, sure)
