"""From clauses to acts: subjects, conditions and objects are carried to where they belong."""

from dataclasses import dataclass, field

from extractor.grammar.force import abstention, carried_force, force_of, settle_force
from extractor.grammar.obligors import OTHER_SIDE, addressee, complete_parties
from extractor.grammar.phrases import governed
from extractor.grammar.roles import CAPTION, is_fact
from extractor.grammar.rules import codes, rule, shape
from extractor.grammar.structure import Act, Clause, Roles, Sentence
from extractor.grammar.timing import add_timing
from extractor.language.sentences import trim
from extractor.model.base import Modality

_CARRIED = rule(
    "carried_subject",
    yes="托管人应锁好印章。未经许可，不得外借。|托管人应开户；独立核算。",
    no="托管人应盖章。附件应装订成册。",
)
_NOT_ONESELF = rule(
    "not_to_oneself",
    yes="托管人应核验印鉴，管理人未盖章的，应通知管理人。|管理人的指令有误的，应通知管理人。",
    no="托管人应通知管理人。",
)
_FRONTED = rule("fronted_object", yes="净值由管理人计算，托管人复核。", no="托管人复核净值。")
_TIMED = rule("timed_statement", yes="转换款于T+3日内交收。|清算的期限为6个月。", no="转换款已交收。")
_TIMED_STEP = rule("timed_step", yes="托管人在2日内复核后，管理人予以公告。", no="托管人复核后，管理人予以公告。")
_REPORTED = rule(
    "reported_terms", yes="管理人应在存款协议中约定，存单不得质押。", no="管理人应签订存款协议，存单不得质押。"
)

_INCOMPLETE = shape("ADVERBS* (?: END | TIMES END | [PREPOSITIONS IF] .* (?<! DE [BLAME DUTY] ) END )")
_WILL_SAY = shape("(?r) (?<! DE | PER .* ) (?: STIPULATE | ENSURE ) (?: BE )? COMMA")
_NO_DUTY = shape(
    "ADVERBS* (?: MEANS .* HOLD END | (?: PASSIVE? BE (?<! MODAL ADVERBS* BE (?= [^END]* [JOIN PAUSE DE] ) )"
    " | HAVE .* ) .* )"
)
_BOUNDS = shape("ADVERBS* [EXCEED FALL_SHORT] | .* FIGURE")
_ROUTINE = shape(".* (?: (?<! PER ) [PROMPT RECURRING] [^DE]* DOINGS | TELL PARTY DO )")
_STANDS_ALONE = shape("CONNECTIVES* (?: [ADVERBS PREPOSITIONS TIMES DOINGS NOT] | NOUN [TELL DO SEND] )")
_SUBJECT_VERB = shape(
    "DOINGS+ (?: [HEAD PERIOD COST BASIS MANNER]+ [PER AT FROM FOR BE TIMES LIGHT] | NOUN FOR [^VERBS]* END"
    " | MEANS .* HOLD )"
)
_VIA_PARTY = shape("CONNECTIVES* (?: VIA | BY ) PARTY")
_HAS_OBJECT = shape("[ABOUT BA] (?! PREPOSITIONS ) | (?<! [PREPOSITIONS PER] [^ACTS]* ) [NOUNS PREFIX DE]")
_STEP = shape("(?! .* [IF NEGATIONS] ) .* AFTER COMMA")
_OWN_CIRCUMSTANCE = shape("(?! CONNECTIVES* [IF BECAUSE] ) .* CLOSERS COMMA")
_SPOKEN_OF = shape("[NAMES PARTY DE TIMES]* (?<! ^ FUND ) NOUNS (?= [AT FROM PER] )")
_DEFERS = shape("CONNECTIVES* PER [^ACTS]* (?: STIPULATE | DEMAND ) [EXECUTE DO] END")  # 按约定执行
_GOES_ON = shape("AND | [BUT ADVERB]* MODAL")
_CLOSERS = codes("CLOSERS")
_THING = shape("(?! ABOUT | FUND $ ) .* [NOUNS DOINGS]")
_LEARNS = shape(
    "(?<! IF PARTY ) (?: [^IF NOT_YET]* PERCEIVE | [^IF NOT_YET]* ACTS [^NOT_YET]* [AFTER BEFORE] COMMA"
    " | AT [^NOT_YET]* COMMA )"
)
_LINKS = shape("[AND BUT THEN LINK]* (?: BA (?= [PER AT MEANS ABOUT DO PROMPT] (?! DE | HEAD ) ) )?")


