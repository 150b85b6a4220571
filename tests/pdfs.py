"""PDFs as producers make them, generated from the samples."""

import io

import pypdfium2
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfgen.canvas import Canvas

from corpora.make_pdfs import HEIGHT, WIDTH, draw_furniture, draw_rows, typeset
from tests.samples import CORPORA, sample

FONT = "STSong-Light"
pdfmetrics.registerFont(UnicodeCIDFont(FONT))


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
