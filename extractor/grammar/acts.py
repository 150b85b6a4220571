"""From clauses to acts: which clauses state one, and how far each reaches."""

from dataclasses import dataclass
from typing import cast

from extractor.grammar import predicates
from extractor.grammar.checks import check_before
from extractor.grammar.exceptions import excepted_liability
from extractor.grammar.force import abstention, carried_force, force_of, settle_force
from extractor.grammar.obligors import OTHER_SIDE, complete_parties
from extractor.grammar.phrases import object_before
from extractor.grammar.rules import RuleSet, rule, shape
from extractor.grammar.setting import Setting
from extractor.grammar.structure import Act, Clause, ClauseRole, Sentence
from extractor.grammar.subjects import NOBODY, Doer, Subjects, doer_of, excused
from extractor.grammar.timing import add_timing
from extractor.language.sentences import trim
from extractor.model.base import Modality

_TIMED = rule("timed_statement", yes="转换款于T+3日内交收。|清算的期限为6个月。", no="转换款已交收。")
_TIMED_STEP = rule(
    "timed_step",
    yes="托管人在2日内复核后，管理人予以公告。|托管人对净值复核后，管理人予以公告。",
    no="托管人复核后，管理人予以公告。",
)
_NEXT_THING = rule("next_thing", yes="管理人应先发传真，正本随后寄送。", no="管理人可先发传真，正本已经遗失。")
_SHARED_PERIOD = rule(
    "shared_period",
    yes="管理人保存底稿，托管人保存回单，保存期限均不少于十年。",
    no="管理人保存底稿，托管人保存回单，保存期限不少于十年。",
)
_REPORTED = rule(
    "reported_terms", yes="管理人应在存款协议中约定，存单不得质押。", no="管理人应签订存款协议，存单不得质押。"
)

_LEADS = RuleSet(
    rule(
        "bare_occasion",
        "[DO TRADE SEND VERB] [NOUNS PARTY PREFIX] | [^DE]* [LIGHT VERB STAND] COMMA | FUND [TRADE NOMINAL] AT? NOUN",
        "condition",
        yes="运用基金财产买入关联方承销的证券，管理人应公告。|指令执行完毕，托管人应回函。",
        no="托管人应开户，保管存单，管理人应配合。",
    ),
    rule(
        "bare_topic", "ABOUT | (?! BA .* ACTS ) .* DE NAMES+ COMMA", "topic",
        yes="要求当日到账的划款指令，管理人应在上午发出。|对交易记录，由双方每日对账一次。",
        no="托管人应核对当日的交易记录。",
    ),
)  # fmt: skip
_DANGLES = shape(".* PER [^ACTS]* [STIPULATE MANNER] COMMA")  # 协助托管人按约定，…
_BY_WHAT = shape("ADVERBS* PER .* [NOUNS STIPULATE] COMMA")
_ON_THE_WAY = shape("[VIA AT] .* AFTER COMMA")
_GOES_ON = shape("AND | [BUT ADVERB]* MODAL")
_UNFINISHED = shape(
    "ADVERBS* (?: TIMES | (?! PER .* DE STIPULATE [NOUN VERB] ) [PREPOSITIONS IF] .* (?<! DE [BLAME DUTY] ) )? END"
)
_WILL_SAY = shape("(?r) (?<! [DE OTHER PREFIX] | [PER CONFORM] .* | MODAL DO NOUN+ ) [STIPULATE ENSURE] BE? COMMA")
_STEP = shape("(?! .* [IF NEGATIONS] ) .* AFTER COMMA")
_DEFERS = shape("CONNECTIVES* PER [^ACTS]* [STIPULATE DEMAND] [EXECUTE DO] END")  # 按约定执行
_LINKS = shape("CONNECTIVES* (?: BA (?= [PER AT MEANS ABOUT PROMPT AHEAD] ) )?")  # with the 将 of the future


@dataclass(frozen=True, slots=True)
class Lead:
    """What a list's lead-in hands to each item."""

    doer: Doer = NOBODY
    modality: Modality | None = None  # of an item that starts with a bare verb
    conditions: tuple[str, ...] = ()


