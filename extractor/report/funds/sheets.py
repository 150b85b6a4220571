"""The sheets that set funds side by side."""

from collections.abc import Sequence
from typing import Any

from extractor.model import describe
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.comparison import Comparison
from extractor.model.terms import pick
from extractor.report.funds.first_page import Line, first_page, fund_title
from extractor.report.sheets import add_sheet
from extractor.report.tables import Value


def add_matrix(book: Any, agreements: Sequence[Agreement], comparison: Comparison, lang: Lang) -> None:
    funds = list(map(fund_title, comparison.funds))
    heads = [pick(lang, "类别", "group"), pick(lang, "项目", "item"), pick(lang, "不同", "differs")]
    heads += [head for fund in funds for head in (fund, pick(lang, "出处", "citation"))]
    for table in first_page(comparison, lang):
        quoted = table.key == "positions"
        add_sheet(book, table.tab, heads, [_row(line, quoted, lang) for line in table.lines])
        book.get_worksheet_by_name(table.tab).freeze_panes(1, 2)  # the items stay in sight beside any fund
    referred: list[list[Value | float]] = [
        [
            *(funds[deferral.fund], deferral.matter, describe.cite(deferral.evidence, lang), deferral.evidence.quote),
            funds[pair.left if deferral.fund == pair.right else pair.right],
            *(describe.cite(sentence, lang), sentence.quote),
        ]
        for pair in comparison.pairs
        for deferral in pair.left_to_contract
        for sentence in deferral.spelled_out
    ]
    if referred:
        heads = pick(
            lang, "基金|事项|出处|条文|载明的基金|出处|条文", "fund|matter|citation|text|spelled out by|citation|text"
        ).split("|")
        add_sheet(book, pick(lang, "留待基金合同", "Left to the contract"), heads, referred)


def _row(line: Line, quoted: bool, lang: Lang) -> list[Value | float]:
    row: list[Value | float] = [line.group or None, line.label, None if line.standing == "alike" else "≠"]
    for entry in line.entries:
        cited = [describe.cite(each, lang) + (f" {each.quote}" if quoted else "") for each in entry.evidence]
        row += [entry.text, ("\n" if quoted else "; ").join(cited) or None]
    return row
