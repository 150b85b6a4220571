"""What reviewers add to a PDF, which is not its text: annotations, and balloons printed in the margin."""

from collections.abc import Iterator
from typing import Any

import pypdfium2.raw as pdfium

from extractor.language.patterns import pattern
from extractor.read.pdf.calls import wide_string
from extractor.read.pdf.fields import fill_in
from extractor.read.pdf.geometry import Box, Frame
from extractor.read.pdf.left_out import Finding
from extractor.read.pdf.objects import Shape
from extractor.read.pdf.runs import assemble_lines, divide, phrases_of, text_of
from extractor.read.pdf.sheets import Sheet

_NO_REMARK = (pdfium.FPDF_ANNOT_LINK, pdfium.FPDF_ANNOT_POPUP)
_EMPHASIS = (pdfium.FPDF_ANNOT_HIGHLIGHT, pdfium.FPDF_ANNOT_UNDERLINE, pdfium.FPDF_ANNOT_SQUIGGLY)
_NOT_SHOWN = pdfium.FPDF_ANNOT_FLAG_HIDDEN | pdfium.FPDF_ANNOT_FLAG_NOVIEW
_DELETION = pattern(r"(?:删除的内容|删除了|已删除|刪除|Deleted) ?[:：] ?(.*)")
# Shares of the page's width: a pane of balloons starts beyond the first and reaches the second.
_PANE_START, _PANE_END = 0.6, 0.93


def read_annotations(page: Any, sheet: Sheet) -> None:
    """Fill in the form fields, and name the rest."""
    for annotation in _annotations(page):
        kind = pdfium.FPDFAnnot_GetSubtype(annotation)
        if kind in _NO_REMARK or pdfium.FPDFAnnot_GetFlags(annotation) & _NOT_SHOWN:
            continue
        box = _box(annotation, sheet.frame)
        if kind == pdfium.FPDF_ANNOT_WIDGET:
            fill_in(page, annotation, box, sheet)
            continue
        note = wide_string(pdfium.FPDFAnnot_GetStringValue, annotation, b"Contents").strip()
        struck = divide(sheet.runs, box)[0] if kind == pdfium.FPDF_ANNOT_STRIKEOUT else []
        if note or kind not in _EMPHASIS:
            sheet.report(Finding.ANNOTATION, *filter(None, ["".join(map(text_of, phrases_of(struck))), note]))


def _annotations(page: Any) -> Iterator[Any]:
    for index in range(pdfium.FPDFPage_GetAnnotCount(page)):
        if annotation := pdfium.FPDFPage_GetAnnot(page, index):
            yield annotation
            pdfium.FPDFPage_CloseAnnot(annotation)


def _box(annotation: Any, frame: Frame) -> Box:
    rect = pdfium.FS_RECTF()
    pdfium.FPDFAnnot_GetRect(annotation, rect)
    return frame.matrix.box(rect.left, rect.bottom, rect.right, rect.top)


def drop_balloons(sheet: Sheet, shapes: list[Shape]) -> None:
    """Word and LibreOffice print comments and tracked deletions in boxes to the right of all the text."""
    width = sheet.frame.width
    boxes = [s.box for s in shapes if s.box.left > _PANE_START * width and s.box.right > _PANE_END * width and s.filled]
    notes = {run for run in sheet.runs for box in boxes if box.holds(run.left, run.middle)}
    body = [run for run in sheet.runs if run not in notes] if notes else []
    if not body or max(run.right for run in body) > min(run.left for run in notes):
        return
    if max(run.size for run in notes) >= max(run.size for run in body):
        return
    sheet.runs = body
    lines = [line.text for line in assemble_lines(list(notes))]
    deletions = [deletion[1] for line in lines if (deletion := _DELETION.match(line))]
    if deletions:
        sheet.report(Finding.STRUCK, *deletions)
    if len(deletions) < len(lines):
        sheet.report(Finding.ANNOTATION, *(line for line in lines if not _DELETION.match(line)))
