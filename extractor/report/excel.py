"""A workbook with a sheet for each kind of fact."""

import io
from collections.abc import Sequence

import xlsxwriter

from extractor.model import terms
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.comparison import Comparison
from extractor.model.terms import name, pick
from extractor.report.funds.sheets import add_matrix
from extractor.report.sheets import add_sheet
from extractor.report.tables import COLUMNS, NUMERIC, Value, rows
from extractor.report.versions.sheets import add_differences

_HEADINGS = {
    "metric": "指标", "subject": "原文表述", "min": "下限", "max": "上限", "min_rating": "最低评级", "unit": "单位",
    "base": "基数", "phase": "期间", "scope": "合并口径", "cure_value": "调整期限", "cure_unit": "调整期限单位",
    "conditions": "条件", "exemptions": "豁免", "kind": "类别", "share_class": "份额类别", "status": "状态",
    "rate": "年费率（%）", "tier_condition": "分档条件", "payment_value": "支付期限", "payment_unit": "支付期限单位",
    "event": "事项", "party": "履行方", "value": "期限", "time": "时点", "offset": "T+n", "trigger": "起算",
    "action": "行为", "method": "方式", "institution": "仲裁机构", "institution_code": "机构代码", "seat": "仲裁地",
    "court": "法院", "final": "终局", "costs": "费用承担", "governing_law": "适用法律", "obligor": "义务人",
    "modality": "性质", "counterparty": "相对方", "condition": "条件", "due": "时限", "topic": "主题",
    "quantities": "数量", "citation": "条款", "page": "页码", "ocr": "OCR", "quote": "原文",
}  # fmt: skip
_NAMES = {
    "metric": terms.METRICS, "base": terms.BASES, "event": terms.EVENTS, "topic": terms.TOPICS,
    "modality": terms.MODALITIES, "kind": terms.FEES | terms.WORDS,
    **dict.fromkeys(("unit", "cure_unit", "payment_unit"), terms.UNITS),
    **dict.fromkeys(("party", "obligor", "counterparty"), terms.ROLES),
    **dict.fromkeys(("phase", "status", "method", "scope"), terms.WORDS),
}  # fmt: skip
_SHEETS = {
    "limits": "limits",
    "fees": "fees",
    "deadlines": "deadlines",
    "disputes": "dispute",
    "prohibitions": "prohibitions",
    "obligations": "obligations",
    "unparsed": "unparsed",
}


def workbook(agreements: Sequence[Agreement], comparison: Comparison | None, lang: Lang) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        funds = [agreement.fund.name or agreement.source.name for agreement in agreements]
        if comparison:
            add_matrix(book, agreements, comparison, lang)
            add_differences(book, agreements, comparison, lang)
        lead = [pick(lang, "基金", "fund"), pick(lang, "文件", "file")]
        for table, title in _SHEETS.items():
            body = [
                [fund, agreement.source.name, *(_shown(column, value, lang) for column, value in row.items())]
                for fund, agreement in zip(funds, agreements, strict=True)
                for row in rows(table, agreement)
            ]
            add_sheet(
                book,
                name(terms.WORDS, title, lang),
                [*lead, *(pick(lang, _HEADINGS[c], c) for c in COLUMNS[table])],
                body,
            )
        notices: list[list[Value | float]] = [
            [fund, a.source.name, notice.message, notice.page]
            for fund, a in zip(funds, agreements, strict=True)
            for notice in a.warnings
        ]
        add_sheet(
            book,
            pick(lang, "读取提示", "Warnings"),
            [*lead, pick(lang, "提示", "message"), pick(lang, "页码", "page")],
            notices,
        )
    return content.getvalue()


def _shown(column: str, value: Value, lang: Lang) -> Value | float:
    if isinstance(value, str) and column in NUMERIC:
        return float(value)
    if isinstance(value, str) and column in _NAMES:
        return "; ".join(name(_NAMES[column], code, lang) for code in value.split("; "))
    return None if column == "ocr" and not value else value