@dataclass(frozen=True, slots=True)
class Doer:
    roles: Roles = ()
    actor: str | None = None

    def __bool__(self) -> bool:
        return bool(self.roles or self.actor)


@dataclass(frozen=True, slots=True)
class Lead:
    """What a list's lead-in hands to each item."""

    doer: Doer = Doer()
    modality: Modality | None = None  # of an item that starts with a bare verb
    conditions: tuple[str, ...] = ()


@dataclass(slots=True)
class _Setting:
    """What has been said on the way to an act."""

    clauses: list[Clause] = field(default_factory=list)
    conditions: list[str] = field(default_factory=list)
    exceptions: list[str] = field(default_factory=list)
    theme: str = ""
    owner: Doer | None = None  # whose own circumstance the conditions are
    used: bool = False


def doer_of(clause: Clause) -> Doer:
    party = clause.subject
    if party is None:
        return Doer()
    return Doer(party.roles, None if party.roles else party.text)


class ActReader:
    """Reads the sentences of one paragraph in order."""

    def __init__(self, lead: Lead) -> None:
        self._lead = lead
        self._subject = lead.doer  # whom a clause without a subject speaks of
        self._named = self._settled = False  # in this sentence: somebody was named; as the subject of an act
        self._setting = _Setting()
        self._open: Act | None = None  # the act that the next clause may go on from
        self._last: Act | None = None
        self._before: Act | None = None  # the last act before a semicolon
        self._settings: list[list[Clause]] = []
        self._sentence = Sentence(0, 0, "")

    def read(self, sentence: Sentence) -> list[Act]:
        goes_on = self._sentence.text.endswith("；")
        self._sentence, self._settings = sentence, []
        self._named, self._settled = self._named and goes_on, False
        if self._lead.modality and self._lead.doer and (goes_on or self._last is None):
            self._subject, self._named, self._settled = self._lead.doer, True, True
        joined = goes_on and sentence.clauses and _GOES_ON.match(sentence.clauses[0].shape)
        self._setting = _Setting(conditions=list(self._setting.conditions if joined else self._lead.conditions))
        self._setting.used = bool(joined)
        self._open = None
        self._before = self._last if goes_on else None
        reporting = False
        for clause in sentence.clauses:
            if self._open and (self._completes(clause) or (reporting and not _binds_a_party(clause))):
                self._extend(self._open, clause)
                self._open.rules += [_REPORTED.name] * reporting
            else:
                reporting = False
                self._read_clause(clause)
            reporting = reporting or bool(self._open and _WILL_SAY.match(clause.shape))
        for act, setting in zip(sentence.acts, self._settings, strict=True):
            self._finish(act, setting)
        sentence.acts = [act for act in sentence.acts if act.text]
        return sentence.acts

    def _read_clause(self, clause: Clause) -> None:
        match clause.role:
            case "main" | "continuation":
                self._predicate(clause)
            case "exception":
                self._exception(clause)
            case "detail" if self._open:
                self._extend(self._open, clause)
            case "detail" | "statement":
                self._statement(clause)
            case _:
                self._prepare(clause)

    def _completes(self, clause: Clause) -> bool:
        """应按照约定，… has not yet said what."""
        act = self._open
        assert act is not None
        last = act.clauses[-1]
        if (clause.has_head and (clause.subject or clause.role == "continuation")) or clause.role == "exception":
            return False
        if last.mark == "：":
            return (not clause.subject and codes("EQUAL") in last.shape[-4:]) or (
                last.verb is None and not clause.subject
            )
        return _is_unfinished(act) or (last is act.clauses[0] and last.shape[-2] in _CLOSERS and not clause.has_head)

    def _extend(self, act: Act, clause: Clause) -> None:
        waiting = _verb_clause(act) is None
        act.end = clause.end
        act.clauses.append(clause)
        act.times += clause.times
        if waiting and clause.verb is not None and clause.role != "condition":
            settle_force(act, clause)

    def _exception(self, clause: Clause) -> None:
        follows = clause.shape[-1] == codes("STOP") or codes("EXCEPT") not in clause.shape[:2]
        alone = clause is self._sentence.clauses[0] and clause.shape[0] == codes("BUT")
        if follows and self._last and (self._sentence.acts or self._before or alone):
            self._last.exceptions.append(clause.text)
        else:
            if self._setting.used:
                self._setting = _Setting(conditions=list(self._setting.conditions))
            self._setting.exceptions.append(clause.text)
        self._open = None

    def _fresh_setting(self) -> _Setting:
        if self._setting.used:
            self._setting = _Setting(conditions=list(self._lead.conditions))
        return self._setting

    def _prepare(self, clause: Clause) -> None:
        """A condition, topic or adjunct, which waits for its act."""
        if clause.rules[0] == CAPTION.name:
            return
        if clause.role == "otherwise":
            unmet = f"{self._last.clauses[-1].text}，" if self._last else ""
            self._setting = _Setting(conditions=[f"{unmet}否则"])
            self._open = None
            return
        if clause.role == "condition" and _STEP.match(clause.shape) and clause.subject and _is_timed(clause):
            self._begin(clause, doer_of(clause), "must", clause.predicate, [_TIMED_STEP.name])
        follows_from = clause.shape[clause.body] in codes("HENCE CAUSE") or clause.role == "adjunct"
        if follows_from and self._setting.used:
            self._setting = _Setting(conditions=list(self._setting.conditions))
        setting = self._fresh_setting()
        setting.clauses.append(clause)
        if clause.role == "topic":
            setting.theme = trim(f"{setting.theme}，{clause.said(clause.body, len(clause.words))}")
        if clause.role == "condition" or (clause.role == "topic" and _narrows(clause)):
            own = bool(_OWN_CIRCUMSTANCE.match(clause.shape)) and not setting.conditions
            setting.owner = doer_of(clause) or None if own else None
            setting.conditions.append(clause.text)
        self._note_subject(clause)
        if clause.role != "adjunct" or clause.subject:
            self._open = None

    def _note_subject(self, clause: Clause) -> None:
        doer = doer_of(clause)
        if not doer and clause.role == "condition" and (via := _VIA_PARTY.match(clause.shape)) and not self._named:
            doer = (
                Doer(clause.words[via.end() - 1].roles) if clause.words[via.end() - 1].roles != ("holders",) else doer
            )
            doer = doer if codes("CONSENT") not in clause.shape and clause.shape[-2] == codes("AFTER") else Doer()
        if clause.role == "topic" and not self._named:
            about = clause.shape[clause.body] == codes("ABOUT")
            self._subject = doer or (self._subject if about else self._lead.doer)
            if not doer or clause.shape[clause.predicate] != codes("ABOUT"):
                return  # the author of a thing is bound only by a modal
        first = not self._settled and (
            not self._named or (self._before is not None and len(self._setting.clauses) == 1)
        )
        takes_over = clause.role == "adjunct" or first or _LEARNS.match(clause.shape, clause.predicate)
        if doer and takes_over and doer.roles != ("regulator",):
            self._subject, self._named = doer, True

    def _statement(self, clause: Clause) -> None:
        if not clause.times:
            self._open = None
            if not (self._named or self._sentence.acts):
                self._subject = Doer() if clause.subject else self._lead.doer
                self._setting.theme = _thing(clause)
            return
        about_the_last = clause.times[0].kind in ("keep", "in_advance") or (
            clause.modal is not None and not clause.fronted
        )
        if about_the_last and self._open and not clause.subject:
            self._extend(self._open, clause)
            return
        doer = doer_of(clause) or (self._subject if about_the_last or self._settled else self._lead.doer)
        self._begin(clause, doer, "must", clause.body, [_TIMED.name])

    def _predicate(self, clause: Clause) -> None:
        rules = [clause.modal.rule if clause.modal else clause.rules[0]]
        first = _first_word(clause)
        modality: Modality | None = force_of(clause)
        thing = not clause.subject and _has_thing_subject(clause)
        if clause.has_head:
            if _states_no_duty(clause):
                return self._statement(clause)
        elif clause.rules[0] == "abstention":
            modality, first = abstention(clause) or (None, first)
            thing = clause.shape[clause.body] == codes("FUND")
            if not (thing or clause.subject or self._named or self._open):
                modality = None
        elif clause.rules[0] in ("loss_placed", "exemption_stated"):
            first = first if clause.subject and clause.shape[clause.predicate] != codes("DE") else clause.body
        elif thing:
            if not (clause.times or _ROUTINE.match(clause.shape)):
                return self._statement(clause)
            rules, first = [_TIMED.name], clause.body
        elif clause.subject:
            modality = self._plain_force(clause)
        else:
            modality = self._bare_force(clause, rules)
            if modality is None and self._open:
                return self._extend(self._open, clause)
        if modality is None:
            return self._statement(clause)
        if clause.agent and not clause.modal and self._open and _is_unfinished(self._open):
            modality, self._open.end = self._open.modality, self._open.start  # 可以根据约定，由管理人开立
        self._begin(clause, self._doer(clause, thing, rules), modality, first, rules)

    def _plain_force(self, clause: Clause) -> Modality | None:
        """A party that is plainly said to do something must do it. Holders are no party to the agreement."""
        assert clause.subject is not None
        if clause.shape[clause.predicate] in codes("DE BECAUSE") and not clause.times:
            return None
        unbound = clause.subject.roles == ("holders",) and "大会" not in clause.subject.text
        return None if unbound and codes("BEAR") not in clause.shape else "must"

    def _bare_force(self, clause: Clause, rules: list[str]) -> Modality | None:
        """The force of a verb with neither subject nor modal."""
        before = self._open or (self._before if not self._sentence.acts else None)
        if before and (_is_demanded(clause, before) or _goes_with(clause, before)):
            return None
        if before:
            return carried_force(clause, before, rules)
        if self._lead.modality:
            return self._lead.modality
        if _DEFERS.match(clause.shape):
            return None
        routine = clause.times or _ROUTINE.match(clause.shape) or any(c.times for c in self._setting.clauses)
        bound = self._named and self._subject.roles != ("holders",)
        follows = self._subject and (clause.shape[0] == codes("AND") or codes("BEAR") in clause.shape)
        return "must" if bound or routine or follows else None

    def _doer(self, clause: Clause, thing: bool, rules: list[str]) -> Doer:
        if doer := doer_of(clause):
            answers = clause.agent and clause.verb is not None and clause.shape[clause.verb] in codes("BEAR COMPENSATE")
            if not answers:
                self._subject, self._named, self._settled = doer, True, True
            return doer
        if clause.circumstance and (via := _VIA_PARTY.match(clause.shape)) and not clause.modal:
            self._subject = Doer(clause.words[via.end() - 1].roles)  # in 经托管人复核后支付 the reviewer also pays
            self._named = True
        elif thing:
            if _is_the_fund(clause) or not (self._named or self._does_the_same(clause)):
                self._subject = self._subject if self._settled else self._lead.doer
                return self._lead.doer
        if not clause.has_head and self._open and not clause.circumstance:
            doer = Doer(self._open.obligor, self._open.actor)
        else:
            doer = self._subject
        if doer.roles in OTHER_SIDE and addressee(clause) == doer.roles:
            rules.append(_NOT_ONESELF.name)
            doer = self._subject = Doer(OTHER_SIDE[doer.roles])
        rules += [_CARRIED.name] * bool(doer)
        return doer

    def _does_the_same(self, clause: Clause) -> bool:
        """After 管理人应提交名册, 年末的名册应在10日内提交 is the manager's too."""
        before = self._last.clauses[0] if self._last else None
        if before is None or before.verb is None or clause.verb is None:
            return False
        return before.shape[before.verb] == clause.shape[clause.verb] and clause.shape[clause.verb] in codes(
            "SEND KEEP"
        )

    def _begin(self, clause: Clause, doer: Doer, modality: Modality, first: int, rules: list[str]) -> None:
        setting = self._setting
        if setting.used and setting.owner and doer != setting.owner and not _is_consequence(clause):
            setting = self._setting = _Setting(conditions=list(self._lead.conditions), theme=setting.theme)
        start = clause.words[first].start if first < len(clause.words) else clause.end
        act = Act(start, clause.end, modality, rules, doer.roles, doer.actor, clauses=[clause], times=[*clause.times])
        if clause.circumstance:
            own = clause.said(*clause.circumstance)
            if setting.used and clause.shape[clause.circumstance[0]] == codes("IF"):
                setting = self._fresh_setting()
            if not setting.conditions:
                setting.owner = doer if clause.shape[clause.circumstance[1] - 1] in codes("CLOSERS") else None
            setting.conditions.append(own)
        act.conditions, act.exceptions = [*setting.conditions], [*setting.exceptions]
        waiting = [] if setting.used else setting.clauses
        for adjunct in waiting:
            act.times[:0] = adjunct.times if adjunct.role == "adjunct" else []
        self._place_theme(act, clause, first)
        settle_force(act, clause)
        setting.used = True
        self._sentence.acts.append(act)
        self._settings.append([*waiting])
        self._open = self._last = act

    def _place_theme(self, act: Act, clause: Clause, first: int) -> None:
        setting = self._setting
        previous = setting.clauses[-1] if setting.clauses and not setting.used else None
        only_tells = setting.used and addressee(clause) and not clause.times
        needs_it = setting.theme and _lacks_object(clause) and not only_tells
        if _is_the_fund(clause):
            setting.theme = ""
        elif clause.fronted and first > clause.fronted[0]:
            act.theme = setting.theme = clause.said(*clause.fronted)
        elif clause.fronted:
            thing = _THING.match(clause.shape, *clause.fronted)
            setting.theme = clause.said(*thing.span()) if thing else ""
        elif previous and previous.role == "topic" and clause.agent and previous.end + 1 == clause.start:
            act.start = previous.words[previous.body].start if _lacks_object(clause) else act.start
            act.theme = "" if _lacks_object(clause) or _narrows(previous) else setting.theme
            act.object = setting.theme
            act.rules.append(_FRONTED.name)
        elif needs_it or (previous and previous.role == "topic" and _names_a_thing(previous)):
            act.theme = setting.theme
        elif clause.agent and _lacks_object(clause) and any("损失" in words for words in act.conditions[-1:]):
            act.theme = "损失"
        act.rules += [_FRONTED.name] * bool(act.theme)

    def _finish(self, act: Act, setting: list[Clause]) -> None:
        act.text = trim(self._sentence.said(act.start, act.end))
        if _TIMED_STEP.name in act.rules:
            act.text = act.text.removesuffix(act.clauses[0].words[-1].text)
        clause = _verb_clause(act) or act.clauses[0]
        act.verb, own = _verb_and_object(clause)
        act.object = own or act.object or act.theme or (clause.said(*clause.fronted) if clause.fronted else "")
        complete_parties(act, setting)
        add_timing(act, setting)
        for time in act.times:
            if time.kind == "within" and not time.trigger:
                time.trigger = next((words for words in act.conditions[-1:] if words.endswith(("后", "起"))), None)


