"""The differences between two matched obligation graphs that are differences in substance."""

import re
from collections.abc import Iterator
from typing import Literal

from extractor.compare.funds.alignment import Alignment
from extractor.compare.funds.likeness import are_mirror_images
from extractor.compare.funds.occasions import period_key
from extractor.compare.funds.profile import Profile
from extractor.compare.funds.search import Index
from extractor.compare.funds.words import read_terms, read_words
from extractor.language.quantities import find_quantities
from extractor.model.agreement import Obligation
from extractor.model.base import Role
from extractor.model.comparison import ObligationChange

_PARTIES: set[Role] = {"manager", "custodian"}
_FORCE = {"must": "bound", "liable": "bound", "may": "free", "must_not": "barred", "not_liable": "excused"}
_OPPOSITES = ({"must", "may"}, {"must_not", "may"}, {"liable", "not_liable"})
_EXCEPTION = re.compile("除外|除非|不在此限|除(?!权|息|以)[^，。；]{2,60}[以之]?外")
_SAME_ACT = 0.5  # likeness of two acts from which a change in one is told of
_LIKE_ACT = 0.4
_SAID = 0.5  # share of an act's words that a sentence has when it says as much
_SAID_NEARBY = 0.35  # the same for the counterpart of its sentence, with the sentences around it
_TELLING = 6  # words from which an act can be told from others without its sentence
_LOOKED_AT = 5

Change = Literal["obligor", "modality", "deadline", "condition"]


def obligation_changes(alignment: Alignment, left_to_contract: tuple[set[int], set[int]]) -> list[ObligationChange]:
    """`left_to_contract` holds each side's sentences on matters that the other leaves to its fund contract."""
    left, right = (_View(alignment, side) for side in (0, 1))
    changes = [
        ObligationChange(change=change, left=old, right=new)
        for old, new in alignment.duties
        for change in _changes(left, right, old, new)
    ]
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
        self._counterparts = alignment.counterparts[side]
        self._matched = {
            pair[side].id for pair in alignment.duties if self.are_counterparts(pair[side], pair[1 - side])
        }
        self._acts = Index([self.other.action_terms(duty) for duty in self.other.duties], self.weights)

    def unmatched(self) -> list[Obligation]:
        return [duty for duty in self.own.duties if duty.id not in self._matched]

    def are_counterparts(self, duty: Obligation, other: Obligation) -> bool:
        return self.other.home[other.id] in self._counterparts.get(self.own.home[duty.id], ())

    def like_duties(self, duty: Obligation) -> list[Obligation]:
        """The other's obligations with the same code or a like act."""
        nearest = self._acts.nearest(self.own.action_terms(duty), _LOOKED_AT)
        alike = [self.other.duties[number] for number, overlap in nearest if overlap.likeness >= _LIKE_ACT]
        return alike + self.other.named.get(duty.duty or "", [])

    def has_in_substance(self, duty: Obligation) -> bool:
        home = self.own.home[duty.id]
        sentence, act = self.own.sentences[home], self.own.action_terms(duty)
        for number in self._counterparts.get(home, ()):
            around = self.other.sentences[max(0, number - 1) : number + 2]
            words = frozenset().union(*(near.terms for near in around))
            if self.weights.overlap(act, words).coverage >= _SAID_NEARBY:
                return True
        if any(_is_owed_alike(duty, other) for other in self.other.named.get(duty.duty or "", ())):
            return True
        wordings = map(self.own.hide, (duty.action, f"{duty.condition or ''}，{duty.action}"))
        act = next((read_terms(text) for text in wordings if len(read_words(text)) >= _TELLING), sentence.terms)
        return any(
            overlap.coverage >= _SAID and not are_mirror_images(sentence, self.other.sentences[number])
            for number, overlap in self.other.index.nearest(act, _LOOKED_AT)
        )


def _is_owed_alike(duty: Obligation, other: Obligation) -> bool:
    return not (duty.obligor and other.obligor) or bool(set(duty.obligor) & set(other.obligor))


def _changes(left: _View, right: _View, old: Obligation, new: Obligation) -> Iterator[Change]:
    if not left.are_counterparts(old, new):
        return
    same_act = left.weights.overlap(left.own.action_terms(old), right.own.action_terms(new)).cosine >= _SAME_ACT
    comparable = same_act and old.obligor and new.obligor and _FORCE[old.modality] == _FORCE[new.modality]
    if comparable and (_binds_one_more(left, old, new) or _binds_one_more(right, new, old)):
        yield "obligor"
    if same_act and {old.modality, new.modality} in _OPPOSITES and _is_owed_alike(old, new):
        yield "modality"
    if not (same_act or (old.duty and old.duty == new.duty)):
        return
    if _has_other_deadline(left.own, old, right.own, new) or _has_other_deadline(right.own, new, left.own, old):
        yield "deadline"
    if same_act and _conditions(left.own, old) != _conditions(right.own, new):
        yield "condition"


def _binds_one_more(view: _View, duty: Obligation, other: Obligation) -> bool:
    """Whether it binds a party that no like duty of the other agreement binds."""
    extra = _PARTIES & set(duty.obligor) - set(other.obligor)
    topics = {duty.topic, other.topic}
    return bool(extra.difference(*(like.obligor for like in view.like_duties(duty) if like.topic in topics)))


def _has_other_deadline(own: Profile, duty: Obligation, other: Profile, counterpart: Obligation) -> bool:
    """Whether it is due at a time that the counterpart's sentence does not give."""
    if {*map(period_key, own.due(duty))} <= {*map(period_key, other.due(counterpart))}:
        return False
    stated, given = (_figures(evidence.quote) for evidence in (duty.evidence, counterpart.evidence))
    return bool(stated - given) and bool(counterpart.deadlines or not given - stated)


def _figures(text: str) -> set[str]:
    return {quantity.key for quantity in find_quantities(text)}


def _conditions(side: Profile, duty: Obligation) -> tuple[bool, set[str]]:
    """Whether its sentence makes an exception, and the thresholds in its condition."""
    thresholds = {quantity.key for quantity in find_quantities(duty.condition or "") if quantity.kind == "percent"}
    return bool(_EXCEPTION.search(duty.evidence.quote)), thresholds
