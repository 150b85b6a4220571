"""The condition under which a rate is charged."""

from extractor.facts.cases import Roles
from extractor.language.patterns import pattern
from extractor.language.sentences import Span, mask_asides, split_clauses, trim
from extractor.outline.document import Document, Statement

# A tier may be named without any word of condition: 10亿元以上部分，…
_A_TIER = pattern("^其[他余]|部分$|不足|达到|超过|以上|以下|未满|大于|小于|低于|[日年]起$|期[内间]$")
_BEFORE_THE_RATE = pattern(
    "(?:其[他余]情[形况]|.{2,40}?(?:以[上下内]|部分|[年天日月]的))(?=的?按|的?适用|的.{0,6}费率)"
)


def condition_of(document: Document, statement: Statement, since: int, clause: Span) -> str | None:
    """From the first clause after `since` that states one, up to the rate in `clause`."""
    text, masked = statement.text, mask_asides(statement.text)
    own = _BEFORE_THE_RATE.match(masked[slice(*clause)])
    roles = Roles.of(document, statement)
    for start, end in split_clauses(text):
        words = masked[start:end].replace("□", "")
        if (
            since <= start < clause[0]
            and "通常" not in words
            and (roles.at(end - 1) == "case" or _A_TIER.search(words))
        ):
            return trim(text[start : clause[0] + (own.end() if own else 0)])
    return text[clause[0] : clause[0] + own.end()] if own else None
