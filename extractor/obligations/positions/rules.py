"""The points as rules. docs/positions.md describes the data in points/."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from extractor.language.sentences import Span
from extractor.obligations.catalogue.query import read_data
from extractor.obligations.positions.claims import Claim
from extractor.obligations.positions.provisions import Provision, Provisions
from extractor.obligations.positions.wording import query

FILES = ("instructions", "liability", "valuation", "assets", "investments", "general")
_OF_TEXT = ("words", "across", "sentence", "near", "paragraph", "about", "then")
_OF_CLAIM = ("act", "when", "unless", "case")
_NAMES = ("by", "modality", "chapter", "not_chapter")


class Rule:
    """Demands on a provision's words and surroundings, and on one act of its reading."""

    def __init__(self, like: str = "", also: dict[str, Any] | None = None, **demands: str) -> None:
        for field, source in _shared()[like].items() if like else ():
            demands[field] = f"{demands.get(field, '')} {source}"
        if unknown := demands.keys() - {*_OF_TEXT, *_OF_CLAIM, *_NAMES}:
            raise ValueError(f"no such demand: {unknown}")
        self.also = Rule(**also) if also else None  # must hold of some provision on the same point
        self._by, self._modalities, self._chapters, self._not_chapters = (
            frozenset(demands.get(field, "").split()) for field in _NAMES
        )
        self._of_text = {field: demands[field] for field in _OF_TEXT if field in demands}
        self._of_claim = {field: demands[field] for field in _OF_CLAIM if field in demands}

    def candidates(self, provisions: Provisions) -> list[Provision]:
        return provisions.with_any(query(self._of_text["words"]).keys)

    def holds(self, provision: Provision) -> bool:
        if provision.topic in self._not_chapters or (self._chapters and provision.topic not in self._chapters):
            return False
        for field, demand in self._of_text.items():
            if not query(demand).holds(getattr(provision, field)):
                return False
        asks_reading = self._by or self._modalities or self._of_claim
        return not asks_reading or any(map(self._fits, provision.claims))

    def _fits(self, claim: Claim) -> bool:
        return (
            (not self._by or claim.by in self._by)
            and (not self._modalities or claim.modality in self._modalities)
            and all(query(demand).holds(getattr(claim, field)) for field, demand in self._of_claim.items())
        )

    def extent(self, provision: Provision) -> Span:
        """The provision, with the neighbours without which the rule would not hold."""
        needed = {field for field, demand in self._of_text.items() if not query(demand).holds(provision.words)}
        spans: list[Span | None] = [(provision.start, provision.end)]
        if needed & {"sentence", "near", "paragraph"}:
            spans.append(provision.neighbour(-1))
        if "unless" in self._of_claim:
            spans.append(provision.proviso)
        if "then" in needed:
            spans.append(provision.neighbour(1 if query(self._of_text["then"]).holds(provision.through(1)) else 2))
        return min(span[0] for span in spans if span), max(span[1] for span in spans if span)


@dataclass(frozen=True)
class Answer:
    code: str
    rules: list[Rule]
    needs_whole_text: bool  # the code says that nothing fuller is agreed, which a summary cannot show


@dataclass(frozen=True)
class PointRules:
    subject: list[Rule]  # what is on the point
    elsewhere: list[Rule]  # the same, but heard only where the subject gives no code
    answers: list[Answer]  # the first that any provision gives is the position


@cache
def _shared() -> dict[str, dict[str, str]]:
    return read_data(__package__, "shared")


def entries() -> Iterator[tuple[str, dict[str, Any]]]:
    for name in FILES:
        yield from read_data(__package__, f"points/{name}").items()


@cache
def point_rules() -> dict[str, PointRules]:
    return {
        point: PointRules(
            [Rule(**rule) for rule in entry["subject"]],
            [Rule(**rule) for rule in entry.get("elsewhere", ())],
            [
                Answer(one["code"], [Rule(**rule) for rule in one["rules"]], one.get("needs_whole_text", False))
                for one in entry["answers"]
            ],
        )
        for point, entry in entries()
    }
