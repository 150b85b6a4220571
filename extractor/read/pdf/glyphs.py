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


@dataclass(frozen=True, slots=True)
class _Style:
    degrees: float
    faint: bool
    white: bool
    hidden: bool


def bare(function: Any, result: Any) -> Any:
    """The same C function without argument conversion or releasing the GIL, which are most of the cost of a call."""
    return ctypes.cast(function, ctypes.PYFUNCTYPE(result))


_unicode_of = bare(pdfium.FPDFText_GetUnicode, ctypes.c_uint)
_box_of = bare(pdfium.FPDFText_GetLooseCharBox, ctypes.c_int)
_object_of = bare(pdfium.FPDFText_GetTextObject, ctypes.c_void_p)


@dataclass(slots=True)
class _Drawn:
    """A page's characters in drawing order. Whole columns cost far less than an object for each character."""

    letters: list[str]
    edges: list[float]  # left, top, right and bottom of each, in the page's own space
    objects: list[tuple[_Style, int, int]]  # each text object, and where its characters start and end


@dataclass(slots=True)
class _Upright:
    """The same characters on the upright page."""

    glyphs: list[Glyph]
    tops: list[float]
    bottoms: list[float]


@lru_cache(maxsize=1 << 16)  # also makes equal characters one object
def _letter(code: int) -> str:
    # pdfium reports a hyphen at the end of a line as code 2.
    return chr(code) if 32 < code < 0x110000 else "-" if code == 2 else "\ufffd"


def _drawn(page: Any) -> _Drawn:
    """map() keeps the three calls for each character out of the interpreter."""
    text_page = page.get_textpage()
    handle, count = ctypes.byref(text_page.raw.contents), text_page.count_chars()
    codes = list(map(_unicode_of, repeat(handle), range(count)))
    # Spaces are told from gaps: pdfium invents some and drops others.
    indexes = [index for index, code in enumerate(codes) if code not in (32, 10, 13)]
    boxes = (ctypes.c_float * (4 * len(indexes)))()
    slots = map(ctypes.byref, repeat(boxes), range(0, ctypes.sizeof(boxes), 16))
    list(map(_box_of, repeat(handle), indexes, slots))
    drawn = _Drawn(list(map(_letter, map(codes.__getitem__, indexes))), boxes[:], [])
    start = 0
    for owner, group in groupby(map(_object_of, repeat(handle), indexes)):
        end = start + len(list(group))
        drawn.objects.append((_style(handle, indexes[start], owner), start, end))
        start = end
    text_page.close()
    return drawn


def read_layer(page: Any) -> TextLayer:
    drawn = _drawn(page)
    weights: Counter[int] = Counter()
    for style, start, end in drawn.objects:
        if abs((style.degrees + 45) % 90 - 45) < SETTINGS.slant_degrees:
            weights[round(style.degrees / 90) % 4] += end - start
    turn = weights.most_common(1)[0][0] if weights else page.get_rotation() // 90
    frame = page.get_bbox()
    width, height = frame[2] - frame[0], frame[3] - frame[1]
    layer = TextLayer([], *((height, width) if turn % 2 else (width, height)), turn=turn, slanted=False)
    upright = _upright(drawn, turn, frame)
    for style, start, end in drawn.objects:
        if abs((style.degrees - turn * 90 + 180) % 360 - 180) < SETTINGS.slant_degrees:
            _place(layer, style, upright, start, end)
        else:
            layer.slanted = True
    return layer


_MATRIX = (ctypes.c_float * 6)()
_COLOUR = (ctypes.c_uint * 4)()
_COLOUR_POINTERS = [ctypes.byref(_COLOUR, part * ctypes.sizeof(ctypes.c_uint)) for part in range(4)]
_matrix_of = bare(pdfium.FPDFText_GetMatrix, ctypes.c_int)
_colour_of = bare(pdfium.FPDFText_GetFillColor, ctypes.c_int)
_mode_of = bare(pdfium.FPDFTextObj_GetTextRenderMode, ctypes.c_int)


def _style(handle: Any, index: int, owner: int | None) -> _Style:
    _matrix_of(handle, index, _MATRIX)
    colour = _COLOUR[:] if _colour_of(handle, index, *_COLOUR_POINTERS) else (0, 0, 0, 255)
    return _style_of(_MATRIX[0], _MATRIX[1], _mode_of(ctypes.c_void_p(owner)) if owner else 0, *colour)


@lru_cache(maxsize=256)  # thousands of text objects share a few styles
def _style_of(across: float, up: float, mode: int, red: int, green: int, blue: int, alpha: int) -> _Style:
    luminance = 1 - (1 - (0.3 * red + 0.59 * green + 0.11 * blue) / 255) * alpha / 255
    return _Style(
        degrees=math.degrees(math.atan2(up, across)),
        faint=luminance > SETTINGS.faint_luminance,
        white=luminance > 0.97 and mode == pdfium.FPDF_TEXTRENDERMODE_FILL,
        hidden=alpha == 0 or mode in (pdfium.FPDF_TEXTRENDERMODE_INVISIBLE, pdfium.FPDF_TEXTRENDERMODE_CLIP),
    )


def _upright(drawn: _Drawn, turn: int, frame: Box) -> _Upright:
    x0, y0, x1, y1 = frame
    left, top, right, bottom = (drawn.edges[side::4] for side in range(4))

    def beyond(origin: float, *columns: list[float]) -> list[list[float]]:
        return [[edge - origin for edge in column] for column in columns]

    def short_of(origin: float, *columns: list[float]) -> list[list[float]]:
        return [[origin - edge for edge in column] for column in columns]

    match turn:
        case 0:
            across, down = beyond(x0, left, right), short_of(y1, top, bottom)
        case 1:
            across, down = beyond(y0, bottom, top), beyond(x0, left, right)
        case 2:
            across, down = short_of(x1, right, left), beyond(y0, bottom, top)
        case _:
            across, down = short_of(y1, top, bottom), short_of(x1, right, left)
    return _Upright(list(zip(across[0], across[1], drawn.letters, strict=True)), down[0], down[1])


def _place(layer: TextLayer, style: _Style, upright: _Upright, start: int, end: int) -> None:
    """One run for each line that a text object touches."""
    tops, bottoms = upright.tops, upright.bottoms
    while start < end:
        left, right, _ = upright.glyphs[start]
        middle, size = (tops[start] + bottoms[start]) / 2, bottoms[start] - tops[start]
        highest, lowest = middle - size * SETTINGS.same_line, middle + size * SETTINGS.same_line
        stop = start + 1
        while stop < end and highest <= (tops[stop] + bottoms[stop]) / 2 <= lowest:
            stop += 1
        unseen = size < 1.5 or not (0 <= middle <= layer.height and right >= 0 and left <= layer.width)
        layer.runs.append(
            Run(middle, size, style.faint, style.white, style.hidden or unseen, upright.glyphs[start:stop])
        )
        start = stop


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
