"""A PDF's pages as lines: from the text layer where it is sound, by OCR where it is not."""

from pathlib import Path
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from extractor.model.base import Notice
from extractor.model.errors import TuoguanError
from extractor.read.furniture import body_lines
from extractor.read.lines import Progress, RawDocument
from extractor.read.pdf.annotations import drop_balloons, read_annotations
from extractor.read.pdf.asides import line_numbers, split_text_boxes
from extractor.read.pdf.fields import read_drawn_boxes
from extractor.read.pdf.footnotes import stray_marks
from extractor.read.pdf.glyphs import read_layer
from extractor.read.pdf.left_out import Finding, notices_of
from extractor.read.pdf.objects import Drawing, may_have_layers
from extractor.read.pdf.rules import separators, split_struck, table_rules
from extractor.read.pdf.runs import phrases_of, text_of, without
from extractor.read.pdf.scans import find_pictures, read_pictures
from extractor.read.pdf.sheets import Sheet, pages_of
from extractor.read.pdf.unseen import split_unseen
from extractor.read.pdf.view import View
from extractor.read.pdf.watermarks import drop_seal_lettering, drop_watermarks
from extractor.read.settings import SETTINGS


def read_pdf(path: Path, content: bytes, password: str | None, progress: Progress | None) -> RawDocument:
    sheets, doubts = read_sheets(path, content, password, progress)
    pages = pages_of(sheets)
    lines = body_lines(pages)
    for page in pages:
        if marks := stray_marks(page):
            sheets[page.number - 1].report(Finding.MARK, *marks)
    notices = notices_of({sheet.number: sheet.findings for sheet in sheets})
    return RawDocument("pdf", lines, len(sheets), notices + doubts)


def read_sheets(
    path: Path, content: bytes, password: str | None, progress: Progress | None
) -> tuple[list[Sheet], list[Notice]]:
    """What shows on each page, and OCR's doubts."""
    try:
        with open_pdf(content, password) as document:
            if len(document) > SETTINGS.max_pages:
                raise TuoguanError("too_large", path, f"> {SETTINGS.max_pages:,} pages")
            if document.get_formtype() != pdfium.FORMTYPE_NONE:
                document.init_forms()
            sheets, characters, layered = [], 0, may_have_layers(content)
            for number, page in enumerate(document, 1):
                sheets.append(_read_sheet(page, number, layered))
                page.close()
                characters += len(text_of(sheets[-1].runs))
                if characters > SETTINGS.max_characters:
                    raise TuoguanError("too_large", path, f"> {SETTINGS.max_characters:,} characters")
            for sheet, numbers in zip(sheets, line_numbers([sheet.runs for sheet in sheets]), strict=True):
                sheet.runs = without(sheet.runs, numbers)
            drop_watermarks(sheets)
            return sheets, read_pictures(path, document, sheets, progress)
    except pypdfium2.PdfiumError as error:
        if error.err_code == pdfium.FPDF_ERR_PASSWORD:
            raise TuoguanError("password", path) from None
        raise TuoguanError("broken", path, "PDF") from None


def open_pdf(content: bytes, password: str | None) -> Any:
    try:
        return pypdfium2.PdfDocument(content)
    except pypdfium2.PdfiumError:
        # Tried second, so that one --password serves a folder in which some files need none.
        return pypdfium2.PdfDocument(content, password=password)


def _read_sheet(page: Any, number: int, layered: bool) -> Sheet:
    drawing = Drawing.of(page, layered)
    layer = read_layer(page, drawing)
    view, shapes = View(page, layer.frame, drawing.texts), drawing.shapes(layer.frame.matrix)
    seen, unseen = split_unseen(view, layer, drawing, shapes)
    sheet = Sheet(number, layer.frame, seen, unseen=unseen)
    if layer.slanted:
        sheet.report(Finding.WATERMARK)
    if layer.unknown_signs:
        sheet.report(Finding.SIGN)
    if shapes:
        sheet.pictures, sheet.paths = find_pictures(shapes), sum(not shape.is_picture for shape in shapes)
        sheet.rules = table_rules(shapes)
        sheet.separators = separators(shapes, layer.frame, seen, sheet.rules)
        drop_seal_lettering(sheet, shapes)
        drop_balloons(sheet, shapes)
        read_drawn_boxes(view, sheet, shapes)
        sheet.runs, struck = split_struck(view, sheet.runs, shapes)
        if struck:
            sheet.report(Finding.STRUCK, *map(text_of, phrases_of(struck)))
        sheet.runs, boxed = split_text_boxes(sheet.runs, shapes, sheet.rules)
        if boxed:
            sheet.report(Finding.TEXT_BOX, *boxed)
    read_annotations(page, sheet)
    return sheet
