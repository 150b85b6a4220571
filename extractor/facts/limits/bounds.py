"""The grammar of a bound: a comparator, a base and a quantity, in any order. It knows no metric."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import cast

from extractor.language.numerals import printed
from extractor.language.quantities import RATING, Quantity, find_quantities
from extractor.language.sentences import clause_at, mask_asides, split_clauses
from extractor.model.agreement import LimitUnit

_NOT = "(?:不得|不能|不应当?|不可以?|不准|禁止|不)"
_COMPARATOR = re.compile(
    rf"(?P<max>{_NOT}(?:超过|超出|高于|大于|多于|长于|突破)|最[高多长大](?!不)[^，]{{0,8}}?(?:为|可达|是)|[至最]多(?!不)"
    rf"|上限[为是]?|(?:应当?|须)(?:低于|小于|少于)(?:或?等于)?|小于或?等于|≤)"
    rf"|(?P<min>{_NOT}(?:低于|少于|小于|短于)|最[低少短](?!不)[^，]{{0,8}}?(?:为|是)|至少(?!不)|下限[为是]?"
    rf"|(?:应当?|须)(?:高于|大于|达到)(?:或?等于)?|大于或?等于|≥)"
)
_POSTFIX = re.compile("级?□*(?:或|及)?[之]?(?:(?P<min>以上)|(?P<max>以下|以内|为限|为上限|之内))")
_OBLIGING = re.compile("(?<![相对])应|须|保持|控制|维持|限于|限制在|占|比例|将|投资于")
_FORBIDDING = re.compile("(?:不得|禁止|不能)(?:持有|投资|购买|买入)")
# The first that matches wins.
_BASES = {
    "prior_nav": "[上前]一?个?(?:交易|工作|估值)?日的?(?:本?基金)?的?(?:资产净值|净资产|净值)",
    "non_cash_assets": "非现金",
    "issue": "被投资基金|所投资基金|银行[^，]{0,12}净资产|该(?:境外|只)基金|该基金总份额",
    "holding": "持有该[只种]?(?:证券|股票)的?(?:总量|数量)",
    "nav": "资产的?净值|净资产|基金的?净值",
    "stock_value": "股票(?:及存托凭证)?的?(?:资产)?总?市值",
    "bond_value": "债券的?总?市值",
    "stock_assets": "股票[^，]{0,10}资产|股票投资",
    "margin": "保证金",
    "total_assets": "基金的?总?资产|总资产|资产总值|基金财产",
}
_OF_THE_ISSUE = re.compile("该|其|规模|总量|发行|总股本|流通股|总份额")
_SHARE_OF = re.compile("占(?!比)([^，占]{2,30}?)的?(?:比例|比重|比率|范围|市值比|合计|$)")
_TRIGGER_CLAUSE = re.compile(
    "^[但且]?(?:如果?|若|当(?![日天期])|因|由于|一旦)|^[^不]*(?:时|的|情[形况]下?)$|不受|^除.*外$"
)
_LIMIT_UNITS = {"percent", "times", "day", "month", "year", "cny"}


@dataclass(slots=True)
class Bound:
    low: str | None
    high: str | None
    unit: LimitUnit
    base: str | None
    start: int  # of the comparator, or of the figure where there is none
    end: int
    figure_start: int
    object: str = ""  # what is measured, where it follows the figure: 不低于…5%的现金


def find_bounds(text: str) -> list[Bound]:
    """The bounds of a statement outside its brackets. Triggers and definitions are not among them."""
    masked = mask_asides(text)
    quantities = [quantity for quantity in find_quantities(text) if masked[quantity.start] != "□"]
    bounds: list[Bound] = []
    for quantity in quantities:
        first, last = clause_at(text, quantity.start)
        floor = max(first, bounds[-1].end if bounds else 0)
        if quantity.unit in _LIMIT_UNITS and (bound := _bound(masked, quantity, first, floor, last)):
            bounds.append(bound)
    return sorted([*bounds, *_ratings(masked), *_whole_of(masked)], key=lambda bound: bound.start)


def _bound(text: str, quantity: Quantity, first: int, floor: int, last: int) -> Bound | None:
    before, after = text[floor : quantity.start], text[quantity.end : last]
    proportion = quantity.unit in ("percent", "times")
    comparator = next(reversed(list(_COMPARATOR.finditer(before))), None)
    postfix = _POSTFIX.match(after)
    rest = after[postfix.end() :] if postfix else after
    if comparator and (len(before) - comparator.end() > (45 if proportion else 6) or "%" in before[comparator.end() :]):
        comparator = None
    if re.search("(?:不受|不再?适用)[^，]*$", before) or (
        not proportion and re.match("□*(?:的|但|且[^，]*的|[以之]?内)", rest)
    ):
        return None  # 剩余期限不超过397天的债券 defines; it does not limit
    obliged = comparator and re.match("不得|不能|不应|应|须", comparator[0])
    if not obliged and quantity.low is None and _TRIGGER_CLAUSE.search(text[first:last]):
        return None
    side: str | None
    if quantity.low is not None:
        side = "range"
    elif comparator:
        side = comparator.lastgroup
    elif postfix and proportion and _FORBIDDING.search(before):
        side = "max" if postfix["min"] else "min"
    elif (
        postfix
        and (_OBLIGING.search(before) or "投资于" in rest or postfix[0].endswith("限"))
        and (proportion or not rest.strip("□"))
    ):
        side = postfix.lastgroup
    elif proportion and (between := re.search(r"介于.*?(\d+(?:\.\d+)?)%[和与]$", before)):
        quantity, side = (
            Quantity("percent", quantity.start, quantity.end, quantity.value, "percent", Decimal(between[1])),
            "range",
        )
    else:
        return None
    start = floor + comparator.start() if comparator else quantity.start
    return Bound(
        low=printed(quantity.low) if quantity.low is not None else quantity.number if side == "min" else None,
        high=None if side == "min" else quantity.number,
        unit=cast(LimitUnit, quantity.unit),
        base=_base(text, first, start, before[comparator.end() :] if comparator else "", rest) if proportion else None,
        start=start,
        end=quantity.end + (postfix.end() if postfix else 0),
        figure_start=quantity.start,
        object=re.split("[且但]|不[得超低高]", rest)[0].lstrip("□的") if re.match("□*的|具有", rest) else "",
    )


def _base(text: str, first: int, start: int, between: str, rest: str) -> str | None:
    if between.strip("□的") and (base := name_base(between)):
        return base
    compared = _COMPARATOR.match(text, start)
    shares = _SHARE_OF.findall(text[first:start])
    stated = re.search("(?:[为是在于以将]|比例|范围)([^为是在于以将]{2,24})$", text[first:start])
    after = re.match("□*的?([^，]{2,12}?)(?:应当?|将)?投资", rest)
    earlier = [text[a:b] for a, b in split_clauses(text) if b <= first][-1:]
    for words in (*shares[-1:], stated and not compared and stated[1], after and after[1]):
        if words and (base := name_base(words)) and (base != "margin" or shares or rest == ""):
            return base
    if earlier and "%" not in earlier[0] and (shares := _SHARE_OF.findall(earlier[0])):
        return name_base(shares[-1])
    return "issue" if re.search("发行总量|总股本", rest) else None


def name_base(words: str) -> str | None:
    named = next((base for base, pattern in _BASES.items() if re.search(pattern, words)), None)
    return named or ("issue" if _OF_THE_ISSUE.search(words) else None)


def _ratings(text: str) -> Iterator[Bound]:
    if not re.search("评级|信用[等级]", text):
        return
    for found in re.finditer(RATING, text):
        first, last = clause_at(text, found.start())
        before, after = text[first : found.start()], text[found.end() : last]
        floor = re.search(rf"{_NOT}低于[^A-Z]{{0,20}}$|最低[^A-Z]{{0,10}}$", before)
        postfix = _POSTFIX.match(after)
        sets_share = "%" in after or re.search("不得投资|不投资|低于.*除外", before)
        if not sets_share and (
            floor or (postfix and postfix["min"] and re.search("应|须|仅|限于|投资", text[: found.start()]))
        ):
            yield Bound(found[0], None, "rating", None, found.start(), found.end(), found.start(), after)
            return


def _whole_of(text: str) -> Iterator[Bound]:
    """不超过本基金的总资产 is a cap of 100% without a figure."""
    for found in re.finditer(rf"{_NOT}超过([^，；。%\d]{{0,24}}(?:总资产|总量))(?=[，；。]|$)", text):
        if re.search("申报|申购", text[: found.start()]):
            yield Bound(None, "100", "percent", name_base(found[1]), found.start(), found.end(), found.start())
