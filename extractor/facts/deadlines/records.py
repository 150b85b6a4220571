"""Deadlines: periods, notice, clock times, T+n and retention."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import cast

from extractor.facts.deadlines.events import name_event
from extractor.facts.unparsed import Explained
from extractor.language.quantities import TIME_UNITS, Quantity, find_quantities
from extractor.language.sentences import LONGEST_QUOTE, clause_at, mask_asides, split_clauses, trim
from extractor.model.agreement import Deadline
from extractor.model.base import Role, TimeUnit
from extractor.model.duties import DeadlineKind
from extractor.outline.document import Document, Statement

ActorAt = Callable[[int], list[Role]]

_NEXT_DAY = re.compile(
    "(?:[下次]一?个?|第[二2]个)(工作日|交易日)(?![起至]|的?[\\d上下])|(?<=[于在])[次翌](日)(?![起至\\d上下])"
)
_WITHIN = re.compile("□*(?:[之以]|的?(?:期限|期间|时限))?内")
_KEEPS = re.compile("保存|保管|存放|留存|保留|存档")
_MATURITY = re.compile(
    "(?:到期日|剩余期限|存续期|(?<!保)存期|持有期|锁定期|运作期|久期|回购期限|出借期限|最近|连续|过去)[^，]{0,8}$|期限在$"
)
_DESCRIBES = re.compile("□*[之以]?内□*(?:到期|的(?:政府|债|银行|定期|中央|同业|国债|央行)|日均|无|没有|未)")
_FAILED = re.compile("(?:未能?|没有|不能|无法)[在于][^，]{0,12}$")
# The earliest time for an act, or leave to miss a time, is the opposite of a deadline.
_NOT_DUE = re.compile("(?:不得?早于|最早|(?:无需|无须|不必)[在于])[^，]{0,20}$")
_BARRED = re.compile("(?:不得|禁止)[在于][^，]{0,12}$")
_NOTICE = re.compile("提前(?:至少|不少于|不低于)?$|(?<!保)留(?!存)[^，]{0,16}$")
_BEFORE_EVENT = re.compile("(?<![月年度提目当])(?<![月年度]的)前的?(?:至少)?$")
_LONGEST = re.compile(
    "(?:期限|时间|时限|期|间隔)[^，]{0,6}?(?:为|不得?超过|不能超过|不长于)$|(?:不得?[晚迟]于|最[迟晚长]不得?超过)[^，]{0,20}$"
)
_BY = re.compile("□*(?:[之以]?前|为止|截止)")
_NO_LATER = re.compile("(?:[晚迟]于|最[迟晚]|截[止至]|不能超过|不得?超过)[^，]{0,16}$")
_TRIGGER = re.compile(
    "(?:[自在于从]|应当?|须)?([^，、在于自应须]{1,40}?(?:起|后|前))的?(?:至少|第)?$|([^，、在于自应须人]{0,14}[日天])的?$|(次月|下月|次日|每月)"
)


@dataclass(slots=True)
class _Timing:
    kind: DeadlineKind
    start: int
    end: int
    value: str | None = None
    unit: str | None = None
    time: str | None = None
    offset: int | None = None


def read_deadlines(document: Document, actor_at: ActorAt, explained: Explained) -> dict[int, Deadline]:
    """The deadlines, by the offset of their figures."""
    deadlines: dict[int, Deadline] = {}
    for statement in document.statements:
        if statement.topic == "parties":
            continue
        for timing in sorted(_timings(document, statement), key=lambda timing: timing.start):
            span = statement.start + timing.start, statement.start + timing.end
            if not explained.covers(*span):
                deadlines[span[0]] = _deadline(document, statement, timing, actor_at, len(deadlines) + 1)
                explained.add(*span)
    return deadlines


def _timings(document: Document, statement: Statement) -> Iterator[_Timing]:
    text = statement.text
    quantities = find_quantities(text)
    masked = mask_asides(text)
    for index, quantity in enumerate(quantities):
        start, end = clause_at(text, quantity.start)
        words = text if masked[quantity.start] == "□" else masked
        before, after = words[start : quantity.start], words[quantity.end : end]
        if _NOT_DUE.search(before):
            continue
        if quantity.kind == "duration" and quantity.unit in TIME_UNITS.values():
            if kind := _period_kind(
                before, after, masked[:start], document.text[statement.block.start : statement.start]
            ):
                yield _Timing(kind, quantity.start, quantity.end, quantity.number, quantity.unit)
        elif quantity.kind == "clock" and _is_cutoff(before, after):
            day = next((q for q in quantities[:index][-1:] if q.kind == "offset" and quantity.start - q.end < 8), None)
            first = day.start if day else quantity.start
            yield _Timing("by_time", first, quantity.end, time=quantity.time, offset=int(day.value) if day else None)
        elif quantity.kind == "offset" and _is_due_day(quantity, quantities[index + 1 :], before, after):
            yield _Timing("by_time", quantity.start, quantity.end, unit=quantity.unit, offset=int(quantity.value))
    for found in _NEXT_DAY.finditer(masked):
        if re.search(
            "(?:应当?|须|最[迟晚]|不[迟晚]于)[^，自]{0,16}$|[人行][在于][^，自]{0,12}$", masked[: found.start()]
        ):
            yield _Timing("within", found.start(), found.end(), "1", TIME_UNITS[found[1] or found[2]])
    for found in re.finditer(
        "(?<=[在于])[^，在于]{1,14}?(前一个?(工作日|交易日|日))(?![的基])|(?<=[后起])的?(第([二三四五2-9])个(工作日|交易日|自然日))(?!起)",
        masked,
    ):
        if (
            found[1]
            and re.search("应|须", masked[: found.start()])
            and not re.match(r"的?[\d上下]午?\d", masked[found.end() :])
        ):
            yield _Timing("in_advance", *found.span(1), "1", TIME_UNITS[found[2]])
        elif found[3] and re.search("[应须于]", masked[: found.start()]):
            count = found[4] if found[4].isdigit() else str("二三四五".index(found[4]) + 2)
            yield _Timing("within", *found.span(3), count, TIME_UNITS[found[5]])


def _period_kind(before: str, after: str, earlier: str, paragraph: str) -> DeadlineKind | None:
    if _MATURITY.search(before) or _DESCRIBES.match(after) or _FAILED.search(before):
        return None
    if _NOTICE.search(before) or re.match("的[^，]{0,8}时间", after):
        return "in_advance"
    if _BEFORE_EVENT.search(before) and re.search("[在于]", before) and not re.search("开放期|封闭期", before):
        return "in_advance"
    if _WITHIN.match(after):
        return None if re.search("开放期[^，]*[前后]", before) and "不受" in after + earlier else "within"
    if re.match("[之以]?前", after) and re.search("应|须|[在于]", before):
        return "in_advance"
    if _KEEPS.search(before) or (
        re.search("期限|不少于|不低于|至少", before) and _KEEPS.search(earlier or paragraph[-40:])
    ):
        return "keep"
    if re.match("(?:一般|通常|原则上)?(?:为|不少于|至少)", before) and re.search(
        "(?:留|处理|所需|必需)[^，]*时间，$", earlier
    ):
        return "in_advance"
    return "within" if _LONGEST.search(before) and not re.search("回购|存款|债券|持有", before) else None


def _is_cutoff(before: str, after: str) -> bool:
    if _BARRED.search(before) or re.search("(?:工作|营业|办公|交易)时间为[^，]{0,8}$", before):
        return False
    return bool(_BY.match(after) or _NO_LATER.search(before) or re.search("时[点间]为[^，]{0,8}$", before))


def _is_due_day(quantity: Quantity, later: tuple[Quantity, ...], before: str, after: str) -> bool:
    if later and later[0].kind == "clock" and later[0].start - quantity.end < 8:
        return False
    if re.match("[之以]?[内前]", after):
        return True
    if re.search("用于$|满足$|完成$", before) or after.endswith(("时", "的")):
        return False
    acts = re.search("[于在为]$", before) or not before or re.match("[^，]{0,4}(?:交收|划|支付|到账|清算)", after)
    return bool(quantity.value and acts and not after.startswith(("的", "）")))


def _deadline(document: Document, statement: Statement, timing: _Timing, actor_at: ActorAt, number: int) -> Deadline:
    text, party = statement.text, actor_at(statement.start + timing.start)
    start, end = clause_at(text, timing.start)
    action = re.sub(
        "^(?:（[^（）]*）)?(?:[之以]?[内前上]|的?(?:期限|期间|时限)内|为止)?的?", "", text[timing.end : end]
    )
    if len(action) < 2:
        # 应在三个月内，编制完成… has its action in the next clause, and 保存15年 before the figure.
        following = next((span for span in split_clauses(text) if span[0] > end), None)
        before, action = text[start : timing.start], text[start:end]
        if following and timing.kind != "keep" and not re.search("为|超过", before):
            action, end = text[following[0] : following[1]], following[1]
            party = actor_at(statement.start + following[0]) or party
    since = max(start, timing.start - 60)
    found = _TRIGGER.search(mask_asides(text)[since : timing.start].removesuffix("提前"))
    trigger = (
        text[since + found.start(found.lastindex or 0) : since + found.end(found.lastindex or 0)] if found else None
    )
    wider = document.text[max(statement.block.start, statement.start - LONGEST_QUOTE) : statement.start + end]
    return Deadline(
        id=f"d{number}",
        kind=timing.kind,
        event=name_event(timing.kind, statement.topic, party, text[start:end], text[:end], wider),
        party=party,
        value=timing.value,
        unit=cast(TimeUnit | None, timing.unit),
        time=timing.time,
        offset=timing.offset,
        trigger=trigger,
        action=trim(action),
        evidence=document.cite(statement),
    )
