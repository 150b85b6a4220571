"""The format of rules, shared by the regulation that ships and a firm's own policy."""

import json
import re
import tomllib
from collections.abc import Collection
from datetime import date
from decimal import Decimal
from functools import cache, cached_property
from pathlib import Path
from typing import Annotated, Literal, Self, get_args

from pydantic import BeforeValidator, Field, ValidationError, model_validator

from extractor.checks.integrity import INTEGRITY_RULES
from extractor.checks.traits import Kind
from extractor.language.numerals import shortest
from extractor.language.quantities import RATING_ORDER
from extractor.model import describe, terms
from extractor.model.base import Lang, Phase, Record, Role, TimeUnit
from extractor.model.errors import TuoguanError
from extractor.model.findings import Severity
from extractor.model.positions import NOT_FOUND, POINT_NAMES, POINTS
from extractor.model.terms import name
from extractor.precompiled import own_toml
from extractor.read.encoding import decode
from extractor.read.formats import load_bytes

REGULATION = Path(__file__).with_name("regulation.toml")
Codes = Annotated[list[str], BeforeValidator(lambda value: [value] if isinstance(value, str) else value)]
Figure = Annotated[str, BeforeValidator(lambda value: str(value) if type(value) in (int, Decimal) else value)]
_TIME_UNITS = get_args(TimeUnit)
# What a rule can be about: the codes that it may name, and the units that its bound may have.
_TARGETS: dict[str, tuple[Collection[str], Collection[str]]] = {
    "metric": (terms.METRICS, ("percent", "times", "day", "month", "year", "cny", "rating")),
    "cure": ([*terms.METRICS, "any"], _TIME_UNITS),
    "event": (terms.EVENTS, (*_TIME_UNITS, "time")),
    "fee": (terms.FEES, ("percent",)),
    "payment": ([*terms.FEES, "any"], _TIME_UNITS),
    "dispute": (("method", "institution_code", "seat"), ()),
    "position": (POINTS, ()),
}
_STANCES = ("preferred", "fallback", "forbidden")
_ARTICLE = re.compile(r" [第一二三四五六七八九十][^ ]*$")


class Exemption(Record):
    """When a rule may not hold. The agreement alone cannot say, so the breach is a warning."""

    kind: Kind | None = None
    name_has: str | None = None
    about: str | None = None
    up_to: Figure | None = None
    since: date | None = None
    reason: str


