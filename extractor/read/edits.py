"""The cleaned text, and changes to it that keep its pages in place."""

from bisect import bisect_right
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

from extractor.language.sentences import Span
from extractor.model.agreement import PageStart
from extractor.model.base import Notice


class Edit(NamedTuple):
    start: int
    end: int
    text: str = ""


@dataclass(slots=True)
class CleanText:
    """Paragraphs between line feeds, table cells between tabs."""

    text: str
    page_starts: list[PageStart]
    notices: list[Notice]
    recognised: list[Span] = field(default_factory=list)  # read from pictures in a file without pages

    def page_at(self, offset: int) -> int | None:
        index = bisect_right(self.page_starts, offset, key=lambda page: page.start)
        return self.page_starts[index - 1].page if index else None

    def apply(self, edits: list[Edit]) -> None:
        """The edits are in order and do not overlap."""
        if not edits:
            return
        growth = [0, *accumulate(len(text) - (end - start) for start, end, text in edits)]

        def moved(offset: int) -> int:
            done = bisect_right(edits, offset, key=lambda edit: edit.end)
            return (min(offset, edits[done].start) if done < len(edits) else offset) + growth[done]

        kept_from = [0, *(edit.end for edit in edits)]
        pieces = [self.text[first : edit.start] + edit.text for first, edit in zip(kept_from, edits, strict=False)]
        self.text = "".join(pieces) + self.text[kept_from[-1] :]
        for page in self.page_starts:
            page.start = moved(page.start)
        self.recognised = [(moved(start), moved(end)) for start, end in self.recognised]
