"""A sentence cut into words with classes: figures and the lexicon first, then the dictionary."""

from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache

import rjieba

from extractor.grammar.classes import CLASS_OF, FUNCTION_CLASSES, WORDS
from extractor.grammar.structure import Word
from extractor.language.lexicon import DECOYS, PARTY_WORDS, ROLES_OF, longest_of
from extractor.language.numerals import parse_number
from extractor.language.patterns import pattern
from extractor.language.quantities import TIME_UNITS, Quantity, find_quantities
from extractor.language.sentences import mask_asides

_PARTIES = {word: label for label, words in PARTY_WORDS.items() for word in words.split()}
_PARTIES |= {f"本{word}": label for word, label in _PARTIES.items() if word.startswith("基金")}
_FIRST_CLASSES = "MUST MAY TERM KEEP UNDER LATEST AT_LEAST LATER EARLIER FALL_SHORT EXCEED"
# The dictionary would cut these apart or join them to a neighbour, as 应 in 应聘请.
_FIRST = longest_of(
    {
        *_PARTIES,
        *DECOYS.split(),
        *" ".join(WORDS[name] for name in _FIRST_CLASSES.split()).split(),
        *(word for word in CLASS_OF if len(word) > 1 and not rjieba.has_word(word)),
        *("不得", "拒不", "需", "需要", "承担", "负责", "时点", "非经"),
        *("可疑", "可信", "应税", "应诉", "应答"),  # which hold no modal
    }
)

_END_OF_A_VERB = pattern("(?<=[管处办清受代整治审合])理(?=应)")  # 管理应当 holds no 理应
_IS_TO_PAY = pattern("(?<=(?:^|[，则])(?:基金|资产)?[托管理]{2}人)应付款[，。；]")  # not the noun
_DONE_WITHOUT = ("公平", "合理", "正当", "当", "按", "经")  # 不得不公平地… bans, where 不得不卖出 has no choice
_AFTER_A_MODAL = ("DO", "PERCEIVE", "PER", "VERBAL_NOUN")

_COUNT = r"(?:\d{1,2}|[一二两三四五六七八九十]{1,3})"
_DAY_UNIT = "(?<unit>工作日|交易日|自然日|开放日|估值日|日|天)"
_CALENDAR = pattern(
    "(?=[每按逐下次翌第前上当同月季年一1首])(?:"
    rf"(?<RECURRING>每隔?(?<count>{_COUNT})?个?(?:(?:会计|自然|基金|证券)?(?<unit>半年度?|年度?|季度?|月度?|周|星期)[初末底]?"
    rf"|\p{{Han}}{{0,2}}?{_DAY_UNIT})|[按逐](?<unit>半年|年|季度?|月|周|日)(?![费利化]))"
    rf"|(?<NEXT_DAY>(?:(?<![以如况提])下|次)[一1]?个?{_DAY_UNIT}(?<!下日)|(?<=[^最]后的?)[一1首]个?{_DAY_UNIT}(?![之以]?[内前后])"
    rf"|翌(?<unit>日)|第(?<count>{_COUNT})个?{_DAY_UNIT})"
    rf"|(?<EVE>(?<![提目])前的?[一1]个?{_DAY_UNIT}(?![之以]?内))"
    "|(?<DAY>当[日天晚]|(?<!合)同[日天])"
    "|(?<MONTH>(?:次|下一?个?|当)(?:月|季度?|年)[初末底]?|(?<![每个])[月季年][初末底])"
    ")"
)
_IN_A_CALENDAR_WORD = pattern("[日天晚周月季年星]")  # most sentences have none, and are spared the search
_FREQUENCIES = {
    ("周", 1): "weekly", ("星", 1): "weekly", ("月", 1): "monthly", ("月", 3): "quarterly", ("季", 1): "quarterly",
    ("月", 6): "half_yearly", ("半", 1): "half_yearly", ("月", 12): "yearly", ("年", 1): "yearly",
}  # fmt: skip
_QUANTITY_CLASSES = {"duration": "DURATION", "clock": "CLOCK", "offset": "OFFSET"}
_CLOSES_A_FIGURE = pattern("[之以]?[内前后]")  # the dictionary would read 内审 in 三日内审完
_MASKED = pattern("□+")
_MARKS = dict.fromkeys("，：\t,", "COMMA") | dict.fromkeys("。；！？", "STOP") | dict.fromkeys(" “”‘’\"'", "")
_TAG_CLASSES = {"v": "VERB", "vn": "VERBAL_NOUN", "vd": "ADVERB", "d": "ADVERB", "ad": "ADVERB", "uv": "ADVERB"}
_LONGEST_COMPOUND = 6  # characters
_CUT = "\n"  # stands for a word already found; no sentence holds one


