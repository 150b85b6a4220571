"""A limit stated twice is one record."""

import re
from collections import Counter

from rapidfuzz import fuzz

from extractor.facts.limits.metrics import FILLER, ONE
from extractor.language.numerals import shortest
from extractor.language.quantities import find_quantities
from extractor.model.agreement import Limit
from extractor.outline.document import Document


def trigger_figures(limit: Limit) -> tuple[str, ...]:
    """The percentages in a limit's conditions, which tell it from the same metric without them."""
    return tuple(q.key for words in limit.conditions for q in find_quantities(words) if q.kind == "percent")


def merge_restatements(document: Document, limits: list[Limit]) -> list[Limit]:
    def list_of(limit: Limit) -> str | None:
        statement = document.statement_at(limit.evidence.start)
        parent = document.parent(statement.section) if statement and statement.block.marker else None
        return parent.id if parent else None

    summary = next((c.start for c in document.sections if c.topic == "summary"), len(document.text))
    sizes = Counter(map(list_of, limits))
    kept: dict[tuple[object, ...], list[Limit]] = {}
    # The numbered item speaks first, since the exception list cites it.
    for limit in sorted(
        limits, key=lambda limit: (limit.evidence.start >= summary, list_of(limit) is None, -sizes[list_of(limit)])
    ):
        ends = [
            value if limit.unit == "rating" or value is None else shortest(value) for value in (limit.min, limit.max)
        ]
        alike = kept.setdefault((limit.metric, limit.unit, ends[1], None if ends[0] == "0" else ends[0]), [])
        if first := next((other for other in alike if _restates(other, limit)), None):
            first.restated_at += [limit.evidence] if limit.evidence != first.evidence else []
            first.exemptions += [words for words in limit.exemptions if words not in first.exemptions]
            first.base = first.base or limit.base
        else:
            alike.append(limit)
    distinct = {id(limit) for alike in kept.values() for limit in alike}
    return [limit for limit in limits if id(limit) in distinct]


def _restates(first: Limit, second: Limit) -> bool:
    if first.base != second.base and first.base and second.base:
        return False
    if (first.phase != second.phase and first.phase and second.phase) or trigger_figures(first) != trigger_figures(
        second
    ):
        return False
    if bool(re.search(ONE, first.subject)) != bool(re.search(ONE, second.subject)) and first.metric in (
        "other",
        "sme_bonds",
    ):
        return False
    if first.metric == "other":
        words = [FILLER.sub("", limit.subject) for limit in (first, second)]
        return fuzz.partial_ratio(*words) >= 90 and re.findall("[A-Z+]+", words[0]) == re.findall("[A-Z+]+", words[1])
    return ("中期票据" in first.subject) == ("中期票据" in second.subject) or first.metric != "manager_issuer"
