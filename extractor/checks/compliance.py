"""An agreement against rules: what is looser, what is out of date, and what is absent."""

import calendar
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from extractor.checks.measures import Measure, judge
from extractor.checks.rules import Rule, requirement, rule_label
from extractor.facts.limits.restatements import trigger_figures
from extractor.language.sentences import mask_asides
from extractor.model import describe, terms
from extractor.model.agreement import Agreement
from extractor.model.base import Evidence, Lang, Period, Phase
from extractor.model.findings import Finding, Severity
from extractor.model.terms import name, pick

_ALWAYS_CLOSED = re.compile("封闭|保本|避险策略")
_SCOPE = re.compile("投资(?:范围|对象)[^。\n]{0,40}(?:包括|为)[^。\n]*|金融工具，包括[^。\n]*")
_DEFERS = re.compile(
    "(?:比例|限制)[^。]{0,12}(?:详?见|按照?|依照|以)[^。]{0,6}基金合同[^。]{0,12}(?:执行|为准|[约规]定。)"
)
_FEW_LIMITS = 5
_Words = tuple[str, str]


@dataclass(frozen=True)
class Dating:
    """The days on which the agreement may have been made. Undated, it is judged as of today."""

    first: date
    last: date
    today: date
    known: bool

    @classmethod
    def of(cls, iso: str | None, today: date) -> "Dating":
        if iso is None:
            return cls(today, today, today, False)
        year, month, day = [*map(int, iso.split("-")), 0, 0][:3]
        last = date(year, month or 12, day or calendar.monthrange(year, month or 12)[1])
        return cls(date(year, month or 1, day or 1), last, today, True)