class ActReader:
    """Reads the sentences of one paragraph in order."""

    def __init__(self, lead: Lead) -> None:
        self._lead = lead
        self._subjects = Subjects(lead.doer, lead.modality is not None)
        self._setting = Setting(lead.conditions)
        self._acts: list[tuple[Act, list[Clause]]] = []  # of this sentence, each with the clauses that led to it
        self._open: Act | None = None  # the act that the next clause may go on from
        self._last: Act | None = None
        self._last_main: Clause | None = None  # the sentence's last clause with a subject or a modal
        self._after_semicolon = False

    def read(self, sentence: Sentence) -> None:
        if not sentence.clauses:
            return
        self._subjects.start_sentence(self._after_semicolon, self._last is None)
        self._setting.start_sentence(self._after_semicolon and bool(_GOES_ON.match(sentence.clauses[0].shape)))
        self._acts, self._open = [], None
        reporting = False  # the terms that another contract must hold
        self._last_main = next((each for each in reversed(sentence.clauses) if each.has_head or each.subject), None)
        for clause in sentence.clauses:
            reporting = reporting and not _binds_a_party(clause)
            if self._open and (reporting or _completes(clause, self._open)):
                _extend(self._open, clause)
                self._open.rules += [_REPORTED.name] * reporting
            else:
                self._read_clause(clause)
            reporting = self._open is not None and (reporting or bool(_WILL_SAY.match(clause.shape)))
        before, acts = None, []
        for act, setting in self._acts:
            _finish(act, setting, sentence, before)
            if liability := excepted_liability(act, setting):
                acts.append(liability)
            if check := check_before(act, setting, before):
                acts.append(check)
            acts.append(act)
            before = act
        sentence.acts = [act for act in acts if act.text]
        self._after_semicolon = sentence.text.endswith("；")

    def _read_clause(self, clause: Clause) -> None:
        match clause.role:
            case "main" | "continuation" if clause.rules[0] == "no_breach":
                self._excuse(clause)
            case "main" | "continuation":
                self._predicate(clause)
            case "detail" if self._open:
                _extend(self._open, clause)
            case "detail" | "statement":
                self._statement(clause)
            case "otherwise":
                self._setting.turn(self._last)
                self._open = None
            case "exception" if self._last and self._excepts_from_the_last(clause):
                self._last.exceptions.append(clause.text)
                self._open = None
            case _ if clause.rules[0] != "caption":
                self._lead_up(clause)

    def _excepts_from_the_last(self, clause: Clause) -> bool:
        follows = clause.has(-1, "STOP") or not clause.holds("EXCEPT")
        return follows and bool(self._acts or self._after_semicolon or clause.has(0, "BUT"))

    def _lead_up(self, clause: Clause) -> None:
        is_owed = clause.times or (
            (clause.holds("RECURRING") or _is_a_check(clause)) and not predicates.is_fact(clause)
        )
        if is_owed and clause.subject and clause.role == "condition" and _STEP.match(clause.shape):
            step = self._begin(clause, doer_of(clause), "must", clause.predicate, [_TIMED_STEP.name])
            step.end = clause.words[-1].start
        self._setting.add(clause)
        self._subjects.note(clause)
        if clause.role != "adjunct" or clause.subject:
            self._open = None

    def _statement(self, clause: Clause) -> None:
        """A clause that asks for no act gives one only if it sets a period."""
        if not clause.times:
            self._open = None
            if not (self._subjects.named or self._acts or (clause.role == "detail" and clause.has(0, "BE JOIN"))):
                self._subjects.note_statement(clause)
                self._setting.speak_of(clause)
            return
        of_the_last = clause.times[0].kind in ("keep", "in_advance") or (clause.has_head and not clause.fronted)
        if of_the_last and self._open and self._open.modality != "must_not" and not clause.subject:
            _extend(self._open, clause)
            self._share_period(clause)
        else:
            self._begin(clause, self._subjects.of_period(clause, self._last), "must", clause.body, [_TIMED.name])

    def _share_period(self, clause: Clause) -> None:
        """保存期限均… speaks of all that the sentence has somebody keep."""
        if clause.times[0].kind == "keep" and any(word.text in ("均", "都") for word in clause.words):
            for act, _ in self._acts[:-1]:
                if not act.times and act.modality == "must" and act.clauses[0].holds("KEEP"):
                    act.times += clause.times
                    act.rules.append(_SHARED_PERIOD.name)

    def _predicate(self, clause: Clause) -> None:
        rules = [clause.modal.rule if clause.modal else clause.rules[0]]
        first, is_thing = _first_word(clause), predicates.has_thing_as_subject(clause)
        modality: Modality | None = "must"
        if clause.has_head:
            modality = None if predicates.binds_nobody(clause) else self._headed_force(clause)
        elif rules[0] == "abstention":
            is_thing = clause.has(clause.body, "FUND")
            if is_thing or clause.subject or self._open or (self._subjects.named and not self._acts):
                modality, first = abstention(clause)
            else:
                modality = None
        elif rules[0] in ("loss_placed", "not_its_task", "exemption_stated", "duty_stated"):
            first = first if clause.subject and not clause.has(clause.predicate, "DE") else clause.body
        elif is_thing:
            modality, first = self._force_on_a_thing(clause, rules), clause.body
        elif clause.subject:
            modality = _plain_force(clause)
        else:
            modality = self._bare_force(clause, rules)
            if modality is None and self._open:
                return _extend(self._open, clause)
        if modality is None:
            return self._lead_up(clause) if self._turns_out_to_lead(clause) else self._statement(clause)
        self._begin(clause, self._subjects.of(clause, is_thing, self._open, self._last, rules), modality, first, rules)

    def _turns_out_to_lead(self, clause: Clause) -> bool:
        """A clause that binds nobody and stands before the first act is that act's object or its occasion."""
        main = self._last_main
        if self._acts or clause.has_head or clause.holds("FIGURED") or main is None or main.start <= clause.start:
            return False
        found = None if clause.subject or clause.mark == "：" else _LEADS.at(clause.shape, clause.body)
        if found and found.gives == "condition" and any(other.role == "condition" for other in self._setting.waiting):
            return False  # it is what follows from that condition
        if found:
            clause.role, clause.rules[0] = cast(ClauseRole, found.gives), found.name
        return found is not None

    def _force_on_a_thing(self, clause: Clause, rules: list[str]) -> Modality | None:
        if predicates.is_routine(clause):
            rules[0] = _TIMED.name
        elif self._open and self._open.modality == "must" and predicates.is_handled(clause):
            rules[0] = _NEXT_THING.name
        else:
            return None
        return "must"

    def _excuse(self, clause: Clause) -> None:
        doer = excused(clause, self._setting.waiting, self._open)
        self._begin(clause, doer, "not_liable", clause.body, [clause.rules[0]])

    def _headed_force(self, clause: Clause) -> Modality:
        if clause.modal or clause.fronted or not (self._open and _is_unfinished(self._open)):
            return force_of(clause)
        clause.times[:0] = self._open.times
        self._open.end = self._open.start  # in 可以根据约定，由管理人开立 the modal waited for its agent
        return self._open.modality

    def _bare_force(self, clause: Clause, rules: list[str]) -> Modality | None:
        """The force of a verb with neither subject nor modal."""
        waiting = self._setting.waiting
        is_leave = self._last is not None and self._last.modality == "may"
        on_the_way = is_leave and all(not other.subject and _ON_THE_WAY.match(other.shape) for other in waiting)
        is_next = self._after_semicolon if not self._acts else not waiting or on_the_way
        if before := self._open or (self._last if is_next else None):
            force = carried_force(clause, before, rules)
            if force or self._open or not any(other.subject for other in waiting):
                return force
        if self._lead.modality or _DEFERS.match(clause.shape):
            return self._lead.modality
        subject = self._subjects.current
        is_bound = self._subjects.named and subject.roles != ("holders",)
        was_owed = bool(self._acts) and self._acts[-1][0].modality == "must"
        follows = (clause.has(0, "AND") and (subject or was_owed)) or (subject and clause.holds("BEAR"))
        is_timed = predicates.is_routine(clause) or any(other.times for other in waiting)
        publishes = bool(waiting) and clause.has(0, "PER") and clause.has(-2, "PUBLISH")  # 按管理人的结果公布
        return "must" if is_bound or follows or is_timed or publishes else None

    def _begin(self, clause: Clause, doer: Doer, modality: Modality, first: int, rules: list[str]) -> Act:
        start = clause.words[first].start if first < len(clause.words) else clause.end
        act = Act(start, clause.end, modality, rules, doer.roles, doer.actor, clauses=[clause], times=[*clause.times])
        self._acts.append((act, self._setting.apply(act)))
        settle_force(act, clause)
        self._open = self._last = act
        return act


