"""Whether a rule is surely about the thing that a clause measures."""

import re

from extractor.checks.measures import Measure
from extractor.checks.rules import Rule

# Words by which a limit points back at the fund's name, whatever the name says.
_OWN_DIRECTION = re.compile("主题|界定|定义|成[份分][股券债]|标的指数")
_NO_DIRECTION = re.compile(
    "证券投资基金|基金|发起式?|(?:债券|股票|混合|指数)型?|灵活配置|定期开放|持有期?|[\\d一二三六两]+个?[年月天]|（[^（）]*）"
)
_EXTRAORDINARY = re.compile("侧袋|极端|不可抗力")
_NARROWED = re.compile("评级|AA|其中")
_WITHIN_A_WORD = ".{0,3}"  # a name shortens 北京证券交易所 to 北交所
_BRAND = 2  # characters at least, at the start of a name


def is_surely_about(rule: Rule, measure: Measure, fund_name: str) -> bool:
    if measure.subject and _EXTRAORDINARY.search("".join(measure.subject.limit.conditions)):
        return False
    if measure.subject_unknown or (rule.about and not re.search(rule.about, measure.words)):
        return False
    return not rule.in_name or _is_direction_of(fund_name, measure.words)


def is_case_beside(measure: Measure, other: Measure) -> bool:
    """Whether the two stand side by side for different things, as two periods of one sentence do."""
    if measure.subject and other.subject:
        return measure.subject.is_case_beside(other.subject)
    return measure.evidence == other.evidence and measure.label == other.label


def _is_direction_of(fund_name: str, subject: str) -> bool:
    if _NARROWED.search(subject):
        return False
    pieces = _NO_DIRECTION.split(fund_name[_BRAND:])
    pairs = (piece[start : start + 2] for piece in pieces for start in range(len(piece) - 1))
    triples = (piece[start : start + 3] for piece in pieces for start in range(len(piece) - 2))
    spelled_out = (_WITHIN_A_WORD.join(map(re.escape, triple)) for triple in triples)
    return (
        bool(_OWN_DIRECTION.search(subject))
        or any(pair in subject for pair in pairs)
        or any(re.search(words, subject) for words in spelled_out)
    )
