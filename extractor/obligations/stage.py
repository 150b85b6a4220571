"""A document's deadlines, obligations and positions."""

from extractor.facts.unparsed import Explained
from extractor.model.agreement import Deadline, DocumentType, Obligation
from extractor.model.positions import Position
from extractor.obligations.catalogue import name_duties
from extractor.obligations.positions import read_positions
from extractor.obligations.records import read_duties
from extractor.outline.document import Document


def read_obligations(
    document: Document, document_type: DocumentType, explained: Explained
) -> tuple[list[Deadline], list[Obligation], list[Position] | None]:
    deadlines, obligations = read_duties(document, explained)
    name_duties(obligations, document)
    return deadlines, obligations, read_positions(document, document_type)
