"""The numbers that a browser draws before the items of a list."""

from lxml.etree import _Element

from extractor.language.markers import ROMANS
from extractor.language.numerals import han_numeral

_TYPES = {"a": "lower-alpha", "A": "upper-alpha", "i": "lower-roman", "I": "upper-roman"}


def item_labels(items: _Element, style: str) -> dict[_Element, str]:
    if items.tag != "ol":
        return {}
    style = style or _TYPES.get(items.get("type", ""), "decimal")
    labels, number = {}, _given(items.get("start"), 1)
    for item in items.findall("li"):
        number = _given(item.get("value"), number)
        labels[item] = _label(number, style)
        number += 1
    return labels


def _given(text: str | None, usual: int) -> int:
    return int(text) if text and text.isdecimal() and len(text) < 6 else usual


def _label(number: int, style: str) -> str:
    if "cjk" in style or "chinese" in style:
        return han_numeral(number) + "、"
    if "roman" in style and 0 < number < len(ROMANS):
        label = ROMANS[number]
    elif ("alpha" in style or "latin" in style) and 0 < number <= 26:
        label = chr(ord("a") + number - 1)
    else:
        label = str(number)
    return (label.upper() if "upper" in style else label) + "."
