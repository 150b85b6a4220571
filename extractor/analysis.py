"""The stages that need the grammar: from a document's outline to its facts and obligations."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from extractor.facts.gather import gather_facts
from extractor.facts.unparsed import Explained
from extractor.grammar.pipeline import load_pipeline
from extractor.model.agreement import Agreement, Deadline, DocumentType, Fee, Limit, Obligation, Source
from extractor.model.base import Evidence, Notice
from extractor.model.positions import Position
from extractor.obligations.finishing import finish_duties
from extractor.obligations.positions import read_positions
from extractor.obligations.positions.rules import point_rules
from extractor.obligations.records import read_duties
from extractor.outline.document import Document


def get_ready() -> None:
    """Does ahead what the first document would wait for."""
    load_pipeline()
    point_rules()
    for record in (Agreement, Deadline, Evidence, Fee, Limit, Obligation, Position):
        record.model_rebuild()


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A reading makes many objects and no garbage. Searching them again and again costs more the longer the text."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_collector_paused()
def analyse(
    document: Document,
    document_type: DocumentType,
    source: Source,
    notices: list[Notice],
    finish: Callable[[list[Obligation], Document], list[Obligation]] = finish_duties,
) -> Agreement:
    """Everything that one document, or one part of a prospectus, states. No later stage reads what `finish` gives."""
    explained = Explained(len(document.text))
    deadlines, obligations = read_duties(document, explained)
    obligations = finish(obligations, document)
    positions = read_positions(document, document_type)
    agreement = gather_facts(document, document_type, source, deadlines, explained, notices)
    agreement.obligations, agreement.positions = obligations, positions
    return agreement
