"""The grammar of a bound: a comparator, a base and a quantity, in any order. It knows no metric."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import cast

from extractor.language.numerals import printed
from extractor.language.patterns import Match, Vocabulary, pattern
from extractor.language.quantities import RATING, Quantity, find_quantities
from extractor.language.sentences import clause_at, mask_asides, split_clauses
from extractor.model.agreement import LimitUnit

_NOT = "(?:不得|不能|不应[当该]?|不可以?|不准|不允许|不宜|禁止|严禁|不会?)"
_OVER, _UNDER = "(?:超过|超出|超越|高于|高过|大于|多于|长于|突破|逾|超)", "(?:低于|低过|少于|小于|短于)"
_MUST = "(?:应[当该]?|须|需)"
COMPARATOR = pattern(
    rf"(?P<max>{_NOT}{_OVER}|最[高多长大](?!不)[^，]{{0,8}}?(?:为|可达|是|可至)|[至最]多(?!不)|最高(?=[\d百]|可|$)"
    rf"|上限[为是]?|{_MUST}{_UNDER}(?:或?等于)?|[小低]于或?等于|[≤≦⩽]|<=)"
    rf"|(?P<min>{_NOT}{_UNDER}|最[低少短小](?!不)[^，]{{0,8}}?(?:为|是|达到)|至少(?!不)|最[低少](?=[\d百]|应|须|保|$)"
    rf"|下限[为是]?|{_MUST}(?:高于|大于|达到)(?:或?等于)?|(?<={_MUST}[^，不未]{{0,6}})满(?!足)"
    "|[大高]于或?等于|[≥≧⩾]|>=)"
)
# The ban and the comparison may stand apart: 不得使其超过…, 不得将超过…的资产用于….
_BANNED_COMPARISON = pattern(f"(?<=(?:不得|不能|禁止)[使将把以用][^，]{{0,30}})(?:(?P<max>{_OVER})|(?P<min>{_UNDER}))")
_POSTFIX = pattern(
    "级?□*(?:或|及)?[之]?(?:(?P<min>以上|作?为(?:下限|底线))|(?P<max>以下|以内|为限|作?为上限|之内|的?范围内|封顶))"
)
_OBLIGING = pattern("(?<![相对])应|须|保持|控制|维持|限于|限制在|限定在|占|比例|将|投资于")
_OBLIGING_COMPARATOR = pattern("不得|不能|不应|应|须")
_FORBIDDING = pattern("(?:不得|禁止|不能)(?:持有|投资|购买|买入|将|达到)")
_LIFTED = pattern("(?:不受|不再?适用)[^，]*$")
_MENDED_TO = pattern("(?:调整|调回|降低?|恢复|回落)[至到][^，]*$")
# 剩余期限不超过397天的债券 and 股票占比不低于60%的基金 pick out a thing; they limit nothing.
_PERIOD_DESCRIBES = pattern("□*(?:的|但|且[^，]*的|[以之]?内)")
_MEASURED_ALREADY = pattern("(?:比例|占比|比重|仓位)[均都]?[为在]?$")
_NOUN_FOLLOWS = pattern("□*的(?!范围|水平|比例|区间|限制|要求|规定|$)")
_OBJECT_FOLLOWS = pattern("□*的|具有|□*[^，]{0,10}(?:投资|配置)于")
_OBJECT_END = pattern("[且但]|不[得超低高]")
_UP_TO = pattern("□*(?:[至到~～—–-]+|(?<=(?:介于|[在为])[^，]{0,24})[和与](?=[^，]{1,12}之间))")
IN_TURN = pattern("分别|依次")
_AND = pattern("□*(?:[、和与及或]|以及)")
_OTHER_PHASE = pattern("[而但]?在?(?:开放|封闭)(?:运作)?期[内间]?则?(?:该比例)?(?:为|放宽至)")
_PHASE_ASIDE = pattern("（(?:开放|封闭)期[内间]?）")

BASES = Vocabulary(
    {
        "prior_nav": "[上前]一?个?(?:交易|工作|估值)?日的?(?:本?基金)?的?(?:资产净值|净资产|净值)",
        "non_cash_assets": "非现金",
        "issue": "被投资基金|所投资?基金|(?:银行|该行|该公司|该机构|发行人|其最近)[^，]{0,12}净资产"
        "|该(?:境外|只)基金|该基金总份额",
        "holding": "持有的?该[只种]?(?:证券|股票)的?(?:总量|数量|总数)",
        "nav": "资产的?净值|净资产|基金的?净值|NAV|^净值",
        "stock_value": "股票(?:[、及和与][^，]{2,8}?)?的?(?:资产)?总?市值",
        "bond_value": "债券的?总?市值",
        "stock_assets": "股票[^，]{0,10}资产|股票投资|股票仓位",
        "margin": "保证金",
        "total_assets": "基金的?总?资产|总资产|资产总[值额]|基金财产",
    }
)
_OF_THE_ISSUE = pattern("该(?!基金|比例)|其(?![他它中余])|规模|总量|发行|总股本|流通股|总份额")
_ISSUE_FOLLOWS = pattern("发行总量|总股本")
_SHARE_OF = pattern("占(?!比)([^，占]{2,30}?)的?(?:比例|比重|比率|范围|市值比|合计|$)")
_SHARE_IN = pattern("(?:在|与)([^，在与]{2,16}?)(?:中所?的?(?:占比|比[例重]|占)|之比|的比[例值率])")
_BASE_STATED = pattern("(?:[为是在于以将]|比例|范围|^(?=.*的$))([^为是在于以将]{2,24})$")
_BASE_FOLLOWS = pattern("□*的?([^，]{2,12}?)(?:应当?|将)?(?:投资|用于|配置)")

_RATING = pattern(RATING)
_SPEAKS_OF_RATINGS = pattern("评级|信用[等级]")
_RATING_FLOOR = pattern(rf"{_NOT}低于[^A-Z]{{0,20}}$|(?:最低|至少|下限|≥)[^A-Z]{{0,10}}$|{_MUST}(?:为|达到)$")
_BANS_A_RATING = pattern("不得投资|不投资|低于.*除外")
_REQUIRES_A_RATING = pattern("应|须|仅|限于|投资")
_THE_WHOLE = pattern(rf"{_NOT}超过([^，；。%\d]{{0,24}}(?:总资产|总量))(?=[，；。]|$)")
_BIDS = pattern("申报|申购")

PROPORTIONS = ("percent", "times")
_LIMIT_UNITS = {*PROPORTIONS, "day", "month", "year", "cny"}
# How many characters may stand between a comparator and its figure: a base before a share, next to nothing else.
_LONGEST_BASE, _LONGEST_GAP = 45, 6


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
    is_firm: bool = True  # 不超过 may also stand in a condition; 不得超过 and a range bind wherever they are

    @property
    def side(self) -> str | None:
        """None for a range that has a real floor."""
        return "min" if self.high is None else "max" if self.low in (None, "0") else None


def find_bounds(text: str) -> list[Bound]:
    """The bounds of a statement outside its brackets. Those that only pick out a thing are not among them."""
    masked = mask_asides(text)
    bounds: list[Bound] = []
    for quantity in _figures(text, masked):
        first, last = clause_at(text, quantity.start)
        floor = max(first, bounds[-1].end if bounds else 0)
        if bound := _bound(masked, quantity, first, floor, last) or _parallel(text, masked, quantity, floor, bounds):
            bounds.append(bound)
    return sorted([*bounds, *_ratings(masked), *_whole_of(masked)], key=lambda bound: bound.start)


def name_base(words: str) -> str | None:
    return BASES.first(words) or ("issue" if _OF_THE_ISSUE.search(words) else None)


def _figures(text: str, masked: str) -> list[Quantity]:
    """The two ends of a range are one figure, however each is spelled."""
    figures: list[Quantity] = []
    for quantity in find_quantities(text):
        if masked[quantity.start] == "□" or quantity.unit not in _LIMIT_UNITS:
            continue
        lower = figures[-1] if figures and figures[-1].unit == quantity.unit == "percent" else None
        if lower and (joint := _UP_TO.match(masked, lower.end)) and joint.end() == quantity.start:
            figures[-1] = replace(quantity, start=lower.start, low=lower.value)
        else:
            figures.append(quantity)
    return figures


def _bound(text: str, quantity: Quantity, first: int, floor: int, last: int) -> Bound | None:
    before, after = text[floor : quantity.start], text[quantity.end : last]
    proportion = quantity.unit in PROPORTIONS
    comparator = _comparator(before, _LONGEST_BASE if proportion else _LONGEST_GAP)
    postfix = _POSTFIX.match(after)
    rest = after[postfix.end() :] if postfix else after
    lead = before[: comparator.start()] if comparator else before
    if _LIFTED.search(before) or _MENDED_TO.search(before) or "不受" in after or _describes(lead, rest, proportion):
        return None
    side = comparator.lastgroup if comparator else _postfix_side(postfix, before, rest, proportion)
    if side is None and quantity.low is None:
        return None
    start = floor + comparator.start() if comparator else quantity.start
    return Bound(
        *_ends(quantity, side),
        unit=cast(LimitUnit, quantity.unit),
        base=_base(text, first, start, before[comparator.end() :] if comparator else "", rest) if proportion else None,
        start=start,
        end=quantity.end + (postfix.end() if postfix else 0),
        figure_start=quantity.start,
        object=_OBJECT_END.split(rest)[0].lstrip("□的") if _OBJECT_FOLLOWS.match(rest) else "",
        is_firm=quantity.low is not None or bool(comparator and _OBLIGING_COMPARATOR.match(comparator[0])),
    )


def _ends(quantity: Quantity, side: str | None) -> tuple[str | None, str | None]:
    if quantity.low is not None:
        return printed(quantity.low), quantity.number
    return (quantity.number, None) if side == "min" else (None, quantity.number)


def _comparator(before: str, reach: int) -> Match | None:
    """The last one, if it is near enough to be this figure's."""
    found = [*COMPARATOR.finditer(before)] or [*_BANNED_COMPARISON.finditer(before)]
    between = before[found[-1].end() :] if found else ""
    return found[-1] if found and len(between) <= reach and "%" not in between else None


