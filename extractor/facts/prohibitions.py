"""Banned instruments and activities."""

from typing import Literal

from extractor.facts.unparsed import Explained
from extractor.grammar.lists import LISTED_BAN
from extractor.grammar.reading import reading_of
from extractor.grammar.rules import shape
from extractor.grammar.structure import Act
from extractor.language.patterns import pattern
from extractor.language.sentences import trim
from extractor.model.agreement import Prohibition
from extractor.outline.document import Document, Statement

_TOPICS = ("supervision", "prohibited", "investment")
_HOLDING = ("投资", "持有", "买入", "参与")
_THING_HELD = shape("ADVERBS* [TRADE NOMINAL] AT? (?<thing> [^END FIGURE]+ ) END")
_LISTS_INSTRUMENTS = pattern("工具|品种|证券：|投资于")
_POINTS_BELOW = pattern("以下|下列|如下")


def read_prohibitions(document: Document, explained: Explained) -> list[Prohibition]:
    prohibitions = []
    listed: Statement | None = None
    for statement, act in reading_of(document).acts:
        if statement.topic not in _TOPICS or act.modality != "must_not" or statement is listed:
            continue
        if LISTED_BAN.name in act.rules:
            listed, lead_in = statement, document.lead_in(statement.section)
            instrument = bool(lead_in and _LISTS_INSTRUMENTS.search(lead_in.text))
            subject, start, end = trim(statement.text), statement.start, statement.end
        elif held := _thing_held(act):
            instrument, (start, end) = True, held
            subject = document.text[start:end]
        else:
            continue
        kind: Literal["instrument", "activity"] = "instrument" if instrument else "activity"
        prohibitions.append(Prohibition(kind=kind, subject=subject, evidence=document.cite(statement)))
        explained.add(start, end)
    return prohibitions


def _thing_held(act: Act) -> tuple[int, int] | None:
    """The place of the X of 不得投资于X."""
    clause = act.clauses[0]
    first = next(
        (index for index, word in enumerate(clause.words) if word.text in _HOLDING and _is_banned(act, index)), None
    )
    found = None if first is None else _THING_HELD.match(clause.shape, first)
    if not found or _POINTS_BELOW.match(clause.said(*found.span("thing"))):
        return None
    return clause.words[found.start("thing")].start, clause.end


def _is_banned(act: Act, index: int) -> bool:
    before = [word for word in act.clauses[0].words[:index] if word.kind != "ADVERB"]
    return bool(before) and (before[-1] is act.clauses[0].modal or before[-1].kind == "NOT")
