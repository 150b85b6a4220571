"""The names, the precision of the NAV and the forum, across the voices."""

from collections.abc import Callable

from extractor.compare.reconcile.ledger import Cell, Ledger
from extractor.compare.reconcile.precision import FIGURES
from extractor.compare.reconcile.voices import Voice
from extractor.language.patterns import pattern
from extractor.model import terms
from extractor.model.agreement import Dispute, Fund, Party

_SHORT_NAME = pattern(r"（[^（）]*称[^（）]*）|[\s（）]")


def compare_names(ledger: Ledger, one_fund: bool) -> None:
    holders: dict[str, Callable[[Voice], Fund | Party]] = {
        ledger.t("基金名称", "Fund's name"): lambda voice: voice.facts.fund,
        ledger.t("基金管理人", "Manager"): lambda voice: voice.facts.parties.manager,
        ledger.t("基金托管人", "Custodian"): lambda voice: voice.facts.parties.custodian,
    }
    for label, holder in holders.items():
        cells = [Cell(v, own.name, own.evidence.get("name")) for v in ledger.voices if (own := holder(v)).name]
        differs = len({_SHORT_NAME.sub("", cell.value or "") for cell in cells}) > 1
        if differs and one_fund:
            ledger.differ("name", "warning", label, cells)
        if cells:
            ledger.row("names", label, cells, differs, [])


def compare_precision(ledger: Ledger) -> None:
    voices = ledger.speakers("precision", lambda voice: voice.precisions, lambda voice: voice.part == "body")
    for code in FIGURES:
        stated = {voice: own for voice in voices if (own := [p for p in voice.precisions if p.figure == code])}
        if not stated:
            continue
        # Beside the usual precision a voice may give a finer one for days of large redemptions.
        usual = {voice: min(own, key=lambda precision: precision.places) for voice, own in stated.items()}
        cells = [
            Cell(voice, ledger.t(f"小数点后{own.places}位", f"{own.places} decimals"), own.evidence)
            for voice, own in usual.items()
        ]
        differs = not set.intersection(*({precision.places for precision in own} for own in stated.values()))
        differs |= len({len(own) for own in stated.values()}) == 1 and len({cell.value for cell in cells}) > 1
        label = terms.name(FIGURES, code, ledger.lang) + ledger.t("的精度", ": precision")
        if differs:
            ledger.differ("nav_precision", "error", label, cells)
        ledger.row("precision", label, cells, differs, [v for v in voices if v not in stated and v.part == "body"])


def compare_forum(ledger: Ledger) -> None:
    def forum(voice: Voice) -> Dispute | None:
        return voice.facts.dispute if voice.facts.dispute and voice.facts.dispute.method else None

    voices = ledger.speakers("forum", forum, lambda voice: voice.part == "body" and voice.kind != "prospectus")
    stated = {voice: dispute for voice in voices if (dispute := forum(voice))}
    if not stated:
        return
    cells = [Cell(voice, _forum_words(ledger, dispute), dispute.evidence) for voice, dispute in stated.items()]
    aspects = zip(
        *((d.method, d.institution_code or d.institution, d.seat, d.court) for d in stated.values()), strict=True
    )
    differs = any(len(set(filter(None, values))) > 1 for values in aspects)
    label = ledger.t("争议解决", "Forum")
    if differs:
        ledger.differ("forum", "warning", label, cells)
    ledger.row("forum", label, cells, differs, [voice for voice in voices if voice not in stated])


def _forum_words(ledger: Ledger, dispute: Dispute) -> str:
    body = dispute.institution or dispute.court or terms.name(terms.WORDS, dispute.method, ledger.lang)
    return body + ledger.t(f"（仲裁地{dispute.seat}）", f" (seat {dispute.seat})") * bool(dispute.seat)
