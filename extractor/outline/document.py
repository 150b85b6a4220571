"""A cleaned text with its tree: what the fact readers work on, and the one source of evidence."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from extractor.language.sentences import LONGEST_QUOTE, Span, split_parts
from extractor.model.agreement import Agreement, PageStart, Section, walk
from extractor.model.base import Evidence, Topic
from extractor.outline.blocks import Block, split_blocks
from extractor.outline.contents import find_contents
from extractor.outline.tree import build_tree


@dataclass(frozen=True, slots=True)
class Statement:
    """A sentence, or the part of one between semicolons."""

    start: int
    end: int
    text: str
    section: Section
    block: Block

    @property
    def topic(self) -> Topic:
        return self.section.topic

    @property
    def opens_item(self) -> bool:
        return self.block.start == self.section.start and self.start == self.block.words_start

    @property
    def is_title(self) -> bool:
        return self.opens_item and self.section.title is not None


def _cited(label: str) -> str:
    return label.rstrip("、.：:").replace("(", "（").replace(")", "）")


class Document:
    def __init__(
        self,
        text: str,
        page_starts: list[PageStart],
        sections: list[Section] | None = None,
        *,
        recognised: Sequence[Span] = (),
        cited_under: str = "",
    ) -> None:
        """`recognised` is what OCR read in a file without pages."""
        self.text = text
        self._cited_under = _cited(cited_under)
        self.page_starts = page_starts
        self._page_offsets = [page.start for page in page_starts]
        self.blocks = split_blocks(text)
        self.contents = find_contents(text)
        self.sections = build_tree(text, self.blocks, self.contents, self.page_at) if sections is None else sections
        self.nodes = list(walk(self.sections))
        self.by_id = {node.id: node for node in self.nodes}
        self._node_offsets = [node.start for node in self.nodes]
        self._parents = {child.id: node for node in self.nodes for child in node.children}
        self._citations: dict[str, str] = {}
        page_spans = pairwise([*self._page_offsets, len(text)])
        self._recognised = [
            *recognised,
            *(span for page, span in zip(page_starts, page_spans, strict=True) if page.ocr),
        ]
        self.preface = self.front  # for a summary, that of the prospectus from which it was cut

    @classmethod
    def of(cls, agreement: Agreement) -> "Document":
        return cls(agreement.text, agreement.page_starts, agreement.sections)

    def excerpt(self, spans: list[Span], cited_under: str = "") -> "Document":
        """The spans as one document on the same pages. Its citations start with the label `cited_under`."""
        text = ""
        page_starts: list[PageStart] = []
        recognised: list[Span] = []
        for start, end in spans:
            shift = len(text) - start
            overlaps = ((max(a, start), min(b, end)) for a, b in ([] if self.page_starts else self._recognised))
            recognised += [(a + shift, b + shift) for a, b in overlaps if a < b]
            first = bisect_right(self._page_offsets, start) - 1
            for index, page in enumerate(self.page_starts):
                if start < end and (index == first or start < page.start < end):
                    page_starts.append(page.model_copy(update={"start": len(text) + max(0, page.start - start)}))
            text += self.text[start:end]
        return Document(text, page_starts, recognised=recognised, cited_under=cited_under)

    @cached_property
    def statements(self) -> list[Statement]:
        """Those of the chapters and annexes, in order."""
        return [
            Statement(block.words_start + start, block.words_start + end, block.words[start:end], section, block)
            for block in self.blocks
            if (section := self.section_at(block.start))
            for start, end in split_parts(block.words)
        ]

    @cached_property
    def _statement_offsets(self) -> list[int]:
        return [statement.start for statement in self.statements]

    def statements_between(self, start: int, end: int) -> list[Statement]:
        """Those that start in the range."""
        return self.statements[
            bisect_right(self._statement_offsets, start - 1) : bisect_right(self._statement_offsets, end - 1)
        ]

    def statement_at(self, offset: int) -> Statement | None:
        index = bisect_right(self._statement_offsets, offset) - 1
        return self.statements[index] if index >= 0 and offset < self.statements[index].end else None

    def parent(self, section: Section) -> Section | None:
        return self._parents.get(section.id)

    @property
    def front(self) -> str:
        """What stands before the first chapter: cover, contents and recitals."""
        return self.text[: self.sections[0].start if self.sections else None]

    def lineage(self, section: Section | None) -> list[Section]:
        """The section and its ancestors, chapter first."""
        return [*self.lineage(self.parent(section)), section] if section else []

    def lead_in(self, section: Section) -> Statement | None:
        """The parent's last words before the list that this item is in."""
        parent = self.parent(section)
        own = self._own_statements.get(parent.id, []) if parent else []
        index = bisect_right(own, section.start, key=lambda statement: statement.start)
        return own[index - 1] if index else None

    @cached_property
    def _own_statements(self) -> dict[str, list[Statement]]:
        own: dict[str, list[Statement]] = {}
        for statement in self.statements:
            if not statement.block.is_footnote:
                own.setdefault(statement.section.id, []).append(statement)
        return own

    def section_at(self, offset: int) -> Section | None:
        index = bisect_right(self._node_offsets, offset) - 1
        node = self.nodes[index] if index >= 0 else None
        while node and offset >= node.end:
            node = self.parent(node)
        return node

    def page_at(self, offset: int) -> int | None:
        index = bisect_right(self._page_offsets, offset) - 1
        return self.page_starts[index].page if index >= 0 else None

    def citation(self, section: Section) -> str:
        if section.id not in self._citations:
            parent = self.parent(section)
            citation = self.citation(parent) if parent else self._cited_under
            label = _cited(section.label or section.title or "")
            runs_together = (
                citation[-1:].isalnum() and citation[-1:].isascii() == label[:1].isascii() and label[:1].isalnum()
            )
            self._citations[section.id] = citation + ("·" if runs_together else "") + label
        return self._citations[section.id]

    def evidence(self, start: int, end: int) -> Evidence:
        end = min(end, start + LONGEST_QUOTE)
        return self.passage(start, end)

    def passage(self, start: int, end: int) -> Evidence:
        """Evidence of any length."""
        section = self.section_at(start)
        in_front = not self.sections or start < self.sections[0].start
        return Evidence(
            section=section.id if section else None,
            citation=self.citation(section) if section else "文首" if in_front else "签署页",
            page=self.page_at(start),
            start=start,
            end=end,
            quote=self.text[start:end],
            ocr=self._touches_scan(start, end),
        )

    def _touches_scan(self, start: int, end: int) -> bool:
        index = bisect_right(self._recognised, start, key=lambda span: span[1])
        return index < len(self._recognised) and self._recognised[index][0] < max(end, start + 1)

    def cite(self, statement: Statement) -> Evidence:
        return self.evidence(statement.start, statement.end)

    def around(self, offset: int) -> Evidence:
        """The sentence that holds an offset, also outside the chapters."""
        if statement := self.statement_at(offset):
            return self.cite(statement)
        reach = max(0, offset - LONGEST_QUOTE)
        start = max(self.text.rfind(mark, reach, offset) for mark in "\n。") + 1 or reach
        line = self.text[start : offset + LONGEST_QUOTE].split("\n")[0]
        first, last = next(((a, b) for a, b in split_parts(line) if offset - start < b), (0, len(line)))
        return self.evidence(start + first, start + last)
