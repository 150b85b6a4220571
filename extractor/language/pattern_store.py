"""Compiled patterns, kept for later runs: compiling them takes longer than reading a document with them."""

import pickle
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path

import regex

from extractor import precompiled


class PatternStore:
    """Keyed by the pattern's source, so an entry is never stale."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._new: dict[str, regex.Pattern[str]] = {}

    def _read(self) -> dict[str, bytes]:
        kept = precompiled.load(self._path)
        return kept if isinstance(kept, dict) else {}

    _pickled = cached_property(_read)

    def compile(self, source: str) -> regex.Pattern[str]:
        with suppress(Exception):
            compiled: regex.Pattern[str] = pickle.loads(self._pickled[source])
            return compiled
        self._new[source] = regex.compile(source)
        return self._new[source]

    def keep(self) -> None:
        """Adds those that had to be compiled. The file is read again, since other processes add theirs."""
        if self._new:
            pickled = {source: pickle.dumps(compiled) for source, compiled in self._new.items()}
            precompiled.save(self._path, self._read() | pickled)
            self._new.clear()


@cache
def own_store() -> PatternStore:
    return PatternStore(precompiled.place(f"regex-{regex.__version__}"))
