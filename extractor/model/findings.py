"""The JSON of `check`."""

from typing import Literal

from pydantic import Field

from extractor.model.agreement import Source
from extractor.model.base import Evidence, IsoDate, Notice, Record

Severity = Literal["error", "warning", "note"]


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
