"""A document's obligations and the deadlines that hang on them."""

from extractor.facts.deadlines.records import read_deadlines
from extractor.facts.unparsed import Explained
from extractor.grammar.obligors import in_order
from extractor.grammar.reading import reading_of
from extractor.model.agreement import Deadline, Obligation
from extractor.outline.document import Document


def read_duties(document: Document, explained: Explained) -> tuple[list[Deadline], list[Obligation]]:
    deadlines: list[Deadline] = []
    obligations: list[Obligation] = []
    for statement, act in reading_of(document).acts:
        due = read_deadlines(document, statement, act, len(deadlines) + 1, explained)
        deadlines += due
        if act.rhythm:
            explained.add(act.rhythm.start, act.rhythm.end)
        obligations.append(
            Obligation(
                id=f"o{len(obligations) + 1}",
                obligor=in_order(act.obligor),
                actor=act.actor,
                counterparty=in_order(act.counterparty),
                modality=act.modality,
                action=act.action,
                condition="，".join(act.conditions + act.exceptions) or None,
                timing=act.timing,
                frequency=act.frequency,
                topic=statement.topic,
                deadlines=[deadline.id for deadline in due],
                evidence=document.cite(statement),
            )
        )
    return deadlines, obligations
