"""The JSON of `compare`."""

from typing import Literal

from pydantic import Field

from extractor.model.agreement import Obligation, Source
from extractor.model.base import Evidence, FundKind, Notice, Number, Record
from extractor.model.changes import ClauseChange, Highlight

Relation = Literal["versions", "funds"]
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


class ObligationChange(Record):
    change: Literal["added", "removed", "obligor", "modality", "deadline", "condition"]
    left: Obligation | None
    right: Obligation | None


class Pair(Record):
    left: int = Field(description="Index into funds: the baseline.")
    right: int
    relation: Relation | None = Field(default=None, description="Null only in JSON that 1.0 stored.")
    highlights: list[Highlight]
    clauses: list[ClauseChange]
    obligations: list[ObligationChange]


class Comparison(Record):
    schema_version: Literal["1"] = "1"
    funds: list[FundSummary]
    facts: list[FactRow]
    pairs: list[Pair]
