"""Named rules over word classes, each with sentences that it must and must not read."""

from dataclasses import dataclass
from functools import cache
from itertools import groupby

import regex

from extractor.grammar.classes import CODES, GROUPS
from extractor.language import patterns

Match = regex.Match[str]
_CLASS_NAME = regex.compile(r"[A-Z][A-Z_]+")
_SET = regex.compile(r"\[(\^?)([^\]]+)\]")


@dataclass(frozen=True, slots=True)
class Rule:
    name: str
    pattern: str  # empty where the rule is a test in code
    gives: str
    examples: tuple[str, ...]
    negatives: tuple[str, ...]


RULES: dict[str, Rule] = {}


def rule(name: str, pattern: str = "", gives: str = "", *, yes: str, no: str) -> Rule:
    """`yes` and `no` hold sentences, parted by `|`. The tests read each and look for the rule's name."""
    RULES[name] = Rule(name, pattern, gives, tuple(yes.split("|")), tuple(no.split("|")))
    return RULES[name]


@cache
def codes(names: str) -> str:
    """The letters of classes and groups."""
    return "".join(codes(GROUPS[name]) if name in GROUPS else CODES[name] for name in names.split())


@cache
def letters(names: str) -> frozenset[str]:
    return frozenset(codes(names))


@cache
def _ranges(names: str) -> str:
    """Runs of letters as ranges, which compile and match faster than their members."""
    points = sorted(set(map(ord, codes(names))))
    runs = [[point for _, point in run] for _, run in groupby(enumerate(points), lambda pair: pair[1] - pair[0])]
    return "".join(chr(run[0]) + (f"-{chr(run[-1])}" if run[1:] else "") for run in runs)


def shape(pattern: str) -> regex.Pattern[str]:
    """A pattern over the classes of words. Upper-case names are classes or groups; spaces mean nothing."""
    pattern = _SET.sub(lambda found: f"[{found[1]}{_ranges(found[2])}]", pattern)
    pattern = _CLASS_NAME.sub(lambda found: CODES.get(found[0]) or f"[{_ranges(found[0])}]", pattern)
    return patterns.pattern(pattern.replace(" ", ""))


class RuleSet:
    """Rules tried together: the leftmost match wins, and at one place the first rule."""

    def __init__(self, *rules: Rule, starts: str = "") -> None:
        """`starts` are the classes that a match can begin with; naming them spares trying each rule at each word."""
        alternatives = "|".join(f"(?<{each.name}>{each.pattern})" for each in rules)
        self.pattern = shape(f"(?=[{starts}])(?:{alternatives})" if starts else alternatives)

    def at(self, words: str, position: int = 0) -> Rule | None:
        found = self.pattern.match(words, position)
        return rule_of(found) if found else None


def rule_of(found: Match) -> Rule:
    return RULES[found.lastgroup or ""]