class Rule(Record):
    id: str = Field(pattern=r"^[\w.-]+$")
    metric: Codes = []
    cure: Codes = []
    event: Codes = []
    fee: Codes = []
    payment: Codes = []
    dispute: Codes = []
    position: Codes = []
    min: Figure | None = None
    max: Figure | None = None
    one_of: Codes = []
    preferred: Codes = []
    fallback: Codes = []
    forbidden: Codes = []
    unit: str = "percent"
    base: str | None = None
    about: str | None = None
    not_about: str | None = None
    in_name: bool = False
    kinds: list[Kind] = []
    except_kinds: list[Kind] = []
    except_names: list[str] = []
    phase: Phase | None = None
    party: Role | None = None
    when_percent: Figure | None = None
    exemptions: list[Exemption] = []
    required: bool = False
    if_invests_in: str | None = None
    start: date | None = None
    end: date | None = None
    grace_until: date | None = None
    grace_for: Literal["sold", "approved"] = "sold"
    older_funds: Literal["bound", "spared"] = "bound"
    undated: Literal["bound", "spared"] = "bound"
    authority: str | None = None
    advice: str | None = None
    grade: Literal["A", "B", "C", "U"] = "A"
    severity: Severity = "error"

    @property
    def regulation(self) -> str:
        """The authority without its article."""
        return _ARTICLE.sub("", self.authority or self.id)

    @cached_property
    def target(self) -> str:
        return next(target for target in _TARGETS if getattr(self, target))

    @property
    def codes(self) -> list[str]:
        return list(getattr(self, self.target))

    def in_force(self, day: date) -> bool:
        return (self.start or date.min) <= day <= (self.end or date.max)

    @model_validator(mode="after")
    def _is_coherent(self) -> Self:
        if sum(bool(getattr(self, target)) for target in _TARGETS) != 1:
            raise ValueError(f"give exactly one of {', '.join(_TARGETS)}")
        codes, units = _TARGETS[self.target]
        for code in self.codes:
            _must_be_in(self.target, code, codes)
        if self.base:
            _must_be_in("base", self.base, terms.BASES)
        if self.start and self.end and self.end < self.start:
            raise ValueError("end: is before start")
        if self.target == "position":
            return self._has_stances()
        if stray := next((stance for stance in _STANCES if getattr(self, stance)), None):
            raise ValueError(f"{stray}: goes only with position")
        if self.target == "dispute":
            if not self.one_of:
                raise ValueError("dispute: needs one_of")
            return self
        _must_be_in("unit", self.unit, units)
        if self.one_of or (self.min is None and self.max is None):
            raise ValueError(f"{self.target}: needs min or max, and no one_of")
        form = {"rating": "|".join(map(re.escape, RATING_ORDER)), "time": r"([01]\d|2[0-4]):[0-5]\d"}.get(
            self.unit, r"\d+(\.\d+)?"
        )
        for field, figure in (("min", self.min), ("max", self.max), ("when_percent", self.when_percent)):
            if figure is not None and not re.fullmatch(r"\d+" if field == "when_percent" else form, figure):
                raise ValueError(f"{field}: {figure!r} is not a value in {self.unit}; write a number without its unit")
        if self.min and self.max and self.unit not in ("rating", "time") and Decimal(self.min) > Decimal(self.max):
            raise ValueError("min: is above max")
        for exemption in self.exemptions:
            if exemption.up_to is not None and not re.fullmatch(form, exemption.up_to):
                raise ValueError(f"exemptions: up_to {exemption.up_to!r} is not a value in {self.unit}")
        return self

    def _has_stances(self) -> Self:
        if len(self.position) != 1:
            raise ValueError("position: name one point in each rule")
        if self.one_of or self.min or self.max or not (self.preferred or self.forbidden):
            raise ValueError("position: needs preferred or forbidden, and no one_of, min or max")
        if self.fallback and not self.preferred:
            raise ValueError("fallback: needs preferred")
        listed = set()
        for stance in _STANCES:
            for code in getattr(self, stance):
                _must_be_in(stance, code, [*POINTS[self.position[0]].codes, NOT_FOUND])
                if code in listed:
                    raise ValueError(f"{stance}: {code!r} is listed twice")
                listed.add(code)
        return self


def _must_be_in(field: str, code: str, known: Collection[str]) -> None:
    if code not in known:
        from difflib import get_close_matches

        hint = get_close_matches(code, list(known), 3) or list(known)[:8]
        raise ValueError(f"{field}: unknown {code!r}; try {', '.join(hint)}")


class RuleBook(Record):
    compiled: date | None = None
    disable: list[str] = []
    rule: list[Rule] = []


@cache
def regulation() -> RuleBook:
    data = own_toml(REGULATION)
    rules = []
    for shared in data["regulation"]:
        title, own_rules = shared.pop("name"), shared.pop("rule")
        for own in own_rules:
            authority = f"{title} {own.pop('article', '')}".rstrip()
            rules.append(Rule(**shared, **own, authority=authority))
    return RuleBook.model_construct(compiled=data["compiled"], rule=rules)


