"""The JSON of `extract`."""

from collections.abc import Iterable, Iterator
from typing import Literal

from pydantic import Field

from extractor.model.base import (
    Evidence,
    FundKind,
    IsoDate,
    Notice,
    Number,
    Period,
    Phase,
    Record,
    Topic,
)
from extractor.model.duties import Deadline as Deadline
from extractor.model.duties import Obligation as Obligation
from extractor.model.positions import Position

LimitUnit = Literal["percent", "times", "day", "month", "year", "cny", "rating"]
FeeKind = Literal["management", "custody", "sales_service", "index_licence", "other"]
DocumentType = Literal["custody_agreement", "prospectus_summary", "fund_contract"]


class Source(Record):
    name: str
    sha256: str
    format: Literal["pdf", "docx", "doc", "text", "html", "image"]
    pages: int | None


class PageStart(Record):
    """The text from `start` up to the next entry stands on this page."""

    page: int
    start: int
    ocr: bool = False


class Section(Record):
    id: str
    label: str = Field(description="The marker as printed.")
    title: str | None
    topic: Topic
    page: int | None
    start: int
    end: int
    children: list["Section"] = []


class Reference(Record):
    """A cross-reference within the agreement."""

    start: int
    end: int
    targets: list[str] = Field(description="Ids of the sections it points to.")
    missing: list[str] = Field(description="Items it names that do not exist.")


class Fund(Record):
    name: str | None = None
    kinds: list[FundKind] = []
    date: IsoDate | None = None
    revised: IsoDate | None = Field(default=None, description="When this text was revised, where its cover says.")
    content_date: IsoDate | None = Field(default=None, description="A prospectus's 内容截止日, which is also `date`.")
    effective: IsoDate | None = Field(default=None, description="When the fund contract took effect, where stated.")
    evidence: dict[str, Evidence] = Field(default={}, description="By field name.")


class Party(Record):
    name: str | None = None
    address: str | None = None
    office_address: str | None = None
    legal_representative: str | None = None
    founded: IsoDate | None = None
    registered_capital: Number | None = Field(default=None, description="In yuan.")
    evidence: dict[str, Evidence] = Field(default={}, description="By field name.")


class Parties(Record):
    manager: Party
    custodian: Party


class Limit(Record):
    metric: str
    subject: str
    min: str | None = Field(description="A decimal string, or a credit rating where unit is rating.")
    max: str | None
    unit: LimitUnit
    base: str | None
    phase: Phase | None
    scope: Literal["fund", "manager", "manager_at_custodian"] = Field(description="Whose holdings count.")
    conditions: list[str] = []
    exemptions: list[str] = []
    cure: Period | None = None
    cure_evidence: Evidence | None = Field(default=None, description="The sentence that gives or denies the cure.")
    evidence: Evidence
    restated_at: list[Evidence] = []


class Prohibition(Record):
    kind: Literal["instrument", "activity"]
    subject: str
    evidence: Evidence


class Threshold(Record):
    """A figure that sets something off or shares something out, and is no portfolio limit."""

    kind: str
    value: Number = Field(description="Percent; a fraction such as two thirds is rounded to two places.")
    words: str
    evidence: Evidence


class Tier(Record):
    rate: Number
    condition: str
    evidence: Evidence


class Component(Record):
    name: str
    rate: Number
    evidence: Evidence


class Fee(Record):
    kind: FeeKind
    share_class: str | None
    status: Literal["stated", "waived", "tiered", "deferred", "capped"]
    rate: Number | None = Field(description="Percent a year.")
    ceiling: Number | None = Field(default=None, description="The most that the rate may be; never the rate itself.")
    base: str | None = None
    tiers: list[Tier] = []
    components: list[Component] = []
    payment: Period | None = None
    payment_evidence: Evidence | None = None
    evidence: Evidence
    restated_at: list[Evidence] = []


class Dispute(Record):
    method: Literal["arbitration", "litigation"] | None
    institution: str | None = None
    institution_code: str | None = None
    seat: str | None = None
    court: str | None = None
    final: bool | None = None
    costs: str | None = None
    governing_law: str | None = None
    evidence: Evidence
    field_evidence: dict[str, Evidence] = Field(default={}, description="By field name.")
    restated_at: list[Evidence] = []


class Instrument(Record):
    code: str
    words: str
    qualifier: str | None = Field(default=None, description="Words that narrow it to a part of what the code names.")
    evidence: Evidence


class Scope(Record):
    """What the fund may and may not invest in."""

    permitted: list[Instrument]
    excluded: list[Instrument]


class Unparsed(Record):
    quantities: list[str]
    evidence: Evidence


class Agreement(Record):
    """Everything read from one agreement."""

    schema_version: Literal["1"] = "1"
    source: Source
    document_type: DocumentType
    text: str
    page_starts: list[PageStart]
    fund: Fund
    parties: Parties
    sections: list[Section]
    references: list[Reference]
    limits: list[Limit]
    prohibitions: list[Prohibition]
    thresholds: list[Threshold]
    fees: list[Fee]
    deadlines: list[Deadline]
    dispute: Dispute | None
    obligations: list[Obligation]
    positions: list[Position] | None = Field(default=None, description="Null where they were not worked out.")
    scope: Scope | None = Field(default=None, description="Null where it was not worked out.")
    unparsed: list[Unparsed]
    warnings: list[Notice]


def chapter_of(agreement: Agreement, evidence: Evidence | None) -> Section | None:
    return next((c for c in agreement.sections if evidence and c.start <= evidence.start < c.end), None)


def walk(sections: Iterable[Section]) -> Iterator[Section]:
    """Every section, parents before their children."""
    for section in sections:
        yield section
        yield from walk(section.children)
