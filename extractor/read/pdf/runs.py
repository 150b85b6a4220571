"""Runs of characters on an upright page, and the lines that they make."""

import math
import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, MutableSequence
from dataclasses import dataclass, replace
from itertools import accumulate, groupby
from operator import attrgetter

from extractor.language.characters import has_han
from extractor.language.patterns import Pattern, pattern
from extractor.read.lines import PlacedLine
from extractor.read.pdf.geometry import Box
from extractor.read.settings import SETTINGS

ABOVE_BASELINE = 0.35  # of the font size, to the middle of a line
ERASED = "\0"  # holds the place of a character that was struck or covered, so that its line keeps its shape
OVERPRINTED = "▩"  # stands for a figure that was typed over another with nothing between them
_CLASH = pattern(r"\d[\d—–]|[—–]\d")
_OVERPRINTED_FIGURE = pattern(rf"(?<![\d.—–])[\d.—–]*{OVERPRINTED}[\d.—–{OVERPRINTED}]*")
_MARK = pattern(r"[\[（(〔【]?注?(\d{1,3}|[①-⑳]|[*†‡]{1,3}|[ivx]{1,4}|[a-h])[\]）)〕】]?")
_BEFORE_MARK = pattern(r"[^A-Za-z=+×÷∑∏⎛-⎭\uf8e5-\uf8fe]")  # after a letter or a sign it is part of a formula
_DIGIT = pattern(r"[\d⁰¹²³⁴-⁹₀-₉]")
_LETTER = pattern("[a-h]")
_RAISED, _LOWERED = (str.maketrans("0123456789", digits) for digits in ("⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"))
# A mark is at most this share of its neighbour's size and raised by at least this share. A figure typed in afterwards
# is often a little smaller or a little off the line.
_MARK_SHAPES = ((0.72, 0.15), (0.86, 0.25), (1.02, 0.32))
_SUBSCRIPT_SIZE, _SUBSCRIPT_DROP = 0.86, 0.07
_LATIN_BREAK = re.compile(r"[A-Za-z\d%),;:][A-Za-z\d(]", re.ASCII)
_LETTERSPACED = re.compile(r"(?<![\w.:+-])\d(?: [\d.:%]){2,}(?![\d.:])", re.ASCII)  # 1 5 : 0 0
_LEVEL = 0.5  # points
_BLANKS = "_＿"
Edges = tuple[MutableSequence[float], MutableSequence[float]]  # the left and the right of each character


@dataclass(frozen=True, slots=True, eq=False)  # runs share a few, which are told apart faster by identity
class Ink:
    colour: tuple[int, int, int] = (0, 0, 0)
    faint: bool = False
    translucent: bool = False
    white: bool = False
    invisible: bool = False


_BLACK = Ink()


@dataclass(slots=True, eq=False)
class Run:
    """Characters drawn in one go with no gap between them."""

    text: str
    edges: Edges  # a page's runs share them
    index: int  # of its first character among the edges, and in pdfium's text page
    left: float
    right: float
    middle: float
    size: float
    ink: Ink = _BLACK
    owner: int = 0  # pdfium's text object, while its page is open
    spaced: bool = False  # a space was typed before it
    ocr: bool = False

    @classmethod
    def spread(cls, text: str, left: float, right: float, middle: float, size: float) -> "Run":
        """Text whose characters' places are not known."""
        step = (right - left) / ems(text)
        edges = list(accumulate((step * ems(character) for character in text), initial=left))
        return cls(text, (edges[:-1], edges[1:]), 0, left, right, middle, size)

    @property
    def spans(self) -> list[tuple[float, float]]:
        """The left and the right of each character."""
        lefts, rights = (edges[self.index : self.index + len(self.text)] for edges in self.edges)
        return list(zip(lefts, rights, strict=True))

    @property
    def box(self) -> Box:
        return Box(self.left, self.middle - self.size / 2, self.right, self.middle + self.size / 2)

    @property
    def centres(self) -> list[float]:
        return [(left + right) / 2 for left, right in self.spans]

    def part(self, start: int, end: int) -> "Run":
        place = self.edges[0][self.index + start], self.edges[1][self.index + end - 1], self.middle, self.size
        spaced = self.spaced and not start
        return Run(self.text[start:end], self.edges, self.index + start, *place, self.ink, self.owner, spaced, self.ocr)

    def divided(self, chosen: Iterable[bool]) -> Iterator[tuple[bool, "Run"]]:
        """Its stretches of chosen and other characters."""
        start = 0
        for choice, group in groupby(chosen):
            end = start + len(list(group))
            yield choice, self if end - start == len(self.text) else self.part(start, end)
            start = end

    def erased(self) -> "Run":
        return replace(self, text=ERASED * len(self.text))


