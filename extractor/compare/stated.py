"""The fees, limits, deadlines and venue that a changed sentence states."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from itertools import product

from extractor.compare.reasons import Reason
from extractor.compare.units import Unit
from extractor.language.quantities import find_quantities
from extractor.model.base import Evidence, Role
from extractor.model.comparison import Cell, FactRow

_KINDS = {"fees": "fee", "limits": "limit", "deadlines": "figure", "dispute": "venue"}
_PAID_TO: dict[str, Role] = {"management": "manager", "custody": "custodian"}


class StatedFacts:
    def __init__(self, facts: list[FactRow], column: int) -> None:
        """`column` is the right side's place in the rows."""
        self._changed: dict[tuple[int, int], list[Reason]] = defaultdict(list)
        self._alone: dict[tuple[bool, int], list[tuple[str, str]]] = defaultdict(list)
        for row in facts:
            old, new = row.cells[0], row.cells[column]
            kind = "figure" if row.key.endswith("payment") else _KINDS.get(row.group, "other")
            for is_right, cell in ((False, old), (True, new)):
                if cell and len(cell.evidence) == 1:
                    self._alone[is_right, cell.evidence[0].start].append((kind, f"{row.label} {cell.text}"))
            if old and new and old.identity != new.identity:
                reason = Reason([kind], f"{row.label} {old.text} → {new.text}", _favours(kind, row.key, old, new))
                # Where several sentences state the fact, it has changed in those whose figures have.
                for first, second in product(old.evidence, new.evidence):
                    if len(old.evidence) == len(new.evidence) == 1 or _figures(first) != _figures(second):
                        self._changed[first.start, second.start].append(reason)

    def changed(self, olds: list[Unit], news: list[Unit]) -> Iterator[Reason]:
        for old in olds:
            for new in news:
                yield from self._changed.get((old.statement.start, new.statement.start), [])

    def alone(self, unit: Unit, is_right: bool) -> list[tuple[str, str]]:
        """The kind and the words of each fact that no other sentence states."""
        return self._alone.get((is_right, unit.statement.start), [])


def _figures(evidence: Evidence) -> list[str]:
    return [quantity.key for quantity in find_quantities(evidence.quote)]


def _favours(kind: str, key: str, old: Cell, new: Cell) -> Role | None:
    if old.number is None or new.number is None or old.unit != new.unit or Decimal(old.number) == Decimal(new.number):
        return None
    higher = Decimal(new.number) > Decimal(old.number)
    if kind == "fee":
        return _PAID_TO.get(key.split(".")[1]) if higher else "holders"
    if kind == "limit" and old.text.replace(old.number, "") == new.text.replace(new.number, ""):
        return "manager" if higher == new.text.startswith("≤") else None
    return None
