"""The 对照表 filed with an amendment: chapter, text before, text after, reason."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Pt, RGBColor
from docx.table import _Cell
from docx.text.paragraph import Paragraph

from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.comparison import Comparison, Pair
from extractor.model.terms import pick
from extractor.report import word_tables
from extractor.report.versions.entries import Entries, Entry, document_title, side_titles
from extractor.report.word_tables import safe

_WIDTHS = (3.3, 8.6, 8.6, 5.2)  # cm, across A4 landscape
_LONGEST_UNBROKEN = 300  # characters; a longer row may run on to the next page
_RED, _BLUE, _GREY = RGBColor(0xA4, 0x26, 0x2C), RGBColor(0x0B, 0x53, 0x94), RGBColor(0x55, 0x55, 0x55)


def amendment_table(agreements: Sequence[Agreement], comparison: Comparison, lang: Lang) -> bytes:
    document = word_tables.blank_document(landscape=True)
    for index, pair in enumerate(comparison.pairs):
        _introduce(document, agreements, pair, lang).paragraph_format.page_break_before = index > 0
        entries, versions = Entries(agreements, pair, lang), pair.relation == "versions"
        last = pick(lang, "修改理由", "Reason") if versions else pick(lang, "差异说明", "Difference")
        heads = [pick(lang, "章节", "Chapter"), *side_titles(comparison, pair, lang), last]
        table = word_tables.add_table(document, heads, _WIDTHS)
        for row in _rows(entries.all, versions):
            length = sum(len(piece.text) for entry in row for piece in entry.passage.redline)
            place, old, new, reason = word_tables.add_row(table)
            if length > _LONGEST_UNBROKEN:
                for rule in place._tc.xpath("../w:trPr/w:cantSplit"):
                    rule.getparent().remove(rule)
            _write(place, [row[0].chapter, row[0].subheading])
            _quote(old, row, 0, versions, lang)
            _quote(new, row, 1, versions, lang)
            reasons = [
                words for entry in row for clause in entry.clauses if clause.material for words in clause.reasons
            ]
            notes = dict.fromkeys([*reasons, *(note for entry in row for note in entries.harmless_notes(entry))])
            needs_basis = versions and bool(reasons)
            _write(reason, [*notes, *[pick(lang, "修改依据：", "Basis: ") + "_" * 14] * needs_basis])
        if len(table.rows) == 1:
            same = "两份文件的文字完全相同。", "The two texts are identical."
            alike = "除名称、编号和格式外，各章条文相同。", "The chapters differ only in names, numbering and form."
            document.add_paragraph(pick(lang, *(same if versions else alike)))
    return word_tables.saved(document)


def _introduce(document: Document, agreements: Sequence[Agreement], pair: Pair, lang: Lang) -> Paragraph:
    """Gives the title."""
    old, new = agreements[pair.left], agreements[pair.right]
    first, second = document_title(old, lang), document_title(new, lang)
    if pair.relation == "versions":
        title = pick(lang, f"{second}修改对照表", f"{second}: table of amendments")
        opening = pick(
            lang,
            f"本次对{first}的修改如下表（修改前：{old.source.name}；修改后：{new.source.name}）。"
            "删除的文字加删除线，增加的文字加粗并加下划线。",
            f"This table sets out the changes from {old.source.name} to {new.source.name}."
            " Deletions are struck through; insertions are bold and underlined.",
        )
    else:
        title = pick(lang, "条文对照表", "Table of comparison")
        opening = pick(
            lang,
            f"{first}（{old.source.name}）与{second}（{new.source.name}）的不同之处如下表。"
            "仅左栏有的文字加删除线，仅右栏有的文字加粗并加下划线。",
            f"This table sets {first} ({old.source.name}) beside {second} ({new.source.name})."
            " Words only on the left are struck through; those only on the right are bold and underlined.",
        )
    heading = document.add_paragraph()
    heading.alignment = WD_ALIGN_PARAGRAPH.CENTER
    run = heading.add_run(safe(title))
    run.bold, run.font.size = True, Pt(15)
    document.add_paragraph(safe(opening))
    for agreement in (old, new):
        if notices := " ".join(notice.message for notice in agreement.warnings):
            _small(
                document.add_paragraph(),
                f"{pick(lang, '读取提示', 'Note on reading')} {agreement.source.name}: {notices}",
            )
    return heading


def _rows(entries: list[Entry], versions: bool) -> Iterator[list[Entry]]:
    """Neighbouring paragraphs under one heading share a row. Those that are only renumbered have their own."""

    def place(entry: Entry) -> tuple[str, str] | None:
        # Between funds, covers, numbers and names always differ.
        listed = entry.passage.differs if versions else any(c.status != "same" for c in entry.clauses)
        bare_number = entry.subheading[-1:] in "）)、." or entry.subheading[-1:].isspace()
        return (entry.chapter, "" if bare_number else entry.subheading) if listed else None

    for heading, run in groupby(entries, key=place):
        neighbours = list(run) if heading else []
        moves = [id(clause) for entry in neighbours for clause in entry.clauses if clause.moved]
        if len(set(moves)) < len(moves):  # items that have changed places are read in one row, in both orders
            yield neighbours
        else:
            yield from (list(row) for _, row in groupby(neighbours, key=lambda entry: bool(entry.clauses)))


def _paragraph(cell: _Cell) -> Paragraph:
    """The cell's own first paragraph while that is empty, and then a new one."""
    first = cell._tc.p_lst[0]
    return cell.add_paragraph() if first.r_lst else Paragraph(first, cell)


def _write(cell: _Cell, lines: list[str]) -> None:
    for line in filter(None, lines):
        _paragraph(cell).add_run(safe(line))


def _small(paragraph: Paragraph, text: str) -> None:
    font = paragraph.add_run(safe(text)).font
    font.size, font.color.rgb = Pt(8), _GREY


def _quote(cell: _Cell, row: list[Entry], side: int, versions: bool, lang: Lang) -> None:
    present = [entry for entry in row if entry.citations[side]]
    if not present:
        gone = pick(lang, "删除", "Deleted") if not _has_moved(row[0]) else pick(lang, "移至别处", "Moved elsewhere")
        _paragraph(cell).add_run(gone if side and versions else pick(lang, "（无）", "(none)"))
        return
    _small(_paragraph(cell), present[0].citations[side])
    marked = False
    for entry in present:
        is_new = versions and side == 1 and not entry.passage.has_old
        if is_new and not marked:
            words = pick(lang, "移入：", "Moved here:") if _has_moved(entry) else pick(lang, "增加：", "Added:")
            cell.add_paragraph().add_run(words).bold = True
        marked = is_new and not _has_moved(entry)
        _redline(cell, entry, "insert" if side else "delete")


def _has_moved(entry: Entry) -> bool:
    return bool(entry.clauses) and all(clause.moved for clause in entry.clauses)


def _redline(cell: _Cell, entry: Entry, own: str) -> None:
    paragraph: Paragraph | None = None
    for piece in entry.passage.redline:
        for line in piece.text.splitlines(keepends=True) if piece.op in ("equal", own) else ():
            paragraph = paragraph or cell.add_paragraph()
            run = paragraph.add_run(safe(line.removesuffix("\n")))
            if piece.op == "delete":
                run.font.strike, run.font.color.rgb = True, _RED
            elif piece.op == "insert":
                run.bold, run.underline, run.font.color.rgb = True, True, _BLUE
            if line.endswith("\n"):
                paragraph = None
