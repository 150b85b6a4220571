"""Obligations and their deadlines."""

from typing import Literal

from pydantic import Field

from extractor.model.base import (
    Evidence,
    Modality,
    Number,
    Record,
    Role,
    TimeUnit,
    Topic,
)

DeadlineKind = Literal["within", "in_advance", "by_time", "keep"]
Frequency = Literal["daily", "weekly", "monthly", "quarterly", "half_yearly", "yearly"]


class Deadline(Record):
    id: str
    kind: DeadlineKind
    event: str | None
    party: list[Role]
    value: Number | None = None
    unit: TimeUnit | None = None
    time: str | None = Field(default=None, pattern=r"^\d\d:\d\d$")
    offset: int | None = Field(default=None, description="The n of T+n.")
    trigger: str | None = None
    action: str
    evidence: Evidence


class Obligation(Record):
    id: str
    obligor: list[Role]
    counterparty: list[Role]
    modality: Modality
    action: str
    condition: str | None
    topic: Topic
    deadlines: list[str] = Field(default=[], description="Ids of deadlines.")
    triggered_by: list[str] = Field(default=[], description="Ids of the obligations that set this one off.")
    duty: str | None = Field(default=None, description="A stable code for a duty that recurs across banks.")
    actor: str | None = Field(default=None, description="The words for an obligor who is no fixed party.")
    timing: str | None = Field(default=None, description="A time with no figure, in the text's words.")
    frequency: Frequency | None = None
    evidence: Evidence
