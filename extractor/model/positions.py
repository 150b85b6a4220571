"""An agreement's position on a negotiated point."""

from pydantic import Field

from extractor.model.base import Evidence, Record


class Position(Record):
    point: str
    position: str
    evidence: list[Evidence] = Field(description="At most four; none for not_found.")
