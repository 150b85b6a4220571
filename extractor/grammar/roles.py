"""The part that each clause plays in its sentence. The first rule that holds decides."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import cast

from extractor.grammar import predicates
from extractor.grammar.rules import Rule, rule, shape
from extractor.grammar.structure import Clause, ClauseRole
from extractor.grammar.wording import OPEN, role_by_wording


@dataclass(slots=True)
class _Place:
    """A clause among its neighbours. The later ones have their roles."""

    clause: Clause
    earlier: list[Clause]
    later: list[Clause]
    worded: Rule | None  # what its own words make it
    following: Clause | None  # the next clause, where a main one is still to come

    @property
    def is_first(self) -> bool:
        return not any(before.has_head for before in self.earlier)


_Test = Callable[[_Place], object]
_Table = list[tuple[Rule, _Test]]
_OVER_WORDS: _Table = []  # these overrule the clause's own words
_BEFORE_A_MAIN: _Table = []  # for a clause with no firm head that a main clause follows
_BY_VERB: _Table = []


def _role(table: _Table, name: str, gives: ClauseRole, *, yes: str, no: str) -> Callable[[_Test], _Test]:
    def register(test: _Test) -> _Test:
        table.append((rule(name, gives=gives, yes=yes, no=no), test))
        return test

    return register


@_role(_OVER_WORDS, "proviso", "exception", yes="名册保存20年，法规另有规定的，从其规定。", no="另有约定的，应盖章。")
def _defers_to_the_law(place: _Place) -> bool:
    following = place.later[0]
    return following.role == "exception" and following.has(following.body, "EXCEPTED")


@_role(
    _OVER_WORDS,
    "exception_runs_on",
    "exception",
    yes="除依法披露，或向法院提供外，双方应保密。",
    no="除依法披露外，双方应保密。",
)
def _closes_an_exception(place: _Place) -> bool:
    before = place.earlier[-1] if place.earlier and place.clause.has(-2, "OUTSIDE") else None
    return before is not None and before.holds("EXCEPT") and not before.has(-2, "OUTSIDE")


def _says_besides(place: _Place) -> bool:
    """除…外，还… adds one thing to another and excepts nothing."""
    excepts = place.worded is not None and place.worded.name == "exception" and place.clause.has(-2, "OUTSIDE")
    return excepts and any(word.text == "还" for word in place.later[0].words[:2])


@_role(_OVER_WORDS, "owed_besides", "main", yes="托管人除应补救外，还应赔偿。", no="除应保密的以外，托管人应公告。")
def _is_owed_besides(place: _Place) -> bool:
    return _says_besides(place) and place.clause.has_head


_role(_OVER_WORDS, "besides", "adjunct", yes="除电话通知外，托管人还应发函。", no="除另有约定外，托管人应发函。")(
    _says_besides
)

_MUST_PASS = shape(".* MODALS ADVERBS* VIA .* COMMA")


@_role(
    _OVER_WORDS,
    "only_then",
    "condition",
    yes="底稿须经托管人复核后，方可寄出。",
    no="底稿须经托管人复核，管理人可以催办。",
)
def _must_come_first(place: _Place) -> bool:
    clause = place.clause
    if not (place.later[0].text.startswith(predicates.ONLY_THEN) and clause.modal and clause.modal.sense == "must"):
        return False
    return not clause.agent and bool(_MUST_PASS.match(clause.shape))


_CAPTION_WORDS = 4


@_role(_OVER_WORDS, "caption", "adjunct", yes="公告：由托管人在2日内公告。", no="托管人应：核对印鉴。")
def _is_a_caption(place: _Place) -> bool:
    clause = place.clause
    return clause.mark == "：" and not (place.earlier or clause.has_head) and len(clause.words) <= _CAPTION_WORDS


@_role(
    _OVER_WORDS,
    "aim",
    "adjunct",
    yes="为避免差错，从而减少损失，管理人应对账。|为了控制风险，防止亏损，管理人应减持。",
    no="管理人延误，从而造成损失，应赔偿。",
)
def _is_part_of_an_aim(place: _Place) -> bool:
    clause = place.clause
    may_be_one = clause.holds("FOR") or (place.earlier and place.earlier[-1].has(0, "FOR"))
    if not may_be_one or clause.has_head:
        return False
    if clause.subject:  # the aim of a party limits what it may do, and not what it must
        modal = place.later[0].modal
        return clause.said(clause.predicate, clause.predicate + 1) == "为了" and bool(modal and modal.sense == "must")
    if clause.words[0].text == "为了" and not clause.has(-2, "DE CLOSERS"):
        return True
    if place.later[0].has(0, "HENCE") and predicates.states_an_aim(clause):
        return True
    if not (place.earlier and predicates.states_an_aim(place.earlier[-1])):
        return False
    return clause.has(0, "HENCE") or (clause.has(0, "ACTS VERB") and not place.worded and place.later[0].has_head)


@_role(_BY_VERB, "result_sought", "detail", yes="管理人应提供底稿，使托管人能够核对。", no="管理人应使用约定的格式。")
def _is_the_result_sought(place: _Place) -> bool:
    return not place.is_first and place.clause.has(place.clause.has(0, "HENCE"), "MAKE")


_BARE_AGENT = shape("[ADVERBS MODAL CONNECTIVES]* BY PARTY (?: PER [^END]* )? [ADVERBS MODAL DOINGS JOIN PAUSE]+ END")


@_role(_OVER_WORDS, "object_of_agent", "topic", yes="存单的购买和转让，由托管人办理。", no="存单遗失的，由托管人办理。")
def _is_what_the_agent_does(place: _Place) -> bool:
    clause, following = place.clause, place.later[0]
    if not following.agent or clause.has_head or clause.subject or clause.times or clause.holds("IF"):
        return False
    if place.worded and place.worded.name != "opened_condition":
        return False
    acts = clause.has(0, "AND") or (clause.verb is not None and clause.has(0, "ACTS PER MEANS BA TO ADVERBS"))
    happens = predicates.is_fact(clause) and not clause.has(-2, "NOUNS")
    return not (acts or happens) and bool(_BARE_AGENT.match(following.shape))


_SUPPOSES = shape(f"{OPEN} PARTY? [IF BECAUSE] .* (?<! DE | CLOSERS ) COMMA")


@_role(
    _BEFORE_A_MAIN,
    "run_from_if",
    "condition",
    yes="如果系统故障，双方改用传真，则托管人不承担责任。",
    no="如果系统故障，托管人改用传真，并通知管理人。",
)
def _runs_on_from_its_opening(place: _Place) -> bool:
    clause, later = place.clause, place.later
    if later[0].has(0, "THEN"):
        return not clause.has_head
    for before in reversed(place.earlier):
        if before.agent or (before.modal and before.modal.kind == "MODAL"):
            return False
        if _SUPPOSES.match(before.shape):
            if any(other.has(0, "THEN") for other in later):
                return True
            ends_there = later[0].role == "main" or (later[0].role == "topic" and later[0].has(0, "HENCE"))
            is_the_result = ends_there and not (predicates.is_fact(clause) or clause.has(0, "AND OR BUT"))
            has_a_doer = clause.subject or clause.has(0, "PER")
            acts = clause.times or predicates.is_adverbial(clause) or (has_a_doer and is_the_result)
            return not acts and any(other.has_head for other in later[:3])
    return False


_CLOSES_A_RUN = shape("(?! CONNECTIVES* IF ) .* [DE WHEN UNDER] COMMA")
_CONSEQUENCE = shape("CONNECTIVES* (?: HENCE | CAUSE | TO [^END]* CAUSE )")


@_role(
    _BEFORE_A_MAIN,
    "run_to_close",
    "condition",
    yes="管理人无正当理由，拖延提供材料，情节严重的，托管人应报告。|存单遗失，由此产生的责任由托管人承担。",
    no="托管人应核验印鉴，留存记录，发现不符的，应退单。",
)
def _runs_on_to_its_close(place: _Place) -> bool:
    clause, following = place.clause, place.later[0]
    if clause.times or (place.earlier and _declines(clause)):
        return False
    tells_a_fact = predicates.is_fact(clause)
    if clause.has(0, "PER") and not tells_a_fact and place.earlier and place.earlier[-1].holds("NOT_YET"):
        return False  # 无法达成一致，按管理人的结果公布 says what is then done
    if not (clause.subject or tells_a_fact or place.is_first):
        return False
    if following.role == "main":
        ensues = following.holds("HENCE") or _CONSEQUENCE.match(following.shape)
        return bool(ensues) and not clause.has_head and (tells_a_fact or clause.verb is None)
    if following.role not in ("condition", "topic") or (following.rules[0] == "only_then" and not tells_a_fact):
        return False
    if not tells_a_fact and clause.subject and (clause.holds("RECURRING") or following.has(0, "PERCEIVE")):
        return False  # in 托管人核对印鉴，发现不符的 the check is owed
    if following.rules[0] == "run_to_close" or _CONSEQUENCE.match(following.shape):
        return True
    is_joined = place.is_first and following.has(0, "BUT") and not clause.has_head and following.has(-2, "DE")
    closes = (is_joined or not following.subject) and _CLOSES_A_RUN.match(following.shape)
    if not place.is_first:
        return bool(closes) and tells_a_fact
    of_a_thing = clause.verb is not None and clause.has(clause.body, "NOUNS PREFIX") and following.role == "condition"
    return bool(closes) or (of_a_thing and not (clause.holds("PROMPT RECURRING") or predicates.describes(clause)))


def _declines(clause: Clause) -> bool:
    """The custodian's 不予执行 is what it must do; the manager's 不予纠正 is a case."""
    return _is_the_custodians(clause) and "不予" in clause.text


def _is_the_custodians(clause: Clause) -> bool:
    return clause.subject is not None and clause.subject.roles == ("custodian",)


_BARE_MODAL = shape("ADVERBS* MODALS")


@_role(
    _BEFORE_A_MAIN,
    "occasion",
    "condition",
    yes="管理人更换邮箱，须事先告知托管人。|管理人需要在月内换人，应先告知托管人。|基金投资存单，管理人应告知托管人。",
    no="管理人更换邮箱，并应告知托管人。",
)
def _is_the_occasion(place: _Place) -> bool:
    clause, following = place.clause, place.later[0]
    if clause.modal and clause.modal.rule == "cannot":
        return clause.subject is not None and following.role != "exception" and not following.has(0, "AND")
    if following.role != "main" or following.modal is None or clause.times:
        return False
    if not (clause.subject or clause.has_head):
        return clause.verb is not None and clause.has(clause.body, "FUND") and not clause.holds("DE")
    binds = following.modal.sense in ("must", "may") and _BARE_MODAL.match(following.shape)
    acts = clause.modal.rule == "need" if clause.modal else clause.verb is not None
    return bool(binds and clause.subject and acts) and not predicates.is_noun_phrase(clause)


@_role(_BY_VERB, "more_of_the_object", "detail", yes="双方应遵守本协议，以及业务规则。", no="双方应遵守本协议。")
def _adds_to_a_list(place: _Place) -> bool:
    return bool(place.earlier) and place.clause.words[0].text in ("以及", "及")


_OR_TO_DO = shape("OR ADVERB* (?: [WRONGLY BA TO MEANS] | ACTS (?! [^END]{0,3} DE ) )")


@_role(_BY_VERB, "other_ban", "main", yes="托管人不得压单，或擅自退单。", no="托管人应付款，或退单。")
def _is_banned_too(place: _Place) -> bool:
    clause = place.clause
    if not _OR_TO_DO.match(clause.shape) or clause.verb is None or clause.subject:
        return False
    before = next((other for other in reversed(place.earlier) if not other.has(0, "OR")), None)
    return before is not None and before.modal is not None and before.modal.sense == "must_not"


_BREACH = shape("CONNECTIVES* PARTY [HAPPEN NOT_YET] [^DE]* COMMA")
_LISTS = shape("[^MODALS]* NOUNS EQUAL .* COMMA")
_SAID_OF_A_THING = shape("ADVERBS* (?: [NOT MODAL]? COMPARES | FROM .* HOLD END )")


@_role(
    _BY_VERB,
    "part_of_a_description",
    "statement",
    yes="托管人违反此义务，挪用存款，所得归基金。|错误指令的情形包括金额不符，被授权人越权签发指令。"
    "|管理人更换联系人的通知，自送达之日起生效。",
    no="托管人核对印鉴，留存记录。",
)
def _only_describes(place: _Place) -> bool:
    clause = place.clause
    if clause.times or place.following:
        return False
    if place.later and _SAID_OF_A_THING.match(place.later[0].shape):
        return True
    before = place.earlier[-1].shape if place.earlier and place.is_first else ""
    return bool(_LISTS.match(before) or (place.later and not clause.subject and _BREACH.match(before)))


@_role(_BY_VERB, "abstention", "main", yes="托管人不审查单据的真伪。", no="托管人不同意的，应说明理由。")
def _abstains(place: _Place) -> bool:
    clause, following = place.clause, place.following
    if not (clause.holds("NOT") and predicates.ABSTAINS.match(clause.shape, clause.predicate)):
        return False
    if following is None or "不予" in clause.text or following.has(0, "AND"):
        return True
    if clause.subject and following.role == "main" and not (following.subject or following.has_head):
        return True
    if predicates.disclaims(clause.words[clause.predicate :]) and _is_the_custodians(clause):
        return True
    if following.subject:
        return clause.subject is not None and following.subject.text == clause.subject.text
    return following.modal is not None and following.modal.sense.startswith("not_liable")


@_role(_BY_VERB, "stated_period", "statement", yes="清算的期限为6个月。", no="管理人留出2小时的处理时间。")
def _states_a_period(place: _Place) -> bool:
    clause = place.clause
    is_predicate = any(time.adverbial is None for time in clause.times) or (clause.times and predicates.equates(clause))
    return bool(is_predicate) and not (clause.subject or clause.holds("RESERVE BEAR"))


@_role(_BY_VERB, "time_first", "adjunct", yes="存单到期前3日，管理人应通知托管人。", no="管理人应在3日内回函，并盖章。")
def _is_only_a_time(place: _Place) -> bool:
    clause = place.clause
    adverbial = clause.times[-1].adverbial if clause.times and place.following else None
    if adverbial is None or adverbial[1] != clause.words[-1].end:
        return False
    return clause.verb is None or clause.words[clause.verb].start >= adverbial[0]


_DOES_IN_TIME = shape("[^NOT_YET]* FIGURED .* DOINGS (?! DE ) (?<! DE NAMES* )")


@_role(_BY_VERB, "timed_act", "main", yes="托管人于2日内回函。", no="托管人回函。")
def _acts_in_time(place: _Place) -> object:
    return place.clause.times and place.clause.subject and _DOES_IN_TIME.match(place.clause.shape)


_REQUIRED_STATE = shape("AND? [CONFORM HAVE] [^IF]* [NOUNS STIPULATE] END")


@_role(
    _BY_VERB,
    "required_state",
    "main",
    yes="交易应经同意，符合监管的规定，并予披露。",
    no="指令齐全，符合约定的格式，托管人应执行。",
)
def _is_a_required_state(place: _Place) -> bool:
    following = place.following
    goes_on = following is not None and not (following.subject or following.has_head)
    return bool(place.earlier and goes_on and _REQUIRED_STATE.match(place.clause.shape))


@_role(
    _BY_VERB,
    "thing_of_a_party",
    "topic",
    yes="管理人通过专线发送的指令，托管人应接收。",
    no="托管人根据管理人发送的指令，办理划款。",
)
def _is_a_partys_thing(place: _Place) -> bool:
    clause, following = place.clause, place.following
    if not (clause.subject and following and following.subject and following.role == "main"):
        return False
    return predicates.is_adverbial(clause) and predicates.ends_in_a_thing(clause)


@_role(_BY_VERB, "adjunct", "adjunct", yes="托管人根据本协议的约定，对比例进行监督。", no="托管人应盖章。")
def _is_an_adjunct(place: _Place) -> object:
    clause = place.clause
    acknowledges = not place.earlier and clause.said(clause.predicate, len(clause.words)) == "确认"
    names_a_capacity = clause.subject and clause.said(clause.predicate, len(clause.words)).startswith("作为")
    return place.following and (acknowledges or names_a_capacity or predicates.is_adverbial(clause))


@_role(_BY_VERB, "topic", "topic", yes="管理人发来的数据，双方应各自保存。", no="根据本协议的约定，托管人应盖章。")
def _is_a_topic(place: _Place) -> bool:
    clause, following = place.clause, place.following
    if following is None or (predicates.equates(clause) and not clause.has(clause.body, "ABOUT")):
        return False
    if clause.verb is None:
        return clause.has(clause.body, "ABOUT") or predicates.is_noun_phrase(clause) or not predicates.is_fact(clause)
    return not (following.has(0, "AND") or clause.has(clause.verb, "PERCEIVE")) and predicates.is_noun_phrase(clause)


@_role(_BY_VERB, "statement", "statement", yes="头寸是指账户余额。", no="托管人应盖章。")
def _is_a_statement(place: _Place) -> bool:
    clause = place.clause
    if clause.verb is None:
        return place.following is None or predicates.equates(clause)
    if predicates.describes(clause):
        return True
    return predicates.is_fact(clause) and (place.following is None or clause.has(clause.verb, "BE COMPARES HOLD"))


@_role(_BY_VERB, "event", "condition", yes="托管人发现差错，管理人应更正。", no="托管人复核报表，管理人应配合。")
def _tells_an_event(place: _Place) -> bool:
    return predicates.is_fact(place.clause)


_MAIN = rule("main", gives="main", yes="托管人应退单。|名册由登记机构保管。", no="头寸是指账户余额。")
_PLAIN = rule("plain_statement", gives="main", yes="托管人每日核验印鉴。", no="管理人发送的指令包括付款指令。")
_NO_BREACH = rule(
    "no_breach", gives="main", yes="托管人暂缓付款的，不视为违约。", no="延误不构成违约的，托管人应付款。"
)
_CONTINUES = rule("continuation", gives="continuation", yes="托管人应开户，独立核算。", no="托管人应开户。")


def assign_roles(clauses: list[Clause]) -> None:
    """From the last clause to the first, since what follows a clause tells what it is."""
    leads_to_main = False
    for index in reversed(range(len(clauses))):
        clause = clauses[index]
        following = clauses[index + 1] if leads_to_main else None
        matched = _decide(_Place(clause, clauses[:index], clauses[index + 1 :], role_by_wording(clause), following))
        clause.role = cast(ClauseRole, matched.gives)
        clause.rules.insert(0, matched.name)
        leads_to_main = leads_to_main or clause.role == "main"
    begun = False
    for clause in clauses:
        if clause.role == "main" and begun and not (clause.subject or clause.fronted or clause.circumstance):
            clause.role = "continuation"
            clause.rules.append(_CONTINUES.name)
        begun = begun or clause.role == "main"


def _decide(place: _Place) -> Rule:
    clause, worded = place.clause, place.worded
    if place.later and (found := _first(_OVER_WORDS, place)):
        return found
    if worded and worded.gives != "detail":
        return worded
    is_firm = clause.agent or (clause.modal is not None and clause.modal.kind == "MODAL")
    if place.following and not is_firm and (found := _first(_BEFORE_A_MAIN, place)):
        return found
    if predicates.excuses_a_breach(clause):
        return _NO_BREACH
    return _MAIN if clause.has_head else worded or _first(_BY_VERB, place) or _PLAIN


def _first(table: _Table, place: _Place) -> Rule | None:
    for candidate, holds in table:
        if holds(place):
            return candidate
    return None
