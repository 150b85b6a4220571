"""An agreement as the sentences that are compared, each with what the graph knows about it."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from extractor.compare.meaning.equivalents import PUNCTUATION, STOPS
from extractor.language.lexicon import ROLES_OF, find_words
from extractor.language.patterns import pattern
from extractor.model.agreement import Agreement, Deadline, Obligation, Reference
from extractor.model.base import Role
from extractor.outline.document import Document, Statement

# Stand-ins from the private use area, one character each so that they weigh little in a similarity.
FUND, REFERENCE = "\ue000", "\ue001"

_PARTICULAR = pattern(
    "(?:名称|住所地?|[^：]{0,2}地址|邮政?编码?|[^：]{0,2}电话|传真|联系人|网址|电子邮[件箱]|法定代表人|负责人|董事长"
    "|[成设]立(?:日期|时间)|组织形式|企业类型|注册资[本金]|存续期[间限]|[经业][营务]范围|[^：]{0,16}(?:文号|机关|代码))："
)
_UNWORDED = pattern(f"[{re.escape(PUNCTUATION + STOPS)}、]")


def bare(text: str) -> str:
    return _UNWORDED.sub("", text)


@dataclass(slots=True)
class Unit:
    statement: Statement
    text: str  # with stand-ins for names and cross-references
    key: str  # the text without spacing and punctuation
    references: list[Reference]
    obligations: list[Obligation] = field(default_factory=list)
    deadlines: list[Deadline] = field(default_factory=list)

    @property
    def roles(self) -> list[Role]:
        """Those that it names, in order."""
        return [role for _, label in find_words(self.text) for role in ROLES_OF.get(label, ())]

    @property
    def is_heading(self) -> bool:
        """Whether it is the title or the lead-in of what stands below it."""
        statement = self.statement
        return (statement.is_title or self.text.endswith("：")) and statement.section.end > statement.block.end

    @property
    def is_particular(self) -> bool:
        """Whether it gives a party's name, address, capital or the like."""
        return bool(_PARTICULAR.match(self.statement.block.words))


class Names:
    """Replaces the fund's and the parties' own names, in any of the agreements, with stand-ins."""

    def __init__(self, *agreements: Agreement) -> None:
        self._stand_ins = {
            name.replace(" ", ""): stand_in
            for agreement in reversed(agreements)
            for name, stand_in in (
                (agreement.fund.name, FUND),
                (agreement.parties.manager.name, "基金管理人"),
                (agreement.parties.custodian.name, "基金托管人"),
            )
            if name and name.strip()
        }
        # A cover may break a name across lines.
        spaced = ("[ \n]?".join(map(re.escape, name)) for name in sorted(self._stand_ins, key=len, reverse=True))
        self.pattern = re.compile("|".join(spaced) or "(?!)")

    def _stand_in(self, found: re.Match[str]) -> str:
        return self._stand_ins[re.sub("[ \n]", "", found[0])]

    def hide(self, text: str) -> str:
        return self.pattern.sub(self._stand_in, text)

    def find(self, text: str) -> Iterator[tuple[str, str]]:
        """Each name's stand-in, and the name."""
        return ((self._stand_in(found), re.sub("[ \n]", "", found[0])) for found in self.pattern.finditer(text))


class Side:
    """The chapters and annexes of an agreement."""

    def __init__(self, agreement: Agreement) -> None:
        self.agreement = agreement
        self.document = Document.of(agreement)
        self.names = Names(agreement)
        self.deadlines = {deadline.id: deadline for deadline in agreement.deadlines}
        self._reference_starts = [reference.start for reference in agreement.references]

    def _statements(self) -> Sequence[Statement]:
        return self.document.statements

    @cached_property
    def units(self) -> list[Unit]:
        return list(self._by_start.values())

    @cached_property
    def _by_start(self) -> dict[int, Unit]:
        agreement = self.agreement
        worded = (statement for statement in self._statements() if bare(statement.text))
        units = {statement.start: self._unit(statement) for statement in worded}
        for duty in agreement.obligations:
            if duty.evidence.start in units:
                units[duty.evidence.start].obligations.append(duty)
        for deadline in agreement.deadlines:
            if deadline.evidence.start in units:
                units[deadline.evidence.start].deadlines.append(deadline)
        return units

    def lead_in(self, unit: Unit) -> Unit | None:
        """The words that end in a colon and open the list that the unit is in."""
        statement = self.document.lead_in(unit.statement.section)
        return self._by_start.get(statement.start) if statement and statement.text.endswith("：") else None

    def _unit(self, statement: Statement) -> Unit:
        first, last = (bisect_left(self._reference_starts, offset) for offset in (statement.start, statement.end))
        references = self.agreement.references[first:last]
        text = statement.text
        for reference in reversed(references):
            start, end = reference.start - statement.start, reference.end - statement.start
            if reference.targets and not reference.missing:  # one that points nowhere is compared as it is printed
                text = text[:start] + REFERENCE + "或" * ("或" in text[start:end]) + text[end:]
        text = self.names.hide(text)
        return Unit(statement, text, bare(text), references)
