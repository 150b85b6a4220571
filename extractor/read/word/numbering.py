"""Rebuild the automatic numbers that Word shows but does not store."""

import re
from dataclasses import dataclass, replace

from lxml.etree import _Element

from extractor.language.markers import CIRCLED, ROMANS
from extractor.language.numerals import han_numeral

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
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
_LEGAL = str.maketrans("一二三四五六七八九十", "壹贰叁肆伍陆柒捌玖拾")


def setting(element: _Element | None, *path: str) -> str | None:
    """The w:val of a descendant."""
    found = None if element is None else element.find("/".join(W + step for step in path))
    return None if found is None else found.get(W + "val")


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


def _levels(parent: _Element) -> dict[int, _Level]:
    levels = {}
    for element in parent.iter(W + "lvl"):
        depth = _integer(element.get(W + "ilvl"), 0)
        levels[depth] = _Level(
            start=_integer(setting(element, "start"), 1),
            format=setting(element, "numFmt") or "decimal",
            pattern=setting(element, "lvlText") or "",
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

    def __init__(self, numbering: _Element | None, styles: _Element | None) -> None:
        self._styles = {} if styles is None else {s.get(W + "styleId"): s for s in styles.iter(W + "style")}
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
        if level.format == "bullet":
            return ""

        def number(found: re.Match[str]) -> str:
            shown = int(found[1]) - 1
            plain = level.all_decimal or shown not in levels
            return _spell(counts.get(shown, 1), "decimal" if plain else levels[shown].format)

        label = re.sub(r"%([1-9])", number, level.pattern)
        return label + "、" if label.isalnum() and label[0] not in "第附" + CIRCLED else label

    def _membership(self, properties: _Element | None) -> tuple[str | None, int]:
        list_id, depth = setting(properties, "numPr", "numId"), setting(properties, "numPr", "ilvl")
        style_id, lineage = setting(properties, "pStyle"), []
        while style_id and style_id in self._styles and style_id not in lineage:
            lineage.append(style_id)
            style = self._styles[style_id]
            if list_id is None:
                depth = depth or setting(style, "pPr", "numPr", "ilvl")
                list_id = setting(style, "pPr", "numPr", "numId")
            style_id = setting(style, "basedOn")
        levels = self._lists.get(list_id, (None, {}))[1]
        linked = next((index for style in lineage for index, level in levels.items() if level.style == style), 0)
        return list_id, _integer(depth, linked)
