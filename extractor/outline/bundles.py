"""Files that hold several documents, each under its own title."""

import re
from itertools import pairwise, takewhile
from typing import NamedTuple

from extractor.language.markers import annex_label
from extractor.language.sentences import Span
from extractor.model.base import Notice
from extractor.outline.blocks import Block
from extractor.outline.chapters import is_signature
from extractor.outline.covers import AGREEMENT, CHANGES, CONTRACT, PROSPECTUS, SUPPLEMENT, title_kind
from extractor.outline.document import Document
from extractor.outline.topics import topic_of_title

_READ_FIRST = (AGREEMENT, CONTRACT, PROSPECTUS)
_AMENDING = (SUPPLEMENT, CHANGES)
_BUNDLED = _READ_FIRST + _AMENDING
_MAY_BE_TITLE = re.compile("协议|合同|说明书|对[照比]表")
_PARTY_LINE = re.compile("(?:基金[管托][理管]人|[甲乙]方)[^。]{0,20}：|目录")
_NO_PART_OF_TITLE = re.compile(r"[，。；：\t]|[章页]）?$|[年月日]$|无正文")
_SUPERVISES = re.compile("托管协议的?当事人|托管人对(?:基金)?管理人的业务监督")
_FIRST_CHAPTER = re.compile("(?:基金)?托管协议的?当事人")
_SENTENCE_OR_ROW = re.compile("[。\t]")
_FULL_STOP = re.compile(r"。(?![.。\t ]*\d+$|[.。\t])")  # OCR reads the first dot of a leader as one
_FIRST_TOPICS = ("parties", "basis")
_LATE_TOPICS = ("liability", "disputes", "effect", "signing")
_TITLE_END = 40  # characters
_LINES_OF_TITLE = 4
_COVER = 40  # paragraphs
_FEW_CLAUSES, _MANY_CLAUSES = 3, 10


class _Start(NamedTuple):
    offset: int
    kind: str | None
    title: str
    resumes: int | None = None  # the index of the document whose annexes go on here


def main_document(whole: Document, notices: list[Notice]) -> Document:
    """The first agreement, or failing that the first fund contract or prospectus. The others are named."""
    starts = _starts(whole)
    if len(starts) < 2:
        return whole
    if starts[0].kind is None and _SUPERVISES.search(whole.text, 0, starts[1].offset):
        starts[0] = starts[0]._replace(kind=AGREEMENT)  # it has lost its title
    main = next((index for kind in _READ_FIRST for index, start in enumerate(starts) if start.kind == kind), 0)
    spans: list[Span] = []
    for index, span in enumerate(pairwise([*(start.offset for start in starts), len(whole.text)])):
        if main in (index, starts[index].resumes):
            spans.append(span)
        elif starts[index].resumes is None:
            notices.append(_left_out(whole, starts[index], starts[main]))
    first, last = spans.pop()
    return whole.excerpt([*spans, (first, last - whole.text.endswith("\n", 0, last))])


def _left_out(whole: Document, start: _Start, main: _Start) -> Notice:
    page = whole.page_at(start.offset)
    place = f"第 {page} 页起" if page else f"第 {whole.text.count(chr(10), 0, start.offset) + 1} 段起"
    if start.kind == SUPPLEMENT:
        message = f"{place}是“{start.title}”，未读取。结果是原文的约定，未计入它所作的修改，请对照阅读。"
        return Notice(code="amended", message=message, page=page)
    message = f"文件含有多份文件，只读取了“{main.title}”；{place}的“{start.title}”未读取，如需读取请拆分文件。"
    return Notice(code="several_documents", message=message, page=page)


