"""The stages that need the grammar: from a document's outline to its facts and obligations."""

from extractor.facts.gather import gather_facts
from extractor.facts.unparsed import Explained
from extractor.model.agreement import Agreement, DocumentType, Source
from extractor.model.base import Notice
from extractor.obligations.stage import read_obligations
from extractor.obligations.triggers import link_triggers
from extractor.outline.document import Document


def analyse(document: Document, document_type: DocumentType, source: Source, notices: list[Notice]) -> Agreement:
    """Everything that one document, or one part of a prospectus, states."""
    explained = Explained(len(document.text))
    deadlines, obligations, positions = read_obligations(document, document_type, explained)
    link_triggers(obligations)
    agreement = gather_facts(document, document_type, source, deadlines, explained, notices)
    agreement.obligations, agreement.positions = obligations, positions
    return agreement
