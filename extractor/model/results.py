"""The JSON of `compare`, `compare --peers` and `check`."""

from typing import Literal

from pydantic import Field

from extractor.model.agreement import Obligation, Source
from extractor.model.base import Evidence, FundKind, IsoDate, Notice, Number, Record, Role, Topic

Severity = Literal["error", "warning", "note"]
FactGroup = Literal["fees", "limits", "deadlines", "dispute"]


class FundSummary(Record):
    name: str | None
    kinds: list[FundKind]
    manager: str | None
    custodian: str | None
    source: Source
    unparsed: int
    warnings: list[Notice]


class Cell(Record):
    text: str
    identity: str = Field(description="Equal for cells that say the same, however the figures are spelled.")
    number: Number | None = Field(description="The figure, where the cell holds exactly one.")
    unit: str | None
    evidence: list[Evidence]


class FactRow(Record):
    key: str
    group: FactGroup
    label: str
    cells: list[Cell | None] = Field(description="One for each fund; null where none was found.")
    differs: bool


class RedlinePiece(Record):
    op: Literal["equal", "delete", "insert"]
    text: str


class ClauseChange(Record):
    status: Literal["same", "reworded", "changed", "added", "removed"]
    moved: bool
    regrouped: Literal["split", "merged"] | None
    material: bool
    reasons: list[str]
    topic: Topic
    parties: list[Role]
    left: Evidence | None
    right: Evidence | None
    redline: list[RedlinePiece]


class ObligationChange(Record):
    change: Literal["added", "removed", "obligor", "modality", "deadline", "condition"]
    left: Obligation | None
    right: Obligation | None


class Highlight(Record):
    """One of the differences that matter most."""

    text: str
    favours: Role | None = Field(description="Who gains from the other fund's version, where that is plain.")
    left: Evidence | None
    right: Evidence | None


class Pair(Record):
    left: int = Field(description="Index into funds: the baseline.")
    right: int
    highlights: list[Highlight]
    clauses: list[ClauseChange]
    obligations: list[ObligationChange]


class Comparison(Record):
    schema_version: Literal["1"] = "1"
    funds: list[FundSummary]
    facts: list[FactRow]
    pairs: list[Pair]


class Finding(Record):
    rule: str
    severity: Severity
    message: str
    authority: str | None
    evidence: Evidence | None


class CheckResult(Record):
    schema_version: Literal["1"] = "1"
    source: Source
    as_of: IsoDate | None = Field(description="The date judged by; null for an undated agreement (today's rules).")
    findings: list[Finding]
    warnings: list[Notice]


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
