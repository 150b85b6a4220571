"""A second process for a run on one file.

Loading spaCy takes as long as all that comes before and after it. So the analyst loads it while this process reads the
file and loads the dictionary, and analyses the document while this process gets the reports ready.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import fields
from functools import partial
from importlib import import_module
from itertools import starmap
from multiprocessing.connection import Connection
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, Any, NoReturn

from extractor.book.processes import start_process
from extractor.language.patterns import keep_compiled

if TYPE_CHECKING:
    from extractor.grammar.structure import Word
    from extractor.model.agreement import Agreement, DocumentType, Source
    from extractor.model.base import Notice
    from extractor.outline.document import Document
    from extractor.read.lines import Progress

    Ready = dict[tuple[str, int], list[tuple[Any, ...]]]  # the words of a sentence, by its text and offset

Extracted = Callable[[], "tuple[Agreement, Document | None]"]
_NEEDED_BY_BOTH = ("extractor.pipeline", "extractor.grammar.structure", "extractor.language.pattern_store")


class Analyst:
    """Start it before any thread. It serves one document."""

    def __init__(self) -> None:
        for name in _NEEDED_BY_BOTH:
            import_module(name)
        _, self._connection = start_process(_serve)

    def extract(self, path: Path, password: str | None, progress: Progress, meanwhile: Callable[[], None]) -> Extracted:
        """An error is kept, and raised when the result is asked for."""
        from extractor import pipeline

        try:
            result = pipeline.extract_with_outline(path, password, progress, partial(self._analyse, meanwhile))
        except Exception as error:
            return partial(_raise, error)
        return lambda: result

    def _analyse(
        self,
        meanwhile: Callable[[], None],
        document: Document,
        document_type: DocumentType,
        source: Source,
        notices: list[Notice],
    ) -> Agreement:
        """As `pipeline.analyse`, which takes over if the analyst fails, and so raises the error here."""
        from extractor import pipeline
        from extractor.grammar.structure import Word
        from extractor.grammar.words import read_words

        as_tuple = attrgetter(*(field.name for field in fields(Word)))  # tuples pickle several times faster

        def words(text: str, base: int) -> list[tuple[Any, ...]]:
            return list(map(as_tuple, read_words(text, base)))

        ready = {(each.text, each.start): words(each.text, each.start) for each in document.statements}
        with suppress(EOFError, OSError):
            self._connection.send((ready, document, document_type, source, notices))
            meanwhile()
            while isinstance(answer := self._connection.recv(), tuple):
                self._connection.send(words(*answer))
            agreement: Agreement = answer
            return agreement
        return pipeline.analyse(document, document_type, source, notices)


def _raise(error: Exception) -> NoReturn:
    raise error


def _serve(connection: Connection) -> None:
    with suppress(Exception):  # the parent does the work again and reports the error
        from extractor.analysis import analyse, get_ready
        from extractor.grammar.pipeline import cut_words_with

        ready: Ready = {}
        cut_words_with(partial(_words, connection, ready))
        get_ready()
        words, *document = connection.recv()
        ready |= words
        agreement = analyse(*document)
        keep_compiled()
        connection.send(agreement)
    os._exit(0)  # nothing here needs tidying, and the parent waits


def _words(connection: Connection, ready: Ready, text: str, base: int) -> list[Word]:
    """The dictionary is loaded in the parent only."""
    from extractor.grammar.structure import Word

    if (text, base) not in ready:
        connection.send((text, base))
        ready[text, base] = connection.recv()
    return list(starmap(Word, ready.pop((text, base))))
