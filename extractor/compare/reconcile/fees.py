"""Each fee across the voices: its rate, its base and when it is paid."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import combinations

from extractor.compare.reconcile.certainty import is_concession
from extractor.compare.reconcile.fee_amounts import compare_minimums, compare_tiers
from extractor.compare.reconcile.ledger import Cell, Ledger, Words
from extractor.compare.reconcile.likeness import figure, figures_of
from extractor.compare.reconcile.voices import OddRate, Voice
from extractor.language.patterns import pattern
from extractor.model import describe, terms
from extractor.model.agreement import Fee
from extractor.model.findings import GRAVITY, Severity

_DEDUCTS = pattern(
    "扣[除减]|减去|剔除|不含|不包[含括]|不计入|除[^，。]{0,40}外|部分不[收计]|不(?:收取|计提)[^，。]{0,8}(?:管理|托管)费"
)
_UNSURE: Words = (
    "各处的分档、期间或份额类别是否对应，无法确定",
    "Whether the tiers, periods or classes answer to each other is unknown",
)
_TWO_SETS: Words = "可能分别适用于转型前后", "They may hold before and after the fund changes form"
_Stated = tuple[Voice, Fee]


def compare_fees(ledger: Ledger) -> None:
    voices = ledger.speakers("fees", lambda voice: voice.facts.fees, lambda voice: voice.part == "body")
    for kind in terms.FEES:
        stated = [(voice, fee) for voice in voices for fee in voice.facts.fees if fee.kind == kind]
        classes = list(dict.fromkeys(fee.share_class for _, fee in stated))
        general = sum(fee.share_class is None for _, fee in stated)
        for share_class in classes:
            # One voice's rate for all classes is compared under each class that the others name.
            if share_class or general > 1 or len(classes) == 1:
                _compare_rates(ledger, voices, stated, share_class)
    compare_minimums(ledger)
    _compare_payments(ledger, voices)
    for voice in voices:
        for odd in voice.odd_rates:
            if not any(ledger.is_disputed(voice, evidence) for _, evidence in (odd.first, odd.later)):
                _report_odd_rate(ledger, voice, odd)


def _report_odd_rate(ledger: Ledger, voice: Voice, odd: OddRate) -> None:
    cells = [Cell(voice, f"{rate}%", evidence) for rate, evidence in (odd.first, odd.later)]
    label = terms.name(terms.FEES, odd.kind, ledger.lang)
    twice = ledger.t(f"{label}前后不一", f"{label}, stated twice")
    if voice.has_two_sets_of_fees:
        ledger.differ("fee_rate", "note", twice, cells, _TWO_SETS)
    elif is_concession(odd.later[1].quote):
        ledger.differ("fee_rate", "note", twice, cells, ("后者可能是优惠费率", "The second may be a concession"))
    else:
        ledger.differ("fee_rate", "error", twice, cells)
    ledger.term("fees", label, "differs", cells)


def _compare_rates(ledger: Ledger, voices: list[Voice], stated: list[_Stated], share_class: str | None) -> None:
    row = [(voice, fee) for voice, fee in stated if fee.share_class == share_class]
    label, named = describe.fee_label(row[0][1], ledger.lang), {voice for voice, _ in row}
    # A rate for all classes holds for this one too, unless the class pays none: then it is for those that do.
    pays = any(fee.status != "waived" for _, fee in row)
    row += [
        (v, fee)
        for v, fee in stated
        if fee.share_class is None and v not in named and (pays or fee.status == "deferred")
    ]
    row.sort(key=lambda item: voices.index(item[0]))
    given = [(voice, fee) for voice, fee in row if fee.status != "deferred"]
    cells = [Cell(voice, describe.fee_value(fee, ledger.lang), fee.evidence) for voice, fee in given]
    severities = [severity for a, b in combinations(given, 2) if (severity := _rate_difference(a, b, stated))]
    if severity := min(severities, key=GRAVITY.__getitem__, default=None):
        ledger.differ("fee_rate", severity, label, cells, _UNSURE if severity == "warning" else None)
    differs = any([severity, _compare_bases(ledger, label, given), compare_tiers(ledger, label, given)])
    deferring = [ledger.deferred(voice, fee.evidence) for voice, fee in row if fee.status == "deferred"]
    if deferring and any(not voice.speaks_for_agreement for voice, _ in given):
        ledger.left_to_contract(label, deferring, cells)
        ledger.term("fees", label, "differs" if differs else "left_to_contract", [*cells, *deferring])
    else:
        having = {voice for voice, _ in (row if share_class else stated)}
        lacking = [voice for voice in voices if pays and given and voice not in having]
        ledger.row("fees", label, [*cells, *deferring], differs, lacking)


def _rates(fee: Fee) -> set[Decimal]:
    rates = [fee.rate or fee.ceiling, *(tier.rate for tier in fee.tiers), *(part.rate for part in fee.components)]
    return {Decimal(rate) for rate in rates if rate}


def _may_be_later_rate(voice: Voice, fee: Fee) -> bool:
    later = {Decimal(odd.later[0]) for odd in voice.odd_rates if odd.kind == fee.kind}
    return voice.has_two_sets_of_fees and _rates(fee) <= later


def _rate_difference(one: _Stated, other: _Stated, stated: list[_Stated]) -> Severity | None:
    fees = first, second = one[1], other[1]
    own, theirs = _rates(first), _rates(second)
    if own == theirs or not (own and theirs):
        return None
    if [fee.status for fee in fees].count("capped") == 1:
        ceiling, rates = (own, theirs) if first.status == "capped" else (theirs, own)
        return "error" if max(rates) > max(ceiling) else None
    if first.kind == "other" or (_may_be_later_rate(one[0], second) or _may_be_later_rate(other[0], first)):
        return "warning"
    if "tiered" in (first.status, second.status) or first.components or second.components:
        if own < theirs or theirs < own:
            return None  # one gives only some of the tiers
        return "error" if len(own) == len(theirs) else "warning"
    if first.share_class != second.share_class:
        # The rate that names no class may be that of another class.
        general, voice = (own, other[0]) if first.share_class is None else (theirs, one[0])
        return "warning" if any(v is voice and _rates(fee) == general for v, fee in stated) else "error"
    return "error"


def _compare_bases(ledger: Ledger, label: str, row: Sequence[_Stated]) -> bool:
    """A class's fee is on that class's NAV whether or not it says so."""
    based = [(voice, fee, fee.base.replace("class_", "")) for voice, fee in row if fee.base and fee.status != "waived"]
    if len({base for _, _, base in based}) < 2:
        return False
    cells = [Cell(voice, terms.name(terms.BASES, fee.base, ledger.lang), fee.evidence) for voice, fee, _ in based]
    label = ledger.t(f"{label}的计提基数", f"{label}: base")
    if any(base == "nav" and any(_DEDUCTS.search(e.quote) for e in voice.on_fees) for voice, _, base in based):
        remark = "其费用条款另有扣除的表述，请阅读原文", "Its clauses on fees speak of a deduction elsewhere; read them"
        ledger.differ("fee_base", "warning", label, cells, remark)
    else:
        ledger.differ("fee_base", "error", label, cells)
    return True


def _compare_payments(ledger: Ledger, voices: list[Voice]) -> None:
    """Fees whose terms are alike in every voice share a row."""
    alike: dict[tuple[object, ...], list[list[_Stated]]] = {}
    for kind in terms.FEES:
        firsts = (next(((v, fee) for fee in v.facts.fees if fee.kind == kind and fee.payment), None) for v in voices)
        if row := list(filter(None, firsts)):
            alike.setdefault(tuple((v, describe.period(fee.payment, "en")) for v, fee in row), []).append(row)
    for rows in alike.values():
        fees = ledger.listed(terms.name(terms.FEES, row[0][1].kind, ledger.lang) for row in rows)
        label = ledger.t(f"{fees}的支付期限", f"Payment term of {fees}")
        places = {
            (v, e.start): (v, fee, e) for row in rows for v, fee in row for e in [fee.payment_evidence or fee.evidence]
        }
        cells = [Cell(voice, describe.period(fee.payment, ledger.lang), e) for voice, fee, e in places.values()]
        severity = _payment_difference([fee for _, fee in rows[0]])
        if severity:
            ledger.differ("fee_payment", severity, label, cells)
        kinds, present = {row[0][1].kind for row in rows}, {voice for voice, _ in rows[0]}
        lacking = [
            v for v in voices if v not in present and (not v.facts.fees or any(f.kind in kinds for f in v.facts.fees))
        ]
        ledger.row("fees", label, cells, bool(severity), lacking)


def _payment_difference(fees: list[Fee]) -> Severity | None:
    periods = {figure(fee.payment.value, fee.payment.unit) for fee in fees if fee.payment}
    units = {unit for _, unit in periods}
    if len(periods) < 2:
        return None
    # A clause may give one period for the instruction and another for the payment.
    steps = [
        {key for key in figures_of((fee.payment_evidence or fee.evidence).quote) if key[1] in units} for fee in fees
    ]
    if any(len(own) > 1 for own in steps):
        return None if all(own == steps[0] for own in steps) else "warning"
    return "error" if len(units) == 1 else "warning"
