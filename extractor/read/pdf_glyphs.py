"""The characters of one PDF page, with their places and how they are drawn."""

import ctypes
import math
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import groupby, repeat
from operator import itemgetter
from typing import Any

import pypdfium2.raw as pdfium

from extractor.read.lines import PlacedLine
from extractor.read.settings import SETTINGS

Box = tuple[float, float, float, float]  # left, top, right, bottom
Glyph = tuple[float, float, str]  # left, right, character


@dataclass
class Run:
    """Characters drawn in one go on one line of the upright page."""

    middle: float
    size: float
    faint: bool
    white: bool
    hidden: bool
    glyphs: list[Glyph] = field(default_factory=list)

    @cached_property
    def text(self) -> str:
        return "".join(map(itemgetter(2), self.glyphs))


@dataclass(slots=True)
class TextLayer:
    runs: list[Run]
    width: float
    height: float
    turn: int  # quarter turns anticlockwise by which the text lies in the page's own space
    slanted: bool


@dataclass(slots=True)
class _Style:
    degrees: float
    faint: bool
    white: bool
    hidden: bool


def _bare(function: Any, result: Any) -> Any:
    """The same C function without argument conversion or releasing the GIL, which are most of the cost of a call."""
    return ctypes.cast(function, ctypes.PYFUNCTYPE(result))


_unicode_of = _bare(pdfium.FPDFText_GetUnicode, ctypes.c_uint)
_box_of = _bare(pdfium.FPDFText_GetLooseCharBox, ctypes.c_int)
_object_of = _bare(pdfium.FPDFText_GetTextObject, ctypes.c_void_p)


_Drawn = tuple[str, float, float, float, float]  # character, left, top, right, bottom in the page's own space


@lru_cache(maxsize=1 << 16)  # also makes equal characters one object
def _letter(code: int) -> str:
    # pdfium reports a hyphen at the end of a line as code 2.
    return chr(code) if 32 < code < 0x110000 else "-" if code == 2 else "\ufffd"


def _drawn(page: Any) -> list[tuple[_Style, list[_Drawn]]]:
    """The characters of each text object. map() keeps the three calls for each character out of the interpreter."""
    text_page = page.get_textpage()
    handle, count = ctypes.byref(text_page.raw.contents), text_page.count_chars()
    codes = list(map(_unicode_of, repeat(handle), range(count)))
    # Spaces are told from gaps: pdfium invents some and drops others.
    indexes = [index for index, code in enumerate(codes) if code not in (32, 10, 13)]
    boxes = (ctypes.c_float * (4 * len(indexes)))()
    slots = map(ctypes.byref, repeat(boxes), range(0, ctypes.sizeof(boxes), 16))
    list(map(_box_of, repeat(handle), indexes, slots))
    letters = map(_letter, map(codes.__getitem__, indexes))
    edges: list[float] = boxes[:]
    characters = list(zip(letters, edges[0::4], edges[1::4], edges[2::4], edges[3::4], strict=True))
    drawn: list[tuple[_Style, list[_Drawn]]] = []
    start = 0
    for owner, group in groupby(map(_object_of, repeat(handle), indexes)):
        end = start + len(list(group))
        drawn.append((_style(handle, indexes[start], owner), characters[start:end]))
        start = end
    text_page.close()
    return drawn


def read_layer(page: Any) -> TextLayer:
    drawn = _drawn(page)
    weights: Counter[int] = Counter()
    for style, characters in drawn:
        if abs((style.degrees + 45) % 90 - 45) < SETTINGS.slant_degrees:
            weights[round(style.degrees / 90) % 4] += len(characters)
    turn = weights.most_common(1)[0][0] if weights else page.get_rotation() // 90
    frame = page.get_bbox()
    width, height = frame[2] - frame[0], frame[3] - frame[1]
    layer = TextLayer([], *((height, width) if turn % 2 else (width, height)), turn=turn, slanted=False)
    for style, characters in drawn:
        if abs((style.degrees - turn * 90 + 180) % 360 - 180) < SETTINGS.slant_degrees:
            _place(layer, style, characters, frame)
        else:
            layer.slanted = True
    return layer


