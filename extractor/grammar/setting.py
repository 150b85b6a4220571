"""What a sentence has said on the way to an act: its conditions, and the thing that it is about."""

from collections.abc import Iterable

from extractor.grammar import predicates
from extractor.grammar.obligors import addressee
from extractor.grammar.rules import rule, shape
from extractor.grammar.structure import Act, Clause
from extractor.grammar.subjects import NOBODY, Doer, doer_of
from extractor.language.patterns import pattern
from extractor.language.sentences import trim

_FRONTED = rule(
    "fronted_object", yes="净值由管理人计算，托管人复核。|印章的刻制，由管理人负责。", no="托管人复核净值。"
)
_OWN_CIRCUMSTANCE = rule(
    "circumstance_ends", yes="管理人收到通知后应回函，托管人应留存回函。", no="如印鉴不符，托管人应退单，管理人应重发。"
)

_TIME_OF_ITS_SUBJECT = shape("(?! CONNECTIVES* [IF BECAUSE] ) .* CLOSERS COMMA")
# A topic that names a case, as 对于未按时到账的款项 does, and not only a thing.
_NAMES_A_CASE = shape(
    "BECAUSE | ABOUT .* (?: NEGATIONS .* | [ACTS VERB EVENTS STATES] .* ) DE | (?! HENCE ) .* CAUSE"
    " | PARTY? (?: [DEMAND NEGATIONS] | MEANS .* ACTS | AT? DAY? FIGURED | AT .* FIGURED ) .* DE"
)
_FOLLOWS_FROM_IT = shape("HENCE | CAUSE | ABOUT .* DE [DAMAGES COMPENSATE] HEAD? COMMA")  # 就已付的赔偿金
_CASE_WITHIN = shape(
    "AT (?: [^END AT]+ UNDER"
    " | (?= [^CLOSERS]* VERBS ) [^END AT TIMES PLACE AND BA CLOSERS]{2,} [WHEN AFTER] (?! DE | FIGURED ) )"
)
_A_STEP_ON_IT = shape("[VIA BY] .* AFTER COMMA")  # 经托管人复核后 leaves the subject of the sentence as it was
_HAVING_DONE = pattern("在已.+(?:前提|条件|情况)下$")  # 托管人在已尽复核义务的前提下
_THING = shape("(?! PREPOSITIONS | FUND $ ) .* [NOUNS DOINGS]")
_SPOKEN_OF = shape("[NAMES PARTY DE TIMES]* (?<! ^ FUND ) NOUNS (?= [AT FROM PER] )")
_ACCRUES = shape("[NAMES DE]+ [HEAD COST] (?= RECURRING | PER )")  # 管理费每日计提


