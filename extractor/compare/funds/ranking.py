"""The differences between two funds that matter most: money and liability first."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from extractor.model import describe, terms
from extractor.model.agreement import Agreement
from extractor.model.base import Evidence, Lang, Role
from extractor.model.changes import Highlight
from extractor.model.comparison import Cell, Deferral, FactRow, ObligationChange, PositionCell, PositionRow, ScopeRow
from extractor.model.duty_names import DUTIES
from extractor.model.positions import NOT_FOUND, POINTS, is_known
from extractor.model.terms import name, pick

_MOST = 12
_MOST_OF_A_KIND = {"liability": 6, "fees": 3, "position": 2, "limits": 2, "deadlines": 2}  # and 1 of any other
_WEIGHTS = {
    "fees": 100,
    "liability": 95,
    "dispute": 90,
    "limits": 80,
    "duty": 78,
    "position": 75,
    "deadlines": 70,
    "scope": 60,
    "referral": 50,
}
_WORTH_A_PLACE = 50  # what weighs less only fills places that are left
_ONE_IS_SILENT = -30
_MINOR = -45  # a term of payment, a share class's fee, the costs of a dispute
_MINOR_FACTS = ("fees.sales_service", "dispute.costs", "dispute.final", "dispute.governing_law")
_MINOR_ENDINGS = ("payment", "_report")  # a report is due when the regulation of the day says
_BY_KIND_OF_FUND = ("nav_decimals",)
# What decides the largest losses leads the other points.
_GRAVEST = ("joint_liability", "nav_error_split", "direct_loss_cap", "forged_instruction", "system_failure")
# A missed cut-off fails a payment; other periods mostly follow the regulation of their day.
_DAILY = ("instruction_cutoff", "instruction_lead_time", "overdraft_cover", "net_receivable", "net_payable")
# Instruments that a fund may hold only if its scope names them; others fall under a class such as 债券.
NAMED_OR_BARRED = {
    *("stock", "hk_connect", "depositary_receipt", "convertible", "abs", "fund", "reit", "gold"),
    *("warrant", "index_future", "bond_future", "commodity_future", "stock_option", "credit_derivative"),
    *("margin_buying", "short_selling", "securities_lending"),
}
_LISTED_INSTRUMENTS = 6
_OTHER: dict[Role, Role] = {"manager": "custodian", "custodian": "manager"}
_PAID_TO: dict[str, Role] = {"fees.management": "manager", "fees.custody": "custodian"}


@dataclass(frozen=True, slots=True)
class Difference:
    kind: str
    weight: int
    text: str
    left: Sequence[Evidence]
    right: Sequence[Evidence]
    favours: Role | None = None


def rank(differences: Sequence[Difference]) -> list[Highlight]:
    """One kind of difference must not crowd out the others."""
    seen: Counter[str] = Counter()
    first: list[Difference] = []
    overflow: list[Difference] = []
    for difference in sorted(differences, key=lambda difference: -difference.weight):
        seen[difference.kind] += 1
        has_room = seen[difference.kind] <= _MOST_OF_A_KIND.get(difference.kind, 1)
        (first if has_room and difference.weight >= _WORTH_A_PLACE else overflow).append(difference)
    chosen = sorted((first + overflow)[:_MOST], key=lambda difference: -difference.weight)
    return [
        Highlight(text=d.text, favours=d.favours, left=next(iter(d.left), None), right=next(iter(d.right), None))
        for d in chosen
    ]


def point_rank(point: str) -> tuple[bool, int]:
    """For sorting: liability first, and the gravest of it before the rest."""
    return not POINTS[point].liability, _GRAVEST.index(point) if point in _GRAVEST else len(_GRAVEST)


def position_differences(rows: Sequence[PositionRow], column: int, lang: Lang) -> Iterator[Difference]:
    for row in sorted(rows, key=lambda row: point_rank(row.point)):
        old, new = row.cells[0], row.cells[column]
        if old and new and old.position != new.position and is_known(old.position) and is_known(new.position):
            kind = "liability" if row.liability else "position"
            weight = _WEIGHTS[kind] + _ONE_IS_SILENT * (NOT_FOUND in (old.position, new.position))
            weight += _MINOR * (row.point in _BY_KIND_OF_FUND)
            text = f"{row.label}{pick(lang, '：', ': ')}{old.text} → {new.text}"
            yield Difference(kind, weight, text, old.evidence, new.evidence, position_favours(row.point, old, new))


def position_favours(point: str, old: PositionCell, new: PositionCell) -> Role | None:
    order = POINTS[point].order
    if old.position not in order or new.position not in order:
        return None
    return "manager" if order.index(new.position) > order.index(old.position) else "custodian"


def fact_differences(rows: Sequence[FactRow], column: int, other: Agreement) -> Iterator[Difference]:
    """Only what both state: a limit that one lacks follows from the kind of fund, and stands in the matrix."""
    for row in rows:
        old, new = row.cells[0], row.cells[column]
        if old and new and old.identity != new.identity:
            weight = _WEIGHTS[row.group] + (row.key.split(".")[1] in _DAILY)
            weight += _MINOR * (row.key.endswith(_MINOR_ENDINGS) or row.key.startswith(_MINOR_FACTS))
            text = f"{row.label} {old.text} → {new.text}"
            yield Difference(row.group, weight, text, old.evidence, new.evidence, fact_favours(other, row, old, new))


def fact_favours(other: Agreement, row: FactRow, old: Cell, new: Cell) -> Role | None:
    """Who gains from `new`, the cell of the agreement `other`, where that is plain."""
    event = row.key.split(".")[1] if row.group == "deadlines" else ""
    deadline = next((d for d in other.deadlines if d.event == event and d.evidence in new.evidence), None)
    if deadline and deadline.time and ";" not in old.text + new.text and len(old.text) == len(new.text):
        return _side(deadline.party, eased=new.text > old.text)
    if old.number is None or new.number is None or old.unit != new.unit or Decimal(old.number) == Decimal(new.number):
        return None
    higher = Decimal(new.number) > Decimal(old.number)
    if row.group == "fees" and not row.key.endswith("payment"):
        return _PAID_TO.get(".".join(row.key.split(".")[:2])) if higher else "holders"
    if row.group == "limits" and old.text[0] == new.text[0] and old.text.split()[1:] == new.text.split()[1:]:
        return "manager" if higher == new.text.startswith("≤") else None
    return _side(deadline.party, eased=higher == (deadline.kind == "within")) if deadline else None


def _side(obligor: Sequence[Role], eased: bool) -> Role | None:
    if len(obligor) != 1 or obligor[0] not in _OTHER:
        return None
    return obligor[0] if eased else _OTHER[obligor[0]]


def duty_differences(changes: Sequence[ObligationChange], lang: Lang) -> Iterator[Difference]:
    """Duties that fall on the other party."""
    for change in changes:
        old, new = change.left, change.right
        if old and new and change.change == "obligor" and sorted(old.obligor + new.obligor) == sorted(_OTHER):
            before, after = (describe.roles(duty.obligor, lang) for duty in (old, new))
            text = f"{name(DUTIES, old.duty, lang) or old.action}{pick(lang, '：', ': ')}{before} → {after}"
            favours = _side(new.obligor, eased=new.modality in ("may", "not_liable"))
            yield Difference("duty", _WEIGHTS["duty"], text, [old.evidence], [new.evidence], favours)


def scope_differences(rows: Sequence[ScopeRow], column: int, lang: Lang) -> Iterator[Difference]:
    """One line for the instruments that only one of the two permits."""
    parts, evidence = [], []
    for own, other, words in (
        (0, column, "仅基准列为可投资|only the baseline lists"),
        (column, 0, "仅对方列为可投资|only the other lists"),
    ):
        named = [
            (row.label, cell.evidence[0])
            for row in rows
            if (cell := row.cells[own]) and cell.status != "excluded" and _bars(row, other)
        ]
        evidence.append([where for _, where in named])
        if named:
            listed = pick(lang, "、", ", ").join(label for label, _ in named[:_LISTED_INSTRUMENTS])
            more = pick(lang, f"等{len(named)}项", f" and {len(named) - _LISTED_INSTRUMENTS} more")
            parts.append(f"{pick(lang, *words.split('|'))} {listed}{more if len(named) > _LISTED_INSTRUMENTS else ''}")
    if parts:
        text = name(terms.WORDS, "scope", lang) + pick(lang, "：", ": ") + pick(lang, "；", "; ").join(parts)
        yield Difference("scope", _WEIGHTS["scope"], text, evidence[0], evidence[1])


def _bars(row: ScopeRow, fund: int) -> bool:
    cell = row.cells[fund]
    return cell.status == "excluded" if cell else row.code in NAMED_OR_BARRED


def referral_differences(deferrals: Sequence[Deferral], lang: Lang) -> Iterator[Difference]:
    for deferral in sorted(deferrals, key=lambda deferral: -len(deferral.spelled_out)):
        sides = [pick(lang, "留待基金合同约定", "left to the fund contract"), pick(lang, "本协议载明", "spelled out")]
        evidence = [[deferral.evidence], deferral.spelled_out]
        if deferral.fund:
            sides, evidence = sides[::-1], evidence[::-1]
        text = f"{deferral.matter}{pick(lang, '：', ': ')}{sides[0]} → {sides[1]}"
        yield Difference("referral", _WEIGHTS["referral"], text, evidence[0], evidence[1])
