"""The JSON of `compare --peers`."""

from typing import Literal

from pydantic import Field

from extractor.model.base import Evidence, FundKind, Notice, Number, Record
from extractor.model.comparison import Cell, FactGroup, FundSummary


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
    peers_with: int
    source: str = Field(description="The file that the evidence points into.")
    evidence: Evidence


class Precedent(Record):
    name: str | None
    file: str
    similarity: Number = Field(description="Percent of the two agreements' operative sentences that match.")


class PeerComparison(Record):
    schema_version: Literal["1"] = "1"
    fund: FundSummary
    kind: FundKind | None = Field(description="The kind the peers share; null where all funds were used.")
    peers: int
    standings: list[Standing]
    rare: list[Rarity]
    lacking: list[Rarity]
    nearest: list[Precedent]
    warnings: list[Notice]
