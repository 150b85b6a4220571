"""Each limit across the voices: its bound, base, period, whose holdings count, and its cure."""

from collections.abc import Callable, Iterator
from itertools import combinations

from extractor.compare.reconcile.ledger import OTHER_UNITS, Cell, Ledger, Words
from extractor.compare.reconcile.likeness import Figure, figure
from extractor.compare.reconcile.pairing import KINDS_OF_SECURITY, ON_ANY_SECURITY, Row, Stated, pair_limits
from extractor.compare.reconcile.sentences import Sentences
from extractor.compare.reconcile.voices import Voice
from extractor.model import describe, terms
from extractor.model.agreement import Limit
from extractor.model.base import Evidence, Lang
from extractor.model.findings import GRAVITY, Severity

_UNSURE: Words = "两处是否指同一事项，无法确定", "Whether they speak of the same thing is unknown"
_NARROWED: Words = (
    "托管人只能监督其托管的产品，此为通常写法",
    "This is customary: a custodian sees only the funds it keeps",
)
_Difference = tuple[str, Severity, Words | None]


def compare_limits(ledger: Ledger) -> None:
    voices = ledger.speakers("limits", lambda voice: voice.facts.limits, lambda voice: voice.part != "contract_summary")
    unread = {voice: Sentences(_without_limits(voice)) for voice in voices}
    rows = pair_limits(voices)
    for row in rows:
        present = {stated.voice for stated in row}
        # A voice may have the very sentence, and have been read without a limit.
        twins = {voice: unread[voice].twin_of(row[0].limit.evidence.quote) for voice in voices if voice not in present}
        cells = [Cell(s.voice, _worded(s.limit, ledger.lang), s.limit.evidence) for s in row]
        cells += [Cell(voice, cells[0].value, evidence) for voice, evidence in twins.items() if evidence]
        differs = _compare_row(ledger, row, unread)
        lacking = [voice for voice, evidence in twins.items() if evidence is None]
        ledger.row("limits", _label(row, ledger.lang), cells, differs or _cures_differ(row), lacking)
    _compare_cures(ledger, rows)
    _note_narrowing(ledger, rows)


def _without_limits(voice: Voice) -> list[Evidence]:
    read = {evidence.start for limit in voice.facts.limits for evidence in (limit.evidence, *limit.restated_at)}
    return [evidence for evidence in voice.on_investments if evidence.start not in read]


def _label(row: Row, lang: Lang) -> str:
    first = row[0]
    label = describe.limit_label(first.limit, lang)
    remarks = [words for words in first.limit.conditions if "%" in words]
    # By its metric alone, a limit on one kind of an issuer's securities would read as the general one.
    if all(stated.marks & KINDS_OF_SECURITY for stated in row) and first.limit.metric in ON_ANY_SECURITY:
        remarks += first.words_of(KINDS_OF_SECURITY)
    return f"{label} ({remarks[0]})" if remarks else label


def _worded(limit: Limit, lang: Lang) -> str:
    """All that is compared of a limit."""
    phase = terms.name(terms.WORDS, limit.phase, lang)
    whose = terms.name(terms.WORDS, limit.scope, lang) if limit.scope != "fund" else ""
    cure = terms.pick(lang, "调整期：", "cure: ") + _cure(limit, lang) if limit.cure_evidence else ""
    return " · ".join(filter(None, [describe.limit_value(limit, lang), phase, whose, cure]))


def _compare_row(ledger: Ledger, row: Row, unread: dict[Voice, Sentences]) -> bool:
    lang, label = ledger.lang, _label(row, ledger.lang)
    pairs = [(one, other) for one, other in combinations(row, 2) if one.voice is not other.voice]

    def cells(value: Callable[[Limit], str]) -> list[Cell]:
        return [Cell(stated.voice, value(stated.limit), stated.limit.evidence) for stated in row]

    def has_too(voice: Voice, stated: Stated) -> bool:
        return bool(unread[voice].twin_of(stated.limit.evidence.quote))

    found = [
        difference
        for one, other in pairs
        if not (has_too(one.voice, other) or has_too(other.voice, one))
        if (difference := _figure_difference(one, other))
    ]
    if gravest := min(found, key=lambda difference: GRAVITY[difference[1]], default=None):
        rule, severity, remark = gravest
        ledger.differ(rule, severity, label, cells(lambda limit: describe.limit_value(limit, lang)), remark)
    phases = {stated.limit.phase for stated in row}
    if len(phases) > 1:
        both = ledger.t("未分期间", "no period named")
        periods = cells(lambda limit: terms.name(terms.WORDS, limit.phase, lang) or both)
        ledger.differ("limit_period", "warning" if phases >= {"open", "closed"} else "note", label, periods)
    scopes = {stated.limit.scope for stated in row}
    if len(scopes) > 1 and "fund" in scopes:
        ledger.differ("limit_holdings", "warning", label, _whose_holdings(row, lang))
    return bool(gravest) or len(phases) > 1 or len(scopes) > 1