def _is_unfinished(act: Act) -> bool:
    first = act.clauses[0]
    if first.fronted or (first.modal and first.modal.sense.endswith("+")) or _verb_clause(act):
        return False
    return bool(_INCOMPLETE.fullmatch(first.shape, first.predicate))


def _verb_clause(act: Act) -> Clause | None:
    return next((clause for clause in act.clauses if clause.verb is not None and clause.role != "condition"), None)


def _first_word(clause: Clause) -> int:
    """Where the action starts: with what is fronted, with a modal that says more than its force, or after it."""
    subject, modal = clause.subject, clause.modal
    if (
        clause.fronted
        and not _is_the_fund(clause)
        and (clause.agent or not subject or subject.start < clause.words[clause.fronted[0]].start)
    ):
        owned = clause.fronted[0] and clause.words[clause.fronted[0] - 1] is subject and not clause.agent
        return clause.fronted[0] - (owned and clause.shape[clause.fronted[0]] not in codes("ABOUT BA AT TIMES FOR"))
    if modal and modal.sense.endswith("+") and clause.words[clause.predicate - 1] is modal:
        return clause.predicate - 1
    links = _LINKS.match(clause.shape, clause.predicate if modal or subject or clause.circumstance else 0)
    return links.end() if links else clause.predicate


