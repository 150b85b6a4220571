"""Symbol and Wingdings fonts give private codes, or those of letters, for their signs and tick boxes."""

import ctypes
import math
import re
import unicodedata
from functools import lru_cache
from itertools import compress

import pypdfium2.raw as pdfium

from extractor.read.pdf.calls import HANDLE, bare
from extractor.read.pdf.geometry import Box
from extractor.read.pdf.runs import Run
from extractor.read.symbols import is_symbol_font, symbol

PRIVATE_CODE = re.compile("[\uf020-\uf0ff]")
_SYMBOL_CLONE = re.compile("StandardSym|SymbolNeu")
_BOX_SIDE = 0.65  # of the font size; no sign of arithmetic is so wide and so high

_font_of = bare(pdfium.FPDFTextObj_GetFont, HANDLE, HANDLE)
_font_name = bare(pdfium.FPDFFont_GetBaseFontName, ctypes.c_size_t, HANDLE)


def read_signs(runs: list[Run]) -> bool:
    """Put in the signs of the fonts that are known by name. False if some sign is unknown."""
    known = True
    fonts = list(map(_font_of, [run.owner for run in runs]))
    for font in set(fonts):
        name = (ctypes.c_char * 128)()
        _font_name(font, name, ctypes.c_size_t(len(name)))
        family = _symbol_family(name.value)
        for run in compress(runs, map(font.__eq__, fonts)) if family else ():
            run.text = "".join(_sign(family, character) for character in run.text)
            known = known and "\ufffd" not in run.text
    return known


@lru_cache(maxsize=256)
def _symbol_family(font_name: bytes) -> str:
    """Empty for an ordinary font."""
    name = font_name.decode("latin-1")
    return "Symbol" if _SYMBOL_CLONE.search(name) else name if is_symbol_font(name) else ""


def _sign(family: str, character: str) -> str:
    # Symbol's own encoding is known to pdfium, so only its private codes are left.
    coded = PRIVATE_CODE.match(character) or (character <= "\xff" and "dings" in family.lower())
    return symbol(family, ord(character)) or "\ufffd" if coded else character


def guess_sign(character: str, ink: Box, size: float) -> str:
    """For a font that stands in for any of them, as LibreOffice's does: one code is ≤ in one and a box in another."""
    sign, *dingbats = (symbol(family, ord(character)) for family in ("Symbol", "Wingdings 2", "Wingdings"))
    is_box = ink.width > _BOX_SIDE * size and math.isclose(ink.width, ink.height, rel_tol=0.1)
    if sign and not is_box and unicodedata.category(sign) == "Sm":
        return sign
    return next(filter(None, (*dingbats, None if is_box else sign)), "\ufffd")
