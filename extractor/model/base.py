"""Building blocks of every record."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

Number = Annotated[str, Field(pattern=r"^-?\d+(\.\d+)?$", description="A decimal string, never a float.")]
IsoDate = Annotated[str, Field(pattern=r"^\d{4}(-\d\d){0,2}$", description="ISO date, as precise as the text.")]
Lang = Literal["zh", "en"]
Role = Literal["manager", "custodian", "regulator", "holders", "registrar", "liquidators", "third_party"]
Modality = Literal["must", "must_not", "may", "liable", "not_liable"]
TimeUnit = Literal["working_day", "trading_day", "day", "month", "year", "hour", "working_hour"]
Phase = Literal["open", "closed"]
FundKind = Literal[
    "money_market", "bond", "mixed", "equity", "fof", "index", "etf", "feeder", "qdii", "periodic_open"
]  # fmt: skip
Topic = Literal[
    "parties", "basis", "supervision", "custodian_review", "safekeeping", "instructions", "settlement",
    "valuation", "distribution", "disclosure", "fees", "register", "records", "replacement", "prohibited",
    "termination", "liability", "disputes", "effect", "miscellaneous", "signing", "annex", "other",
    "definitions", "profile", "offering", "dealing", "meetings", "custody", "investment", "property", "accounting",
    "guarantee", "service_providers", "performance", "risks", "summary",
]  # fmt: skip


class Record(BaseModel):
    # An unknown field is refused rather than dropped, so stored JSON never opens in part.
    model_config = ConfigDict(extra="forbid", defer_build=True, json_schema_serialization_defaults_required=True)


class Evidence(Record):
    """Where the document states a fact. quote == text[start:end]."""

    section: str | None = Field(description="Id of the innermost section; null before the first chapter.")
    citation: str
    page: int | None = Field(description="Physical page, from 1; null where the format has no pages.")
    start: int
    end: int
    quote: str
    ocr: bool = Field(default=False, description="True where the words were recognised from an image.")


class Period(Record):
    value: Number
    unit: TimeUnit


class Notice(Record):
    """Something the reader of the result should know about how the file was read."""

    code: str
    message: str
    page: int | None = None
    start: int | None = Field(default=None, description="Offset of the sentence that it is about, if it is about one.")
