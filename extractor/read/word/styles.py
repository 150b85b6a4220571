"""How a run looks once its styles are applied: struck, hidden, raised, or in a symbol font."""

import re
from typing import NamedTuple

from lxml.etree import _Element

from extractor.read.runs import Look, blends_in
from extractor.read.symbols import is_symbol_font
from extractor.read.word.package import W, is_on, setting

# Set by two kinds of style at once, these cancel out.
_TOGGLES = ("strike", "vanish")
_SWITCHES = {W + name: name for name in (*_TOGGLES, "dstrike")}
_VALUES = {W + name: name for name in ("vertAlign", "position", "sz", "color", "highlight")}
_HIGHLIGHTS = {"black": "000000", "white": "FFFFFF", "red": "FF0000", "blue": "0000FF", "yellow": "FFFF00"}
_LEAST_RAISE = 4  # half-points
_LARGEST_UNSEEN = 2
_LENGTH = re.compile(r"(-?\d{1,6}(?:\.\d+)?)(pt)?")
PAPER = "FFFFFF"

Properties = dict[str, str]


class Appearance(NamedTuple):
    look: Look
    symbol_font: str | None


class Context(NamedTuple):
    """What a run takes from around it."""

    table_style: str | None = None
    paragraph_style: str | None = None
    background: str | None = PAPER  # None where it is not known


def _properties(element: _Element | None) -> Properties:
    found = {}
    for child in () if element is None else element:
        if child.tag in _SWITCHES:
            found[_SWITCHES[child.tag]] = "on" if is_on(child) else ""
        elif child.tag in _VALUES:
            found[_VALUES[child.tag]] = child.get(W + "val", "")
        elif child.tag == W + "rFonts" and (font := child.get(W + "ascii") or child.get(W + "asciiTheme")):
            found["font"] = font
        elif child.tag == W + "shd":
            found["shd"] = _fill(child)
    return found


def _fill(shading: _Element) -> str:
    """A colour; "" for none, "?" for a pattern."""
    if shading.get(W + "val", "clear") not in ("clear", "nil"):
        return "?"
    return shading.get(W + "fill", "").upper().replace("AUTO", "")


def shaded(background: str | None, shading: _Element | None) -> str | None:
    return background if shading is None else _fill(shading) or background


def _half_points(length: str | None) -> float | None:
    found = _LENGTH.fullmatch(length or "")
    return float(found[1]) * (2 if found[2] else 1) if found else None


class Styles:
    def __init__(self, styles: _Element | None) -> None:
        elements = [] if styles is None else list(styles.iter(W + "style"))
        self._by_id = {style.get(W + "styleId"): style for style in elements}
        usual = (
            s for s in elements if s.get(W + "type") == "paragraph" and s.get(W + "default") in ("1", "true", "on")
        )
        self._usual_paragraph = next((style.get(W + "styleId") for style in usual), None)
        self._defaults = _properties(None if styles is None else styles.find(f"{W}docDefaults/{W}rPrDefault/{W}rPr"))
        self._inherited: dict[tuple[str | None, ...], Properties] = {}

    def lineage(self, style_id: str | None) -> list[_Element]:
        """The style, then those on which it is based."""
        found: dict[str, _Element] = {}
        while style_id and style_id in self._by_id and style_id not in found:
            found[style_id] = self._by_id[style_id]
            style_id = setting(found[style_id], "basedOn")
        return list(found.values())

    def in_table(self, table: _Element, context: Context) -> Context:
        style = setting(table, "tblPr", "tblStyle")
        shades = any(
            owner.find(f".//{W}shd") is not None for owner in (*self.lineage(style), *table.findall(W + "tblPr"))
        )
        return context._replace(table_style=style, background=None if shades else context.background)

    def in_paragraph(self, properties: _Element | None, context: Context) -> Context:
        style = setting(properties, "pStyle")
        style = style if style in self._by_id and style else self._usual_paragraph
        background = context.background
        for owner in (*(inherited.find(W + "pPr") for inherited in self.lineage(style)[::-1]), properties):
            background = background if owner is None else shaded(background, owner.find(W + "shd"))
        return Context(context.table_style, style, background)

    def appearance(self, properties: _Element | None, context: Context) -> Appearance:
        applied = self._applied(properties, context)
        font = applied.get("font", "")
        return Appearance(_look(applied, context.background), font if is_symbol_font(font) else None)

    def vanishes(self, properties: _Element | None, context: Context) -> bool:
        return bool(self._applied(properties, context).get("vanish"))

    def _applied(self, properties: _Element | None, context: Context) -> Properties:
        styles = context.table_style, context.paragraph_style, setting(properties, "rStyle")
        if styles not in self._inherited:
            self._inherited[styles] = self._combined(styles)
        return self._inherited[styles] | _properties(properties)

    def _combined(self, styles: tuple[str | None, ...]) -> Properties:
        combined = dict(self._defaults)
        for style_id in styles:
            own: Properties = {}
            for style in self.lineage(style_id):
                own = _properties(style.find(W + "rPr")) | own
            for name in _TOGGLES:
                own[name] = "on" if bool(own.get(name)) != bool(combined.get(name)) else ""
            combined |= own
        return combined


def _same_colour(*codes: str) -> bool:
    """False where either is automatic or not known."""
    try:
        colour, background = ([shade / 255 for shade in bytes.fromhex(code)] for code in codes)
    except ValueError:
        return False
    return len(colour) == len(background) == 3 and blends_in(colour, background)


def _look(applied: Properties, background: str | None) -> Look:
    highlight = applied.get("highlight", "none")
    background = _HIGHLIGHTS.get(highlight) if highlight != "none" else applied.get("shd") or background
    size = _half_points(applied.get("sz"))
    if (
        applied.get("vanish")
        or _same_colour(applied.get("color", "auto"), background or "")
        or (size and size <= _LARGEST_UNSEEN)
    ):
        return "hidden"
    if applied.get("strike") or applied.get("dstrike"):
        return "struck"
    if applied.get("vertAlign") == "superscript" or (_half_points(applied.get("position")) or 0) >= _LEAST_RAISE:
        return "raised"
    return "lowered" if applied.get("vertAlign") == "subscript" else "plain"
