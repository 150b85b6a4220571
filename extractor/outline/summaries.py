"""The chapters in which a prospectus or a fund contract restates another document."""

import re
from typing import NamedTuple

from extractor.language.markers import annex_label
from extractor.outline.blocks import Block
from extractor.outline.covers import PROSPECTUS
from extractor.outline.document import Document

CUSTODY_SUMMARY = re.compile("(?:基金)?托管协议》?的?(?:内容)?摘要")
CONTRACT_SUMMARY = re.compile("基金合同》?的?(?:内容)?摘要")
_AFTER_SUMMARY = re.compile("对?(?:基金)?(?:份额)?持有人的?服务|其他应披露事项|招募说明书的?存放|备查文件")
_BEFORE_TITLE = re.compile(r"^(?:附[件录][一二三四五\d]?[：、]?|§? ?\d{1,2})?\s*《?")
_COVER_END = re.compile(r"【?重要提示|目录|^第一|^一、|^§", re.MULTILINE)
_COVER = 600  # characters
_OPENING = 3000


class Summary(NamedTuple):
    heading: Block
    end: int

    @property
    def label(self) -> str:
        """The number under which a reader finds it."""
        printed = self.heading.marker.label if self.heading.marker else annex_label(self.heading.words)
        return printed or self.heading.words


def is_prospectus(document: Document) -> bool:
    """Whether it names a prospectus early on, as a prospectus does however its cover is damaged."""
    return PROSPECTUS in document.text[:_OPENING]


def find_summary(document: Document, title: re.Pattern[str]) -> Summary | None:
    blocks = [block for block in document.blocks if block.start >= document.contents.end]
    headings = [index for index, block in enumerate(blocks) if "摘要" in block.words and title.fullmatch(_title(block))]
    if not headings:
        return None
    heading = blocks[headings[-1]]
    after = (block for block in blocks[headings[-1] + 1 :] if _ends_summary(heading, block))
    return Summary(heading, next((block.start - 1 for block in after), len(document.text)))


def _title(block: Block) -> str:
    return _BEFORE_TITLE.sub("", block.words)


def _ends_summary(heading: Block, block: Block) -> bool:
    if annex_label(block.words):
        return True
    if not block.title:
        return False
    if heading.marker and block.marker:
        own, other = heading.marker.readings[0], block.marker.readings[0]
        if other.style == own.style and other.value == own.value + 1:
            return True
    title = _title(block)
    return bool(_AFTER_SUMMARY.match(title) or CUSTODY_SUMMARY.fullmatch(title) or CONTRACT_SUMMARY.fullmatch(title))


def with_cover(document: Document, summary: Summary, cited_under: str = "") -> Document:
    """The summary as a document of its own, after the cover that names the fund and the parties."""
    stop = _COVER_END.search(document.text, 0, _COVER)
    cover_end = min(stop.start() if stop else document.text.rfind("\n", 0, _COVER) + 1, summary.heading.start)
    excerpt = document.excerpt([(0, cover_end), (summary.heading.words_start, summary.end)], cited_under)
    excerpt.preface = document.front
    return excerpt
