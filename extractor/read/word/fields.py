"""Fields: a reader sees their results and never their codes. A few have no stored result, and Word draws them."""

import re
from dataclasses import dataclass

from lxml.etree import _Element

from extractor.language.markers import CIRCLED
from extractor.read.symbols import symbol
from extractor.read.word.equations import fraction
from extractor.read.word.package import W, is_on, setting

_FRACTION = re.compile(r"\\f\s*\(([^,;()]*)[,;]([^,;()]*)\)", re.IGNORECASE)
_OVERSTRUCK = re.compile(r"\\o\s*(?:\\a[lcrd]\s*)?\((.*)[,;](.*)\)", re.IGNORECASE)
_SYMBOL = re.compile(r'(0x[\da-f]{1,4}|\d{1,5})(?:.*?\\f\s*(?:"([^"]+)"|(\w+)))?', re.IGNORECASE)
_NUMBERS = ("AUTONUM", "AUTONUMLGL", "AUTONUMOUT", "LISTNUM")
_LONGEST_CODE = 1000


@dataclass(slots=True)
class _Field:
    form: _Element | None
    code: str = ""
    in_code: bool = True
    has_result: bool = False


class Fields:
    """The fields that are open at a place in the text. They nest, and span paragraphs."""

    def __init__(self) -> None:
        self._open: list[_Field] = []
        self._in_code = 0

    def begin(self, mark: _Element) -> None:
        self._open.append(_Field(mark.find(W + "ffData")))
        self._in_code += 1

    def separate(self) -> None:
        if self._open and self._open[-1].in_code:
            self._open[-1].in_code = False
            self._in_code -= 1

    def end(self) -> str | None:
        """What Word draws in place of a result; None where that is not known."""
        self.separate()
        field = self._open.pop() if self._open else None
        return drawn(field.code, field.form) if field and not field.has_result else ""

    def leave_paragraph(self) -> None:
        """A field that never ends must not swallow the document."""
        if self._in_code and not any(field.code.lstrip().upper().startswith("IF") for field in self._open):
            self._open, self._in_code = [], 0

    def add_code(self, text: str) -> None:
        if field := next((field for field in reversed(self._open) if field.in_code), None):
            field.code = (field.code + text)[:_LONGEST_CODE]

    def shown(self, text: str) -> str:
        """The text, unless it is the result of a field that stands in another's code."""
        for field in reversed(self._open) if text else ():
            if field.in_code:
                self.add_code(text)
                return ""
            field.has_result = True
        return text


def drawn(code: str, form: _Element | None = None) -> str | None:
    if form is not None and (box := form.find(W + "checkBox")) is not None:
        checked = box.find(W + "checked")
        return "☑" if is_on(box.find(W + "default") if checked is None else checked) else "□"
    if form is not None and (choices := form.find(W + "ddList")) is not None:
        entries = {str(n): entry.get(W + "val", "") for n, entry in enumerate(choices.iter(W + "listEntry"))}
        return entries.get(setting(choices, "result") or setting(choices, "default") or "0", "")
    name, _, arguments = code.strip().partition(" ")
    match name.upper():
        case "FORMTEXT":
            return setting(form, "textInput", "default") or ""
        case "EQ":
            return _equation(arguments)
        case "SYMBOL":
            return _symbol(arguments)
        case "MACROBUTTON":
            return arguments.strip().partition(" ")[2]
    return None if name.upper() in _NUMBERS else ""


def _equation(code: str) -> str | None:
    if over := _OVERSTRUCK.search(code):
        under, upper = over[1].strip(), over[2].strip()
        if under in ("○", "◯") and upper.isdecimal() and len(upper) <= 2:
            return CIRCLED[int(upper) - 1 : int(upper)] or upper
        return "☑" if {under, upper} == {"□", "√"} else upper  # a character in a frame, or under its pinyin
    plain = _FRACTION.sub(lambda found: fraction(found[1], found[2]), code).strip()
    return None if "\\" in plain else plain


def _symbol(arguments: str) -> str | None:
    if not (found := _SYMBOL.match(arguments.strip())):
        return None
    code = int(found[1], 16 if "x" in found[1].lower() else 10)
    font = found[2] or found[3]
    return symbol(font, code) if font and "\\u" not in arguments else chr(code)
