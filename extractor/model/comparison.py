"""The JSON of `compare`."""

from typing import Literal

from pydantic import Field

from extractor.model.agreement import DocumentType, Obligation, Source
from extractor.model.base import Evidence, FundKind, Modality, Notice, Number, Record, Role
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
    document: DocumentType | None = Field(default=None, description="Null only in JSON that 1.0 stored.")
    scope_read: bool = Field(default=False, description="Whether an investment scope was found in it.")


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
    left_to_contract: list[Evidence | None] = Field(
        default=[],
        description="One for each fund: where it has no cell, any sentence that leaves this to its contract.",
    )


class PositionCell(Record):
    position: str
    text: str
    evidence: list[Evidence]


class PositionRow(Record):
    point: str
    label: str
    liability: bool = Field(description="Whether the point decides who bears a loss.")
    cells: list[PositionCell | None] = Field(description="One for each fund; null where positions were not read.")
    differs: bool = Field(description="Among the cells that hold a position or not_found.")


class ScopeCell(Record):
    status: Literal["permitted", "excluded", "partly"] = Field(description="partly: it is named in both lists.")
    text: str
    identity: str
    evidence: list[Evidence]


class ScopeRow(Record):
    code: str
    label: str
    cells: list[ScopeCell | None] = Field(description="One for each fund; null where its scope does not name it.")
    differs: bool = Field(description="Among the funds whose scope was read.")


class DutyCell(Record):
    status: Literal["stated", "similar", "left_to_contract"] = Field(
        description="similar: no obligation has the code, but the cited sentence reads like those that do."
    )
    text: str
    obligor: list[Role] = []
    modalities: list[Modality] = []
    due: list[str] = Field(default=[], description="Its deadlines, or failing those its time in the text's words.")
    differs: bool = Field(default=False, description="From the baseline: in who owes it, by when, or in being there.")
    evidence: list[Evidence]


class DutyRow(Record):
    duty: str
    label: str
    area: str
    cells: list[DutyCell | None] = Field(description="One for each fund; null where none was found.")
    differs: bool
    terms_differ: bool = Field(description="Whether funds that state it differ in who owes it or by when.")


class ObligationChange(Record):
    change: Literal["added", "removed", "obligor", "modality", "deadline", "condition"]
    left: Obligation | None
    right: Obligation | None


class Deferral(Record):
    """A matter that one agreement spells out and the other leaves to its fund contract."""

    fund: int = Field(description="Index into funds: the one that leaves it.")
    matter: str
    evidence: Evidence
    spelled_out: list[Evidence] = Field(description="The other agreement's sentences on it.")


class Pair(Record):
    left: int = Field(description="Index into funds: the baseline.")
    right: int
    relation: Relation | None = Field(default=None, description="Null only in JSON that 1.0 stored.")
    highlights: list[Highlight]
    clauses: list[ClauseChange]
    obligations: list[ObligationChange]
    left_to_contract: list[Deferral] = []


class Comparison(Record):
    schema_version: Literal["1"] = "1"
    funds: list[FundSummary]
    facts: list[FactRow]
    positions: list[PositionRow] = []
    scope: list[ScopeRow] = []
    duties: list[DutyRow] = []
    pairs: list[Pair]
