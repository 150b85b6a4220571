"""What was found on one physical page, and the one or two pages of text that it holds."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from extractor.read.lines import Page
from extractor.read.pdf.geometry import Box, Frame
from extractor.read.pdf.left_out import Finding
from extractor.read.pdf.runs import Run, assemble_lines, divide
from extractor.read.pdf.tables import TableReader
from extractor.read.settings import SETTINGS

_SPREAD_SHAPE = 1.15  # width to height
_GUTTER = 0.015  # of the width, to each side of the middle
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
    """Both halves of a sheet keep its number, which is the one that a viewer shows."""
    spreads = _spreads(sheets)
    shift = _left_margin(spreads, 1) - _left_margin(spreads, 0)
    numbers = {sheet.number for sheet in spreads}
    tables, pages = TableReader(), []
    for sheet in sheets:
        for side, region in enumerate(_halves(sheet) if sheet.number in numbers else [None]):
            runs = divide(sheet.runs, region)[0] if region else sheet.runs
            rules, separators = (
                [box for box in boxes if not region or region.holds(box.left, box.top)]
                for boxes in (sheet.rules, sheet.separators)
            )
            page = Page(sheet.number, sheet.frame.height, assemble_lines(runs), [box.top for box in separators])
            if not tables.read(page, runs, rules):
                sheet.report(Finding.TABLE)
            for line in page.lines if side else ():
                line.left, line.right = line.left - shift, line.right - shift
            pages.append(page)
    return pages


def _halves(sheet: Sheet) -> list[Box]:
    width, height = sheet.frame.width, sheet.frame.height
    return [Box(0, 0, width / 2, height), Box(width / 2, 0, width, height)]


def _spreads(sheets: list[Sheet]) -> list[Sheet]:
    """The sheets that hold two pages. One full of text vouches for a cover or a last sheet of the same size."""
    parted = [
        sheet for sheet in sheets if sheet.frame.width > _SPREAD_SHAPE * sheet.frame.height and _has_gutter(sheet)
    ]
    sizes = {
        round(sheet.frame.width / 20) for sheet in parted if all(_has_prose(sheet, half) for half in _halves(sheet))
    }
    return [sheet for sheet in parted if round(sheet.frame.width / 20) in sizes]


def _has_gutter(sheet: Sheet) -> bool:
    """Only a header or footer of the whole sheet may cross the middle."""
    width, height = sheet.frame.width, sheet.frame.height
    margin = height * SETTINGS.margin_zone / 2
    gutter = Box(width * (0.5 - _GUTTER), margin, width * (0.5 + _GUTTER), height - margin)
    crossing = (rule for rule in sheet.rules if rule.left < gutter.left and rule.right > gutter.right)
    return not any(box.meets(gutter) for box in (*crossing, *(run.box for run in sheet.runs)))


def _has_prose(sheet: Sheet, half: Box) -> bool:
    lines = assemble_lines(divide(sheet.runs, half)[0])
    wide = [line for line in lines if line.right - line.left > _PROSE_WIDTH * sheet.frame.width]
    return sum("\t" not in line.text for line in wide) >= _PROSE_LINES


def _left_margin(spreads: list[Sheet], side: int) -> float:
    lefts = [line.left for sheet in spreads for line in assemble_lines(divide(sheet.runs, _halves(sheet)[side])[0])]
    return sorted(lefts)[len(lefts) // 20] if lefts else 0
