"""Deadlines: the time limits of an act, with who must meet them and what they are for."""

from typing import cast

from extractor.facts.deadlines.events import Context, name_event
from extractor.facts.unparsed import Explained
from extractor.grammar.obligors import in_order
from extractor.grammar.structure import Act, Time
from extractor.language.patterns import pattern
from extractor.language.sentences import LONGEST_QUOTE, trim
from extractor.model.agreement import Deadline
from extractor.model.base import TimeUnit
from extractor.outline.document import Document, Statement

_BARE_MODAL = pattern("(?:应当?|必?须|需要?)$")


def read_deadlines(
    document: Document, statement: Statement, act: Act, first_number: int, explained: Explained
) -> list[Deadline]:
    deadlines = []
    for number, time in enumerate(act.times, first_number):
        party = in_order(time.party or act.obligor)
        reach = max(statement.block.start, statement.start - LONGEST_QUOTE)
        context = Context(
            kind=time.kind,
            topic=statement.topic,
            party=party,
            trigger=time.trigger or "",
            act=act.action,
            sentence=document.text[statement.start : act.end],
            paragraph=document.text[reach : act.end],
            rest=document.text[act.end : statement.end],
        )
        deadlines.append(
            Deadline(
                id=f"d{number}",
                kind=time.kind,
                event=name_event(context),
                party=party,
                value=time.value,
                unit=cast(TimeUnit | None, time.unit),
                time=time.clock,
                offset=time.offset,
                trigger=time.trigger,
                action=_what_is_due(act, time),
                evidence=document.cite(statement),
            )
        )
        explained.add(time.start, time.end)
    return deadlines


def _what_is_due(act: Act, time: Time) -> str:
    """The act's words, less the phrases that the deadline's own fields give."""
    spans = sorted(other.adverbial for other in act.times if other.adverbial)
    if time.party and time.adverbial and time.adverbial[1] < act.end:
        return trim(act.text[time.adverbial[1] - act.start :])  # what the other party is told to do
    pieces, reached = [], act.start
    for start, end in spans:
        if end > reached:
            pieces.append(act.text[reached - act.start : max(start, reached) - act.start])
            reached = end
    rest = trim(act.text[reached - act.start :])
    if not rest:
        return act.action  # the time is the predicate: 发送时间不得晚于10:00
    words = trim(_BARE_MODAL.sub("", "".join(pieces)) + rest)
    return f"{words}（{act.theme}）" if act.theme else words