def _plain_force(clause: Clause) -> Modality | None:
    """A party that is plainly said to do something must do it. Holders are no party to the agreement."""
    if (clause.has(clause.predicate, "DE BECAUSE") or predicates.states_a_limit(clause)) and not clause.times:
        return None
    unbound = clause.subject and clause.subject.roles == ("holders",) and "大会" not in clause.subject.text
    return None if unbound and not clause.holds("BEAR") else "must"


def _is_a_check(clause: Clause) -> bool:
    """托管人对结果复核后 tells of a check that is owed; 托管人在复核后 only dates what follows."""
    checks = any(word.text in predicates.CHECKS for word in clause.words[-4:])
    return checks and clause.has(clause.predicate, "ABOUT DO") and clause.holds("NOUNS", clause.predicate)


def _binds_a_party(clause: Clause) -> bool:
    return bool(clause.modal and clause.subject and not clause.fronted and clause.subject.roles in OTHER_SIDE)


def _first_word(clause: Clause) -> int:
    """Where the action starts: with what is fronted, with a modal that says more than its force, or after it."""
    subject, modal = clause.subject, clause.modal
    if clause.fronted and not predicates.speaks_of_the_fund(clause):
        first = clause.fronted[0]
        if clause.agent or not subject:
            return first
        if subject.start < clause.words[first].start:
            return first - (
                clause.words[first - 1] is subject and not clause.has(first, "ABOUT BA AT TIMES FOR ADVERB")
            )
    if modal and modal.sense.endswith("+") and clause.words[clause.predicate - 1] is modal:
        return clause.predicate - 1
    links = _LINKS.match(clause.shape, clause.predicate if modal or subject or clause.circumstance else 0)
    return links.end() if links else clause.predicate


