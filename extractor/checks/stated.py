"""The figures of an agreement that a rule speaks of."""

import re
from collections.abc import Iterator

from extractor.checks.measures import Measure
from extractor.checks.rules import Rule, rule_label
from extractor.compare.reconcile.likeness import Subject
from extractor.facts.limits.bounds import PROPORTIONS
from extractor.language.numerals import shortest
from extractor.language.patterns import pattern
from extractor.language.quantities import find_quantities
from extractor.model import describe, terms
from extractor.model.agreement import Agreement, Limit
from extractor.model.base import Evidence, Lang, Period, Phase
from extractor.model.terms import name, pick

_ALSO_UNDER = {"sme_single": ("sme_bonds",)}  # a policy written for 1.0 has one code for both

_SOME_ITEMS = pattern("第.{1,12}[项条款]")
_AT_MOST = pattern("(?:[不未没]有?(?:超过|高于|达到|足|满)|(?<!不)[低小少]于)[^，%]*$")


class Stated:
    def __init__(self, agreement: Agreement, usual_phase: Phase | None, lang: Lang) -> None:
        self._agreement, self._usual_phase, self._lang = agreement, usual_phase, lang
        self._by_metric: dict[str, list[Limit]] = {}
        for limit in agreement.limits:
            for metric in (limit.metric, *_ALSO_UNDER.get(limit.metric, ())):
                self._by_metric.setdefault(metric, []).append(limit)

    def measures(self, rule: Rule) -> list[Measure]:
        read = {
            "metric": self._limits,
            "cure": self._cures,
            "event": self._deadlines,
            "fee": self._rates,
            "payment": self._payments,
            "dispute": self._forum,
        }[rule.target]
        return [measure for measure in read(rule) if not (rule.not_about and re.search(rule.not_about, measure.words))]

    def _limits(self, rule: Rule) -> Iterator[Measure]:
        limits = [
            limit
            for metric in rule.metric
            for limit in self._by_metric.get(metric, ())
            if (rule.phase is None or (limit.phase or self._usual_phase) in (None, rule.phase))
            and (rule.when_percent is None or rule.when_percent in _shares_exceeded(limit))
            and (metric != "other" or _dimension(limit.unit) == _dimension(rule.unit))
            and ((rule.max and limit.max) or (rule.min and limit.min))
        ]
        # A second figure on another base (90% of NAV beside 80% of non-cash assets) is an extra promise.
        subjects = [Subject(limit) for limit in [limit for limit in limits if limit.base == rule.base] or limits]
        for subject in subjects:
            limit = subject.limit
            label, text = describe.limit_label(limit, self._lang), describe.limit_value(limit, self._lang)
            period = [name(terms.WORDS, limit.phase, "zh")] if limit.phase else []
            words, phase = "，".join([*period, *limit.conditions, limit.subject]), limit.phase or self._usual_phase
            measure = Measure(label, text, limit.min, limit.max, limit.unit, limit.evidence, words, limit.base, phase)
            measure.subject = subject
            yield measure

    def _cures(self, rule: Rule) -> Iterator[Measure]:
        label = name(terms.EVENTS, "passive_breach_cure", self._lang)
        for limit in self._agreement.limits:
            if limit.cure and _names(rule, limit.metric):
                yield self._period(label, limit.cure, limit.cure_evidence or limit.evidence, limit.subject)
        if rule.cure == ["any"]:
            yield from self._cures_of_no_limit(label)

    def _cures_of_no_limit(self, label: str) -> Iterator[Measure]:
        """An agreement may leave the limits to the fund contract, and still set the time to mend them."""
        limits = self._agreement.limits
        known = {limit.cure_evidence.start for limit in limits if limit.cure_evidence}
        for due in self._agreement.deadlines:
            if due.event == "passive_breach_cure" and due.value and due.unit and due.evidence.start not in known:
                measure = self._period(label, Period(value=due.value, unit=due.unit), due.evidence, due.evidence.quote)
                measure.subject_unknown = bool(limits or _SOME_ITEMS.search(due.evidence.quote))
                yield measure

    def _deadlines(self, rule: Rule) -> Iterator[Measure]:
        for due in self._agreement.deadlines:
            if due.event not in rule.event or (rule.party and due.party and rule.party not in due.party):
                continue
            value, unit = (due.time, "time") if rule.unit == "time" else (due.value, due.unit)
            if value and unit:
                label, text = describe.deadline_label(due, self._lang), describe.deadline_value(due, self._lang)
                if due.kind == "keep":  # the label already says that it is kept
                    text = describe.quantity(value, unit, self._lang)
                unknown = bool(rule.party and not due.party)
                yield Measure(label, text, value, value, unit, due.evidence, due.evidence.quote, party_unknown=unknown)

    def _rates(self, rule: Rule) -> Iterator[Measure]:
        for fee in self._agreement.fees:
            if not _names(rule, fee.kind):
                continue
            label = describe.fee_label(fee, self._lang)
            for rate, evidence in [(fee.rate, fee.evidence)] if fee.rate else [(t.rate, t.evidence) for t in fee.tiers]:
                yield Measure(label, f"{rate}%", rate, rate, "percent", evidence, evidence.quote)
            if fee.ceiling and not fee.rate:
                yield Measure(label, f"≤{fee.ceiling}%", None, fee.ceiling, "percent", fee.evidence, is_ceiling=True)

    def _payments(self, rule: Rule) -> Iterator[Measure]:
        for fee in self._agreement.fees:
            if fee.payment and _names(rule, fee.kind):
                label = describe.fee_label(fee, self._lang) + pick(self._lang, "支付期限", ": payment term")
                evidence = fee.payment_evidence or fee.evidence
                yield self._period(label, fee.payment, evidence, evidence.quote)

    def _forum(self, rule: Rule) -> Iterator[Measure]:
        dispute = self._agreement.dispute
        for field in rule.dispute:
            if dispute and (stated := getattr(dispute, field)):
                evidence = dispute.field_evidence.get(field, dispute.evidence)
                yield Measure(rule_label(rule, self._lang), stated, None, stated, "", evidence, evidence.quote)

    def _period(self, label: str, term: Period, evidence: Evidence, words: str) -> Measure:
        return Measure(label, describe.period(term, self._lang), term.value, term.value, term.unit, evidence, words)


def _dimension(unit: str) -> str:
    return "share" if unit in PROPORTIONS else unit if unit in ("rating", "cny") else "time"


def _shares_exceeded(limit: Limit) -> list[str]:
    """Of 超过20%但不超过50%时, it is 20."""
    return [
        shortest(share.low or share.number)
        for words in limit.conditions
        for share in find_quantities(words)
        if share.kind == "percent" and not _AT_MOST.search(words, 0, share.start) and words[share.end :][:2] != "以下"
    ]


def _names(rule: Rule, code: str) -> bool:
    return code in rule.codes or rule.codes == ["any"]
