"""The stages in order: read, outline, facts, obligations."""

import hashlib
import re
from collections.abc import Callable
from pathlib import Path

from extractor.language.quantities import find_quantities
from extractor.language.sentences import mask_asides, split_clauses
from extractor.model.agreement import Agreement, DocumentType, Source
from extractor.model.base import Notice
from extractor.model.errors import TuoguanError
from extractor.model.stored import is_json, open_stored, predates_positions
from extractor.outline.document import Document
from extractor.outline.gaps import outline_notices, stops_early
from extractor.outline.kind import as_agreement
from extractor.read.formats import load_bytes, read_document
from extractor.read.lines import Progress
from extractor.read.paragraphs import clean

Analyse = Callable[[Document, DocumentType, Source, list[Notice]], Agreement]


def outline(path: Path, password: str | None = None, progress: Progress | None = None) -> tuple[Document, list[Notice]]:
    """The tree of any numbered document. It never imports spaCy."""
    content = load_bytes(path)
    if is_json(content):
        stored = open_stored(path, content)
        return Document.of(stored), stored.warnings
    document, _, notices = read_whole(path, content, password, progress)
    return document, notices + outline_notices(document)


def extract(path: Path, password: str | None = None, progress: Progress | None = None) -> Agreement:
    return extract_with_outline(path, password, progress)[0]


def extract_with_outline(
    path: Path, password: str | None, progress: Progress | None, analyser: Analyse | None = None
) -> tuple[Agreement, Document | None]:
    """The outline comes along, where one was built, so that a check need not build it again."""
    content = load_bytes(path)
    if is_json(content):
        stored = open_stored(path, content)
        return stored, _complete(stored) if predates_positions(stored) else None
    # These remember sentences between the stages of one document; nothing of it is kept for the next.
    for remembering in (find_quantities, mask_asides, split_clauses):
        remembering.cache_clear()
    whole, source, notices = read_whole(path, content, password, progress)
    document, document_type = as_agreement(path, whole, notices)
    notices += outline_notices(document) + stops_early(document, document_type == "prospectus_summary")
    return (analyser or analyse)(document, document_type, source, notices), document


def analyse(document: Document, document_type: DocumentType, source: Source, notices: list[Notice]) -> Agreement:
    from extractor import analysis  # spaCy takes longer to import than all the rest to run

    return analysis.analyse(document, document_type, source, notices)


def _complete(stored: Agreement) -> Document:
    """Work out from the text what 1.0 did not store. What it did store stays as it is."""
    from extractor.facts.scope.records import read_scope
    from extractor.facts.unparsed import Explained
    from extractor.obligations.backfill import fill_new_fields
    from extractor.obligations.positions import read_positions
    from extractor.obligations.records import read_duties

    document, were_stored = Document.of(stored), set(stored.model_fields_set)
    _, fresh = read_duties(document, Explained(len(document.text)))
    stored.positions = read_positions(document, stored.document_type)
    stored.scope = read_scope(document)
    fill_new_fields(stored.obligations, fresh, document)
    # A dump with exclude_unset still gives exactly what was stored.
    stored.model_fields_set.intersection_update(were_stored)
    return document


def read_whole(
    path: Path, content: bytes, password: str | None, progress: Progress | None
) -> tuple[Document, Source, list[Notice]]:
    raw = read_document(path, content, password, progress)
    cleaned = clean(raw.lines)
    if not cleaned.text:
        raise TuoguanError("empty", path)
    source = Source(
        name=printable_name(path), sha256=hashlib.sha256(content).hexdigest(), format=raw.format, pages=raw.pages
    )
    return (
        Document(cleaned.text, cleaned.page_starts, recognised=cleaned.recognised),
        source,
        raw.notices + cleaned.notices,
    )


def printable_name(path: Path) -> str:
    """A name unzipped from Windows may hold GBK bytes that no output could encode."""
    return re.sub(r"[\x00-\x1f\ud800-\udfff]", "\ufffd", path.name)


def is_stored(path: Path) -> bool:
    return is_json(load_bytes(path))
