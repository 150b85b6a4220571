"""Times without a figure: how soon, and how often."""

from typing import cast

from extractor.grammar.rules import RuleSet, codes, rule, rule_of, shape
from extractor.grammar.structure import Act, Clause
from extractor.language.patterns import pattern
from extractor.model.duties import Frequency

_FROM_AT = "(?: LATEST? AT [^END AT FIGURED MODALS WITHIN PLACE]{0,12}? )"
_SOON = RuleSet(
    rule(
        "named_moment",
        f"{_FROM_AT} (?: DAY DAY_END? BEFORE? | DAY_END [BEFORE AFTER]? | BEFORE | PERIOD WITHIN ) (?! DE | FIGURED"
        f" | NOUNS (?! [ACTS] ) )"
        " | (?<! DE | [PER BA ABOUT] [^END]{0,3} ) (?: (?: PERCEIVE [^END]{1,4}? )? DAY DAY_END? BEFORE?"
        " | DAY_END BEFORE )"
        " (?! DE | FIGURED | NOUNS | DOINGS+ DE ) | (?<= AT | ^ | MODALS ) OFFSET (?! DE | FIGURED | NOUNS )",
        yes="托管人应在收到资金当日入账。|管理人应在日终前对账。", no="托管人应核对当日的余额。",
    ),
    rule(
        "promptly", "(?<! NEGATIONS ) PROMPT (?! DE ) | AHEAD (?! AT_LEAST? DURATION | DOINGS DE )",
        yes="托管人应立即退单。|管理人应事先告知托管人。", no="托管人应按事先约定的方式退单。",
    ),
    starts="LATEST AT PERCEIVE DAY DAY_END OFFSET PROMPT AHEAD",
)  # fmt: skip
_RECURS = rule(
    "recurring",
    "(?<! DE | PER ) RECURRING (?! FIGURE | NOUNS (?! [ACTS NOMINAL] | TIMES | AFTER ) | MODALS? DOINGS DE )",
    yes="双方应每月对账。|董事会应至少每半年审查一次。", no="托管人应按照每日收盘价估值。",
)  # fmt: skip
_RECURRING = shape(_RECURS.pattern)
_AFTER_EACH = shape("AT? RECURRING [^END]{0,3} [AFTER WHEN] COMMA")
_AFTER_AN_EVENT = shape("[AT FROM] (?<event> [^AT FIGURED]+ [AFTER SINCE] )")
_EVENT = pattern("(?:如果?|若|当)?(?<event>[^，]{0,16}(?:发生|出现)[^，]{1,12}?)[的时]")  # 名单发生变化的
_NO_DEADLINE = ("随时", "限期")
# A limit that runs from the end of each period makes a routine.
_PERIOD_ENDS: tuple[tuple[str, Frequency], ...] = (
    ("半年", "half_yearly"), ("年度", "yearly"), ("季", "quarterly"), ("次月", "monthly"), ("下月", "monthly"),
    ("月初", "monthly"), ("月末", "monthly"),
)  # fmt: skip


def _earlier_trigger(act: Act, before: Act | None) -> str | None:
    """What a period with no trigger of its own runs from: the act's occasion, or that of the act it goes on from."""
    for condition in reversed(act.conditions):
        if condition.endswith(("后", "起")):
            return condition.lstrip("并且").removeprefix("在")
        if event := _EVENT.fullmatch(condition):
            return event["event"]
        if not condition.startswith("经"):
            break
    if before and act.clauses[0].has(0, "AND") and (found := _AFTER_AN_EVENT.search(before.clauses[0].shape)):
        return before.clauses[0].said(*found.span("event"))
    return None


def add_timing(act: Act, setting: list[Clause], before: Act | None) -> None:
    """`before` is the sentence's previous act."""
    clauses = [
        clause for clause in setting if clause.role == "adjunct" or _AFTER_EACH.match(clause.shape)
    ] + act.clauses
    taken = [time.adverbial or (time.start, time.end) for time in act.times]
    for clause in clauses:
        if not act.rhythm and codes("RECURRING") in clause.shape and (found := _RECURRING.search(clause.shape)):
            act.rhythm = clause.words[found.start()]
            act.frequency = cast(Frequency, act.rhythm.sense) or None
            act.rules.append(_RECURS.name)
        for found in _SOON.pattern.finditer(clause.shape):
            last, said = clause.words[found.end() - 1], clause.said(*found.span())
            if (
                said in _NO_DEADLINE
                or act.modality == "must_not"
                or any(start < last.end <= end for start, end in taken)
            ):
                continue
            if act.timing is None or (rule_of(found).name == "named_moment" and "named_moment" not in act.rules):
                act.timing = said[1:] if said[0] in "在于" else said
                act.rules.append(rule_of(found).name)
    for time in act.times:
        if time.kind == "within" and not time.trigger:
            time.trigger = _earlier_trigger(act, before)
    if act.rhythm and not act.frequency:
        act.timing = act.timing or act.rhythm.text  # 每两年 has no code
    for time in act.times if not act.rhythm else ():
        named = (frequency for words, frequency in _PERIOD_ENDS if words in (time.trigger or ""))
        act.frequency = act.frequency or next(named, None)
