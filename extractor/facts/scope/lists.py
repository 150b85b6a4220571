"""A list of instruments, item by item. An item ends at its head noun; the words before that describe it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from extractor.facts.scope.instruments import INSTRUMENTS
from extractor.language.patterns import pattern
from extractor.language.quantities import RATING, find_quantities
from extractor.language.sentences import Span, mask_asides

_AND = "以及|或者|[、，；和及与或/]"
_KIND_OF_THING = "(?:的?(?:资产|业务|交易|投资|合约|品种))*"
_SUMMING_UP = "等[^、，；。]{0,14}?"  # 等权益类资产
_ITEM_END = pattern(rf"{_KIND_OF_THING}□*(?:{_SUMMING_UP}□*)?(?:(?:{_AND})+|[。：]|$|(?=(?<=[融资])融券))")
_PAUSE = pattern("[、，；：]")
_PAUSE_OR_AND = pattern("[、，；：和及或]|(?<!参)与")
_OPENER = pattern(f"(?:{_AND}|包括但不限于|包[括含]|具体|主要|其中|参与|进行|：)*")
_INCLUDING = "(?:具体|主要)?(?:包括但不限于|包[括含]|含(?!有))：?"
_INCLUDES = pattern(f"(?<=^|，){_INCLUDING}")
_BARE_LIST = pattern("[^，、“的]{2,12}、")
_LEAVES_OUT = pattern("但?不(?:包[括含]|含)(?P<list>.+)|但?(?P<list>.+?)除外$")
_BUT = pattern("(?:(?<=，)|^)(?:但|其中|且|并|[^，；]*(?:除外|不受|为准|从其))")
_CLASS_NAME = pattern(f"(?:金融|投资)工具□*$|品种□*$|资产□*$|{_INCLUDING}$|如下$")
# The first half of a description that a pause cuts in two: 中国证监会、中国人民银行认可的…
_NO_INSTRUMENT = pattern(
    "(?:会|行|所|法律|法规|规章|机构|部门|市场|境内|国内|境外|上海|深圳|内地|国家|地区|复杂|发行|上市|核准|注册|合同|□|以)$"
    "|^(?:为|在|根据|按照|如|若|因|本基金)|[可应须将不]"
)
_LONGEST_NAME = 20
# What is said of every instrument narrows none.
_CUSTOMARY = pattern(
    "(?:中国)?[国境]内|依法|(?:公开)?发行|上市|交易的|具有良好的?流动性|流动性良好|其[他它]|各类|各种|银行的?$|一级市场"
    "|经?(?:法律法规或)?中国证监会|核准|注册|批准|允许|本?基金投资|投资|内地与香港.*|规定范围内|[的或和及、□]"
)
_RATED = pattern(RATING)
_LOOSE_ENDS = "的，、；。： "


@dataclass(frozen=True, slots=True)
class Item:
    code: str
    start: int
    end: int
    qualifier: str | None = None
    left_out: bool = False  # named in 不含… or …除外, so against the sense of its list


def read_list(text: str, start: int, end: int) -> list[Item]:
    """The instruments listed in text[start:end], those in brackets among them."""
    masked = " " * start + mask_asides(text[start:end])
    proviso = _BUT.search(masked[start:])
    stop = start + proviso.start() if proviso else end
    items = sorted(_items(text, masked[:stop], start), key=lambda item: item.start)
    if items and (exception := text[stop:end].strip(_LOOSE_ENDS)).endswith("除外"):
        items = [replace(item, qualifier=_joined(item.qualifier, exception)) for item in items]
    return items


def _items(text: str, masked: str, position: int) -> Iterator[Item]:
    shared: str | None = None
    for code, head in INSTRUMENTS.mentions(masked, position):
        closing = _ITEM_END.match(masked, head.end())
        if not closing or head.start() < position:
            continue
        *earlier, (first, _) = _pieces(masked, position, head.start())
        unknown = [span for span in earlier if _is_a_name(masked[span[0] : span[1]])]
        yield from (Item("other", *span) for span in unknown)
        # A description runs back over the pauses in it, as far as a comma.
        for a, b in reversed(earlier):
            if masked[b] != "、" or (a, b) in unknown or _CLASS_NAME.search(masked[a:b]):
                break
            first = a
        own = None if code == "by_regulation" else _qualifier(text[first : head.start()])
        if own or code == "by_regulation":
            shared = own if own and _is_term_or_rating(own) else None
        exceptions = [text[a:b] for a, b in _brackets(text, masked, head.end(), closing.end()) if _excepts(text[a:b])]
        yield Item(code, first, head.end(), _joined(own or shared, *exceptions))
        yield from _in_brackets(text, masked, position, closing.end())
        position = closing.end()
        shared = None if "，" in closing[0] or "；" in closing[0] else shared
    yield from _rest(text, masked, position)


def _rest(text: str, masked: str, position: int) -> Iterator[Item]:
    """What follows the last known instrument."""
    for first, last in _pieces(masked, position, len(masked.rstrip("。；，"))):
        if _is_a_name(name := masked[first:last].split("等")[0].rstrip("□")):
            yield Item("other", first, first + len(name))
        yield from _in_brackets(text, masked, first, last)


def _pieces(masked: str, start: int, end: int) -> list[Span]:
    """Only a description, which ends in 的, keeps its 和 and 或: 银行间或交易所的债券."""
    marks = _PAUSE if "的" in masked[start:end] else _PAUSE_OR_AND
    cuts = [found.start() for found in marks.finditer(masked, start, end)]
    spans = zip([start, *(cut + 1 for cut in cuts)], [*cuts, max(start, end)], strict=True)
    return [(opener.end() if (opener := _OPENER.match(masked, a, b)) else a, b) for a, b in spans]


def _is_a_name(words: str) -> bool:
    describes = _CLASS_NAME.search(words) or _NO_INSTRUMENT.search(words) or _is_term_or_rating(words)
    return 1 < len(words) <= _LONGEST_NAME and not describes


def _brackets(text: str, masked: str, start: int, end: int) -> Iterator[Span]:
    """The insides of the outermost brackets."""
    depth = opened = 0
    for position in range(start, end):
        if masked[position] == "□" and text[position] in "（）":
            depth += 1 if text[position] == "（" else -1
            if depth == 1 and text[position] == "（":
                opened = position + 1
            elif depth == 0:
                yield opened, position


def _in_brackets(text: str, masked: str, start: int, end: int) -> Iterator[Item]:
    for first, last in _brackets(text, masked, start, end):
        if including := _INCLUDES.search(mask_asides(text[first:last])):
            yield from read_list(text, first + including.end(), last)
        elif leaving := _LEAVES_OUT.match(text, first, last):
            yield from (replace(item, left_out=True) for item in read_list(text, *leaving.span("list")))
        elif _BARE_LIST.match(text, first, last):
            yield from read_list(text, first, last)


def _excepts(words: str) -> bool:
    return bool(_LEAVES_OUT.match(words)) and not words.startswith(("包", "含"))


def _qualifier(words: str) -> str | None:
    return words.strip(_LOOSE_ENDS) if _CUSTOMARY.sub("", mask_asides(words)) else None


def _is_term_or_rating(words: str) -> bool:
    """These hold for the whole run of items: 一年以内的存款、存单和回购."""
    return bool(find_quantities(words) or _RATED.search(words))


def _joined(*words: str | None) -> str | None:
    return "，".join(filter(None, words)) or None
