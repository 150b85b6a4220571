"""From clauses to duties: who acts, how bound, on what condition, with subjects carried along."""

import re
from bisect import bisect_left
from dataclasses import dataclass, field

from extractor.language.sentences import Span, mask_asides, split_clauses, split_parts
from extractor.model.base import Modality, Role
from extractor.obligations import vocabulary as words
from extractor.obligations.clauses import Clause, Cue
from extractor.obligations.phrases import loss_verdict

Roles = tuple[Role, ...]
_MODALITIES: dict[str, Modality] = {
    "must": "must",
    "must_not": "must_not",
    "may": "may",
    "need_not": "may",  # leave not to act; the action keeps its 无需
    "not_liable": "not_liable",
}
_COMPARES = re.compile("(?:不)?(?:超过|超出|[高低少多早]于)")
_TELLS = re.compile("(?:通知|要求|督促|提示|提醒)$")


@dataclass(slots=True)
class Frame:
    obligor: Roles
    modality: Modality
    start: int  # of the action
    end: int
    conditions: list[Span]
    clause_start: int


@dataclass(slots=True)
class Reading:
    """The duties of a paragraph, and who acts in each stretch of it."""

    cues: list[Cue]
    frames: list[Frame] = field(default_factory=list)
    actors: list[tuple[int, Roles]] = field(default_factory=list)

    def actor_at(self, position: int) -> Roles:
        return next((roles for start, roles in reversed(self.actors) if start <= position), ())


def read_paragraph(paragraph: str, cues: list[Cue]) -> Reading:
    text = mask_asides(paragraph)
    cues = [cue for cue in cues if text[cue.start] != "□"]
    starts = [cue.start for cue in cues]
    reader = _Reader(Reading(cues), text)
    for first, last in split_parts(paragraph):
        spans = [(first + a, first + b) for a, b in split_clauses(paragraph[first:last])]
        spans = [piece for span in spans for piece in _split_at_second_duty(text, span)]
        reader.read_statement(
            [
                Clause(text, a, b, cues[bisect_left(starts, a) : bisect_left(starts, b)], b == spans[-1][1])
                for a, b in spans
            ],
            new_sentence=first == 0 or paragraph[first - 1] != "；",
        )
    return reader.reading


def _split_at_second_duty(text: str, span: Span) -> list[Span]:
    """应通知基金管理人并报告中国证监会 holds two duties without a comma."""
    start, end = span
    found = re.search(
        "(?<=..)(?:并且?|且|同时|(?<![不非])但是?)(?=应|必?须|有权|不得|不承担|不负|不保证|无[需须]|由(?!此)|(?:及时|立即|同时)(?:通知|告知|提示|提醒)|(?:及时|立即)?(?:向|报告?|上报)(?:中国)?证监会)",
        text[start:end],
    )
    if (
        not found
        or words.CLOSES_CONDITION.search(text[start:end])
        or not re.search("应|须|有权|可以|负责|[由于]", text[start : start + found.start()])
    ):
        return [span]
    return [(start, start + found.start()), (start + found.start(), end)]