def _describes(lead: str, rest: str, proportion: bool) -> bool:
    if proportion:
        return bool(_NOUN_FOLLOWS.match(rest) and _MEASURED_ALREADY.search(lead))
    return bool(_PERIOD_DESCRIBES.match(rest))


def _postfix_side(postfix: Match | None, before: str, rest: str, proportion: bool) -> str | None:
    if postfix is None:
        return None
    if proportion and _FORBIDDING.search(before):
        return "max" if postfix["min"] else "min"
    binds = _OBLIGING.search(before) or "投资于" in rest or postfix[0].endswith(("限", "线", "顶"))
    return postfix.lastgroup if binds and (proportion or not rest.strip("□")) else None


def _parallel(text: str, masked: str, quantity: Quantity, floor: int, bounds: list[Bound]) -> Bound | None:
    """A figure that leans on the comparator before it: 分别不超过10%和20%, or …，封闭期为200%."""
    if not bounds or bounds[-1].unit != quantity.unit or (bounds[-1].low and bounds[-1].high):
        return None
    previous, between = bounds[-1], masked[floor : quantity.start]
    in_turn = IN_TURN.search(masked, 0, floor) or _PHASE_ASIDE.match(text, quantity.end)
    if not (_OTHER_PHASE.fullmatch(between) or (in_turn and _AND.fullmatch(between))):
        return None
    low, high = _ends(quantity, previous.side)
    return replace(previous, low=low, high=high, start=quantity.start, end=quantity.end, figure_start=quantity.start)


