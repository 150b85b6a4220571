"""An agreement as flat rows, the same for CSV and Excel."""

from collections.abc import Iterator, Sequence

from extractor.model import describe
from extractor.model.agreement import Agreement
from extractor.model.base import Evidence, Period
from extractor.model.findings import Finding
from extractor.model.positions import POINT_NAMES
from extractor.model.terms import name

Value = str | int | bool | None
Row = dict[str, Value]

_WHERE = ("citation", "page", "ocr", "quote")
COLUMNS = {
    "limits": (
        "metric",
        "subject",
        "min",
        "max",
        "min_rating",
        "unit",
        "base",
        "phase",
        "scope",
        "cure_value",
        "cure_unit",
        "conditions",
        "exemptions",
        *_WHERE,
    ),
    "fees": (
        "kind",
        "share_class",
        "status",
        "rate",
        "tier_condition",
        "base",
        "payment_value",
        "payment_unit",
        *_WHERE,
        "ceiling",
    ),
    "deadlines": ("event", "kind", "party", "value", "unit", "time", "offset", "trigger", "action", *_WHERE),
    "disputes": (
        "method",
        "institution",
        "institution_code",
        "seat",
        "court",
        "final",
        "costs",
        "governing_law",
        *_WHERE,
    ),
    "findings": ("rule", "severity", "message", "authority", *_WHERE, "also_at", "also_rules", "predates"),
    "prohibitions": ("kind", "subject", *_WHERE),
    "obligations": (
        "obligor",
        "modality",
        "counterparty",
        "action",
        "condition",
        "due",
        "topic",
        *_WHERE,
        "duty",
        "actor",
        "timing",
        "frequency",
    ),
    "positions": ("point", "point_name", "position", "position_name", *_WHERE),
    "scope": ("allowed", "instrument", "words", "qualifier", *_WHERE),
    "unparsed": ("quantities", *_WHERE),
}
NUMERIC = {"min", "max", "rate", "ceiling", "value", "cure_value", "payment_value", "offset", "page"}


def rows(table: str, agreement: Agreement, findings: Sequence[Finding] = ()) -> list[Row]:
    return [
        {column: _flat(fields.get(column)) for column in COLUMNS[table]}
        for fields in _records(table, agreement, findings)
    ]


def _flat(value: object) -> Value:
    if isinstance(value, list):
        return "; ".join(value) or None
    return value if isinstance(value, str | int) else None


def _where(evidence: Evidence | None) -> dict[str, object]:
    return dict(evidence) if evidence else {}


def _where_all(places: Sequence[Evidence]) -> dict[str, object]:
    """Several clauses in one row; the page is the first one's."""
    if not places:
        return {}
    joined = {"citation": [place.citation for place in places], "quote": [place.quote for place in places]}
    return {**dict(places[0]), **joined, "ocr": any(place.ocr for place in places)}


def _period(prefix: str, period: Period | None) -> dict[str, object]:
    return {f"{prefix}_value": period.value, f"{prefix}_unit": period.unit} if period else {}


def _records(table: str, agreement: Agreement, findings: Sequence[Finding]) -> Iterator[dict[str, object]]:
    if table == "limits":
        for limit in agreement.limits:
            # A rating has a column of its own, so that min and max stay numeric.
            rating = {"min": None, "max": None, "min_rating": limit.min} if limit.unit == "rating" else {}
            yield {**dict(limit), **rating, **_period("cure", limit.cure), **_where(limit.evidence)}
    elif table == "fees":
        for fee in agreement.fees:
            fields = {**dict(fee), **_period("payment", fee.payment), **_where(fee.evidence)}
            yield from [
                {**fields, "rate": t.rate, "tier_condition": t.condition, **_where(t.evidence)} for t in fee.tiers
            ] or [fields]
    elif table == "obligations":
        due = describe.deadlines_by_id(agreement, "zh")
        for duty in agreement.obligations:
            yield {**dict(duty), "due": [due[key] for key in duty.deadlines if key in due], **_where(duty.evidence)}
    elif table == "findings":
        for finding in findings:
            yield {**dict(finding), "also_at": [e.citation for e in finding.also_at], **_where(finding.evidence)}
    elif table == "disputes":
        if agreement.dispute:
            yield {**dict(agreement.dispute), **_where(agreement.dispute.evidence)}
    elif table == "positions":
        for p in agreement.positions or []:
            named = {"point_name": name(POINT_NAMES, p.point, "zh"), "position_name": describe.position(p, "zh")}
            yield {**dict(p), **named, **_where_all(p.evidence)}
    elif table == "scope":
        for allowed, instruments in agreement.scope or ():
            for item in instruments:
                yield {**dict(item), "allowed": allowed, "instrument": item.code, **_where(item.evidence)}
    else:
        for record in getattr(agreement, table):
            yield {**dict(record), **_where(record.evidence)}
