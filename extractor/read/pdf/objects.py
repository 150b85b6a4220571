"""What a page draws besides characters, and in which order: paths, pictures, clips and layers."""

import ctypes
import math
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import compress, count, pairwise, repeat
from operator import not_, sub
from typing import Any

import pypdfium2.raw as pdfium

from extractor.read.pdf.calls import HANDLE, bare, columns, outputs
from extractor.read.pdf.geometry import Box, Matrix, bounds
from extractor.read.pdf.missing_fonts import keep_fontless_text

Point = tuple[float, float]
_Clips = tuple[tuple[int, Matrix], ...]  # each with the map from its space to the page's
RECTANGLE_POINTS = 5
_TRAILER_REACH = 1024  # bytes
_MOST_SEGMENTS = 4_000  # a longer path is a drawing, not rules or a clip worth following

_page_object = bare(pdfium.FPDFPage_GetObject, HANDLE)
_form_object = bare(pdfium.FPDFFormObj_GetObject, HANDLE, HANDLE)
_form_size = bare(pdfium.FPDFFormObj_CountObjects, ctypes.c_int, HANDLE)
_type_of = bare(pdfium.FPDFPageObj_GetType)
_bounds_of = bare(pdfium.FPDFPageObj_GetBounds)
_matrix_of = bare(pdfium.FPDFPageObj_GetMatrix)
_clip_of = bare(pdfium.FPDFPageObj_GetClipPath, HANDLE)
_clip_size = bare(pdfium.FPDFClipPath_CountPaths, ctypes.c_int, HANDLE)
_clip_path_size = bare(pdfium.FPDFClipPath_CountPathSegments, ctypes.c_int, HANDLE)
_clip_segment = bare(pdfium.FPDFClipPath_GetPathSegment, HANDLE, HANDLE)
_mark_count = bare(pdfium.FPDFPageObj_CountMarks)
_tag_of = bare(pdfium.FPDFPageObj_GetMarkedContentID)
_mark_of = bare(pdfium.FPDFPageObj_GetMark, HANDLE)
_mark_name = bare(pdfium.FPDFPageObjMark_GetName, ctypes.c_int, HANDLE)
_path_size = bare(pdfium.FPDFPath_CountSegments)
_path_segment = bare(pdfium.FPDFPath_GetPathSegment, HANDLE)
_point_of = bare(pdfium.FPDFPathSegment_GetPoint, ctypes.c_int, HANDLE)
_segment_type = bare(pdfium.FPDFPathSegment_GetType, ctypes.c_int, HANDLE)
_draw_mode = bare(pdfium.FPDFPath_GetDrawMode)
_fill_colour = bare(pdfium.FPDFPageObj_GetFillColor)
_stroke_colour = bare(pdfium.FPDFPageObj_GetStrokeColor)
_stroke_width = bare(pdfium.FPDFPageObj_GetStrokeWidth)
_is_transparent = bare(pdfium.FPDFPageObj_HasTransparency)
_data_size = bare(pdfium.FPDFImageObj_GetImageDataRaw, ctypes.c_ulong)


@dataclass(eq=False)
class Shape:
    """A path or a picture. All but its box is asked of pdfium on first use, while the page is open."""

    item: Any
    is_picture: bool
    box: Box
    container: Matrix  # from the space it is drawn in to the frame
    texts_before: int  # how many text objects were drawn before it

    @cached_property
    def _modes(self) -> list[int]:
        return [1, 0] if self.is_picture else outputs(_draw_mode, ctypes.c_int, 2, self.item)

    @property
    def filled(self) -> bool:
        return bool(self._modes[0])

    @cached_property
    def _matrix(self) -> Matrix:
        return _own_matrix(self.item).then(self.container)

    @cached_property
    def pen(self) -> float:
        """The width of its stroke; 0 if it has none."""
        if not self._modes[1]:
            return 0
        width: float = outputs(_stroke_width, ctypes.c_float, 1, self.item)[0]
        return max(width * math.hypot(self._matrix.a, self._matrix.b), 0.1)

    @cached_property
    def colour(self) -> list[int]:
        return outputs(_fill_colour if self.filled else _stroke_colour, ctypes.c_uint, 4, self.item)[:3]

    @property
    def is_transparent(self) -> bool:
        return bool(_is_transparent(self.item))

    @property
    def data_size(self) -> int:
        return int(_data_size(self.item, None, ctypes.c_ulong(0)))

    @property
    def points(self) -> int:
        return 0 if self.is_picture else int(_path_size(self.item))

    @cached_property
    def _segments(self) -> list[int]:
        return list(map(_path_segment, repeat(self.item), range(self.points if self.points <= _MOST_SEGMENTS else 0)))

    @property
    def is_curved(self) -> bool:
        return pdfium.FPDF_SEGMENT_BEZIERTO in map(_segment_type, self._segments)

    @cached_property
    def outlines(self) -> list[list[Point]]:
        """The points of each of its subpaths."""
        outlines: list[list[Point]] = []
        for segment, point in zip(self._segments, _points(self._segments, self._matrix), strict=True):
            if not outlines or _segment_type(segment) == pdfium.FPDF_SEGMENT_MOVETO:
                outlines.append([])
            outlines[-1].append(point)
        return outlines

    def sides(self) -> list[Box]:
        """The box of each straight piece."""
        return [bounds(ends) for outline in self.outlines for ends in pairwise(outline)]


