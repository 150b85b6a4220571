"""What a document is, and which part of the file `extract` reads."""

import re
from itertools import takewhile
from pathlib import Path

from extractor.language.characters import han_count
from extractor.model.agreement import DocumentType
from extractor.model.base import Notice
from extractor.model.errors import TuoguanError
from extractor.outline.bundles import main_document
from extractor.outline.covers import (
    AGREEMENT,
    CHANGES,
    CONTRACT,
    KINDS,
    PROSPECTUS,
    SUPPLEMENT,
    cover_kind,
    title_kind,
    title_kinds,
)
from extractor.outline.document import Document
from extractor.outline.summaries import CUSTODY_SUMMARY, find_summary, is_prospectus, with_cover

_AGREEMENT_TOPICS = {"supervision", "custodian_review", "safekeeping", "instructions"}
_CONTRACT_TOPICS = {"investment", "meetings"}
_MANDATE_TITLE = re.compile(r"计划\n?资产管理合同$", re.MULTILINE)
_SPEAKS_AS_AGREEMENT = re.compile("托管协议的?当事人|本(?:托管)?协议")
_SPEAKS_AS_SUPPLEMENT = re.compile("本补充协议|原《?(?:托管)?协议")
_OLD_AND_NEW = re.compile(
    r"(?:(?:修[改订]|变更)前|原(?:条|文|协议|托管协议|表述|内容))[^\n。]{0,30}(?:(?:修[改订]|变更)后|[新现]条|拟修[改订])"
)
_NOT_WORDS = re.compile(r"[\W_]+")
_SAMPLE = 20_000  # characters
_OPENING = 6000
_LEAST_HAN_SHARE = 0.2


def as_agreement(path: Path, document: Document, notices: list[Notice]) -> tuple[Document, DocumentType]:
    """The agreement or fund contract that the document is or summarises. Anything else is refused by name."""
    return as_single(path, main_document(document, notices))


def as_single(path: Path, document: Document) -> tuple[Document, DocumentType]:
    """The same for a document that is known to be only one."""
    sample = document.text[:_SAMPLE]
    if not (_is_chinese(sample) or _is_chinese(_NOT_WORDS.sub("", document.text)[:_SAMPLE])):  # leaders are no language
        raise TuoguanError("not_agreement", path, "非中文文件", "a document that is not Chinese")
    _refuse_amendments(path, document)
    if is_prospectus(document) and (summary := find_summary(document, CUSTODY_SUMMARY)):
        return with_cover(document, summary), "prospectus_summary"
    return document, _document_type(path, document)


def _is_chinese(words: str) -> bool:
    return han_count(words) >= max(1, len(words) * _LEAST_HAN_SHARE)


def _refuse_amendments(path: Path, document: Document) -> None:
    """They borrow an agreement's title and chapters, and give old figures beside new ones."""
    text = document.text
    cover_end = document.contents.entries[0].start if document.contents.entries else len(document.front)
    cover = takewhile(lambda line: "\t" not in line, text[: min(cover_end, _OPENING)].split("\n"))
    kinds = [kind for kind in map(title_kind, cover) if kind]
    # A web page may list such titles above a whole agreement, so a title alone is not enough.
    partial = len({section.topic for section in document.sections} & _AGREEMENT_TOPICS) < len(_AGREEMENT_TOPICS) - 1
    tabled = bool(_OLD_AND_NEW.search(text, 0, _OPENING))
    if (CHANGES in kinds and partial) or (tabled and (kinds[-1:] == [CHANGES] or _is_mostly_rows(text))):
        raise TuoguanError("not_agreement.changes", path)
    if SUPPLEMENT in kinds and (partial or _SPEAKS_AS_SUPPLEMENT.search(text)):
        raise TuoguanError("not_agreement.supplement", path)


def _is_mostly_rows(text: str) -> bool:
    return sum(len(line) for line in text.split("\n") if "\t" in line) > len(text) / 2


def _document_type(path: Path, document: Document) -> DocumentType:
    front, text = document.front, document.text
    kind = cover_kind(front)
    topics = {section.topic for section in document.sections}
    # An asset management contract has chapters on safekeeping and instructions too.
    mandate = _MANDATE_TITLE.search(front) and AGREEMENT not in title_kinds(front)
    if not mandate and len(topics & _AGREEMENT_TOPICS) >= 2 and re.search("(?:基金|资产)托管人", text):
        return "prospectus_summary" if CUSTODY_SUMMARY.search(front, 0, _OPENING) else "custody_agreement"
    if "托管人" in text:
        speaks_as_one = _SPEAKS_AS_AGREEMENT.search(text, 0, _OPENING) or topics & _AGREEMENT_TOPICS
        if kind == CONTRACT or (kind is None and topics >= _CONTRACT_TOPICS and "本基金合同" in text):
            return "fund_contract"
        if kind == AGREEMENT or (kind is None and speaks_as_one and "基金" in text):
            return "custody_agreement"
    if kind is None or kind in (AGREEMENT, CONTRACT):
        raise TuoguanError("not_agreement", path, "其他文件", "another kind of document")
    chinese = "不含托管协议摘要的招募说明书" if kind == PROSPECTUS else kind
    raise TuoguanError("not_agreement", path, chinese, KINDS[kind])
