"""From clauses to acts: which clauses state one, and how far each reaches."""

from dataclasses import dataclass

from extractor.grammar import predicates
from extractor.grammar.force import abstention, carried_force, force_of, settle_force
from extractor.grammar.obligors import OTHER_SIDE, complete_parties
from extractor.grammar.phrases import object_before
from extractor.grammar.rules import rule, shape
from extractor.grammar.setting import Setting
from extractor.grammar.structure import Act, Clause, Sentence
from extractor.grammar.subjects import NOBODY, Doer, Subjects, doer_of
from extractor.grammar.timing import add_timing
from extractor.language.sentences import trim
from extractor.model.base import Modality

_TIMED = rule("timed_statement", yes="转换款于T+3日内交收。|清算的期限为6个月。", no="转换款已交收。")
_TIMED_STEP = rule("timed_step", yes="托管人在2日内复核后，管理人予以公告。", no="托管人复核后，管理人予以公告。")
_REPORTED = rule(
    "reported_terms", yes="管理人应在存款协议中约定，存单不得质押。", no="管理人应签订存款协议，存单不得质押。"
)

_GOES_ON = shape("AND | [BUT ADVERB]* MODAL")
_UNFINISHED = shape("ADVERBS* (?: TIMES | [PREPOSITIONS IF] .* (?<! DE [BLAME DUTY] ) )? END")
_WILL_SAY = shape("(?r) (?<! DE | PER .* ) [STIPULATE ENSURE] BE? COMMA")
_STEP = shape("(?! .* [IF NEGATIONS] ) .* AFTER COMMA")
_DEFERS = shape("CONNECTIVES* PER [^ACTS]* [STIPULATE DEMAND] [EXECUTE DO] END")  # 按约定执行
_LINKS = shape("[AND BUT THEN LINK]* (?: BA (?= [PER AT MEANS ABOUT PROMPT AHEAD] ) )?")  # with the 将 of the future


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
        self._after_semicolon = False

    def read(self, sentence: Sentence) -> None:
        if not sentence.clauses:
            return
        self._subjects.start_sentence(self._after_semicolon, self._last is None)
        self._setting.start_sentence(self._after_semicolon and bool(_GOES_ON.match(sentence.clauses[0].shape)))
        self._acts, self._open = [], None
        reporting = False  # the terms that another contract must hold
        for clause in sentence.clauses:
            reporting = reporting and not _binds_a_party(clause)
            if self._open and (reporting or _completes(clause, self._open)):
                _extend(self._open, clause)
                self._open.rules += [_REPORTED.name] * reporting
            else:
                self._read_clause(clause)
            reporting = self._open is not None and (reporting or bool(_WILL_SAY.match(clause.shape)))
        for act, setting in self._acts:
            _finish(act, setting, sentence)
        sentence.acts = [act for act, _ in self._acts if act.text]
        self._after_semicolon = sentence.text.endswith("；")

    def _read_clause(self, clause: Clause) -> None:
        match clause.role:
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
        is_timed = clause.times or (clause.holds("RECURRING") and not predicates.is_fact(clause))
        if is_timed and clause.subject and clause.role == "condition" and _STEP.match(clause.shape):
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
            if not (self._subjects.named or self._acts):
                self._subjects.note_statement(clause)
                self._setting.speak_of(clause)
            return
        of_the_last = clause.times[0].kind in ("keep", "in_advance") or (clause.has_head and not clause.fronted)
        if of_the_last and self._open and self._open.modality != "must_not" and not clause.subject:
            _extend(self._open, clause)
        else:
            self._begin(clause, self._subjects.of_period(clause, self._last), "must", clause.body, [_TIMED.name])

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
        elif rules[0] in ("loss_placed", "exemption_stated"):
            first = first if clause.subject and not clause.has(clause.predicate, "DE") else clause.body
        elif is_thing:
            modality, rules, first = "must" if predicates.is_routine(clause) else None, [_TIMED.name], clause.body
        elif clause.subject:
            modality = _plain_force(clause)
        else:
            modality = self._bare_force(clause, rules)
            if modality is None and self._open:
                return _extend(self._open, clause)
        if modality is None:
            return self._statement(clause)
        self._begin(clause, self._subjects.of(clause, is_thing, self._open, self._last, rules), modality, first, rules)

    def _headed_force(self, clause: Clause) -> Modality:
        if clause.modal or not (self._open and _is_unfinished(self._open)):
            return force_of(clause)
        clause.times[:0] = self._open.times
        self._open.end = self._open.start  # in 可以根据约定，由管理人开立 the modal waited for its agent
        return self._open.modality

    def _bare_force(self, clause: Clause, rules: list[str]) -> Modality | None:
        """The force of a verb with neither subject nor modal."""
        is_next = self._after_semicolon if not self._acts else not self._setting.waiting
        if before := self._open or (self._last if is_next else None):
            return carried_force(clause, before, rules)
        if self._lead.modality or _DEFERS.match(clause.shape):
            return self._lead.modality
        subject = self._subjects.current
        is_bound = self._subjects.named and subject.roles != ("holders",)
        follows = subject and (clause.has(0, "AND") or clause.holds("BEAR"))
        is_timed = predicates.is_routine(clause) or any(other.times for other in self._setting.waiting)
        return "must" if is_bound or follows or is_timed else None

    def _begin(self, clause: Clause, doer: Doer, modality: Modality, first: int, rules: list[str]) -> Act:
        start = clause.words[first].start if first < len(clause.words) else clause.end
        act = Act(start, clause.end, modality, rules, doer.roles, doer.actor, clauses=[clause], times=[*clause.times])
        self._acts.append((act, self._setting.apply(act)))
        settle_force(act, clause)
        self._open = self._last = act
        return act


def _plain_force(clause: Clause) -> Modality | None:
    """A party that is plainly said to do something must do it. Holders are no party to the agreement."""
    if clause.has(clause.predicate, "DE BECAUSE") and not clause.times:
        return None
    unbound = clause.subject and clause.subject.roles == ("holders",) and "大会" not in clause.subject.text
    return None if unbound and not clause.holds("BEAR") else "must"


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
            return first - (clause.words[first - 1] is subject and not clause.has(first, "ABOUT BA AT TIMES FOR"))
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
    return _is_unfinished(act) or (last is act.clauses[0] and last.has(-2, "CLOSERS") and not clause.has_head)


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


def _finish(act: Act, setting: list[Clause], sentence: Sentence) -> None:
    act.text = trim(sentence.said(act.start, act.end))
    clause = _verb_clause(act) or act.clauses[0]
    act.verb, own = _verb_and_object(clause)
    act.object = own or act.object or act.theme or (clause.said(*clause.fronted) if clause.fronted else "")
    complete_parties(act, setting)
    add_timing(act, setting)


def _verb_and_object(clause: Clause) -> tuple[str, str]:
    at, words = clause.verb, clause.words
    if at is None:
        return (clause.modal.text if clause.modal and clause.modal.sense.endswith("+") else ""), ""
    if clause.has(at, "LIGHT IN_CHARGE") and at + 1 < len(words) and clause.has(-2, "DOINGS"):
        verb, rest = words[-1].text, clause.said(at + 1, len(words) - 1).removesuffix("的")  # 对…进行监督
    else:
        verb, rest = words[at].text, clause.said(at + 1, len(words))
    return verb, object_before(clause, at) or rest
