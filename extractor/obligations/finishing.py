"""What is added to obligations from their records alone, without the grammar."""

from extractor.model.agreement import Obligation
from extractor.obligations.catalogue import name_duties
from extractor.obligations.triggers import link_triggers
from extractor.outline.document import Document


def finish_duties(obligations: list[Obligation], document: Document) -> list[Obligation]:
    name_duties(obligations, document)
    link_triggers(obligations)
    return obligations
