"""The fees, limits, deadlines and venue that a changed sentence states."""

from collections import defaultdict
from collections.abc import Iterator

from extractor.compare.funds.ranking import fact_favours
from extractor.compare.units import Unit
from extractor.compare.versions.reasons import Reason
from extractor.model.agreement import Agreement
from extractor.model.comparison import FactRow

_KINDS = {"fees": "fee", "limits": "limit", "deadlines": "figure", "dispute": "venue"}


class StatedFacts:
    def __init__(self, facts: list[FactRow], column: int, other: Agreement) -> None:
        """`column` is the place of `other` in the rows."""
        self._changed: dict[tuple[int, int], list[Reason]] = defaultdict(list)
        self._alone: dict[tuple[bool, int], list[tuple[str, str]]] = defaultdict(list)
        for row in facts:
            old, new = row.cells[0], row.cells[column]
            kind = "figure" if row.key.endswith("payment") else _KINDS.get(row.group, "other")
            for is_right, cell in ((False, old), (True, new)):
                if cell and len(cell.evidence) == 1:
                    self._alone[is_right, cell.evidence[0].start].append((kind, f"{row.label} {cell.text}"))
            # Of a fact that several sentences state, the changed words say more than its row does.
            if (
                old
                and new
                and old.identity != new.identity
                and old.text != new.text
                and len(old.evidence) == len(new.evidence) == 1
            ):
                reason = Reason([kind], f"{row.label} {old.text} → {new.text}", fact_favours(other, row, old, new))
                self._changed[old.evidence[0].start, new.evidence[0].start].append(reason)

    def changed(self, olds: list[Unit], news: list[Unit]) -> Iterator[Reason]:
        for old in olds:
            for new in news:
                yield from self._changed.get((old.statement.start, new.statement.start), [])

    def alone(self, unit: Unit, is_right: bool) -> list[tuple[str, str]]:
        """The kind and the words of each fact that no other sentence states."""
        return self._alone.get((is_right, unit.statement.start), [])
