"""The JSON of `compare --peers`."""

from typing import Literal

from pydantic import Field

from extractor.model.base import Evidence, FundKind, Notice, Number, Record
from extractor.model.comparison import Cell, DutyCell, FactGroup, FundSummary, PositionCell


class Bucket(Record):
    text: str
    count: int
    own: bool = Field(description="True for the new agreement's value.")


class Standing(Record):
    """One fact of the new agreement among the peers that state it."""

    key: str
    group: FactGroup
    label: str
    own: Cell
    peers: int
    same: int
    lower: int = Field(description="Peers with a lower figure in the same unit.")
    higher: int
    distribution: list[Bucket]


class Rarity(Record):
    text: str
    exemption: bool
    peers_with: int = Field(description="Among the peers of its kind.")
    all_peers_with: int | None = Field(default=None, description="Among all peers; null for an investment limit.")
    duty: str | None = Field(default=None, description="The code of a duty that is lacking.")
    left_to_contract: Evidence | None = Field(
        default=None, description="Where the agreement leaves it to the contract."
    )
    source: str = Field(description="The file that the evidence points into.")
    evidence: Evidence

    def share(self, result: "PeerComparison") -> tuple[int, int]:
        """How many peers have it, and of how many."""
        if self.all_peers_with is None or result.all_peers is None:
            return self.peers_with, result.peers
        return self.all_peers_with, result.all_peers


class Quotation(Record):
    """A peer's clause, to quote in negotiation."""

    name: str | None
    file: str
    custodian: str | None
    same_custodian: bool
    evidence: list[Evidence]


class PositionShare(Record):
    position: str
    text: str
    count: int
    custodian_count: int = Field(description="Among the peers that have the new agreement's custodian.")
    own: bool
    precedents: list[Quotation] = Field(description="At most three, this custodian's first.")


class PositionStanding(Record):
    """One point among all the peers whose answer is a position or not_found."""

    point: str
    label: str
    liability: bool
    own: PositionCell
    peers: int
    same: int
    custodian_peers: int
    custodian_same: int
    distribution: list[PositionShare] = Field(description="From best for the custodian to best for the manager.")


class DutyStanding(Record):
    """One named duty among all the peers."""

    duty: str
    label: str
    own: DutyCell | None
    peers_with: int
    custodian_peers_with: int


class Precedent(Record):
    name: str | None
    file: str
    similarity: Number = Field(description="Percent of the two agreements' operative sentences that match.")


class PeerComparison(Record):
    schema_version: Literal["1"] = "1"
    fund: FundSummary
    kind: FundKind | None = Field(description="The kind the peers share; null where all funds were used.")
    peers: int = Field(description="Those of its kind, which `standings` and `nearest` are taken from.")
    all_peers: int | None = Field(default=None, description="Of any kind: for positions and duties. Null from 1.0.")
    custodian_peers: int = Field(default=0, description="Those of any kind that have the same custodian.")
    standings: list[Standing]
    positions: list[PositionStanding] = []
    duties: list[DutyStanding] = []
    rare: list[Rarity]
    lacking: list[Rarity]
    nearest: list[Precedent]
    warnings: list[Notice]
