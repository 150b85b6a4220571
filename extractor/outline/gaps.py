"""Signs that the file does not hold the whole agreement."""

import re

from extractor.language.markers import read_marker
from extractor.model.base import Notice
from extractor.outline.contents import Entry
from extractor.outline.document import Document

_CLOSING = {"effect", "signing", "miscellaneous"}


def chapters_by_number(document: Document) -> dict[int, str]:
    markers = [(read_marker(chapter.label), chapter.id) for chapter in document.sections]
    return {marker.readings[0].value: chapter for marker, chapter in markers if marker}


def listed_but_absent(document: Document) -> list[Entry]:
    present = chapters_by_number(document)
    unnumbered = {chapter.title for chapter in document.sections if not chapter.label}
    return [e for e in document.contents.entries if e.reading.value not in present and e.title not in unnumbered]


def outline_notices(document: Document) -> list[Notice]:
    if not document.sections:
        return [Notice(code="no_chapters", message="未找到编号的章节。")]
    if absent := listed_but_absent(document):
        names = "；".join(entry.label + entry.title for entry in absent[:3]) + ("等" if len(absent) > 3 else "")
        return [Notice(code="missing_chapters", message=f"目录列出的 {len(absent)} 章未见于正文：{names}。")]
    return []


def stops_early(document: Document, summary: bool) -> list[Notice]:
    topics = {chapter.topic for chapter in document.sections}
    last_line = document.text.rsplit("\n", 1)[-1]
    cut_off = "，" in last_line and not re.search("[。；：）”日]$|签|无正文", last_line)
    if cut_off or not topics & (_CLOSING | ({"termination", "disputes"} if summary or "meetings" in topics else set())):
        message = "文件似乎不完整：未见结尾各章，或在句中中断。结果只包含已有的部分。"
        return [Notice(code="truncated", message=message, page=document.page_at(len(document.text)))]
    return []
