"""The voices in one file: a body, and the summaries that restate the fund contract and the custody agreement."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from extractor.model.agreement import DocumentType
from extractor.model.base import Notice
from extractor.outline.bundles import main_document
from extractor.outline.covers import PROSPECTUS, cover_kind
from extractor.outline.document import Document
from extractor.outline.kind import as_single
from extractor.outline.summaries import CONTRACT_SUMMARY, CUSTODY_SUMMARY, Summary, find_summary, with_cover

PartName = Literal["body", "contract_summary", "custody_summary"]
FileKind = Literal["custody_agreement", "fund_contract", "prospectus"]


@dataclass(frozen=True, slots=True)
class Part:
    name: PartName
    document: Document
    read_as: DocumentType  # a prospectus's body has the chapters of a fund contract


def split_into_parts(path: Path, whole: Document, notices: list[Notice]) -> tuple[FileKind, list[Part]]:
    """No words stand in two parts, except the cover. What is none of the three kinds is refused by name."""
    whole = main_document(whole, notices)
    if cover_kind(whole.front) == PROSPECTUS and any(chapter.topic == "investment" for chapter in whole.sections):
        return "prospectus", _body_and_summaries(whole)
    document, document_type = as_single(path, whole)
    if document_type == "fund_contract":
        return document_type, _body_and_summaries(document)
    if document_type == "custody_agreement":
        return document_type, [Part("body", document, document_type)]
    if find_summary(whole, CUSTODY_SUMMARY) and document is not whole:
        return "prospectus", _body_and_summaries(whole)
    return "prospectus", [Part("custody_summary", document, document_type)]


def _body_and_summaries(whole: Document) -> list[Part]:
    contract, custody = find_summary(whole, CONTRACT_SUMMARY), find_summary(whole, CUSTODY_SUMMARY)
    body = _without(whole, [summary for summary in (contract, custody) if summary])
    # A summary that is published by itself has nothing before it but a cover.
    parts = [Part("body", body, "fund_contract")] if body.sections or not (contract or custody) else []
    if contract:
        parts.append(Part("contract_summary", with_cover(whole, contract, contract.label), "fund_contract"))
    if custody:
        parts.append(Part("custody_summary", with_cover(whole, custody, custody.label), "prospectus_summary"))
    return parts


def _without(whole: Document, summaries: list[Summary]) -> Document:
    """Their headings stay, so that the chapters still match the contents page."""
    if not summaries:
        return whole
    cuts = sorted((summary.heading.end, summary.end) for summary in summaries)
    starts, ends = [0, *(end for _, end in cuts)], [*(start for start, _ in cuts), len(whole.text)]
    return whole.excerpt(list(zip(starts, ends, strict=True)))
