"""What an integrity rule reports."""

from dataclasses import dataclass

from extractor.model.base import Evidence
from extractor.model.findings import Severity


@dataclass(frozen=True, slots=True)
class Defect:
    chinese: str
    english: str
    evidence: Evidence | None
    severity: Severity = "warning"
