"""Gives each obligation the code of the duty whose actor, act and object it has.

A clause often leaves its object to what went before (托管人应在3日内复核), so an object is sought outwards from the
action. Of the rules that fit, the one that finds its object nearest wins, and then the one that is written first.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property

import regex

from extractor.model.duties import Obligation
from extractor.obligations.catalogue.query import Query, read_data
from extractor.outline.document import Document

# In order of precedence: a payment of fees is not just any instruction executed.
FILES = (
    "liability", "conduct", "ending", "payments", "records", "investment", "reports", "valuation", "safekeeping",
    "settlement", "supervision", "instructions",
)  # fmt: skip
_KEY_LENGTH = 2  # characters of an act's word by which rules are indexed
_OWN_STATEMENT, _HEADING, _CHAPTER = 2, 5, 6  # distances; see _Setting.scopes

_ASIDE = r"（[^（）]*）"
_PURPOSE = r"(?:，(?:用于|用以|供)|以便|便于|以供|以备|，以确保|，以保证|(?:事项)?包括).*"
_BASIS = r"(?:按照?|根据|依据|依照|凭)[^，]{0,60}?(?:规定|约定|要求|指令)"
_TIME = r"[在于经自][^，]{0,40}?(?:[^提事]前|后|当日|之日起|(?<![及按同随定临准小届])时(?![间点限]))"
_ATTRIBUTE = r"(?:管理人|托管人|其|所)\p{Han}{2}的"
_NOT_THE_ACT = regex.compile("|".join((_ASIDE, _PURPOSE, _BASIS, _TIME, _ATTRIBUTE)))


@dataclass(frozen=True)
class _Rule:
    code: str
    actors: frozenset[str]  # empty for anyone
    modalities: frozenset[str]
    chapters: frozenset[str]
    act: Query  # of the action's own verbs
    object: Query  # of the action
    when: Query  # of the action's statement
    about: Query  # of anything up to the heading

    def distance(self, duty: Obligation, verbs: str, setting: "_Setting") -> int | None:
        """How far from the action the rule has to look; None where it does not fit."""
        if self.actors and self.actors.isdisjoint(duty.obligor):
            return None
        if self.chapters and duty.topic not in self.chapters:
            return None
        if not (self.act.holds(verbs) and self.object.holds(duty.action)):
            return None
        if not (self.when or self.about):
            return _CHAPTER if self.chapters and not self.object else 0
        query, reach = (self.when, _OWN_STATEMENT) if self.when else (self.about, _HEADING)
        return next((n for n, scope in enumerate(setting.scopes[: reach + 1]) if query.holds(scope)), None)


class _Setting:
    def __init__(self, duty: Obligation, document: Document) -> None:
        self._duty, self._document = duty, document

    @cached_property
    def scopes(self) -> list[str]:
        """Ever wider: action, condition, statement, the statement before, the paragraph so far, lead-in and heading."""
        duty, document = self._duty, self._document
        quote, start = duty.evidence.quote, duty.evidence.start
        scopes = [duty.action, f"{duty.condition or ''}，{duty.action}", f"{duty.condition or ''}，{quote}"]
        if statement := document.statement_at(start):
            earlier = [other.text for other in document.statements_between(statement.block.start, statement.start)]
            titles = [section.title for section in document.lineage(statement.section)[1:] if section.title]
            lead_in = document.lead_in(statement.section)
            opening = lead_in.text if lead_in and lead_in.text.endswith("：") else ""
            paragraph = "".join(earlier) + quote
            scopes += ["".join(earlier[-1:]) + quote, paragraph, "\n".join([*titles[-2:], opening, paragraph])]
        return scopes


def _read_rules() -> Iterator[_Rule]:
    for name in FILES:
        for code, entry in read_data(__package__, f"duties/{name}").items():
            for rule in entry["rules"]:
                yield _rule(code, **rule)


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
    return _Rule(code, actors, modalities, chapters, Query(act), Query(object), Query(when), Query(about))


@cache
def _index() -> tuple[list[_Rule], dict[str, dict[str, set[int]]]]:
    """The rules, and their numbers by modality and by the first characters of their acts."""
    rules = list(_read_rules())
    index: dict[str, dict[str, set[int]]] = {}
    for number, rule in enumerate(rules):
        for key in rule.act.keys:
            for modality in rule.modalities:
                index.setdefault(modality, {}).setdefault(key[:_KEY_LENGTH], set()).add(number)
    return rules, index


def _duty_of(duty: Obligation, document: Document) -> str | None:
    rules, index = _index()
    by_key = index.get(duty.modality, {})
    verbs = _NOT_THE_ACT.sub("…", duty.action)
    keys = by_key.keys() & {verbs[at : at + _KEY_LENGTH] for at in range(len(verbs))}
    setting = _Setting(duty, document)
    best: tuple[int, str | None] = (_CHAPTER + 1, None)
    for number in sorted({number for key in keys for number in by_key[key]}):
        distance = rules[number].distance(duty, verbs, setting)
        if distance == 0:
            return rules[number].code
        if distance is not None and distance < best[0]:
            best = distance, rules[number].code
    return best[1]


def name_duties(obligations: Iterable[Obligation], document: Document) -> None:
    """Fills in `duty` where it is empty. The records may come from stored JSON, with `Document.of` its agreement."""
    for duty in obligations:
        duty.duty = duty.duty or _duty_of(duty, document)
