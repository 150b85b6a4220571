"""A value far outside what its kind takes is more likely misread or mistyped than meant."""

from collections.abc import Iterator
from decimal import Decimal

from extractor.model import describe
from extractor.model.agreement import Agreement, Deadline, Fee, Limit
from extractor.model.base import Evidence, Notice, Period

Range = tuple[float, float]

# Wide enough for every lawful value; whether a value is lawful is for `check` to say.
_SHARE: Range = (0, 100)
_GEARED: Range = (0, 300)
_BY_METRIC: dict[tuple[str, str], Range] = {
    ("leverage", "percent"): (100, 300),
    ("collateral", "percent"): (50, 200),
    ("cash_cover", "percent"): (50, 500),
    ("index_future_short", "percent"): _GEARED,
    ("bond_future_short", "percent"): _GEARED,
    ("futures_exposure", "percent"): _GEARED,
    ("derivative_exposure", "percent"): _GEARED,
    ("net_stock_exposure", "percent"): _GEARED,
    ("net_bond_exposure", "percent"): _GEARED,
    ("other", "percent"): (0, 200),
    ("issuer", "percent"): (0.5, 100),
    ("wam", "day"): (7, 400),
    ("wal", "day"): (7, 800),
    ("repo_term", "day"): (1, 400),
    ("repo_term", "year"): (0, 3),
    ("lending_term", "day"): (1, 200),
    ("investee_age", "year"): (0, 10),
}
_LIMIT_BY_UNIT: dict[str, Range] = {
    "percent": _SHARE,
    "times": (0.1, 10),
    "day": (1, 3700),
    "month": (1, 120),
    "year": (0, 50),
    "cny": (10**4, 10**12),
}
_FEES: dict[str, Range] = {
    "management": (0.05, 3),
    "custody": (0.005, 1),
    "sales_service": (0.005, 1.5),
    "index_licence": (0.001, 0.5),
    "other": (0.001, 3),
}
_CURES: dict[str, Range] = {"working_day": (1, 90), "trading_day": (1, 90), "day": (1, 100), "month": (0.5, 6)}
_PERIODS: dict[str, Range] = {
    "working_day": (0.5, 100),
    "trading_day": (0.5, 100),
    "day": (0.5, 400),
    "month": (0.5, 60),
    "year": (0.5, 50),
    "hour": (0.01, 96),
    "working_hour": (0.01, 48),
}
_DAYS_FROM_T: Range = (-30, 30)


def implausible_figures(agreement: Agreement) -> list[Notice]:
    """The records keep the value that the text gives. One figure gets one warning."""
    odd = [
        *(figure for limit in agreement.limits for figure in _of_limit(limit)),
        *(figure for fee in agreement.fees for figure in _of_fee(fee)),
        *(figure for deadline in agreement.deadlines for figure in _of_deadline(deadline)),
    ]
    return [
        Notice(
            code="implausible_figure",
            message=f"{evidence.citation}：{words} 远离此类条款的常见范围，可能是笔误或读取有误，请核对原文。",
            page=evidence.page,
            start=evidence.start,
        )
        for words, evidence in {(words, evidence.start): (words, evidence) for words, evidence in odd}.values()
    ]


def _outside(value: str | int | None, usual: Range) -> bool:
    return value is not None and not usual[0] <= float(value) <= usual[1]


def _of_limit(limit: Limit) -> Iterator[tuple[str, Evidence]]:
    if usual := _BY_METRIC.get((limit.metric, limit.unit), _LIMIT_BY_UNIT.get(limit.unit)):
        ends = [end for end in (limit.min, limit.max) if end and Decimal(end)]
        inverted = limit.min and limit.max and Decimal(limit.min) > Decimal(limit.max)
        if inverted or any(_outside(end, usual) for end in ends):
            yield f"{describe.limit_label(limit, 'zh')} {describe.bounds(limit, 'zh')}", limit.evidence
    if limit.cure and _is_odd_cure(limit.cure):
        yield describe.period(limit.cure, "zh"), limit.cure_evidence or limit.evidence


def _is_odd_cure(cure: Period) -> bool:
    return cure.unit not in _CURES or _outside(cure.value, _CURES[cure.unit])


def _of_fee(fee: Fee) -> Iterator[tuple[str, Evidence]]:
    rates = [(fee.rate, fee.evidence), (fee.ceiling, fee.evidence), *((t.rate, t.evidence) for t in fee.tiers)]
    for rate, evidence in rates:
        if rate and Decimal(rate) and _outside(rate, _FEES[fee.kind]):
            yield f"{describe.fee_label(fee, 'zh')} {rate}%", evidence


def _of_deadline(deadline: Deadline) -> Iterator[tuple[str, Evidence]]:
    if deadline.value and deadline.unit:
        if _outside(deadline.value, _PERIODS[deadline.unit]):
            yield describe.quantity(deadline.value, deadline.unit, "zh"), deadline.evidence
    elif _outside(deadline.offset, _DAYS_FROM_T):
        yield describe.deadline_value(deadline, "zh"), deadline.evidence
