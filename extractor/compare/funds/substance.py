"""Whether two banks' sentences say the same, and if not, what each has that the other lacks."""

import re
from collections import Counter
from collections.abc import Iterator

from extractor.compare.funds.words import read_words
from extractor.language.quantities import find_quantities
from extractor.model.base import Lang
from extractor.model.terms import pick

_AND = "以及|(?<![涉普])及(?!时)|(?<![共总之])和(?![解平])"
_PAUSE = re.compile(
    rf"[，、；。（）]|(?<!\d)：|：(?!\d)|包括(?:但不限于)?|{_AND}"
)  # between clauses, or items of a list
_LIST = re.compile("(?:(?!包括)[^，：（）])*、[^，。；（）]*")
_STAND_IN = re.compile("[\ue000-\uf8ff]")
_NOT_WORDS = re.compile(r"\W")
_MOST_ITEMS, _LONGEST_ITEM = 8, 24


def read_the_same(first: str, second: str) -> bool:
    """Apart from punctuation and the spelling of numerals."""
    return _plain(first) == _plain(second)


def say_the_same(first: str, second: str) -> bool:
    """Apart also from terms of art for one thing, an implied 应, and the order of a list."""
    if read_words(first) == read_words(second):
        return True
    frames = [_LIST.sub("、", text) for text in (first, second)]
    return read_words(frames[0]) == read_words(frames[1]) and _items(first) == _items(second)


def _items(text: str) -> Counter[tuple[str, ...]]:
    return Counter(map(read_words, _PAUSE.split(text)))


def _plain(text: str) -> str:
    for quantity in reversed(find_quantities(text)):
        text = text[: quantity.start] + quantity.key.replace(".", "点") + text[quantity.end :]
    return _NOT_WORDS.sub("", text)


def figure_change(first: str, second: str, lang: Lang) -> str | None:
    old, new = ({q.key: text[q.start : q.end] for q in find_quantities(text)} for text in (first, second))
    gone, come = (
        [printed for key, printed in own.items() if key not in other] for own, other in ((old, new), (new, old))
    )
    if not (gone or come):
        return None
    before, after = ("、".join(figures) or pick(lang, "（无）", "(none)") for figures in (gone, come))
    return f"{pick(lang, '数字', 'figure')} {before} → {after}"


def own_items(first: str, second: str, lang: Lang) -> Iterator[str]:
    """The clauses and list items that only one of the two has, the baseline's first."""
    labels = pick(lang, "仅基准有：|仅对方有：", "baseline only: |other only: ").split("|")
    for label, own, other in zip(labels, (first, second), (second, first), strict=True):
        words = f" {' '.join(read_words(other))} "
        items = [
            item for item in _PAUSE.split(own) if (said := read_words(item)) and f" {' '.join(said)} " not in words
        ]
        if items:
            shown = [_STAND_IN.sub("…", _clipped(item)) for item in items[:_MOST_ITEMS]]
            more = len(items) - len(shown)
            yield label + "、".join(shown) + (pick(lang, f"，另{more}处", f" and {more} more") if more else "")


def _clipped(item: str) -> str:
    return item if len(item) <= _LONGEST_ITEM else f"{item[: _LONGEST_ITEM // 2]}…{item[-_LONGEST_ITEM // 2 :]}"
