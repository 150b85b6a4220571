"""An agreement's positions against those that a firm prefers, accepts or forbids."""

from collections.abc import Iterable, Iterator, Sequence

from extractor.checks.dating import Dating, Words
from extractor.checks.merging import sentences, with_advice
from extractor.checks.rules import Rule, rule_label
from extractor.model.base import Lang
from extractor.model.findings import Finding, Severity
from extractor.model.positions import NOT_FOUND, NOT_IN_SUMMARY, UNCLEAR, Position, position_names
from extractor.model.terms import name, pick

_UNKNOWN: dict[str, Words] = {
    NOT_FOUND: ("未找到约定，是否另有约定或依法处理未知", "no clause was found, so what would apply is unknown"),
    UNCLEAR: (
        "有相关条款，但无法判断其立场，请阅读原文",
        "a clause is on the point, but its position is unknown; read it",
    ),
    NOT_IN_SUMMARY: ("摘要未载，协议全文的立场未知", "the summary is silent, and the agreement's position is unknown"),
}


def position_findings(
    positions: Iterable[Position], rules: Iterable[Rule], dating: Dating, lang: Lang
) -> Iterator[Finding]:
    by_point = {position.point: position for position in positions}
    for rule in filter(dating.concerns, rules):
        point = rule.position[0]
        taken = by_point.get(point) or Position(point=point, position=UNCLEAR, evidence=[])
        if taken.position in rule.preferred or (verdict := _verdict(rule, taken.position, lang)) is None:
            continue
        severity, words = verdict
        doubts = list(dating.doubts(rule))
        if any(evidence.ocr for evidence in taken.evidence):
            doubts.append(("条款来自 OCR，可能识别有误", "The clause comes from OCR and may be misread"))
        said = sentences([words, *_wanted(rule, taken.position, lang), *doubts], lang)
        yield Finding(
            rule=rule.id,
            severity="warning" if doubts and severity == "error" else severity,
            message=with_advice(rule_label(rule, lang) + pick(lang, "：", ": ") + said, rule),
            authority=rule.authority,
            evidence=next(iter(taken.evidence), None),
            also_at=taken.evidence[1:],
        )


def _verdict(rule: Rule, position: str, lang: Lang) -> tuple[Severity, Words] | None:
    taken = _listed(rule, [position], lang)
    at_most_warning: Severity = "note" if rule.severity == "note" else "warning"
    if position in rule.fallback:
        return "note", (f"{taken}属可接受的退让立场", f"{taken} is a fallback position")
    # That no clause was found does not prove that there is none, even where the policy forbids silence.
    if position in _UNKNOWN:
        return at_most_warning, _UNKNOWN[position]
    if position in rule.forbidden:
        return rule.severity, (f"{taken}属禁止接受的立场", f"{taken} is a forbidden position")
    if not rule.preferred:
        return None
    # A rule that lists what it forbids leaves the rest to be decided.
    return at_most_warning if rule.forbidden else rule.severity, (
        f"{taken}不在可接受的立场之列",
        f"{taken} is not among the accepted positions",
    )


def _wanted(rule: Rule, position: str, lang: Lang) -> Iterator[Words]:
    if rule.preferred:
        yield f"首选{_listed(rule, rule.preferred, lang)}", f"Preferred: {_listed(rule, rule.preferred, lang)}"
    if rule.fallback and position not in rule.fallback:
        yield f"可退至{_listed(rule, rule.fallback, lang)}", f"Fallback: {_listed(rule, rule.fallback, lang)}"
    if not rule.preferred and position not in rule.forbidden:
        yield f"不得为{_listed(rule, rule.forbidden, lang)}", f"Forbidden: {_listed(rule, rule.forbidden, lang)}"


def _listed(rule: Rule, codes: Sequence[str], lang: Lang) -> str:
    return pick(lang, "或", " or ").join(f"“{name(position_names(rule.position[0]), code, lang)}”" for code in codes)
