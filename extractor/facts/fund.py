"""The fund: its name, the kinds that the name shows, and the document's dates."""

from collections.abc import Iterable

from extractor.facts.fund_name import find_fund_name
from extractor.language.numerals import DATE, iso_date
from extractor.language.patterns import Vocabulary, pattern
from extractor.model.agreement import Fund
from extractor.model.base import FundKind
from extractor.outline.document import Document

_KINDS: Vocabulary[FundKind] = Vocabulary(
    {
        "money_market": "货币",
        "bond": "债券|纯债|短债|债指数|国开债|金融债|国债|信用债",
        "mixed": "混合",
        "equity": "股票",
        "fof": "基金中基金|FOF",
        "index": "指数|ETF",
        "etf": "(?:交易型开放式|ETF)(?!.*联接)",
        "feeder": "联接",
        "qdii": "QDII",
        "periodic_open": "定期开放|定开",
    }
)
# Regulation makes a fund with such a word in its name a money market fund.
_CASH_LIKE_NAME = pattern("现金(?!流)|(?<!高)流动")
_SAYS_MONEY_FUND = pattern("本基金(?:为|是|属于)货币市场(?:证券投资)?基金|基金的?类别[：\n]货币")
_FOREIGN_CUSTODIAN = pattern("境外(?:资产)?托管人")
_SIGNED = pattern("签[订署](?:日期?|时间)：")
_COVER_LINE = pattern(r"(?m)^(?:日期：|时间：)?（?(?=[^\n（）]{4,12}）?$)(?=.{4}年)")
_REVISED = pattern(
    r"(?m)(?:^|（)(?=[^\n（）]{5,12}(?:第.次)?(?:修[订改]|更新)[版稿]?）?$)|(?:修[订改]|更新)(?:日期|时间)："
)
_LINE_END = pattern("(?m)）?$")
_CONTENT_AS_OF = pattern(
    "(?:(?<!财务数据|净值表现|业绩表现)(?:所载|其[他余])的?内容|招募说明书(?:（更新）)?的?内容)的?截[止至](?:日期?|时间)?[为至到：]?"
)
_TOOK_EFFECT = pattern("基金合同》?(?:已经?)?[于自](?=[^，。]{5,12}起?(?:正式)?生效)")
_LONGEST_FRONT = 20_000  # characters


def read_fund(document: Document, manager: str | None) -> Fund:
    fund = Fund()
    front = document.front[:_LONGEST_FRONT]
    if found := find_fund_name(document, front, manager):
        fund.name, fund.evidence["name"] = found
    fund.kinds = _kinds(fund.name or "", document.text)
    _add_dates(document, front, fund)
    return fund


def _kinds(name: str, text: str) -> list[FundKind]:
    kinds = list(_KINDS.codes(name))
    if set(kinds) <= {"etf", "index"} and (
        _SAYS_MONEY_FUND.search(text) or (_CASH_LIKE_NAME.search(name) and not kinds)
    ):
        kinds.insert(0, "money_market")
    if "qdii" not in kinds and "合格境内机构投资者" in text and _FOREIGN_CUSTODIAN.search(text):
        kinds.append("qdii")
    return kinds


def _add_dates(document: Document, front: str, fund: Fund) -> None:
    text = document.text
    cover = front[: document.contents.entries[0].start] if document.contents.entries else front
    on_cover = [line.end() for line in _COVER_LINE.finditer(cover) if _fills_its_line(cover, line.end())]
    revised = _best_date(text, (found.end() for found in _REVISED.finditer(cover)))
    made = _best_date(text, [*(label.end() for label in _SIGNED.finditer(text)), *on_cover])
    as_of = _best_date(document.preface, (found.end() for found in _CONTENT_AS_OF.finditer(document.preface)))
    effective = _best_date(text, (found.end() for found in _TOOK_EFFECT.finditer(text)))
    for name, found in (("date", made or revised), ("revised", revised), ("effective", effective)):
        if found:
            setattr(fund, name, found[0])
            fund.evidence[name] = document.around(found[1])
    if as_of:
        # A prospectus says this before its first chapter, which the summary of the agreement does not quote.
        fund.date = fund.content_date = as_of[0]
        fund.evidence.pop("date", None)
        if text.startswith(document.preface[: as_of[1] + 1]):
            fund.evidence["date"] = fund.evidence["content_date"] = document.around(as_of[1])


def _fills_its_line(cover: str, position: int) -> bool:
    date = DATE.match(cover, position)
    return bool(date and _LINE_END.match(cover, date.end()))


def _best_date(text: str, positions: Iterable[int]) -> tuple[str, int] | None:
    """The most precise of the dates that start at these positions, with its position."""
    dates = [(date, at) for at in positions if (found := DATE.match(text, at)) and (date := iso_date(found))]
    return max(dates, key=lambda dated: len(dated[0]), default=None)
