"""Where each fee, limit and deadline of an agreement stands among those of its peers."""

from collections import Counter
from decimal import Decimal

from extractor.compare.matrix import fact_cells, row_order
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.comparison import Cell
from extractor.model.peers import Bucket, Standing


class FactTally:
    def __init__(self, agreement: Agreement, lang: Lang) -> None:
        self._cells, self._lang = fact_cells(agreement, lang), lang
        self._values: dict[str, Counter[tuple[str, str | None, str | None]]] = {}
        self._texts: dict[str, str] = {}

    def add(self, peer: Agreement) -> None:
        cells = fact_cells(peer, self._lang)
        for key in self._cells:
            if found := next(filter(None, map(cells.get, _comparable_keys(key))), None):
                cell = found[1]
                number = cell.number and str(Decimal(cell.number).normalize())
                self._values.setdefault(key, Counter())[cell.identity, number, cell.unit] += 1
                self._texts.setdefault(cell.identity, cell.text)

    def standings(self) -> list[Standing]:
        return [self._standing(key) for key in sorted(self._cells, key=lambda key: row_order(self._cells[key][0]))]

    def _standing(self, key: str) -> Standing:
        fact, own = self._cells[key]
        values = self._values.get(key, Counter())
        counts: Counter[str] = Counter({own.identity: 0})
        order = {own.identity: _order(own.number, own.unit)}
        lower = higher = 0
        for (identity, number, unit), count in values.items():
            counts[identity] += count
            order.setdefault(identity, _order(number, unit))
            if number and own.number and unit == own.unit:
                lower += count * (Decimal(number) < Decimal(own.number))
                higher += count * (Decimal(number) > Decimal(own.number))
        return Standing(
            key=key,
            group=fact.group,
            label=fact.label,
            own=own,
            peers=values.total(),
            same=counts[own.identity],
            lower=lower,
            higher=higher,
            distribution=[
                self._bucket(own, identity, counts[identity])
                for identity in sorted(counts, key=lambda i: (order[i], i))
            ],
        )

    def _bucket(self, own: Cell, identity: str, count: int) -> Bucket:
        is_own = identity == own.identity
        return Bucket(text=own.text if is_own else self._texts[identity], count=count, own=is_own)


def _comparable_keys(key: str) -> list[str]:
    """A limit for all times meets a peer's for its open periods; one for a period meets a peer's for all times."""
    group, metric, *marks = key.split(".")
    if group != "limits":
        return [key]
    phased = marks[:1] in (["open"], ["closed"])
    return [key, ".".join([group, metric, *(marks[1:] if phased else ["open", *marks])])]


def _order(number: str | None, unit: str | None) -> tuple[bool, str, Decimal]:
    return number is None, unit or "", Decimal(number or 0)
