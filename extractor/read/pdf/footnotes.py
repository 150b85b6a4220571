"""Footnotes: taken from the foot of the page, and put after the lines that refer to them."""

import re
import unicodedata
from typing import NamedTuple

from extractor.language.patterns import pattern
from extractor.read.lines import Page, PlacedLine
from extractor.read.pdf.runs import superscript

_SMALLER = 0.95  # of the size of the line that refers to it
_RAISED = "[⁰¹²³⁴-⁹]"
_BELOW_RULE = 2.2  # font sizes from the separator to the first note
_LABEL = pattern(r"[\[（(〔【]?注?(?P<mark>[⁰¹²³⁴-⁹]+|[①-⑳]|[*†‡]+|\d+|[ivx]+)[\]）)〕】]?(?:[.：:](?!\d))?\s*")
_SENTENCE_END = ("。", "）", ".")


class _Label(NamedTuple):
    mark: str
    printed: str  # as it opens the note


def find_footnotes(page: Page) -> None:
    """Flag the first line of each note, so that none is taken for a footer."""
    for _, line in _openings(page):
        line.footnote = True


def place_footnotes(pages: list[Page]) -> None:
    """To be called once the footers are gone."""
    last: PlacedLine | None = None
    for page in pages:
        openings = {id(line): label for label, line in _openings(page)}
        first = next((n for n, line in enumerate(page.lines) if id(line) in openings), len(page.lines))
        while first and last and not last.text.endswith(_SENTENCE_END) and _carries_on(page, first - 1, last):
            first -= 1
        foot, page.lines = page.lines[first:], page.lines[:first]
        note, last = last, None
        for line in foot:
            if (label := openings.get(id(line))) is not None:
                note = line
                _insert(page, line, label)
            elif note and line.size * _SMALLER < note.size:
                note.text += line.text
                note.runs = [*note.runs, *line.runs] if openings else note.runs
            else:  # the text goes on, as below a table's notes
                note = None
                page.lines.append(line)
            last = note


def stray_marks(page: Page) -> list[str]:
    """The marks without a note that left no trace in the text. Cleaning names those that are numbers."""
    return [mark for line in page.lines for mark in line.marks if not superscript(mark)]


def _carries_on(page: Page, index: int, note: PlacedLine) -> bool:
    """Whether a line at the foot is the rest of a note from the page before."""
    line = page.lines[index]
    return abs(line.size - note.size) < 0.1 and any(page.height / 2 < top < line.middle for top in page.separators)


def _openings(page: Page) -> list[tuple[_Label, PlacedLine]]:
    """The lines that start with the label of a mark above them, and stand apart as notes do."""
    sizes: dict[str, float] = {}  # of the lines whose marks have no note yet
    openings: list[tuple[_Label, PlacedLine]] = []
    for line in page.lines if any(line.marks for line in page.lines) else ():
        in_notes = bool(openings) and line.size * _SMALLER < openings[-1][1].size
        at_foot = in_notes or any(0 < line.middle - top < _BELOW_RULE * line.size for top in page.separators)
        label = _label_of(line, list(sizes), at_foot)
        if label and (at_foot or line.size < _SMALLER * sizes[label.mark] or line.marks[:1] == [label.mark]):
            openings.append((label, line))
            del sizes[label.mark]
        elif not in_notes:
            sizes.update(dict.fromkeys(line.marks, line.size))
    return openings


def _label_of(line: PlacedLine, marks: list[str], at_foot: bool) -> _Label | None:
    opening = _LABEL.match(line.text)
    if not marks or len(line.text) <= (opening.end() if opening else 0) + 1:
        return None
    if line.marks and line.runs[0].size < line.size:
        printed = opening[0] if opening and superscript(line.marks[0]) else ""
        return _Label(line.marks[0], printed) if line.marks[0] in marks else None
    if not opening or line.text.startswith(("、", "）", ")"), opening.end()):
        return None  # an item of a list
    if (mark := unicodedata.normalize("NFKC", opening["mark"])) in marks:
        return _Label(mark, opening[0])
    # A label in the note's own type runs into a figure that opens the note.
    return _Label(marks[0], marks[0]) if at_foot and line.text.startswith(marks[0]) else None


def _insert(page: Page, note: PlacedLine, label: _Label) -> None:
    note.text, note.footnote, note.marks = note.text.removeprefix(label.printed).strip(), True, []
    at = next((n for n, line in enumerate(page.lines) if label.mark in line.marks), None)
    if at is not None and (mark := superscript(label.mark)):
        page.lines[at].text = re.sub(
            f"(?<!{_RAISED}){mark}(?!{_RAISED})(?:,(?={_RAISED}))?", "", page.lines[at].text, count=1
        )
    if at is not None:
        page.lines[at].marks = [mark for mark in page.lines[at].marks if mark != label.mark]
    later = range(len(page.lines) if at is None else at + 1, len(page.lines))
    page.lines.insert(next((n for n in later if not page.lines[n].footnote), len(page.lines)), note)
