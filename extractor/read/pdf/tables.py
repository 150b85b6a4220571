"""Ruled tables: pdfplumber finds the cells, and the page's own cleaned characters fill them."""

import ctypes
import io
from dataclasses import replace
from typing import Any

import pypdfium2.raw as pdfium

from extractor.read.lines import Page, PlacedLine
from extractor.read.pdf.glyphs import Box, Run, assemble_lines

_LEAST_UPRIGHTS = 3
_THIN, _TALL = 4, 8  # points


def has_rules(page: Any) -> bool:
    """Whether upright rules could bound two columns. Underlines and shading must not cost a pdfplumber run."""
    uprights = 0
    fill, stroked = ctypes.c_int(), ctypes.c_int()
    for path in page.get_objects(filter=[pdfium.FPDF_PAGEOBJ_PATH]):
        left, bottom, right, top = path.get_bounds()
        width, height = (top - bottom, right - left) if page.get_rotation() % 180 else (right - left, top - bottom)
        pdfium.FPDFPath_GetDrawMode(path.raw, fill, stroked)
        segments = pdfium.FPDFPath_CountSegments(path.raw)
        if height > _TALL:
            uprights += 1 if width < _THIN else segments // 2 if stroked.value or segments > 10 else 0
    return uprights >= _LEAST_UPRIGHTS


def read_tables(content: bytes, password: str | None, candidates: list[tuple[Page, list[Run]]]) -> None:
    """Rebuild each page's lines with one line for each table row, its cells between tabs."""
    import pdfplumber

    header, previous_page, last_row = "", 0, None
    with pdfplumber.open(io.BytesIO(content), password=password) as document:
        for page, runs in candidates:
            ruled = document.pages[page.number - 1]
            rows: list[PlacedLine] = []
            for table in sorted(ruled.find_tables(), key=lambda table: table.bbox[1]):
                if len(table.columns) < 2:
                    continue
                found = _rows([row.cells for row in table.rows], runs)
                if not found:
                    continue
                runs = _select(runs, table.bbox, inside=False)
                carries_on = not rows and previous_page == page.number - 1 and table.bbox[1] < page.height / 4
                if carries_on and last_row and found[0].text.count("\t") == header.count("\t"):
                    found = _carry_on(last_row, header, found)
                else:
                    header = found[0].text
                rows += found
            ruled.close()
            if rows:
                page.lines = sorted(assemble_lines(runs) + rows, key=lambda line: line.middle)
                previous_page, last_row = page.number, rows[-1]


def _carry_on(last_row: PlacedLine, header: str, rows: list[PlacedLine]) -> list[PlacedLine]:
    """Drop a repeated header, and give a row that the page break cut its second half."""
    rows = rows[1:] if rows[0].text == header else rows
    if rows and rows[0].text.startswith("\t") and "%" not in rows[0].text:
        halves = zip(last_row.text.split("\t"), rows[0].text.split("\t"), strict=False)
        last_row.text = "\t".join(upper + lower for upper, lower in halves)
        return rows[1:]
    return rows


def _rows(grid: list[list[Box | None]], runs: list[Run]) -> list[PlacedLine]:
    rows = []
    above: dict[int, tuple[Box, str]] = {}
    for cells in grid:
        boxes = [cell for cell in cells if cell]
        top, texts = min(box[1] for box in boxes), []
        for column, cell in enumerate(cells):
            if cell:
                words = "".join(line.text for line in assemble_lines(_select(runs, cell, inside=True)))
                above[column] = cell, words.replace("\t", " ")
            # A cell merged downwards speaks for each row it spans.
            texts.append(above[column][1] if column in above and above[column][0][3] > top + 1 else "")
        if any(texts):
            size = runs[0].size
            rows.append(PlacedLine("\t".join(texts), boxes[0][0], boxes[-1][2], top + size, size))
    return rows


def _select(runs: list[Run], box: Box, inside: bool) -> list[Run]:
    left, top, right, bottom = box
    selected = []
    for run in runs:
        level = top <= run.middle < bottom
        glyphs = [glyph for glyph in run.glyphs if (level and left <= (glyph[0] + glyph[1]) / 2 < right) == inside]
        if glyphs:
            selected.append(replace(run, glyphs=glyphs))
    return selected
