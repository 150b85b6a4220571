"""One clause between commas: its modal, and the part that each party plays in it."""

import re
from dataclasses import dataclass

from extractor.language.lexicon import MODAL_WORDS
from extractor.model.base import Role
from extractor.obligations import vocabulary as words

_BEFORE_MODAL = re.compile(f"(?:{words.ADVERB}|□){{0,40}}+")
_PARTY_OPENS = re.compile(words.PARTY_PREFIX)
_OWN_LIABILITY = re.compile("(?:[所应]\\w{1,4})?的?(?:赔偿|违约|相应|法律)?(?:责任|义务)")
_MODIFIER = re.compile(
    "[^，]*的(?:信息|事项|文件|情形|部分|指令|交易|费用|责任|资料|证券|款项|披露文件|信息披露文件|存款)$"
)


@dataclass(slots=True)
class Cue:
    start: int
    end: int
    label: str  # party, other_side, verb, or a modal's class
    roles: tuple[Role, ...] = ()


class Clause:
    """Offsets count in the paragraph; `text` is the paragraph with its brackets blanked."""

    def __init__(self, text: str, start: int, end: int, cues: list[Cue], last: bool) -> None:
        self.text, self.start, self.end, self.last = text, start, end, last
        self.words = text[start:end]
        connective = words.CONNECTIVE.match(text, start, end)
        self.body = connective.end() if connective else start
        self.parties = [cue for cue in cues if cue.label in ("party", "other_side")]
        self.verbs = [cue for cue in cues if cue.label == "verb"]
        self.opens_condition = bool(words.OPENS_CONDITION.match(self.words))
        self.closes_condition = not last and bool(words.CLOSES_CONDITION.search(self.words))
        self.modal = next((cue for cue in cues if cue.label in MODAL_WORDS and self._is_main(cue)), None)
        self.agent = self._agent()
        self.subject = self._subject()

    def _is_main(self, modal: Cue) -> bool:
        """False for a modal inside a condition or a noun phrase: 如需撤销指令, 应由托管人复核的事项."""
        before, after = self.text[self.start : modal.start], self.text[modal.end : self.end]
        word = self.text[modal.start : modal.end]
        named = self._just_before(modal.start)
        if re.search("(?:[如若所其]|是否|如果)$|是指|视为|不限于(?!：)", before) or after.startswith("的"):
            return False
        if word in ("不能", "无权", "禁止", "不可") and not (named or re.search("不得|本基金$", before) or not before):
            return False
        if word == "不能" and not re.match("要求|擅自|自行|以|将|用于|免除", after):
            return False
        if self.closes_condition and (self.words.endswith(("的", "时")) or not (named or modal.start == self.body)):
            return False
        if named:
            return not (
                self.opens_condition
                and not self.last
                and named.start == self.body
                and not before.startswith(("因", "对"))
            )
        if before.endswith("的") and "的" in after:
            return False
        if word == "负责" and "的" in after and re.search("(?:可|限于)由", before):
            return False
        topic = re.match("对|就|根据|按|依|如|若|因|由于|除", before) and not self.last
        return not (topic and (_MODIFIER.match(after) or self.opens_condition)) and not re.search("不?应当?$", before)

    def _just_before(self, position: int) -> Cue | None:
        for party in reversed(self.parties):
            if party.end <= position and _BEFORE_MODAL.fullmatch(self.text, party.end, position):
                return None if self._is_governed(party) else party
        return None

    def _is_governed(self, party: Cue) -> bool:
        return party.start > self.body and bool(words.GOVERNED.search(self.text[self.body : party.start]))

    def _agent(self) -> Cue | None:
        """The X of 由X负责 or 由X承担, unless the phrase only describes a noun."""
        supposed = not self.last and self.words.startswith(("除非", "若", "如果"))
        if ((self.closes_condition or supposed) and not self.modal) or self.words.endswith(("组成", "构成")):
            return None
        for party in self.parties:
            if not re.search(f"(?<![理事自缘意])(?<!认可)由{words.PARTY_PREFIX}$", self.text[self.start : party.start]):
                continue
            if words.RELATIVE.match(self.text, party.end, self.end) or words.POSSESSIVE.match(self.text, party.end):
                continue
            modal = self.modal
            if modal is None or modal.start >= party.end or party.start - modal.end <= 5:
                return party
        return None

    def _subject(self) -> Cue | None:
        limit = self.modal.start if self.modal else self.end
        if self.modal and (named := self._just_before(limit)):
            return named
        if forbidden := self._forbidden():
            return forbidden
        candidates = [
            party
            for party in self.parties
            if party.end <= limit
            and not words.POSSESSIVE.match(self.text, party.end)
            and (
                _PARTY_OPENS.fullmatch(self.text, self.body, party.start)
                or words.NEW_CLAUSE.search(self.text[self.body : party.start])
            )
        ]
        if not self.modal:
            candidates = [party for party in candidates if not words.RELATIVE.match(self.text, party.end, self.end)]
        return candidates[0] if candidates else None

    def _forbidden(self) -> Cue | None:
        """The X of 禁止X挪用, who follows the modal."""
        if self.modal is None or self.text[self.body : self.modal.end] not in ("禁止", "严禁", "不允许", "不准"):
            return None
        party = next((party for party in self.parties if party.start == self.modal.end), None)
        return party if party and not words.POSSESSIVE.match(self.text, party.end) else None

    def names_a_thing(self) -> bool:
        """Whether something other than a party stands as the subject: 该文件应加盖公章."""
        before = self.text[self.body : self.modal.start if self.modal else self.end]
        if self.modal and self.opens_condition:
            return False  # 如有疑问应及时通知
        return not (self.subject or _BEFORE_MODAL.fullmatch(before) or words.ADVERBIAL.match(before))

    def denies_exemption(self) -> bool:
        modal = self.modal
        return bool(
            modal and self.text[modal.start] == "免" and words.DENIED.search(self.text, self.start, modal.start)
        )

    def liable_party(self) -> tuple[Role, ...]:
        """The X of X的责任."""
        return next((p.roles for p in self.parties if _OWN_LIABILITY.match(self.text, p.end, self.end)), ())

    def acts(self, since: int) -> bool:
        return any(verb.start >= since for verb in self.verbs)
