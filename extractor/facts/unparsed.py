"""Sentences with a figure that no record explains: how a reviewer knows that nothing slipped."""

from extractor.facts.figures import find_figures
from extractor.language.patterns import pattern
from extractor.model.agreement import Unparsed
from extractor.outline.document import Document

_PARTICULARS = pattern(
    "(?:住所地?|地址|地点|场所|邮政编码|邮编|电话|传真|手机|热线|邮箱|网址|网站|[账帐]号|行号|代码|文号|编号|批文|联系方式)"
    "(?:号码)?(?:（[^（）]{1,12}）)?[：\t][^。；\n]{0,120}?(?=[。；\n]|$|[，\t]\\p{Han})"
)


class Explained:
    """The stretches of text that some record accounts for."""

    def __init__(self, length: int) -> None:
        self._marks = bytearray(length)

    def add(self, start: int, end: int) -> None:
        self._marks[start:end] = b"\1" * len(self._marks[start:end])

    def add_mentions(self, text: str, words: str) -> None:
        start = text.find(words)
        while start >= 0:
            self.add(start, start + len(words))
            start = text.find(words, start + len(words))

    def add_quoted(self, text: str, origin: int, held: str) -> None:
        """Those figures of a text, which starts at `origin`, that a record holds among its words."""
        if quoted := {held[start:end] for start, end in find_figures(held)}:
            for start, end in find_figures(text):
                if text[start:end] in quoted:
                    self.add(origin + start, origin + end)

    def covers(self, start: int, end: int) -> bool:
        return 1 in self._marks[start:end]


def find_unparsed(document: Document, explained: Explained) -> list[Unparsed]:
    spans = [(statement.start, statement.end) for statement in document.statements]
    # Text that the tree did not take in is searched too, or a lost chapter would vanish in silence.
    spans += [
        (block.words_start, block.end)
        for block in document.blocks
        if block.start >= document.contents.end and document.section_at(block.start) is None
    ]
    unparsed: list[Unparsed] = []
    for start, end in sorted(spans):
        text = document.text[start:end]
        figures = [(a, b) for a, b in find_figures(text) if not explained.covers(start + a, start + b)]
        # An address or an account's number is a name.
        names = [found.span() for found in _PARTICULARS.finditer(text)] if figures else []
        for first, last in figures:
            if any(a <= first < b for a, b in names) and text[last - 1] != "%":
                continue
            if not (unparsed and unparsed[-1].evidence.start <= start + first < unparsed[-1].evidence.end):
                unparsed.append(Unparsed(quantities=[], evidence=document.around(start + first)))
            unparsed[-1].quantities.append(text[first:last])
    return unparsed
