"""A statement as the points see it: its words, what stands around it, and the grammar's reading of it."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property

from extractor.grammar.reading import reading_of
from extractor.language.sentences import Span, split_parts
from extractor.model.agreement import Section
from extractor.obligations.positions.claims import Claim, as_item, claims_of
from extractor.obligations.positions.concordance import Concordance
from extractor.obligations.positions.wording import plain, query
from extractor.outline.document import Document, Statement

_FOLLOWING = 2  # statements after one in which its consequence is sought
_LOOK_BACK = 600  # characters of its paragraph that can say what a statement is about
_CONTINUES_LAST = (
    "由此",
    "因此",
    "对此",
    "否则",
    "除此",
    "两者",
    "二者",
    "当两者",
    "如两者",
    "若两者",
    "相关交易",
    "相关损失",
)
_EXCEPTS_LAST = ("除此", "除上述", "除前述")
_QUALIFIES_LAST = ("但", "除非", "惟")
_NAMES_LAST = ("前款", "前项", "前述", "上述", "上款")
_LEFT_OPEN = "是否/能否>由/依/按>DECIDE !SUPERVISE !CHECK"


class Provision:
    def __init__(self, source: "Provisions", number: int) -> None:
        self._source, self._number = source, number
        self.start, self.end, self._paragraph_start, self._statement = source.places[number]
        self.topic: str = source.topics[number]
        self.is_heading = self._statement is not None and _is_heading(self._statement)
        self.words = source.text[self.start : self.end]

    def neighbour(self, step: int) -> Span | None:
        """The statement so many before or after this one, if it is in the same paragraph."""
        places, number = self._source.places, self._number + step
        return places[number][:2] if 0 <= number < len(places) and places[number][2] == self._paragraph_start else None

    def through(self, step: int) -> str:
        """From this statement to a neighbour, both included."""
        if (other := self.neighbour(step)) is None:
            return self.words
        return self._source.text[other[0] : self.end] if step < 0 else self._source.text[self.start : other[1]]

    @property
    def across(self) -> str:
        """As one clause, so that a demand on the order of words reaches past the commas."""
        return self.words.replace("，", "、")

    @property
    def near(self) -> str:
        return self.through(-1)

    @property
    def sentence(self) -> str:
        return self.near if self._source.text[self.start - 1] == "；" else self.words

    @property
    def paragraph(self) -> str:
        return self._source.text[max(self._paragraph_start, self.start - _LOOK_BACK) : self.end]

    @property
    def then(self) -> str:
        return max(map(self.through, range(_FOLLOWING + 1)), key=len)

    @property
    def about(self) -> str:
        return (self._source.headings(self._statement.section) if self._statement else "") + self.paragraph

    @property
    def is_left_open(self) -> bool:
        """It asks the question and leaves the answer to others: 是否赔偿，由仲裁庭决定."""
        return "否" in self.words and query(_LEFT_OPEN).holds(self.across)

    @property
    def proviso(self) -> Span | None:
        """The next statement, in any paragraph, where it is an exception to this one."""
        after = (place[:2] for place in self._source.places[self._number + 1 : self._number + 2])
        return next((span for span in after if _is_proviso(self._source.text[span[0] : span[1]])), None)

    @cached_property
    def claims(self) -> list[Claim]:
        if self._statement is None:
            return []
        reading = reading_of(self._source.document)
        own = reading.of(self._statement)
        before = self.neighbour(-1) if self.words.startswith(_EXCEPTS_LAST) else None
        claims = claims_of(own, [self._source.text[span[0] : span[1]] for span in (before, self.proviso) if span])
        lead_in = self._source.lead_in(self._statement.section)
        return as_item(reading.of(lead_in), own, claims) if lead_in else claims


class Provisions:
    """Finds provisions by the words in them, so that most of a document is never looked at again."""

    def __init__(self, document: Document) -> None:
        self.document, self.text = document, plain(document.text)
        # Start, end, the paragraph's start, and the statement; the recitals have none.
        self.places: list[tuple[int, int, int, Statement | None]] = [
            *_recitals(document),
            *_statements(document),
        ]
        self.topics = [statement.section.topic if statement else "other" for _, _, _, statement in self.places]
        self._starts = [place[0] for place in self.places]
        self._owners: list[int | None] = [None] * len(self.text)  # the statement in which each character stands
        for number, (start, end, _, _) in enumerate(self.places):
            self._owners[start:end] = [number] * (end - start)
        self._concordance = Concordance(self.text)
        self._made: dict[int, Provision] = {}
        self._holding: dict[str, list[int]] = {}
        self._headings: dict[str, str] = {}

    def with_any(self, words: Iterable[str], chapters: list[str]) -> list[Provision]:
        """In those chapters, if any are named."""
        numbers: set[int] = set()
        for word in words:
            if (holding := self._holding.get(word)) is None:
                offsets = self._concordance.find(word)
                holding = self._holding[word] = offsets and self._numbers_at(offsets)
            if holding:
                numbers.update(holding)
        if chapters:
            numbers = {number for number in numbers if self.topics[number] in chapters}
        for number in numbers.difference(self._made):
            self._made[number] = Provision(self, number)
        return [one for number in sorted(numbers) if not (one := self._made[number]).is_heading]

    def close(self) -> None:
        """The provisions point back here, and would keep the whole document until the next collection."""
        self._made.clear()

    def _numbers_at(self, offsets: list[int]) -> list[int]:
        owners = self._owners
        return [number for at in offsets if (number := owners[at]) is not None]

    def lead_in(self, section: Section) -> Statement | None:
        lead_in = self.document.lead_in(section)
        return lead_in if lead_in and lead_in.text.endswith("：") else None

    def headings(self, section: Section) -> str:
        """The first words of the section and of each that holds it, with their lead-ins."""
        if section.id not in self._headings:
            parent = self.document.parent(section)
            first = bisect_right(self._starts, section.start - 1)
            lead_in = self.lead_in(section)
            spans = [(lead_in.start, lead_in.end)] if lead_in else []
            spans += [place[:2] for place in self.places[first : first + 1]]
            own = "".join(f"{self.text[start:end]}\n" for start, end in spans)
            self._headings[section.id] = self.headings(parent) + own if parent else f"{section.title or ''}\n"
        return self._headings[section.id]


def _is_proviso(words: str) -> bool:
    if words.startswith(_NAMES_LAST):
        return query("EXCEPTED").holds(words)
    return words.startswith(_QUALIFIES_LAST) or words.partition("，")[0].endswith(("另有规定的", "另有约定的"))


def _is_heading(statement: Statement) -> bool:
    return statement.is_title and statement.section.end > statement.end + 1


def _statements(document: Document) -> Iterator[tuple[int, int, int, Statement]]:
    """An unnumbered paragraph that opens with 由此 or the like is more of the one before."""
    block, paragraph_start = None, 0
    for one in document.statements:
        if one.block is not block:
            block = one.block
            if not one.text.startswith(_CONTINUES_LAST) or one.opens_item:
                paragraph_start = block.start
        yield one.start, one.end, paragraph_start, one


def _recitals(document: Document) -> Iterator[tuple[int, int, int, None]]:
    """The sentences before the first chapter, where precedence is often settled."""
    front = len(document.front)
    for block in document.blocks:
        if block.start >= front:
            return
        if block.words.endswith(("。", "；")):
            for start, end in split_parts(block.words):
                yield block.words_start + start, block.words_start + end, block.start, None
