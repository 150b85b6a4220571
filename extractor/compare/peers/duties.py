"""How many peers have each named duty, and which common ones an agreement lacks."""

from collections import defaultdict
from dataclasses import dataclass

from extractor.compare.funds.deferrals import Referrals
from extractor.compare.funds.equivalents import equivalent
from extractor.compare.funds.named_duties import duty_cell
from extractor.compare.funds.profile import Profile
from extractor.compare.funds.words import read_terms
from extractor.compare.peers.peer import Count, Peer
from extractor.model import describe
from extractor.model.agreement import Obligation, Section
from extractor.model.base import Lang
from extractor.model.duty_names import DUTIES, DUTIES_BY_AREA
from extractor.model.peers import DutyStanding, Rarity
from extractor.model.terms import name, pick

_MOST = 0.6  # of the peers
_EXAMPLES = 12  # wordings of a duty that the agreement is searched for before it is said to lack it


@dataclass(frozen=True, slots=True)
class _Example:
    duty: Obligation
    file: str
    lineage: list[Section]
    has_one_obligor: bool  # not so where each party nominates the other's successor


class DutyTally:
    def __init__(self, profile: Profile, lang: Lang) -> None:
        self._profile, self._lang = profile, lang
        self._counts: dict[str, Count] = defaultdict(Count)
        self._examples: dict[str, dict[str, _Example]] = defaultdict(dict)  # by code, and then by wording

    def add(self, peer: Peer) -> None:
        firsts: dict[str, Obligation] = {}
        for duty in sorted(peer.agreement.obligations, key=lambda duty: not duty.obligor):
            firsts.setdefault(duty.duty or "", duty)
        for code in firsts.keys() & DUTIES.keys():
            self._counts[code].add(peer)
            duty, examples = firsts[code], self._examples[code]
            if code not in self._profile.named and len(examples) < _EXAMPLES:
                lineage = _lineage(peer.agreement.sections, duty.evidence.start)
                owing = {tuple(each.obligor) for each in peer.agreement.obligations if each.duty == code} - {()}
                examples.setdefault(duty.evidence.quote, _Example(duty, peer.file, lineage, len(owing) == 1))

    def standings(self) -> list[DutyStanding]:
        named = self._profile.named
        return [
            DutyStanding(
                duty=code,
                label=name(DUTIES, code, self._lang),
                own=duty_cell(self._profile, named[code], self._lang) if code in named else None,
                peers_with=self._counts[code].all,
                custodian_peers_with=self._counts[code].custodian,
            )
            for code in DUTIES
            if code in named or code in self._counts
        ]

    def lacking(self, peers: Count) -> list[Rarity]:
        referrals = Referrals(self._profile)
        lacking = []
        for code in DUTIES:
            examples = list(self._examples[code].values())
            if not examples or self._counts[code].all < _MOST * peers.all:
                continue
            wordings = (read_terms(example.duty.evidence.quote) for example in examples)
            if equivalent(self._profile, code, wordings, {example.duty.topic for example in examples}):
                continue
            covering = (referrals.covering_section(example.lineage) for example in examples if example.lineage)
            referral, first = next(filter(None, covering), None), examples[0]
            lacking.append(
                Rarity(
                    text=self._in_words(first),
                    exemption=first.duty.modality == "not_liable",
                    peers_with=self._counts[code].comparable(peers),
                    all_peers_with=self._counts[code].all,
                    duty=code,
                    left_to_contract=referral.evidence if referral else None,
                    source=first.file,
                    evidence=first.duty.evidence,
                )
            )
        liability = DUTIES_BY_AREA["liability"]
        return sorted(
            lacking,
            key=lambda item: (bool(item.left_to_contract), item.duty not in liability, -(item.all_peers_with or 0)),
        )

    def _in_words(self, example: _Example) -> str:
        obligor, duty = describe.roles(example.duty.obligor, self._lang), name(DUTIES, example.duty.duty, self._lang)
        return pick(self._lang, f"{obligor}：{duty}", f"{duty} ({obligor})") if example.has_one_obligor else duty


def _lineage(sections: list[Section], offset: int) -> list[Section]:
    """The sections that hold an offset, without their children, so that a peer's tree is not kept."""
    holder = next((section for section in sections if section.start <= offset < section.end), None)
    return [holder.model_copy(update={"children": []}), *_lineage(holder.children, offset)] if holder else []