class _Reader:
    def __init__(self, reading: Reading, text: str) -> None:
        self.reading, self.text = reading, text
        self.subject: Roles = ()  # whom a clause without a subject speaks of
        self.earlier: Roles = ()
        self.named_here = self.settled = False  # in this sentence: a party was named; it was a main clause's
        self.conditions: list[Span] = []
        self.open: Frame | None = None

    def read_statement(self, clauses: list[Clause], new_sentence: bool) -> None:
        self.settled, self.conditions, self.open = False, [], None
        self.named_here = self.named_here and not new_sentence
        first_frame = len(self.reading.frames)
        supposing = False
        for index, clause in enumerate(clauses):
            span = clause.start, clause.end
            if words.EXCEPTION.search(clause.words) and len(self.reading.frames) > first_frame:
                self.reading.frames[-1].conditions = [*self.reading.frames[-1].conditions, span]
                self.open = None
            elif clause.modal or clause.agent:
                supposing = False
                self._explicit(clause)
            elif self._places_loss(clause):
                supposing = False
            elif self.open and not clause.subject and not self._is_complete(self.open):
                self.open.end = clause.end  # 应按照约定，… has not yet said what
                self.reading.actors.append((clause.start, self.open.obligor))
            elif self._is_condition(clause, clauses[index + 1 :], supposing):
                supposing = supposing or (
                    bool(re.match("但?(?:如|若|虽然)", clause.words)) and not clause.closes_condition
                )
                self._condition(clause)
            else:
                self._implicit(clause)
            self._note_told_party(clause)

    def _name(self, roles: Roles) -> None:
        if roles != self.subject:
            self.earlier = self.subject
        self.subject, self.named_here = roles, True

    def _is_condition(self, clause: Clause, later: list[Clause], supposing: bool) -> bool:
        if clause.last:
            return False
        if clause.closes_condition or supposing:
            return True
        if clause.opens_condition:
            return not re.search("后.{0,6}[于在].*[内前]", clause.words)
        if words.CAUSED_LOSS.search(clause.words) and not words.BEARS.search(clause.words):
            return True
        if clause.subject and words.BARE_DUTY.match(later[0].words):
            return True
        if self.open and not clause.subject and not words.SEES.search(clause.words):
            return False
        for following in later:  # a condition may run over several commas to its closing 的
            if following.modal or following.agent or following.opens_condition or "另有" in following.words:
                break
            if following.words.endswith("的") and not following.last and not following.subject:
                return True
        return bool(words.SEES.search(clause.words))

    def _condition(self, clause: Clause) -> None:
        if self.open:
            self.conditions, self.open = [], None
        self.conditions = [*self.conditions, (clause.start, clause.end)]
        if clause.subject and not self.settled and clause.words.startswith(("而且", "并且", "且")):
            self.subject = () if clause.subject.roles != self.subject else self.subject  # two candidates: name neither
        elif clause.subject and not self.settled and not (self.named_here and len(self.conditions) > 1):
            self._name(clause.subject.roles)
        elif not self.named_here and not clause.subject and clause.names_a_thing() and not clause.closes_condition:
            self.subject = ()
        self.reading.actors.append((clause.start, clause.subject.roles if clause.subject else self.subject))

    def _explicit(self, clause: Clause) -> None:
        modal, actor = clause.modal, clause.agent or clause.subject
        modality = _MODALITIES[modal.label] if modal else "may" if "或由" in clause.words else "must"
        if actor:
            obligor = actor.roles
        elif clause.words.endswith("为准"):
            obligor = ()
        elif clause.names_a_thing() and not (self.settled and clause.words.startswith("其内容")):
            obligor = ()
            self.subject = self.subject if self.settled else ()
        else:
            obligor = self._carried(clause)
        start = self._action_start(clause)
        if modal and modality == "not_liable" and clause.denies_exemption():
            modality, obligor = "liable", clause.liable_party() or obligor
        elif clause.agent and re.search("(?:不|不应当?|不得)由\\w{0,2}$", self.text[clause.start : clause.agent.start]):
            modality = "not_liable" if words.LOSS.search(clause.words) else "must_not"
        elif modality == "must" and re.search("不[对就][^，]*负责$", clause.words):
            modality = "not_liable"
        elif modality == "must" and self._bears_loss(clause, start):
            modality = "liable"
        elif modality == "may" and words.SPARES.match(self.text[start : clause.end]):
            modality = "not_liable"
        if actor and not (clause.agent and modality in ("liable", "not_liable")):
            self._name(obligor)
            self.settled = True
        self.reading.actors.append((clause.start, obligor))
        is_limit = not obligor and modal and _COMPARES.match(self.text, modal.end)
        if is_limit or (start >= clause.end and clause.last):
            self.open = None
            return
        own = self._inner_condition(clause, actor)
        self._open(obligor, modality, start, clause, [*self.conditions, *own])

    def _places_loss(self, clause: Clause) -> bool:
        if clause.closes_condition or (clause.opens_condition and not clause.last):
            return False
        for party in clause.parties:
            if modality := loss_verdict(self.text, party):
                self._open(party.roles, modality, clause.body, clause, self.conditions)
                return True
        return False

    def _carried(self, clause: Clause) -> Roles:
        told = [
            p.roles
            for p in clause.parties
            if re.search("(?:通知|告知|向|提醒|提示)$", self.text[clause.start : p.start])
        ]
        # Nobody notifies himself: the subject must be the party named before.
        if self.subject and told[:1] == [self.subject]:
            return self.earlier if self.earlier != self.subject else ()
        return self.subject

    def _action_start(self, clause: Clause) -> int:
        modal = clause.modal
        if clause.agent:
            # What is borne or done stands before 由; without it the action would be a bare verb.
            opens = re.fullmatch(
                f"(?:{words.ADVERB}|应当?|须|需|可以?|由|先|{words.PARTY_PREFIX})*+",
                self.text[clause.body : clause.agent.start],
            )
            return clause.agent.end if opens else clause.body
        if modal is None:
            return clause.body
        after_subject = clause.subject.end if clause.subject else clause.body
        if modal.label in ("not_liable", "need_not") or (
            modal.end == clause.end and self.text[modal.start : modal.end] == "负责"
        ):
            return after_subject
        if self.text[modal.start : modal.end] in ("负责", "负有", "享有", "拥有", "保留"):
            return modal.start
        return max(modal.end, after_subject)

    def _bears_loss(self, clause: Clause, start: int) -> bool:
        action = self.text[clause.agent.end if clause.agent else start : clause.end]
        bears = words.BEARS.search(action)
        if bears and re.search("要求|督促|约定|规定由|追偿|界定|明确", action[: bears.start()]):
            return False
        if bears and bears[0] in ("承担", "负担", "分担"):
            duty = re.search("(?:义务|职责)$", action) or (
                action.endswith("承担") and re.search("义务|开设|职责", clause.words)
            )
            return not duty and bool(words.LOSS.search(clause.words) or action.endswith(bears[0]))
        return bool(bears) or (action.endswith("负责") and bool(re.search("损失|后果|责任", clause.words)))

    def _inner_condition(self, clause: Clause, actor: Cue | None) -> list[Span]:
        """收到通知后 in 基金管理人收到通知后应…, or 名单变更后 before the subject."""
        if clause.modal is None or clause.agent:
            return []
        spans = (
            [(clause.body, actor.start), (actor.end, clause.modal.start)]
            if actor
            else [(clause.body, clause.modal.start)]
        )
        return [(a, b) for a, b in spans if b - a > 2 and re.search("[后时前的]方?$", self.text[a:b])]

    def _implicit(self, clause: Clause) -> None:
        subject, previous = clause.subject, self.open
        if self.text.startswith("：", clause.end) and not clause.last and len(clause.words) < 16:
            return  # a caption, as in 提名：…
        # In 经基金托管人复核后于5日内支付 the reviewer also pays.
        passes_on = re.search("后[^，]{0,2}[于在]", clause.words)
        reviewer = next((p for p in clause.parties if passes_on and self.text[clause.start : p.start] == "经"), None)
        if actor := subject or reviewer:
            self._name(actor.roles)
            self.settled = True
        start = subject.end if subject else clause.start if reviewer else clause.body
        acts = clause.acts(start) and not words.DESCRIBES.search(clause.words)
        about_term = re.match("其?(?:保[存管]|最短保[存管])?(?:的?期限?|时间)", self.text[clause.body : clause.end])
        own = actor or previous or about_term or (self.named_here and not clause.names_a_thing())
        self.reading.actors.append(
            (clause.start, previous.obligor if previous and not actor else self.subject if own else ())
        )
        further = words.FURTHER_DUTY.match(clause.words)
        if previous and self.text.startswith("要求", previous.start) and not words.AT_ONCE.search(clause.words):
            further = None  # 有权要求对方整改，并作出说明: the explaining is still what is demanded
        if actor or (previous is None and self.named_here and self.settled and not clause.names_a_thing()):
            self.open = None
            if modality := self._plain_modality(clause, start, acts):
                self._open(self.subject, modality, start, clause, self.conditions)
        elif previous is None:
            if not self.named_here and clause.names_a_thing() and not about_term:
                self.subject = ()
        elif further and (acts or words.BEARS.search(clause.words)) and self._is_complete(previous):
            keeps_leave = previous.modality == "may" and not words.AT_ONCE.search(clause.words)
            modality = "liable" if self._bears_loss(clause, start) else "may" if keeps_leave else "must"
            obligor = self.subject if previous.modality in ("liable", "not_liable") else previous.obligor
            self._open(obligor, modality, clause.start + further.end(), clause, previous.conditions)
        elif self._extends(previous, clause):
            previous.end = clause.end
            if previous.modality == "must" and previous.obligor != () and self._bears_loss(clause, start):
                previous.modality = "liable"
        else:
            self.open = None

    def _plain_modality(self, clause: Clause, start: int, acts: bool) -> Modality | None:
        """The force of a clause that has a party as its subject and no modal."""
        rest = self.text[start : clause.end]
        # Holders are no party to the agreement, and 因… or 为…所… after a subject is a cause or a noun.
        unbound = self.subject in ((), ("holders",)) and "大会" not in clause.words
        if unbound or re.match("因|由于|为.*所[做作]", rest):
            return None
        if re.match(f"{words.ADVERB}*+不(?!予执行)|对.*不(?:行使|进行|作|做)", rest):
            return "not_liable" if re.search("审[查核]|保管|职责|责任|复核|监督", rest) else None
        if words.SEES.match(rest) or re.match("同意|知晓|声明|本着", rest):
            return None
        if re.search("[承分]担|负[^，]{0,6}责任", rest) and self._bears_loss(clause, start):
            return "liable"
        if re.search("(?:承担|履行)[^，]*(?:义务|职责)$", rest):
            return "must"
        return "must" if acts and not re.fullmatch("(?:根据|依据|按照|依照).*(?:规定|约定|指令|要求)", rest) else None

    def _is_complete(self, frame: Frame) -> bool:
        return not words.ONLY_ADVERBIALS.fullmatch(self.text, frame.start, frame.end)

    def _extends(self, frame: Frame, clause: Clause) -> bool:
        if not self._is_complete(frame) or frame.start >= frame.end:
            return True
        if re.match("该|因此|其他事宜", clause.words):
            return False
        return not re.match(
            "其中|即|否则|\\w{0,6}费用?[在从]|\\w{2,12}(?:为|是指|不少于|不低于|顺延)|[^，]*为准$", clause.words
        ) or bool(clause.verbs)

    def _open(self, obligor: Roles, modality: Modality, start: int, clause: Clause, conditions: list[Span]) -> None:
        self.open = Frame(obligor, modality, start, clause.end, conditions, clause.start)
        self.reading.frames.append(self.open)

    def _note_told_party(self, clause: Clause) -> None:
        """In 通知基金管理人在10个工作日内纠正 the period is the manager's."""
        for party in clause.parties:
            told = _TELLS.search(self.text[clause.start : party.start]) and self.text.startswith(
                ("在", "于", "限"), party.end
            )
            if told or self.text.startswith(("的保管期", "的保存期"), party.end):
                self.reading.actors.append((party.end, party.roles))
