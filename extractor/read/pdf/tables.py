"""Ruled tables: pdfplumber finds the cells among the page's rules, and the page's own characters fill them."""

from dataclasses import dataclass
from typing import Any

from extractor.read.lines import Page, PlacedLine
from extractor.read.pdf.geometry import Box, union
from extractor.read.pdf.runs import Run, assemble_lines, divide
from extractor.read.pdf.unruled import join_wrapped_cells

_TOLERANCE = 3  # points within which rules are one, or meet
_MOST_CROSSINGS = 10_000  # finding cells takes more than linear time


@dataclass(slots=True)
class TableReader:
    """Takes the pages in order, since a table may run on."""

    _header: str = ""
    _last_row: PlacedLine | None = None

    def read(self, page: Page, runs: list[Run], rules: list[Box]) -> bool:
        """Rebuild the page's lines with one for each table row, its cells between tabs. False if that fails."""
        last_row, self._last_row = self._last_row, None
        if (tables := _find_tables(rules) if rules and _has_columns(page, rules) else []) is None:
            return False
        rows: list[PlacedLine] = []
        for table in tables:
            inside, outside = divide(runs, Box(*table.bbox))
            if len(table.columns) < 2 or not (found := _rows([row.cells for row in table.rows], inside)):
                continue
            runs = outside
            carries_on = not rows and table.bbox[1] < page.height / 4
            if carries_on and last_row and found[0].text.count("\t") == self._header.count("\t"):
                found = _carry_on(last_row, self._header, found)
            else:
                self._header = found[0].text
            rows += found
            page.lines = assemble_lines(runs)
            self._last_row = rows[-1] if rows else last_row
        lines, whole = join_wrapped_cells(page.lines)
        page.lines = sorted(lines + rows, key=lambda line: line.middle) if rows else lines
        return whole


def _has_columns(page: Page, rules: list[Box]) -> bool:
    uprights = [rule for rule in rules if rule.height > rule.width]
    return any(
        line.left < rule.left < line.right and rule.top < line.middle < rule.bottom
        for line in page.lines
        if "\t" in line.text or " " in line.text
        for rule in uprights
    ) or any("\t" in line.text for line in page.lines[1:])


def _find_tables(rules: list[Box]) -> list[Any] | None:
    from pdfplumber import table as plumber

    edges = [_edge(rule) for rule in rules if max(rule.width, rule.height) >= 1]
    merged = plumber.merge_edges(edges, _TOLERANCE, _TOLERANCE, _TOLERANCE, _TOLERANCE)
    merged = [edge for edge in merged if max(edge["width"], edge["height"]) >= _TOLERANCE]
    merged += _open_sides(merged)
    uprights = sum(edge["orientation"] == "v" for edge in merged)
    if uprights * (len(merged) - uprights) > _MOST_CROSSINGS:
        return None
    cells = plumber.intersections_to_cells(plumber.edges_to_intersections(merged, _TOLERANCE, _TOLERANCE))
    no_page: Any = None  # needed only to extract text
    tables = [plumber.Table(no_page, group) for group in plumber.cells_to_tables(cells)]
    return sorted(tables, key=lambda table: table.bbox[1])


def _edge(rule: Box) -> dict[str, Any]:
    return {
        "x0": rule.left, "x1": rule.right, "top": rule.top, "bottom": rule.bottom, "doctop": rule.top,
        "width": rule.width, "height": rule.height, "orientation": "v" if rule.height > rule.width else "h",
    }  # fmt: skip


def _open_sides(edges: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The outer uprights of tables that are drawn without them, whose first and last columns would be no cells."""
    boxes = [Box(edge["x0"], edge["top"], edge["x1"], edge["bottom"]) for edge in edges]
    uprights, levels = [box for box in boxes if box.height > box.width], [b for b in boxes if b.height <= b.width]
    sides = set()
    for upright in uprights if len(uprights) * len(levels) <= _MOST_CROSSINGS else ():
        if len(crossed := [level for level in levels if level.grown(_TOLERANCE).meets(upright)]) > 1:
            table = union(crossed)
            for x in (table.left, table.right):
                side = table._replace(left=x, right=x)
                drawn = sum(box.within(side).height for box in uprights if side.grown(_TOLERANCE).meets(box))
                if drawn < side.height / 2:
                    sides.add(side)
    return [_edge(side) for side in sorted(sides)]


def _carry_on(last_row: PlacedLine, header: str, rows: list[PlacedLine]) -> list[PlacedLine]:
    """Drop a repeated header, and give a row that the page break cut its second half."""
    rows = rows[1:] if rows[0].text == header else rows
    if rows and rows[0].text.startswith("\t") and "%" not in rows[0].text:
        halves = zip(last_row.text.split("\t"), rows[0].text.split("\t"), strict=False)
        last_row.text = "\t".join(upper + lower for upper, lower in halves)
        return rows[1:]
    return rows


def _rows(grid: list[list[Any]], runs: list[Run]) -> list[PlacedLine]:
    rows = []
    above: dict[int, tuple[Box, list[PlacedLine]]] = {}
    for cells in grid:
        boxes = {column: Box(*cell) for column, cell in enumerate(cells) if cell}
        top = min(box.top for box in boxes.values())
        above.update({column: (box, assemble_lines(divide(runs, box)[0])) for column, box in boxes.items()})
        # A cell merged downwards speaks for each row it spans.
        spanning = {column: lines for column, (box, lines) in sorted(above.items()) if box.bottom > top + 1}
        if lines := [line for cell in spanning.values() for line in cell]:
            texts = ["".join(line.text for line in spanning.get(column, [])) for column in range(len(cells))]
            row = PlacedLine(
                "\t".join(text.replace("\t", " ") for text in texts),
                boxes[min(boxes)].left,
                boxes[max(boxes)].right,
                top + lines[0].size,
                lines[0].size,
                [run for line in lines for run in line.runs],
                [mark for line in lines for mark in line.marks],
                any(line.ocr for line in lines),
            )
            rows.append(row)
    return rows