def _is_the_fund(clause: Clause) -> bool:
    return not clause.agent and clause.fronted is not None and clause.said(*clause.fronted) in ("本基金", "基金")


def _has_thing_subject(clause: Clause) -> bool:
    """Whether something other than a party stands as the subject: 该文件应加盖公章."""
    if clause.modal:
        return clause.fronted is not None and clause.shape[clause.fronted[0]] not in codes("PREPOSITIONS TIMES")
    start = clause.predicate if clause.circumstance else 0
    return not _STANDS_ALONE.match(clause.shape, start) or bool(_SUBJECT_VERB.match(clause.shape, clause.predicate))


def _thing(clause: Clause) -> str:
    found = _SPOKEN_OF.match(clause.shape, clause.body)
    return clause.said(*found.span()) if found and not clause.modal and codes("FIGURE") not in clause.shape else ""


def _states_no_duty(clause: Clause) -> bool:
    """应以…为准 and 不应视为 bind nobody, and a bound on the portfolio is a limit."""
    if clause.subject and not clause.fronted:
        return False
    bound = _BOUNDS.match(clause.shape, clause.predicate) and not clause.subject
    return bool(bound or (not clause.agent and _NO_DUTY.fullmatch(clause.shape, clause.predicate)))


def _is_demanded(clause: Clause, before: Act) -> bool:
    """In 有权要求对方整改，并作出说明 the explaining is still what is demanded."""
    last = before.clauses[0]
    demands = last.verb is not None and last.words[last.verb].text == "要求"
    return demands and not any(code in clause.shape for code in codes("PROMPT TELL"))