def load_rules(policy: Path | None) -> RuleBook:
    """The regulation, with a firm's policy added to it and the rules it switches off taken out."""
    if policy is None:
        return regulation()
    own, text = _parse(policy)
    known = [*(rule.id for rule in regulation().rule), *INTEGRITY_RULES]
    for index, rule in enumerate(own.rule):
        if rule.id in known:
            raise TuoguanError("rules", policy, f"line {_line(text, index, 'id')}: id {rule.id!r} is already in use")
        known.append(rule.id)
        if mistake := _mistaken_pattern(rule):
            raise TuoguanError("rules", policy, f"line {_line(text, index, mistake[0])}: {': '.join(mistake)}")
    try:
        for rule_id in own.disable:
            _must_be_in("disable", rule_id, known)
    except ValueError as error:
        raise TuoguanError("rules", policy, f"line {_line(text, None, 'disable')}: {error}") from None
    rules = [rule for rule in regulation().rule + own.rule if rule.id not in own.disable]
    return RuleBook(compiled=regulation().compiled, disable=own.disable, rule=rules)


def _mistaken_pattern(rule: Rule) -> tuple[str, str] | None:
    patterns = [
        ("about", rule.about),
        ("not_about", rule.not_about),
        *(("exemptions", e.about) for e in rule.exemptions),
    ]
    for field, source in patterns:
        try:
            re.compile(source or "")
        except re.error as error:
            return field, f"not a regular expression ({error.msg})"
    return None


def _parse(path: Path) -> tuple[RuleBook, str]:
    text, _ = decode(path, load_bytes(path))
    try:
        data = tomllib.loads(text, parse_float=Decimal)
        return RuleBook.model_validate(data), text
    except tomllib.TOMLDecodeError as error:
        raise TuoguanError("rules", path, f"TOML: {error}") from None
    except ValidationError as error:
        problem = error.errors()[0]
    place = problem["loc"]
    index = place[1] if len(place) > 1 and place[0] == "rule" and isinstance(place[1], int) else None
    message = problem["msg"].removeprefix("Value error, ").replace("Extra inputs are not permitted", "no such key")
    field = next((str(step) for step in place[0 if index is None else 2 :]), None)
    entry = data["rule"][index] if index is not None else None
    owner = f"rule {json.dumps(entry.get('id'), ensure_ascii=False, default=str)}, " if isinstance(entry, dict) else ""
    line = _line(text, index, field or message.split(":")[0])
    raise TuoguanError("rules", path, f"line {line}: {owner}{f'{field}: ' if field else ''}{message}")


def _line(text: str, index: int | None, field: str) -> int:
    """The line of a key in the nth rule, or of that rule's heading."""
    starts = [found.start() for found in re.finditer(r"^[ \t]*\[\[rule\]\]", text, re.MULTILINE)]
    start, end = (
        (0, len(text)) if index is None or index >= len(starts) else (starts[index], [*starts, len(text)][index + 1])
    )
    key = re.compile(rf"^[ \t\[]*{re.escape(field)}\b", re.MULTILINE).search(text, start, end)
    return text.count("\n", 0, key.start() if key else start) + 1


def rule_label(rule: Rule, lang: Lang) -> str:
    if rule.cure:
        return name(terms.EVENTS, "passive_breach_cure", lang)
    if rule.payment:
        return name(terms.EVENTS, "fee_payment", lang)
    if rule.position:
        return name(POINT_NAMES, rule.position[0], lang)
    table = {"metric": terms.METRICS, "event": terms.EVENTS, "fee": terms.FEES, "dispute": terms.WORDS}[rule.target]
    return name(table, rule.codes[0].removesuffix("_code"), lang)


def requirement(rule: Rule, lang: Lang) -> str:
    if rule.one_of:
        return " / ".join(rule.one_of)
    plain = rule.unit in ("rating", "time")
    bounds = [
        sign + (figure if plain else describe.quantity(shortest(figure), rule.unit, lang))
        for sign, figure in (("≥", rule.min), ("≤", rule.max))
        if figure is not None
    ]
    return f"{' '.join(bounds)} {name(terms.BASES, rule.base, lang)}".strip()
