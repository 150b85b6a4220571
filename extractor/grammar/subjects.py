"""Whom a clause without a subject speaks of."""

from dataclasses import dataclass

from extractor.grammar import predicates
from extractor.grammar.modals import APPOINTS
from extractor.grammar.obligors import OTHER_SIDE, addressee
from extractor.grammar.rules import rule, shape
from extractor.grammar.structure import Act, Clause, Roles

_CARRIED = rule(
    "carried_subject", yes="托管人应锁好印章。未经许可，不得外借。|托管人应开户；独立核算。",
    no="托管人应盖章。附件应装订成册。",
)  # fmt: skip
_NOT_ONESELF = rule("not_to_oneself", yes="管理人的指令有误的，应通知管理人。", no="托管人应通知管理人。")

_ONLY_DATES = rule(
    "party_of_a_time", yes="管理人应识别客户，并在托管人提出要求时提供资料。", no="管理人应发函，在托管人收到后应回函。"
)

_OF_THE_ENGAGED = rule(
    "report_of_the_engaged",
    yes="管理人应聘请律师事务所进行核查，出具意见书。",
    no="管理人应聘请律师事务所，出具委托书。",
)

_GRANTOR = rule(
    "back_to_the_grantor",
    yes="管理人授权托管人扣划费用，并负责告知持有人。|管理人同意托管人留置证券，并承担相应的损失。",
    no="管理人授权托管人开立账户，并办理结算。",
)
_NOT_THE_APPROVER = rule(
    "not_the_approver", yes="托管人应复核，未经托管人确认的数据不得外传。", no="托管人应保密，未经管理人同意不得外传。"
)

_UNDERTAKES = shape("AND ADVERBS* (?: ENSURE | CONSENT? ADVERBS* [BEAR COMPENSATE] )")
_WITHOUT_LEAVE = shape("CONNECTIVES* NOT_YET VIA PARTY")
_GIVEN_A_TASK = shape("PARTY (?= ABOUT | ADVERBS* DOINGS )")
_IN_A_TIME = shape("AND ADVERBS* AT PARTY | CONNECTIVES* AT PARTY [^PERCEIVE CLOSERS]* CLOSERS")
_EXCUSED = shape("EQUAL PARTY | CAUSE PARTY (?= ADVERBS* [NEGATIONS WEAK_MODAL] )")
_THROUGH = shape("CONNECTIVES* [VIA BY] (?<who> PARTY ) (?! .* CONSENT )")
# The party of 收到通知后 or 在复核时 goes on to act; that of 如未盖章 need not.
_GOES_ON_TO_ACT = shape(
    "(?<! IF PARTY ) (?! .* [IF NOT_YET] ) (?: .* PERCEIVE | .* ACTS .* [AFTER BEFORE] COMMA | AT (?! PARTY ) )"
)


@dataclass(frozen=True, slots=True)
class Doer:
    roles: Roles = ()
    actor: str | None = None

    def __bool__(self) -> bool:
        return bool(self.roles or self.actor)


NOBODY = Doer()


def doer_of(clause: Clause) -> Doer:
    party = clause.subject
    return Doer(party.roles, None if party.roles else party.text) if party else NOBODY


