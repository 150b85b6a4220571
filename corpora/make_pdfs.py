"""Typeset the sample agreements as PDF, with running headers and page numbers.

    python corpora/make_pdfs.py FONT.ttc

FONT is a TrueType font with Chinese; the committed files embed WenQuanYi Micro Hei (Apache-2.0).
"""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from reportlab.lib.pagesizes import A4
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

WIDTH, HEIGHT = A4
MARGIN, SIZE, LEADING = 85, 12, 23
LINES_ON_A_PAGE = 29
CELL_WIDTH = 140
_CHAPTER = re.compile("[一二三四五六七八九十]+、|第[一二三四五六七八九十]+条 ")


@dataclass
class Row:
    text: str
    indent: float = 0
    centred: bool = False


def _wrap(paragraph: str, font: str) -> Iterator[Row]:
    row = Row("", 2 * SIZE)
    # A figure stays whole, and a closing mark stays with the character before it.
    for token in re.findall(r"(?:[!-~]+|.)[，。；：、）]*", paragraph):
        if row.indent + pdfmetrics.stringWidth(row.text + token, font, SIZE) > WIDTH - 2 * MARGIN:
            yield row
            row = Row("")
        row.text += token
    yield row


def typeset(text: str, font: str) -> list[list[Row]]:
    """The cover, the contents with their page numbers, and the body."""
    lines = text.splitlines()
    contents_at = lines.index("目录")
    body_at = next(n for n in range(contents_at + 1, len(lines)) if not _CHAPTER.match(lines[n]))
    rows: list[Row] = []
    for line in lines[body_at:]:
        if line.startswith("（本页"):
            rows += [Row("")] * (-len(rows) % LINES_ON_A_PAGE)
        rows += [Row(line, centred=True)] if _CHAPTER.match(line) else _wrap(line, font)
    body = [rows[start : start + LINES_ON_A_PAGE] for start in range(0, len(rows), LINES_ON_A_PAGE)]
    contents = [
        Row(f"{row.text}{'.' * (70 - 2 * len(row.text))}{number}")
        for number, page in enumerate(body, 3)
        for row in page
        if row.centred
    ]
    cover = [Row("")] * 8 + [Row(line, centred=True) for line in lines[:contents_at]]
    return [cover, [Row("目录", centred=True), *contents], *body]


def draw_rows(canvas: Any, rows: list[Row], font: str) -> None:
    canvas.setFont(font, SIZE)
    for index, row in enumerate(rows):
        y = HEIGHT - 95 - index * LEADING
        if "\t" in row.text:
            for column, cell in enumerate(row.text.split("\t")):
                canvas.rect(MARGIN + column * CELL_WIDTH, y - 7, CELL_WIDTH, LEADING)
                canvas.drawString(MARGIN + column * CELL_WIDTH + 6, y, cell)
        elif row.centred:
            canvas.drawCentredString(WIDTH / 2, y, row.text)
        else:
            canvas.drawString(MARGIN + row.indent, y, row.text)


def draw_furniture(canvas: Any, header: str, footer: str, font: str) -> None:
    canvas.setFont(font, 9)
    canvas.drawRightString(WIDTH - MARGIN, HEIGHT - 50, header)
    canvas.line(MARGIN, HEIGHT - 56, WIDTH - MARGIN, HEIGHT - 56)
    canvas.drawCentredString(WIDTH / 2, 48, footer)


def write_pdf(text: str, path: Path, font: str) -> None:
    canvas = Canvas(str(path), pagesize=A4, invariant=True)
    for number, rows in enumerate(typeset(text, font), 1):
        draw_rows(canvas, rows, font)
        if number > 1:
            draw_furniture(canvas, " ".join(text.splitlines()[:2]), f"- {number} -", font)
        canvas.showPage()
    canvas.save()


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    pdfmetrics.registerFont(TTFont("sample", sys.argv[1]))
    for source in sorted(Path(__file__).parent.glob("*.txt")):
        write_pdf(source.read_text("utf-8"), source.with_suffix(".pdf"), "sample")
