"""Rebuild the automatic numbers that Word shows but does not store."""

import re
from dataclasses import dataclass, replace

from lxml.etree import _Element

from extractor.language.markers import CIRCLED, ROMANS
from extractor.language.numerals import han_numeral
from extractor.read.symbols import symbol
from extractor.read.word.package import W, setting
from extractor.read.word.styles import Styles

_HAN_FORMATS = (
    "chineseCounting", "chineseCountingThousand", "japaneseCounting", "taiwaneseCounting",
    "taiwaneseCountingThousand", "ideographDigital", "taiwaneseDigital",
)  # fmt: skip
_SERIES = {
    "decimalEnclosedCircle": CIRCLED,
    "decimalEnclosedCircleChinese": CIRCLED,
    "ideographTraditional": "甲乙丙丁戊己庚辛壬癸",
    "ideographEnclosedCircle": "㈠㈡㈢㈣㈤㈥㈦㈧㈨㈩",
}
_TICKED = ("☑", "☒")
_LEGAL = str.maketrans("一二三四五六七八九十", "壹贰叁肆伍陆柒捌玖拾")


def _integer(text: str | None, default: int) -> int:
    return int(text) if text and re.fullmatch(r"\d{1,6}", text) else default


@dataclass(frozen=True)
class _Level:
    start: int
    format: str
    pattern: str
    restart_after: int  # it restarts after any level above this one; 0 for never
    style: str | None
    all_decimal: bool


def _pattern(level: _Element) -> str:
    pattern, fonts = setting(level, "lvlText") or "", level.find(f"{W}rPr/{W}rFonts")
    return (fonts is not None and len(pattern) == 1 and symbol(fonts.get(W + "ascii", ""), ord(pattern))) or pattern


def _levels(parent: _Element) -> dict[int, _Level]:
    levels = {}
    for element in parent.iter(W + "lvl"):
        depth = _integer(element.get(W + "ilvl"), 0)
        levels[depth] = _Level(
            start=_integer(setting(element, "start"), 1),
            format=setting(element, "numFmt") or "decimal",
            pattern=_pattern(element),
            restart_after=_integer(setting(element, "lvlRestart"), depth),
            style=setting(element, "pStyle"),
            all_decimal=element.find(W + "isLgl") is not None,
        )
    return levels


def _spell(number: int, format_name: str) -> str:
    if format_name == "none":
        return ""
    if format_name in _HAN_FORMATS:
        return han_numeral(number)
    if format_name in ("chineseLegalSimplified", "ideographLegalTraditional"):
        return han_numeral(number).translate(_LEGAL)
    if 0 < number <= len(series := _SERIES.get(format_name, "")):
        return series[number - 1]
    if format_name.endswith("Letter") and number:
        words = chr(ord("a") + (number - 1) % 26) * min(9, (number + 25) // 26)
    elif format_name.endswith("Roman") and number < len(ROMANS):
        words = ROMANS[number]
    else:
        forms = {"decimalEnclosedParen": "({})", "decimalEnclosedFullstop": "{}.", "decimalZero": "{:02d}"}
        return forms.get(format_name, "{}").format(number)
    return words.upper() if format_name.startswith("upper") else words


class Numbering:
    """Hands out each paragraph's number in document order."""

    def __init__(self, numbering: _Element | None, styles: Styles) -> None:
        self._styles = styles
        self._has_ticks = False
        self._lists: dict[str | None, tuple[str | None, dict[int, _Level]]] = {}
        self._restarts: dict[str | None, set[int]] = {}
        self._counts: dict[str | None, dict[int, int]] = {}
        if numbering is None:
            return
        abstracts = {a.get(W + "abstractNumId"): a for a in numbering.iter(W + "abstractNum")}
        defined_by = {setting(a, "styleLink"): key for key, a in abstracts.items() if setting(a, "styleLink")}
        for instance in numbering.iter(W + "num"):
            key = setting(instance, "abstractNumId")
            key = defined_by.get(setting(abstracts.get(key), "numStyleLink"), key)
            levels = (_levels(abstracts[key]) if key in abstracts else {}) | _levels(instance)
            list_id = instance.get(W + "numId")
            for override in instance.iter(W + "lvlOverride"):
                depth, start = _integer(override.get(W + "ilvl"), 0), setting(override, "startOverride")
                if start and depth in levels:
                    levels[depth] = replace(levels[depth], start=_integer(start, 1))
                    self._restarts.setdefault(list_id, set()).add(depth)
            self._lists[list_id] = key, levels
            self._has_ticks |= any(level.pattern in _TICKED for level in levels.values())

    def label(self, properties: _Element | None) -> str:
        list_id, depth = self._membership(properties)
        abstract, levels = self._lists.get(list_id, (None, {}))
        if depth not in levels:
            return ""
        # Lists of one abstract definition share their counters, unless one overrides the start.
        counts = self._counts.setdefault(abstract, {})
        if depth in self._restarts.get(list_id, ()):
            self._restarts[list_id].remove(depth)
            counts.pop(depth, None)
        level = levels[depth]
        counts[depth] = counts.get(depth, level.start - 1) + 1
        for other, definition in levels.items():
            if other < depth:
                counts.setdefault(other, definition.start)
            elif other > depth and depth < definition.restart_after:
                counts.pop(other, None)
        if level.format == "bullet":  # a box is an option only where another is ticked
            return level.pattern if self._has_ticks and level.pattern in (*_TICKED, "□", "☐") else ""

        def number(found: re.Match[str]) -> str:
            shown = int(found[1]) - 1
            plain = level.all_decimal or shown not in levels
            return _spell(counts.get(shown, 1), "decimal" if plain else levels[shown].format)

        label = re.sub(r"%([1-9])", number, level.pattern)
        return label + "、" if label.isalnum() and label[0] not in "第附" + CIRCLED else label

    def _membership(self, properties: _Element | None) -> tuple[str | None, int]:
        list_id, depth = setting(properties, "numPr", "numId"), setting(properties, "numPr", "ilvl")
        styles = self._styles.lineage(setting(properties, "pStyle"))
        for style in styles:
            if list_id is None:
                depth = depth or setting(style, "pPr", "numPr", "ilvl")
                list_id = setting(style, "pPr", "numPr", "numId")
        lineage = [style.get(W + "styleId") for style in styles]
        levels = self._lists.get(list_id, (None, {}))[1]
        linked = next((index for style in lineage for index, level in levels.items() if level.style == style), 0)
        return list_id, _integer(depth, linked)
