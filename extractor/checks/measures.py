"""Whether a stated figure is looser than a rule's, across units and bases."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from extractor.checks.rules import Rule
from extractor.compare.reconcile.likeness import Subject
from extractor.language.quantities import RATING_ORDER
from extractor.model.base import Evidence, Phase

Verdict = Literal["meets", "breaks", "unit", "base"]  # the last two: it depends on the calendar, or on the base

# Units that convert exactly: their family, and their size in it.
_EXACT = {
    "percent": ("share", 1),
    "times": ("share", 100),
    "working_day": ("business", 1),
    "trading_day": ("business", 1),
    "month": ("months", 1),
    "year": ("months", 12),
}
_LARGER_BASE = {("total_assets", "nav"), ("total_assets", "non_cash_assets"), ("total_assets", "stock_assets")}


@dataclass(slots=True)
class Measure:
    """A figure of the agreement that a rule speaks of."""

    label: str
    text: str
    low: str | None
    high: str | None
    unit: str
    evidence: Evidence
    words: str = ""  # those that say what is measured
    base: str | None = None
    phase: Phase | None = None
    party_unknown: bool = False
    subject_unknown: bool = False
    subject: Subject | None = None  # of a limit
    is_ceiling: bool = False  # the most that a fee may be, and not its rate


def judge(rule: Rule, measure: Measure) -> Verdict:
    if rule.one_of:
        return "meets" if measure.high in [choice.removesuffix("市") for choice in rule.one_of] else "breaks"
    verdicts: list[Verdict] = []
    for bound, value, is_cap in ((rule.max, measure.high, True), (rule.min, measure.low, False)):
        if bound is not None and value is not None:
            larger, smaller = (
                ((value, measure.unit), (bound, rule.unit)) if is_cap else ((bound, rule.unit), (value, measure.unit))
            )
            verdicts.append(_with_base(_exceeds(larger, smaller), _exceeds(smaller, larger), rule, measure, is_cap))
    order: tuple[Verdict, ...] = ("breaks", "unit", "base")
    return next((verdict for verdict in order if verdict in verdicts), "meets")


def _with_base(looser: bool | None, stricter: bool | None, rule: Rule, measure: Measure, is_cap: bool) -> Verdict:
    if looser is None:
        return "unit"
    if rule.base is None or rule.base == measure.base:
        return "breaks" if looser else "meets"
    if measure.base is None:
        return "base" if looser else "meets"
    # The same share of a larger base is a looser cap and a stricter floor.
    larger, smaller = (measure.base, rule.base) in _LARGER_BASE, (rule.base, measure.base) in _LARGER_BASE
    if (larger if is_cap else smaller) and looser:
        return "breaks"
    if (smaller if is_cap else larger) and not looser:
        return "meets"
    return "meets" if stricter and not is_cap else "base"


def _exceeds(first: tuple[str, str], second: tuple[str, str]) -> bool | None:
    """None where it depends on the calendar, or the units cannot be compared."""
    (value, unit), (bound, bound_unit) = first, second
    if "rating" in (unit, bound_unit):
        return RATING_ORDER.index(value) > RATING_ORDER.index(bound) if {value, bound} <= set(RATING_ORDER) else None
    if "time" in (unit, bound_unit):
        return value > bound if unit == bound_unit else None
    (family, size), (bound_family, bound_size) = _EXACT.get(unit, (unit, 1)), _EXACT.get(bound_unit, (bound_unit, 1))
    if family == bound_family:
        return Decimal(value) * size > Decimal(bound) * bound_size
    days, bound_days = _in_days(Decimal(value), unit), _in_days(Decimal(bound), bound_unit)
    if days is None or bound_days is None:
        return None
    if days[1] <= bound_days[0]:
        return False
    return True if days[0] > bound_days[1] or (family == "business" and days[0] >= bound_days[1]) else None


def _in_days(value: Decimal, unit: str) -> tuple[Decimal, Decimal] | None:
    """The fewest and the most calendar days."""
    if unit in ("working_day", "trading_day"):
        return value, value * Decimal("1.4") + 2 if value else value
    spans = {"day": (1, 1), "month": (30, 31), "year": (365, 365)}
    if unit in spans:
        return value * spans[unit][0], value * spans[unit][1]
    return (value / 24, value / 8) if unit.endswith("hour") else None
