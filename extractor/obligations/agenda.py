"""Questions put to the obligations: what must a party do and when, and what comes before and after a duty."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from extractor.language.patterns import pattern
from extractor.model.agreement import Agreement, Obligation
from extractor.model.duties import Frequency
from extractor.model.duty_names import DUTIES_BY_AREA
from extractor.model.names import names
from extractor.model.terms import TOPICS
from extractor.obligations.graph import build_graph
from extractor.obligations.procedures import PROCEDURES, Procedure

ROUTINES = names("""
daily 每日 Every day
weekly 每周 Every week
monthly 每月 Every month
quarterly 每季度 Every quarter
half_yearly 每半年 Every half-year
yearly 每年 Every year
""")
_NO_SET_TIME = pattern("(?:[、，]?(?:及时|尽快|按时|随时|定期|不定期|适时))+")
_PROCEDURES_OF = {code: [p for p in PROCEDURES if code in p.steps] for area in DUTIES_BY_AREA.values() for code in area}


@dataclass(frozen=True)
class Question:
    party: str | None = None
    modality: str | None = None
    topic: str | None = None
    timed: bool = False
    chain: str | None = None  # an obligation's id or a duty's code


@dataclass
class Agenda:
    """Each group is a title, in Chinese and English, with its duties. Every duty is in exactly one place."""

    routines: list[tuple[tuple[str, str], list[Obligation]]] = field(default_factory=list)
    occasions: list[tuple[tuple[str, str], list[Obligation]]] = field(default_factory=list)
    standing: list[Obligation] = field(default_factory=list)  # with no time, condition or procedure


def select(agreement: Agreement, question: Question) -> list[Obligation]:
    duties = _chain(agreement, question.chain) if question.chain else agreement.obligations
    by_id = {duty.id: duty for duty in agreement.obligations}
    return [
        duty
        for duty in duties
        if (question.party is None or question.party in duty.obligor)
        and question.modality in (None, duty.modality)
        and question.topic in (None, duty.topic)
        and (not question.timed or has_set_time(duty) or _frequency(duty, by_id))
    ]


def has_set_time(duty: Obligation) -> bool:
    return bool(duty.deadlines or duty.frequency or (duty.timing and not _NO_SET_TIME.fullmatch(duty.timing)))


def _chain(agreement: Agreement, wanted: str) -> list[Obligation]:
    """The duty with all that leads to it and follows from it; each step stands before those that it sets off."""
    import networkx

    graph = build_graph(agreement, agreement.obligations)
    steps: networkx.DiGraph[str] = networkx.DiGraph()
    steps.add_nodes_from(duty.id for duty in agreement.obligations)
    steps.add_edges_from((a, b) for a, b, edge in graph.edges(data=True) if edge["relation"] == "triggers")
    chosen = {duty.id for duty in agreement.obligations if wanted in (duty.id, duty.duty)}
    kept = chosen.union(*(networkx.ancestors(steps, key) | networkx.descendants(steps, key) for key in chosen))
    steps.remove_nodes_from(set(steps) - kept)
    by_id = {duty.id: duty for duty in agreement.obligations}
    walked = (key for root in steps if not steps.in_degree(root) for key in networkx.dfs_preorder_nodes(steps, root))
    return [by_id[key] for key in dict.fromkeys([*walked, *steps])]


def agenda(agreement: Agreement, duties: Sequence[Obligation]) -> Agenda:
    by_id = {duty.id: duty for duty in agreement.obligations}
    groups: dict[object, list[Obligation]] = defaultdict(list)
    for duty in duties:
        by_occasion = has_set_time(duty) or duty.condition
        key = _frequency(duty, by_id) or procedure_of(duty, by_id) or (duty.topic if by_occasion else None)
        groups[key].append(duty)

    def in_order(procedure: Procedure) -> list[Obligation]:
        return sorted(groups[procedure], key=lambda duty: procedure.steps.index(duty.duty or ""))

    others = {topic: (f"其他情形：{zh}", f"Other occasions: {en.lower()}") for topic, (zh, en) in TOPICS.items()}
    return Agenda(
        routines=[(title, groups[code]) for code, title in ROUTINES.items() if code in groups],
        occasions=[
            *((procedure.occasion, in_order(procedure)) for procedure in PROCEDURES if procedure in groups),
            *((title, groups[topic]) for topic, title in others.items() if topic in groups),
        ],
        standing=groups[None],
    )


def procedure_of(duty: Obligation, by_id: dict[str, Obligation]) -> Procedure | None:
    """A step that several procedures share belongs to that of its cause."""
    candidates = _PROCEDURES_OF.get(duty.duty or "", [])
    causes = {cause.duty for cause in _causes(duty, by_id)}
    return next((p for p in candidates if causes & set(p.steps)), candidates[0] if candidates else None)


def _causes(duty: Obligation, by_id: dict[str, Obligation]) -> Iterator[Obligation]:
    return filter(None, map(by_id.get, duty.triggered_by))


def _frequency(duty: Obligation, by_id: dict[str, Obligation]) -> Frequency | None:
    """Its own; or that of the step before it, since what is valued daily is reviewed daily."""
    procedure = procedure_of(duty, by_id)
    if duty.frequency or procedure is None:
        return duty.frequency
    if procedure.frequency or duty.condition or procedure.local:
        return procedure.frequency
    earlier = procedure.steps[: procedure.steps.index(duty.duty or "")]
    return next((_frequency(cause, by_id) for cause in _causes(duty, by_id) if cause.duty in earlier), None)
