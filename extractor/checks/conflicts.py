"""One thing stated with two values."""

import re
from collections.abc import Callable, Iterator
from itertools import combinations
from typing import TypeVar

from rapidfuzz import fuzz

from extractor.checks.defects import Defect
from extractor.compare.reconcile.certainty import changes_form, is_concession, reading_doubt
from extractor.compare.reconcile.likeness import BROAD, Subject, figure
from extractor.compare.reconcile.publishing import in_days, is_earlier_step
from extractor.compare.reconcile.rates import rates_at_odds
from extractor.facts.passages import investment_terms, is_strategy, statements_on
from extractor.model import describe, terms
from extractor.model.agreement import Agreement, Deadline, Limit
from extractor.model.base import Evidence, Lang
from extractor.outline.document import Document

# Of the broad metrics, those whose subjects differ by their words where the things do.
_CLASSES = {"theme", "equity_assets", "issuer_debt"}
# Events that happen once, so that two periods for one cannot both be meant.
_SINGULAR = re.compile(
    r"(?:annual|interim|quarterly|monthly)_report(?:_review)?|build_up|liquidation_(?:team|period|announcement)|keep_\w+"
)
# What one event's name can cover: a liquidation's result and its report, an auditor's papers and a party's books.
_OCCASION = re.compile("清算结果|清算报告|工作底稿|管理业务|托管业务")
_SAME_SUBJECT = 70
_MOST_COMPARED = 20  # of one metric, to keep the time linear
_LANGS: tuple[Lang, Lang] = ("zh", "en")
_Fact = TypeVar("_Fact", Limit, Deadline)


def _two_values(
    agreement: Agreement, words: list[tuple[str, str, str]], earlier: Evidence, here: Evidence, sure: bool
) -> Defect:
    """`words` holds the label and the two values, in Chinese and then in English."""
    (label, first, second), (english_label, english_first, english_second) = words
    chinese = f"{label}有两个值：{earlier.citation} 为 {first}，此处为 {second}。"
    english = f"{english_label} has two values: {english_first} at {earlier.citation} and {english_second} here."
    if sure and not any(reading_doubt(agreement.warnings, evidence) for evidence in (earlier, here)):
        return Defect(chinese, english, here, "error")
    return Defect(
        chinese + "两处是否指同一事项或读取有误，无法确定。",
        english + " Whether both speak of the same thing, and were read rightly, is unknown.",
        here,
    )


def _worded(
    first: _Fact, second: _Fact, label: Callable[[_Fact, Lang], str], value: Callable[[_Fact, Lang], str]
) -> list[tuple[str, str, str]]:
    return [(label(first, lang), value(first, lang), value(second, lang)) for lang in _LANGS]


def fee_conflicts(agreement: Agreement, document: Document) -> Iterator[Defect]:
    odd = list(rates_at_odds(agreement, document))
    sure = bool(odd) and not changes_form(statement.text for statement in statements_on(document, "fees"))
    for stated, rate in odd:
        words = [
            (
                rate.component or terms.name(terms.FEES, rate.kind, lang),
                f"{stated.rate}%",
                f"{rate.rate}%" + terms.pick(lang, "（计算公式）", " in the formula") * (rate.source == "formula"),
            )
            for lang in _LANGS
        ]
        first, later = document.cite(stated.statement), document.cite(rate.statement)
        yield _two_values(agreement, words, first, later, sure and not is_concession(later.quote))


def limit_conflicts(agreement: Agreement, document: Document) -> Iterator[Defect]:
    pairs = list(_limits_at_odds(agreement))
    one_set = bool(pairs) and not changes_form(statement.text for statement in investment_terms(document))
    for first, second, sure in pairs:
        words = _worded(first, second, describe.limit_label, describe.limit_value)
        # A strategy sets out its own figures for one state of the market or another.
        places = (document.statement_at(limit.evidence.start) for limit in (first, second))
        if not any(statement and is_strategy(document, statement) for statement in places):
            yield _two_values(agreement, words, first.evidence, second.evidence, sure and one_set)


def _limits_at_odds(agreement: Agreement) -> Iterator[tuple[Limit, Limit, bool]]:
    """Two limits, and whether their words show them to be one."""
    groups: dict[tuple[object, ...], list[Subject]] = {}
    for limit in agreement.limits:
        if limit.metric in _CLASSES or limit.metric not in BROAD:
            groups.setdefault((limit.metric, limit.phase, limit.base, limit.unit), []).append(Subject(limit))
    for subjects in groups.values():
        for one, other in combinations(subjects[:_MOST_COMPARED], 2):
            first, second = one.limit, other.limit
            if (
                first.evidence != second.evidence
                and any(a != b for a, b in one.shared_ends(other))
                and _one_thing(one, other)
            ):
                likeness = fuzz.ratio if first.metric in _CLASSES else fuzz.partial_ratio
                sure = likeness(one.words, other.words) >= _SAME_SUBJECT and not one.is_case_beside(other)
                if sure or first.metric != "theme":
                    yield first, second, sure


def _one_thing(one: Subject, other: Subject) -> bool:
    same_occasion = one.triggers == other.triggers and one.is_conditional == other.is_conditional
    if same_occasion and one.is_conditional and not one.triggers:
        same_occasion = one.limit.conditions == other.limit.conditions
    return same_occasion and one.marks == other.marks


def _is_step_before(*dues: Deadline) -> bool:
    """A report may have to be ready before the day by which it is published."""
    earlier, later = sorted(dues, key=lambda due: in_days(figure(due.value or "0", due.unit or "day")))
    return "_report" in (later.event or "") and is_earlier_step(earlier, later)


def deadline_conflicts(agreement: Agreement, document: Document) -> Iterator[Defect]:
    firsts: dict[tuple[object, ...], tuple[Deadline, object]] = {}
    for due in agreement.deadlines:
        if due.event and due.value and due.unit and _SINGULAR.fullmatch(due.event):
            occasions = _OCCASION.findall(due.evidence.quote)
            occasion = occasions[-1] if occasions and due.event.startswith(("liquidation", "keep")) else None
            period = figure(due.value, due.unit)
            first, first_period = firsts.setdefault((due.event, tuple(due.party), occasion), (due, period))
            if first.evidence != due.evidence and first_period != period and not _is_step_before(first, due):
                # Two least periods of keeping can both be met, and 90 days may be meant as three months.
                sure = due.kind != "keep" and first.unit == due.unit
                words = _worded(first, due, describe.deadline_label, describe.deadline_value)
                yield _two_values(agreement, words, first.evidence, due.evidence, sure)
