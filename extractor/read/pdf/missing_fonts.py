"""Text in a font that neither the PDF nor this machine holds.

pdfium measures text by its glyphs and leaves out whatever has no width. Without the font, that is every line that runs
sideways and every character drawn on its own, which may be the 不 of 不得.
"""

import ctypes
from collections.abc import Iterable
from itertools import repeat
from typing import Any

import pypdfium2.raw as pdfium

from extractor.read.pdf.glyphs import bare

_LEAST_WIDTH = 0.02  # pdfium's own threshold is 0.01
_BOUNDS = (ctypes.c_float * 4)()
_BOUNDS_POINTERS = [ctypes.byref(_BOUNDS, side * ctypes.sizeof(ctypes.c_float)) for side in range(4)]
_page_object = bare(pdfium.FPDFPage_GetObject, pdfium.FPDF_PAGEOBJECT)
_type_of = bare(pdfium.FPDFPageObj_GetType, ctypes.c_int)
_bounds_of = bare(pdfium.FPDFPageObj_GetBounds, ctypes.c_int)


def keep_fontless_text(page: Any) -> None:
    """Give such text a width in the loaded page, before its characters are read. The file is not changed."""
    _widen_all(map(_page_object, repeat(page.raw), range(pdfium.FPDFPage_CountObjects(page))))


def _widen_all(items: Iterable[Any]) -> None:
    """page.get_objects() makes the same walk at over three times the cost, and every page takes it."""
    for item in items:
        kind = _type_of(item)
        if kind == pdfium.FPDF_PAGEOBJ_TEXT:
            _bounds_of(item, *_BOUNDS_POINTERS)
            if _BOUNDS[2] - _BOUNDS[0] < _LEAST_WIDTH and not _is_embedded(item):
                _widen(item)
        elif kind == pdfium.FPDF_PAGEOBJ_FORM:
            _widen_all(map(pdfium.FPDFFormObj_GetObject, repeat(item), range(pdfium.FPDFFormObj_CountObjects(item))))


def _is_embedded(item: Any) -> bool:
    return bool(pdfium.FPDFFont_GetIsEmbedded(pdfium.FPDFTextObj_GetFont(item)) == 1)


def _widen(item: Any) -> None:
    """Outlined text is measured with its pen. A transform measures again; putting the mode back does not."""
    mode = pdfium.FPDFTextObj_GetTextRenderMode(item)
    pdfium.FPDFTextObj_SetTextRenderMode(item, pdfium.FPDF_TEXTRENDERMODE_STROKE)
    pdfium.FPDFPageObj_SetStrokeWidth(item, 1)
    pdfium.FPDFPageObj_Transform(item, 1, 0, 0, 1, 0, 0)
    pdfium.FPDFTextObj_SetTextRenderMode(item, mode)
