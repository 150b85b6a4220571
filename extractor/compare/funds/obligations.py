"""The differences between two matched obligation graphs that are differences in substance."""

import re
from collections.abc import Iterator
from typing import Literal

from extractor.compare.funds.alignment import Alignment
from extractor.compare.funds.equivalents import equivalent_of, examples_of, statutory_bans
from extractor.compare.funds.likeness import are_mirror_images
from extractor.compare.funds.occasions import period_key
from extractor.compare.funds.periods import is_time_for_another
from extractor.compare.funds.profile import Profile, Sentence
from extractor.compare.funds.rows import taken_positions
from extractor.compare.funds.search import Index, Terms
from extractor.compare.funds.standing import standalone_duties
from extractor.compare.funds.substance import say_the_same
from extractor.compare.funds.words import BOTH, CUSTODIAN, MANAGER, loose_terms, read_terms, read_words
from extractor.language.quantities import find_quantities
from extractor.model.agreement import Obligation
from extractor.model.base import Role
from extractor.model.comparison import ObligationChange

_PARTIES: set[Role] = {"manager", "custodian"}
_FORCE = {"must": "bound", "liable": "bound", "may": "free", "must_not": "barred", "not_liable": "excused"}
_OPPOSITES = ({"must", "may"}, {"must_not", "may"}, {"liable", "not_liable"})
_EXCEPTION = re.compile("除外|除非|不在此限|除(?!权|息|以)[^，。；]{2,60}[以之]?外")
_NEGATION = re.compile("不(?=承担|负|属于|在|是)|无[须需]|免(?=[责除于予])")
_ANNEXED = ("settlement", "annex")  # some banks put their terms of settlement in an annex
_SAME_ACT = 0.5  # likeness of two acts from which a change in one is told of
_LIKE_ACT = 0.4
_SAID = 0.5  # share of an act's words that a sentence has when it says as much
_SAID_NEARBY = 0.33  # the same, in any order, for a sentence like its own with the sentences around that
_SAID_IN_CHAPTER = 0.42  # and for any such passage of the same chapter
_TELLING = 6  # words from which an act can be told from others without its sentence
_LOOKED_AT = 5

Change = Literal["obligor", "modality", "deadline", "condition"]


def obligation_changes(alignment: Alignment, left_to_contract: tuple[set[int], set[int]]) -> list[ObligationChange]:
    """`left_to_contract` holds each side's sentences on matters that either leaves to its fund contract."""
    left, right = (_View(alignment, side) for side in (0, 1))
    changes, told = [], set()
    for old, new in alignment.duties:
        for change in _changes(left, right, old, new):
            # An exception or a subject that several obligations of a sentence share is one difference.
            place = change, old.evidence.start, new.evidence.start, change == "deadline" and old.id
            if place not in told:
                told.add(place)
                changes.append(ObligationChange(change=change, left=old, right=new))
    removed, added = (
        [
            duty
            for duty in view.unmatched()
            if view.own.home[duty.id] not in deferred and not view.has_in_substance(duty)
        ]
        for view, deferred in zip((left, right), left_to_contract, strict=True)
    )
    changes += [ObligationChange(change="removed", left=duty, right=None) for duty in removed]
    return changes + [ObligationChange(change="added", left=None, right=duty) for duty in added]