def _goes_with(clause: Clause, before: Act) -> bool:
    """An alternative, or more of the purpose that the act has been given."""
    purpose = before.clauses[-1].shape[0] == codes("PURPOSE") and clause.shape[0] != codes("AND")
    return purpose or clause.shape[0] == codes("OR")


def _binds_a_party(clause: Clause) -> bool:
    return bool(clause.modal and clause.subject and not clause.fronted and clause.subject.roles in OTHER_SIDE)


def _is_timed(clause: Clause) -> bool:
    return bool(clause.times) or (codes("RECURRING") in clause.shape and not is_fact(clause))


def _is_consequence(clause: Clause) -> bool:
    return any(code in clause.shape for code in codes("BLAME LOSS")) or (
        clause.modal is not None and clause.modal.sense.startswith("not_liable")
    )


def _narrows(topic: Clause) -> bool:
    """Whether a topic names a case, as 对于未按时到账的款项 does, and not only a thing."""
    opening = topic.shape[topic.body]
    return (
        opening in codes("BECAUSE")
        or (opening == codes("ABOUT") and codes("DE") in topic.shape)
        or (codes("CAUSE") in topic.shape and opening != codes("HENCE"))
    )


def _names_a_thing(topic: Clause) -> bool:
    return not _narrows(topic) and any(code in topic.shape for code in codes("DE ABOUT LOSS"))


def _lacks_object(clause: Clause) -> bool:
    return not _HAS_OBJECT.search(clause.shape, clause.predicate)


def _verb_and_object(clause: Clause) -> tuple[str, str]:
    at, words = clause.verb, clause.words
    if at is None:
        return (clause.modal.text if clause.modal and clause.modal.sense.endswith("+") else ""), ""
    if words[at].kind in ("LIGHT", "IN_CHARGE") and at + 1 < len(words) and clause.shape[-2] in codes("DOINGS"):
        verb, rest = words[-1].text, clause.said(at + 1, len(words) - 1).removesuffix("的")  # 对…进行监督
    else:
        verb, rest = words[at].text, clause.said(at + 1, len(words))
    held = (
        clause.said(a + 1, b)
        for kind, a, b in governed(clause.shape[: at + 1] + clause.shape[-1])
        if kind in ("about", "object")
    )
    return verb, next(held, rest)
