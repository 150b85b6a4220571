"""Deadlines: the time limits of an act, with who must meet them and what they are for."""

from typing import cast

from extractor.facts.deadlines.events import Context, name_event
from extractor.facts.unparsed import Explained
from extractor.grammar.obligors import in_order
from extractor.grammar.structure import Act
from extractor.language.sentences import LONGEST_QUOTE, trim
from extractor.model.agreement import Deadline
from extractor.model.base import TimeUnit
from extractor.outline.document import Document, Statement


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
                action=_without_times(act),
                evidence=document.cite(statement),
            )
        )
        explained.add(time.start, time.end)
    return deadlines


def _without_times(act: Act) -> str:
    """The act's words, less the phrases that the deadline's own fields give."""
    pieces, reached = [], act.start
    for start, end in sorted(time.adverbial for time in act.times if time.adverbial):
        if end > reached:
            pieces.append(act.text[reached - act.start : max(start, reached) - act.start])
            reached = end
    words = trim("".join(pieces) + act.text[reached - act.start :]).replace("，，", "，")
    if len(words) < 2:
        return act.action
    return f"{words}（{act.theme}）" if act.theme else words
