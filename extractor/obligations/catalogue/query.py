"""What the catalogues ask of a stretch of text, in classes of words.

    NOTIFY 纠正|改正 !REGULATOR     spaces join demands; | separates alternatives; ! forbids
    以+COPY/影像>为准               / separates words; A=B touch, A+B nearly touch, A>B are in order in one clause

Capitals name a class of words.toml. Words are found as plain substrings: the catalogues hold over a thousand such
demands, and compiling them as patterns would take longer than reading an agreement.
"""

from collections.abc import Iterator
from functools import cache, cached_property
from importlib import import_module
from pathlib import Path
from typing import Any

from extractor.language.patterns import pattern
from extractor.precompiled import own_toml

_NEAR = 4  # characters that + allows between two words: room for 本基金的
_STEP = pattern("([=+>])")
_CLAUSE_END = pattern("[，；。\n]|$")

Words = tuple[str, ...]


def read_data(package: str, name: str) -> dict[str, Any]:
    return own_toml(Path(*import_module(package).__path__, f"{name}.toml"))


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


def _reach(text: str, at: int, step: str) -> int:
    """The last offset at which the next word may start."""
    if step == "=":
        return at
    clause_end = next(_CLAUSE_END.finditer(text, at)).start()
    return min(clause_end, at + _NEAR) if step == "+" else clause_end


class _Sequence:
    def __init__(self, source: str) -> None:
        parts = _STEP.split(source)
        self._slots = [_slot(part) for part in parts[::2]]
        self._steps = parts[1::2]
        self._rarest_first = sorted(self._slots, key=_commonness)
        self.keys = self._rarest_first[0]

    def found_in(self, text: str) -> bool:
        for words in self._rarest_first:
            for word in words:
                if word in text:
                    break
            else:
                return False
        ends = set(_ends(self._slots[0], text, 0, len(text)))
        for step, words in zip(self._steps, self._slots[1:], strict=True):
            ends = {end for at in ends for end in _ends(words, text, at, _reach(text, at, step))}
        return bool(ends)


def _commonness(words: Words) -> tuple[bool, int]:
    return any(len(word) == 1 or word in _words("COMMON") for word in words), len(words)


class Query:
    """An empty query holds of any text."""

    def __init__(self, source: str = "") -> None:
        self._demands: list[tuple[bool, Words, list[_Sequence]]] = []
        for demand in source.split():
            alternatives = demand.lstrip("!").split("|")
            words = tuple(word for one in alternatives if not _STEP.search(one) for word in _slot(one))
            sequences = [_Sequence(one) for one in alternatives if _STEP.search(one)]
            self._demands.append((not demand.startswith("!"), words, sequences))

    def __bool__(self) -> bool:
        return bool(self._demands)

    def holds(self, text: str) -> bool:
        # Plain loops: any() over a generator takes three times as long, and this is the inner loop.
        for wanted, words, sequences in self._demands:
            found = False
            for word in words:
                if word in text:
                    found = True
                    break
            for sequence in sequences:
                found = found or sequence.found_in(text)
            if found != wanted:
                return False
        return True

    @cached_property
    def keys(self) -> frozenset[str]:
        """Words of which a text must have one, to index by. They come from the first demand: put the rarest first."""
        _, words, sequences = next(demand for demand in self._demands if demand[0])
        return frozenset(words).union(*(sequence.keys for sequence in sequences))
