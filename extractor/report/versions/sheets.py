"""The sheet of every difference between texts."""

from collections.abc import Iterator, Sequence
from typing import Any

from extractor.model import describe, terms
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.changes import CHANGE_KINDS, RedlinePiece
from extractor.model.comparison import Comparison, Pair
from extractor.model.terms import name, pick
from extractor.report.sheets import add_sheet, fit_row
from extractor.report.tables import Value
from extractor.report.versions.entries import Entries, side_titles

_REDLINE = 4  # the column
_WIDTHS = (9, 16, 8, 20, 70, 40, 12, 14, 50, 14, 50, 24)
_STYLES = {
    "equal": {},
    "delete": {"font_strikeout": True, "font_color": "#A4262C"},
    "insert": {"underline": 1, "bold": True, "font_color": "#0B5394"},
}
_STATUSES = terms.WORDS | {"same": ("形式", "form")}
_Row = tuple[list[Value | float], list[RedlinePiece]]


def add_differences(book: Any, agreements: Sequence[Agreement], comparison: Comparison, lang: Lang) -> None:
    title = pick(lang, "条文差异", "Differences")
    relations = {pair.relation for pair in comparison.pairs}
    sides = side_titles(comparison, comparison.pairs[0], lang)
    if len(comparison.pairs) > 1 and relations != {"versions"}:
        sides = pick(lang, "基准", "Baseline"), pick(lang, "对比基金", "Other fund")
    heads = pick(
        lang, "性质|类型|状态|章节|修订对照|说明|有利于", "material|kind|status|chapter|redline|reasons|favours"
    )
    heads += "".join(pick(lang, f"|{side}出处|{side}条文", f"|{side}: citation|{side}: text") for side in sides)
    heads += pick(lang, "|对比文件", "|file compared")
    rows = [row for pair in comparison.pairs for row in _rows(agreements, pair, lang)]
    add_sheet(book, title, heads.split("|"), [cells for cells, _ in rows])
    sheet = book.get_worksheet_by_name(title)
    for column, width in enumerate(_WIDTHS):
        sheet.set_column(column, column, width)
    layout = {"text_wrap": True, "valign": "top"}
    formats = {op: book.add_format(layout | style) for op, style in _STYLES.items()}
    for number, (cells, pieces) in enumerate(rows, 1):
        texts = [*cells[:_REDLINE], "".join(piece.text for piece in pieces), *cells[_REDLINE + 1 :]]
        fit_row(sheet, number, texts, _WIDTHS)
        if len(pieces) == 1:  # rich text needs two fragments
            sheet.write_string(number, _REDLINE, pieces[0].text, formats[pieces[0].op])
        else:
            fragments = [part for piece in pieces for part in (formats[piece.op], piece.text)]
            sheet.write_rich_string(number, _REDLINE, *fragments, formats["equal"])
    if relations == {"versions"}:
        sheet.activate()


def _rows(agreements: Sequence[Agreement], pair: Pair, lang: Lang) -> Iterator[_Row]:
    entries, seen = Entries(agreements, pair, lang), set[int]()
    old, new = agreements[pair.left], agreements[pair.right]
    material, harmless = pick(lang, "实质", "yes"), pick(lang, "非实质", "no")
    for entry in entries.all:
        place = f"{entry.chapter} {entry.subheading}".strip()
        for clause in entry.clauses:
            if id(clause) not in seen:  # a moved sentence stands in two paragraphs
                seen.add(id(clause))
                kinds = "; ".join(name(CHANGE_KINDS, kind, lang) for kind in clause.kinds)
                status = name(_STATUSES, "moved" if clause.moved else clause.status, lang)
                cells: list[Value | float] = [material if clause.material else harmless, kinds, status, place, None]
                cells += ["\n".join(entries.notes(clause)), name(terms.ROLES, clause.favours, lang)]
                for side in (clause.left, clause.right):
                    cells += [describe.cite(side, lang), side.quote] if side else [None, None]
                yield [*cells, new.source.name], clause.redline
        # Between funds, numbers and covers always differ.
        if entry.layout and pair.relation == "versions":
            passage = entry.passage
            cells = [harmless, None, name(_STATUSES, "same", lang), place, None, entry.layout, None]
            for text, (start, end), citation in zip(
                (old.text, new.text), (passage.old, passage.new), entry.citations, strict=True
            ):
                cells += [citation, text[start:end].strip()]
            yield [*cells, new.source.name], entry.redline