def ems(text: str) -> float:
    """About how wide a text is."""
    return sum(0.5 if character.isascii() else 1 for character in text)


def divide(runs: list[Run], box: Box) -> tuple[list[Run], list[Run]]:
    """The characters whose centres lie in a box, and the rest."""
    inside: list[Run] = []
    outside: list[Run] = []
    for run in runs:
        if not box.top <= run.middle < box.bottom or run.right < box.left or run.left > box.right:
            outside.append(run)
        else:
            for chosen, part in run.divided(box.left <= centre < box.right for centre in run.centres):
                (inside if chosen else outside).append(part)
    return inside, outside


def without(runs: list[Run], unwanted: Iterable[Run]) -> list[Run]:
    return [run for run in runs if run not in dropped] if (dropped := set(unwanted)) else runs


_MIDDLE, _LEFT = attrgetter("middle"), attrgetter("left")


class RunIndex:
    """Finds the runs near a shape without trying every run."""

    def __init__(self, runs: list[Run]) -> None:
        self._runs = sorted(runs, key=_MIDDLE)
        self._reach = max(map(attrgetter("size"), runs), default=0) / 2

    def meeting(self, box: Box) -> list[Run]:
        first = bisect_left(self._runs, box.top - self._reach, key=_MIDDLE)
        last = bisect_right(self._runs, box.bottom + self._reach, key=_MIDDLE)
        return [run for run in self._runs[first:last] if run.box.meets(box)]


def rows_of(runs: list[Run]) -> list[list[Run]]:
    """Rows by position, not drawing order: Word draws automatic numbers apart from their titles."""
    rows: list[list[Run]] = []
    same_line, middle, size, length = SETTINGS.same_line, -math.inf, 0.0, 0
    for run in sorted(runs, key=_MIDDLE):
        drop = run.middle - middle
        if drop > same_line * size and drop > same_line * run.size:
            rows.append([run])
        else:
            rows[-1].append(run)
            # A browser draws each character by itself, and then a raised mark must not stand for the row.
            if len(run.text) <= length and not (length == 1 and run.size > size and has_han(run.text)):
                continue
        middle, size, length = run.middle, run.size, len(run.text)
    for row in rows:
        row.sort(key=_LEFT)
    return rows


def phrases_of(runs: list[Run]) -> list[list[Run]]:
    """The parts of each row between gaps wider than a character."""
    phrases: list[list[Run]] = []
    for row in rows_of(runs):
        reach = -math.inf
        for run in row:
            if run.left - reach > run.size:
                phrases.append([])
            phrases[-1].append(run)
            reach = max(reach, run.right)
    return phrases


def text_of(runs: Iterable[Run]) -> str:
    return "".join([run.text for run in runs])


def assemble_lines(runs: list[Run]) -> list[PlacedLine]:
    return [line for line in map(_join, rows_of(runs)) if line.text.strip()]


def _join(row: list[Run]) -> PlacedLine:
    main, last, overlaps, level = row[0], row[0], False, True
    for run in row[1:]:
        # Squeezed punctuation overlaps too, but does not start before the character that it follows.
        overlaps = overlaps or (run.left < last.right and _starts_within(run, last))
        level = level and -_LEVEL < run.middle - main.middle < _LEVEL
        last = run
        if len(run.text) > len(main.text) or (run.size > main.size and len(run.text) == len(main.text)):
            main = run
    row = _untangled(row) if overlaps else row
    marks: list[str] = []
    row = row if level else _set_off_marks(row, marks)
    word_gap, cell_gap = main.size * SETTINGS.word_gap, main.size * SETTINGS.cell_gap
    text, reach = "", row[0].left
    for run in row:
        gap = run.left - reach
        if gap > word_gap:
            text += "\t" if gap > cell_gap else " "
        elif run.spaced and gap > main.size * SETTINGS.least_space and _LATIN_BREAK.match(text[-1] + run.text):
            text += " "
        text += run.text
        if run.right > reach:
            reach = run.right
    if " " in text and not any(run.spaced for run in row):
        text = _LETTERSPACED.sub(lambda figure: figure[0].replace(" ", ""), text)
    if overlaps and OVERPRINTED in text:
        text = _OVERPRINTED_FIGURE.sub(OVERPRINTED, text)
    if ERASED in text:
        text = re.sub(f" ?{ERASED}[ {ERASED}]*", _closed_up, text)
    # Characters beyond the basic plane arrive as two halves.
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return PlacedLine(text, row[0].left, reach, main.middle, main.size, row, marks, main.ocr)


