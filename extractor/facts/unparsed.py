"""Sentences with a quantity that no record explains: how a reviewer knows that nothing slipped."""

import re

from extractor.language.quantities import find_quantities, without_dates
from extractor.model.agreement import Unparsed
from extractor.outline.document import Document

# A figure and unit that the grammar could not read at all, such as a damaged number or 数个工作日.
_UNREAD = re.compile(
    r"[\d.,\ufffd_]*[%‰]|[\d\ufffd_lO二三四五六七八九十数几]+个(?:工作日|交易日|月|小时)|百分之|每半年"
    "|(?:[一二两三四五六七八九]成|的一半)(?=[，。；以]|$)"
)


class Explained:
    """The stretches of text that some record accounts for."""

    def __init__(self, length: int) -> None:
        self._marks = bytearray(length)

    def add(self, start: int, end: int) -> None:
        self._marks[start:end] = b"\1" * len(self._marks[start:end])

    def covers(self, start: int, end: int) -> bool:
        return 1 in self._marks[start:end]


def find_unparsed(document: Document, explained: Explained) -> list[Unparsed]:
    spans = [(statement.start, statement.end) for statement in document.statements]
    # Text that the tree did not take in is searched too, or a lost chapter would vanish in silence.
    spans += [
        (block.start, block.end)
        for block in document.blocks
        if block.start >= document.contents.end and document.section_at(block.start) is None
    ]
    unparsed: list[Unparsed] = []
    for start, end in sorted(spans):
        text = document.text[start:end]
        quantities = find_quantities(text)
        places = [(q.start, q.end) for q in quantities if text[q.start : q.end] != "T日"]
        places += [
            found.span()
            for found in _UNREAD.finditer(without_dates(text))
            if not any(q.start < found.end() and found.start() < q.end for q in quantities)
        ]
        by_sentence: dict[int, Unparsed] = {}
        for first, last in sorted(places):
            if not explained.covers(start + first, start + last):
                evidence = document.around(start + first)
                by_sentence.setdefault(evidence.start, Unparsed(quantities=[], evidence=evidence)).quantities.append(
                    text[first:last]
                )
        unparsed += by_sentence.values()
    return unparsed
