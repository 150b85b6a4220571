"""The comparison of funds as a memorandum of a few pages, in Word."""

from collections.abc import Sequence
from itertools import groupby

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Pt, RGBColor
from docx.table import Table as Grid
from docx.table import _Cell

from extractor.model import describe, terms
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.comparison import Comparison
from extractor.model.terms import name, pick
from extractor.report import word_tables
from extractor.report.funds.first_page import (
    Entry,
    Line,
    Table,
    first_page,
    fund_title,
    gap_lines,
    referral_lines,
    short_title,
)
from extractor.report.word_tables import safe

_UPRIGHT = 3  # funds that fit across an upright page
_LABEL_WIDTH, _WIDE_LABEL_WIDTH = 3.8, 5.4  # cm; there is room for the second beside two funds
_DIFFERS_FILL, _GROUP_FILL = "FFF8E8", "F4F6F9"
_GREY = RGBColor(0x55, 0x55, 0x55)
_CELL_SIZE, _CITATION_SIZE = Pt(8.5), Pt(7)


def memorandum(agreements: Sequence[Agreement], comparison: Comparison, lang: Lang) -> bytes:
    count = len(comparison.funds)
    landscape = count > _UPRIGHT
    document = word_tables.blank_document(landscape)
    _add_styles(document)
    document.add_paragraph(pick(lang, "托管协议比对备忘录", "Memorandum: custody agreements compared"), "Title")
    _add_funds(document, comparison, lang)
    document.add_paragraph(
        pick(
            lang,
            "由程序按规则提取，请以原文为准。条文原文、逐句对照和未解析句子见 HTML 报告。",
            "Extracted by rules; the original text governs. The HTML report has the clauses, the sentence redline"
            " and the unparsed sentences.",
        ),
        "Note",
    )
    label = _LABEL_WIDTH if count >= _UPRIGHT else _WIDE_LABEL_WIDTH
    width = (word_tables.A4[landscape] - 2 * word_tables.MARGIN - label) / count
    heads = [pick(lang, "* 与基准不同", "* differs from [1]")]
    heads += [f"[{number}] {short_title(fund)}" for number, fund in enumerate(comparison.funds, 1)]
    for table in first_page(comparison, lang):
        document.add_heading(table.title, 1)
        if lines := table.having("differs"):
            _add_table(word_tables.add_table(document, heads, [label, *[width] * count]), table, lines, lang)
        for line in filter(None, [*gap_lines(table, lang), table.note]):
            document.add_paragraph(safe(line), "Note")
    if referred := referral_lines(comparison, lang):
        document.add_heading(pick(lang, "留待基金合同约定的事项", "Left to the fund contract"), 1)
        for line in referred:
            document.add_paragraph(safe(line), "Note")
    return word_tables.saved(document)


def _add_styles(document: Document) -> None:
    normal = document.styles["Normal"]
    normal.paragraph_format.line_spacing = 1
    for title, size, space in (("Title", 16, 0), ("Heading 1", 11.5, 10)):
        style = document.styles[title]
        style.element.remove(style.element.rPr)  # the template's colours and theme fonts
        style.font.size, style.font.bold = Pt(size), True
        style.paragraph_format.space_before, style.paragraph_format.space_after = Pt(space), Pt(4)
    document.styles["Title"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    for title, space in (("Cell", 1), ("Note", 2)):
        style = document.styles.add_style(title, normal.type)
        style.base_style, style.font.size = normal, _CELL_SIZE
        style.paragraph_format.space_before = style.paragraph_format.space_after = Pt(space)


def _add_funds(document: Document, comparison: Comparison, lang: Lang) -> None:
    for number, fund in enumerate(comparison.funds, 1):
        line = document.add_paragraph(style="Note")
        baseline = pick(lang, "（基准）", " (baseline)") if number == 1 else ""
        line.add_run(safe(f"[{number}] {fund_title(fund)}{baseline}")).bold = True
        unparsed = f"{name(terms.WORDS, 'unparsed', lang)} {fund.unparsed}"
        line.add_run(safe(" " + " · ".join(filter(None, [fund.manager, fund.custodian, fund.source.name, unparsed]))))
        for notice in fund.warnings:
            document.add_paragraph(safe(notice.message), "Note")


def _add_table(grid: Grid, table: Table, lines: list[Line], lang: Lang) -> None:
    for group, members in groupby(lines, key=lambda line: line.group):
        if group and table.key != "named":
            cells = word_tables.add_row(grid)
            band = cells[0].merge(cells[-1])
            band.paragraphs[0].add_run(group).bold = True
            band.paragraphs[0].style, band.paragraphs[0].paragraph_format.keep_with_next = "Cell", True
            word_tables.shade(band, _GROUP_FILL)
        for line in members:
            label, *cells = word_tables.add_row(grid)
            _fill(label, Entry(line.label), lang)
            for cell, entry in zip(cells, line.entries, strict=True):
                _fill(cell, entry, lang)


def _fill(cell: _Cell, entry: Entry, lang: Lang) -> None:
    paragraph = cell.paragraphs[0]
    paragraph.style = "Cell"
    words = paragraph.add_run(safe("*" * entry.unlike + (entry.brief or entry.text)))
    if entry.faint:
        words.font.color.rgb = _GREY
    elif entry.unlike:
        word_tables.shade(cell, _DIFFERS_FILL)
    if entry.evidence:
        citation = paragraph.add_run(safe(f" {describe.cite(entry.evidence[0], lang)}"))
        citation.font.size, citation.font.color.rgb = _CITATION_SIZE, _GREY
