"""Every place where the fees chapter states a rate: in prose, in a formula or in a table."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise
from typing import Literal

from extractor.facts.fees.names import NO_FUND_FEE, Subject, classes_in, kinds_in
from extractor.facts.passages import statements_on
from extractor.language.patterns import pattern
from extractor.language.quantities import Quantity, find_quantities
from extractor.language.sentences import Span, mask_asides, split_clauses
from extractor.model.agreement import FeeKind
from extractor.outline.document import Document, Statement

_FORMULA = pattern("[=＝].*[×*xX÷/]")
_WAIVED = pattern(
    "(?:不(?:再|予)?(?:收取|计提|计收|支付|收|设)|(?<!不[得予能可])(?<!不)(?:免收|免除|[无免](?=销售|管理|托管)))"
    r"(?![^，]{0,30}[以之]外的)|费率为(?:0|零)(?![.\d%])"
)
# 持有的自身管理的基金部分不收取管理费 narrows the base; it waives no fee.
_ONLY_IN_PART = pattern("部分|侧袋|申购|期间?[内，]|对于|若|如|时，|持有|投资于")
_ABOUT_HOLDERS = pattern("对于|由[A-Z]")
_AND = pattern("(?:/年|□)*(?:[、和与及/]|以及)")
_RATE_WORDS = pattern("费率|计提|收取|/年|每年")
_SAYS_YEARLY_RATE = pattern(r"(?<=年?费率为?)\d|[\d.]+%的?年费率")
_IN_BASIS_POINTS = pattern("(?:基点|[Bb][Pp][Ss]?)（即?$")
_NOT_A_RATE = pattern(
    "(?:超过|低于|高于|大于|小于|等于|达到|不足|收益率[为在]?|费(?:收入|总额)?的|税率?[按为]|[-+<>≤≥＜＞])$"
)
_AFTER_A_COMPARATOR = r"(?:为|是|可达)?(?:每年|年费率)?(?:[^，\d]{0,20}(?:净值|净资产)的?)?$"
_CEILING = pattern(f"(?:不(?:得|应|能|会)?(?:超过|高于)|最高|上限|至多){_AFTER_A_COMPARATOR}")
_CEILING_AFTER = pattern("(?:/年)?(?:的?年?费率)?(?:为上?限|以内)")
_FLOOR = pattern(f"(?:不(?:得|应|能|会)?(?:低于|少于)|最低|下限|至少){_AFTER_A_COMPARATOR}")
_OF_PERFORMANCE = pattern("收益|业绩|增长率|比例")
_REPLACED = pattern("(?:/年)?(?:的?年?费率)?(?:调整|调低|调高|下调|上调|降低|提高|变更|修改|[改降调升])[为至到]")
_NOT_YEARLY = pattern("(?<![前一当每次])(?:月|日|季度?)费率|%/[月日季天]")
_PART_OF_A_FEE = pattern("其中[^，]*%[^，]{0,4}(?:用于|作为|支付给)")
_OTHER_CLASSES = pattern("除[^，]{0,8}[A-Z][类级][^，]{0,6}外")
_ROW_CONDITION = pattern("[<>≤≥＜＞]|情形|其他|以[上下内]|不足|超过|[元年天日月%）][至到~-]")
_CLASS_LETTER = pattern("[A-Z]")
_NO_CHARGE = pattern("0|不收取?|不计提|无|免收?")
_CELL_RATE = pattern(r"(?:每年|年费率)?(\d+(?:\.\d+)?)(%?)(?:/年|（年）|每年)?")
# A larger percentage is a share of something, such as of a gain, unless it is called a yearly rate.
_HIGHEST_RATE = 5
Source = Literal["prose", "formula", "table"]


@dataclass(slots=True)
class Rate:
    kind: FeeKind
    share_class: str | None
    rate: str
    source: Source
    statement: Statement
    span: Span  # of the figure, in the document
    find_condition: Callable[[], str | None]
    component: str | None = None
    is_ceiling: bool = False

    @property
    def condition(self) -> str | None:
        return self.find_condition()


def find_rates(document: Document) -> list[Rate]:
    return [rate for rate in find_rates_and_ceilings(document) if not rate.is_ceiling]


def find_rates_and_ceilings(document: Document) -> list[Rate]:
    rates: list[Rate] = []
    subject, section = Subject(), None
    header: list[str] = []
    for statement in statements_on(document, "fees"):
        if statement.section is not section:
            section, subject = statement.section, Subject()
            for ancestor in document.lineage(section)[1:]:
                subject.hear(ancestor.title or "")
        if "\t" not in statement.text:
            header = []
            rates += _in_prose(document, statement, subject)
        elif not header and "%" not in statement.text.replace("（%）", ""):
            header = statement.text.split("\t")
        else:
            rates += _in_row(statement, header, subject)
    return rates


def _in_prose(document: Document, statement: Statement, subject: Subject) -> Iterator[Rate]:
    text, masked = statement.text, mask_asides(statement.text)
    since, subject.classes_just_named = 0, False
    for start, end in split_clauses(text):
        clause = masked[start:end]
        if figures := _rates_in(text, start, end):
            if not _fits_no_record(clause, masked[:end]):
                condition = cache(partial(_condition, document, statement, since, (start, end)))
                yield from _stated(statement, subject, (start, end), figures, condition)
            since = end
            continue
        classes_before = subject.classes
        if not _ABOUT_HOLDERS.match(clause):
            subject.hear(clause)
        if _WAIVED.search(clause) and not _ONLY_IN_PART.search(masked, 0, end):
            span = statement.start + start, statement.start + end
            for kind in kinds_in(clause):
                yield from (
                    Rate(kind, name, "0", "prose", statement, span, lambda: None) for name in subject.share_classes
                )
            # A rate that follows is not for the class that pays nothing.
            subject.classes = [name for name in classes_before if name not in subject.classes]
            since = end


def _condition(document: Document, statement: Statement, since: int, clause: Span) -> str | None:
    """Few rates are asked for theirs, so that checking stored JSON seldom has to load the grammar."""
    from extractor.facts.fees.conditions import condition_of

    return condition_of(document, statement, since, clause)


def _rates_in(text: str, start: int, end: int) -> list[Quantity]:
    """The percentages of a clause that are a rate or the ceiling of one."""
    percentages = [q for q in find_quantities(text) if start <= q.start < end and q.kind == "percent" and q.low is None]
    if not percentages:
        return []
    masked, formula = mask_asides(text), _FORMULA.search(text)
    rated = formula or _RATE_WORDS.search(masked, 0, end) or (kinds_in(masked[:end]) and "为" in masked[start:end])
    return [
        figure
        for figure in percentages
        if (formula or masked[figure.start] != "□" or _IN_BASIS_POINTS.search(text, 0, figure.start))
        and (figure.value <= _HIGHEST_RATE or _SAYS_YEARLY_RATE.match(text, figure.start))
        and not _REPLACED.match(text, figure.end)
        and (
            _is_ceiling(masked, start, figure)
            or (
                rated
                and not (_NOT_A_RATE.search(text[start : figure.start]) or _FLOOR.search(masked[start : figure.start]))
            )
        )
    ]


def _is_ceiling(masked: str, start: int, figure: Quantity) -> bool:
    before = masked[start : figure.start]
    capped = _CEILING.search(before) or _CEILING_AFTER.match(masked, figure.end)
    return bool(capped and "费" in masked and not _OF_PERFORMANCE.search(before))


def _stated(
    statement: Statement, subject: Subject, clause: Span, figures: list[Quantity], condition: Callable[[], str | None]
) -> Iterator[Rate]:
    text, masked = statement.text, mask_asides(statement.text)
    start, end = clause
    source: Source = "formula" if _FORMULA.search(text) else "prose"
    # Figures side by side belong in turn to the classes or fees named before them.
    respective = any(_AND.fullmatch(masked[a.end : b.start]) for a, b in pairwise(figures))
    resume = start
    for index, figure in enumerate(figures):
        before = masked[resume : figure.start]
        following = figures[index + 1].start if index + 1 < len(figures) else end
        subject.hear(before)
        # The fee may be named after its rate: C类份额按0.3%计提销售服务费.
        if respective and index == 0 and not kinds_in(before):
            subject.hear(masked[start:end])
        elif not respective and not kinds_in(before) and (classes_in(before) or not subject.classes):
            subject.hear(masked[resume : following if following == end or not subject.classes else figure.end])
        kinds, classes = subject.kinds[-1:], subject.share_classes
        if respective and len(classes) == len(figures):
            classes = [classes[index]]
        elif respective and len(subject.kinds) == len(figures):
            kinds = [subject.kinds[index]]
        elif respective:
            return  # better unparsed than paired wrongly
        span, capped = (
            (statement.start + figure.start, statement.start + figure.end),
            _is_ceiling(masked, resume, figure),
        )
        for kind in kinds:
            for name in classes:
                yield Rate(kind, name, figure.number, source, statement, span, condition, subject.component, capped)
        resume = figure.end


def _fits_no_record(clause: str, so_far: str) -> bool:
    """A record holds a yearly rate for one class or for all. What it cannot hold is left to `unparsed`."""
    excepts = _OTHER_CLASSES.search(so_far)
    is_part = _PART_OF_A_FEE.match(clause)
    return bool(is_part or _NOT_YEARLY.search(clause) or (excepts and not classes_in(so_far[excepts.end() :])))


def _in_row(statement: Statement, header: list[str], subject: Subject) -> Iterator[Rate]:
    cells = statement.text.split("\t")
    header = [""] * (len(cells) - len(header)) + header
    values = {
        column: rate for column, cell in enumerate(cells) if (rate := _cell_rate(cell, header[column])) is not None
    }
    labels = [cell for column, cell in enumerate(cells) if column not in values and cell]
    conditions = [cell for cell in labels if not (kinds_in(cell) or classes_in(cell)) and _ROW_CONDITION.search(cell)]
    for column, rate in values.items():
        if NO_FUND_FEE.search(header[column]) or any(NO_FUND_FEE.match(label) for label in labels if "费" in label):
            continue
        named = Subject(subject.kinds[-1:] if len(subject.kinds) == 1 else [])
        named.hear(f"{header[column]}，{'，'.join(labels)}")
        named.classes = named.classes or [cell for cell in (header[column], *labels) if _CLASS_LETTER.fullmatch(cell)]
        start = statement.start + sum(len(cell) + 1 for cell in cells[:column])
        span = start, start + len(cells[column])
        capped = "上限" in header[column] or "最高" in header[column]
        for kind in named.kinds[:1]:
            for name in named.share_classes:
                yield Rate(
                    kind,
                    name,
                    rate,
                    "table",
                    statement,
                    span,
                    lambda: "，".join(conditions) or None,
                    named.component,
                    capped,
                )


def _cell_rate(cell: str, heading: str) -> str | None:
    if _NO_CHARGE.fullmatch(cell):
        return "0"
    found = _CELL_RATE.fullmatch(cell)
    return found[1] if found and (found[2] or "%" in heading) else None
