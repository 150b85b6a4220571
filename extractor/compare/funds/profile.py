"""One agreement made ready for comparing with other funds': its sentences, what each states, and its graph."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from extractor.compare.funds.search import Index, Terms, Weights
from extractor.compare.funds.words import loose_terms, named_parties, read_terms
from extractor.compare.matrix import fact_cells
from extractor.compare.units import Side, Unit
from extractor.language.sentences import split_parts
from extractor.model.agreement import Agreement, Deadline, Obligation, Section
from extractor.model.base import Evidence, Role
from extractor.obligations.graph import build_graph
from extractor.outline.document import Statement

if TYPE_CHECKING:
    import networkx


@dataclass(slots=True)
class Sentence:
    statement: Statement
    text: str  # with stand-ins for names and cross-references
    terms: Terms
    loose: Terms  # the same without the order of its words
    heading: Terms  # of the nearest title above it
    parties: tuple[str, ...]  # the manager and the custodian, in the order in which they are first named
    is_particular: bool  # a party's address, capital or the like
    duties: list[Obligation] = field(default_factory=list)
    codes: set[str] = field(default_factory=set)  # of its named duties
    marks: set[str] = field(default_factory=set)  # the keys of the facts and points that it states

    @property
    def obligors(self) -> set[Role]:
        return {role for duty in self.duties for role in duty.obligor}

    @property
    def is_chapter_title(self) -> bool:
        return self.statement.is_title and "." not in self.statement.section.id


class _WithRecitals(Side):
    """The recitals can say which document prevails. The cover and the contents hold no sentences."""

    def _statements(self) -> Sequence[Statement]:
        document = self.document
        place = Section(id="", label="", title=None, topic="other", page=None, start=-1, end=0)
        recitals = [
            Statement(block.words_start + start, block.words_start + end, block.words[start:end], place, block)
            for block in document.blocks
            if block.start < len(document.front) and block.words.endswith(("。", "；"))
            for start, end in split_parts(block.words)
        ]
        return [*recitals, *document.statements]


class Profile:
    def __init__(self, agreement: Agreement) -> None:
        side = _WithRecitals(agreement)
        self.agreement, self.document, self.hide = side.agreement, side.document, side.names.hide
        self._deadlines = side.deadlines
        self.events = {deadline.event for deadline in self.agreement.deadlines if deadline.event}
        self.sentences = [self._sentence(unit) for unit in side.units]
        self._starts = [sentence.statement.start for sentence in self.sentences]
        self.duties: list[Obligation] = []
        self.named: dict[str, list[Obligation]] = {}  # by duty code
        self.home: dict[str, int] = {}  # the number of each obligation's sentence
        for duty in self.agreement.obligations:
            if (number := self.number_at(duty.evidence)) is not None:
                self.duties.append(duty)
                self.home[duty.id] = number
                self.sentences[number].duties.append(duty)
                if duty.duty:
                    self.sentences[number].codes.add(duty.duty)
                    self.named.setdefault(duty.duty, []).append(duty)
        for mark, evidence in self._marks():
            if (first := self.number_at(evidence)) is not None:
                for sentence in self.sentences[first : bisect_left(self._starts, evidence.end)]:
                    sentence.marks.add(mark)

    def _sentence(self, unit: Unit) -> Sentence:
        statement, text = unit.statement, unit.text
        titles = [section.title for section in self.document.lineage(statement.section) if section.title]
        heading = titles[: -1 if statement.is_title else None][-1:]
        terms = read_terms(text), loose_terms(text), read_terms("".join(heading))
        return Sentence(statement, text, *terms, named_parties(text), unit.is_particular)

    def _marks(self) -> Iterator[tuple[str, Evidence]]:
        for key, (_, cell) in fact_cells(self.agreement, "zh").items():
            yield from ((key, evidence) for evidence in cell.evidence)
        for limit in self.agreement.limits:
            if limit.metric != "other":  # whatever its period or trigger, and wherever it is said again
                yield from ((f"limits.{limit.metric}", evidence) for evidence in (limit.evidence, *limit.restated_at))
        for position in self.agreement.positions or ():
            yield from ((f"positions.{position.point}", evidence) for evidence in position.evidence)
        if scope := self.agreement.scope:
            yield from (("scope.permitted", instrument.evidence) for instrument in scope.permitted[:1])

    def number_at(self, evidence: Evidence) -> int | None:
        """The sentence in which the evidence starts; None on the cover or the signature page."""
        number = bisect_right(self._starts, evidence.start) - 1
        return number if number >= 0 and evidence.start < self.sentences[number].statement.end else None

    def passage(self, first: int, last: int) -> Evidence:
        return self.document.passage(self.sentences[first].statement.start, self.sentences[last].statement.end)

    def action_terms(self, duty: Obligation) -> Terms:
        return read_terms(self.hide(duty.action))

    def due(self, duty: Obligation) -> list[Deadline]:
        return list(filter(None, map(self._deadlines.get, duty.deadlines)))

    @cached_property
    def graph(self) -> "networkx.MultiDiGraph[str]":
        return build_graph(self.agreement, self.duties)

    @cached_property
    def index(self) -> Index:
        """Of its sentences, for looking up any text."""
        terms = [sentence.terms for sentence in self.sentences]
        return Index(terms, Weights(terms))
