"""What a document is, and the part of a prospectus that summarises the custody agreement."""

import re
from pathlib import Path

from extractor.language.characters import han_count
from extractor.language.markers import annex_label
from extractor.model.agreement import DocumentType, PageStart
from extractor.model.base import Notice
from extractor.model.errors import TuoguanError
from extractor.outline.document import Document

_KINDS = {
    "托管协议": "a custody agreement",
    "招募说明书": "a prospectus without a summary of the custody agreement",
    "基金合同": "a fund contract (基金合同)",
    "发售公告": "an offering notice (发售公告)",
    "产品资料概要": "a product summary",
    "法律意见书": "a legal opinion",
    "年度报告": "an annual report",
    "中期报告": "an interim report",
    "季度报告": "a quarterly report",
    "资产管理合同": "an asset management contract",
    "公告": "an announcement",
    "办法": "a regulation",
    "规定": "a regulation",
    "通知": "a notice",
}
_TITLE_END = re.compile(
    rf"({'|'.join(_KINDS)})(?:的?内容)?(?:摘要|更新|正文|全文)?(?:（[^（）]{{0,20}}）|\d.{{0,12}})*$"
)
_SUMMARY = re.compile("(?:基金)?托管协议的?(?:内容)?摘要")
_AFTER_SUMMARY = re.compile("对?(?:基金)?(?:份额)?持有人的?服务|其他应披露事项|招募说明书的?存放|备查文件")
_UNREAD_NUMBER = re.compile(r"^(?:附件[一二三四五\d]?[：、]?|§? ?\d{1,2})\s*")
_OWN_TOPICS = {"supervision", "custodian_review", "safekeeping", "instructions"}
_COVER = 600  # characters


def as_agreement(path: Path, document: Document, notices: list[Notice]) -> tuple[Document, DocumentType]:
    """The agreement that the document is or summarises. Anything else is refused by name."""
    if han_count(document.text[:20_000]) < min(len(document.text), 20_000) / 5:
        raise TuoguanError("not_agreement", path, "非中文文件", "a document that is not Chinese")
    front = document.front[:4000]
    titles = [
        m[1] for line in front.split("\n") if len(line) < 90 and ".." not in line and (m := _TITLE_END.search(line))
    ]
    topics = {section.topic for section in document.sections}
    if summary := _summary(document):
        return summary, "prospectus_summary"
    # A contract has chapters on safekeeping and instructions too.
    contract = "托管协议" not in titles and re.search(
        "(?:基金基金|计划资产管理|基金\n基金|计划\n资产管理)合同$", front, re.M
    )
    if (
        not contract
        and len(topics & _OWN_TOPICS) >= 2
        and "基金托管人" in document.text.replace("资产托管人", "基金托管人")
    ):
        return document, "prospectus_summary" if _SUMMARY.search(front) else "custody_agreement"
    # A web page's menu may name other kinds above the title; a fund's name comes with the real one.
    named = re.search(
        rf"基金(?:（\w{{2,9}}）)?\s*(?:更新的?)?(?:基金)?(?:份额)?({'|'.join(list(_KINDS)[:5])})(?![》）、，的和及])",
        front,
    )
    kind = named[1] if named else "托管协议" if "托管协议" in titles else titles[0] if titles else None
    speaks_as_one = re.search("托管协议的?当事人|本(?:托管)?协议", document.text[:6000]) or topics & _OWN_TOPICS
    if "托管人" in document.text and (
        kind == "托管协议" or (kind is None and speaks_as_one and "基金" in document.text)
    ):
        return document, "custody_agreement"
    if kind is None or kind == "托管协议":
        raise TuoguanError("not_agreement", path, "其他文件", "another kind of document")
    chinese = "不含托管协议摘要的招募说明书" if kind == "招募说明书" else kind
    raise TuoguanError("not_agreement", path, chinese, _KINDS[kind])


def _summary(document: Document) -> Document | None:
    if "招募说明书" not in document.text[:3000]:
        return None
    blocks = [block for block in document.blocks if block.start >= document.contents.end]
    headings = [n for n, block in enumerate(blocks) if _SUMMARY.fullmatch(_UNREAD_NUMBER.sub("", block.words))]
    if not headings:
        return None
    heading = blocks[headings[-1]]
    own = heading.marker.readings[0] if heading.marker else None
    end = len(document.text)
    for block in blocks[headings[-1] + 1 :]:
        reading = block.marker.readings[0] if block.marker else None
        next_chapter = own and reading and reading.style == own.style and reading.value == own.value + 1
        follows = _AFTER_SUMMARY.match(_UNREAD_NUMBER.sub("", block.words)) and block.title
        if follows or (block.title and next_chapter) or annex_label(block.words):
            end = block.start - 1
            break
    stop = re.search(r"【?重要提示|目录|^第一|^一、", document.text[:_COVER], re.MULTILINE)
    cover_end = min(stop.start() if stop else document.text.rfind("\n", 0, _COVER) + 1, heading.start)
    return _excerpt(document, [(0, cover_end), (heading.words_start, end)])


def _excerpt(document: Document, spans: list[tuple[int, int]]) -> Document:
    text = ""
    page_starts: list[PageStart] = []
    for start, end in spans:
        first = document.page_at(start)
        for page in document.page_starts:
            if start < end and (page.page == first or start < page.start < end):
                page_starts.append(page.model_copy(update={"start": len(text) + max(0, page.start - start)}))
        text += document.text[start:end]
    return Document(text, page_starts)
