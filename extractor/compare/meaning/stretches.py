"""An edit: the words of one wording that stand where the other has different ones."""

from collections.abc import Sequence
from dataclasses import dataclass

from extractor.compare.meaning.words import AND, LIST_COMMA, Sort, Word
from extractor.language.patterns import pattern

_CLAUSE_END = pattern("[，。；：\t\n]")


@dataclass(frozen=True, slots=True)
class Stretch:
    """Part of one wording. It is empty where the other has words that this one lacks."""

    text: str
    start: int
    end: int
    words: Sequence[Word]

    @property
    def printed(self) -> str:
        return self.text[self.start : self.end]

    @property
    def before(self) -> str:
        """From the start of its clause."""
        return _CLAUSE_END.split(self.text[: self.start])[-1]

    @property
    def after(self) -> str:
        """To the end of its clause."""
        return _CLAUSE_END.split(self.text[self.end :], maxsplit=1)[0]

    @property
    def clause(self) -> str:
        return self.before + self.printed + self.after

    def of(self, sort: Sort) -> list[Word]:
        return [word for word in self.words if word.sort == sort]


@dataclass(frozen=True, slots=True)
class Edit:
    old: Stretch
    new: Stretch
    kind: str | None = None  # where the words are the same and only their arrangement tells it

    @property
    def lone(self) -> Stretch | None:
        """The words of a pure insertion or deletion."""
        return None if self.old.words and self.new.words else self.new if self.new.words else self.old


def stretch_of(text: str, words: Sequence[Word]) -> Stretch:
    return Stretch(text, words[0].start, words[-1].end, words)


def said(words: Sequence[Word], comma: str = "") -> str:
    return "".join(comma if w.meaning == LIST_COMMA else w.meaning for w in words if w.sort != "stop")


def alike(old: Sequence[Word], new: Sequence[Word]) -> bool:
    """、 may stand for 和, or for nothing."""
    return any(said(old, comma) == said(new, comma) for comma in ("", AND))