class Subjects:
    """Follows the subject through a paragraph."""

    def __init__(self, given: Doer, binds_items: bool) -> None:
        """`given` comes from a lead-in, which may bind each item outright."""
        self.current = given
        self.named = False  # somebody has been named in this sentence
        self._given = given if binds_items else NOBODY
        self._settled = False  # as the subject of an act
        self._is_inherited = False  # from before a semicolon

    def start_sentence(self, after_semicolon: bool, opens_item: bool) -> None:
        self.named = self._is_inherited = self.named and after_semicolon
        self._settled = False
        if self._given and (after_semicolon or opens_item):
            self._settle(self._given)

    def _settle(self, doer: Doer) -> None:
        self.current, self.named, self._settled = doer, True, True

    def note(self, clause: Clause) -> None:
        """A clause that leads up to an act: a condition, an exception, a topic or an adjunct."""
        if self._is_the_approver(clause):
            self.current = NOBODY
        doer = doer_of(clause) or (NOBODY if self.named or clause.role != "condition" else _passed_through(clause))
        if clause.role == "topic" and not self.named:
            author = NOBODY if clause.has(-2, "INSTRUCTION") and not clause.has(clause.predicate, "ABOUT") else doer
            self.current = author or (self.current if clause.has(clause.body, "ABOUT") else self._given)
            if not clause.has(clause.predicate, "ABOUT"):
                return  # the author of a thing is bound only by a modal
        if not doer or doer.roles == ("regulator",) or self._only_dates(clause):
            return
        is_first = not self._settled and (not self.named or self._is_inherited)
        if is_first and clause.role == "condition" and clause.has(0, "AND") and clause.holds("NOT_YET"):
            self.current = NOBODY  # in 如净值有误，且托管人未提出异议 the party's part is only one of the facts
            return
        if is_first or clause.role == "adjunct" or _GOES_ON_TO_ACT.match(clause.shape, clause.predicate):
            self.current, self.named, self._is_inherited = doer, True, False

    def _only_dates(self, clause: Clause) -> bool:
        """The party of 并在托管人要求时 does not displace the subject that the sentence has."""
        found = _IN_A_TIME.match(clause.shape) if self._settled and not clause.agent else None
        return found is not None and clause.subject is next(word for word in clause.words if word.kind == "PARTY")

    def _is_the_approver(self, clause: Clause) -> bool:
        """What may not be done 未经托管人同意 is not the custodian's doing, though it was the subject so far."""
        found = _WITHOUT_LEAVE.match(clause.shape) if self.current.roles in OTHER_SIDE else None
        return found is not None and clause.words[found.end() - 1].roles == self.current.roles

    def note_statement(self, clause: Clause) -> None:
        """The first statement of a sentence ends the run of a subject, or starts another: 托管人不是保证人，…"""
        self.named = clause.subject is not None and (clause.has(clause.predicate, "NOT IS") or clause.holds("DUTY"))
        self.current = doer_of(clause) if self.named else self._given

    def of_period(self, clause: Clause, last: Act | None) -> Doer:
        """Who must observe a period that is merely stated. One of keeping binds whoever was just said to keep."""
        if clause.times[0].kind == "keep":
            keeps = last and (self._settled or any(other.holds("KEEP") for other in last.clauses))
            named = self.current if self.named and not self._settled else self._given
            return doer_of(clause) or (Doer(last.obligor, last.actor) if last and keeps else named)
        return doer_of(clause) or (self.current if self._settled else self._given)

    def of(self, clause: Clause, is_thing: bool, open_act: Act | None, last: Act | None, rules: list[str]) -> Doer:
        """Who does the act that the clause states."""
        if self._only_dates(clause):
            rules.append(_ONLY_DATES.name)
            return self.current
        if doer := doer_of(clause):
            if clause.agent and doer.roles == ("regulator",):
                self._settle(Doer(clause.words[clause.body].roles))  # 临时管理人由证监会指定 goes on about the first
            elif not (clause.agent and clause.verb is not None and clause.has(clause.verb, "BEAR COMPENSATE")):
                self._settle(doer)
            return doer
        if self._is_the_approver(clause):
            rules.append(_NOT_THE_APPROVER.name)
            self.current = NOBODY
            return NOBODY
        if open_act and not is_thing and (grantor := _grantor(open_act, clause)):
            rules.append(_GRANTOR.name)
            self._settle(grantor)
            return grantor
        publishes = clause.verb is not None and clause.has(clause.verb, "PUBLISH")
        if clause.circumstance and not (clause.modal or publishes) and (reviewer := _passed_through(clause)):
            # In 经托管人复核后支付 the reviewer also pays, but never publishes.
            self.current, self.named = reviewer, True
        elif is_thing and (predicates.speaks_of_the_fund(clause) or not (self.named or _does_the_same(clause, last))):
            self.current = self.current if self._settled else self._given
            return self._given
        goes_on = open_act and not (clause.has_head or clause.circumstance)
        if open_act and goes_on and open_act.theme and publishes:
            return NOBODY  # in 方案由托管人复核，按规定公告 the subject is still the plan
        if open_act and goes_on and (firm := _engaged(open_act, clause)):
            rules.append(_OF_THE_ENGAGED.name)
            return firm
        doer = Doer(open_act.obligor, open_act.actor) if open_act and goes_on else self.current
        if not doer and open_act and clause.has(0, "AND AFTER BUT") and not is_thing:
            doer = Doer(open_act.obligor, open_act.actor)  # 由管理人赔偿，之后有权追偿
        if doer.roles in OTHER_SIDE and addressee(clause) == doer.roles:
            rules.append(_NOT_ONESELF.name)
            doer = self.current = Doer(OTHER_SIDE[doer.roles])
        if doer:
            rules.append(_CARRIED.name)
        return doer


def excused(clause: Clause, waiting: list[Clause], open_act: Act | None) -> Doer:
    """Whose conduct is no breach. Nobody, where the only party named may be the one who caused it."""
    for each in (clause, *waiting[-1:]):
        if found := _EXCUSED.search(each.shape):
            party = each.words[found.end() - 1]
            return Doer(party.roles, None if party.roles else party.text)
        if each.holds("BECAUSE CAUSE"):
            return doer_of(each) if each.has(each.body, "PARTY") and not each.holds("CAUSE") else NOBODY
        if each.subject:
            return doer_of(each)
    return Doer(open_act.obligor, open_act.actor) if open_act else NOBODY


def _grantor(act: Act, clause: Clause) -> Doer:
    """Who gave leave for the act, where the clause goes on to an undertaking and not to more of that leave."""
    first = act.clauses[0]
    if not (first.modal and first.modal.rule == "grant" and clause.has(0, "AND")):
        return NOBODY
    if not (clause.modal.sense.rstrip("+") == "must" if clause.modal else _UNDERTAKES.match(clause.shape)):
        return NOBODY
    parties = [word.roles for word in first.words[: first.words.index(first.modal)] if word.kind == "PARTY"]
    return Doer(parties[-1]) if parties and addressee(clause) != parties[-1] else NOBODY


def _engaged(act: Act, clause: Clause) -> Doer:
    """The firm that was just engaged to do a task, where the clause has its report issued."""
    issues = clause.verb is not None and clause.words[clause.verb].text == "出具"
    first = act.clauses[0]
    if not issues or first.verb is None or first.words[first.verb].text not in APPOINTS:
        return NOBODY
    found = _GIVEN_A_TASK.search(first.shape, first.verb)
    return Doer(first.words[found.start()].roles) if found else NOBODY


def _passed_through(clause: Clause) -> Doer:
    found = _THROUGH.match(clause.shape)
    roles = clause.words[found.start("who")].roles if found else ()
    return Doer(roles) if set(roles) <= {"manager", "custodian"} else NOBODY


def _does_the_same(clause: Clause, last: Act | None) -> bool:
    """After 管理人应提交名册, 年末的名册应在10日内提交 is the manager's too."""
    before = last.clauses[0] if last else None
    if before is None or before.verb is None or clause.verb is None:
        return False
    return before.shape[before.verb] == clause.shape[clause.verb] and clause.has(clause.verb, "SEND KEEP")
