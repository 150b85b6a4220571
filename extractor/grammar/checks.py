"""A check by a named party that an act waits for: in 经托管人复核后，由管理人公布 the review is owed too."""

from extractor.grammar.phrases import object_before
from extractor.grammar.predicates import ONLY_THEN, VERIFIES
from extractor.grammar.rules import rule, shape
from extractor.grammar.structure import Act, Clause

_CHECK_FIRST = rule(
    "check_first",
    yes="净值经托管人复核后，由管理人公布。|托管人核对无误后付款。|年报应经托管人复核后公告。",
    no="经托管人同意后，管理人可以换人。|净值经托管人复核后，仍有误的，双方分担损失。|托管人在复核后应付款。",
)
# Matched backwards and forwards from the verb.
_CHECKER = shape(
    "(?r) (?<! [IF NEGATIONS] .* | ABOUT [^DE]* )"
    " (?<opens> AT? VIA (?: [CONFORM HAVE] [^DE]+ DE )? | BY | AT | ^ CONNECTIVES* )"
    " (?<who> PARTY ) (?: ABOUT [^END ACTS]+ )? [ADVERBS LIGHT]*"
)
_CHECKED = shape(
    "(?<done> DO (?: [AND JOIN PAUSE]? [DO NOMINAL] | NOUNS ){0,3} ) [STAND VERB MEANS]?"
    " (?: AFTER (?! DE [^TIMES] ) | (?<= VIA .* ) COMMA )"
)
_THING = shape("(?! PREPOSITIONS ) [NAMES PARTY DE]* [NOUNS NOMINAL TELL] (?= [ADVERBS MODALS]* $ )")
_OWED_CHECKS = VERIFIES | {"审计"}
_FINDS_OUT = ("核实", "核查", "检查")  # 经托管人核实，指令有误 tells a case
_UNBOUND = ("regulator", "holders")


def check_before(act: Act, setting: list[Clause], before: Act | None) -> Act | None:
    """`setting` holds the clauses that led to the act, and `before` is the sentence's previous act.

    The act gains the check as a condition where it lacks it.
    """
    if act.modality not in ("must", "may"):
        return None
    conditions = [clause for clause in setting if clause.role == "condition"]
    for clause in (act.clauses[0], *conditions[-1:]):
        for at, word in enumerate(clause.words) if clause.holds("AFTER VIA") else ():
            if word.text in _OWED_CHECKS and (check := _check(clause, at, act, before)):
                return check
    return None


def _check(clause: Clause, at: int, act: Act, before: Act | None) -> Act | None:
    head, tail = _CHECKER.match(clause.shape, 0, at), _CHECKED.match(clause.shape, at)
    if not (head and tail) or any(word.text in ("已", "已经") for word in clause.words[:at]):
        return None
    goes_further = clause.role == "condition" and tail.end() < len(clause.words)  # 经托管人审核后发现有误的
    is_a_finding = not clause.holds("AFTER") and clause.words[at].text in _FINDS_OUT
    if goes_further or is_a_finding:
        return None
    who, last = head.start("who"), tail.end("done")
    roles, start = clause.words[who].roles, clause.words[who + 1].start
    is_stated = (act.obligor == roles and act.start <= start) or (
        before is not None and before.obligor == roles and (before.verb in _OWED_CHECKS or clause in before.clauses)
    )
    if is_stated or not roles or roles[0] in _UNBOUND:
        return None
    check = Act(start, clause.words[last - 1].end, "must", [_CHECK_FIRST.name], roles, clauses=[clause])
    check.text, check.verb = clause.said(who + 1, last), clause.words[at].text
    own = object_before(clause, at) or (clause.said(at + 1, last) if clause.has(last - 1, "NOUNS") else "")
    check.theme = "" if own else _thing_before(clause, head.start()) or _what_is_checked(act, before)
    check.object = own or check.theme
    said = clause.said(at, tail.end())
    place = next((index for index, condition in enumerate(act.conditions) if said in condition), None)
    check.conditions, check.exceptions = act.conditions[:place], list(act.exceptions)
    if place is None and clause is act.clauses[0]:
        act.conditions.append(clause.said(head.start(), tail.end()))  # it stands after the modal
        if clause.said(tail.end(), len(clause.words)).startswith(ONLY_THEN):
            act.modality = "may"  # the 须 of 须经复核后方可公布 binds the check, and not what waits for it
    return check


def _thing_before(clause: Clause, end: int) -> str:
    start = (
        clause.predicate + clause.has(clause.predicate, "AT") if clause.subject and not clause.agent else clause.body
    )
    found = _THING.match(clause.shape, start, end) if start < end else None
    return clause.said(*found.span()) if found else ""


def _what_is_checked(act: Act, before: Act | None) -> str:
    """What has just been sent or made, or else what the sentence is about."""
    if before is None or not before.clauses[0].holds("SEND PUBLISH DO") or act.theme not in ("", before.theme):
        return act.theme
    parties = tuple(word.text for word in before.clauses[0].words if word.kind == "PARTY")
    is_no_thing = before.object.startswith(parties) or before.object.endswith("的")  # as in 发送托管人
    return (before.theme if is_no_thing else before.object) or act.theme
