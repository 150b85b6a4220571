"""make_pdf() embeds no font. These read its PDFs as a server without Chinese fonts does, whatever this machine has."""

import subprocess
import sys

import pytest

from corpora.make_pdfs import HEIGHT, SIZE, WIDTH, Row, draw_rows
from tests.pdfs import make_pdf, read
from tests.samples import CORPORA

# In a process of its own, because pdfium takes its font folders once, at its start.
READ_WITHOUT_FONTS = """
import ctypes, sys
import pypdfium2.raw as pdfium
from tests.pdfs import read

folders = (ctypes.c_char_p * 2)(sys.argv[1].encode(), None)
config = pdfium.FPDF_LIBRARY_CONFIG(version=2)
config.m_pUserFontPaths = ctypes.cast(folders, type(config.m_pUserFontPaths))
pdfium.FPDF_DestroyLibrary()
pdfium.FPDF_InitLibraryWithConfig(config)
sys.stdout.buffer.write(read(sys.stdin.buffer.read())[0].encode())
"""


def negations_apart(canvas, rows, font):
    """Each 不 is a text object of its own, as where a word was set in bold."""
    for index, row in enumerate(rows):
        above, indent = [Row("")] * index, row.indent
        for piece in [row.text] if row.centred or "\t" in row.text else row.text.replace("不", "|不|").split("|"):
            draw_rows(canvas, [*above, Row(piece, indent, row.centred)], font)
            indent += canvas.stringWidth(piece, font, SIZE)


def in_a_form(canvas, rows, font):
    name = f"page{canvas.getPageNumber()}"
    canvas.beginForm(name)
    canvas.setLineWidth(0)
    negations_apart(canvas, rows, font)
    canvas.endForm()
    canvas.doForm(name)


def sideways(canvas, rows, font):
    canvas.setPageSize((HEIGHT, WIDTH))
    canvas.translate(HEIGHT, 0)
    canvas.rotate(90)
    draw_rows(canvas, rows, font)


def with_an_invisible_negation(canvas, rows, font):
    draw_rows(canvas, rows, font)
    text = canvas.beginText(200, 300 + canvas.getPageNumber() * 7)
    text.setTextRenderMode(3)
    text.textOut("不")
    canvas.saveState()
    canvas.drawText(text)
    canvas.restoreState()


def with_covered_and_framed_words(canvas, rows, font):
    canvas.setFont(font, SIZE)
    canvas.drawString(200, 303 + canvas.getPageNumber() * 7, "不得")
    canvas.setFillGray(1)
    canvas.rect(190, 290, 60, 100, stroke=0, fill=1)
    canvas.setFillGray(0)
    draw_rows(canvas, rows, font)
    frame = canvas.beginPath()
    frame.rect(20, 20, WIDTH - 40, HEIGHT - 40)
    frame.rect(22, 22, WIDTH - 44, HEIGHT - 44)
    canvas.drawPath(frame, stroke=0, fill=1)


@pytest.mark.parametrize(
    "draw", [negations_apart, in_a_form, sideways, with_an_invisible_negation, with_covered_and_framed_words]
)
def test_the_text_is_whole_without_the_font(draw, tmp_path):
    run = subprocess.run(
        [sys.executable, "-c", READ_WITHOUT_FONTS, tmp_path],
        input=make_pdf(draw=draw),
        stdout=subprocess.PIPE,
        cwd=CORPORA.parent,
        check=True,
    )
    assert run.stdout.decode() == read(make_pdf())[0]
