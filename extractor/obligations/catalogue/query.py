"""What the catalogues ask of a stretch of text, in classes of words.

    NOTIFY 纠正|改正 !REGULATOR     spaces join demands; | separates alternatives; ! forbids
    以+COPY/影像>为准               / separates words; + is "just before"; > is "earlier in the same clause"

Capitals name a class of words.toml. Words are found as plain substrings: the catalogues hold over a thousand such
demands, and compiling them as patterns would take longer than reading an agreement.
"""

import tomllib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import Any

import regex

_NEAR = 4  # characters that + allows between two words: room for 本基金的
_STEP = regex.compile("([+>])")
_CLAUSE_END = regex.compile("[，；。\n]|$")

Words = tuple[str, ...]


def read_data(package: str, name: str) -> dict[str, Any]:
    return tomllib.loads(files(package).joinpath(f"{name}.toml").read_text("utf-8"))


@cache
def _classes() -> dict[str, str]:
    return read_data(__package__, "words")


@cache
def _words(name: str) -> Words:
    """The words of a class, which may include other classes; anything else stands for itself."""
    if not (name.isascii() and name.isupper() and name[0].isalpha()):
        return (name,)
    return tuple(word for member in _classes()[name].split() for word in _words(member))


def _slot(source: str) -> Words:
    return tuple(word for name in source.split("/") for word in _words(name))


def _ends(words: Words, text: str, first: int, last: int) -> Iterator[int]:
    """Where each of the words ends, if it starts between two offsets."""
    for word in words:
        at = text.find(word, first, last + len(word))
        while at >= 0:
            yield at + len(word)
            at = text.find(word, at + 1, last + len(word))


class _Sequence:
    def __init__(self, source: str) -> None:
        parts = _STEP.split(source)
        self.slots = [_slot(part) for part in parts[::2]]
        self._steps = parts[1::2]

    def found_in(self, text: str) -> bool:
        if not all(_any_in(words, text) for words in self.slots):
            return False
        ends = set(_ends(self.slots[0], text, 0, len(text)))
        for step, words in zip(self._steps, self.slots[1:], strict=True):
            ends = {end for at in ends for end in _ends(words, text, at, _reach(text, at, step))}
        return bool(ends)


def _reach(text: str, at: int, step: str) -> int:
    clause_end = next(_CLAUSE_END.finditer(text, at)).start()
    return min(clause_end, at + _NEAR) if step == "+" else clause_end


def _any_in(words: Words, text: str) -> bool:
    for word in words:  # noqa: SIM110 - any() over a generator takes three times as long, and this is the inner loop
        if word in text:
            return True
    return False


class _Demand:
    def __init__(self, source: str) -> None:
        self.wanted = not source.startswith("!")
        alternatives = source.lstrip("!").split("|")
        self.words = tuple(word for one in alternatives if not _STEP.search(one) for word in _slot(one))
        self.sequences = [_Sequence(one) for one in alternatives if _STEP.search(one)]


class Query:
    """An empty query holds of any text."""

    def __init__(self, source: str = "") -> None:
        self._demands = [_Demand(part) for part in source.split()]

    def __bool__(self) -> bool:
        return bool(self._demands)

    def holds(self, text: str) -> bool:
        for demand in self._demands:
            found = _any_in(demand.words, text)
            if not found and demand.sequences:
                found = any(sequence.found_in(text) for sequence in demand.sequences)
            if found != demand.wanted:
                return False
        return True

    @property
    def keys(self) -> set[str]:
        """Words of which a text must have one, to index by: those that end the first demand."""
        first = next(demand for demand in self._demands if demand.wanted)
        return {*first.words, *(word for sequence in first.sequences for word in sequence.slots[-1])}
