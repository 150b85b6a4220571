"""What a reading is made of. Offsets count in the text of the whole document."""

from dataclasses import dataclass, field
from typing import Literal

from extractor.grammar.rules import codes, letters
from extractor.language.quantities import Quantity
from extractor.model.base import Modality, Role
from extractor.model.duties import DeadlineKind, Frequency

Roles = tuple[Role, ...]
Span = tuple[int, int]
ClauseRole = Literal[
    "condition", "main", "continuation", "exception", "otherwise", "topic", "adjunct", "detail", "statement"
]  # fmt: skip


@dataclass(slots=True)
class Word:
    """A word, or a party or modal phrase that stands in a clause as one."""

    start: int
    end: int
    text: str
    kind: str  # a class of `classes.py`
    rule: str = ""
    sense: str = ""  # a party's entry in the lexicon, a modal's force, a recurring time's frequency
    roles: Roles = ()
    quantity: Quantity | None = None


@dataclass(frozen=True, slots=True)
class Phrase:
    start: int
    end: int
    text: str
    kind: str  # party, modal, time, quantity, about, object, agent, addressee
    rule: str
    roles: Roles = ()


@dataclass(slots=True)
class Time:
    """A time limit with a figure."""

    start: int
    end: int
    kind: DeadlineKind
    rule: str
    value: str | None = None
    unit: str | None = None
    clock: str | None = None
    offset: int | None = None
    trigger: str | None = None
    adverbial: Span | None = None  # the whole phrase, where the act reads well without it
    party: Roles = ()  # who must meet it, where that is not the one who acts


@dataclass(slots=True)
class Clause:
    """A stretch with at most one predicate. The numbers below are indexes of `words`."""

    start: int
    end: int
    text: str
    words: list[Word]
    shape: str  # a letter for each word, and one for the closing mark
    mark: str  # the comma, colon or stop that follows, if any
    role: ClauseRole = "statement"
    rules: list[str] = field(default_factory=list)
    subject: Word | None = None
    modal: Word | None = None
    agent: bool = False  # the subject follows 由
    body: int = 0  # the first word after the connectives
    predicate: int = 0  # the first word after the subject and the modal
    verb: int | None = None
    circumstance: Span | None = None  # a condition within the clause: 收到通知后
    fronted: Span | None = None  # words before the predicate that belong to the act
    times: list[Time] = field(default_factory=list)

    @property
    def has_head(self) -> bool:
        return self.modal is not None or self.agent

    @property
    def goes_on_with_a_verb(self) -> bool:
        """并 joins two predicates of one subject, where 且 and 同时 may bring in a new subject."""
        return self.words[0].text == "并" and not (self.subject or self.has_head)

    def has(self, index: int, classes: str) -> bool:
        """Whether the word at an index is of one of the classes. The index -1 is the closing mark."""
        return self.shape[index] in codes(classes)

    def holds(self, classes: str, start: int = 0) -> bool:
        """Whether any word from `start` on is of one of the classes."""
        return not letters(classes).isdisjoint(self.shape[start:])

    def said(self, first: int, last: int) -> str:
        """The text of words[first:last]."""
        words = self.words[first:last]
        return self.text[words[0].start - self.start : words[-1].end - self.start] if words else ""


@dataclass(slots=True)
class Act:
    """What somebody must, may or must not do, or answers for."""

    start: int
    end: int
    modality: Modality
    rules: list[str]
    obligor: Roles = ()
    actor: str | None = None
    text: str = ""  # from start to end
    theme: str = ""  # the object, where it stands elsewhere in the sentence
    verb: str = ""
    object: str = ""
    counterparty: Roles = ()
    conditions: list[str] = field(default_factory=list)
    exceptions: list[str] = field(default_factory=list)
    times: list[Time] = field(default_factory=list)
    timing: str | None = None
    frequency: Frequency | None = None
    rhythm: Word | None = None  # the words that give the frequency
    clauses: list[Clause] = field(default_factory=list)

    @property
    def action(self) -> str:
        return f"{self.text}（{self.theme}）" if self.theme else self.text

    @property
    def rule(self) -> str:
        return self.rules[0]


@dataclass(slots=True)
class Sentence:
    """A sentence, or the part of one between semicolons."""

    start: int
    end: int
    text: str
    words: list[Word] = field(default_factory=list)
    units: list[Word] = field(default_factory=list)  # the words, with each party and modal phrase as one
    shape: str = ""  # a letter for each unit
    clauses: list[Clause] = field(default_factory=list)
    acts: list[Act] = field(default_factory=list)

    def said(self, start: int, end: int) -> str:
        return self.text[start - self.start : end - self.start]

    def clause_at(self, offset: int) -> Clause | None:
        return next((clause for clause in self.clauses if offset < clause.end), None)

    @property
    def phrases(self) -> list[Phrase]:
        from extractor.grammar.phrases import list_phrases  # which is built on this module

        return list_phrases(self)
