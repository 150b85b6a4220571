"""The fund's name, from the title and from what the text calls it."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from extractor.language.patterns import pattern
from extractor.model.base import Evidence
from extractor.outline.document import Document

_SUFFIX = r"(?:（[A-Za-z、/ -]{2,14}）){0,2}"
_FEEDER = f"(?:发起式)?联接基金{_SUFFIX}"
_TYPED_ENDING = f"(?:投资基金|货币市场基金|基金中基金|资产管理计划){_SUFFIX}(?:{_FEEDER})?|{_FEEDER}"
_NAME = r"[\p{Han}A-Za-z0-9（）+.&/ -]{4,70}?" + f"基金{_SUFFIX}"
_NAMED_IN_TEXT = (
    pattern(rf"《({_NAME})(?:基金合同|托管协议)》"),
    pattern(rf"(?:拟募集(?:发行|设立)?|拟担任|为明确)({_NAME})(?=[；，。]|（以下|的?基金[管托][理管]人)"),
)
_DOCUMENT = "(?:托管协议|招募说明书|基金合同)"
_ENDING = pattern(rf"{_TYPED_ENDING}|基金(?={_DOCUMENT})")
_IS_TITLE = pattern(f"(?:（[^（）]{{1,40}}）)?之?(?:更新的?)?(?:基金)?(?:{_DOCUMENT}|合同)")
# Nothing before one of these is part of the name.
_BEFORE_NAME = pattern(
    r"[：《》>|【】\[\]\t，。_]|有限(?:责任)?公司|关于|协议|合同|公告|说明书"
    r"|第\d+号|\d{4}[-/年]\d[\d\-/月日:]*|（\d{6}）|（由"
)
_NOT_A_NAME_LINE = pattern(r"[号页网版]$|\d{3,}[A-Z]?$|首页|对照表|修订|^\d+[ .、]")
_ONLY_A_TAIL = pattern(
    r"灵活|配置|混合|债券|股票|定期|开放|发起|指数|交易型|持有|[型式放合券起易数]|[\d一二三六]+个?[年月天]"
)
_PLACE = pattern("^(?:中国|上海|北京|深圳市?|浙江|新疆|江苏|广东)")
_LONGEST, _SHORTEST = 70, 6  # characters of a name
_LONGEST_TAIL, _SHORTEST_WRAPPED_LINE = 6, 10
_OPENING = 30_000


class _Title(NamedTuple):
    name: str
    start: int
    end: int
    merit: tuple[bool, bool, bool]  # it is in the title, starts with the manager's brand, and has a full ending


def find_fund_name(document: Document, front: str, manager: str | None) -> tuple[str, Evidence] | None:
    """The title's name, trimmed to what the recitals also call the fund: a web page adds words above it."""
    cited = [found for wording in _NAMED_IN_TEXT for found in wording.finditer(document.text, 0, _OPENING)]
    cited = [found for found in cited if not found[1].startswith(("证券投资", "公开募集", "本基金"))]
    # A headline may repeat the title with a short name before it, so of equals the later is better.
    titles = sorted(_titles(front.split("鉴于")[0], manager), key=lambda title: title.merit)[::-1]
    for name, _ in Counter(found[1] for found in cited).most_common():
        for title in titles:
            if title.merit[0] and (title.name.endswith(name) or (name.endswith(title.name) and not title.merit[1])):
                return name, document.evidence(title.start, title.end)
    if titles and (titles[0].merit[0] or not cited):
        return _undoubled(document, titles[0]) or (titles[0].name, document.evidence(titles[0].start, titles[0].end))
    return (cited[0][1], document.around(cited[0].start(1))) if cited else None


def _undoubled(document: Document, title: _Title) -> tuple[str, Evidence] | None:
    """Where the title says a part of the name twice, the name without it, if that is what the text goes on to use."""
    name, text = title.name, document.text
    doubled = text.count(name, title.end)
    for shorter in sorted(set(_without_a_repeat(name)), key=lambda shorter: (-len(shorter), shorter)):
        if text.count(shorter, title.end) > doubled * (1 + (shorter in name)) and _ENDING.search(shorter):
            return shorter, document.around(text.index(shorter, title.end))
    return None


def _without_a_repeat(name: str) -> Iterator[str]:
    for start in range(len(name)):
        for end in range(start + 1, len(name) + 1):
            part = name[start:end]
            if part not in name[:start] and part not in name[end:]:
                break
            # One character recurs in many a name; it is doubled only beside itself.
            if len(part) > 1 or name.startswith(part, end):
                yield name[:start] + name[end:]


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
        if len(name) >= _SHORTEST and not name.startswith(("证券投资", "公开募集", "中华人民")):
            merit = bool(_IS_TITLE.match(flat, ending.end())), bool(branded), ending[0] != "基金"
            yield _Title(name, offsets[start], offsets[ending.end() - 1] + 1, merit)


def _first_line(flat: str, starts: list[int], ending: int) -> int:
    """Without a brand to go by, take the lines above for as long as the name is only a tail."""
    start = starts.pop()
    while starts and not _NOT_A_NAME_LINE.search(above := flat[starts[-1] : start]):
        whole = ending - start > _LONGEST_TAIL and not _ONLY_A_TAIL.match(flat, start)
        if whole and (len(above) < _SHORTEST_WRAPPED_LINE or above.endswith("基金")):
            break
        start = starts.pop()
    return start