def _whose_holdings(row: Row, lang: Lang) -> list[Cell]:
    return [Cell(s.voice, terms.name(terms.WORDS, s.limit.scope, lang), s.limit.evidence) for s in row]


def _note_narrowing(ledger: Ledger, rows: list[Row]) -> None:
    """An agreement narrows all its limits on the manager's funds for one reason, so they are one note."""
    alike: dict[tuple[object, ...], list[Row]] = {}
    for row in rows:
        if {stated.limit.scope for stated in row} == {"manager", "manager_at_custodian"}:
            alike.setdefault(tuple((stated.voice, stated.limit.scope) for stated in row), []).append(row)
    for same in alike.values():
        cells = [cell for row in same for cell in _whose_holdings(row, ledger.lang)]
        labels = ledger.listed(_label(row, ledger.lang) for row in same)
        ledger.differ("limit_holdings", "note", labels, cells, _NARROWED)


def _figure_difference(one: Stated, other: Stated) -> _Difference | None:
    shared, other_base = one.shared_ends(other), one.has_other_base(other)
    if any(a[1] != b[1] for a, b in shared):
        return "limit_figure", "warning", OTHER_UNITS
    if not shared or any(a != b for a, b in shared):
        # With another figure on another base, it may well be another promise.
        sure = one.is_surely(other) and not other_base
        return ("limit_figure", "error", None) if sure else ("limit_figure", "warning", _UNSURE)
    if other_base:
        return ("limit_base", "error", None) if one.is_surely(other) else ("limit_base", "warning", _UNSURE)
    return None if one.ends == other.ends else ("limit_figure", "note", None)  # one gives a single end of the range


def _cure(limit: Limit, lang: Lang) -> str:
    if limit.cure:
        return describe.period(limit.cure, lang)
    return (
        terms.pick(lang, "不适用", "none (excepted)") if limit.cure_evidence else terms.pick(lang, "未见", "not found")
    )


def _with_known_cure(row: Row) -> Iterator[Stated]:
    for stated in row:
        limit, notices = stated.limit, stated.voice.facts.warnings
        cited = limit.cure_evidence.citation if limit.cure_evidence else None
        if limit.cure or not any(n.code == "cure_unresolved" and n.message.startswith(f"{cited}：") for n in notices):
            yield stated


def _cures_differ(row: Row) -> bool:
    """Of a voice's two statements of a limit, a cure sentence may cover only one."""
    cures: dict[Voice, set[Figure | None]] = {}
    for stated in _with_known_cure(row):
        cure = stated.limit.cure
        cures.setdefault(stated.voice, set()).add(figure(cure.value, cure.unit) if cure else None)
    return len(cures) > 1 and not set.intersection(*cures.values())


def _compare_cures(ledger: Ledger, rows: list[Row]) -> None:
    """One sentence gives the cure of many limits, so those that differ in the same way are one finding."""
    alike: dict[tuple[object, ...], list[Row]] = {}
    for row in filter(_cures_differ, rows):
        known = list(_with_known_cure(row))
        alike.setdefault(tuple((s.voice, _cure(s.limit, "en")) for s in known), []).append(known)
    for same in alike.values():
        row = same[0]
        cells = [Cell(s.voice, _cure(s.limit, ledger.lang), s.limit.cure_evidence or s.limit.evidence) for s in row]
        labels = ledger.listed(_label(row, ledger.lang) for row in same)
        ledger.differ("limit_cure", "warning", ledger.t(f"{labels}的调整期限", f"Cure period of {labels}"), cells)