def _starts_within(run: Run, last: Run) -> bool:
    left = last.edges[0][last.index + len(last.text) - 1]
    return run.left < left + (last.right - left) * SETTINGS.overprint


def _closed_up(erased: re.Match[str]) -> str:
    return " " if erased[0].startswith(" ") or erased[0].endswith(" ") else ""


def _untangled(row: list[Run]) -> list[Run]:
    """Runs that overlap, character by character, without second strokes and the blanks that were typed over."""
    singles = sorted((run.part(n, n + 1) for run in row for n in range(len(run.text))), key=_LEFT)
    filled = [run for run in singles if run.text not in _BLANKS + ERASED]
    kept: list[Run] = []
    for run in singles:
        if run.text in _BLANKS:
            if any(other.left < run.right - 1 and run.left + 1 < other.right for other in filled):
                run = run.erased()
        elif any(
            last.text == run.text and run.left - last.left < (run.right - run.left) * SETTINGS.overprint
            for last in kept[-2:]
        ):
            continue  # bold faked by drawing twice
        elif kept and _overprints(run, kept[-1]):
            run = replace(run, text=OVERPRINTED)
        kept.append(run)
    return kept


def _overprints(run: Run, last: Run) -> bool:
    """Whether a digit and another digit or a dash stand in one place, so that neither can be trusted."""
    overlap = min(run.right, last.right) - run.left
    return (
        bool(_CLASH.fullmatch(last.text + run.text))
        and not (run.ocr or last.ocr or run.ink.faint or last.ink.faint)
        and overlap > min(run.right - run.left, last.right - last.left) / 2
        and abs(run.middle - last.middle) < SETTINGS.overprint * run.size
    )


def _rise(run: Run, base: Run) -> float:
    return (base.middle - run.middle + ABOVE_BASELINE * (base.size - run.size)) / base.size


def _is_raised(run: Run, base: Run) -> bool:
    return any(run.size <= size * base.size and _rise(run, base) >= rise for size, rise in _MARK_SHAPES)


def _is_lowered(run: Run, base: Run) -> bool:
    return run.size <= _SUBSCRIPT_SIZE * base.size and _rise(run, base) <= -_SUBSCRIPT_DROP


def _set_off_marks(row: list[Run], marks: list[str]) -> list[Run]:
    """Superscript digits for raised marks, so that none joins a figure. Their labels are added to `marks`."""
    if any(run.ocr for run in row):
        return row
    base = sorted(row, key=lambda run: run.middle + ABOVE_BASELINE * run.size)[len(row) // 2]
    base = max((run for run in row if abs(_rise(run, base)) < _SUBSCRIPT_DROP), key=lambda run: len(run.text))
    result: list[Run] = []
    for raised, group in groupby(row, lambda run: _is_raised(run, base)):
        runs = list(group)
        labels = [_MARK.fullmatch(label) for label in re.split("[,，、]", text_of(runs))] if raised else [None]
        before = _DIGIT if raised and _LETTER.fullmatch(text_of(runs)) else _BEFORE_MARK  # else a formula's index
        if all(labels) and (_follows(runs[0], result, before) or (not result and has_han(text_of(row)))):
            found = [unicodedata.normalize("NFKC", label[1]) for label in labels if label]
            marks += found
            text = ",".join(filter(None, map(superscript, found))) or ERASED
            result.append(Run.spread(text, runs[0].left, runs[-1].right, base.middle, runs[0].size))
            continue
        for run in runs:
            if run.text.isdecimal() and _follows(run, result, _DIGIT):
                digits = _RAISED if raised else _LOWERED if _is_lowered(run, base) else {}
                run = replace(run, text=run.text.translate(digits))
            result.append(run)
    return result


def _follows(run: Run, before: list[Run], last: Pattern) -> bool:
    return bool(before and run.left - before[-1].right < run.size and last.match(before[-1].text[-1]))


def superscript(label: str) -> str:
    """How a mark stands in the text. One that is no number is left out."""
    return label.translate(_RAISED) if label.isdecimal() else ""
