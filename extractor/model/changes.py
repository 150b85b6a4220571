"""One difference between two texts, as `compare` reports it."""

from typing import Literal

from pydantic import Field

from extractor.model.base import Evidence, Record, Role, Topic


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


class Highlight(Record):
    """One of the differences that matter most."""

    text: str
    favours: Role | None = Field(description="Who gains from the other fund's version, where that is plain.")
    left: Evidence | None
    right: Evidence | None
