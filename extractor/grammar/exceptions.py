"""A liability stated inside an exception: 除因过错而负责任外，托管人不承担责任 says when the custodian is liable."""

from extractor.grammar.rules import rule, shape
from extractor.grammar.structure import Act, Clause

_EXCEPTED_LIABILITY = rule(
    "excepted_liability",
    yes="除因过错而负赔偿责任外，托管人不承担责任。|除汇费由托管人承担外，其余费用由管理人承担。",
    no="除依法应承担的责任外，托管人不承担责任。|除另有约定外，托管人不承担责任。",
)
_BEARS = "ADVERBS* [BEAR COMPENSATE] (?! DE ) [^DUTY]* OUTSIDE END"
_BY_AN_AGENT = shape(f"CONNECTIVES* EXCEPT (?<action> [^NEGATIONS]+ BY (?<who> PARTY ) (?= {_BEARS} ) )")
_BY_THE_SUBJECT = shape(
    "CONNECTIVES* (?<who> PARTY )? EXCEPT (?<who> PARTY )? (?: (?<case> BECAUSE .+? ) BUT? (?<who> PARTY )? )?"
    f" MODALS? (?<action> (?: ABOUT [^MODALS]+? )? (?<! [NEGATIONS DEMAND SUO] ) (?= {_BEARS} ) )"
)


def excepted_liability(act: Act, setting: list[Clause]) -> Act | None:
    """`setting` holds the clauses that led to the act."""
    if act.modality not in ("liable", "not_liable"):
        return None
    for at, clause in enumerate(setting):
        if clause.role == "exception" and clause.holds("BEAR COMPENSATE") and (liability := _read(clause, act)):
            liability.conditions[:0] = [other.text for other in setting[:at] if other.role == "condition"]
            return liability
    return None


def _read(clause: Clause, act: Act) -> Act | None:
    if any(word.kind.endswith("MODAL") and word.sense != "must" for word in clause.words):
        return None
    found = _BY_AN_AGENT.match(clause.shape) or _BY_THE_SUBJECT.match(clause.shape)
    if found is None:
        return None
    otherwise_cleared = act.obligor if act.modality == "not_liable" else ()
    roles = clause.words[found.start("who")].roles if found["who"] else otherwise_cleared
    if not roles:
        return None
    conditions = [clause.said(*found.span("case"))] if found.groupdict().get("case") else []
    first, last = found.start("action"), len(clause.words) - 1
    start, end = clause.words[first].start, clause.words[last - 1].end
    liability = Act(start, end, "liable", [_EXCEPTED_LIABILITY.name], roles, clauses=[clause], conditions=conditions)
    liability.text = clause.said(first, last)
    liability.verb = next(word.text for word in clause.words[first:] if word.kind in ("BEAR", "COMPENSATE"))
    return liability
