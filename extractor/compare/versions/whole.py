"""One version whole: the cover, contents, recitals and signature page with the chapters."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from extractor.compare.units import Names, Side, Unit, bare
from extractor.language.patterns import pattern
from extractor.language.sentences import split_parts
from extractor.model.agreement import Agreement, Section
from extractor.outline.blocks import Block
from extractor.outline.document import Statement

_PAGE_NUMBER = pattern(r"[.…·。\t _-]*\d{0,4}[ -]*$")
_CONTENTS_HEADING = pattern("目 *录")


class WholeSide(Side):
    def __init__(self, agreement: Agreement, other: Agreement) -> None:
        super().__init__(agreement)
        self.names = Names(agreement, other)

    def _statements(self) -> Sequence[Statement]:
        blocks = [block for block in self.document.blocks if not self.document.section_at(block.start)]
        outside = self._with_whole_names([statement for block in blocks for statement in self._outside(block)])
        return sorted([*self.document.statements, *outside], key=lambda statement: statement.start)

    def _outside(self, block: Block) -> Iterator[Statement]:
        in_front = block.start < len(self.document.front)
        place = Section(
            id="", label="", title=None, topic="other" if in_front else "signing", page=None, start=-1, end=0
        )
        for start, end in [(0, len(block.words))] if self._in_contents(block) else split_parts(block.words):
            yield Statement(block.words_start + start, block.words_start + end, block.words[start:end], place, block)

    def _with_whole_names(self, statements: list[Statement]) -> list[Statement]:
        """Lines across which a name is broken are one statement."""
        text, joined = self.document.text, statements[:1]
        for statement in statements[1:]:
            last = joined[-1]
            names = (
                self.names.pattern.finditer(text, last.start, statement.end) if last.end + 1 == statement.start else ()
            )
            if any(name.start() < last.end < name.end() for name in names):
                joined[-1] = replace(last, end=statement.end, text=text[last.start : statement.end])
            else:
                joined.append(statement)
        return joined

    def _in_contents(self, block: Block) -> bool:
        contents = self.document.contents
        return (
            bool(contents.entries) and contents.entries[0].start < block.end <= contents.end and "；" not in block.words
        )

    def _unit(self, statement: Statement) -> Unit:
        unit = super()._unit(statement)
        if self._in_contents(statement.block):
            unit.text = _PAGE_NUMBER.sub("", unit.text)
            unit.key = f"目录{bare(unit.text)}"  # so that it is never taken for the heading that it lists
        return unit

    @cached_property
    def _headings(self) -> set[str]:
        return {unit.key for unit in self.units if unit.statement.opens_item}

    def only_lists_a_heading(self, unit: Unit) -> bool:
        """Whether it is a line of the contents that agrees with the text, where any change to it is reported."""
        if self._in_contents(unit.statement.block):
            return bare(unit.text) in self._headings
        return bool(not unit.statement.section.id and _CONTENTS_HEADING.fullmatch(unit.text))
