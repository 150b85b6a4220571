"""Tables without upright rules, and those of scans: columns are told by the white between them, rows by their figures.

Read line by line, a cell of several lines would be torn apart and its figure given to a scrap of its words.
"""

import re
from bisect import bisect_right
from typing import NamedTuple

from extractor.read.lines import PlacedLine
from extractor.read.pdf.runs import Run, assemble_lines, phrases_of

_FIGURE_CELL = re.compile(r"[^，。；：]{0,8}\d ?(?:%|倍|天|个?(?:交易|工作)?[日月年])[^，。；：]{0,8}")
_SENTENCE_END = "。；："
_ROW_GAP = 4  # font sizes between two lines of one table
_LEAST_GAP = 1  # points
_LEVEL = 0.35  # of the font size


class _Column(NamedTuple):
    left: float
    right: float


def join_wrapped_cells(lines: list[PlacedLine]) -> tuple[list[PlacedLine], bool]:
    """The lines, with one for each row of such a table; and False if a table's rows could not be told apart."""
    result: list[PlacedLine] = []
    done, whole = 0, True
    for index, line in enumerate(lines):
        if index < done or "\t" not in line.text or not any(map(_FIGURE_CELL.fullmatch, line.text.split("\t"))):
            continue
        start, end, columns = _extent(lines, index, done)
        cells = [_cells(line, columns) for line in lines[start:end]]
        if sum(len(row) > 1 for row in cells) < 2:
            continue
        rows = _rows(cells, columns)
        # A row that does not keep to the columns has cells that run together.
        torn = any(_are_close(row, lines[end - 1]) and "\t" in row.text for row in lines[end : end + 1])
        whole = whole and rows is not None and not torn
        result += lines[done:start] + (rows or lines[start:end])
        done = end
    return result + lines[done:], whole


def _extent(lines: list[PlacedLine], seed: int, floor: int) -> tuple[int, int, list[_Column]]:
    """The lines around one row that keep to its columns."""
    columns = [_Column(phrase[0].left, phrase[-1].right) for phrase in phrases_of(lines[seed].runs)]
    reached = []
    for step, stop in ((-1, floor - 1), (1, len(lines))):
        at = seed
        while at + step != stop and len(columns) > 1:
            line, wider = lines[at + step], _merged(columns, lines[at + step])
            is_sentence = "\t" not in line.text and line.text[-1] in _SENTENCE_END
            if len(wider) != len(columns) or is_sentence or not _are_close(line, lines[at]):
                break
            at, columns = at + step, wider
        reached.append(at)
    return reached[0], reached[1] + 1, columns


def _are_close(line: PlacedLine, other: PlacedLine) -> bool:
    return abs(line.middle - other.middle) < _ROW_GAP * line.size


def _merged(columns: list[_Column], line: PlacedLine) -> list[_Column]:
    """A space lies within a cell, but any white at all keeps a cell from the column that is known to follow."""
    merged: list[_Column] = []
    starts = {column.left for column in columns}
    for left, right in sorted([*columns, *((run.left, run.right) for run in line.runs)]):
        if merged and left - merged[-1].right < (_LEAST_GAP if left in starts else line.size / 2):
            merged[-1] = _Column(merged[-1].left, max(right, merged[-1].right))
        else:
            merged.append(_Column(left, right))
    return merged


def _cells(line: PlacedLine, columns: list[_Column]) -> dict[int, PlacedLine]:
    """A line's part in each column that it touches."""
    parts: dict[int, list[Run]] = {}
    for run in line.runs:
        after = bisect_right(columns, run.left + _LEAST_GAP, key=lambda column: column.left)
        parts.setdefault(max(0, after - 1), []).append(run)
    return {column: found[0] for column, runs in parts.items() if (found := assemble_lines(runs))}


def _rows(cells: list[dict[int, PlacedLine]], columns: list[_Column]) -> list[PlacedLine] | None:
    by_column = [[line[column] for line in cells if column in line] for column in range(len(columns))]
    # Each line of the column of figures, its heading too, stands for one row.
    anchors = max(by_column, key=lambda lines: sum(bool(_FIGURE_CELL.fullmatch(line.text)) for line in lines))
    if all(len(line) > 1 and any(part is anchor for part in line.values() for anchor in anchors) for line in cells):
        return [_row([[line[column]] if column in line else [] for column in range(len(columns))]) for line in cells]
    if not all(_FIGURE_CELL.fullmatch(line.text) or len(line.text) < 4 for line in anchors[1:]):
        return None
    for split in (_centred, _from_the_top):
        grid = [split(lines, anchors) for lines in by_column]
        if all(grid):
            rows = [_row(list(row)) for row in zip(*grid, strict=True)]
            used = {id(line) for column in grid for cell in column for line in cell}
            captions = [line for lines in by_column for line in lines if id(line) not in used]
            return sorted(rows + captions, key=lambda line: line.middle)
    return None


def _centred(lines: list[PlacedLine], anchors: list[PlacedLine]) -> list[list[PlacedLine]]:
    """Each row's cell, if each reaches as far above its figure as below."""
    slack = _LEVEL * anchors[0].size
    rest, cells = _from_heading(lines, anchors), []
    for anchor in anchors:
        cell = [line for line in rest if line.middle < 2 * anchor.middle - rest[0].middle + slack]
        if cell and abs((cell[0].middle + cell[-1].middle) / 2 - anchor.middle) > slack:
            return []
        cells.append(cell)
        rest = rest[len(cell) :]
    return [] if rest and (not cells[-1] or _wraps(cells[-1][-1], rest[0], lines)) else cells


def _from_the_top(lines: list[PlacedLine], anchors: list[PlacedLine]) -> list[list[PlacedLine]]:
    """Each row's cell, if each starts level with its figure."""
    slack = _LEVEL * anchors[0].size
    cells: list[list[PlacedLine]] = [[] for _ in anchors]
    for line in _from_heading(lines, anchors):
        row = bisect_right(anchors, line.middle + slack, key=lambda anchor: anchor.middle) - 1
        if row < 0 or (not cells[row] and line.middle > anchors[row].middle + slack):
            return []
        if cells[row] and not _wraps(cells[row][-1], line, lines):
            return cells if row == len(anchors) - 1 else []
        cells[row].append(line)
    return cells


def _from_heading(lines: list[PlacedLine], anchors: list[PlacedLine]) -> list[PlacedLine]:
    """What stands above a row of headings is a caption."""
    first = anchors[0]
    headed = not _FIGURE_CELL.fullmatch(first.text)
    return [line for line in lines if not headed or line.middle > first.middle - first.size]


def _wraps(upper: PlacedLine, lower: PlacedLine, column: list[PlacedLine]) -> bool:
    """Whether a line fills its column, so that the next one goes on with it."""
    widest = max(line.right - line.left for line in column)
    aligned = min(abs(upper.left - lower.left), abs(upper.left + upper.right - lower.left - lower.right)) < upper.size
    return aligned and upper.right - upper.left > widest - 1.5 * upper.size


def _row(cells: list[list[PlacedLine]]) -> PlacedLine:
    lines = [line for cell in cells for line in cell]
    return PlacedLine(
        "\t".join("".join(line.text for line in cell).replace("\t", " ") for cell in cells),
        min(line.left for line in lines),
        max(line.right for line in lines),
        min(line.middle for line in lines),
        lines[0].size,
        [run for line in lines for run in line.runs],
        [mark for line in lines for mark in line.marks],
        any(line.ocr for line in lines),
    )
