"""A reconciliation as a workbook."""

import io
from collections.abc import Iterator

import xlsxwriter

from extractor.model import describe, terms
from extractor.model.base import Evidence, Lang
from extractor.model.reconciliation import GROUPS, STATUSES, Reconciliation, kind_name
from extractor.model.terms import name, pick
from extractor.report.reconciliation.funds import FundView, fund_views
from extractor.report.sheets import add_sheet
from extractor.report.tables import Value

_OF_ABSENCE = ("only_in_some", "not_compared")
_Row = list[Value | float]


def reconciliation_workbook(result: Reconciliation, lang: Lang) -> bytes:
    funds = fund_views(result, lang)
    # Each fund has its own voices; those of one name share a column.
    voices = list(dict.fromkeys(voice for fund in funds for voice in fund.voices.values()))

    def heads(chinese: str, english: str) -> list[str]:
        return pick(lang, f"基金|{chinese}", f"fund|{english}").split("|")

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        add_sheet(
            book,
            pick(lang, "差异", "Findings"),
            heads(
                "序号|级别|规则|说明|文件|约定|条款|页码|原文",
                "no.|severity|rule|message|document|value|clause|page|quote",
            ),
            [row for fund in funds for row in _findings(fund, lang)],
        )
        add_sheet(
            book,
            pick(lang, "逐项对照", "Side by side"),
            [*heads("类别|事项|结果", "group|term|result"), *voices],
            [row for fund in funds for row in _terms(fund, voices, lang)],
        )
        add_sheet(
            book,
            pick(lang, "文件", "Documents"),
            heads("文件|类型|日期|读取提示", "file|kind|date|warnings"),
            [
                [
                    fund.name,
                    d.source.name,
                    kind_name(d.document_type, lang),
                    d.date,
                    "\n".join(n.message for n in d.warnings),
                ]
                for fund in funds
                for d in fund.documents
            ],
        )
        add_sheet(
            book,
            name(terms.WORDS, "unparsed", lang),
            heads("文件|条款|页码|原文", "file|clause|page|quote"),
            [
                [fund.name, document.source.name, *_place(sentence.evidence)]
                for fund in funds
                for document in fund.documents
                for part in document.parts
                for sentence in part.unparsed
            ],
        )
    return content.getvalue()


def _place(evidence: Evidence | None) -> _Row:
    return [evidence.citation, evidence.page, evidence.quote] if evidence else [None, None, None]


def _findings(fund: FundView, lang: Lang) -> Iterator[_Row]:
    for number, finding in enumerate(fund.findings, 1):
        lead: _Row = [fund.name, number, name(terms.WORDS, finding.severity, lang), finding.rule, finding.message]
        for side in finding.sides:
            value = side.value or (pick(lang, "未找到", "not found") if finding.rule in _OF_ABSENCE else None)
            yield [*lead, fund.voice(side), value, *_place(side.evidence)]


def _terms(fund: FundView, voices: list[str], lang: Lang) -> Iterator[_Row]:
    for term in fund.terms:
        cells = (
            "\n".join(f"{s.value}\n{describe.cite(s.evidence, lang)}" for s in term.sides if fund.voice(s) == voice)
            for voice in voices
        )
        yield [fund.name, name(GROUPS, term.group, lang), term.label, name(STATUSES, term.status, lang), *cells]
