"""A statement as the points see it: its words, what stands around it, and the grammar's reading of it."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from extractor.grammar.reading import reading_of
from extractor.grammar.structure import Act
from extractor.language.patterns import pattern
from extractor.language.sentences import Span, split_parts
from extractor.model.agreement import Section
from extractor.obligations.positions.concordance import Concordance
from extractor.outline.document import Document, Statement

_FOLLOWING = 2  # statements after one in which its consequence is sought
_LOOK_BACK = 600  # characters of its paragraph that can say what a statement is about
# Names that hold a word of the classes without its meaning, each with a stand-in of the same length.
_DECOYS = {"会计责任方": "□□会计方", "有限责任": "有限□□", "实际控制人": "□□控制人", "保证金": "□□金", "无异议": "□□□"}
_QUALIFIES_LAST = pattern("但|除非|惟|(?:前款|前项|前述|上述|上款)[^。]*(?:不适用|除外|不在此限)")
_EXCEPTS_LAST = pattern("除此|除上述|除前述")
_PARTIES = {(True, False): "manager", (False, True): "custodian", (True, True): "both", (False, False): "other"}


@dataclass(frozen=True, slots=True)
class Claim:
    """One act of the reading."""

    by: str  # manager, custodian, both or other
    modality: str
    act: str
    when: str
    unless: str


class Provision:
    def __init__(self, source: "Provisions", number: int) -> None:
        self._source, self._number = source, number
        self.start, self.end, self._paragraph_start, self._statement = source.places[number]
        self.topic: str = self._statement.topic if self._statement else "other"
        self.is_heading = self._statement is not None and _is_heading(self._statement)
        self.words = source.text[self.start : self.end]

    def neighbour(self, step: int) -> Span | None:
        """The statement so many before or after this one, if it is in the same paragraph."""
        places, number = self._source.places, self._number + step
        return places[number][:2] if 0 <= number < len(places) and places[number][2] == self._paragraph_start else None

    def through(self, step: int) -> str:
        """From this statement to a neighbour, both included."""
        start, end = self.neighbour(step) or (self.start, self.end)
        return self._source.text[min(start, self.start) : max(end, self.end)]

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
    def proviso(self) -> Span | None:
        """The next statement, in any paragraph, where it is an exception to this one."""
        after = (place[:2] for place in self._source.places[self._number + 1 : self._number + 2])
        return next((span for span in after if _QUALIFIES_LAST.match(self._source.text, *span)), None)

    @cached_property
    def claims(self) -> list[Claim]:
        if self._statement is None:
            return []
        reading = reading_of(self._source.document)
        own = reading.of(self._statement)
        before = self.neighbour(-1) if _EXCEPTS_LAST.match(self.words) else None
        spans = [(clause.start, clause.end) for clause in own.clauses if clause.role == "exception"]
        unless = [self._source.text[span[0] : span[1]] for span in (*spans, before, self.proviso) if span]
        claims = [_claim(act, act.action, unless) for act in own.acts]
        if lead_in := self._source.lead_in(self._statement.section):
            # An item in a list of exemptions or bans is itself what is excused or banned.
            acts = reading.of(lead_in).acts[-1:]
            claims += [_claim(act, self.words, unless) for act in acts if act.modality in ("not_liable", "must_not")]
        return claims or [Claim("other", "none", "", "", "，".join(unless))]


def _claim(act: Act, action: str, unless: list[str]) -> Claim:
    by = _PARTIES["manager" in act.obligor, "custodian" in act.obligor]
    return Claim(
        by, act.modality, _without_decoys(action), "，".join(act.conditions), "，".join(act.exceptions + unless)
    )


def _without_decoys(text: str) -> str:
    for decoy, stand_in in _DECOYS.items():
        text = text.replace(decoy, stand_in)
    return text


class Provisions:
    """Finds provisions by the words in them, so that most of a document is never looked at again."""

    def __init__(self, document: Document) -> None:
        self.document, self.text = document, _without_decoys(document.text)
        # Start, end, the paragraph's start, and the statement; the recitals have none.
        self.places: list[tuple[int, int, int, Statement | None]] = [
            *_recitals(document),
            *((one.start, one.end, one.block.start, one) for one in document.statements),
        ]
        self._starts = [place[0] for place in self.places]
        self._concordance = Concordance(self.text)
        self._made: dict[int, Provision] = {}
        self._holding: dict[str, list[int]] = {}
        self._headings: dict[str, str] = {}

    def with_any(self, words: Iterable[str]) -> list[Provision]:
        numbers: set[int] = set()
        for word in words:
            if word not in self._holding:
                self._holding[word] = list(self._find(word))
            numbers.update(self._holding[word])
        for number in numbers - self._made.keys():
            self._made[number] = Provision(self, number)
        return [one for number in sorted(numbers) if not (one := self._made[number]).is_heading]

    def _find(self, word: str) -> Iterator[int]:
        for at in self._concordance.find(word):
            number = bisect_right(self._starts, at) - 1
            if number >= 0 and at < self.places[number][1]:
                yield number

    def lead_in(self, section: Section) -> Statement | None:
        lead_in = self.document.lead_in(section)
        return lead_in if lead_in and lead_in.text.endswith("：") else None

    def headings(self, section: Section) -> str:
        """The first words of the section and of each that holds it, short of the chapter, with their lead-ins."""
        if section.id not in self._headings:
            parent = self.document.parent(section)
            first = bisect_right(self._starts, section.start - 1)
            lead_in = self.lead_in(section)
            spans = [(lead_in.start, lead_in.end)] if lead_in else []
            spans += [place[:2] for place in self.places[first : first + 1]]
            own = "".join(f"{self.text[start:end]}\n" for start, end in spans)
            self._headings[section.id] = self.headings(parent) + own if parent else ""
        return self._headings[section.id]


def _is_heading(statement: Statement) -> bool:
    return statement.is_title and statement.section.end > statement.end + 1


def _recitals(document: Document) -> Iterator[tuple[int, int, int, None]]:
    """The sentences before the first chapter, where precedence is often settled."""
    front = len(document.front)
    for block in document.blocks:
        if block.start >= front:
            return
        if block.words.endswith(("。", "；")):
            for start, end in split_parts(block.words):
                yield block.words_start + start, block.words_start + end, block.start, None
