"""How an element looks, from its tag, its attributes and the page's CSS."""

import re
from dataclasses import dataclass
from typing import Any

import cssselect2
import tinycss2
from tinycss2.color3 import parse_color

from extractor.read.runs import Look, blends_in

Declarations = dict[str, str]
Colour = tuple[float, ...]

_WHITE, _BLACK = (1.0, 1.0, 1.0, 1.0), (0.0, 0.0, 0.0, 1.0)
_BY_TAG: dict[str, Declarations] = {
    **{tag: {"text-decoration": "line-through"} for tag in ("del", "s", "strike")},
    **{tag: {"white-space": "pre"} for tag in ("pre", "textarea")},
    "sub": {"vertical-align": "sub"},
}
_BY_ATTRIBUTE = {"color": "color", "bgcolor": "background", "background": "background-image"}
_SPELLINGS = {
    "text-decoration-line": "text-decoration",
    "background-color": "background",
    "font": "font-family",
    "list-style-type": "list-style",
}
_READ = re.compile(
    "display|visibility|opacity|mso-hide|color|background|font(?:-size|-family|$)|text-(?:decoration|indent)"
    "|vertical-align|white-space|position|left|top|clip|overflow|(?:max-)?height|width|list-style"
)
_OTHER_MEDIUM = re.compile(r"^(?!.*(?:screen|all|min-width))(?=.*\w)|max-(?:device-)?width|^\s*not\b")
_LENGTH = re.compile(r"(-?[\d]*\.?\d+)([a-z%]*)")
_EMPTY_CLIP = re.compile(r"rect\((?:[01](?:px)?[, ]*){4}\)")
_RELATIVE_UNITS = ("em", "%", "ex")
_PER_EM = {"px": 16, "pt": 12, "%": 100, "ex": 2}
_LEAST_RAISE = 0.15  # ems
_OFF_SCREEN = -999  # pixels


@dataclass(frozen=True, slots=True)
class Appearance:
    """What an element hands down to those inside it."""

    removed: bool = False
    invisible: bool = False
    tiny: bool = False
    struck: bool = False
    shift: Look = "plain"
    colour: Colour | None = _BLACK
    background: Colour | None = _WHITE  # None where it is not known
    font: str = ""
    keeps_lines: bool = False
    list_style: str = ""

    @property
    def look(self) -> Look:
        colour, behind = self.colour, self.background
        unseen = colour is not None and (not colour[-1] or (behind and behind[-1] == 1 and blends_in(colour, behind)))
        if self.removed or self.invisible or self.tiny or unseen:
            return "hidden"
        return "struck" if self.struck else self.shift

    def within(self, tag: str, own: Declarations) -> "Appearance":
        if not own and tag != "sup":
            return self
        size, unit = _length(own.get("font-size"))
        visibility = own.get("visibility", "inherit")
        return Appearance(
            removed=self.removed or _is_removed(own),
            invisible=self.invisible if visibility == "inherit" else visibility in ("hidden", "collapse"),
            tiny=self.tiny if "font-size" not in own else _is_tiny(size, unit, self.tiny),
            struck=self.struck or "line-through" in own.get("text-decoration", ""),
            shift=_shift(tag, own) or self.shift,
            colour=_colour(own["color"]) if own.get("color", "inherit") != "inherit" else self.colour,
            background=_background(own, self.background),
            font=own.get("font-family", self.font).split(",")[0].strip("\"' "),
            keeps_lines=own["white-space"].startswith(("pre", "break")) if "white-space" in own else self.keeps_lines,
            list_style=own.get("list-style", self.list_style),
        )


def _length(value: str | None) -> tuple[float | None, str]:
    found = _LENGTH.fullmatch(value or "")
    return (float(found[1]), found[2]) if found else (None, "")


def _is_tiny(size: float | None, unit: str, inherited: bool) -> bool:
    return size is not None and (
        size == 0 or (unit in ("px", "pt") and size <= 1) or (inherited and unit in _RELATIVE_UNITS)
    )


