"""How common each position is among the peers, with clauses to quote."""

from collections import defaultdict

from extractor.compare.funds.rows import position_cells
from extractor.compare.peers.peer import Count, Peer
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.comparison import PositionCell
from extractor.model.peers import PositionShare, PositionStanding, Quotation
from extractor.model.positions import POINT_NAMES, POINTS, Position, is_known, position_names
from extractor.model.terms import name

_PRECEDENTS = 3


class PositionTally:
    def __init__(self, agreement: Agreement, lang: Lang) -> None:
        self._own, self._lang = position_cells(agreement, lang), lang
        self._counts: dict[str, dict[str, Count]] = defaultdict(lambda: defaultdict(Count))
        self._precedents: dict[tuple[str, str], list[Quotation]] = defaultdict(list)

    def add(self, peer: Peer) -> None:
        for record in peer.agreement.positions or ():
            if is_known(record.position):
                self._counts[record.point][record.position].add(peer)
                if record.evidence:
                    self._quote(peer, record)

    def _quote(self, peer: Peer, record: Position) -> None:
        """What this custodian has agreed before persuades most; after that, each further bank."""
        kept = self._precedents[record.point, record.position]
        custodian = peer.agreement.parties.custodian.name
        if peer.same_custodian or not custodian or all(each.custodian != custodian for each in kept):
            kept.append(
                Quotation(
                    name=peer.agreement.fund.name,
                    file=peer.file,
                    custodian=custodian,
                    same_custodian=peer.same_custodian,
                    evidence=record.evidence,
                )
            )
            kept[:] = sorted(kept, key=lambda each: not each.same_custodian)[:_PRECEDENTS]

    def standings(self) -> list[PositionStanding]:
        return [self._standing(point, self._own[point]) for point in POINTS if point in self._own]

    def _standing(self, point: str, own: PositionCell) -> PositionStanding:
        counts, codes = self._counts[point], position_names(point)
        same = counts[own.position] if is_known(own.position) else Count()
        return PositionStanding(
            point=point,
            label=name(POINT_NAMES, point, self._lang),
            liability=POINTS[point].liability,
            own=own,
            peers=sum(count.all for count in counts.values()),
            same=same.all,
            custodian_peers=sum(count.custodian for count in counts.values()),
            custodian_same=same.custodian,
            distribution=[
                PositionShare(
                    position=code,
                    text=name(codes, code, self._lang),
                    count=counts[code].all,
                    custodian_count=counts[code].custodian,
                    own=code == own.position,
                    precedents=self._precedents[point, code],
                )
                for code in dict.fromkeys([*codes, *counts])
                if code in counts
            ],
        )
