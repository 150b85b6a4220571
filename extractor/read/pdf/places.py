"""Where a passage of the cleaned text stands in its PDF.

The file is read again and each page is matched with its part of the text, so an extraction keeps no boxes.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from difflib import SequenceMatcher
from functools import cache
from pathlib import Path
from typing import NamedTuple

from extractor.language.characters import is_traditional, simplify, unify
from extractor.model.agreement import PageStart
from extractor.read.furniture import body_lines
from extractor.read.lines import PlacedLine
from extractor.read.pdf.geometry import Box, union
from extractor.read.pdf.reader import read_sheets
from extractor.read.pdf.runs import ERASED, Run, rows_of
from extractor.read.pdf.sheets import pages_of

_LEAST_MOVED = 3  # characters that must agree for text to count as moved, as a footnote is


class _Character(NamedTuple):
    line: int
    run: Run
    position: int


class Places:
    def __init__(self, path: Path, content: bytes, password: str | None, text: str, starts: list[PageStart]) -> None:
        sheets, _ = read_sheets(path, content, password, None)
        pages = pages_of(sheets)
        body_lines(pages)
        self.frames = {sheet.number: sheet.frame for sheet in sheets}
        self._text = text
        self._lines: defaultdict[int, list[PlacedLine]] = defaultdict(list)
        for page in pages:
            self._lines[page.number] += page.lines
        self._parts: defaultdict[int, list[range]] = defaultdict(list)
        self._page_at: list[int | None] = [None] * len(text)
        for start, end in zip(starts, [*(start.start for start in starts[1:]), len(text)], strict=False):
            self._parts[start.page].append(range(start.start, end))
            self._page_at[start.start : end] = [start.page] * (end - start.start)
        self._characters = cache(self._match_page)

    def boxes(self, start: int, end: int) -> dict[int, list[Box]]:
        """By page, one box for each line that the passage touches, in the page's frame."""
        lines: defaultdict[tuple[int, int], list[Run]] = defaultdict(list)
        for offset, page in enumerate(self._page_at[start:end], start):
            if page and (found := self._characters(page).get(offset)):
                lines[page, found.line].append(found.run.part(found.position, found.position + 1))
        boxes: defaultdict[int, list[Box]] = defaultdict(list)
        for (page, _), runs in lines.items():
            boxes[page] += [union(run.box for run in row) for row in rows_of(runs)]
        return dict(boxes)

    def _match_page(self, page: int) -> dict[int, _Character]:
        """By offset in the text."""
        offsets = [offset for part in self._parts[page] for offset in part if not self._text[offset].isspace()]
        characters = [
            _Character(number, run, position)
            for number, line in enumerate(sorted(self._lines[page], key=lambda line: line.footnote))
            for run in line.runs
            for position, character in enumerate(run.text)
            if character != ERASED and not character.isspace()
        ]
        shown = "".join(_folded(character.run.text[character.position]) for character in characters)
        if is_traditional(shown) and len(simplified := simplify([shown])[0]) == len(shown):
            shown = simplified
        wanted = "".join(_folded(self._text[offset]) for offset in offsets)
        return {offsets[a]: characters[b] for a, b in _pairs(wanted, shown)}


@cache
def _folded(character: str) -> str:
    """One character for all its spellings."""
    return unicodedata.normalize("NFKC", unify(character)).replace("。", ".")[:1] or "?"


def _pairs(wanted: str, shown: str) -> Iterator[tuple[int, int]]:
    """The positions that agree: those in order, then those of passages that were moved."""
    if (at := shown.find(wanted)) >= 0:
        yield from enumerate(range(at, at + len(wanted)))
        return
    left, free = list(wanted), list(shown)
    for least in (1, _LEAST_MOVED):
        for a, b, size in SequenceMatcher(None, left, free, autojunk=False).get_matching_blocks():
            if size >= least:
                yield from zip(range(a, a + size), range(b, b + size), strict=True)
                left[a : a + size], free[b : b + size] = ["left"] * size, ["free"] * size