def read_words(text: str, base: int) -> list[Word]:
    """`base` is the offset of the text in its document."""
    found = _found_first(text, base)
    line, rest, reached = text.replace(_CUT, " ").replace("\r", " "), [], 0
    for word in found:
        rest.append(line[reached : word.start - base])
        reached = word.end - base
    rest.append(line[reached:])
    words, position, waiting = [], base, iter(found)
    for entry in rjieba.cut(_CUT.join(rest), False):
        if entry == _CUT:
            words.append(word := next(waiting))
            position = word.end
            continue
        for piece, kind, length in _classify(entry):
            start, position = position, position + length
            if kind:
                words.append(Word(start, position, piece, kind))
    return words


def _found_first(text: str, base: int) -> list[Word]:
    """Brackets, days, figures and the lexicon's own words; of two that overlap, the earlier and then the longer."""
    masked = mask_asides(text)
    words = list(_calendar_words(masked, base)) if _IN_A_CALENDAR_WORD.search(masked) else []
    if not (words or "□" in masked or find_quantities(text)):
        return list(_lexicon_words(masked, base))  # which never overlap
    words += _lexicon_words(masked, base)
    if "□" in masked:
        words += _bracketed(text, masked, base)
    for quantity in find_quantities(text):
        kind, said = _QUANTITY_CLASSES.get(quantity.kind, "FIGURE"), text[quantity.start : quantity.end]
        words.append(Word(base + quantity.start, base + quantity.end, said, kind, quantity=quantity))
        if closer := _CLOSES_A_FIGURE.match(text, quantity.end):
            words.append(Word(base + closer.start(), base + closer.end(), closer[0], CLASS_OF[closer[0]]))
    words.sort(key=lambda word: (word.start, -word.end))
    kept, reached = [], base
    for word in words:
        if word.start >= reached:
            kept.append(word)
            reached = word.end
    return kept


def _bracketed(text: str, masked: str, base: int) -> Iterator[Word]:
    for found in _MASKED.finditer(masked):
        said = text[found.start() : found.end()]
        yield Word(base + found.start(), base + found.end(), said, "ASIDE" if said[0] == "（" else "NOUN")


def _lexicon_words(text: str, base: int) -> Iterator[Word]:
    party_ends = -1
    if "理应" in text:
        text = _END_OF_A_VERB.sub(_CUT, text)
    for found in _FIRST.finditer(text):
        said, start = found[0], base + found.start()
        if label := _PARTIES.get(said):
            party_ends = found.end()
            yield Word(start, start + len(said), said, "PARTY", "party", label, ROLES_OF[label])
        elif (
            said[0] in "应可"
            and said not in CLASS_OF
            and _hides_a_verb(said, text[found.end() : found.end() + 1], party_ends == found.start())
        ) or (party_ends == found.start() and said[:2] == "应付" and _IS_TO_PAY.match(text, found.start())):
            yield Word(start, start + 1, said[0], CLASS_OF[said[0]])
        elif said == "不得" or (said == "不得不" and text.startswith(_DONE_WITHOUT, found.end())):
            yield from (Word(start, start + 1, "不", "NOT"), Word(start + 1, start + 2, "得", "GET"))
        else:
            said = said.removesuffix("的")  # a decoy such as 应有的 leaves its 的 to close the phrase
            yield Word(start, start + len(said), said, CLASS_OF.get(said, "NOUN") if found[0] == said else "NOUN")


