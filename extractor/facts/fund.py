"""The fund: its name, the kinds that the name shows, and the agreement's date."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from extractor.language.numerals import DATE, iso_date
from extractor.model.agreement import Fund
from extractor.model.base import Evidence, FundKind
from extractor.outline.document import Document

_SUFFIX = r"(?:（[A-Za-z、/ -]{2,14}）){0,2}"
_FEEDER = f"(?:发起式)?联接基金{_SUFFIX}"
_TYPED_ENDING = f"(?:投资基金|货币市场基金|基金中基金|资产管理计划){_SUFFIX}(?:{_FEEDER})?|{_FEEDER}"
_NAME = r"[\u4e00-\u9fffA-Za-z0-9（）+.&/ -]{4,70}?" + f"基金{_SUFFIX}"
_NAMED_IN_TEXT = (
    re.compile(rf"《({_NAME})(?:基金合同|托管协议)》"),
    re.compile(rf"(?:拟募集(?:发行|设立)?|拟担任|为明确)({_NAME})(?=[；，。]|（以下|的?基金[管托][理管]人)"),
)
_ENDING = re.compile(rf"{_TYPED_ENDING}|基金(?=托管协议|招募说明书)")
_IS_TITLE = re.compile("(?:（[^（）]{1,40}）)?之?(?:更新的?)?(?:基金)?(?:托管协议|招募说明书)")
# Nothing before one of these is part of the name.
_BEFORE_NAME = re.compile(
    r"[：《》>|【】\[\]\t，。_]|有限(?:责任)?公司|关于|协议|公告|说明书"
    r"|第\d+号|\d{4}[-/年]\d[\d\-/月日:]*|（\d{6}）|（由"
)
_NOT_A_NAME_LINE = re.compile(r"[号页网版]$|\d{3,}[A-Z]?$|首页|对照表|修订|^\d+[ .、]")
_ONLY_A_TAIL = re.compile(
    "灵活|配置|混合|债券|股票|定期|开放|发起|指数|交易型|持有|[型式放合券起易数]|[\\d一二三六]+个?[年月天]"
)
_PLACE = re.compile("^(?:中国|上海|北京|深圳市?|浙江|新疆|江苏|广东)")
_LONGEST = 70
_KINDS: dict[FundKind, str] = {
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


class _Title(NamedTuple):
    name: str
    start: int
    end: int
    merit: tuple[bool, bool, bool]  # it is in the title, starts with the manager's brand, and has a full ending


def read_fund(document: Document, manager: str | None) -> Fund:
    fund = Fund()
    if found := _fund_name(document, manager):
        fund.name, fund.evidence["name"] = found
    fund.kinds = [kind for kind, words in _KINDS.items() if re.search(words, fund.name or "")]
    if (
        "qdii" not in fund.kinds
        and re.search("境外(?:资产)?托管人", document.text)
        and "合格境内机构投资者" in document.text
    ):
        fund.kinds.append("qdii")
    if dated := _date(document):
        fund.date, fund.evidence["date"] = dated
    return fund


def _front(document: Document) -> str:
    return document.front[:20_000]


def _fund_name(document: Document, manager: str | None) -> tuple[str, Evidence] | None:
    """The title's name, trimmed to what the recitals also call the fund: a web page adds words above it."""
    cited = [found for pattern in _NAMED_IN_TEXT for found in pattern.finditer(document.text[:30_000])]
    cited = [found for found in cited if not found[1].startswith(("证券投资", "公开募集", "本基金"))]
    # A headline may repeat the title with a short name before it, so of equals the later is better.
    titles = sorted(_titles(_front(document).split("鉴于")[0], manager), key=lambda title: title.merit)[::-1]
    for name, _ in Counter(found[1] for found in cited).most_common():
        for title in titles:
            if title.merit[0] and (title.name.endswith(name) or (name.endswith(title.name) and not title.merit[1])):
                return name, document.evidence(title.start, title.end)
    if titles and (titles[0].merit[0] or not cited):
        return titles[0].name, document.evidence(titles[0].start, titles[0].end)
    return (cited[0][1], document.around(cited[0].start(1))) if cited else None


def _titles(front: str, manager: str | None) -> Iterator[_Title]:
    """Names are sought with the line breaks taken out, since a name may wrap in the middle of a word."""
    offsets = [offset for offset, character in enumerate(front) if character != "\n"]
    flat = front.replace("\n", "")
    brands = {manager[:2], _PLACE.sub("", manager)[:2]} - {"中国"} if manager else set()
    for ending in _ENDING.finditer(flat):
        reach = max(0, ending.start() - _LONGEST)
        first = max((stop.end() for stop in _BEFORE_NAME.finditer(flat, reach, ending.start())), default=reach)
        starts = [first, *(n for n in range(first + 1, ending.start()) if offsets[n] - offsets[n - 1] > 1)]
        branded = [n for n in starts if flat[n : n + 2] in brands]
        branded = branded or [n for n in range(first, ending.start()) if flat[n : n + 2] in brands][:1]
        start = branded[-1] if branded else _first_line(flat, starts, ending.start())
        name = flat[start : ending.end()].strip()
        if len(name) >= 6 and not name.startswith(("证券投资", "公开募集", "中华人民")):
            merit = bool(_IS_TITLE.match(flat, ending.end())), bool(branded), ending[0] != "基金"
            yield _Title(name, offsets[start], offsets[ending.end() - 1] + 1, merit)


def _first_line(flat: str, starts: list[int], ending: int) -> int:
    """Without a brand to go by, take the lines above for as long as the name is only a tail."""
    start = starts.pop()
    while starts and not _NOT_A_NAME_LINE.search(above := flat[starts[-1] : start]):
        whole = ending - start >= 7 and not _ONLY_A_TAIL.match(flat, start)
        if whole and (len(above) < 10 or above.endswith("基金")):
            break
        start = starts.pop()
    return start


def _date(document: Document) -> tuple[str, Evidence] | None:
    """The signing date, or else the cover's; the more precise where both are given."""
    front = _front(document)
    signed = re.finditer(r"签[订署](?:日期?|时间)：", document.text)
    found = [DATE.match(document.text, label.end()) for label in signed]
    cover = front[: document.contents.entries[0].start] if document.contents.entries else front
    for line in re.finditer(r"^(?:日期：|时间：)?（?([^\n（）]{5,12})）?$", cover, re.MULTILINE):
        found.append(DATE.fullmatch(front, line.start(1), line.end(1)) if "年" in line[1] else None)
    dates = [(date, match) for match in found if match and (date := iso_date(match))]
    if not dates:
        return None
    date, match = max(dates, key=lambda item: len(item[0]))
    return date, document.around(match.start())
