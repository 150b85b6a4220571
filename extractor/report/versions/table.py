"""The 对照表 filed with an amendment: chapter, text before, text after, reason."""

import io
import re
from collections.abc import Iterator, Sequence
from itertools import groupby

import docx
from docx.document import Document
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Pt, RGBColor
from docx.table import _Cell

from extractor.model import describe, terms
from extractor.model.agreement import Agreement, chapter_of
from extractor.model.base import Lang
from extractor.model.changes import ClauseChange
from extractor.model.comparison import Comparison, Pair
from extractor.model.terms import name, pick

_WIDTHS = (3.6, 8.8, 8.8, 4.5)  # cm, across A4 landscape
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")


def amendment_table(agreements: Sequence[Agreement], comparison: Comparison, lang: Lang) -> bytes:
    document = _blank_document()
    for index, pair in enumerate(comparison.pairs):
        before, after = agreements[pair.left], agreements[pair.right]
        title = document.add_paragraph()
        title.alignment, title.paragraph_format.page_break_before = WD_ALIGN_PARAGRAPH.CENTER, index > 0
        run = title.add_run(
            _safe(pick(lang, "《{}托管协议》修改对照表", "{}: table of amendments").format(after.fund.name or ""))
        )
        run.bold, run.font.size = True, Pt(15)
        for label, agreement in ((pick(lang, "修改前", "Before"), before), (pick(lang, "修改后", "After"), after)):
            notices = "".join(notice.message for notice in agreement.warnings)
            document.add_paragraph(_safe(f"{label}：{agreement.fund.name or ''}（{agreement.source.name}）{notices}"))
        document.add_paragraph(
            pick(
                lang,
                "删除的文字加删除线，新增的文字加粗并加下划线。仅编号不同的条款不列入。",
                "Deletions are struck through; insertions are bold and underlined. Renumbering is not listed.",
            )
        )
        _table(document, pair, before, after, lang)
    content = io.BytesIO()
    document.save(content)
    return content.getvalue()


def _safe(text: str) -> str:
    return _NOT_XML.sub("", text)


def _blank_document() -> Document:
    document = docx.Document()
    document.core_properties.author = document.core_properties.comments = ""
    page = document.sections[0]
    page.orientation, page.page_width, page.page_height = WD_ORIENT.LANDSCAPE, Cm(29.7), Cm(21)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Cm(2)
    style = document.styles["Normal"]
    style.font.name, style.font.size, style.paragraph_format.space_after = "Times New Roman", Pt(10), Pt(3)
    style.element.rPr.rFonts.set(qn("w:eastAsia"), "宋体")
    footer = page.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    footer._p.append(OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"}))
    return document


def _table(document: Document, pair: Pair, before: Agreement, after: Agreement, lang: Lang) -> None:
    table = document.add_table(rows=1, cols=len(_WIDTHS))
    table.style, table.autofit = "Table Grid", False
    heads = pick(lang, "章节|修改前|修改后|修改理由", "Chapter|Before|After|Reason").split("|")
    for column, cell, head, width in zip(table.columns, table.rows[0].cells, heads, _WIDTHS, strict=True):
        column.width = cell.width = Cm(width)
        cell.paragraphs[0].add_run(head).bold = True
        cell._tc.get_or_add_tcPr().append(OxmlElement("w:shd", {qn("w:val"): "clear", qn("w:fill"): "E8EDF3"}))
    table.rows[0]._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
    for changes in _by_clause(pair):
        row = table.add_row()
        row._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
        chapter, old, new, reason = row.cells
        first = changes[0]
        chapter.text = _safe(_chapter_title(before if first.left else after, first))
        for cell, side, op in ((old, "left", "delete"), (new, "right", "insert")):
            _fill(cell, changes, side, op, lang)
        reasons = [words for change in changes for words in change.reasons or [_plain_reason(change, lang)]]
        reason.text = _safe("\n".join(dict.fromkeys(reasons)))
    if len(table.rows) == 1:
        document.add_paragraph(pick(lang, "两份协议的条文相同。", "The two agreements read the same."))


def _by_clause(pair: Pair) -> Iterator[list[ClauseChange]]:
    def clause(change: ClauseChange) -> str | None:
        evidence = change.left or change.right
        return evidence.section if evidence else None

    changed = (change for change in pair.clauses if change.status != "same" or change.moved)
    return (list(group) for _, group in groupby(changed, key=clause))


def _chapter_title(agreement: Agreement, change: ClauseChange) -> str:
    chapter = chapter_of(agreement, change.left or change.right)
    return f"{chapter.label}{chapter.title or ''}" if chapter else ""


def _plain_reason(change: ClauseChange, lang: Lang) -> str:
    if change.status == "reworded":
        return pick(lang, "文字调整", "wording only")
    return name(terms.WORDS, "moved" if change.moved else change.status, lang)


def _fill(cell: _Cell, changes: list[ClauseChange], side: str, own_op: str, lang: Lang) -> None:
    present = [change for change in changes if getattr(change, side)]
    cited = dict.fromkeys(describe.cite(getattr(change, side), lang) for change in present)
    head = cell.paragraphs[0].add_run(_safe("；".join(cited)) or pick(lang, "（无）", "(none)"))
    head.font.size, head.font.color.rgb = Pt(8), RGBColor(0x55, 0x55, 0x55)
    for change in present:
        paragraph = cell.add_paragraph()
        for piece in change.redline:
            if piece.op in ("equal", own_op):
                run = paragraph.add_run(_safe(piece.text))
                if piece.op == "delete":
                    run.font.strike, run.font.color.rgb = True, RGBColor(0xA4, 0x26, 0x2C)
                elif piece.op == "insert":
                    run.bold, run.underline, run.font.color.rgb = True, True, RGBColor(0x0B, 0x53, 0x94)
