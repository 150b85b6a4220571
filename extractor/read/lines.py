"""What every reader hands on: lines in reading order, with their pages."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from extractor.model.base import Notice

if TYPE_CHECKING:
    from extractor.read.pdf.runs import Run

Progress = Callable[[str], None]


@dataclass(slots=True)
class Line:
    text: str
    page: int | None = None
    fill: float | None = None  # share of the text's width that it reaches; None where lines do not wrap
    indented: bool | None = None  # None where the document does not indent its paragraphs
    ocr: bool = False
    footnote: bool = False  # a whole note; it follows the line that refers to it, and waits for the paragraph's end


@dataclass(slots=True)
class PlacedLine:
    """A line on a page, in points from the top left of the upright page."""

    text: str
    left: float
    right: float
    middle: float
    size: float
    runs: "list[Run]" = field(default_factory=list)  # where each of its characters stands
    marks: list[str] = field(default_factory=list)  # the labels of its footnote marks
    ocr: bool = False
    footnote: bool = False


@dataclass(slots=True)
class Page:
    number: int
    height: float
    lines: list[PlacedLine]
    separators: list[float] = field(default_factory=list)  # heights of short rules, such as stand above footnotes


@dataclass(slots=True)
class RawDocument:
    format: Literal["pdf", "docx", "doc", "text", "html", "image"]
    lines: list[Line]
    pages: int | None = None
    notices: list[Notice] = field(default_factory=list)
