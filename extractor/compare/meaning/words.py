"""A sentence cut into words, each with what it means. Every character is in exactly one word."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from extractor.compare.meaning.equivalents import (
    COMPARISONS,
    EQUIVALENT,
    NEGATED,
    PARTICLES,
    PUNCTUATION,
    STOPS,
    WHOLE_WORDS,
)
from extractor.language.lexicon import MODAL_WORDS, ROLES_OF, find_words
from extractor.language.numerals import ARABIC, DATE, HAN_DIGITS, iso_date, parse_number, shortest
from extractor.language.patterns import pattern
from extractor.language.quantities import find_quantities

Sort = Literal["word", "figure", "bound", "sign", "party", "modal", "joiner", "stop", "empty"]
AND, OR, LIST_COMMA, STOP = "和", "或", "、", "，"
MUST = "应"


class Word(NamedTuple):
    start: int
    end: int
    meaning: str  # equal for words that are known to mean the same
    sort: Sort
    label: str = ""  # the lexicon's class of a party or a modal


def _any_of(words: set[str] | frozenset[str]) -> str:
    return "|".join(map(re.escape, sorted(words, key=lambda word: (-len(word), word))))


_TAKEN = "\0"
_COUNTED = rf"(?<![唯统同单任每另之这某{HAN_DIGITS}])[{HAN_DIGITS}]{{1,4}}(?=[名份位次家只人个种类])"
_ORDINAL = rf"(?<=第)[{HAN_DIGITS}]{{1,4}}"
_NUMBER = pattern(rf"(?P<code>0\d+|\d{{16,}})|{ARABIC}|{_COUNTED}|{_ORDINAL}")
_ADDRESS = pattern(r"(?a)(?:(?<![\w.-])[\w.-]+@|https?://|www\.)[\w./-]*\w")  # its dots are no punctuation
_BRACKETED = pattern("（([^（）]*)）")
_COMPARISON = pattern(
    "(?P<negator>(?:应当?|必?须)?不(?:得|能|应当?|可以?)?)?(?:"
    + "|".join(f"({words})" for words in COMPARISONS.values())
    + ")"
)
_LONG_ALIASES = {word for word in EQUIVALENT if word.startswith("本") and len(word) > 3}
# Words in which the lexicon would find a modal or a shorter alias, or the quantities a period.
_BEFORE_ALL = pattern(
    _any_of({word for word in (*WHOLE_WORDS, *EQUIVALENT) if re.match("可得|每.+[月年]", word)} | _LONG_ALIASES)
)
_SHORT = {word for word in (*EQUIVALENT, *PARTICLES) if len(word) == 1}
# 以前一日 is 以 and 前一日; 按日均 is 按 and 日均.
_TABLE_WORD = pattern(f"(?!以前[一述款]|以后者|按日均)(?:{_any_of({*EQUIVALENT, *PARTICLES, *WHOLE_WORDS} - _SHORT)})")
_PIECE = pattern(r"(?P<han>[\u3400-\u9fff]+)|[A-Za-z]+|[^\0]")
# The dictionary runs function words together (及其, 内在); they are compared one by one.
_FUNCTION_CHARACTERS = frozenset({*_SHORT, *"其有由经此日起"})
_FORMULA = pattern(r"[=＝×÷*^]|[A-Za-z]\s?[-+/]\s?[A-Z（(]")
_BRACKETS = {"（": "(", "(": "(", "[": "(", "）": ")", ")": ")", "]": ")"}
_SIGN_AMONG_FIGURES = pattern(r"(?<=[\dA-Z%])—(?!—)|(?<!—)—(?=\d)|(?<=\d)[:：](?=\d)")  # T—1, AA—, 3：7
# 不都 and 均未 are not 不 and 未; 应即 means at once; 原告地 is a place.
_TELLING_PARTICLE = pattern(
    "(?<=[不未非])[均都皆]|[均都皆](?=[未无非]|不(?![得应可能承负需]))"
    "|(?<=[应当须后])即(?!生效|成立|终止|失效|视|[为可告])|地(?=的?(?:人民)?法院)"
)
_TELLING_PARTICLES = {"均": "均", "都": "均", "皆": "均", "即": "立即", "地": "地"}
# The 在 of 在收到后 and the 起 of 自生效之日起 only repeat what the other end of the phrase says.
_SPARE_HALF = pattern("[在于](?=[^，。；在于]{1,30}(?:[前后时]|[日月年]之?内))|(?<=[自从][^，。；]{1,30}日)起")
_WHENEVER = pattern("(?<=^|[，；。])当(?=[^，。；]{2,60}时)")
_ANOTHER_FUND = pattern("(?:被投资|所投资?的?|其[他它]|目标|标的|子)(?:基金|ETF)")
_PRECISION = pattern(r"(?<=(?:精确|保留|计算)[到至] ?)\d+\.\d+")
_JOINERS = {AND, OR, LIST_COMMA}
_SIGNS_OF_BOUND = "<>≤≥"


@lru_cache(maxsize=2048)
def read_words(text: str) -> tuple[Word, ...]:
    words: list[Word] = []
    rest = text
    readers: tuple[Callable[[str], Iterator[Word]], ...] = (
        lambda rest: (_word(*found.span(), found[0]) for found in _BEFORE_ALL.finditer(rest)),
        lambda rest: (Word(*found.span(), found[0].lower(), "word") for found in _ADDRESS.finditer(rest)),
        _dates,
        _quantities,
        _numbers,
        _comparisons,
        lambda rest: (_word(*found.span(), found[0], label) for found, label in find_words(rest)),
        lambda rest: (_word(*found.span(), found[0]) for found in _TABLE_WORD.finditer(rest)),
        _dictionary_words,
    )
    for read in readers:
        if found_now := list(read(rest)):
            words += found_now
            characters = list(rest)
            for word in found_now:
                characters[word.start : word.end] = _TAKEN * (word.end - word.start)
            rest = "".join(characters)
    if _FORMULA.search(text):
        words = [w._replace(meaning=_BRACKETS[text[w.start]], sort="sign") if _groups(text, w) else w for w in words]
    return tuple(_in_its_place(text, word) for word in sorted(words))


def _in_its_place(text: str, word: Word) -> Word:
    """Some marks, particles, aliases and zeros say more in some places than in others."""
    printed = text[word.start : word.end]
    if word.sort in ("empty", "stop"):
        if _SIGN_AMONG_FIGURES.match(text, word.start):
            return word._replace(meaning=EQUIVALENT.get(printed, ":"), sort="sign")
        if _TELLING_PARTICLE.match(text, word.start):
            return word._replace(meaning=_TELLING_PARTICLES[printed], sort="word")
    elif len(printed) == 1 and _SPARE_HALF.match(text, word.start):
        return word._replace(meaning="", sort="empty")
    elif printed == "当" and _WHENEVER.match(text, word.start):
        return word._replace(meaning="如")
    elif word.sort == "party" and printed.startswith("本基金") and _ANOTHER_FUND.search(text):
        return word._replace(meaning=printed)
    elif word.sort == "figure" and (decimals := _PRECISION.match(text, word.start)):
        return word._replace(meaning=word.meaning + decimals[0])
    return word


def _groups(text: str, word: Word) -> bool:
    return word.sort == "empty" and text[word.start] in _BRACKETS


def _figure(start: int, end: int, value: str) -> Word:
    return Word(start, end, f"⟨{value}⟩", "figure")


def _dates(text: str) -> Iterator[Word]:
    for found in DATE.finditer(text):
        if date := iso_date(found):
            yield _figure(*found.span(), date)


def _quantities(text: str) -> Iterator[Word]:
    for quantity in find_quantities(text):
        # 三（3）日 restates its figure; 三（5）日 and 0%（不含）-5% say more than the quantity holds.
        inside = _BRACKETED.findall(text, quantity.start, quantity.end)
        more = "".join(words for words in inside if parse_number(words) != quantity.value)
        yield _figure(quantity.start, quantity.end, quantity.key + more)


def _numbers(text: str) -> Iterator[Word]:
    for found in _NUMBER.finditer(text):
        value = None if found["code"] else parse_number(found[0])
        yield _figure(*found.span(), found[0] if value is None else shortest(value))


def _comparisons(text: str) -> Iterator[Word]:
    for found in _COMPARISON.finditer(text):
        sign = next(sign for sign, words in zip(COMPARISONS, found.groups()[1:], strict=True) if words)
        yield Word(*found.span(), NEGATED[sign] if found["negator"] else sign, "bound")


def _dictionary_words(text: str) -> Iterator[Word]:
    import rjieba  # loads its dictionary, which a comparison of equal texts never needs

    for found in _PIECE.finditer(text):
        position = found.start()
        for cut in rjieba.cut(found[0], False) if found["han"] else [found[0]]:
            for printed in cut if cut in EQUIVALENT or _FUNCTION_CHARACTERS.issuperset(cut) else [cut]:
                yield _word(position, position + len(printed), printed)
                position += len(printed)


def _word(start: int, end: int, printed: str, label: str = "") -> Word:
    meaning = EQUIVALENT.get(printed, printed)
    if printed in PARTICLES or printed in PUNCTUATION:
        return Word(start, end, "", "empty")
    if printed in STOPS:
        return Word(start, end, STOP, "stop")
    if printed in _LONG_ALIASES:
        label = next((label for _, label in find_words(meaning)), "")
    if label in MODAL_WORDS or label in ROLES_OF:
        return Word(start, end, meaning, "modal" if label in MODAL_WORDS else "party", label)
    if meaning in _JOINERS:
        return Word(start, end, meaning, "joiner")
    if meaning in _SIGNS_OF_BOUND:
        return Word(start, end, meaning, "bound")
    return Word(start, end, meaning, "word" if meaning[0].isalnum() or meaning[0] >= "\ue000" else "sign")


def telling_words(text: str) -> list[Word]:
    """Without those that add nothing, and with 双方 spelled out."""
    words: list[Word] = []
    outsider = False  # once one is named, 双方 may mean that party and another
    for word in read_words(text):
        outsider |= word.label == "third_party"
        if word.sort == "empty" or (word.meaning == "双方" and _ends_in_both_parties(words)):
            continue
        if word.sort in ("stop", "party") and words and words[-1].meaning == "时":
            words.pop()  # …时， opens a case as …的， does
        if word.meaning == "要" and words and words[-1].sort == "party":
            word = word._replace(meaning=MUST, sort="modal", label="must")
        if word.meaning == "负责" and words and words[-1].meaning == MUST:
            words.pop()
        if word.meaning == "双方" and not outsider:
            words += [
                word._replace(meaning="基金管理人", label="manager"),
                word._replace(meaning=AND, sort="joiner", label=""),
                word._replace(meaning="基金托管人", label="custodian"),
            ]
        else:
            words.append(word)
    return words


def _ends_in_both_parties(words: list[Word]) -> bool:
    return sorted(word.label or word.sort for word in words[-3:]) == ["custodian", "joiner", "manager"]


def spelling(text: str) -> str:
    """Equal for texts that differ only in spacing, punctuation and how their numerals are written."""
    printed = (word.meaning if word.sort == "figure" else text[word.start : word.end] for word in read_words(text))
    return "".join(word for word in printed if word not in PUNCTUATION + STOPS + LIST_COMMA)
