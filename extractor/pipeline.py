"""The stages in order: read, outline, facts, obligations."""

import hashlib
import json
import re
from pathlib import Path

from pydantic import ValidationError

from extractor.facts.unparsed import Explained
from extractor.language.characters import unify
from extractor.language.quantities import find_quantities
from extractor.language.sentences import mask_asides, split_clauses
from extractor.model.agreement import Agreement, DocumentType, Source, walk
from extractor.model.base import Notice
from extractor.model.errors import TuoguanError
from extractor.obligations.triggers import link_triggers
from extractor.outline.document import Document
from extractor.outline.gaps import outline_notices, stops_early
from extractor.outline.kind import as_agreement
from extractor.read.formats import load_bytes, read_document
from extractor.read.lines import Progress
from extractor.read.paragraphs import clean

_JSON_OBJECT = re.compile(rb'(?:\xef\xbb\xbf|\xff\xfe)?[\s\0]*\{[\s\0]*"')


def outline(path: Path, password: str | None = None, progress: Progress | None = None) -> tuple[Document, list[Notice]]:
    """The tree of any numbered document. It never imports spaCy."""
    content = load_bytes(path)
    if _JSON_OBJECT.match(content):
        stored = _open_stored(path, content)
        return Document.of(stored), stored.warnings
    document, _, notices = read_whole(path, content, password, progress)
    return document, notices + outline_notices(document)


def extract(path: Path, password: str | None = None, progress: Progress | None = None) -> Agreement:
    return extract_with_outline(path, password, progress)[0]


def extract_with_outline(
    path: Path, password: str | None, progress: Progress | None
) -> tuple[Agreement, Document | None]:
    """The outline comes along, where one was built, so that a check need not build it again."""
    content = load_bytes(path)
    if _JSON_OBJECT.match(content):
        return _open_stored(path, content), None
    # These remember sentences between the stages of one document; nothing of it is kept for the next.
    for remembering in (find_quantities, mask_asides, split_clauses):
        remembering.cache_clear()
    whole, source, notices = read_whole(path, content, password, progress)
    document, document_type = as_agreement(path, whole, notices)
    notices += outline_notices(document) + stops_early(document, document_type == "prospectus_summary")
    return analyse(document, document_type, source, notices), document


def analyse(document: Document, document_type: DocumentType, source: Source, notices: list[Notice]) -> Agreement:
    """Everything that one document, or one part of a prospectus, states."""

    from extractor.facts.gather import gather_facts  # spaCy takes longer to import than all the rest to run
    from extractor.obligations.stage import read_obligations

    explained = Explained(len(document.text))
    deadlines, obligations, positions = read_obligations(document, document_type, explained)
    link_triggers(obligations)
    agreement = gather_facts(document, document_type, source, deadlines, explained, notices)
    agreement.obligations, agreement.positions = obligations, positions
    return agreement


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
    return Document(cleaned.text, cleaned.page_starts), source, raw.notices + cleaned.notices


def printable_name(path: Path) -> str:
    """A name unzipped from Windows may hold GBK bytes that no output could encode."""
    return re.sub(r"[\x00-\x1f\ud800-\udfff]", "\ufffd", path.name)


def _open_stored(path: Path, content: bytes) -> Agreement:
    try:
        # PowerShell's > writes UTF-16 or a byte-order mark.
        agreement = Agreement.model_validate_json(content.decode(json.detect_encoding(content)))
    except UnicodeDecodeError:
        raise TuoguanError("stored_json", path, "encoding") from None
    except ValidationError as error:
        problems = error.errors()
        if version := next((p["input"] for p in problems if p["loc"] == ("schema_version",)), None):
            raise TuoguanError("newer_json", path, unify(str(version))[:20]) from None
        place = ".".join(map(str, problems[0]["loc"]))
        raise TuoguanError("stored_json", path, f"{place}: {problems[0]['msg']}".strip(": ")) from None
    ids = {section.id for section in walk(agreement.sections)}
    if not all(ids.issuperset(reference.targets) for reference in agreement.references):
        raise TuoguanError("stored_json", path, "references: unknown section")
    return agreement


def is_stored(path: Path) -> bool:
    return bool(_JSON_OBJECT.match(load_bytes(path)))
