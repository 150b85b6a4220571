"""The characters of one PDF page, with their places and how they are drawn."""

import ctypes
import math
import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import chain, compress, count, pairwise, repeat
from operator import sub
from typing import Any

import pypdfium2.raw as pdfium

from extractor.read.pdf.calls import HANDLE, bare, columns, outputs, room, structs
from extractor.read.pdf.geometry import Box, Frame, Matrix
from extractor.read.pdf.objects import Drawing
from extractor.read.pdf.runs import ABOVE_BASELINE, Edges, Ink, Run
from extractor.read.pdf.signs import PRIVATE_CODE, guess_sign, read_signs
from extractor.read.settings import SETTINGS

_WORD = re.compile("[^ \r\n]+")
_CONTROL = re.compile("[\0-\t\x0b\x0c\x0e-\x1f]")
_SAMPLES = 24  # words asked which way the page's text runs
_LEAST_GAP = 1.5  # points; a smaller one never parts words
_LEGIBLE, _LIKELY_SIZES = 1.5, (4, 100)  # points
_WHITE_LUMINANCE = 0.93
_INVISIBLE_MODES = (pdfium.FPDF_TEXTRENDERMODE_INVISIBLE, pdfium.FPDF_TEXTRENDERMODE_CLIP)

_unicode_of = bare(pdfium.FPDFText_GetUnicode, ctypes.c_uint)
_text_of = bare(pdfium.FPDFText_GetText)
_box_of = bare(pdfium.FPDFText_GetLooseCharBox)
_ink_box_of = bare(pdfium.FPDFText_GetCharBox)
_object_of = bare(pdfium.FPDFText_GetTextObject, HANDLE)
_origin_of = bare(pdfium.FPDFText_GetCharOrigin)
_matrix_of = bare(pdfium.FPDFText_GetMatrix)
_size_of = bare(pdfium.FPDFText_GetFontSize, ctypes.c_double)
_colour_of = bare(pdfium.FPDFText_GetFillColor)
_is_generated = bare(pdfium.FPDFText_IsGenerated)
_mode_of = bare(pdfium.FPDFTextObj_GetTextRenderMode, ctypes.c_int, HANDLE)


@dataclass(slots=True)
class TextLayer:
    """A page's text, while the page is open."""

    text_page: Any
    frame: Frame
    runs: list[Run]
    slanted: bool = False
    unknown_signs: bool = False
    misplaced: dict[int, Matrix] = field(default_factory=dict)  # by character, the map that pdfium failed to apply

    def ink_box(self, index: int) -> Box:
        left, right, bottom, top = outputs(_ink_box_of, ctypes.c_double, 4, self.text_page.raw, index)
        matrix = self.misplaced[index].then(self.frame.matrix) if index in self.misplaced else self.frame.matrix
        return matrix.box(left, bottom, right, top)


