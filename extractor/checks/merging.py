"""Findings that say one thing become one."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from extractor.checks.dating import Words
from extractor.checks.measures import Measure
from extractor.checks.rules import Rule, regulation, requirement, rule_label
from extractor.model.base import Evidence, Lang
from extractor.model.findings import GRAVITY, Finding, Severity
from extractor.model.terms import pick

_Item = TypeVar("_Item")


class Breach(NamedTuple):
    rule: Rule
    measure: Measure
    severity: Severity
    sentences: list[Words]  # the first goes on from the stated figure; the rest say what is unknown
    predates: bool


class Absence(NamedTuple):
    rule: Rule
    doubts: list[Words]
    predates: bool


def sentences(words: Iterable[Words], lang: Lang) -> str:
    return pick(lang, "", " ").join(pick(lang, f"{chinese}。", f"{english}.") for chinese, english in words)


def _grouped(items: Iterable[_Item], key: Callable[[_Item], Hashable]) -> Iterable[list[_Item]]:
    groups: dict[Hashable, list[_Item]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups.values()


def _other_places(first: Evidence | None, places: Iterable[Evidence | None]) -> list[Evidence]:
    by_start = {place.start: place for place in places if place and place != first}
    return [by_start[start] for start in sorted(by_start)]


def merge_breaches(breaches: Sequence[Breach], lang: Lang) -> Iterator[Finding]:
    """One figure that breaks several built-in rules, and then one rule broken by the same figure in several places."""
    built_in = {rule.id for rule in regulation().rule} if breaches else set()

    def figure(breach: Breach) -> Hashable:
        own_id = None if breach.rule.id in built_in else breach.rule.id  # a firm's rule keeps its own finding
        return breach.measure.evidence.start, breach.measure.label, breach.measure.text, own_id

    def rank(breach: Breach) -> tuple[int, bool, bool, int]:
        return GRAVITY[breach.severity], breach.predates, breach.rule.when_percent is None, len(breach.sentences)

    figures = [sorted(group, key=rank) for group in _grouped(breaches, figure)]
    for places in _grouped(figures, lambda group: (group[0].rule.id, group[0].severity, group[0].measure.text)):
        first = min((group[0] for group in places), key=rank)
        labels = pick(lang, "、", ", ").join(dict.fromkeys(group[0].measure.label for group in places))
        rule_ids = dict.fromkeys(breach.rule.id for group in places for breach in group)
        message = f"{labels}{pick(lang, '：', ': ')}{first.measure.text}{sentences(first.sentences, lang)}"
        yield Finding(
            rule=first.rule.id,
            severity=first.severity,
            message=with_advice(message, first.rule),
            authority=first.rule.authority,
            evidence=first.measure.evidence,
            also_at=_other_places(first.measure.evidence, (group[0].measure.evidence for group in places)),
            also_rules=[rule_id for rule_id in rule_ids if rule_id != first.rule.id],
            predates=first.rule.regulation if first.predates else None,
        )


def merge_absences(absences: Sequence[Absence], lang: Lang) -> Iterator[Finding]:
    """The terms that a later regulation asks for are missing for one reason."""

    def reason(absence: Absence) -> Hashable:
        rule = absence.rule
        return (rule.regulation, rule.start, rule.severity == "note") if absence.predates else rule.id

    for group in _grouped(absences, reason):
        rule, label = group[0].rule, _label(group[0].rule, lang)
        required = requirement(rule, lang)
        said: list[Words] = [
            (f"未找到“{label}”的约定；要求为 {required}", f"No term on “{label}” was found; the rule is {required}"),
            *group[0].doubts,
        ]
        if len(group) > 1:
            listed = pick(lang, "；", "; ").join(f"{_label(a.rule, lang)} {requirement(a.rule, lang)}" for a in group)
            said = [
                (
                    f"该规定自 {rule.start} 起施行，晚于所依据的日期；未找到其要求的 {len(group)} 项约定：{listed}",
                    f"The regulation started later, on {rule.start}; its terms were not found: {listed}",
                )
            ]
        yield Finding(
            rule=rule.id,
            severity="note" if rule.severity == "note" else "warning",
            message=with_advice(sentences(said, lang), rule),
            authority=rule.regulation if len(group) > 1 else rule.authority,
            evidence=None,
            also_rules=[absence.rule.id for absence in group[1:]],
            predates=rule.regulation if group[0].predates else None,
        )


def merge_repeats(findings: Iterable[Finding]) -> Iterator[Finding]:
    """The same words about several places."""
    for first, *others in _grouped(findings, lambda finding: (finding.rule, finding.severity, finding.message)):
        first.also_at = _other_places(first.evidence, (finding.evidence for finding in others))
        yield first


def with_advice(message: str, rule: Rule) -> str:
    return message + " " * (not message.endswith("。")) + rule.advice if rule.advice else message


def _label(rule: Rule, lang: Lang) -> str:
    share = rule.when_percent
    trigger = pick(lang, f"（前十名持有人超过{share}%时）", f" (top ten holders above {share}%)") if share else ""
    return rule_label(rule, lang) + trigger
