"""A blank Word document, and a ruled table in it."""

import io
import re
from collections.abc import Sequence

import docx
from docx.document import Document
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Pt
from docx.table import Table, _Cell, _Row

A4, MARGIN = (21, 29.7), 2  # cm
HEAD_FILL = "E8EDF3"
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def safe(text: str) -> str:
    return _NOT_XML.sub("", text)


def blank_document(landscape: bool) -> Document:
    document = docx.Document()
    document.core_properties.author = document.core_properties.comments = ""
    page = document.sections[0]
    page.orientation = WD_ORIENT.LANDSCAPE if landscape else WD_ORIENT.PORTRAIT
    page.page_width, page.page_height = Cm(A4[landscape]), Cm(A4[not landscape])
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Cm(MARGIN)
    style = document.styles["Normal"]
    style.font.name, style.font.size, style.paragraph_format.space_after = "Times New Roman", Pt(10), Pt(3)
    style.element.rPr.rFonts.set(qn("w:eastAsia"), "宋体")
    footer = page.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    footer._p.append(OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"}))
    return document


def add_table(document: Document, heads: Sequence[str], widths: Sequence[float]) -> Table:
    """`widths` are in cm. The heads repeat on every page."""
    table: Table = document.add_table(rows=1, cols=len(widths))
    table.style, table.autofit = "Table Grid", False
    for column, cell, head, width in zip(table.columns, table.rows[0].cells, heads, widths, strict=True):
        column.width = cell.width = Cm(width)
        cell.paragraphs[0].add_run(safe(head)).bold = True
        shade(cell, HEAD_FILL)
    table.rows[0]._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
    return table


def add_row(table: Table) -> Sequence[_Cell]:
    """A row that stays on one page."""
    row: _Row = table.add_row()  # type: ignore[no-untyped-call]
    row._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
    return row.cells


def shade(cell: _Cell, fill: str) -> None:
    cell._tc.get_or_add_tcPr().append(OxmlElement("w:shd", {qn("w:val"): "clear", qn("w:fill"): fill}))


def saved(document: Document) -> bytes:
    content = io.BytesIO()
    document.save(content)
    return content.getvalue()
