"""An agreement against rules on figures: what is looser, what is out of date, and what is absent."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from extractor.checks.aboutness import is_case_beside, is_surely_about
from extractor.checks.dating import Dating, Words
from extractor.checks.measures import Measure, judge
from extractor.checks.merging import Absence, Breach, merge_absences, merge_breaches
from extractor.checks.provisos import unknown_proviso
from extractor.checks.rules import Exemption, Rule, requirement
from extractor.checks.stated import Stated
from extractor.checks.traits import Kind, usual_phase
from extractor.compare.reconcile.certainty import reading_doubt
from extractor.language.sentences import mask_asides
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.findings import Finding

_SCOPE = re.compile("投资(?:范围|对象)[^。\n]{0,40}(?:包括|为)[^。\n]*|金融工具，包括[^。\n]*")
_NOT_BOUGHT = re.compile("不(?:直接|主动)?(?:投资|参与|买入)[^，；]*")
_DEFERS = re.compile(
    "(?:比例|限制)[^。]{0,12}(?:详?见|按照?|依照|以)[^。]{0,6}基金合同[^。]{0,12}(?:执行|为准|[约规]定。)"
)
_FEW_LIMITS = 5
_MOST_COMPARED = 20  # it keeps the time linear


def rules_for(rules: Iterable[Rule], kinds: set[Kind], fund_name: str) -> list[Rule]:
    return [
        rule
        for rule in rules
        if (not rule.kinds or not kinds.isdisjoint(rule.kinds))
        and kinds.isdisjoint(rule.except_kinds)
        and not any(word in fund_name for word in rule.except_names)
    ]


class Compliance:
    def __init__(self, agreement: Agreement, rules: list[Rule], kinds: set[Kind], dating: Dating, lang: Lang) -> None:
        self._agreement, self._rules, self._kinds, self._dating, self._lang = agreement, rules, kinds, dating, lang
        self._name = agreement.fund.name or ""
        self._usual_phase = usual_phase(agreement, kinds)

    def findings(self) -> list[Finding]:
        stated = Stated(self._agreement, self._usual_phase, self._lang)
        breaches: list[Breach] = []
        absences: list[Absence] = []
        for rule in filter(self._dating.concerns, self._rules):
            measures = stated.measures(rule)
            breaches += self._breaches(rule, measures)
            if rule.required and not measures and self._expects(rule):
                doubts = [*self._dating.doubts(rule), *self._dating.transition_doubts(rule, once_allowed=False)]
                absences.append(Absence(rule, doubts, self._dating.predates(rule)))
        return [*merge_breaches(breaches, self._lang), *merge_absences(absences, self._lang)]

    def _breaches(self, rule: Rule, measures: list[Measure]) -> Iterator[Breach]:
        verdicts = [judge(rule, measure) for measure in measures]
        meeting = [measure for measure, verdict in zip(measures, verdicts, strict=True) if verdict == "meets"]
        # One floor on the fund's direction is enough. A lower one is on a part of it, or is reported as a conflict.
        has_its_floor = rule.in_name and any(is_surely_about(rule, measure, self._name) for measure in meeting)
        for measure, verdict in zip(measures, verdicts, strict=True):
            if self._is_earlier_period(rule, measure):
                required = requirement(rule, self._lang)
                words = (
                    f"沿用旧规定，条款已过时；{rule.start} 起为 {required}",
                    f" is the earlier rule's period and is out of date; since {rule.start} it is {required}",
                )
                yield Breach(rule, measure, "warning", [words], self._dating.predates(rule))
            # Three months against an unconfirmed, superseded 90 days is no finding.
            elif verdict != "meets" and not (verdict == "unit" and rule.end and rule.grade == "U"):
                sure = is_surely_about(rule, measure, self._name)
                # Beside a clause that meets the rule, one that may be about something else is about something else.
                if (sure or not meeting) and not has_its_floor:
                    apart = not rule.cure and any(is_case_beside(measure, other) for other in meeting[:_MOST_COMPARED])
                    yield self._breach(rule, measure, verdict, sure and not apart)

    def _earlier(self, rule: Rule) -> Iterator[Rule]:
        return (
            old for old in self._rules if old.end and rule.start and old.end < rule.start and old.codes == rule.codes
        )

    def _is_earlier_period(self, rule: Rule, measure: Measure) -> bool:
        return (
            measure.unit != rule.unit
            and rule.in_force(self._dating.today)
            and any(old.unit == measure.unit and old.max == measure.high for old in self._earlier(rule))
        )

    def _breach(self, rule: Rule, measure: Measure, verdict: str, surely_about: bool) -> Breach:
        doubts = [*self._doubts_of_reading(rule, measure, verdict, surely_about), *self._doubts_of_law(rule, measure)]
        if not doubts and measure.subject and (proviso := unknown_proviso(rule, measure.subject.limit)):
            doubts.append(
                (
                    f"条款限于“{proviso}”，该规则在此情形下是否适用未知",
                    f"The clause is confined to “{proviso}”, and whether the rule holds there is unknown",
                )
            )
        if rule.one_of:
            relation = "不符合", "does not match"
        else:
            relation = ("宽于", "is looser than") if verdict == "breaks" else ("可能宽于", "may be looser than")
        required = requirement(rule, self._lang)
        words = f" {relation[0]}要求的 {required}", f" {relation[1]} the required {required}"
        severity = "warning" if doubts and rule.severity == "error" else rule.severity
        return Breach(rule, measure, severity, [words, *doubts], self._dating.predates(rule))

    def _doubts_of_reading(self, rule: Rule, measure: Measure, verdict: str, surely_about: bool) -> Iterator[Words]:
        """What is unknown about the clause."""
        if not surely_about:
            yield "此处所指是否即该规则所限的对象未知", "Whether this is the thing that the rule limits is unknown"
        if verdict == "unit":
            yield "两者单位不同，是否超出取决于日历", "The units differ, so it depends on the calendar"
        if verdict == "base":
            yield "计算基数不同或未写明，无法直接比较", "The base differs or is not stated"
        if rule.phase == "open" and measure.phase is None and not self._breaks_when_closed(rule, measure):
            yield "未写明适用于开放期还是封闭期", "Whether it holds in the open or the closed period is not stated"
        if measure.party_unknown:
            yield "未写明由谁履行", "Who must meet it is not stated"
        if measure.is_ceiling:
            yield "此为费率上限，实际费率未知", "This is a ceiling, and the rate is unknown"
        if doubt := reading_doubt(self._agreement.warnings, measure.evidence):
            yield doubt

    def _doubts_of_law(self, rule: Rule, measure: Measure) -> Iterator[Words]:
        """What is unknown about whether the rule binds this fund."""
        yield from self._dating.doubts(rule)
        once_allowed = any(judge(old, measure) == "meets" for old in self._earlier(rule))
        yield from self._dating.transition_doubts(rule, once_allowed)
        if rule.grade in ("C", "U"):
            yield "该规则未经法规原文核实", "The rule is not confirmed in a regulation's text"
        if not self._name and not self._kinds and (rule.except_kinds or rule.except_names):
            yield "未找到基金名称，基金类型未知", "The fund's name was not found, so its kind is unknown"
        for exemption in rule.exemptions:
            if self._may_have(exemption) and _reaches(exemption, rule, measure):
                yield f"{exemption.reason}，此处是否适用未知", f"An exemption may apply ({exemption.reason})"

    def _may_have(self, exemption: Exemption) -> bool:
        if exemption.since and exemption.since > self._dating.last:
            return False
        named = exemption.name_has is not None and exemption.name_has in self._name
        return named or exemption.kind in self._kinds or not (exemption.kind or exemption.name_has)

    def _breaks_when_closed(self, rule: Rule, measure: Measure) -> bool:
        return any(
            other.phase == "closed" and other.metric == rule.metric and judge(other, measure) == "breaks"
            for other in self._rules
        )

    def _expects(self, rule: Rule) -> bool:
        if not rule.metric:
            return True
        if not self._lists_limits or (rule.phase == "open" and self._usual_phase == "closed"):
            return False
        if any(self._may_have(e) and not (e.about or e.up_to) for e in rule.exemptions):
            return False
        # Brackets name the stocks that a bond fund gets by conversion.
        scope = mask_asides(self._scope) if rule.if_invests_in == "股票" else self._scope
        return rule.if_invests_in is None or rule.if_invests_in in _NOT_BOUGHT.sub("", scope)

    @cached_property
    def _chapter(self) -> str:
        chapters = (c for c in self._agreement.sections if c.topic in ("supervision", "investment"))
        return next((self._agreement.text[chapter.start : chapter.end] for chapter in chapters), "")

    @cached_property
    def _scope(self) -> str:
        return "".join(_SCOPE.findall(self._chapter))

    @cached_property
    def _lists_limits(self) -> bool:
        count = len(self._agreement.limits)
        return count >= _FEW_LIMITS or (count > 0 and not _DEFERS.search(self._chapter))


def _reaches(exemption: Exemption, rule: Rule, measure: Measure) -> bool:
    if exemption.about and not re.search(exemption.about, measure.words):
        return False
    eased = {"max" if rule.max else "min": exemption.up_to}
    return exemption.up_to is None or judge(rule.model_copy(update=eased), measure) != "breaks"
