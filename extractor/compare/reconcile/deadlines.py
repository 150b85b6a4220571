"""The periods within which reports are published, across the voices."""

from itertools import combinations

from extractor.compare.reconcile.ledger import OTHER_UNITS, Cell, Ledger
from extractor.compare.reconcile.likeness import Figure, figure
from extractor.compare.reconcile.publishing import in_days, is_earlier_step, is_to_publish
from extractor.compare.reconcile.voices import Voice
from extractor.model import describe, terms
from extractor.model.agreement import Deadline
from extractor.model.findings import GRAVITY, Severity

_PERIODIC = ("annual_report", "interim_report", "quarterly_report")
_REPORTS = (*_PERIODIC, "ad_hoc_report", "prospectus_update", "prospectus_periodic_update")
_Stated = tuple[Voice, Deadline, Figure]


def compare_deadlines(ledger: Ledger) -> None:
    voices = ledger.speakers("deadlines", _speaks_of_reports, lambda voice: voice.part == "body")
    for event in _REPORTS:
        stated = [
            (voice, due, figure(due.value, due.unit))
            for voice in voices
            for due in _reports(voice)
            if due.event == event and due.value and due.unit
        ]
        if not stated:
            continue
        # Of a voice's several periods for one report, the one that others share, or else the one for publication.
        row = [
            max(own, key=lambda s: _standing(s, stated)) for v in voices if (own := [s for s in stated if s[0] is v])
        ]
        label = terms.name(terms.EVENTS, event, ledger.lang)
        cells = [Cell(voice, describe.deadline_value(due, ledger.lang), due.evidence) for voice, due, _ in row]
        severities = filter(None, (_difference(one, other) for one, other in combinations(row, 2)))
        if severity := min(severities, key=GRAVITY.__getitem__, default=None):
            ledger.differ("deadline", severity, label, cells, OTHER_UNITS if severity == "warning" else None)
        # An agreement has no need to repeat the duties to disclose in which the custodian has no part.
        lacking = [
            voice
            for voice in voices
            if voice.part == "body"
            and not any((due.event or "").startswith(event) for due in voice.facts.deadlines)
            and (event in _PERIODIC or not voice.speaks_for_agreement)
        ]
        ledger.row("deadlines", label, cells, bool(severity), lacking)


def _speaks_of_reports(voice: Voice) -> bool:
    """The parties' own steps, such as the review of a report, count."""
    return any((due.event or "").startswith(_REPORTS) for due in voice.facts.deadlines)


def _reports(voice: Voice) -> list[Deadline]:
    return [due for due in voice.facts.deadlines if due.event in _REPORTS and due.kind == "within"]


def _standing(own: _Stated, stated: list[_Stated]) -> tuple[bool, bool]:
    shared = any(voice is not own[0] and period == own[2] for voice, _, period in stated)
    return shared, is_to_publish(own[1])


def _difference(one: _Stated, other: _Stated) -> Severity | None:
    if one[2] == other[2]:
        return None
    shorter, longer = sorted((one, other), key=lambda stated: in_days(stated[2]))
    # The parties may set themselves an earlier day for a step on the way to publication.
    if shorter[0].speaks_for_agreement and not longer[0].speaks_for_agreement and not is_to_publish(shorter[1]):
        return None
    if is_earlier_step(shorter[1], longer[1]):
        return None
    return "error" if one[2][1] == other[2][1] else "warning"
