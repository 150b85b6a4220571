"""Raised digits and fraction signs: 20² is twenty with a footnote, and ⅔ is 2/3."""

import re
import unicodedata

from extractor.language.numerals import HAN_DIGITS
from extractor.language.patterns import Match, pattern
from extractor.read.omissions import Omissions

_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
_RAISE = str.maketrans("0123456789", _RAISED)
_LEVEL = str.maketrans(_RAISED + _LOWERED + "⁄", "0123456789" * 2 + "/")
_FRACTION_SIGNS = "¼-¾⅐-⅞"
_RAISED_TERM = f"[{_RAISED}]{{1,3}}"
HAS_SUPERSCRIPT = re.compile(rf"[{_RAISED}{_LOWERED}{_FRACTION_SIGNS}⁄]|[①-⑳†‡](?<=\d.)")
_SIGN = pattern(
    rf"(?P<fraction>[{_FRACTION_SIGNS}]|{_RAISED_TERM}[/⁄][{_LOWERED}]+|(?<!\d)(?:{_RAISED_TERM}[/⁄]|\d{{1,3}}⁄)\d+)"
    rf"|(?P<digits>[{_RAISED}]+)(?:[,，˒][{_RAISED}]+)*|⁽[{_RAISED}]+⁾"
    rf"|(?<=\d)(?:[{_LOWERED}]+|[†‡]|[①-⑳](?=[个%日天年月万亿元倍]))"
)
# Converters raise the figure itself: 在¹⁰个交易日内. In 托管费¹年费率 the digit is a mark.
_SURE_UNIT = pattern(" ?[%‰个万亿倍]")
_UNIT = pattern(" ?[日天年月元]")
_AWAITS_FIGURE = pattern(r"[在于过为第后起+-] ?$")
_AFTER_FIGURE = pattern(rf"[\d{HAN_DIGITS}%A-Za-z\]】_] ?$")
_BASE_OF_POWER = pattern(r"(?:[×*]10|[=＝].*[A-Za-z)）\]])$")
_CONTEXT = 80  # characters


def as_superscript(text: str) -> str:
    return text.translate(_RAISE)


def settle_superscripts(text: str, line_above: str, omissions: Omissions, page: int | None) -> str:
    """The line without its footnote marks. Powers stay raised."""

    def settled(found: Match) -> str:
        before = (line_above[-2:] + text[max(0, found.start() - _CONTEXT) : found.start()])[-_CONTEXT:]
        if found["fraction"]:
            plain = unicodedata.normalize("NFKC", found[0]).translate(_LEVEL)
            return "又" + plain if found.start() and before[-1].isdecimal() else plain
        if found["digits"] == found[0]:
            if _BASE_OF_POWER.search(before):
                return found[0]
            unit = _SURE_UNIT.match(text, found.end()) or (
                _UNIT.match(text, found.end()) and _AWAITS_FIGURE.search(before)
            )
            if unit and not _AFTER_FIGURE.search(before):
                return found[0].translate(_LEVEL)
        omissions.add("superscript", found[0], before, page)
        between_figures = before[-1:].isdecimal() and text[found.end() : found.end() + 1].isdecimal()
        return " " if between_figures else ""

    return _SIGN.sub(settled, text)
