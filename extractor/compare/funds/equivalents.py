"""The sentence in which an agreement has a named duty in substance, though no obligation of it has the code."""

from collections.abc import Collection, Iterable, Sequence

from extractor.compare.funds.profile import Profile, Sentence
from extractor.compare.funds.search import Terms
from extractor.compare.funds.words import loose_terms
from extractor.language.patterns import Vocabulary, pattern
from extractor.model.base import Evidence, Topic
from extractor.model.duty_names import DUTIES, DUTIES_BY_AREA
from extractor.model.terms import name

_READS_ALIKE = 0.43  # likeness from which a sentence may state a duty that was not named
_SOMEWHAT_ALIKE = 0.15
_NAMES_IT = 0.85  # share of the characters of a duty's name
_EXAMPLES = 4  # of each other fund, that a fund without the duty is searched for
_TRIED = 12  # sentences, for each example
_BANS_BY_STATUTE = pattern("法》第[^。]*条[^。]*禁止")
_EITHER_OBJECT = pattern("^(..)(.+)或(.+)$")  # 划付赎回款或净应付款
_CASES = Vocabulary({"净值": "估值结果|每万份", "费用": "(?:管理|托管|服务)费"})  # of what a name says in general
_WIDER = {
    f"{act}_report": [f"{act}_{report}_report" for report in ("annual", "interim", "quarterly", "monthly")]
    for act in ("prepare", "review")
}


def examples_of(profile: Profile, code: str) -> list[int]:
    """The first sentences that state a named duty."""
    return list(dict.fromkeys(profile.home[duty.id] for duty in profile.named[code]))[:_EXAMPLES]


def equivalent(profile: Profile, code: str, wordings: Iterable[Terms], topics: Collection[Topic]) -> Evidence | None:
    """`wordings` are sentences in which other agreements state the duty, and `topics` the chapters of those."""
    return (
        _like_sentence(profile, code, wordings, topics)
        or _kindred(profile, code)
        or (statutory_bans(profile) if "prohibited" in topics else None)
    )


def equivalent_of(profile: Profile, code: str, examples: Sequence[Sentence]) -> Evidence | None:
    return equivalent(profile, code, (each.terms for each in examples), {each.statement.topic for each in examples})


def statutory_bans(profile: Profile) -> Evidence | None:
    """Where it bans whatever an article of the statute bans, which other agreements copy out."""
    bans = (sentence.statement for sentence in profile.sentences if sentence.statement.topic == "prohibited")
    return next((profile.document.cite(ban) for ban in bans if _BANS_BY_STATUTE.search(ban.text)), None)


def _like_sentence(
    profile: Profile, code: str, wordings: Iterable[Terms], topics: Collection[Topic]
) -> Evidence | None:
    """The likest sentence. One that is less like will do in the usual chapter, if it has the words of the name."""
    nearest = {(-overlap.cosine, n) for terms in wordings for n, overlap in profile.index.nearest(terms, _TRIED)}
    for unlikeness, number in sorted(nearest):
        sentence = profile.sentences[number]
        named = -unlikeness >= _SOMEWHAT_ALIKE and sentence.statement.topic in topics and _names(sentence, code)
        if not sentence.statement.is_title and (named or -unlikeness >= _READS_ALIKE):
            return profile.document.cite(sentence.statement)
    return None


def _kindred(profile: Profile, code: str) -> Evidence | None:
    """Where it states a wider or a narrower duty: 复核报表 takes in the annual report."""
    kin = _WIDER.get(code) or [wider for wider, narrower in _WIDER.items() if code in narrower]
    if code == "send_report":  # what is reviewed has been sent
        kin = ["review_report", *_WIDER["review_report"]]
    return next((profile.named[other][0].evidence for other in kin if other in profile.named), None)


def _names(sentence: Sentence, code: str) -> bool:
    """As 净值…经托管人复核无误后 names 复核净值."""
    if code in DUTIES_BY_AREA["liability"]:  # a liability and the exemption from it have the same words
        return False
    if sentence.duties and all(duty.modality in ("liable", "not_liable") for duty in sentence.duties):
        return False
    label = name(DUTIES, code, "zh")
    either = _EITHER_OBJECT.match(label)
    names = [either[1] + either[2], either[1] + either[3]] if either else [label]
    written = _characters(sentence.text).union(*_CASES.codes(sentence.text))
    return any(len(words & written) >= _NAMES_IT * len(words) for words in map(_characters, names))


def _characters(text: str) -> set[str]:
    """Of its words under their common names: 净值 stands inside 份额净值, which is one word."""
    return set("".join(loose_terms(text)))