def _base(text: str, first: int, start: int, between: str, rest: str) -> str | None:
    if between.strip("□的") and (base := name_base(between)):
        return base
    lead = text[first:start]
    shares = _SHARE_OF.findall(lead) or _SHARE_IN.findall(lead)
    stated = None if COMPARATOR.match(text, start) else _BASE_STATED.search(lead)
    after = _BASE_FOLLOWS.match(rest)
    for words in (*shares[-1:], stated and stated[1], after and after[1]):
        if words and (base := name_base(words)) and (base != "margin" or shares or rest == ""):
            return base
    earlier = [text[a:b] for a, b in split_clauses(text) if b <= first][-1:]
    if earlier and "%" not in earlier[0] and (shares := _SHARE_OF.findall(earlier[0])):
        return name_base(shares[-1])
    return "issue" if _ISSUE_FOLLOWS.search(rest) else None


def _ratings(text: str) -> Iterator[Bound]:
    for found in _RATING.finditer(text) if _SPEAKS_OF_RATINGS.search(text) else ():
        first, last = clause_at(text, found.start())
        before, after = text[first : found.start()], text[found.end() : last]
        if "%" in after or _BANS_A_RATING.search(before):
            continue  # the rating picks out a share or a banned thing
        postfix = _POSTFIX.match(after)
        if _RATING_FLOOR.search(before) or (
            postfix and postfix["min"] and _REQUIRES_A_RATING.search(text, 0, found.start())
        ):
            yield Bound(found[0], None, "rating", None, found.start(), found.end(), found.start(), after)
            return


def _whole_of(text: str) -> Iterator[Bound]:
    """不超过本基金的总资产 is a cap of 100% without a figure."""
    for found in _THE_WHOLE.finditer(text) if _BIDS.search(text) else ():
        if _BIDS.search(text, 0, found.start()):
            yield Bound(None, "100", "percent", name_base(found[1]), found.start(), found.end(), found.start())
