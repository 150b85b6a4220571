"""A fee's rate against its own formula and restatements."""

from collections.abc import Iterator
from decimal import Decimal

from extractor.facts.fees.rates import Rate, find_rates
from extractor.model.agreement import Agreement
from extractor.outline.document import Document


def rates_at_odds(agreement: Agreement, document: Document) -> Iterator[tuple[Rate, Rate]]:
    """The rate as first stated, and a later one that differs."""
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
            yield stated, rate
