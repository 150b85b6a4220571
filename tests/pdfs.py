"""PDFs as producers make them, generated from the samples."""

import io
from pathlib import Path

import pypdf
import pypdfium2
import pytest
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfgen.canvas import Canvas

from corpora.make_pdfs import HEIGHT, MARGIN, SIZE, WIDTH, draw_furniture, draw_rows, typeset
from extractor.read import ocr
from extractor.read.formats import read_document
from extractor.read.paragraphs import clean
from tests.samples import CORPORA, sample

FONT = "STSong-Light"
pdfmetrics.registerFont(UnicodeCIDFont(FONT))


needs_ocr = pytest.mark.skipif(not ocr.is_installed(), reason="the ocr extra is not installed")
BASELINE = 600
ABOVE, BELOW = "双方商定如下。", "其余照旧。"


def read(content, name="draft.pdf"):
    """The cleaned text, and the warnings."""
    raw = read_document(Path(name), content, None, None)
    cleaned = clean(raw.lines)
    return cleaned.text, raw.notices + cleaned.notices


def one_page(draw):
    """A page on which `draw` sets a line at BASELINE, between two plain ones."""
    content = io.BytesIO()
    canvas = Canvas(content, pagesize=(WIDTH, HEIGHT))
    write(canvas, ABOVE, y=BASELINE + 120)
    canvas.saveState()
    draw(canvas)
    canvas.restoreState()
    write(canvas, BELOW, y=BASELINE - 120)
    canvas.save()
    return content.getvalue()


def read_between(content):
    """What one_page() has between its plain lines, and the codes of the warnings, which must name the page."""
    text, notices = read(content)
    assert text.startswith(ABOVE) and text.endswith(BELOW)
    assert all(notice.page == 1 for notice in notices)
    return text[len(ABOVE) : -len(BELOW)].strip("\n"), [notice.code for notice in notices]


def write(canvas, words, x=MARGIN, y=BASELINE, size=SIZE, font=FONT):
    """Draw words, and give the place where they end."""
    canvas.setFont(font, size)
    canvas.drawString(x, y, words)
    return x + canvas.stringWidth(words, font, size)


def end_of(words):
    return MARGIN + pdfmetrics.stringWidth(words, FONT, SIZE)


def rewritten(content, change):
    """The PDF after `change(writer)`."""
    writer, result = pypdf.PdfWriter(clone_from=io.BytesIO(content)), io.BytesIO()
    change(writer)
    writer.write(result)
    return result.getvalue()


def two_up(content):
    return imposed(content, HEIGHT, WIDTH, 2, 1)


def imposed(content, width, height, across, down):
    source, result = pypdfium2.PdfDocument(content), io.BytesIO()
    pypdfium2.PdfDocument(pypdfium2.raw.FPDF_ImportNPagesToOne(source, width, height, across, down)).save(result)
    return result.getvalue()


def make_pdf(pages=None, name="qinglan", draw=draw_rows, header=lambda n: "青岚稳进 托管协议", footer=str, **options):
    content = io.BytesIO()
    canvas = Canvas(content, pagesize=(WIDTH, HEIGHT), **options)
    for number, rows in enumerate(pages or typeset(sample(name), FONT), 1):
        draw(canvas, rows, FONT)
        draw_furniture(canvas, header(number), footer(number), FONT)
        canvas.showPage()
    canvas.save()
    return content.getvalue()


def scanned(pages, name="qinglan"):
    """The committed sample, with the given pages turned into pictures."""
    source, result = pypdfium2.PdfDocument(CORPORA / f"{name}.pdf"), pypdfium2.PdfDocument.new()
    for index in range(len(source)):
        if index + 1 in pages:
            picture = io.BytesIO()
            canvas = Canvas(picture, pagesize=(WIDTH, HEIGHT))
            canvas.drawImage(ImageReader(source[index].render(scale=150 / 72).to_pil()), 0, 0, WIDTH, HEIGHT)
            canvas.save()
            result.import_pages(pypdfium2.PdfDocument(picture.getvalue()))
        else:
            result.import_pages(source, [index])
    content = io.BytesIO()
    result.save(content)
    return content.getvalue()
