"""What was found on one physical page, and the pages or columns of text that it holds."""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from extractor.read.lines import Page
from extractor.read.pdf.asides import margin_notes
from extractor.read.pdf.geometry import Box, Frame
from extractor.read.pdf.left_out import Finding
from extractor.read.pdf.runs import OVERPRINTED, Run, assemble_lines, divide, text_of, without
from extractor.read.pdf.tables import TableReader
from extractor.read.settings import SETTINGS

_SPREAD_SHAPE = 1.15  # width to height
_GUTTER = 0.015  # of the width, to each side of the middle
_COLUMN_GAP = 8  # points
_HANGING = "，。；：、）"  # may stand beyond the end of a line
_PROSE_LINES, _PROSE_WIDTH = 3, 0.27  # a half with so many lines of such a share of the width holds running text


class Picture(NamedTuple):
    box: Box
    identity: tuple[int, ...]  # the same for a logo wherever it recurs


@dataclass(slots=True)
class Sheet:
    number: int
    frame: Frame
    runs: list[Run]
    unseen: list[Run] = field(default_factory=list)
    rules: list[Box] = field(default_factory=list)
    separators: list[Box] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)
    paths: int = 0
    findings: defaultdict[Finding, list[str]] = field(default_factory=lambda: defaultdict(list))

    def report(self, finding: Finding, *words: str) -> None:
        self.findings[finding] += words


def pages_of(sheets: list[Sheet]) -> list[Page]:
    """The parts of a sheet keep its number, which is the one that a viewer shows."""
    spreads = _spreads(sheets)
    shift = _left_margin(spreads, 1) - _left_margin(spreads, 0)
    numbers, parts_of = {sheet.number for sheet in spreads}, _quarters if _hold_four(spreads) else _halves
    tables, pages = TableReader(), []
    for sheet in sheets:
        for region in parts_of(sheet) if sheet.number in numbers else [None]:
            pages.append(page := _page(sheet, region, tables))
            if region:
                page.height, page.separators = region.height, [top - region.top for top in page.separators]
                across = shift if region.left else 0
                for line in page.lines:
                    line.left, line.right = line.left - across, line.right - across
                    line.middle -= region.top
    return pages


def _page(sheet: Sheet, region: Box | None, tables: TableReader) -> Page:
    runs = divide(sheet.runs, region)[0] if region else sheet.runs
    rules, separators = (
        [box for box in boxes if not region or region.holds(box.left, box.top)]
        for boxes in (sheet.rules, sheet.separators)
    )
    lines = assemble_lines(runs)
    if notes := margin_notes(lines, sheet.frame.height, rules):
        sheet.report(Finding.ANNOTATION, *map(text_of, notes))
        runs = without(runs, chain.from_iterable(notes))
        lines = assemble_lines(runs)
    page = Page(sheet.number, sheet.frame.height, lines, [box.top for box in separators])
    if not tables.read(page, runs, rules):
        sheet.report(Finding.TABLE)
    if overprinted := [line.text for line in page.lines if OVERPRINTED in line.text]:
        sheet.report(Finding.OVERPRINT, *(text[max(0, text.index(OVERPRINTED) - 10) :] for text in overprinted))
    return page


def _halves(sheet: Sheet) -> list[Box]:
    width, height = sheet.frame.width, sheet.frame.height
    return [Box(0, 0, width / 2, height), Box(width / 2, 0, width, height)]


def _quarters(sheet: Sheet) -> list[Box]:
    middle = sheet.frame.height / 2
    return [half._replace(top=top, bottom=top + middle) for top in (0, middle) for half in _halves(sheet)]


def _is_wide(sheet: Sheet) -> bool:
    return sheet.frame.width > _SPREAD_SHAPE * sheet.frame.height


def _spreads(sheets: list[Sheet]) -> list[Sheet]:
    """The sheets that are parted down the middle. One full of text vouches for a cover or a last sheet of its size.

    Upright ones count only where most are so, since a single one may hold a table or two parties' signatures.
    """
    parted = [sheet for sheet in sheets if _has_gutter(sheet)]
    prose = [sum(_has_prose(sheet, half) for half in _halves(sheet)) for sheet in parted]
    full = [sheet for sheet, halves in zip(parted, prose, strict=True) if halves >= (1 if _is_wide(sheet) else 2)]
    sizes = {round(sheet.frame.width / 20) for sheet in full if _is_wide(sheet) or 2 * len(full) >= len(sheets)}
    return [sheet for sheet in parted if round(sheet.frame.width / 20) in sizes]


def _hold_four(spreads: list[Sheet]) -> bool:
    """Four pages on a sheet leave a white band across it, which two columns do not."""
    return not any(
        _is_wide(sheet) or any(abs(run.middle / sheet.frame.height - 0.5) < _GUTTER for run in sheet.runs)
        for sheet in spreads
    )


def _has_gutter(sheet: Sheet) -> bool:
    """Only a header or footer of the whole sheet may cross the middle."""
    width, height = sheet.frame.width, sheet.frame.height
    margin = height * SETTINGS.margin_zone / 2
    half = _GUTTER * width if _is_wide(sheet) else _COLUMN_GAP / 2
    gutter = Box(width / 2 - half, margin, width / 2 + half, height - margin)
    crossing = (rule for rule in sheet.rules if rule.left < gutter.left and rule.right > gutter.right)
    near = (run for run in sheet.runs if run.left < gutter.right and run.right > gutter.left)
    words = (run.box for run in near if run.text[-1] not in _HANGING or run.right - run.size > gutter.left)
    return not any(map(gutter.meets, chain(crossing, words)))


def _has_prose(sheet: Sheet, half: Box) -> bool:
    lines = assemble_lines(divide(sheet.runs, half)[0])
    wide = [line for line in lines if line.right - line.left > _PROSE_WIDTH * sheet.frame.width]
    return sum("\t" not in line.text for line in wide) >= _PROSE_LINES


def _left_margin(spreads: list[Sheet], side: int) -> float:
    lefts = [line.left for sheet in spreads for line in assemble_lines(divide(sheet.runs, _halves(sheet)[side])[0])]
    return sorted(lefts)[len(lefts) // 20] if lefts else 0
