"""The differences that matter most, ranked, with whom they favour where that is plain."""

from collections.abc import Iterator
from decimal import Decimal

from extractor.model import describe, terms
from extractor.model.agreement import Agreement, Obligation
from extractor.model.base import Lang, Role
from extractor.model.changes import ClauseChange, Highlight
from extractor.model.comparison import Cell, FactRow, ObligationChange
from extractor.model.terms import name, pick

_MOST = 12
_MOST_OF_A_KIND = 4
_OTHER: dict[Role, Role] = {"manager": "custodian", "custodian": "manager"}
_PAID_TO: dict[str, Role] = {"fees.management": "manager", "fees.custody": "custodian"}
_BURDEN = {"liable": 2, "must": 2, "must_not": 2, "may": 1, "not_liable": 0}
_Ranked = tuple[int, str, Highlight]  # weight, kind, highlight


def highlights(
    other: Agreement,
    column: int,
    facts: list[FactRow],
    clauses: list[ClauseChange],
    duties: list[ObligationChange],
    lang: Lang,
) -> list[Highlight]:
    ranked = sorted(
        [*_facts(other, column, facts, lang), *_duties(duties, lang), *_clauses(clauses)], key=lambda item: -item[0]
    )
    seen: dict[str, int] = {}
    places: set[tuple[int | None, int | None]] = set()
    first: list[Highlight] = []
    overflow: list[Highlight] = []
    for _, kind, highlight in ranked:
        place = highlight.left.start if highlight.left else None, highlight.right.start if highlight.right else None
        if place in places and kind not in ("fees", "limits", "deadlines", "dispute"):
            continue
        places.add(place)
        seen[kind] = seen.get(kind, 0) + 1
        # One kind of difference must not crowd out the others.
        (first if seen[kind] <= _MOST_OF_A_KIND else overflow).append(highlight)
    return (first + overflow)[:_MOST]


def _facts(other: Agreement, column: int, facts: list[FactRow], lang: Lang) -> Iterator[_Ranked]:
    for row in facts:
        old, new = row.cells[0], row.cells[column]
        if (old and old.identity) == (new and new.identity):
            continue
        weight = {"fees": 100, "dispute": 90, "limits": 85, "deadlines": 70}[row.group]
        weight -= 35 * row.key.endswith(("payment", "costs", "final")) + 45 * (not (old and new))
        absent = pick(lang, "未见", "not found")
        text = f"{row.label} {old.text if old else absent} → {new.text if new else absent}"
        favours = _favours(other, row, old, new) if old and new else None
        yield (
            weight,
            row.group,
            Highlight(
                text=text,
                favours=favours,
                left=old.evidence[0] if old else None,
                right=new.evidence[0] if new else None,
            ),
        )


def _favours(other: Agreement, row: FactRow, old: Cell, new: Cell) -> Role | None:
    deadline = next((d for d in other.deadlines if f"deadlines.{d.event}" == row.key), None)
    if deadline and deadline.time and len(old.evidence) == len(new.evidence) == 1 and len(old.text) == len(new.text):
        return _side(deadline.party, eased=new.text > old.text)
    if old.number is None or new.number is None or old.unit != new.unit or Decimal(old.number) == Decimal(new.number):
        return None
    higher = Decimal(new.number) > Decimal(old.number)
    if row.group == "fees" and not row.key.endswith("payment"):
        return _PAID_TO.get(".".join(row.key.split(".")[:2])) if higher else "holders"
    if row.group == "limits" and old.text[0] == new.text[0] and old.text.split()[1:] == new.text.split()[1:]:
        return "manager" if higher == new.text.startswith("≤") else None
    if deadline:
        return _side(deadline.party, eased=higher == (deadline.kind == "within"))
    return None


def _side(obligor: list[Role], eased: bool) -> Role | None:
    if len(obligor) != 1 or obligor[0] not in _OTHER:
        return None
    return obligor[0] if eased else _OTHER[obligor[0]]


def duty_words(duty: Obligation, lang: Lang) -> str:
    # 不承担责任 says nothing without the case that it is for.
    action = f"{duty.condition}，{duty.action}" if duty.condition and len(duty.action) < 16 else duty.action
    action = action if len(action) <= 48 else f"{action[:24]}…{action[-22:]}"
    return describe.duty(duty, action, lang)


def _duties(changes: list[ObligationChange], lang: Lang) -> Iterator[_Ranked]:
    for change in changes:
        old, new = change.left, change.right
        duty = new or old
        if duty is None or not set(duty.obligor) & _OTHER.keys():
            continue
        favours: Role | None
        if old and new and change.change == "obligor" and old.obligor:
            before, after = describe.roles(old.obligor, lang), describe.roles(new.obligor, lang)
            text = pick(lang, f"由{before}改为{after}：", f"moved from {before} to {after}: ") + duty_words(new, lang)
            swapped = len(old.obligor) == len(new.obligor) == 1
            weight, favours = 80 if swapped else 52, _side(new.obligor, _BURDEN[new.modality] < 2) if swapped else None
        elif old and new and change.change == "modality":
            before, after = (name(terms.MODALITIES, side.modality, lang) for side in (old, new))
            text = f"{before} → {after}: {duty_words(new, lang)}"
            shift = _BURDEN[new.modality] - _BURDEN[old.modality]
            weight, favours = (78, _side(new.obligor, shift < 0)) if shift else (45, None)
        elif change.change in ("added", "removed"):
            text = f"{name(terms.WORDS, change.change, lang)}: {duty_words(duty, lang)}"
            weight = {"not_liable": 68, "liable": 62}.get(duty.modality, 35)
            favours = _side(duty.obligor, (_BURDEN[duty.modality] < 2) == (change.change == "added"))
        else:
            continue
        kind = "moved" if old and new else "lone"
        yield (
            weight,
            kind,
            Highlight(
                text=text, favours=favours, left=old.evidence if old else None, right=new.evidence if new else None
            ),
        )


def _clauses(clauses: list[ClauseChange]) -> Iterator[_Ranked]:
    """Every other material change, so that two close versions list them all."""
    for clause in clauses:
        if clause.material:
            weight = 0 if clause.topic == "parties" else 20 if clause.status == "changed" else 10
            yield (
                weight,
                "clause",
                Highlight(text="; ".join(clause.reasons), favours=None, left=clause.left, right=clause.right),
            )
