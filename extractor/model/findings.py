"""The JSON of `check`."""

from typing import Literal

from pydantic import Field

from extractor.model.agreement import Source
from extractor.model.base import Evidence, IsoDate, Notice, Record

Severity = Literal["error", "warning", "note"]
GRAVITY: dict[Severity, int] = {"error": 0, "warning": 1, "note": 2}  # to sort by


class Finding(Record):
    rule: str
    severity: Severity
    message: str
    authority: str | None
    evidence: Evidence | None
    also_at: list[Evidence] = Field(default=[], description="Other places of which the same is true.")
    also_rules: list[str] = Field(default=[], description="Other rules whose findings are merged into this one.")
    predates: str | None = Field(default=None, description="The regulation, if it started after the date judged by.")


class CheckResult(Record):
    schema_version: Literal["1"] = "1"
    source: Source
    as_of: IsoDate | None = Field(description="The date judged by; null for an undated agreement (today's rules).")
    findings: list[Finding]
    warnings: list[Notice]