def _is_removed(own: Declarations) -> bool:
    def at_most(limit: float, *names: str) -> bool:
        return any((value := _length(own.get(name))[0]) is not None and value <= limit for name in names)

    placed = own.get("position") in ("absolute", "fixed", "relative")
    flat = any(own.get(name) in ("0", "0px", "1px") for name in ("height", "max-height", "width"))
    return (
        own.get("display") == "none"
        or own.get("mso-hide") == "all"
        or at_most(0, "opacity")
        or at_most(_OFF_SCREEN, "text-indent", *(("left", "top") if placed else ()))
        or (flat and own.get("overflow") == "hidden")
        or (placed and bool(_EMPTY_CLIP.fullmatch(own.get("clip", ""))))
    )


def _shift(tag: str, own: Declarations) -> Look | None:
    aligned = own.get("vertical-align", "")
    if tag == "sup" or aligned == "super":
        return "raised"
    if tag in ("span", "a", "small"):
        top = _in_ems(own.get("top")) if own.get("position") == "relative" else 0
        size = own.get("font-size", "")
        smaller = "small" in size or 0 < _in_ems(size) < 1 - _LEAST_RAISE
        if max(_in_ems(aligned), -top) >= _LEAST_RAISE or (aligned.endswith("top") and smaller):
            return "raised"
    return "lowered" if aligned == "sub" else None


def _in_ems(value: str | None) -> float:
    length, unit = _length(value)
    return (length or 0) / _PER_EM.get(unit, 1)


def _colour(value: str) -> Colour | None:
    colour = parse_color(value)
    return tuple(colour) if isinstance(colour, tuple) else None


def _background(own: Declarations, behind: Colour | None) -> Colour | None:
    if own.get("background-image", "none") != "none":
        return None
    if own.get("background", "none") in ("none", "inherit"):
        return behind
    colour = _colour(own["background"])
    return behind if colour and not colour[-1] else colour


class StyleSheets:
    def __init__(self) -> None:
        self._matcher = cssselect2.Matcher()
        self.imported: list[str] = []

    def add(self, css: str | bytes, medium: str = "") -> None:
        if not _OTHER_MEDIUM.search(medium.lower()):
            text = css if isinstance(css, str) else css.decode("utf-8-sig", "replace")
            self._add_rules(tinycss2.parse_stylesheet(text, skip_comments=True, skip_whitespace=True))

    def _add_rules(self, rules: list[Any]) -> None:
        for rule in rules:
            if rule.type == "at-rule" and rule.lower_at_keyword in ("media", "layer", "supports") and rule.content:
                if rule.lower_at_keyword != "media" or not _OTHER_MEDIUM.search(
                    tinycss2.serialize(rule.prelude).lower()
                ):
                    self._add_rules(tinycss2.parse_rule_list(rule.content, skip_comments=True, skip_whitespace=True))
            elif rule.type == "at-rule" and rule.lower_at_keyword == "import":
                self.imported.append(tinycss2.serialize(rule.prelude).strip("\"' )"))
            elif rule.type == "qualified-rule" and (declared := _declared(rule.content)):
                try:
                    selectors = cssselect2.compile_selector_list(rule.prelude)
                except (cssselect2.SelectorError, SyntaxError, NotImplementedError):
                    continue  # as a browser does
                for selector in selectors:
                    if selector.pseudo_element is None:
                        self._matcher.add_selector(selector, declared)

    def declarations(self, wrapper: Any) -> Declarations:
        element = wrapper.etree_element
        own = dict(_BY_TAG.get(element.tag, {}))
        own |= {
            name: element.get(attribute).lower() for attribute, name in _BY_ATTRIBUTE.items() if element.get(attribute)
        }
        if element.get("face"):
            own["font-family"] = element.get("face")
        if element.get("hidden") is not None or (element.tag == "dialog" and element.get("open") is None):
            own["display"] = "none"
        declared = [declaration for *_, matched in self._matcher.match(wrapper) for declaration in matched]
        declared += _declared(element.get("style")) if element.get("style") else []
        return own | {name: value for _, name, value in sorted(declared, key=lambda declaration: declaration[0])}


def _declared(source: Any) -> list[tuple[bool, str, str]]:
    """Whether it is important, the property and the value, for the properties that matter."""
    return [
        (
            item.important,
            _SPELLINGS.get(item.lower_name, item.lower_name),
            tinycss2.serialize(item.value).strip().lower(),
        )
        for item in tinycss2.parse_declaration_list(source, skip_comments=True, skip_whitespace=True)
        if item.type == "declaration" and _READ.match(item.lower_name)
    ]
