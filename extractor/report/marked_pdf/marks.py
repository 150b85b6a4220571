"""What is marked, and the words that go with each colour."""

from collections.abc import Iterator
from typing import NamedTuple

from extractor.model import describe, terms
from extractor.model.agreement import Agreement
from extractor.model.base import Evidence, Lang
from extractor.model.findings import CheckResult
from extractor.model.positions import POINT_NAMES
from extractor.model.terms import name, pick

Colour = tuple[float, float, float]


class Kind(NamedTuple):
    names: tuple[str, str]
    colour_names: tuple[str, str]
    colour: Colour
    needs_attention: bool = False


FINDING = Kind(("检查结果", "Finding"), ("红", "red"), (1, 0.62, 0.62), needs_attention=True)
UNPARSED = Kind(("未解析", "Unparsed"), ("橙", "orange"), (1, 0.78, 0.5), needs_attention=True)
LIMIT = Kind(("投资限制", "Limit"), ("黄", "yellow"), (1, 0.95, 0.5))
FEE = Kind(("费用", "Fee"), ("绿", "green"), (0.68, 0.93, 0.66))
DEADLINE = Kind(("时限", "Deadline"), ("蓝", "blue"), (0.68, 0.86, 1))
DISPUTE = Kind(("争议解决", "Disputes"), ("灰", "grey"), (0.83, 0.85, 0.86))
POSITION = Kind(("谈判要点", "Position"), ("紫", "purple"), (0.87, 0.79, 1))
KINDS = (FINDING, UNPARSED, LIMIT, FEE, DEADLINE, DISPUTE, POSITION)  # where marks coincide, the first gives the colour


class Mark(NamedTuple):
    kind: Kind
    words: str
    evidence: Evidence | None

    def note(self, lang: Lang) -> str:
        kind = pick(lang, *self.kind.names)
        return pick(lang, f"【{kind}】{self.words}", f"[{kind}] {self.words}")


def legend(lang: Lang) -> str:
    colours = (_joined(lang, pick(lang, *kind.colour_names), pick(lang, *kind.names)) for kind in KINDS)
    opening = pick(
        lang, "标注由 tuoguan 自动生成，请以原文为准。", "Marked by tuoguan. The document's own words govern."
    )
    return "\n".join([opening, *colours])


def marks_of(agreement: Agreement, result: CheckResult, lang: Lang) -> list[Mark]:
    """Without repeats. Only a finding can lack evidence."""
    facts = (mark for mark in _facts(agreement, lang) if mark.evidence)
    marks = [*_attention(agreement, result, lang), *facts]
    return list({(m.kind, m.words, m.evidence and (m.evidence.start, m.evidence.end)): m for m in marks}.values())


def _joined(lang: Lang, label: str, value: str) -> str:
    return label + pick(lang, "：", ": ") + value


def _attention(agreement: Agreement, result: CheckResult, lang: Lang) -> Iterator[Mark]:
    for finding in result.findings:
        words = f"{_joined(lang, name(terms.WORDS, finding.severity, lang), finding.message)} [{finding.rule}]"
        later = finding.predates and pick(lang, f"早于 {finding.predates}", f"Predates {finding.predates}")
        for evidence in (finding.evidence, *finding.also_at):
            yield Mark(FINDING, "\n".join(filter(None, (words, later or finding.authority))), evidence)
    for unparsed in agreement.unparsed:
        label = pick(lang, "此句未能读取，请人工核对", "Not read; check this sentence yourself")
        figures = pick(lang, "、", ", ").join(unparsed.quantities)
        yield Mark(UNPARSED, _joined(lang, label, figures) if figures else label, unparsed.evidence)


def _facts(agreement: Agreement, lang: Lang) -> Iterator[Mark]:
    for limit in agreement.limits:
        words = _joined(lang, describe.limit_label(limit, lang), describe.limit_value(limit, lang))
        yield from (Mark(LIMIT, words, evidence) for evidence in (limit.evidence, *limit.restated_at))
        if limit.cure:
            cure = _joined(lang, pick(lang, "调整期", "Time to cure"), describe.period(limit.cure, lang))
            yield Mark(LIMIT, cure, limit.cure_evidence)
    for fee in agreement.fees:
        label = describe.fee_label(fee, lang)
        yield Mark(FEE, _joined(lang, label, describe.fee_value(fee, lang)), fee.evidence)
        for tier in fee.tiers:
            yield Mark(FEE, _joined(lang, label, f"{tier.rate}% ({tier.condition})"), tier.evidence)
        for component in fee.components:
            yield Mark(FEE, _joined(lang, f"{label} · {component.name}", f"{component.rate}%"), component.evidence)
        if fee.payment:
            payment = _joined(lang, pick(lang, f"{label}支付", f"{label}, payment"), describe.period(fee.payment, lang))
            yield Mark(FEE, payment, fee.payment_evidence)
    labels = describe.deadline_labels(agreement, lang)
    for deadline in agreement.deadlines:
        yield Mark(
            DEADLINE, _joined(lang, labels[deadline.id], describe.deadline_value(deadline, lang)), deadline.evidence
        )
    if dispute := agreement.dispute:
        parts = (name(terms.WORDS, dispute.method, lang), dispute.institution, dispute.court, dispute.seat)
        words = " · ".join(filter(None, parts))
        yield from (Mark(DISPUTE, words, evidence) for evidence in (dispute.evidence, *dispute.field_evidence.values()))
    for position in agreement.positions or []:
        words = _joined(lang, name(POINT_NAMES, position.point, lang), describe.position(position, lang))
        yield from (Mark(POSITION, words, evidence) for evidence in position.evidence)
