"""An agreement's procedures, laid out as a lane for each party."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from extractor.model import describe, terms
from extractor.model.agreement import Agreement, Obligation
from extractor.model.base import Lang
from extractor.model.duty_names import DUTIES
from extractor.model.terms import name, pick
from extractor.obligations.procedures import PROCEDURES, Procedure
from extractor.obligations.triggers import is_step

_LANES: dict[tuple[str, ...], str] = {("manager",): "manager", ("custodian",): "custodian"}
_CENTRES = {"manager": 25, "custodian": 75, "across": 50}  # percent of the width


@dataclass(frozen=True, slots=True)
class Step:
    label: str
    when: str
    lane: str  # a party's, or across both
    duty: Obligation

    @property
    def centre(self) -> int:
        return _CENTRES[self.lane]


@dataclass(frozen=True, slots=True)
class Flow:
    title: str
    steps: list[Step]


def flows(agreement: Agreement, lang: Lang) -> list[Flow]:
    """The procedures of which the agreement has two steps or more."""
    when = describe.times_of(agreement, lang)
    by_code: dict[str | None, list[Obligation]] = defaultdict(list)
    for duty in filter(is_step, agreement.obligations):
        by_code[duty.duty].append(duty)

    def step(duty: Obligation) -> Step:
        lane, label = _LANES.get(tuple(duty.obligor), "across"), name(DUTIES, duty.duty, lang)
        if lane == "across" and (duty.obligor or duty.actor):
            label = f"{describe.obligor(duty, lang)}: {label}"
        if duty.modality == "may":
            label += f" ({name(terms.MODALITIES, 'may', lang)})"
        return Step(label, when[duty.id], lane, duty)

    return [
        Flow(pick(lang, *procedure.occasion), [step(duty) for duty in path])
        for procedure in PROCEDURES
        for path in _paths(procedure, by_code)
    ]


def _paths(procedure: Procedure, by_code: dict[str | None, list[Obligation]]) -> Iterator[list[Obligation]]:
    """The fullest run along the triggers, for each party that can start the procedure."""
    runs: dict[str, list[Obligation]] = {}  # by the id of the last step
    for code in procedure.steps:
        runs |= {
            duty.id: [*max((runs.get(cause, []) for cause in duty.triggered_by), key=len, default=[]), duty]
            for duty in by_code.get(code, ())
        }
    best: dict[tuple[str, ...], list[Obligation]] = {}
    for run in sorted(runs.values(), key=_fullness, reverse=True):
        if len(run) > 1 and (not best or (run[0].duty == procedure.steps[0] and procedure.mutual)):
            best.setdefault(tuple(run[0].obligor), run)
    yield from best.values()


def _fullness(run: list[Obligation]) -> tuple[int, int, int]:
    return len(run), sum(tuple(duty.obligor) in _LANES for duty in run), sum(bool(duty.deadlines) for duty in run)
