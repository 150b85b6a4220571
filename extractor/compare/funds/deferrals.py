"""Matters that an agreement leaves to its fund contract, and the sentences in which another spells them out."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from extractor.compare.funds.profile import Profile, Sentence
from extractor.compare.funds.words import BOTH, CUSTODIAN, MANAGER, read_words
from extractor.model.agreement import Section
from extractor.model.base import Evidence, Topic

_FOLLOWING = "详?见|参见|按照?|依照|依据|根据|参照|遵照|遵守|遵循|适用|符合|以"
_SOURCES = "[^，。；]{0,30}?基金合同[^，。；]{0,40}?"
_THEIR_TERMS = "(?:[规约]定|条款|内容|章节|部分)(?:为准|执行|办理|处理)?|为准|执行|办理|处理|(?=[。；]|$)"
_REFERRAL = re.compile(f"(?:{_FOLLOWING}){_SOURCES}(?:{_THEIR_TERMS})")
_THE_REST = re.compile("(?:其[他它余]|未尽|具体|有关|相关)的?(?:事[宜项]|内容|安排|程序)")
_LIST_MARK = re.compile("以及|[、和及]|(?<!参)与")
# Watching that the contract is kept, an exception, and a lead-in to terms of its own leave nothing to the contract.
_NO_REFERRAL = re.compile("监督|核查|除.*外|不符合|：$")
_COMPLYING = re.compile("符合|遵守|遵循")  # every agreement says so, whatever terms it has itself
_FORMAL = {
    MANAGER,
    CUSTODIAN,
    BOTH,
    *read_words("基金财产、程序、处理、安排、办理、执行、内容、依据、条件、时间、其他"),
}
_METHOD = "方法"  # 估值原则 leaves the methods of valuation to the contract, and 估值 all of it
_METHODS = re.compile("原则|标准|规则")
_NAV_ERROR = re.compile("(?:基金)?(?:份额|资产)?净值(?:计算)?(?:错误|差错)")  # one matter under either title
_OWN_TERMS = 3  # sentences under a title, above which the agreement deals with the matter itself
_LONGEST_MATTER = 5  # words; a sentence with more has terms of its own
_Matter = frozenset[str]


@dataclass(frozen=True, slots=True)
class Referral:
    matter: str  # as the agreement that spells it out titles it
    evidence: Evidence


class Referrals:
    """What one agreement leaves to its fund contract."""

    def __init__(self, profile: Profile) -> None:
        self._document = profile.document
        self._chapters: dict[Topic, Evidence] = {}
        self._matters: dict[_Matter, tuple[Topic, Evidence]] = {}
        self.sentences: set[int] = set()  # where those that refer to the contract start
        texts = [sentence for sentence in profile.sentences if not sentence.statement.is_title]
        lineages = (self._document.lineage(sentence.statement.section) for sentence in texts)
        self._sizes = Counter(section.id for lineage in lineages for section in lineage)  # in sentences
        if profile.agreement.document_type != "fund_contract":
            for sentence in texts:
                referral = _REFERRAL.search(sentence.text) if "基金合同" in sentence.text else None
                if referral and not _NO_REFERRAL.search(sentence.text) and "协议" not in referral[0]:
                    self._note(sentence, referral)
            self._forget_own_terms()

    def _note(self, sentence: Sentence, referral: re.Match[str]) -> None:
        rest = f"{sentence.text[: referral.start()]}，{sentence.text[referral.end() :]}"
        named = _words(_THE_REST.sub("", rest))
        if len(named) > _LONGEST_MATTER:
            return
        self.sentences.add(sentence.statement.start)
        topic, evidence = sentence.statement.topic, self._document.cite(sentence.statement)
        chapter, *lower = self._document.lineage(sentence.statement.section)
        titled = next((section for section in reversed(lower) if section.title), chapter)
        size = self._sizes[titled.id]
        # 其他事宜见基金合同, or all that stands under a title, leaves what the title names.
        unnamed = not named and (size <= _OWN_TERMS or _THE_REST.search(rest))
        if unnamed or (size == 1 and named <= _words(titled.title or "")):
            if titled is not chapter:
                self._matters |= dict.fromkeys(_matters(titled.title or ""), (topic, evidence))
            elif topic not in ("other", "miscellaneous", "annex"):
                self._chapters[topic] = evidence
        for matter in _matters(rest):
            if _METHOD in matter or not _COMPLYING.match(referral[0]):
                self._matters.setdefault(matter, (topic, evidence))

    def _forget_own_terms(self) -> None:
        """A matter that has a section of its own elsewhere is not left to the contract."""
        for section in self._document.nodes:
            if self._sizes[section.id] > _OWN_TERMS and self._document.parent(section):
                for matter in self._matters.keys() & _matters(section.title or ""):
                    if not section.start <= self._matters[matter][1].start < section.end:
                        del self._matters[matter]

    def covering(self, other: Profile, number: int) -> Referral | None:
        """The referral that takes the place of a sentence of another agreement."""
        sentence = other.sentences[number]
        lineage = other.document.lineage(sentence.statement.section)
        return self.covering_section(lineage) or self._named_in(sentence)

    def _named_in(self, sentence: Sentence) -> Referral | None:
        """A sentence under no title of its own is about a matter if it has all the words for it."""
        for matter, (topic, evidence) in self._matters.items():
            if topic == sentence.statement.topic and len(matter - {_METHOD}) > 1 and matter <= _words(sentence.text):
                return Referral("".join(dict.fromkeys(w for w in read_words(evidence.quote) if w in matter)), evidence)
        return None

    def covering_any(self, sentences: Iterable[tuple[Profile, int]]) -> Evidence | None:
        return next((referral.evidence for sentence in sentences if (referral := self.covering(*sentence))), None)

    def covering_section(self, lineage: list[Section]) -> Referral | None:
        """`lineage` is a section of another agreement with its ancestors, the chapter first."""
        topic = lineage[0].topic
        for section in lineage[1:]:
            for matter in _matters(section.title or ""):
                stated = self._matters.get(matter) or self._matters.get(matter - {_METHOD})
                if stated and stated[0] == topic:
                    return Referral(section.title or "", stated[1])
        evidence = self._chapters.get(topic)
        return Referral(lineage[0].title or "", evidence) if evidence else None


def _words(text: str) -> _Matter:
    return frozenset(read_words(_NAV_ERROR.sub("估值错误", _METHODS.sub(_METHOD, text)))) - _FORMAL


@lru_cache(maxsize=4096)
def _matters(title: str) -> tuple[_Matter, ...]:
    """A title as a whole, and each of the things that it lists."""
    return tuple(words for words in map(_words, [title, *_LIST_MARK.split(title)]) if words - {_METHOD})
