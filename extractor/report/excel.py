"""A workbook with a sheet for each kind of fact."""

import io
from collections.abc import Sequence

import xlsxwriter

from extractor.model import describe, terms
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.comparison import Comparison
from extractor.model.duty_names import DUTIES
from extractor.model.terms import name, pick
from extractor.obligations.agenda import ROUTINES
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
    "duty": "义务名称", "actor": "行为人", "timing": "时间", "frequency": "频率", "ceiling": "费率上限（%）",
    "point": "议题代码", "point_name": "议题", "position": "立场代码", "position_name": "立场", "allowed": "类别",
    "instrument": "品种", "words": "原文表述", "qualifier": "限定",
}  # fmt: skip
_NAMES = {
    "metric": terms.METRICS, "base": terms.BASES, "event": terms.EVENTS, "topic": terms.TOPICS,
    "modality": terms.MODALITIES, "kind": terms.FEES | terms.WORDS,
    "duty": DUTIES, "frequency": ROUTINES, "instrument": terms.INSTRUMENTS,
    **dict.fromkeys(("unit", "cure_unit", "payment_unit"), terms.UNITS),
    **dict.fromkeys(("party", "obligor", "counterparty"), terms.ROLES),
    **dict.fromkeys(("phase", "status", "method", "scope", "allowed"), terms.WORDS),
}  # fmt: skip
_SHEETS = {
    **{table: terms.WORDS[table] for table in ("limits", "fees", "deadlines")},
    "disputes": terms.WORDS["dispute"],
    "positions": ("条款立场", "Positions"),
    **{table: terms.WORDS[table] for table in ("scope", "prohibitions", "obligations", "unparsed")},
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
                [
                    fund,
                    agreement.source.name,
                    *(_shown(column, value, lang) for column, value in row.items()),
                    describe.document_kind(agreement.document_type, lang),
                ]
                for fund, agreement in zip(funds, agreements, strict=True)
                for row in rows(table, agreement)
            ]
            add_sheet(
                book,
                pick(lang, *title),
                [
                    *lead,
                    *(pick(lang, _HEADINGS[c], c) for c in COLUMNS[table]),
                    pick(lang, "文件类型", "document_type"),
                ],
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
