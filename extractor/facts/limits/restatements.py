"""A limit stated twice is one record."""

from collections import Counter

from rapidfuzz import fuzz

from extractor.facts.limits.metrics import FILLER, SINGLE
from extractor.facts.passages import is_restatement, is_strategy
from extractor.language.numerals import shortest
from extractor.language.patterns import pattern
from extractor.language.quantities import find_quantities
from extractor.model.agreement import Limit
from extractor.outline.document import Document

# Words that make two limits of one metric and figure different limits.
_TELLING = {
    "manager_issuer": pattern("中期票据"),
    "repo_balance": pattern("逆回购"),
    "illiquid": pattern("非流动性"),
}
_LETTERS = pattern(r"[A-Z+]+|\d+")
_SAME_WORDS = 90  # of 100


def trigger_figures(limit: Limit) -> tuple[str, ...]:
    """The percentages in a limit's conditions, which tell it from the same metric without them."""
    return tuple(q.key for words in limit.conditions for q in find_quantities(words) if q.kind == "percent")


def merge_restatements(document: Document, limits: list[Limit]) -> list[Limit]:
    places = {id(limit): _place(document, limit) for limit in limits}
    sizes = Counter(places.values())
    kept: dict[tuple[object, ...], list[Limit]] = {}
    # The item of the longest list speaks first, since the exception list cites it.
    for limit in sorted(limits, key=lambda limit: (*places[id(limit)][:3], -sizes[places[id(limit)]])):
        low, high = (end if limit.unit == "rating" or end is None else shortest(end) for end in (limit.min, limit.max))
        alike = kept.setdefault((limit.metric, limit.unit, high, None if low == "0" else low), [])
        if first := next((other for other in alike if _restates(other, limit)), None):
            known = limit.evidence in (first.evidence, *first.restated_at[-1:])
            first.restated_at += [] if known else [limit.evidence]
            first.exemptions += [words for words in limit.exemptions if words not in first.exemptions]
            first.base = first.base or limit.base
        else:
            alike.append(limit)
    distinct = {id(limit) for alike in kept.values() for limit in alike}
    return [limit for limit in limits if id(limit) in distinct]


def _place(document: Document, limit: Limit) -> tuple[bool, bool, bool, str | None]:
    """Whether it stands in a summary, in the strategy and outside a list; and in which list."""
    statement = document.statement_at(limit.evidence.end - 1)
    if statement is None:
        return False, False, True, None
    parent = document.parent(statement.section) if statement.block.marker else None
    return is_restatement(statement), is_strategy(document, statement), parent is None, parent.id if parent else None


def _described_by(limit: Limit) -> set[str]:
    return {quantity.key for words in (limit.subject, *limit.conditions) for quantity in find_quantities(words)}


def _is_a_case(limit: Limit) -> bool:
    """It holds only under a condition with a figure, which the first statement would not tell."""
    return any(find_quantities(words) for words in limit.conditions if words not in limit.subject)


def _restates(first: Limit, second: Limit) -> bool:
    if first.base != second.base and first.base and second.base:
        return False
    if (first.phase != second.phase and first.phase and second.phase) or trigger_figures(first) != trigger_figures(
        second
    ):
        return False
    if (own := _described_by(first)) != (other := _described_by(second)) and ((own and other) or _is_a_case(second)):
        return False
    if "\t" in first.evidence.quote and "\t" in second.evidence.quote and first.conditions != second.conditions:
        return False  # two rows of a table, each for its own years
    if first.metric == "other":
        words = [FILLER.sub("", limit.subject) for limit in (first, second)]
        marks = [(_LETTERS.findall(own), bool(SINGLE.search(own))) for own in words]
        return marks[0] == marks[1] and fuzz.partial_ratio(*words) >= _SAME_WORDS
    telling = _TELLING.get(first.metric)
    return telling is None or bool(telling.search(first.subject)) == bool(telling.search(second.subject))
