"""Footnotes: taken from the foot of the page, and put after the lines that refer to them."""

import re
import unicodedata

from extractor.read.lines import Page, PlacedLine
from extractor.read.pdf.runs import superscript, text_of

_SMALLER = 0.95  # of the size of the line that refers to it
_BELOW_RULE = 2.2  # font sizes from the separator to the first note
_LABEL = re.compile(r"[\[（(〔【]?注?(?:[⁰¹²³⁴-⁹]+|[①-⑳]|[*†‡]+|\d+|[ivx]+)[\]）)〕】]?(?:[.、：:](?!\d))?\s*")
_SENTENCE_END = ("。", "）", ".")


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
            elif note:
                note.text += line.text
                note.runs = [*note.runs, *line.runs] if openings else note.runs
            last = note


def _carries_on(page: Page, index: int, note: PlacedLine) -> bool:
    """Whether a line at the foot is the rest of a note from the page before."""
    line = page.lines[index]
    return abs(line.size - note.size) < 0.1 and any(page.height / 2 < top < line.middle for top in page.separators)


def _openings(page: Page) -> list[tuple[str, PlacedLine]]:
    """The lines that start with the label of a mark above them, and stand apart as notes do."""
    sizes: dict[str, float] = {}
    openings: list[tuple[str, PlacedLine]] = []
    for line in page.lines if any(line.marks for line in page.lines) else ():
        label = _label_of(line, sizes) if sizes else None
        if label is not None:
            ruled = any(0 < line.middle - top < _BELOW_RULE * line.size for top in page.separators)
            if openings or ruled or line.size < _SMALLER * sizes[label] or line.marks[:1] == [label]:
                openings.append((label, line))
                del sizes[label]
                continue
        if not openings and _LABEL.sub("", line.text, count=1):
            sizes.update(dict.fromkeys(line.marks, line.size))
    return openings


def _label_of(line: PlacedLine, labels: dict[str, float]) -> str | None:
    opening = _LABEL.match(line.text) or _LABEL.match(text_of(line.runs))
    if line.marks and line.runs[0].size < line.size:
        return line.marks[0] if line.marks[0] in labels else None
    if not opening or len(line.text) <= opening.end() + 1:
        return None
    label = unicodedata.normalize("NFKC", opening[0]).strip("[]()〔〕【】注.、: \t")
    return label if label in labels else None


def _insert(page: Page, note: PlacedLine, label: str) -> None:
    if (opening := _LABEL.match(note.text)) and (superscript(label) or label in opening[0]):
        note.text = note.text[opening.end() :]
    note.text, note.footnote, note.marks = note.text.strip(), True, []
    at = next(n for n, line in enumerate(page.lines) if label in line.marks)
    if mark := superscript(label):
        page.lines[at].text = page.lines[at].text.replace(mark, "", 1)
    after = next((n for n in range(at + 1, len(page.lines)) if not page.lines[n].footnote), len(page.lines))
    page.lines.insert(after, note)