class _View:
    """The other agreement, as seen from the obligations of one."""

    def __init__(self, alignment: Alignment, side: int) -> None:
        self.own, self.other = alignment.sides[side], alignment.sides[1 - side]
        self.weights = alignment.weights
        self.standalone = standalone_duties(self.own)
        self._counterparts = alignment.counterparts[side]
        self._resembling = alignment.resembling[side]
        self._matched = {
            pair[side].id for pair in alignment.duties if self.are_counterparts(pair[side], pair[1 - side])
        }
        self._acts = Index([self.other.action_terms(duty) for duty in self.other.duties], self.weights)
        self._unnamed = {  # duties that the other states in a like clause, which was not read as one
            code
            for code in self.own.named.keys() - self.other.named.keys()
            if equivalent_of(self.other, code, [self.own.sentences[number] for number in examples_of(self.own, code)])
        }
        # On a point that both settle, a clause is the other's position in other words or another position.
        self._settled = {f"positions.{point}" for point, _ in taken_positions(self.other.agreement)}
        self._bans_by_statute = statutory_bans(self.other)

    def unmatched(self) -> list[Obligation]:
        """What an agreement says of outsiders binds nobody under it, and is left to the redline."""
        lone = (duty for duty in self.own.duties if duty.id in self.standalone and duty.id not in self._matched)
        return [duty for duty in lone if not duty.obligor or _PARTIES.intersection(duty.obligor)]

    def are_counterparts(self, duty: Obligation, other: Obligation) -> bool:
        return self.other.home[other.id] in self._counterparts.get(self.own.home[duty.id], ())

    def like_duties(self, duty: Obligation) -> list[Obligation]:
        """The other's obligations with the same code or a like act."""
        return self.like_acts(duty) + self.other.named.get(duty.duty or "", [])

    def like_acts(self, duty: Obligation) -> list[Obligation]:
        nearest = self._acts.nearest(self.own.action_terms(duty), _LOOKED_AT)
        return [self.other.duties[number] for number, overlap in nearest if overlap.likeness >= _LIKE_ACT]

    def has_in_substance(self, duty: Obligation) -> bool:
        if any(_is_owed_alike(duty, other) for other in self.other.named.get(duty.duty or "", ())):
            return True
        if duty.duty in self._unnamed or (duty.topic == "prohibited" and self._bans_by_statute):
            return True
        home = self.own.home[duty.id]
        sentence = self.own.sentences[home]
        if sentence.marks & self._settled:
            return True
        wordings = [self.own.hide(text) for text in (duty.action, f"{duty.condition or ''}，{duty.action}")]
        # 不承担责任 says nothing without the case that it is for.
        act = next((text for text in wordings if len(read_words(text)) >= _TELLING), sentence.text)
        said = loose_terms(act if duty.modality in ("liable", "not_liable") else wordings[0])
        if any(self._said_around(said, number) >= _SAID_NEARBY for number in self._resembling.get(home, ())):
            return True
        if self._said_in_chapter(duty, sentence, loose_terms(act)):
            return True
        first_step = act.partition("，")[0]
        return any(
            overlap.coverage >= _SAID and not are_mirror_images(sentence, self.other.sentences[number])
            for text in {act, first_step if len(read_words(first_step)) >= _TELLING - 1 else act}
            for number, overlap in self.other.index.nearest(read_terms(text), _LOOKED_AT)
        )

    def _said_around(self, said: Terms, number: int) -> float:
        around = self.other.sentences[max(0, number - 1) : number + 2]
        return self.weights.overlap(said, frozenset().union(*(near.loose for near in around))).coverage

    def _said_in_chapter(self, duty: Obligation, sentence: Sentence, said: Terms) -> bool:
        """Whether a passage of the same chapter has most of its words, in a sentence that could bind that party."""
        topic = sentence.statement.topic
        topics = _ANNEXED if topic in _ANNEXED else (topic,)
        return any(
            self._said_around(said, number) >= _SAID_IN_CHAPTER
            for number, _ in self.other.index.nearest(said, _LOOKED_AT)
            if (near := self.other.sentences[number]).statement.topic in topics
            and not near.statement.is_title
            and (not (duty.obligor and near.obligors) or near.obligors.intersection(duty.obligor))
        )


def _is_owed_alike(duty: Obligation, other: Obligation) -> bool:
    return not (duty.obligor and other.obligor) or bool(set(duty.obligor) & set(other.obligor))


