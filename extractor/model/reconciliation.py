"""The JSON of `reconcile`."""

from typing import Literal

from pydantic import Field

from extractor.model.agreement import Source, Unparsed
from extractor.model.base import Evidence, IsoDate, Lang, Notice, Record
from extractor.model.findings import Severity
from extractor.model.names import names
from extractor.model.terms import name, pick

PartName = Literal["body", "contract_summary", "custody_summary"]
FileKind = Literal["custody_agreement", "fund_contract", "prospectus"]
Group = Literal["names", "scope", "limits", "prohibitions", "fees", "deadlines", "precision", "forum"]
Status = Literal["same", "differs", "partial", "left_to_contract"]

GROUPS = names("""
names 名称 Names
scope 投资范围 Scope
limits 投资限制 Limits
prohibitions 禁止事项 Prohibitions
fees 费用与支付 Fees and payment
deadlines 报告时限 Report deadlines
precision 净值精度 NAV precision
forum 争议解决 Forum
""")
STATUSES = names("""
same 一致 agree
differs 不一致 differ
partial 部分文件未见 not in all
left_to_contract 见基金合同 left to the contract
""")
_KINDS = names("""
custody_agreement 托管协议 custody agreement
fund_contract 基金合同 fund contract
prospectus 招募说明书 prospectus
""")
_PARTS = names("""
body 正文 body
contract_summary 合同摘要 contract summary
custody_summary 托管协议摘要 custody summary
""")


class Part(Record):
    part: PartName
    compared: bool = Field(description="False for an unfilled template.")
    unparsed: list[Unparsed] = Field(description="Sentences on investments and fees whose figures gave no record.")


class ReconciledDocument(Record):
    source: Source
    document_type: FileKind
    fund: int = Field(description="An index into `funds`.")
    fund_name: str | None
    date: IsoDate | None
    parts: list[Part]
    warnings: list[Notice]


class Side(Record):
    document: int = Field(description="An index into `documents`.")
    part: PartName
    value: str | None = Field(description="The term in a few words, for people; null where it was not found.")
    evidence: Evidence | None = Field(description="Its offsets count in the cleaned text of that part.")


class Discrepancy(Record):
    rule: str
    severity: Severity
    message: str
    fund: int
    sides: list[Side]


class Term(Record):
    """One thing, as each document states it."""

    fund: int
    group: Group
    label: str
    status: Status
    sides: list[Side]


class Reconciliation(Record):
    schema_version: Literal["1"] = "1"
    documents: list[ReconciledDocument]
    funds: list[str | None] = Field(description="Their names. Only a folder gives more than one.")
    findings: list[Discrepancy]
    terms: list[Term]


def kind_name(kind: FileKind, lang: Lang) -> str:
    return name(_KINDS, kind, lang)


def voice_name(documents: list[ReconciledDocument], index: int, part: PartName, lang: Lang) -> str:
    """The kind of document and its part; with the file's name where the fund has two of that kind."""
    own = documents[index]
    words = kind_name(own.document_type, lang)
    if sum((other.fund, other.document_type) == (own.fund, own.document_type) for other in documents) > 1:
        twins = sum(other.fund == own.fund and other.source.name == own.source.name for other in documents) > 1
        words += f" {own.source.name}" + f" #{index + 1}" * twins
    is_whole = part == "body" and (own.document_type != "prospectus" or len(own.parts) == 1)
    return words if is_whole else words + pick(lang, "·", "'s ") + part_name(own.document_type, part, lang)


def part_name(kind: FileKind, part: PartName, lang: Lang) -> str:
    is_own_summary = kind == "fund_contract" and part == "contract_summary"
    return pick(lang, "摘要", "summary") if is_own_summary else name(_PARTS, part, lang)
