"""The sentence redline between two funds: each link with its status and its reasons."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Literal

from extractor.compare.align import Link
from extractor.compare.funds.alignment import Alignment
from extractor.compare.funds.deferrals import Referral
from extractor.compare.funds.profile import Sentence
from extractor.compare.funds.substance import figure_change, own_items, read_the_same, say_the_same
from extractor.compare.funds.words import BOTH, CUSTODIAN, MANAGER, read_words
from extractor.compare.redline import redline
from extractor.model import describe, terms
from extractor.model.base import Evidence, Lang, Role
from extractor.model.changes import ClauseChange, RedlinePiece
from extractor.model.terms import name, pick

_ROLES: dict[str, tuple[Role, ...]] = {MANAGER: ("manager",), CUSTODIAN: ("custodian",), BOTH: ("manager", "custodian")}
_RECITES = re.compile("鉴于|为明确.*特[制订签]")

Known = tuple[str, Sequence[Evidence], Sequence[Evidence]]  # a difference in words, and where each side states it


class Appendix:
    def __init__(
        self, alignment: Alignment, known: Iterable[Known], referrals: Sequence[dict[int, Referral]], lang: Lang
    ) -> None:
        """`referrals` holds, for each side's sentences, where the other leaves their matter to the fund contract."""
        self._alignment, self._referrals, self._lang = alignment, referrals, lang
        self._left, self._right = alignment.sides
        self._known: dict[int | None, list[tuple[set[int | None], str]]] = defaultdict(list)
        for words, olds, news in known:
            places = set(map(self._right.number_at, news))
            for number in set(map(self._left.number_at, olds)):
                self._known[number].append((places, words))

    def changes(self) -> list[ClauseChange]:
        return [self._change(link) for link in self._alignment.links]

    def _change(self, link: Link) -> ClauseChange:
        olds, news = [self._left.sentences[i] for i in link.left], [self._right.sentences[j] for j in link.right]
        left = self._left.passage(link.left[0], link.left[-1]) if olds else None
        right = self._right.passage(link.right[0], link.right[-1]) if news else None
        before, after = ("".join(sentence.text for sentence in side) for side in (olds, news))
        operative = any(map(_is_operative, olds + news))
        status: Literal["same", "reworded", "changed", "added", "removed"]
        referral, reasons = None, []
        if not (olds and news):
            status = "removed" if olds else "added"
            referral = self._referrals[bool(news)].get((link.left or link.right)[0])
            reasons = self._lone_reasons((olds or news)[0], bool(news), referral) if operative else []
        elif read_the_same(before, after):
            status = "same"
        else:
            reasons = self._reasons(link, before, after) if operative and not say_the_same(before, after) else []
            status = "changed" if reasons else "reworded"
        old_text, new_text = left.quote if left else "", right.quote if right else ""
        return ClauseChange(
            status=status,
            moved=link.moved,
            regrouped=self._regrouped(link),
            material=bool(reasons),
            reasons=reasons,
            topic=(olds or news)[0].statement.topic,
            parties=_parties(olds + news),
            left=left,
            right=right,
            redline=[RedlinePiece(op="equal", text=old_text)] if old_text == new_text else redline(old_text, new_text),
            left_to_contract=referral.evidence if referral else None,
        )

    def _regrouped(self, link: Link) -> Literal["split", "merged"] | None:
        if not (link.left and link.right):
            return None
        lefts, rights = self._alignment.counterparts
        if len(link.left) == 1 and len(lefts[link.left[0]]) > 1:
            return "split"
        return "merged" if len(rights[link.right[0]]) > 1 else None

    def _reasons(self, link: Link, before: str, after: str) -> list[str]:
        known = [
            words for i in link.left for places, words in self._known.get(i, ()) if places.intersection(link.right)
        ]
        figures = None if known else figure_change(before, after, self._lang)
        reasons = [*dict.fromkeys(known), *filter(None, [figures]), *own_items(before, after, self._lang)]
        return reasons or [pick(self._lang, "用语相同而顺序不同", "the same words in another order")]

    def _lone_reasons(self, sentence: Sentence, in_other: bool, referral: Referral | None) -> list[str]:
        lang = self._lang
        if referral:
            who = pick(lang, "基准", "the baseline") if in_other else pick(lang, "对方", "the other")
            where = describe.cite(referral.evidence, lang)
            return [pick(lang, f"{who}留待基金合同约定：{where}", f"{who} leaves this to the fund contract: {where}")]
        only = pick(lang, "仅对方有：", "other only: ") if in_other else pick(lang, "仅基准有：", "baseline only: ")
        kinds = [
            describe.roles(duty.obligor, lang).strip("—")
            + pick(lang, "", " ")
            + name(terms.DUTY_KINDS, duty.modality, lang)
            for duty in sentence.duties
        ]
        return [
            only + (pick(lang, "、", ", ").join(dict.fromkeys(map(str.strip, kinds))) or pick(lang, "条文", "clause"))
        ]


def _is_operative(sentence: Sentence) -> bool:
    """Anything but particulars, a recital of who the parties are, the signing, and a title with clauses under it."""
    statement = sentence.statement
    if sentence.is_particular or _RECITES.match(sentence.text):
        return False
    if sentence.duties or sentence.marks:
        return True
    heads_clauses = statement.is_title and statement.section.end > statement.block.end + 1
    return not heads_clauses and statement.topic != "signing"


def _parties(sentences: list[Sentence]) -> list[Role]:
    named = {role for sentence in sentences for word in read_words(sentence.text) for role in _ROLES.get(word, ())}
    named |= {
        role for sentence in sentences for duty in sentence.duties for role in (*duty.obligor, *duty.counterparty)
    }
    return sorted(named, key=list(terms.ROLES).index)
