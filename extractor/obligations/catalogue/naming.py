"""Gives each obligation the code of the duty whose actor, act and object it has.

A clause often leaves its object to what went before (托管人应在3日内复核), so an object is sought outwards from the
action. Of the rules that fit, the one that finds its object nearest wins, and then the one that is written first.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from operator import add

from extractor.language.patterns import pattern
from extractor.language.sentences import LONGEST_QUOTE
from extractor.model.duties import Obligation
from extractor.obligations.catalogue.query import Query, read_data
from extractor.outline.document import Document

# In order of precedence: a payment of fees is not just any instruction executed.
FILES = (
    "liability", "conduct", "ending", "supervision", "payments", "records", "investment", "reports", "valuation",
    "safekeeping", "settlement", "instructions",
)  # fmt: skip
_OWN_STATEMENT, _HEADING, _CHAPTER = 2, 5, 6  # distances; see _scopes

_ASIDE = r"（[^（）]*）|《[^《》]*》"
_PURPOSE = r"(?:，(?:用于|用以|供)|以便|便于|以供|以备|，以确保|，以保证|(?:事项)?包括).*"
_BASIS = r"(?:按照?|根据|依据|依照|凭)[^，]{0,60}?(?:规定|约定|要求|指令)"
_TIME = r"[在于经自][^，]{0,40}?(?:[^提事]前|后|当日|之日起|(?<![及按同随定临准小届])时(?![间点限]))"
_NOT_THE_ACT = pattern("|".join((_ASIDE, _PURPOSE, _BASIS, _TIME, "提示性")))


@dataclass(frozen=True)
class _Rule:
    code: str
    actors: frozenset[str]  # empty for anyone
    modalities: frozenset[str]
    chapters: frozenset[str]
    act: Query  # of the action's own verbs
    object: Query  # of the action
    context: Query | None  # of the nearest scope that satisfies it
    reach: int  # the widest such scope

    def applies_to(self, obligor: tuple[str, ...], modality: str, topic: str) -> bool:
        return (
            modality in self.modalities
            and not (self.actors and self.actors.isdisjoint(obligor))
            and (not self.chapters or topic in self.chapters)
        )

    def distance(self, verbs: str, setting: "_Setting", limit: int) -> int | None:
        """How far from the action the rule has to look; None where it does not fit nearer than the limit."""
        if not (self.act.holds(verbs) and self.object.holds(setting.action)):
            return None
        if self.context is None:
            distance = _CHAPTER if self.chapters and not self.object else 0
            return distance if distance < limit else None
        for distance in range(min(self.reach + 1, limit)):
            if self.context.holds(setting.scope(distance)):
                return distance
        return None


class _Setting:
    """The text around an action, read only as far as some rule asks."""

    def __init__(self, duty: Obligation, document: Document) -> None:
        self.action = duty.action
        self._scopes: list[str] = []
        self._wider = _scopes(duty, document)

    def scope(self, distance: int) -> str:
        while len(self._scopes) <= distance:
            self._scopes.append(next(self._wider, None) or self._scopes[-1])
        return self._scopes[distance]


def _scopes(duty: Obligation, document: Document) -> Iterator[str]:
    """The action; with its condition; its statement; the one before; the paragraph so far; lead-in and headings."""
    condition = duty.condition or ""
    own = f"{condition}，{duty.evidence.quote}"
    yield from (duty.action or "…", f"{condition}，{duty.action}", own)
    if statement := document.statement_at(duty.evidence.start):
        start = max(statement.block.start, statement.start - LONGEST_QUOTE)
        earlier = [other.text for other in document.statements_between(start, statement.start)]
        paragraph = "".join(earlier) + own
        yield from ("".join(earlier[-1:]) + own, paragraph)
        titles = [section.title for section in document.lineage(statement.section)[1:] if section.title]
        lead_in = document.lead_in(statement.section)
        yield "\n".join([*titles[-2:], lead_in.text if lead_in and lead_in.text.endswith("：") else "", paragraph])


def _rule(
    code: str,
    act: str,
    by: str = "",
    modality: str = "must may",
    chapter: str = "",
    object: str = "",
    when: str = "",
    about: str = "",
) -> _Rule:
    actors, modalities, chapters = (frozenset(names.split()) for names in (by, modality, chapter))
    context, reach = Query(when or about) or None, _OWN_STATEMENT if when else _HEADING
    return _Rule(code, actors, modalities, chapters, Query(act), Query(object), context, reach)


@cache
def _rules() -> list[_Rule]:
    return [
        _rule(code, **rule)
        for name in FILES
        for code, entry in read_data(__package__, f"duties/{name}").items()
        for rule in entry["rules"]
    ]


@cache
def rules_by_key() -> dict[str, list[int]]:
    """The rules' numbers, by the first two characters of their acts."""
    index: dict[str, list[int]] = {}
    for number, rule in enumerate(_rules()):
        for key in {word[:2] for word in rule.act.keys}:
            index.setdefault(key, []).append(number)
    return index


@cache
def _candidates(key: str, obligor: tuple[str, ...], modality: str, topic: str) -> list[int]:
    return [number for number in rules_by_key()[key] if _rules()[number].applies_to(obligor, modality, topic)]


def _verbs(action: str) -> str:
    """The action without what only dates, grounds or explains it, nor a verb that describes: 管理人编制的报告."""
    *attributes, last = _NOT_THE_ACT.sub("…", action).split("的")
    return "…".join([*(attribute[:-2] for attribute in attributes), last])


def _duty_of(duty: Obligation, document: Document) -> str | None:
    verbs, obligor = _verbs(duty.action), tuple(duty.obligor)
    keys = rules_by_key().keys() & map(add, verbs, verbs[1:])
    numbers = {number for key in keys for number in _candidates(key, obligor, duty.modality, duty.topic)}
    if not numbers:
        return None
    rules, setting = _rules(), _Setting(duty, document)
    code, limit = None, _CHAPTER + 1
    for number in sorted(numbers):
        if limit and (distance := rules[number].distance(verbs, setting, limit)) is not None:
            code, limit = rules[number].code, distance
    return code


def name_duties(obligations: Iterable[Obligation], document: Document) -> None:
    """Fills in `duty` where it is empty. The records may come from stored JSON, with `Document.of` its agreement."""
    for duty in obligations:
        duty.duty = duty.duty or _duty_of(duty, document)