@dataclass
class Drawing:
    layered: bool  # whether the file may have layers
    texts: list[int] = field(default_factory=list)  # the text objects, as drawn
    # By text object: what may switch it off (the forms and layers it is in), and its clips.
    switches: dict[int, tuple[int, ...]] = field(default_factory=dict)
    clips: dict[int, _Clips] = field(default_factory=dict)
    # Marked text inside a form: where it starts in the form's space, and the map from there to the page's.
    marked_in_forms: dict[int, tuple[Point, Matrix]] = field(default_factory=dict)
    _shapes: list[tuple[Any, bool, tuple[float, ...], Matrix, int]] = field(default_factory=list)

    @classmethod
    def of(cls, page: Any, layered: bool = False) -> "Drawing":
        """Call it before the page's characters are read."""
        drawing = cls(layered)
        addresses = list(map(_page_object, repeat(page.raw), range(pdfium.FPDFPage_CountObjects(page))))
        drawing._walk(addresses, Matrix(), (), ())
        return drawing

    def shapes(self, to_frame: Matrix) -> list[Shape]:
        shapes = []
        for item, is_picture, edges, container, texts_before in self._shapes:
            matrix = container.then(to_frame)
            shapes.append(Shape(item, is_picture, matrix.box(*edges), matrix, texts_before))
        return shapes

    def _walk(self, addresses: list[int], matrix: Matrix, forms: tuple[int, ...], clips: _Clips) -> None:
        """page.get_objects() makes this walk at many times the cost, and every page takes it."""
        items = list(map(HANDLE, addresses))
        kinds = list(map(_type_of, items))
        is_text = [kind == pdfium.FPDF_PAGEOBJ_TEXT for kind in kinds]
        texts = list(compress(items, is_text))
        lefts, _, rights, _ = columns(_bounds_of, ctypes.c_float, 4, len(texts), texts)
        keep_fontless_text(texts, map(sub, rights, lefts))
        self._note_texts(list(compress(addresses, is_text)), texts, matrix, forms, clips)
        done = 0
        for n in compress(count(), map(not_, is_text)):
            self.texts += addresses[done:n]
            done = n + 1
            if kinds[n] == pdfium.FPDF_PAGEOBJ_FORM:
                form, clip = addresses[n], _clip_of(items[n])
                inner = list(map(_form_object, repeat(form), range(_form_size(form))))
                around = (*clips, (clip, matrix)) if _clip_size(clip) > 0 else clips
                self._walk(inner, _own_matrix(items[n]).then(matrix), (*forms, form), around)
            elif kinds[n] in (pdfium.FPDF_PAGEOBJ_PATH, pdfium.FPDF_PAGEOBJ_IMAGE):
                box, is_picture = (
                    tuple(outputs(_bounds_of, ctypes.c_float, 4, items[n])),
                    kinds[n] != pdfium.FPDF_PAGEOBJ_PATH,
                )
                self._shapes.append((items[n], is_picture, box, matrix, len(self.texts)))
        self.texts += addresses[done:]

    def _note_texts(
        self, addresses: list[int], texts: list[Any], matrix: Matrix, forms: tuple[int, ...], clips: _Clips
    ) -> None:
        if forms:
            self.switches.update(dict.fromkeys(addresses, forms))
            self.clips.update(dict.fromkeys(addresses, clips) if clips else {})
        for text in compress(texts, map(_mark_count, texts)) if matrix != Matrix() else ():
            self.marked_in_forms[text.value] = _own_matrix(text)[4:], matrix
        own_clips = list(map(_clip_of, texts))
        for address, clip, paths in zip(addresses, own_clips, map(_clip_size, own_clips), strict=True):
            if paths > 0:
                self.clips[address] = (*clips, (clip, matrix))
        if not self.layered:
            return
        # The usual single mark is a tag of the document's structure.
        marked = zip(texts, map(_mark_count, texts), map(_tag_of, texts), strict=True)
        is_layer = cache(_is_layer)
        for text, marks in [(text, marks) for text, marks, tag in marked if marks > (tag >= 0)]:
            if layers := tuple(filter(is_layer, map(_mark_of, repeat(text), range(marks)))):
                self.switches[text.value] = forms + layers

    def clip_outlines(self, text: int, to_frame: Matrix) -> list[list[Point]]:
        """Each path that clips a text object."""
        outlines = []
        for clip, matrix in self.clips[text]:
            for path in range(_clip_size(clip)):
                size = min(_clip_path_size(clip, path), _MOST_SEGMENTS)
                segments = list(map(_clip_segment, repeat(clip), repeat(path), range(size)))
                outlines.append(_points(segments, matrix.then(to_frame)))
        return [outline for outline in outlines if outline]


def may_have_layers(content: bytes) -> bool:
    """The catalogue lists them, and it can lie compressed only in a file that ends without a plain trailer."""
    return b"/OCProperties" in content or b"trailer" not in content[-_TRAILER_REACH:]


def _is_layer(mark: int) -> bool:
    name, size = (ctypes.c_char * 6)(), ctypes.c_ulong()
    _mark_name(mark, name, ctypes.c_ulong(len(name)), ctypes.byref(size))
    return name.raw == "OC\0".encode("utf-16-le")


def _own_matrix(item: Any) -> Matrix:
    values = (ctypes.c_float * 6)()
    return Matrix(*values) if _matrix_of(item, values) else Matrix()


def _points(segments: list[int], matrix: Matrix) -> list[Point]:
    return list(map(matrix.point, *columns(_point_of, ctypes.c_float, 2, len(segments), segments)))


def has_glyphs(text: int, characters: str) -> bool:
    """False where the font is missing, so that rendering the characters shows nothing."""
    font = pdfium.FPDFTextObj_GetFont(ctypes.cast(text, pdfium.FPDF_PAGEOBJECT))
    if pdfium.FPDFFont_GetIsEmbedded(font) == 1:
        return True
    paths = (pdfium.FPDFFont_GetGlyphPath(font, ord(character), 1) for character in characters)
    return all(path and pdfium.FPDFGlyphPath_CountGlyphSegments(path) > 0 for path in paths)
