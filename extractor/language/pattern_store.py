"""Compiled patterns, kept beside the bytecode: compiling them takes longer than reading a document with them."""

import os
import pickle
from collections.abc import Collection
from contextlib import suppress
from functools import cache, cached_property
from importlib.util import cache_from_source
from pathlib import Path

import regex


class PatternStore:
    """Keyed by the pattern's source, so an entry is never stale. A missing or damaged file only costs time."""

    def __init__(self, path: Path) -> None:
        self._path = path

    @cached_property
    def _pickled(self) -> dict[str, bytes]:
        with suppress(Exception):
            return dict(pickle.loads(self._path.read_bytes()))
        return {}

    def compile(self, source: str) -> regex.Pattern[str]:
        if source in self._pickled:
            with suppress(Exception):
                compiled: regex.Pattern[str] = pickle.loads(self._pickled[source])
                return compiled
        return regex.compile(source)

    def keep(self, sources: Collection[str]) -> None:
        if self._pickled.keys() >= set(sources):
            return
        partial = self._path.with_suffix(f".{os.getpid()}")
        with suppress(OSError):  # a read-only installation goes without
            self._path.parent.mkdir(parents=True, exist_ok=True)
            if os.access(self._path.parent, os.W_OK):
                self._pickled = {source: pickle.dumps(self.compile(source)) for source in sources}
                partial.write_bytes(pickle.dumps(self._pickled))
                partial.replace(self._path)
        with suppress(OSError):
            partial.unlink()


@cache
def own_store() -> PatternStore:
    """Whoever can write there can also change the code, so its pickles are trusted as far as that is."""
    return PatternStore(Path(cache_from_source(__file__)).with_suffix(f".regex-{regex.__version__}.pickle"))
