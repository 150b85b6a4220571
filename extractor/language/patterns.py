"""Patterns of the `regex` package that are compiled when first used: most documents need only some of them."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Generic, TypeVar

if TYPE_CHECKING:
    import regex

    Match = regex.Match[str]
    Pattern = regex.Pattern[str]
else:
    Match = Pattern = object

_Code = TypeVar("_Code", bound=str)


class _Lazy:
    def __init__(self, pattern: str) -> None:
        self.pattern = pattern

    def __str__(self) -> str:
        """Its source as one group, to build a larger pattern from."""
        return f"(?:{self.pattern})"

    @cached_property
    def _compiled(self) -> Pattern:
        from extractor.language.pattern_store import own_store

        return own_store().compile(self.pattern)

    def __getattr__(self, name: str) -> object:
        if name.startswith("_"):
            raise AttributeError(name)
        # Kept on the instance, so that later calls go straight to the compiled pattern.
        self.__dict__[name] = member = getattr(self._compiled, name)
        return member


_DECLARED: dict[str, _Lazy] = {}


def pattern(source: str) -> Pattern:
    """Stands in for `regex.compile(source)`. Flags go inside the source: (?m).

    It is kept on disk, so never build one from the words of a document.
    """
    if source not in _DECLARED:
        _DECLARED[source] = _Lazy(source)
    return _DECLARED[source]  # type: ignore[return-value]


def keep_compiled() -> None:
    """Stores the patterns used so far, for later runs."""
    if any("_compiled" in vars(lazy) for lazy in _DECLARED.values()):  # or `regex` need not even be imported
        from extractor.language.pattern_store import own_store

        own_store().keep()


class Vocabulary(Generic[_Code]):
    """Codes, each with the wordings that name it. The specific stands before the general."""

    def __init__(self, wordings: Mapping[_Code, str]) -> None:
        self._patterns = {code: pattern(words) for code, words in wordings.items()}
        self._codes = {f"_{number}": code for number, code in enumerate(wordings)}
        self._any = pattern("|".join(f"(?P<{group}>{wordings[code]})" for group, code in self._codes.items()))

    def __iter__(self) -> Iterator[_Code]:
        return iter(self._patterns)

    def codes(self, text: str) -> Iterator[_Code]:
        """Each code that the text names anywhere, in the vocabulary's order."""
        return (code for code, words in self._patterns.items() if words.search(text))

    def first(self, text: str) -> _Code | None:
        return next(self.codes(text), None)

    def mentions(self, text: str, start: int = 0, end: int | None = None) -> Iterator[tuple[_Code, Match]]:
        """Each wording in the text, from left to right, without overlaps."""
        return ((self._codes[found.lastgroup or ""], found) for found in self._any.finditer(text, start, end))
