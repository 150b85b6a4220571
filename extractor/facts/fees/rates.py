"""Every place where the fees chapter states a rate: in prose, in a formula or in a table."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from extractor.language.quantities import find_quantities
from extractor.language.sentences import mask_asides, split_clauses, trim
from extractor.model.agreement import FeeKind
from extractor.outline.document import Document, Statement

_KIND = re.compile(
    "(?P<sales_service>(?:销售|营销)服务年?费)|(?P<index_licence>(?:指数|许可)(?:许可)?使用(?:基点|许可)?费|指数许可费)"
    "|(?P<management>管理年?费|管理人的?报酬)|(?P<custody>托管年?费)|(?P<other>(?:投资?顾问?|保证|担保|风险买断|增值服务)费)"
)
_KINDS: tuple[FeeKind, ...] = ("management", "custody", "sales_service", "index_licence", "other")
_COMPONENT = re.compile("(?:固定|基本|基础|或有|超额|附加|浮动)管理费|业绩报酬")
_CLASSES = re.compile(r"(?<![A-Za-z])(?:[A-Z](?:[类级](?:基金)?(?:份额)?)?[、和及与/或]){0,8}[A-Z][类级]")
_WAIVED = re.compile(
    "(?:不(?:再|予)?(?:收取|计提|计收|支付|收|设)|(?<!不[得予能可])(?<!不)(?:免收|免除|[无免](?=销售|管理|托管)))"
    "(?![^，]{0,30}[以之]外的)|费率为(?:0|零)(?![.\\d%])"
)
_RATE_WORDS = re.compile("费率|计提|收取|/年|每年")
_NOT_A_RATE = re.compile(
    "(?:超过|低于|高于|大于|小于|等于|达到|不足|收益率[为在]?|费(?:收入|总额)?的|税率?[按为]|[-+<>≤≥＜＞])$"
)
_REPLACED = re.compile("(?:/年)?(?:的?年?费率)?(?:调整|调低|调高|下调|上调|降低|提高|变更|修改|[改降调升])[为至到]")
_NOT_YEARLY = re.compile("(?<![前一当每次])(?:月|日|季度?)费率|%/[月日季天]")
_OTHER_CLASSES = re.compile("除[^，]{0,8}[A-Z][类级][^，]{0,6}外")
_CONDITION = re.compile(
    "^(?:若|如(?!下)|当(?![日年])|其[他余]|否则)|(?:时|的|部分|情形下?)$|不足|达到|超过|以上|以下|未满|大于|小于|低于"
)
Source = Literal["prose", "formula", "table"]


@dataclass(slots=True)
class Rate:
    kind: FeeKind
    share_class: str | None
    rate: str
    source: Source
    statement: Statement
    span: tuple[int, int]  # in the document, with its condition
    condition: str | None = None
    component: str | None = None


@dataclass(slots=True)
class _Subject:
    """What the chapter is talking about at the moment."""

    kinds: list[FeeKind] = field(default_factory=list)
    classes: list[str] = field(default_factory=list)
    component: str | None = None

    def hear(self, words: str) -> None:
        if kinds := kinds_in(words):
            if kinds != self.kinds:
                self.classes = []
            components = _COMPONENT.findall(words)
            self.kinds, self.component = kinds, components[-1] if components else None
        if classes := classes_in(words):
            self.classes = classes
        elif re.search("各类|两类|该类", words):
            self.classes = []


def kinds_in(words: str) -> list[FeeKind]:
    named = [found.lastgroup for found in _KIND.finditer(words)]
    return list(dict.fromkeys(kind for name in named for kind in _KINDS if kind == name))


def classes_in(words: str) -> list[str]:
    return list(dict.fromkeys(letter for group in _CLASSES.findall(words) for letter in re.findall("[A-Z]", group)))


def find_rates(document: Document) -> list[Rate]:
    rates: list[Rate] = []
    subject, section = _Subject(), None
    header: list[str] = []
    for statement in document.statements:
        if statement.topic != "fees":
            continue
        if statement.section is not section:
            section, subject = statement.section, _Subject()
            for ancestor in document.lineage(section)[1:]:
                subject.hear(ancestor.title or "")
        if "\t" not in statement.text:
            header = []
            rates += _in_prose(statement, subject)
        elif not header and "%" not in re.sub("（%）", "", statement.text):
            header = statement.text.split("\t")
        else:
            rates += _in_row(statement, header, subject)
    return rates


def _in_prose(statement: Statement, subject: _Subject) -> Iterator[Rate]:
    text, masked = statement.text, mask_asides(statement.text)
    formula = bool(re.search("[=＝].*[×*xX÷/]", text))
    percentages = [
        quantity for quantity in find_quantities(text) if quantity.kind == "percent" and quantity.low is None
    ]
    condition_start: int | None = None
    for start, end in split_clauses(text):
        clause = masked[start:end]
        figures = [
            quantity
            for quantity in percentages
            if start <= quantity.start < end
            and not _NOT_A_RATE.search(text, max(0, quantity.start - 4), quantity.start)
            and not _REPLACED.match(text, quantity.end)
        ]
        rated = formula or _RATE_WORDS.search(masked[:end]) or (kinds_in(masked[:end]) and "为" in clause)
        figures = [q for q in figures if rated and (formula or masked[q.start] != "□") and q.value <= 5]
        if figures and _fits_no_record(clause, masked[:end]):
            continue
        if not figures:
            classes_before = subject.classes
            if not re.match("对于|由[A-Z]", clause):
                subject.hear(clause)
            # 持有的自身管理的基金部分不收取管理费 narrows the base; it waives no fee.
            if _WAIVED.search(clause) and not re.search(
                "部分|侧袋|申购|期间?[内，]|对于|若|如|时，|持有", masked[:end]
            ):
                for kind in kinds_in(clause):
                    for share_class in list[str | None](subject.classes) or [None]:
                        yield Rate(
                            kind, share_class, "0", "prose", statement, (statement.start + start, statement.start + end)
                        )
                # A rate that follows is not for the class that pays nothing.
                subject.classes = [name for name in classes_before if name not in subject.classes]
            elif condition_start is None and _CONDITION.search(clause.replace("□", "")) and "通常" not in clause:
                condition_start = start
            continue
        respective = "分别" in clause and len(figures) > 1
        resume = start
        for index, figure in enumerate(figures):
            subject.hear(masked[resume : figure.start])
            if not kinds_in(masked[resume : figure.start]) and not subject.classes and not respective:
                subject.hear(masked[figure.end : figures[index + 1].start if index + 1 < len(figures) else end])
            kinds, classes = subject.kinds[-1:], list[str | None](subject.classes) or [None]
            if respective and len(classes) == len(figures):
                classes = [classes[index]]
            elif respective and len(subject.kinds) == len(figures):
                kinds = [subject.kinds[index]]
            own = re.match(
                "(?:其[他余]情[形况]|.{2,40}?(?:以[上下内]|部分|[年天日月]的))(?=的?按|的?适用|的.{0,6}费率)", clause
            )
            condition = own[0] if own else None
            if condition_start is not None:
                condition = trim(text[condition_start:start] + (condition or ""))
            span = (
                statement.start + (figure.start if condition is None else condition_start or start),
                statement.start + figure.end,
            )
            if condition_start == 0:
                span = statement.start, span[1]
            for kind in kinds:
                for share_class in classes:
                    source: Source = "formula" if formula else "prose"
                    yield Rate(kind, share_class, figure.number, source, statement, span, condition, subject.component)
            resume = figure.end
        condition_start = None


def _fits_no_record(clause: str, so_far: str) -> bool:
    """A record holds a yearly rate for one class or for all. What it cannot hold is left to `unparsed`."""
    excepts = _OTHER_CLASSES.search(so_far)
    return bool(_NOT_YEARLY.search(clause) or (excepts and not classes_in(so_far[excepts.end() :])))


def _in_row(statement: Statement, header: list[str], subject: _Subject) -> Iterator[Rate]:
    cells = statement.text.split("\t")
    header = [""] * (len(cells) - len(header)) + header
    values = {
        column: rate for column, cell in enumerate(cells) if (rate := _cell_rate(cell, header[column])) is not None
    }
    labels = [cell for column, cell in enumerate(cells) if column not in values and cell]
    conditions = [
        c
        for c in labels
        if not (kinds_in(c) or classes_in(c)) and re.search("[<>≤≥＜＞]|情形|其他|以[上下内]|不足|超过", c)
    ]
    for column, rate in values.items():
        heading = f"{header[column]}，{'，'.join(labels)}"
        if re.search("申购费|赎回费|认购费|收益率", header[column]):
            continue
        named = _Subject(subject.kinds[-1:] if len(subject.kinds) == 1 else [])
        named.hear(heading)
        lone = [cell for cell in (header[column], *labels) if re.fullmatch("[A-Z]", cell)]
        for kind in named.kinds[:1]:
            for share_class in list[str | None](named.classes or lone) or [None]:
                span = statement.start, statement.end
                yield Rate(
                    kind, share_class, rate, "table", statement, span, "，".join(conditions) or None, named.component
                )


def _cell_rate(cell: str, heading: str) -> str | None:
    if re.fullmatch("0|不收取?|不计提|无|免收?", cell):
        return "0"
    found = re.fullmatch(r"(?:每年|年费率)?(\d+(?:\.\d+)?)(%?)(?:/年|（年）|每年)?", cell)
    return found[1] if found and (found[2] or "%" in heading) else None
