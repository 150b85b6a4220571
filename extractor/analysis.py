"""The stages that need the grammar: from a document's outline to its facts and obligations."""

from extractor.facts.gather import gather_facts
from extractor.facts.unparsed import Explained
from extractor.model.agreement import Agreement, Deadline, DocumentType, Fee, Limit, Obligation, Source
from extractor.model.base import Evidence, Notice
from extractor.model.positions import Position
from extractor.obligations.catalogue.naming import rules_by_key
from extractor.obligations.positions.rules import point_rules
from extractor.obligations.stage import read_obligations
from extractor.obligations.triggers import link_triggers
from extractor.outline.document import Document


def get_ready() -> None:
    """Does ahead what the first document would wait for."""
    rules_by_key()
    point_rules()
    for record in (Agreement, Deadline, Evidence, Fee, Limit, Obligation, Position):
        record.model_rebuild()


def analyse(document: Document, document_type: DocumentType, source: Source, notices: list[Notice]) -> Agreement:
    """Everything that one document, or one part of a prospectus, states."""
    explained = Explained(len(document.text))
    deadlines, obligations, positions = read_obligations(document, document_type, explained)
    link_triggers(obligations)
    agreement = gather_facts(document, document_type, source, deadlines, explained, notices)
    agreement.obligations, agreement.positions = obligations, positions
    return agreement
