"""A second process for a run on one file.

Loading spaCy and the dictionary takes as long as reading the file, so the analyst loads them meanwhile. While it then
analyses the document, this process gets the reports ready and names the duties.
"""

from __future__ import annotations

import os
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

from extractor.book.processes import start_process
from extractor.language.patterns import keep_compiled
from extractor.lean_imports import strip_spacy

if TYPE_CHECKING:
    from extractor.model.agreement import Agreement, DocumentType, Obligation, Source
    from extractor.model.base import Notice
    from extractor.outline.document import Document
    from extractor.read.lines import Progress

Extracted = Callable[[], "tuple[Agreement, Document | None]"]
_NEEDED_BY_BOTH = ("extractor.language.pattern_store", "extractor.language.quantities", "extractor.outline.document")


class Analyst:
    """Start it before any thread. It serves one document."""

    def __init__(self) -> None:
        _, self._connection = start_process(_serve, _NEEDED_BY_BOTH)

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
        from extractor.obligations.finishing import finish_duties

        with suppress(EOFError, OSError):
            self._connection.send((document, document_type, source, notices))
            meanwhile()
            obligations = finish_duties(self._connection.recv(), document)
            agreement: Agreement = self._connection.recv()
            agreement.obligations = obligations
            return agreement
        return pipeline.analyse(document, document_type, source, notices)


def _raise(error: Exception) -> NoReturn:
    raise error


def _serve(connection: Connection) -> None:
    def hand_over(obligations: list[Obligation], _: Document) -> list[Obligation]:
        connection.send(obligations)
        return []

    with suppress(Exception):  # the parent does the work again and reports the error
        strip_spacy(alone=True)
        from extractor.analysis import analyse, get_ready

        get_ready()
        document, document_type, source, notices = connection.recv()
        agreement = analyse(document, document_type, source, notices, hand_over)
        keep_compiled()
        connection.send(agreement)
    os._exit(0)  # nothing here needs tidying, and the parent waits