def _starts(whole: Document) -> list[_Start]:
    blocks = whole.blocks
    starts = [_Start(0, None, blocks[0].words[:_TITLE_END])]
    owner = 0  # the latest document that is no annex
    clauses = 0  # of the latest document so far; a cover, contents and recitals have next to none
    for index, block in enumerate(blocks):
        current = starts[-1]
        start = None
        if whole.contents.holds(block.start):
            continue
        clauses += bool(_FULL_STOP.search(block.words) and (block.marker or (index and blocks[index - 1].marker)))
        if block.marker:
            start = (
                _untitled_agreement(blocks, index) if clauses >= _MANY_CLAUSES and current.kind != PROSPECTUS else None
            )
        elif titled := _titled(whole, index):
            if _has_begun(whole.text, current, titled, clauses):
                start = titled if _opens_document(whole, titled, blocks[index + 1 : index + _COVER], current) else None
            elif titled.kind in _AMENDING or _names_fund(titled.title):
                starts[-1] = titled._replace(offset=current.offset)  # a heading or a menu stood above the real title
        elif len(starts) - 1 > owner and current.resumes is None and annex_label(block.words):
            start = _Start(block.start, None, "", owner)
        if start:
            owner = owner if start.resumes is not None or annex_label(start.title) else len(starts)
            clauses = 0
            starts.append(start)
    return starts


def _titled(whole: Document, index: int) -> _Start | None:
    blocks, words = whole.blocks, whole.blocks[index].words
    if not _MAY_BE_TITLE.search(words[-_TITLE_END:]) or (kind := title_kind(words)) not in _BUNDLED:
        return None
    first = _first_line(whole, index)
    return _Start(blocks[first].start, kind, "".join(line.words for line in blocks[first : index + 1]))


def _untitled_agreement(blocks: list[Block], index: int) -> _Start | None:
    """An agreement without its cover starts at the recitals above its first chapter."""
    block = blocks[index]
    if not (_FIRST_CHAPTER.fullmatch(block.words) and block.marker and block.marker.readings[0].value == 1):
        return None
    above = list(takewhile(lambda line: not line.marker, blocks[max(0, index - _COVER) : index][::-1]))
    if any("摘要" in line.words for line in blocks[max(0, index - len(above) - 1) : index]):
        return None
    first = next((line for line in above[::-1] if line.words.startswith("鉴于")), block)
    return _Start(first.start, AGREEMENT, first.words[:_TITLE_END])


def _has_begun(text: str, current: _Start, following: _Start, clauses: int) -> bool:
    if current.kind in _AMENDING:
        return bool(_SENTENCE_OR_ROW.search(text, current.offset, following.offset))
    repeated = following.kind == current.kind and following.title in current.title
    return current.resumes is not None or clauses >= (_MANY_CLAUSES if repeated else _FEW_CLAUSES)


def _names_fund(title: str) -> bool:
    return "基金" in title.replace(CONTRACT, "") or "计划" in title


def _first_line(whole: Document, index: int) -> int:
    """The fund's name stands on the lines above the word that ends a title."""
    blocks, first = whole.blocks, index
    while first and index - first < _LINES_OF_TITLE - 1:
        above = blocks[first - 1]
        apart = above.marker or _NO_PART_OF_TITLE.search(above.words) or annex_label(blocks[first].words)
        if apart or whole.page_at(above.start) != whole.page_at(blocks[index].start):
            break
        first -= 1
    return first


def _opens_document(whole: Document, start: _Start, following: list[Block], current: _Start) -> bool:
    """A title also heads a signature page, every page, or the text after the contents."""
    if start.kind in _AMENDING:
        chapters_go_on = any(
            chapter.start > start.offset and chapter.topic in _LATE_TOPICS for chapter in whole.sections
        )
        inside = chapters_go_on and "基金" not in start.title and AGREEMENT not in start.title
        says_something = any(_SENTENCE_OR_ROW.search(block.words) for block in following)
        return says_something and start.title != current.title and not inside
    if "摘要" in start.title or not _names_fund(start.title):
        return False
    has_cover = False
    for block in following:
        if block.marker:
            opening = block.marker.readings[0].value == 1
            titled = topic_of_title(block.words[:20]) in _FIRST_TOPICS or block.words.startswith("绪言")
            return opening and (has_cover or titled)
        if is_signature(block) or annex_label(block.words) or title_kind(block.words):
            return False
        has_cover = has_cover or bool(_PARTY_LINE.match(block.words))
    return False
