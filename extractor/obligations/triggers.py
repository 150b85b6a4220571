"""Which duty sets off which: by the known procedures, and by a duty's own words where it is in none."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence

from extractor.language.patterns import pattern
from extractor.model.agreement import Obligation
from extractor.obligations.procedures import PROCEDURES, Procedure

_SENDING = pattern("通知|提示|提醒|告知|发送|提供|提交|发至|送交|传真|下达|发出")
_ON_RECEIPT = pattern("(?:收到|接到|接收).{0,60}(?:后|之日|当日)|对.{0,30}发出的.{0,10}提示")  # 收到名单后
_MENDING = "纠正|改正|变更|撤销|补足"
_ON_DEFAULT = pattern(f"(?:未|不|没有)[^，]{{0,40}}(?:{_MENDING})")  # 未能在限期内纠正
_DEMAND = pattern(f"{_MENDING}|提示|警告")
_REACH = 10  # obligations between a cause and its effect, where only their words link them
_CANDIDATES = 12  # of one code, on either side of an effect
_Step = tuple[Procedure, int]
_STEPS: dict[str | None, list[_Step]] = defaultdict(list)
for _procedure in PROCEDURES:
    for _number, _code in enumerate(_procedure.steps):
        _STEPS[_code].append((_procedure, _number))


def is_step(duty: Obligation) -> bool:
    """A ban or a liability may share a step's subject, but nothing is done in it."""
    return duty.modality in ("must", "may")


def link_triggers(obligations: Sequence[Obligation]) -> None:
    steps = [index for index, duty in enumerate(obligations) if is_step(duty)]
    places = _places_by_code(obligations, steps)
    causes: dict[int, int] = {}
    for index in steps:
        by_procedure = sorted(_by_procedure(obligations, index, places))
        for cause in (*(cause for *_, cause in by_procedure), *_by_wording(obligations, index)):
            if not _leads_back(causes, cause, index):
                causes[index] = cause
                obligations[index].triggered_by = [obligations[cause].id]
                break


def _places_by_code(obligations: Sequence[Obligation], steps: list[int]) -> dict[str | None, list[int]]:
    """A sentence may spell one step out in several acts. The one with a time limit, or else the first, is the cause."""
    leading: dict[tuple[object, ...], int] = {}
    for index in sorted(steps, key=lambda index: not obligations[index].deadlines):
        duty = obligations[index]
        leading.setdefault((duty.duty, duty.evidence.start, *duty.obligor), index)
    places: dict[str | None, list[int]] = defaultdict(list)
    for index in sorted(leading.values()):
        places[obligations[index].duty].append(index)
    return places


def _by_procedure(
    obligations: Sequence[Obligation], index: int, places: dict[str | None, list[int]]
) -> Iterator[tuple[int, int, int, int]]:
    """Records of the steps before this one, each behind its rank. An agreement may leave steps out."""
    effect = obligations[index]
    for procedure, step in _STEPS.get(effect.duty, ()):
        for before in range(step):
            candidates = places.get(procedure.steps[before], [])
            middle = bisect_left(candidates, index)
            handovers = sum(procedure.changes_hands(later) for later in range(before + 1, step + 1))
            for place in candidates[max(0, middle - _CANDIDATES) : middle + _CANDIDATES]:
                cause = obligations[place]
                if (procedure.local and cause.topic != effect.topic) or not _in_turn(cause, effect, handovers):
                    continue
                nearby = 0 < index - place <= _REACH
                remoteness = 0 if nearby else 1 if cause.topic == effect.topic else 2
                yield remoteness, step - before, abs(index - place), place


def _in_turn(cause: Obligation, effect: Obligation, handovers: int) -> bool:
    """Whether the parties fit: the manager's notice is answered by the custodian, and followed up by the manager."""
    if not handovers or len(cause.obligor) != 1 or len(effect.obligor) != 1:
        return True
    return (cause.obligor != effect.obligor) == bool(handovers % 2)


def _by_wording(obligations: Sequence[Obligation], index: int) -> Iterator[int]:
    effect = obligations[index]
    defaults = _ON_DEFAULT.search(effect.condition or "")
    if not (defaults or _ON_RECEIPT.search(f"{effect.condition or ''}{effect.action}")):
        return
    for place in reversed(range(max(0, index - _REACH), index)):
        cause = obligations[place]
        if cause.topic != effect.topic or not is_step(cause):
            continue
        if defaults:
            if cause.evidence.start != effect.evidence.start and _DEMAND.search(cause.action):
                yield place
        elif (
            cause.obligor != effect.obligor
            and {*effect.obligor} & {*cause.counterparty}
            and _SENDING.search(cause.action)
        ):
            yield place


def _leads_back(causes: dict[int, int], cause: int, effect: int) -> bool:
    while cause != effect and cause in causes:
        cause = causes[cause]
    return cause == effect
