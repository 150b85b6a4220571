"""The points as rules. docs/positions.md describes the data in points/."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

from extractor.language.sentences import Span
from extractor.model.positions import UNCLEAR
from extractor.obligations.catalogue.query import read_data
from extractor.obligations.positions.claims import Claim
from extractor.obligations.positions.provisions import Provision, Provisions
from extractor.obligations.positions.wording import query

FILES = ("instructions", "liability", "valuation", "assets", "investments", "general")
OF_TEXT = ("words", "across", "sentence", "near", "paragraph", "about", "then")
OF_CLAIM = ("act", "when", "unless", "case")
_NAMES = ("by", "modality", "chapter", "not_chapter")
_FIELDS = {*OF_TEXT, *OF_CLAIM, *_NAMES}


class Rule:
    """Demands on a provision's words and surroundings, and on one act of its reading."""

    def __init__(self, like: str = "", also: dict[str, Any] | None = None, **demands: str) -> None:
        for field, source in _shared()[like].items() if like else ():
            demands[field] = f"{demands.get(field, '')} {source}"
        if unknown := demands.keys() - _FIELDS:
            raise ValueError(f"no such demand: {unknown}")
        self.also = Rule(**also) if also else None  # must hold of some provision on the same point
        self._by, self._modalities, self._chapters, self._not_chapters = [
            demands.get(field, "").split() for field in _NAMES
        ]
        self._of_text = {field: demands[field] for field in OF_TEXT if field in demands}
        # Each field's first demand is tried before all the rest, which mostly need then never be built.
        parts = {field: source.split(maxsplit=1) for field, source in self._of_text.items()}
        self._tests = [(field, own[at]) for at in (0, 1) for field, own in parts.items() if own[at:]]
        self._of_claim = {field: demands[field] for field in OF_CLAIM if field in demands}

    def find(self, provisions: Provisions) -> list[Provision]:
        """Those of which it holds. They are looked up by the first demand on their words."""
        first = self._tests[0][1]
        is_met_by_lookup = not any(step in first for step in "=+>")
        tests = self._tests[1:] if is_met_by_lookup else self._tests
        return list(self._passing(provisions.with_any(query(first).keys, self._chapters), tests))

    def among(self, provisions: Iterable[Provision]) -> Iterator[Provision]:
        """Those of which it holds. The reading is consulted only as far as they are asked for."""
        in_chapters = [one for one in provisions if not self._chapters or one.topic in self._chapters]
        return self._passing(in_chapters, self._tests)

    def _passing(self, found: list[Provision], tests: list[tuple[str, str]]) -> Iterator[Provision]:
        if self._not_chapters:
            found = [one for one in found if one.topic not in self._not_chapters]
        for field, demand in tests:
            if not found:
                break
            holds = query(demand).holds
            found = [one for one in found if holds(getattr(one, field))]
        if self._by or self._modalities or self._of_claim:
            return (one for one in found if any(map(self._fits, one.claims)))
        return iter(found)

    def _fits(self, claim: Claim) -> bool:
        return (
            (not self._by or claim.by in self._by)
            and (not self._modalities or claim.modality in self._modalities)
            and all(query(demand).holds(getattr(claim, field)) for field, demand in self._of_claim.items())
        )

    def extent(self, provision: Provision) -> Span:
        """The provision, with the neighbours without which the rule would not hold."""
        around = self._of_text.keys() & {"sentence", "near", "paragraph", "then"}
        needed = {field for field in around if not query(self._of_text[field]).holds(provision.words)}
        spans: list[Span | None] = [(provision.start, provision.end)]
        if needed - {"then"}:
            spans.append(provision.neighbour(-1))
        if "unless" in self._of_claim:
            spans.append(provision.proviso)
        if "then" in needed:
            spans.append(provision.neighbour(1 if query(self._of_text["then"]).holds(provision.through(1)) else 2))
        return min(span[0] for span in spans if span), max(span[1] for span in spans if span)


@dataclass(frozen=True)
class Answer:
    code: str
    demands: list[dict[str, Any]]
    needs_whole_text: bool  # the code says that nothing fuller is agreed, which a summary cannot show

    @cached_property
    def rules(self) -> list[Rule]:
        """Built when first tried: the answers after the one given never are."""
        return [Rule(**demands) for demands in self.demands]


@dataclass(frozen=True)
class PointRules:
    subject: list[Rule]  # what is on the point
    elsewhere: list[Rule]  # the same, but heard only where the subject gives no code
    answers: list[Answer]  # the first that any provision gives is the position
    gist: Answer  # the few ideas that make the point: too loose to give a code, enough to call for a reading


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
            [Answer(one["code"], one["rules"], one.get("needs_whole_text", False)) for one in entry["answers"]],
            Answer(UNCLEAR, entry.get("gist", []), needs_whole_text=False),
        )
        for point, entry in entries()
    }
