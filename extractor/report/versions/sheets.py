"""The sheet of differences between texts."""

from collections.abc import Sequence
from typing import Any

from extractor.model import describe, terms
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.comparison import Comparison
from extractor.model.terms import name, pick
from extractor.report.sheets import add_sheet
from extractor.report.tables import Value


def add_differences(book: Any, agreements: Sequence[Agreement], comparison: Comparison, lang: Lang) -> None:
    funds = [fund.name or fund.source.name for fund in comparison.funds]
    changes: list[list[Value | float]] = [
        [
            funds[pair.right],
            name(terms.WORDS, clause.status, lang),
            "; ".join(clause.reasons),
            *(
                text
                for side in (clause.left, clause.right)
                for text in (describe.cite(side, lang), side.quote if side else None)
            ),
        ]
        for pair in comparison.pairs
        for clause in pair.clauses
        if clause.material
    ]
    heads = pick(
        lang,
        "基金 状态 理由 基准出处 基准条文 出处 条文",
        "fund status reasons baseline_citation baseline_text citation text",
    ).split()
    add_sheet(book, pick(lang, "实质差异", "Material changes"), heads, changes)