def _changes(left: _View, right: _View, old: Obligation, new: Obligation) -> Iterator[Change]:
    before, after = (view.own.sentences[view.own.home[duty.id]] for view, duty in ((left, old), (right, new)))
    if not left.are_counterparts(old, new) or say_the_same(before.text, after.text):
        return
    if old.id not in left.standalone or new.id not in right.standalone:
        return
    same_act = left.weights.overlap(left.own.action_terms(old), right.own.action_terms(new)).cosine >= _SAME_ACT
    # An obligor who is only implied may have been read differently from the same words.
    named = old.obligor and new.obligor and _parties(before.text) != _parties(after.text)
    moved = _binds_one_more(left, old, new) or _binds_one_more(right, new, old)
    if same_act and named and moved and _FORCE[old.modality] == _FORCE[new.modality]:
        yield "obligor"
    opposed = {old.modality, new.modality} in _OPPOSITES and old.obligor == new.obligor
    if same_act and opposed and _modals(before.text) != _modals(after.text) and _force_differs(left, right, old, new):
        yield "modality"
    if (same_act or (old.duty and old.duty == new.duty)) and _is_owed_alike(old, new):
        events = [{due.event for due in view.own.due(duty)} - {None} for view, duty in ((left, old), (right, new))]
        later = _has_other_deadline(left.own, old, right.own, new) or _has_other_deadline(right.own, new, left.own, old)
        if later and (events[0] & events[1] or not all(events)):
            yield "deadline"
    if same_act and _conditions(old) != _conditions(new):
        yield "condition"


def _force_differs(left: _View, right: _View, old: Obligation, new: Obligation) -> bool:
    """Not where either agreement also gives the act the other's force, as in 应存入保管库；也可存入代保管库."""
    if old.duty == "resolve_dispute":  # 均有权提交仲裁 binds both to arbitration as much as 均应提交 does
        return False
    return not any(
        like.modality == duty.modality and like.obligor == duty.obligor and like.topic == duty.topic
        for view, duty in ((left, old), (right, new))
        for like in view.like_acts(duty)
    )


def _modals(text: str) -> tuple[int, int, int]:
    """A change of force shows in the words. Two negations cancel: 不属于…的，不承担 says the same as 属于…的，承担."""
    words = read_words(text)
    return words.count("可以"), words.count("不得"), len(_NEGATION.findall(text)) % 2


def _parties(text: str) -> list[str]:
    return list(dict.fromkeys(word for word in read_words(text) if word in (MANAGER, CUSTODIAN, BOTH)))


def _binds_one_more(view: _View, duty: Obligation, other: Obligation) -> bool:
    """Whether it binds a party that no like duty of the other agreement binds."""
    extra = _PARTIES & set(duty.obligor) - set(other.obligor)
    topics = {duty.topic, other.topic}
    return bool(extra.difference(*(like.obligor for like in view.like_duties(duty) if like.topic in topics)))


def _has_other_deadline(own: Profile, duty: Obligation, other: Profile, counterpart: Obligation) -> bool:
    """Whether it is due at a time that the counterpart's sentence does not give, nor any other for want of it."""
    periods = {period_key(due) for due in own.due(duty) if not is_time_for_another(duty.duty, due)}
    if periods <= {*map(period_key, other.due(counterpart))}:
        return False
    stated, given = (_figures(evidence.quote) for evidence in (duty.evidence, counterpart.evidence))
    if counterpart.deadlines:
        return bool(stated - given)
    elsewhere = any(due.event in other.events for due in own.due(duty))
    return bool(stated - given) and not given - stated and not elsewhere


def _figures(text: str) -> set[str]:
    return {quantity.key for quantity in find_quantities(text)}


def _conditions(duty: Obligation) -> tuple[bool, set[str]]:
    """Whether its sentence makes an exception, and the thresholds in its condition."""
    thresholds = {quantity.key for quantity in find_quantities(duty.condition or "") if quantity.kind == "percent"}
    return bool(_EXCEPTION.search(duty.evidence.quote)), thresholds