_MATRIX = (ctypes.c_float * 6)()
_COLOUR = [ctypes.c_uint() for _ in range(4)]
_COLOUR_POINTERS = [ctypes.byref(part) for part in _COLOUR]
_matrix_of = _bare(pdfium.FPDFText_GetMatrix, ctypes.c_int)
_colour_of = _bare(pdfium.FPDFText_GetFillColor, ctypes.c_int)
_mode_of = _bare(pdfium.FPDFTextObj_GetTextRenderMode, ctypes.c_int)


def _style(handle: Any, index: int, owner: int | None) -> _Style:
    _matrix_of(handle, index, _MATRIX)
    known = _colour_of(handle, index, *_COLOUR_POINTERS)
    red, green, blue, alpha = [part.value for part in _COLOUR] if known else (0, 0, 0, 255)
    mode = _mode_of(ctypes.c_void_p(owner)) if owner else 0
    luminance = 1 - (1 - (0.3 * red + 0.59 * green + 0.11 * blue) / 255) * alpha / 255
    return _Style(
        degrees=math.degrees(math.atan2(_MATRIX[1], _MATRIX[0])),
        faint=luminance > SETTINGS.faint_luminance,
        white=luminance > 0.97 and mode == pdfium.FPDF_TEXTRENDERMODE_FILL,
        hidden=alpha == 0 or mode in (pdfium.FPDF_TEXTRENDERMODE_INVISIBLE, pdfium.FPDF_TEXTRENDERMODE_CLIP),
    )


def _place(layer: TextLayer, style: _Style, characters: list[_Drawn], frame: Box) -> None:
    x0, y0, x1, y1 = frame
    match layer.turn:
        case 0:
            upright = [(left - x0, right - x0, c, y1 - top, y1 - bottom) for c, left, top, right, bottom in characters]
        case 1:
            upright = [(bottom - y0, top - y0, c, left - x0, right - x0) for c, left, top, right, bottom in characters]
        case 2:
            upright = [(x1 - right, x1 - left, c, bottom - y0, top - y0) for c, left, top, right, bottom in characters]
        case _:
            upright = [(y1 - top, y1 - bottom, c, x1 - right, x1 - left) for c, left, top, right, bottom in characters]
    glyphs: list[Glyph] = []
    highest, lowest = math.inf, -math.inf
    for left, right, character, top, bottom in upright:
        if not highest <= (middle := (top + bottom) / 2) <= lowest:
            size, glyphs = bottom - top, []
            unseen = size < 1.5 or not (0 <= middle <= layer.height and right >= 0 and left <= layer.width)
            layer.runs.append(Run(middle, size, style.faint, style.white, style.hidden or unseen, glyphs))
            highest, lowest = middle - size * SETTINGS.same_line, middle + size * SETTINGS.same_line
        glyphs.append((left, right, character))


def assemble_lines(runs: list[Run]) -> list[PlacedLine]:
    """Lines by position, not drawing order: Word draws automatic numbers apart from their titles."""
    rows: list[list[Run]] = []
    anchor = None
    for run in sorted(runs, key=lambda run: run.middle):
        if anchor is None or run.middle - anchor.middle > SETTINGS.same_line * max(run.size, anchor.size):
            rows.append([])
            anchor = run
        elif len(run.glyphs) > len(anchor.glyphs):
            anchor = run
        rows[-1].append(run)
    return [_join(row) for row in rows]


def _join(row: list[Run]) -> PlacedLine:
    main = max(row, key=lambda run: len(run.glyphs))
    glyphs = sorted([glyph for run in row for glyph in run.glyphs], key=itemgetter(0))
    word_gap, cell_gap = main.size * SETTINGS.word_gap, main.size * SETTINGS.cell_gap
    pieces = []
    last_left, last_right, last = -1e9, glyphs[0][0], ""
    for left, right, character in glyphs:
        if character == last and left - last_left < (right - left) * SETTINGS.overprint:
            continue  # bold faked by drawing twice
        if left - last_right > word_gap:
            pieces.append("\t" if left - last_right > cell_gap else " ")
        pieces.append(character)
        last_left, last_right, last = left, right, character
    # Characters beyond the basic plane arrive as two halves.
    text = "".join(pieces).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return PlacedLine(text, glyphs[0][0], last_right, main.middle, main.size)