def _completes(clause: Clause, act: Act) -> bool:
    """应按照约定，… has not yet said what."""
    last = act.clauses[-1]
    if clause.role == "exception":
        return False
    if clause.has_head and (clause.subject or clause.role == "continuation"):
        return False
    if last.mark == "：":
        return not clause.subject and (last.verb is None or "包括" in last.text)
    if (
        not (clause.has_head or clause.subject or clause.has(0, "AND"))
        and clause.role == "continuation"
        and (_DANGLES.match(last.shape, last.verb or 0) or _agent_waits(last))
    ):
        return True
    return _is_unfinished(act) or (not clause.has_head and all(other.has(-2, "CLOSERS") for other in act.clauses))


def _agent_waits(clause: Clause) -> bool:
    """费用由托管人根据账目，… names the agent and not yet the verb."""
    return clause.agent and clause.verb is None and bool(_BY_WHAT.match(clause.shape, clause.predicate))


def _is_unfinished(act: Act) -> bool:
    first = act.clauses[0]
    if first.fronted or (first.modal and first.modal.sense.endswith("+")) or _verb_clause(act):
        return False
    return bool(_UNFINISHED.fullmatch(first.shape, first.predicate))


def _verb_clause(act: Act) -> Clause | None:
    for clause in act.clauses:
        if clause.verb is not None and clause.role != "condition":
            return clause
    return None


def _extend(act: Act, clause: Clause) -> None:
    had_no_verb = _verb_clause(act) is None
    act.end = clause.end
    act.clauses.append(clause)
    act.times += clause.times
    if had_no_verb and _verb_clause(act):
        settle_force(act, clause)


def _finish(act: Act, setting: list[Clause], sentence: Sentence, before: Act | None) -> None:
    act.text = trim(sentence.said(act.start, act.end))
    clause = _verb_clause(act) or act.clauses[0]
    act.verb, own = _verb_and_object(clause)
    act.object = own or act.object or act.theme or (clause.said(*clause.fronted) if clause.fronted else "")
    complete_parties(act, setting, before)
    add_timing(act, setting, before)


def _verb_and_object(clause: Clause) -> tuple[str, str]:
    at, words = clause.verb, clause.words
    if at is None:
        return (clause.modal.text if clause.modal and clause.modal.sense.endswith("+") else ""), ""
    if clause.has(at, "LIGHT IN_CHARGE") and at + 1 < len(words) and clause.has(-2, "DOINGS"):
        verb, rest = words[-1].text, clause.said(at + 1, len(words) - 1).removesuffix("的")  # 对…进行监督
    else:
        verb, rest = words[at].text, clause.said(at + 1, len(words))
    return verb, object_before(clause, at) or rest
