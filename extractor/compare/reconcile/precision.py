"""To how many decimals a fund's published figures are computed."""

from collections.abc import Iterator
from dataclasses import dataclass

from extractor.language.numerals import NUMBER, parse_number
from extractor.language.patterns import Vocabulary, pattern
from extractor.model.base import Evidence, Topic
from extractor.model.names import names
from extractor.outline.document import Document

FIGURES = names("""
nav_per_share 份额净值 NAV per share
income_per_10k 每万份收益 Income per 10,000 shares
seven_day_yield 七日年化收益率 Seven-day yield
""")
_NAMED = Vocabulary(
    {
        "nav_per_share": "份额的?净值",
        "income_per_10k": "每万份[^，。、和及]{0,10}收益",
        "seven_day_yield": "[7七]日年化收益率",
        "other": "参考净值|[申认]购(?:的有效)?份额|[申认]购费|赎回(?:金额|费)|计算结果|收益分配|(?<!份额)资产净值",
    }
)
_KEEPS = "(?:精确|保留|计算)[到至]?"
_PLACES = pattern(rf"{_KEEPS}(?:(?:百分号内)?小数点后第?(?P<count>{NUMBER})位|(?P<step>0\.0*1)[元%])")
_IS_DEFINED = pattern("是|为|指")
_LOOK_BACK = 120  # characters of the sentence


@dataclass(frozen=True, slots=True)
class Precision:
    figure: str
    places: int
    evidence: Evidence


def find_precisions(document: Document) -> list[Precision]:
    """A money fund may define its figures only where it says how they are published."""
    found = list(_stated_under(document, "valuation"))
    valued = {precision.figure for precision in found}
    return found + [precision for precision in _stated_under(document, "disclosure") if precision.figure not in valued]


def _defined_in(words: str) -> list[str]:
    """A clause without a subject goes on from the figure that was defined last, or else named first."""
    mentions = list(_NAMED.mentions(words))
    defined = [code for code, found in mentions if _IS_DEFINED.match(words, found.end())]
    return defined[-1:] or [code for code, _ in mentions[:1]]


def _stated_under(document: Document, topic: Topic) -> Iterator[Precision]:
    for statement in document.statements:
        if statement.topic != topic or not ("精确" in statement.text or "保留" in statement.text):
            continue
        for found in _PLACES.finditer(statement.text):
            before = statement.text[max(0, found.start() - _LOOK_BACK) : found.start()]
            own_clause = [code for code, _ in _NAMED.mentions(before.rsplit("，", 1)[-1])]
            named = own_clause[-1:] or _defined_in(before)
            places = len(found["step"]) - len("0.") if found["step"] else parse_number(found["count"])
            if named and named[0] in FIGURES and places is not None:
                yield Precision(named[0], int(places), document.cite(statement))