def read_layer(page: Any, drawing: Drawing, frame: Frame | None = None) -> TextLayer:
    text_page = page.get_textpage()  # closed with the page
    handle = ctypes.byref(text_page.raw.contents)
    text = _letters(handle, pdfium.FPDFText_CountChars(text_page))
    words = list(map(re.Match.span, _WORD.finditer(text)))
    frame = frame or Frame.of(page.get_bbox(), _turn(handle, words) if words else page.get_rotation() // 90)
    layer = TextLayer(text_page, frame, [])
    lefts, rights = edges = _edges(handle, len(text), frame)
    layer.misplaced = _misplaced(handle, len(text), drawing)
    for index in layer.misplaced:
        lefts[index], _, rights[index], _ = layer.ink_box(index)
    # A run ends at a space, where the pen jumps, and with its text object.
    cuts = set(chain.from_iterable(words))
    cuts.update(_jumps(lefts, rights))
    spans = list(_by_owner(handle, [span for span in pairwise(sorted(cuts)) if text[span[0]] not in " \r\n"]))
    starts, owners = [start for start, _, _ in spans], [owner for _, _, owner in spans]
    xs, ys = columns(_origin_of, ctypes.c_double, 2, len(starts), repeat(handle), starts)
    _, across, _, down, _, shift = frame.matrix
    smallest, largest = _LIKELY_SIZES
    styles = _styles(handle, starts, owners, frame)
    for (start, end, owner), (size, ink), x, y in zip(spans, styles, xs, ys, strict=True):
        if ink is None:
            layer.slanted = True
            continue
        if not smallest < size < largest:
            # A font made of drawings may have any nominal size.
            size = max(max(box.width, box.height) for box in map(layer.ink_box, range(start, end)))
            ink = replace(ink, invisible=True) if size < _LEGIBLE else ink
        if start in layer.misplaced:
            x, y = layer.misplaced[start].point(x, y)
        middle = across * x + down * y + shift - ABOVE_BASELINE * size
        spaced = text[start - 1] == " " and not _is_generated(handle, start - 1)
        layer.runs.append(
            Run(text[start:end], edges, start, lefts[start], rights[end - 1], middle, size, ink, owner, spaced)
        )
    layer.unknown_signs = not read_signs(layer.runs)
    if PRIVATE_CODE.search(text):
        _guess_signs(layer)
    return layer


def _letters(handle: Any, length: int) -> str:
    """One for each of pdfium's characters."""
    buffer = (ctypes.c_ushort * room(2 * length))()
    written = _text_of(handle, 0, length, buffer) - 1
    text = bytes(buffer)[: 2 * length].decode("utf-16-le", "surrogatepass")
    if not written == len(text) == length or "\ufffe" in text:  # the whole text has skipped or merged some
        text = "".join([chr(min(code, 0x10FFFF)) for code in map(_unicode_of, repeat(handle), range(length))])
    # pdfium reports a hyphen at the end of a line as code 2.
    return _CONTROL.sub(lambda control: "-" if control[0] == "\2" else "\ufffd", text)


def _jumps(lefts: Sequence[float], rights: Sequence[float]) -> list[int]:
    ahead, back = _LEAST_GAP, -_LEAST_GAP
    return [index for index, gap in enumerate(map(sub, lefts[1:], rights), 1) if gap > ahead or gap < back]


def _by_owner(handle: Any, spans: Iterable[tuple[int, int]]) -> Iterator[tuple[int, int, int]]:
    """The spans, cut where the text object changes, each with its object.

    An object's characters stand together, so only those of a span whose two ends differ need all be asked.
    """
    for start, end in spans:
        owner = _object_of(handle, start)
        if end - start > 1 and owner != _object_of(handle, end - 1):
            for index, following in enumerate(map(_object_of, repeat(handle), range(start + 1, end)), start + 1):
                if following != owner:
                    yield start, index, owner
                    start, owner = index, following
        yield start, end, owner


def _misplaced(handle: Any, length: int, drawing: Drawing) -> dict[int, Matrix]:
    """pdfium leaves characters that are given as ActualText, as browsers give many, in the space of their form."""
    if not (marked := drawing.marked_in_forms):
        return {}
    owners = list(map(_object_of, repeat(handle), range(length)))
    indexes = list(compress(count(), map(marked.__contains__, owners)))
    origins = zip(*columns(_origin_of, ctypes.c_double, 2, len(indexes), repeat(handle), indexes), strict=True)
    unmoved = (index for index, origin in zip(indexes, origins, strict=True) if origin == marked[owners[index]][0])
    return {index: marked[owners[index]][1] for index in unmoved}


def _turn(handle: Any, words: list[tuple[int, int]]) -> int:
    samples = words[:: len(words) // _SAMPLES + 1]
    matrices = structs(_matrix_of, 6, handle, [start for start, _ in samples])
    if not any(matrices[1::6]) and min(matrices[0::6]) > 0:
        return 0
    weights = dict.fromkeys(range(4), 0)
    for (start, end), across, up in zip(samples, matrices[0::6], matrices[1::6], strict=True):
        degrees = math.degrees(math.atan2(up, across))
        if abs((degrees + 45) % 90 - 45) < SETTINGS.slant_degrees:
            weights[round(degrees / 90) % 4] += end - start
    return max(weights, key=weights.__getitem__)


def _edges(handle: Any, length: int, frame: Frame) -> Edges:
    """The left and the right of each character."""
    sides = array("f", structs(_box_of, 4, handle, range(length)).tobytes())  # left, top, right, bottom
    lefts, rights = (sides[side::4] for side in ((0, 2), (3, 1), (2, 0), (1, 3))[frame.turn])
    factor, shift = frame.matrix.a + frame.matrix.c, frame.matrix.e
    if (factor, shift) == (1, 0):
        return lefts, rights
    return [edge * factor + shift for edge in lefts], [edge * factor + shift for edge in rights]


def _styles(handle: Any, starts: list[int], owners: list[int], frame: Frame) -> list[tuple[float, Ink | None]]:
    colours = columns(_colour_of, ctypes.c_uint, 4, len(starts), repeat(handle), starts)
    matrices = structs(_matrix_of, 6, handle, starts)
    sizes, modes = map(_size_of, repeat(handle), starts), map(_mode_of, owners)
    shapes = (matrices[part::6] for part in range(4))
    return list(map(_style, repeat(frame.turn), repeat(frame.scale), sizes, modes, *shapes, *colours))


@lru_cache(maxsize=256)  # thousands of text objects share a few styles
def _style(
    turn: int, scale: float, size: float, mode: int, a: float, b: float, c: float, d: float, *colour: int
) -> tuple[float, Ink | None]:
    """The size on the page and the ink; no ink where the text is slanted."""
    if abs((math.degrees(math.atan2(b, a)) - turn * 90 + 180) % 360 - 180) >= SETTINGS.slant_degrees:
        return 0, None
    red, green, blue, alpha = colour
    luminance = 1 - (1 - (0.3 * red + 0.59 * green + 0.11 * blue) / 255) * alpha / 255
    ink = Ink(
        colour=(red, green, blue),
        faint=luminance > SETTINGS.faint_luminance,
        translucent=alpha < 255,
        white=luminance > _WHITE_LUMINANCE,
        invisible=alpha == 0 or mode in _INVISIBLE_MODES,
    )
    return abs(size * (a * d - b * c)) / (math.hypot(a, b) or 1) * scale, ink


def _guess_signs(layer: TextLayer) -> None:
    for run in layer.runs:
        for code in PRIVATE_CODE.finditer(run.text):
            sign = guess_sign(code[0], layer.ink_box(run.index + code.start()), run.size)
            run.text = run.text[: code.start()] + sign + run.text[code.end() :]
            layer.unknown_signs |= sign != "•"