class Compliance:
    def __init__(self, agreement: Agreement, rules: list[Rule], dating: Dating, lang: Lang) -> None:
        self._agreement, self._dating, self._lang = agreement, dating, lang
        self._name = agreement.fund.name or ""
        self._rules = [rule for rule in rules if self._covers_fund(rule)]
        self._chapter = next((section for section in agreement.sections if section.topic == "supervision"), None)

    def findings(self) -> Iterator[Finding]:
        for rule in self._rules:
            if not any(
                map(rule.in_force, (self._dating.first, self._dating.last, max(self._dating.today, self._dating.last)))
            ):
                continue
            measures = list(self._measures(rule))
            reported = set()
            for measure in measures:
                if (measure.evidence.start, measure.text) not in reported and (finding := self._assess(rule, measure)):
                    reported.add((measure.evidence.start, measure.text))
                    yield finding
            if rule.required and not measures and self._expects(rule):
                yield self._absent(rule)

    def _covers_fund(self, rule: Rule) -> bool:
        kinds = set(self._agreement.fund.kinds)
        wanted = not rule.kinds or kinds & set(rule.kinds)
        return bool(
            wanted and not kinds & set(rule.except_kinds) and not any(word in self._name for word in rule.except_names)
        )

    def _phase(self, phase: Phase | None) -> Phase | None:
        if phase is None and "periodic_open" not in self._agreement.fund.kinds:
            return "closed" if _ALWAYS_CLOSED.search(self._name) else "open"
        return phase

    def _measures(self, rule: Rule) -> Iterator[Measure]:
        agreement, lang = self._agreement, self._lang

        def named(code: str | None) -> bool:
            return code in rule.codes or rule.codes == ["any"]

        if rule.metric:
            yield from self._limits(rule)
        for limit in agreement.limits if rule.cure else ():
            if named(limit.metric) and limit.cure:
                label = name(terms.EVENTS, "passive_breach_cure", lang)
                yield self._period(label, limit.cure, limit.cure_evidence or limit.evidence)
        for due in agreement.deadlines if rule.event else ():
            value, unit = (due.time, "time") if rule.unit == "time" else (due.value, due.unit)
            if named(due.event) and value and unit and (rule.party is None or not due.party or rule.party in due.party):
                label, text = describe.deadline_label(due, lang), describe.deadline_value(due, lang)
                yield Measure(
                    label, text, value, value, unit, due.evidence, party_unknown=bool(rule.party and not due.party)
                )
        for fee in (fee for fee in agreement.fees if (rule.fee or rule.payment) and named(fee.kind)):
            label = describe.fee_label(fee, lang)
            if rule.fee:
                for rate, evidence in (
                    [(fee.rate, fee.evidence)] if fee.rate else [(t.rate, t.evidence) for t in fee.tiers]
                ):
                    yield Measure(label, f"{rate}%", rate, rate, "percent", evidence)
            elif fee.payment:
                label += pick(lang, "支付期限", ": payment term")
                yield self._period(label, fee.payment, fee.payment_evidence or fee.evidence)
        for field in rule.dispute:
            if agreement.dispute and (stated := getattr(agreement.dispute, field)):
                evidence = agreement.dispute.field_evidence.get(field, agreement.dispute.evidence)
                yield Measure(rule_label(rule, self._lang), stated, None, stated, "", evidence)

    def _period(self, label: str, term: Period, evidence: Evidence) -> Measure:
        return Measure(label, describe.period(term, self._lang), term.value, term.value, term.unit, evidence)

    def _limits(self, rule: Rule) -> Iterator[Measure]:
        trigger = (f"{rule.when_percent}percent",) if rule.when_percent else None
        limits = [
            limit
            for limit in self._agreement.limits
            if limit.metric in rule.metric
            and (rule.phase is None or self._phase(limit.phase) in (None, rule.phase))
            and trigger in (None, trigger_figures(limit))
            and ((rule.max and limit.max) or (rule.min and limit.min))
        ]
        # A second figure on another base (90% of NAV beside 80% of non-cash assets) is an extra promise.
        for limit in [limit for limit in limits if limit.base == rule.base] or limits:
            label, text = describe.limit_label(limit, self._lang), describe.limit_value(limit, self._lang)
            yield Measure(
                label, text, limit.min, limit.max, limit.unit, limit.evidence, limit.base, self._phase(limit.phase)
            )

    def _assess(self, rule: Rule, measure: Measure) -> Finding | None:
        verdict = judge(rule, measure)
        earlier = [
            old for old in self._rules if old.end and rule.start and old.end < rule.start and old.codes == rule.codes
        ]
        stated, required = f"{measure.label} {measure.text}", requirement(rule, self._lang)
        if verdict == "unit" and rule.end and rule.grade == "U":
            return None  # three months against an unconfirmed, superseded 90 days is no finding
        if verdict == "meets":
            if any(
                old.unit == measure.unit != rule.unit and old.max == measure.high for old in earlier
            ) and rule.in_force(self._dating.today):
                words = (
                    f"{stated}沿用旧规定，条款已过时；{rule.start} 起为 {required}。",
                    f"{stated} is the earlier rule's period and is out of date; since {rule.start} it is {required}.",
                )
                return self._finding(rule, "warning", words, measure.evidence)
            return None
        doubts = list(self._doubts(rule, measure, verdict, any(judge(old, measure) == "meets" for old in earlier)))
        relation = (
            ("宽于", "is looser than")
            if verdict == "breaks" and not rule.one_of
            else ("不符合", "does not match")
            if rule.one_of
            else ("可能宽于", "may be looser than")
        )
        words = (
            f"{stated} {relation[0]}要求的 {required}。" + "".join(f"{doubt[0]}。" for doubt in doubts),
            f"{stated} {relation[1]} the required {required}." + "".join(f" {doubt[1]}." for doubt in doubts),
        )
        return self._finding(
            rule, "warning" if doubts and rule.severity == "error" else rule.severity, words, measure.evidence
        )

    def _doubts(self, rule: Rule, measure: Measure, verdict: str, once_allowed: bool) -> Iterator[_Words]:
        """Each thing unknown that keeps a breach from being an error."""
        dating = self._dating
        if verdict == "unit":
            yield "两者单位不同，是否超出取决于日历", "The units differ, so it depends on the calendar"
        if verdict == "base":
            yield "计算基数不同或未写明，无法直接比较", "The base differs or is not stated"
        yield from self._date_doubts(rule)
        if not dating.known and once_allowed:
            yield (
                f"协议日期未知，而此值在 {rule.start} 前是允许的",
                f"The agreement's date is unknown, and this value was allowed before {rule.start}",
            )
        if (
            rule.grace_until
            and rule.start
            and rule.start <= dating.first <= rule.grace_until
            and not self._made_since(rule.start)
        ):
            yield (
                f"存量基金可在 {rule.grace_until} 前调整，本基金是否属于存量未知",
                f"Existing funds have until {rule.grace_until} to conform, and whether this is one is unknown",
            )
        if rule.grade in ("C", "U"):
            yield "该规则未经法规原文核实", "The rule is not confirmed in a regulation's text"
        if rule.phase == "open" and measure.phase is None and not self._breaks_when_closed(rule, measure):
            yield "未写明适用于开放期还是封闭期", "Whether it holds in the open or the closed period is not stated"
        if measure.party_unknown:
            yield "未写明由谁履行", "Who must meet it is not stated"
        if measure.evidence.ocr:
            yield "数字来自 OCR，可能识别有误", "The figure comes from OCR and may be misread"
        for reason in self._exemptions(rule):
            yield f"{reason}，本基金是否适用未知", f"An exemption may apply ({reason})"

    def _date_doubts(self, rule: Rule) -> Iterator[_Words]:
        dating = self._dating
        if rule.start and rule.start > dating.last:
            yield (
                f"该规则自 {rule.start} 起施行，晚于所依据的日期，条款已过时",
                f"The rule started later, on {rule.start}, so the clause is out of date",
            )
        elif not (rule.in_force(dating.first) and rule.in_force(dating.last)):
            yield (
                "协议的确切日期未知，规则在此期间有变更",
                "The agreement's exact date is unknown, and the rule changed in that time",
            )

    def _made_since(self, day: date) -> bool:
        made = self._agreement.fund.date
        return made is not None and Dating.of(made, day).first >= day

    def _breaks_when_closed(self, rule: Rule, measure: Measure) -> bool:
        return any(
            other.phase == "closed" and other.metric == rule.metric and judge(other, measure) == "breaks"
            for other in self._rules
        )

    def _exemptions(self, rule: Rule) -> list[str]:
        kinds = self._agreement.fund.kinds
        return [e.reason for e in rule.exemptions if e.kind in kinds or (e.name_has and e.name_has in self._name)]

    def _expects(self, rule: Rule) -> bool:
        if not rule.metric:
            return True
        limits = self._agreement.limits
        text = self._agreement.text[self._chapter.start : self._chapter.end] if self._chapter else ""
        if not limits or (len(limits) < _FEW_LIMITS and _DEFERS.search(text)) or self._exemptions(rule):
            return False
        if rule.phase == "open" and self._phase(None) == "closed":
            return False
        scope = "".join(_SCOPE.findall(text))
        if rule.if_invests_in == "股票":
            scope = mask_asides(scope)
        return rule.if_invests_in is None or rule.if_invests_in in re.sub(
            "不(?:直接|主动)?(?:投资|参与|买入)[^，；]*", "", scope
        )

    def _absent(self, rule: Rule) -> Finding:
        label, required = rule_label(rule, self._lang), requirement(rule, self._lang)
        if rule.when_percent:
            label += pick(
                self._lang,
                f"（前十名持有人超过{rule.when_percent}%时）",
                f" (top ten holders above {rule.when_percent}%)",
            )
        doubts = list(self._date_doubts(rule))
        words = (
            f"未找到“{label}”的约定；要求为 {required}。" + "".join(f"{doubt[0]}。" for doubt in doubts),
            f"No term on “{label}” was found; the rule is {required}." + "".join(f" {doubt[1]}." for doubt in doubts),
        )
        return self._finding(rule, "note" if rule.severity == "note" else "warning", words, None)

    def _finding(self, rule: Rule, severity: Severity, words: _Words, evidence: Evidence | None) -> Finding:
        return Finding(
            rule=rule.id,
            severity=severity,
            message=pick(self._lang, *words),
            authority=rule.authority,
            evidence=evidence,
        )
