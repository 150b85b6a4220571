"""Standard annotations, each with an appearance of its own, since many viewers and printers draw none."""

from collections.abc import Iterable
from typing import Any

from pypdf import PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)

from extractor.read.pdf.geometry import Box, Frame, bounds
from extractor.report.marked_pdf.marks import Colour

_AUTHOR = "tuoguan"
_PRINTED = 4  # an annotation's flag
_PADDING = 1.2  # points above and below a line
ICON = 14  # points
_BLENDING = {"ExtGState": {"Ink": {"Type": "/ExtGState", "BM": "/Multiply"}}}


def add_highlight(writer: PdfWriter, page: int, frame: Frame, lines: list[Box], colour: Colour, note: str) -> None:
    quads = [_corners(frame, box._replace(top=box.top - _PADDING, bottom=box.bottom + _PADDING)) for box in lines]
    drawing = f"/Ink gs {_numbers(colour)} rg {' '.join(map(_outline, quads))} f"
    points = [point for quad in quads for point in quad]
    entries = {"Subtype": "/Highlight", "QuadPoints": [value for point in points for value in point]}
    _add(writer, page, bounds(points), drawing, colour, note, entries)


def add_note(writer: PdfWriter, page: int, frame: Frame, left: float, top: float, colour: Colour, note: str) -> None:
    """A sticky note, drawn as a slip of paper with three lines on it."""
    slip = Box(left, top, left + ICON, top + ICON)
    rules = (Box(left + 3, top + down, left + ICON - 3, top + down + 1) for down in (3.5, 6.5, 9.5))
    border, paper, *lines = (_outline(_corners(frame, box)) for box in (slip, slip.grown(-0.7), *rules))
    drawing = f"0.25 g {border} f {_numbers(colour)} rg {paper} f 0.25 g {' '.join(lines)} f"
    _add(writer, page, bounds(_corners(frame, slip)), drawing, colour, note, {"Subtype": "/Text", "Name": "/Comment"})


def _corners(frame: Frame, box: Box) -> list[tuple[float, float]]:
    """In the page's own space, and in the order that viewers expect: the top two, then the bottom two."""
    back = frame.matrix.inverse()
    return [back.point(x, y) for y in (box.top, box.bottom) for x in (box.left, box.right)]


def _numbers(values: Iterable[float]) -> str:
    return " ".join(f"{value:.3f}" for value in values)


def _outline(corners: list[tuple[float, float]]) -> str:
    first, second, fourth, third = map(_numbers, corners)
    return f"{first} m {second} l {third} l {fourth} l h"


def _add(
    writer: PdfWriter, page: int, rect: Box, drawing: str, colour: Colour, note: str, entries: dict[str, Any]
) -> None:
    appearance = DecodedStreamObject()
    appearance.update(_dictionary({"Type": "/XObject", "Subtype": "/Form", "BBox": rect, "Resources": _BLENDING}))
    appearance.set_data(drawing.encode())
    common = {
        "Type": "/Annot",
        "Rect": rect,
        "C": colour,
        "F": NumberObject(_PRINTED),
        "T": TextStringObject(_AUTHOR),
        "Contents": TextStringObject(note),
        "AP": {"N": writer._add_object(appearance)},
    }
    target = writer.pages[page - 1]
    # Pages may share one list, and a list may be null.
    existing = target["/Annots"] if "/Annots" in target else None  # noqa: SIM401 (get() does not follow references)
    target[NameObject("/Annots")] = ArrayObject(existing if isinstance(existing, list) else [])
    writer.add_annotation(page - 1, _dictionary(common | entries))


def _dictionary(entries: dict[str, Any]) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): _object(value) for key, value in entries.items()})


def _object(value: Any) -> PdfObject:
    if isinstance(value, PdfObject):
        return value
    if isinstance(value, dict):
        return _dictionary(value)
    return NameObject(value) if isinstance(value, str) else ArrayObject(map(FloatObject, value))
