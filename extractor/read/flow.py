"""Paragraphs and tables that have no place on a page, as Word files and web pages hold them, turned into lines."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import NamedTuple

from extractor.model.base import Notice
from extractor.read.lines import Line, Progress
from extractor.read.omissions import Omissions
from extractor.read.runs import Run, seen_text
from extractor.read.symbols import is_symbol_code, symbol

MOST_COLUMNS = 63  # Word's own limit
_LONGEST_CELL = 20  # paragraphs; a table with a longer cell lays out a page


@dataclass(frozen=True, slots=True)
class Picture:
    content: bytes | None  # None where it is linked or missing


@dataclass(frozen=True, slots=True)
class Footnote:
    lines: list[Line]


Inline = Run | Picture | Footnote


class Cell(NamedTuple):
    lines: list[Line]
    columns: int = 1
    merged_upward: bool = False


@dataclass(slots=True)
class Flow:
    progress: Progress | None = None
    page: int | None = None
    omissions: Omissions = field(default_factory=Omissions)
    _notices: list[Notice] = field(default_factory=list)
    _pictures: dict[bytes, tuple[list[Line], list[Notice]]] = field(default_factory=dict)
    _latest: str = ""

    def warn(self, code: str, message: str) -> None:
        self._notices.append(Notice(code=code, message=message, page=self.page))

    def unread_object(self, what: str) -> None:
        place = f"“{self._latest[-20:]}”之后" if self._latest else "文首"
        self.warn("embedded", f"{place}的{what}未读取，请查看原件。")

    def sign(self, font: str, code: int) -> str:
        """The character that a font shows for a code."""
        sign = symbol(font, code) if is_symbol_code(font, code) else chr(code)
        if sign is None:
            self.omissions.add("symbol_unread", f"{font} {code:04X}，文中作\ufffd", page=self.page)
        return sign or "\ufffd"

    def notices(self) -> list[Notice]:
        distinct = {(notice.message, notice.page): notice for notice in self._notices}
        return [*distinct.values(), *self.omissions.notices()]

    def paragraph(self, inlines: list[Inline], label: str = "") -> list[Line]:
        lines: list[Line] = []
        text = ""
        running = (inline for inline in inlines if not isinstance(inline, Footnote))
        for _, group in groupby(running, key=lambda inline: inline if isinstance(inline, Picture) else None):
            items = list(group)
            text += seen_text((item for item in items if isinstance(item, Run)), self.omissions, self.page)
            self._latest = text.strip() or self._latest
            if isinstance(items[0], Picture) and (shown := self._read(items[0])):
                lines += [*self._lines(text), *shown]
                text = ""
        lines += self._lines(text)
        if lines and label:
            lines[0].text = f"{label} {lines[0].text.lstrip()}"
        notes = (inline.lines for inline in inlines if isinstance(inline, Footnote))
        return lines + [replace(_joined(note, " "), footnote=True) for note in notes if note]

    def _lines(self, text: str) -> list[Line]:
        return [Line(row, self.page) for row in text.strip().split("\n") if row.strip()]

    def _read(self, picture: Picture) -> list[Line]:
        from extractor.read.pictures import read_pasted  # most files hold none

        if picture.content is not None and picture.content in self._pictures:
            lines, notices = self._pictures[picture.content]
            if not lines and notices:
                lines, notices = read_pasted(None, self._latest)
        else:
            lines, notices = read_pasted(picture.content, self._latest)
            if picture.content is not None:
                self._pictures[picture.content] = lines, notices
            if self.progress and lines:
                self.progress(f"OCR {len(self._pictures)}")
        self._notices += [notice.model_copy(update={"page": self.page}) for notice in notices]
        return [replace(line, page=self.page) for line in lines]


def _joined(lines: list[Line], between: str) -> Line:
    text = between.join(" ".join(line.text.split()) for line in lines)
    return Line(text, lines[0].page if lines else None, ocr=any(line.ocr for line in lines))


def table_lines(rows: Iterable[list[Cell]]) -> list[Line]:
    """A row is one line with its cells between tabs. A cell that is merged downward is repeated in each row."""
    lines: list[Line] = []
    above: list[Line] = []
    for cells in rows:
        own = [line for cell in cells for line in cell.lines]
        if len(cells) == 1 or any(len(cell.lines) > _LONGEST_CELL for cell in cells):
            lines += own  # a frame around ordinary paragraphs
            continue
        row: list[Line] = []
        for cell in cells:
            words = _joined([line for line in cell.lines if not line.footnote], " ")
            repeats = cell.merged_upward and not words.text and len(row) < len(above)
            row += [above[len(row)] if repeats else words, *[Line("")] * (min(cell.columns, MOST_COLUMNS) - 1)]
        above = row
        if own:
            lines += [replace(_joined(row, "\t"), page=own[0].page), *(line for line in own if line.footnote)]
    return lines
