"""The clauses that the grammar reads as the case in which something holds, or as an exception to it."""

from dataclasses import dataclass
from typing import Literal

from extractor.grammar.reading import read_text, reading_of
from extractor.grammar.structure import Clause, Sentence
from extractor.outline.document import Document, Statement

Role = Literal["case", "exception"]

# The grammar also infers a condition from the clause after it. What it finds there before a bound is the subject.
_BY_ITS_OWN_WORDS = ("closed_condition", "opened_condition")


@dataclass(frozen=True, slots=True)
class Roles:
    """The clauses of some words, by position in those words."""

    sentences: list[Sentence]
    origin: int = 0

    @classmethod
    def of(cls, document: Document, statement: Statement) -> "Roles":
        """A table's row that was put in words is no text of the document, and is read by itself."""
        if statement is document.statement_at(statement.start):
            return cls([reading_of(document).of(statement)], statement.start)
        return cls.of_words(statement.text)

    @classmethod
    def of_words(cls, words: str) -> "Roles":
        return cls(read_text(words))

    def at(self, position: int) -> Role | None:
        offset = self.origin + position
        sentence = next((sentence for sentence in self.sentences if offset < sentence.end), None)
        clause = sentence.clause_at(offset) if sentence else None
        return _role(clause) if clause else None


def _role(clause: Clause) -> Role | None:
    if clause.role == "exception":
        return "exception"
    takes_part = clause.rules[0] == "occasion" and "基金参与" in clause.text and "的" not in clause.text
    return "case" if clause.role == "otherwise" or clause.rules[0] in _BY_ITS_OWN_WORDS or takes_part else None
