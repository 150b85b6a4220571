"""Whom a change favours. It is said only where it follows from who owes the duty and which way that moved."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from rapidfuzz import fuzz

from extractor.compare.meaning.kinds import EXCEPTION, Reading
from extractor.compare.meaning.stretches import Edit, Stretch
from extractor.compare.meaning.words import OR, read_words, telling_words
from extractor.language.patterns import pattern
from extractor.model.agreement import Deadline, Obligation
from extractor.model.base import Role

_OTHER: dict[Role, Role] = {"manager": "custodian", "custodian": "manager"}
_PARTIES: dict[str, Role] = {"manager": "manager", "custodian": "custodian"}
_BINDS = {"must", "must_not", "liable"}
_OF_HOW_IT_IS_DONE = {"writing", "before_after", "frequency", "effort", "timing", "and_or"}
_DISCLAIMED = pattern("不(?:承担|负|包括|含|予|赔|对)|免[除责于予]")
_CONSENT_OF = pattern(
    "(?:经过?|送交?|报|与|得到|[取征获]得)(?:基金)?(?P<party>管理|托管)[人行]的?(?:事[先前后]|书面)*的?"
    "(?:同意|批准|认可|许可|确认|审核|协商|商定)"
)
_NEGATED = pattern("(?:[无非未]|没有|不存在)[^，]{0,6}$")
_SETS_THE_TIME = pattern("[前后]$|^每.{1,4}$")
_LONGER_UNITS = {("hour", "working_hour"), ("day", "working_day"), ("day", "trading_day")}
_SAME_ACTION = 70  # similarity from which a duty's action is found in its sentence


@dataclass(frozen=True, slots=True)
class Duties:
    """What one wording of a sentence was read to say."""

    obligations: Sequence[Obligation]
    deadlines: Sequence[Deadline]


def agreed(verdicts: Iterable[Role | None]) -> Role | None:
    distinct = set(verdicts)
    return distinct.pop() if len(distinct) == 1 else None


def gainer(obligor: Sequence[Role], burden: int) -> Role | None:
    """The obligor if the burden has fallen, and the other party if it has risen."""
    if len(obligor) != 1 or obligor[0] not in _OTHER or not burden:
        return None
    return obligor[0] if burden < 0 else _OTHER[obligor[0]]


def of_duty(duty: Obligation, growth: int) -> Role | None:
    """Who gains where a duty, a right or an exemption has grown or shrunk."""
    if (duty.topic, duty.modality, duty.obligor) == ("supervision", "must_not", ["manager"]) and growth > 0:
        return None  # a narrower mandate gains the custodian nothing
    return gainer(duty.obligor, growth if duty.modality in _BINDS else -growth)


def of_move(old: Obligation, new: Obligation) -> Role | None:
    """Who gains where a duty or a right has passed from one party to the other."""
    passed = old.modality == new.modality and sorted(old.obligor + new.obligor) == sorted(_OTHER)
    return of_duty(new, 1) if passed else None


def of_sentence(text: str, growth: int) -> Role | None:
    """Who gains from a sentence that opens with one party and its only modal, whatever the rest of it says."""
    words = telling_words(text)
    plain = [word.sort for word in words[:2]] == ["party", "modal"] and sum(w.sort == "modal" for w in words) == 1
    if not plain or words[0].label not in _PARTIES:
        return None
    return gainer([_PARTIES[words[0].label]], growth if words[1].label in _BINDS else -growth)


def of_edit(edit: Edit, readings: Sequence[Reading], old: Duties, new: Duties) -> Role | None:
    if edit.lone and [reading.kind for reading in readings] == ["party"]:
        return gainer(_named(edit.lone), readings[0].burden)  # it has joined or left those who are bound
    if any(reading.kind == "party" for reading in readings):
        return None  # it is no longer the same party's duty
    return agreed(filter(None, (_of_reading(edit, reading, old, new) for reading in readings)))


def _of_reading(edit: Edit, reading: Reading, old: Duties, new: Duties) -> Role | None:
    was, now = _duty_at(edit.old, old), _duty_at(edit.new, new)
    side = edit.new if edit.new.words else edit.old
    # The duty that a proviso or an item was added to is read best without it.
    duty = (was or now) if edit.new.words else (now or was)
    match reading.kind:
        case "fault":
            if edit.lone and _NEGATED.search(side.before + side.printed[:2]):
                return None
            return gainer(_nearest_party(side) or (duty.obligor if duty else []), reading.burden)
        case "consent":
            return gainer(_consenter(edit.old if reading.burden < 0 else edit.new), -reading.burden)
        case "writing" | "before_after" if consenter := _consenter(side):
            return gainer(consenter, -reading.burden)
        case "precedence":
            before, after = _named(edit.old), _named(edit.new)
            return after[0] if len(before) == len(after) == 1 and before != after else None
        case "figure" if len(edit.old.of("figure")) == len(edit.new.of("figure")) == 1:
            return _of_deadline(old.deadlines, new.deadlines)
        case "modality" | "negation" if was and now and was.obligor == now.obligor:
            return gainer(now.obligor, (now.modality in _BINDS) - (was.modality in _BINDS) or reading.burden)
    if duty is None or not reading.burden:
        return None
    excepted = bool(EXCEPTION.search(side.before + side.after))
    in_action = _in_action(edit.old, was) or _in_action(edit.new, now)
    match reading.kind:
        case "loss" | "joint":
            disclaimed = duty.modality == "not_liable" or _DISCLAIMED.search(side.clause)
            bears = duty.modality in ("liable", "not_liable") or "赔" in duty.action
            return gainer(duty.obligor, -reading.burden if disclaimed else reading.burden) if bears else None
        case "condition" if not excepted:
            return of_duty(duty, reading.burden)
        case "list" if not excepted:
            # One more way to perform eases a duty, where one more thing to perform adds to it.
            alternative = duty.modality == "must" and OR in side.clause
            return None if alternative or (duty.modality == "must" and not in_action) else of_duty(duty, reading.burden)
        case kind if kind in _OF_HOW_IT_IS_DONE and duty.modality == "must" and in_action and not excepted:
            # The custodian pays the fees out of the fund, so their rhythm is no burden of its own.
            return None if duty.topic == "fees" and kind == "frequency" else of_duty(duty, reading.burden)
    return None


def _named(stretch: Stretch) -> list[Role]:
    return [_PARTIES[word.label] for word in stretch.words if word.label in _PARTIES]


def _consenter(stretch: Stretch) -> list[Role]:
    """The one party whose consent the clause asks for."""
    found = _CONSENT_OF.search(stretch.clause)
    return ["manager" if found["party"] == "管理" else "custodian"] if found else []


def _nearest_party(stretch: Stretch) -> list[Role]:
    """The party named last in the clause up to the end of the stretch, if it is named alone."""
    words = [w for w in read_words(stretch.text) if stretch.start - len(stretch.before) <= w.start < stretch.end]
    index = max((n for n, word in enumerate(words) if word.sort == "party"), default=None)
    if index is None or words[index].label not in _PARTIES:
        return []
    joined = index > 1 and (words[index - 1].sort, words[index - 2].sort) == ("joiner", "party")
    return [] if joined else [_PARTIES[words[index].label]]


def _action_span(text: str, duty: Obligation) -> tuple[int, int] | None:
    found = fuzz.partial_ratio_alignment(duty.action, text, score_cutoff=_SAME_ACTION)
    return (found.dest_start, found.dest_end) if found else None


def _duty_at(stretch: Stretch, duties: Duties) -> Obligation | None:
    """Conditions stand before their duty, and provisos after the last one."""
    placed = [(span, duty) for duty in duties.obligations if (span := _action_span(stretch.text, duty))]
    if not placed:  # those of a list's lead-in
        return duties.obligations[-1] if duties.obligations else None
    placed.sort(key=lambda item: item[0][1])
    return next((duty for span, duty in placed if span[1] >= stretch.end), placed[-1][1])


def _in_action(stretch: Stretch, duty: Obligation | None) -> bool:
    """Whether its clause holds the duty's action, or has the duty's obligor as its subject."""
    subject = next(iter(read_words(stretch.clause)), None)
    if duty and subject and [subject.label] == duty.obligor and not stretch.clause.endswith(("的", "时")):
        return True
    span = duty and _action_span(stretch.text, duty)
    end = stretch.end + len(stretch.after)
    if _SETS_THE_TIME.search(stretch.clause) and stretch.text.startswith("，", end):
        end += 1 + len(Stretch(stretch.text, end + 1, end + 1, ()).after)  # 投资前，管理人应…
    return bool(span and span[0] <= end and stretch.start - len(stretch.before) <= span[1])


def _of_deadline(old: Sequence[Deadline], new: Sequence[Deadline]) -> Role | None:
    if len(old) != len(new):
        return None
    return agreed(_of_time(a, b) for a, b in zip(old, new, strict=True) if _moment(a) != _moment(b) or a.unit != b.unit)


def _moment(deadline: Deadline) -> tuple[Decimal, int, str]:
    return Decimal(deadline.value or 0), deadline.offset or 0, deadline.time or ""


def _of_time(old: Deadline, new: Deadline) -> Role | None:
    if (old.kind, old.party) != (new.kind, new.party) or old.event == "fee_payment":
        return None
    if old.unit == new.unit:
        later = _moment(new) > _moment(old)
    elif _moment(old) == _moment(new) and {(old.unit, new.unit), (new.unit, old.unit)} & _LONGER_UNITS:
        later = (old.unit, new.unit) in _LONGER_UNITS
    else:
        return None
    return gainer(new.party, -1 if later == (new.kind in ("within", "by_time")) else 1)
