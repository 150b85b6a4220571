"""Defects of the outline: chapters, contents, numbering and references."""

import re
from collections.abc import Iterator

from extractor.checks.defects import Defect
from extractor.language.markers import Reading, read_marker
from extractor.model.agreement import Agreement, Section
from extractor.model.base import Evidence
from extractor.model.topic_names import AGREEMENT_TOPICS
from extractor.outline.document import Document
from extractor.outline.gaps import chapters_by_number, listed_but_absent

_OPTIONAL = ("miscellaneous", "signing", "annex", "other")


def _heading(document: Document, section: Section) -> Evidence:
    line_end = document.text.find("\n", section.start, section.end)
    return document.evidence(section.start, section.end if line_end < 0 else line_end)


def missing_chapters(agreement: Agreement, document: Document) -> Iterator[Defect]:
    if agreement.document_type != "custody_agreement":
        return
    present = {chapter.topic for chapter in document.sections}
    for topic, (chinese, english) in AGREEMENT_TOPICS.items():
        if topic not in present and topic not in _OPTIONAL:
            yield Defect(f"未找到“{chinese}”一章。", f"No chapter on “{english}” was found.", None)


def hollow_chapters(agreement: Agreement, document: Document) -> Iterator[Defect]:
    for chapter in document.sections:
        statements = document.statements_between(chapter.start, chapter.end)
        says_something = any(not s.is_title and re.sub(r"[\W略无]", "", s.text) for s in statements)
        if chapter.topic not in ("signing", "annex") and not says_something:
            yield Defect(
                f"第{chapter.label.strip('第、章')}章只有标题，没有正文。",
                f"Chapter {chapter.label} has headings but no text.",
                _heading(document, chapter),
            )


def contents_mismatch(agreement: Agreement, document: Document) -> Iterator[Defect]:
    entries = {entry.reading.value: entry for entry in document.contents.entries}
    for entry in listed_but_absent(document):
        words = entry.label + entry.title
        yield Defect(
            f"目录列有“{words}”，正文中没有。",
            f"The contents list “{words}”, which the body lacks.",
            document.evidence(entry.start, entry.end),
        )
    for number, chapter_id in chapters_by_number(document).items() if entries else ():
        chapter, where = document.by_id[chapter_id], _heading(document, document.by_id[chapter_id])
        if number not in entries:
            yield Defect(f"正文的“{where.quote}”未列入目录。", f"“{where.quote}” is not in the contents.", where)
        elif chapter.title and re.sub(r"\W", "", chapter.title) != re.sub(r"\W", "", listed := entries[number].title):
            yield Defect(
                f"目录作“{listed}”，正文作“{chapter.title}”。",
                f"The contents say “{listed}” and the body “{chapter.title}”.",
                where,
            )


def numbering(agreement: Agreement, document: Document) -> Iterator[Defect]:
    for items in (document.sections, *(node.children for node in document.nodes)):
        last: tuple[Section, Reading] | None = None
        for item in items:
            if not (marker := read_marker(item.label)):
                continue
            expected = last[1].value + 1 if last else 1
            reading = min(marker.readings, key=lambda reading: abs(reading.value - expected))
            if last is None and reading.value != 1:
                where = _heading(document, item)
                yield Defect(f"编号从“{item.label}”开始。", f"The numbering starts at “{item.label}”.", where)
            elif last and reading.value != expected and not _new_list(document, last, item, reading):
                words, where = (f"“{last[0].label}”", f"“{item.label}”"), _heading(document, item)
                yield Defect(
                    "编号不连续：{}之后是{}。".format(*words), "The numbering goes from {} to {}.".format(*words), where
                )
            last = item, reading


def _new_list(document: Document, last: tuple[Section, Reading], item: Section, reading: Reading) -> bool:
    """A list may start again after words of its own that lead in to it."""
    last_line = document.text[last[0].start : item.start].rstrip("\n").split("\n")
    introduced = len(last_line) > 1 and not last_line[-1].endswith(("。", "；"))
    return reading.value == 1 and (introduced or reading.family != last[1].family)


def dangling_references(agreement: Agreement, document: Document) -> Iterator[Defect]:
    for reference in agreement.references:
        words = document.text[reference.start : reference.end]
        # A summary keeps the full agreement's chapter numbers.
        if reference.missing and not (
            agreement.document_type == "prospectus_summary" and re.search("[条章]|部分", words)
        ):
            absent = "、".join(reference.missing)
            yield Defect(
                f"“{words}”所引用的 {absent} 不存在。",
                f"“{words}” cites {absent}, which does not exist.",
                document.around(reference.start),
            )
