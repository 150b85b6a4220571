"""The figures beside a fee's rate: where its tiers begin, and the least that an index licence costs."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from extractor.compare.reconcile.ledger import OTHER_UNITS, Cell, Ledger
from extractor.compare.reconcile.likeness import Figure, figures_in, figures_of
from extractor.compare.reconcile.voices import Voice
from extractor.language.patterns import pattern
from extractor.model.agreement import Fee

_QUARTERLY_MINIMUM = pattern("(?:下限[^，。]{0,3}每季度?|每季[^，。]{0,10}(?:下限|最低)[^，。]{0,4}?)(?:人民币)?$")


def compare_tiers(ledger: Ledger, label: str, row: Sequence[tuple[Voice, Fee]]) -> bool:
    """Whether one rate is charged from different thresholds."""
    by_rate: dict[Decimal, list[list[Cell]]] = {}
    for voice, fee in row:
        own: dict[Decimal, list[Cell]] = {}
        for tier in fee.tiers:
            own.setdefault(Decimal(tier.rate), []).append(Cell(voice, tier.condition, tier.evidence))
        for rate, tiers in own.items():
            by_rate.setdefault(rate, []).append(tiers)
    differs = False
    for rate, voices in by_rate.items():
        cells = [tiers[0] for tiers in voices if len(tiers) == 1 and figures_of(tiers[0].value or "")]
        thresholds = {frozenset(figures_of(cell.value or "")) for cell in cells}
        # A voice may give only one end of a tier.
        if all(one <= other or other <= one for one in thresholds for other in thresholds):
            continue
        differs, tier_label = True, ledger.t(f"{label} {rate}% 一档的条件", f"{label}: the tier of {rate}%")
        units = {tuple(sorted(unit for _, unit in figures)) for figures in thresholds}
        # 不足365天 and 364天以内 are one tier.
        if len(units) == 1 and "day" not in next(iter(units)):
            ledger.differ("fee_rate", "error", tier_label, cells)
        else:
            ledger.differ("fee_rate", "warning", tier_label, cells, OTHER_UNITS if len(units) > 1 else None)
    return differs


def compare_minimums(ledger: Ledger) -> None:
    by_voice = (list(_minimums(voice)) for voice in ledger.voices)
    stated = [own[0] for own in by_voice if len({key for key, _ in own}) == 1]
    if len(stated) > 1:
        cells, differs = [cell for _, cell in stated], len({key for key, _ in stated}) > 1
        label = ledger.t("每季度的收取下限", "Least charge for a quarter")
        if differs:
            ledger.differ("fee_rate", "error", label, cells)
        ledger.row("fees", label, cells, differs, [])


def _minimums(voice: Voice) -> Iterator[tuple[Figure, Cell]]:
    for evidence in voice.on_fees:
        for start, end, key in figures_in(evidence.quote) if "季" in evidence.quote else ():
            if key[1] == "cny" and _QUARTERLY_MINIMUM.search(evidence.quote, 0, start):
                yield key, Cell(voice, evidence.quote[start:end], evidence)