def _hides_a_verb(decoy: str, following: str, follows_a_party: bool) -> bool:
    """可变 and 应收 are no modals, but 可变更 and 应收取 hold one, and so does 托管人可接受."""
    if len(decoy) == 2:
        return decoy + following not in CLASS_OF and CLASS_OF.get(decoy[1] + following) in _AFTER_A_MODAL
    return follows_a_party and following != "的" and CLASS_OF.get(decoy[1:]) in _AFTER_A_MODAL


def _calendar_words(text: str, base: int) -> Iterator[Word]:
    for found in _CALENDAR.finditer(text):
        kind = next(kind for kind in ("RECURRING", "NEXT_DAY", "EVE", "DAY", "MONTH") if found[kind])
        word = Word(base + found.start(), base + found.end(), found[0], kind)
        count = parse_number(found["count"] or "1") or Decimal(1)
        if word.kind == "RECURRING":
            daily = found["unit"][-1] in "日天" and count == 1
            word.sense = "daily" if daily else _FREQUENCIES.get((found["unit"][0], int(count)), "")
        elif word.kind in ("NEXT_DAY", "EVE"):
            word.quantity = Quantity("duration", *found.span(), count, TIME_UNITS.get(found["unit"], "working_day"))
        yield word


@lru_cache(maxsize=16384)
def _classify(word: str) -> tuple[tuple[str, str, int], ...]:
    """A word of the dictionary as words of ours, since it holds 并不, 应立即 and 承担责任 as one each."""
    if word in _MARKS:
        return ((word, _MARKS[word], 1),)
    pieces = _known_pieces(word) or [(word, _TAG_CLASSES.get(dict(rjieba.tag(word, False)).get(word, ""), "NOUN"))]
    return tuple((piece, kind, len(piece)) for piece, kind in pieces)


def _known_pieces(word: str) -> list[tuple[str, str]]:
    if word in CLASS_OF:
        return [(word, CLASS_OF[word])]
    if len(word) == 2 and word[1] in "不未":  # a negation must never be lost inside 互不 or 从未
        return [(word[0], CLASS_OF.get(word[0], "ADVERB")), (word[1], CLASS_OF[word[1]])]
    for cut in range(len(word) - 1, 0, -1) if len(word) <= _LONGEST_COMPOUND else ():
        head, tail = word[:cut], word[cut:]
        kind, rest = CLASS_OF.get(head), _known_pieces(tail)
        if kind and rest and (len(word) > 2 or _is_two_words(kind, rest[0][1])):
            return [(head, kind), *rest]
        if kind and len(head) > 1 and len(tail) > 1:
            return [(head, kind), (tail, "NOUN")]
        if rest and len(head) > 1 and len(rest[0][0]) > 1:
            return [(head, "NOUN"), *rest]
    return []


def _is_two_words(first: str, second: str) -> bool:
    """Two characters are two words in 不再, 有权 and 与其, and one in 由于, 以下 and 自由."""
    if first == "ADVERB" and second == "CAN":
        return True
    if first in ("NOT", "NO", "NOT_YET", "HAVE"):
        return (first == "NOT" and second in ("LIGHT", "ABOUT", "FOR", "BA")) or second in (
            "ADVERB",
            "CAN",
            "NEED",
            "MUST",
            "RIGHT",
            "BEAR",
            "BY",
            "VIA",
            "ALLOW",
            "HAVE",
            "MAY",
        )
    if first in ("AFTER", "BEFORE", "WHEN", "WITHIN", "PLACE", "AND", "ADVERB"):
        return second in ("BA", "NOT", "AT", "TO", "HAVE", "BY", "ABOUT", "PER") or (first, second) == (
            "AFTER",
            "ADVERB",
        )
    return (first in FUNCTION_CLASSES and second == "PREFIX" and first in ("JOIN", "ABOUT", "BA")) or (
        first in ("HEAD_NOUN", "PERIOD") and second in ("AFTER", "BEFORE", "WITHIN", "SINCE")
    )