class Setting:
    def __init__(self, standing: Iterable[str] = ()) -> None:
        """`standing` are the conditions of a lead-in, which hold for all that its item says."""
        self._standing = list(standing)
        self._clear(self._standing)

    def _clear(self, conditions: list[str], theme: str = "") -> None:
        self.waiting: list[Clause] = []  # for the next act
        self._conditions = list(conditions)
        self._exceptions: list[str] = []
        self._theme = theme
        self._owner = NOBODY  # whose own circumstance the conditions are
        self._proviso: tuple[Doer, str] | None = None  # a condition among them that holds for one party alone
        self._used = False

    def start_sentence(self, goes_on: bool) -> None:
        self._clear(self._conditions if goes_on else self._standing)
        self._used = goes_on

    def turn(self, unmet: Act | None) -> None:
        """否则: what was just asked for has not been done, or its case has not arisen.

        The words seldom tell which, so the condition quotes both.
        """
        unless = self.waiting[-1] if self.waiting and self.waiting[-1].role == "exception" else None
        said = unless or (unmet.clauses[-1] if unmet else None)
        if said is None:
            return self._clear(["否则"])
        cases = [case for case in unmet.conditions if case not in said.text] if unmet and not unless else []
        self._clear(["，".join([*cases, said.text, "否则"])])

    def add(self, clause: Clause) -> None:
        if self._used:
            adds_on = clause.role in ("adjunct", "exception") or _FOLLOWS_FROM_IT.match(clause.shape, clause.body)
            keeps_theme = clause.role == "adjunct" or _A_STEP_ON_IT.match(clause.shape)
            self._clear(self._conditions if adds_on else self._standing, self._theme if keeps_theme else "")
        self.waiting.append(clause)
        if clause.role == "exception":
            self._exceptions.append(clause.text)
        elif clause.role == "topic":
            first = 0 if _is_done(clause) else clause.body
            self._theme = trim(f"{self._theme}，{clause.said(first, len(clause.words))}")
        elif clause.rules[0] == "only_then" and clause.fronted:
            self._theme = clause.said(*clause.fronted)
        if clause.role == "condition" or _names_a_case(clause):
            is_own = not self._conditions and _TIME_OF_ITS_SUBJECT.match(clause.shape)
            self._owner = doer_of(clause) if is_own else NOBODY
            self._conditions.append(clause.text)

    def speak_of(self, statement: Clause) -> None:
        """In 决议自通过之日起生效，5日内报备 the resolution is what is filed."""
        found = (
            None if statement.modal or statement.holds("FIGURE") else _SPOKEN_OF.match(statement.shape, statement.body)
        )
        self._theme = statement.said(*found.span()) if found else ""

    def apply(self, act: Act) -> list[Clause]:
        """Gives the act its conditions, times and object, and hands back the clauses that waited for it."""
        clause, doer = act.clauses[0], Doer(act.obligor, act.actor)
        turns_to_another = clause.subject and self._owner and doer != self._owner
        if self._used and turns_to_another and not _is_a_consequence(clause):
            self._clear(self._standing, self._theme)
            act.rules.append(_OWN_CIRCUMSTANCE.name)
        elif self._proviso and clause.subject and doer != self._proviso[0]:
            self._conditions.remove(self._proviso[1])
            self._proviso = None
        if clause.circumstance:
            first, last = clause.circumstance
            if self._used and clause.has(first, "IF"):
                self._clear(self._standing)
            if not self._conditions:
                self._owner = doer if clause.has(last - 1, "CLOSERS") else NOBODY
            elif clause.subject and _HAVING_DONE.match(clause.said(first, last)):
                self._proviso = doer, clause.said(first, last)
            self._conditions.append(clause.said(first, last))
        act.conditions, act.exceptions = list(self._conditions), list(self._exceptions)
        if clause.holds("UNDER WHEN AFTER", clause.predicate) and (
            case := _CASE_WITHIN.match(clause.shape, clause.predicate)
        ):
            act.conditions += [said for said in [clause.said(*case.span())] if said.endswith(("下", "时", "后"))]
        act.times[:0] = [time for other in self.waiting if other.role == "adjunct" for time in other.times]
        self._place_theme(act, clause)
        waited, self.waiting, self._used = self.waiting, [], True
        return waited

    def _place_theme(self, act: Act, clause: Clause) -> None:
        topic = self.waiting[-1] if self.waiting and self.waiting[-1].role == "topic" else None
        if predicates.speaks_of_the_fund(clause):
            self._theme = ""
        elif clause.fronted and act.start > clause.words[clause.fronted[0]].start:
            act.theme = self._theme = clause.said(*clause.fronted)
        elif clause.fronted:
            first, last = clause.fronted
            if clause.circumstance and clause.circumstance[0] > first:
                last = clause.circumstance[0]
            thing = _THING.match(clause.shape, first, last)
            if topic and clause.has(first, "FROM"):
                act.theme = self._theme  # only a time stands between the topic and the act
            self._theme = clause.said(*thing.span()) if thing and not clause.has(thing.end() - 1, "BLAME") else ""
        elif not clause.subject and not self._used and (accrues := _ACCRUES.match(clause.shape, clause.body)):
            self._theme = clause.said(*accrues.span())
        elif topic and clause.agent and predicates.lacks_object(clause):
            act.start, act.object = topic.words[topic.body].start, self._theme
            act.rules.append(_FRONTED.name)
        elif self._theme:
            only_tells = self._used and not clause.times and addressee(clause) and not clause.holds("SEND")
            names_a_thing = topic and topic.holds("DE ABOUT LOSS") and not _names_a_case(topic)
            act.theme = self._theme if names_a_thing or (not only_tells and predicates.lacks_object(clause)) else ""
        elif clause.agent and any("损失" in words for words in act.conditions[-1:]) and predicates.lacks_object(clause):
            act.theme = "损失"
        if act.theme:
            act.rules.append(_FRONTED.name)


def _is_done(clause: Clause) -> bool:
    return clause.words[0].text in ("已", "已经")


def _names_a_case(clause: Clause) -> bool:
    return clause.role == "topic" and (_is_done(clause) or bool(_NAMES_A_CASE.match(clause.shape, clause.body)))


def _is_a_consequence(clause: Clause) -> bool:
    return clause.holds("BLAME LOSS") or (clause.modal is not None and clause.modal.sense.startswith("not_liable"))
