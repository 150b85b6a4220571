"""Text in a font that neither the PDF nor this machine holds.

pdfium measures text by its glyphs and leaves out whatever has no width. Without the font, that is every line that runs
sideways and every character drawn on its own, which may be the 不 of 不得. In any font it is a space drawn on its own.
"""

import ctypes
from collections.abc import Iterable
from typing import Any

import pypdfium2.raw as pdfium

from extractor.read.pdf.calls import bare

_LEAST_WIDTH = 0.02  # pdfium's own threshold is 0.01
_PEN = ctypes.c_float(1)
_IDENTITY = (ctypes.c_float * 6)(1, 0, 0, 1, 0, 0)
_mode_of = bare(pdfium.FPDFTextObj_GetTextRenderMode)
_set_mode = bare(pdfium.FPDFTextObj_SetTextRenderMode)
_set_pen = bare(pdfium.FPDFPageObj_SetStrokeWidth)
_transform = bare(pdfium.FPDFPageObj_TransformF)


def keep_fontless_text(texts: list[Any], widths: Iterable[float]) -> None:
    """Give such text a width in the loaded page, before its characters are read. The file is not changed."""
    for text, width in zip(texts, widths, strict=True):
        if width < _LEAST_WIDTH:
            # Outlined text is measured with its pen. A transform measures again; putting the mode back does not.
            mode = _mode_of(text)
            _set_mode(text, pdfium.FPDF_TEXTRENDERMODE_STROKE)
            _set_pen(text, _PEN)
            _transform(text, _IDENTITY)
            _set_mode(text, mode)
