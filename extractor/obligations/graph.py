"""The obligations as a networkx graph."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from extractor.model import describe
from extractor.model.agreement import Agreement, Obligation

if TYPE_CHECKING:
    import networkx


def build_graph(agreement: Agreement, obligations: Sequence[Obligation]) -> "networkx.MultiDiGraph[str]":
    """Nodes have a `kind` and edges a `relation`. Attributes are scalars, as GraphML needs."""
    import networkx

    graph: networkx.MultiDiGraph[str] = networkx.MultiDiGraph(
        fund=agreement.fund.name or "", source=agreement.source.name
    )
    names = {"manager": agreement.parties.manager.name, "custodian": agreement.parties.custodian.name}
    deadlines = {deadline.id: deadline for deadline in agreement.deadlines}

    def add(node: str, kind: str, **attributes: object) -> str:
        graph.add_node(node, kind=kind, **{key: value for key, value in attributes.items() if value is not None})
        return node

    def link(source: str, target: str, relation: str) -> None:
        graph.add_edge(source, target, key=f"{source}-{relation}-{target}", relation=relation)

    def party(role: str) -> str:
        return add(role, "party", label=describe.roles([role], "zh"), name=names.get(role))

    for role in names:
        party(role)
    for duty in obligations:
        where = duty.evidence
        add(
            duty.id,
            "obligation",
            label=duty.action,
            modality=duty.modality,
            condition=duty.condition,
            topic=duty.topic,
            duty=duty.duty,
            actor=duty.actor,
            timing=duty.timing,
            frequency=duty.frequency,
            citation=where.citation,
            page=where.page,
            quote=where.quote,
        )
        for role in duty.obligor:
            link(party(role), duty.id, "owes")
        for role in duty.counterparty:
            link(duty.id, party(role), "toward")
        if where.section:
            link(duty.id, add(where.section, "clause", label=where.citation), "rests_on")
        for due in filter(None, map(deadlines.get, duty.deadlines)):
            add(
                due.id,
                "deadline",
                label=describe.deadline_value(due, "zh"),
                event=due.event,
                value=due.value,
                unit=due.unit,
                time=due.time,
                offset=due.offset,
            )
            link(duty.id, due.id, "due")
    for duty in obligations:
        for cause in filter(graph.has_node, duty.triggered_by):
            link(cause, duty.id, "triggers")
    return graph
