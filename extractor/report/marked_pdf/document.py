"""Put highlights, notes and bookmarks on a copy of a PDF."""

import io
from collections import defaultdict
from pathlib import Path
from typing import Any

from pypdf import PdfWriter
from pypdf.generic import Fit

from extractor.model.agreement import Agreement, Section
from extractor.model.base import Lang
from extractor.model.findings import CheckResult
from extractor.model.terms import pick
from extractor.read.pdf.places import Places
from extractor.report.marked_pdf.annotations import ICON, add_highlight, add_note
from extractor.report.marked_pdf.copying import open_copy
from extractor.report.marked_pdf.marks import DISPUTE, KINDS, UNPARSED, Colour, Mark, legend, marks_of

_EDGE = 10  # points from the edge of the page to a note
_ABOVE_HEADING = 12  # points that a bookmark shows above its section
_BOOKMARK_LENGTH = 40  # characters


def marked_copy(
    path: Path, content: bytes, password: str | None, agreement: Agreement, result: CheckResult, lang: Lang
) -> bytes:
    """`content`, the PDF that `agreement` was read from, with annotations and bookmarks added."""
    places = Places(path, content, password, agreement.text, agreement.page_starts)
    writer = open_copy(path, content, password)
    margin = _Margin(writer, places)
    margin.add(1, DISPUTE.colour, legend(lang))
    for notice in agreement.warnings + [notice for notice in result.warnings if notice not in agreement.warnings]:
        margin.add(notice.page or 1, UNPARSED.colour, f"[{notice.code}] {notice.message}")
    for marks in _by_passage(marks_of(agreement, result, lang)):
        _mark_passage(writer, places, margin, marks, lang)
    # The file's own bookmarks stay, so ours go under a heading.
    heading = pick(lang, "条款（tuoguan）", "Clauses (tuoguan)")
    parent = writer.add_outline_item(title=heading, page_number=0) if writer.outline else None
    _add_bookmarks(writer, places, agreement.text, agreement.sections, parent)
    writer.page_mode = "/UseOutlines"
    copy = io.BytesIO()
    writer.write(copy)
    return copy.getvalue()


class _Margin:
    """Notes down the edge of each page, none on top of another."""

    def __init__(self, writer: PdfWriter, places: Places) -> None:
        self._writer, self._frames = writer, places.frames
        self._taken: set[tuple[int, bool, int]] = set()

    def add(self, page: int, colour: Colour, note: str, x: float = 0, y: float = _EDGE) -> None:
        """On the side nearer to x, as near to y as there is room."""
        frame, step = self._frames[page], ICON + 2
        on_right = frame.width > frame.height and x > frame.width / 2
        slots = sorted(range(max(1, int(frame.height // step))), key=lambda slot: abs(slot * step - y))
        slot = next((slot for slot in slots if (page, on_right, slot) not in self._taken), slots[0])
        self._taken.add((page, on_right, slot))
        add_note(
            self._writer, page, frame, frame.width - _EDGE - ICON if on_right else _EDGE, slot * step, colour, note
        )


def _by_passage(marks: list[Mark]) -> list[list[Mark]]:
    """Marks whose passages lie within another's share its highlight, or the colours would run together."""
    groups = [[mark] for mark in marks if not mark.evidence]
    spans = defaultdict(list)
    for mark in marks:
        if mark.evidence:
            spans[mark.evidence.start, -mark.evidence.end].append(mark)
    reach = -1
    for (_, negated_end), group in sorted(spans.items()):
        if -negated_end <= reach:
            groups[-1] += group
        else:
            groups.append(group)
            reach = -negated_end
    return groups


def _mark_passage(writer: PdfWriter, places: Places, margin: _Margin, marks: list[Mark], lang: Lang) -> None:
    evidence = marks[0].evidence
    marks = sorted(marks, key=lambda mark: KINDS.index(mark.kind))
    colour, note = marks[0].kind.colour, "\n".join(dict.fromkeys(mark.note(lang) for mark in marks))
    pages = places.boxes(evidence.start, evidence.end) if evidence else {}
    if not pages:
        quote = f"\n{evidence.citation} “{evidence.quote}”" if evidence else ""
        margin.add((evidence and evidence.page) or 1, colour, note + quote)
        return
    for page, lines in pages.items():
        add_highlight(writer, page, places.frames[page], lines, colour, note)
    if urgent := [mark.note(lang) for mark in marks if mark.kind.needs_attention]:
        page, (first, *_) = next(iter(pages.items()))
        margin.add(page, colour, "\n".join(urgent), first.left, first.top)


def _add_bookmarks(writer: PdfWriter, places: Places, text: str, sections: list[Section], parent: Any) -> None:
    for section in sections:
        opening = text[section.start : min(section.end, section.start + _BOOKMARK_LENGTH + 1)].partition("\n")[0]
        title = " ".join(opening[:_BOOKMARK_LENGTH].split()) + "…" * (len(opening) > _BOOKMARK_LENGTH)
        page, fit = section.page or 1, Fit.fit()
        if lines := places.boxes(section.start, section.start + len(opening)).get(page):
            frame = places.frames[page]
            left = frame.width / 2 if frame.width > frame.height and lines[0].left > frame.width / 2 else 0
            fit = Fit.xyz(*frame.matrix.inverse().point(left, lines[0].top - _ABOVE_HEADING))
        item = writer.add_outline_item(title=title, page_number=page - 1, parent=parent, fit=fit, is_open=False)
        _add_bookmarks(writer, places, text, section.children, item)
