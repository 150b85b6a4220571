"""The sheets that set funds side by side."""

from collections.abc import Sequence
from typing import Any

from extractor.model import describe, terms
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.comparison import Comparison
from extractor.model.terms import name, pick
from extractor.report.sheets import add_sheet
from extractor.report.tables import Value


def add_matrix(book: Any, agreements: Sequence[Agreement], comparison: Comparison, lang: Lang) -> None:
    funds = [fund.name or fund.source.name for fund in comparison.funds]
    heads = [pick(lang, "类别", "group"), pick(lang, "项目", "item"), pick(lang, "不同", "differs")]
    heads += [head for fund in funds for head in (fund, pick(lang, "出处", "citation"))]
    matrix: list[list[Value | float]] = []
    for row in comparison.facts:
        matrix.append([name(terms.WORDS, row.group, lang), row.label, "≠" if row.differs else None])
        for cell in row.cells:
            matrix[-1] += (
                [cell.text, "; ".join(describe.cite(e, lang) for e in cell.evidence)] if cell else [None, None]
            )
    add_sheet(book, pick(lang, "对比", "Matrix"), heads, matrix)
