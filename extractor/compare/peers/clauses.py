"""Which of an agreement's clauses the peers have, in whatever words, and which peer is nearest."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from extractor.compare.funds.profile import Profile, Sentence
from extractor.compare.funds.rows import taken_positions
from extractor.compare.funds.words import named_parties, read_terms
from extractor.compare.peers.peer import Count, Peer
from extractor.compare.units import Names
from extractor.model.agreement import Agreement
from extractor.model.base import Role
from extractor.model.peers import Precedent, Rarity

# Likeness of a peer's sentence to one of the agreement's.
_SAME_WORDS = 0.7
_SAME_CLAUSE = 0.42
_SAME_WITH_CODE = 0.25  # enough where the peer also has the sentence's named duties
_TRIED = 5  # of the agreement's sentences, for each of a peer's
_FEW = 0.2  # of the peers
_FIRST = ("not_liable", "liable")
_NEAREST = 3
_REMEMBERED = 50_000  # sentences: banks reuse theirs, so each is looked up once
_SENTENCE = re.compile(r"[^。；\n]{6,}")


class ClauseTally:
    def __init__(self, profile: Profile) -> None:
        self._profile = profile
        limits = {profile.number_at(limit.evidence) for limit in profile.agreement.limits}
        self._limits = {number for number in limits if number is not None}
        self._own = {n: s for n, s in enumerate(profile.sentences) if s.duties or n in self._limits}
        self._obligors = {number: sentence.obligors for number, sentence in self._own.items()}
        self._positions = taken_positions(profile.agreement)
        self._counts: dict[int, Count] = defaultdict(Count)
        self._nearest: dict[bool, list[tuple[float, str, str | None]]] = {True: [], False: []}  # by being of its kind
        self._like = lru_cache(_REMEMBERED)(self._look_up)

    def _look_up(self, text: str) -> tuple[tuple[int, float], ...]:
        found = (
            (number, overlap.likeness) for number, overlap in self._profile.index.nearest(read_terms(text), _TRIED)
        )
        return tuple(
            (number, likeness) for number, likeness in found if number in self._own and likeness >= _SAME_WITH_CODE
        )

    def add(self, peer: Peer) -> None:
        best: dict[int, float] = defaultdict(float)
        operative = matched = 0
        for text, obligors in _sentences(peer.agreement):
            twins = [(n, likeness) for n, likeness in self._like(text) if self._binds_alike(n, text, obligors)]
            for number, likeness in twins:
                best[number] = max(best[number], likeness)
            operative += obligors is not None
            matched += obligors is not None and any(likeness >= _SAME_WORDS for _, likeness in twins)
        codes = {duty.duty for duty in peer.agreement.obligations if duty.duty}
        marks = {f"limits.{limit.metric}" for limit in peer.agreement.limits} - {"limits.other"}
        marks |= {f"positions.{point}" for point, _ in self._positions & taken_positions(peer.agreement)}
        for number, sentence in self._own.items():
            named = best[number] > 0 and any(duty.duty in codes for duty in sentence.duties)
            if best[number] >= _SAME_CLAUSE or named or marks & sentence.marks:
                self._counts[number].add(peer)
        shared = sum(likeness >= _SAME_WORDS for likeness in best.values())
        nearest = self._nearest[peer.of_kind]
        nearest.append(
            (100 * (shared + matched) / max(1, len(self._own) + operative), peer.file, peer.agreement.fund.name)
        )
        nearest[:] = sorted(nearest, key=lambda item: (-item[0], item[1]))[:_NEAREST]

    def _binds_alike(self, number: int, text: str, obligors: set[Role] | None) -> bool:
        """The same words binding the other party are not the same clause, if they also open with the other party."""
        own = self._obligors[number]
        return (
            not own or not obligors or bool(own & obligors) or self._own[number].parties[:1] == named_parties(text)[:1]
        )

    def nearest(self) -> list[Precedent]:
        return [
            Precedent(name=fund, file=file, similarity=f"{score:.1f}")
            for score, file, fund in self._nearest[True] or self._nearest[False]
        ]

    def rare(self, peers: Count) -> list[Rarity]:
        """A limit follows the kind of fund, and is rare among those; any other clause, among all."""
        rare = []
        for number, sentence in sorted(self._own.items(), key=lambda item: (_rank(item[1]), self._counts[item[0]].all)):
            count, is_limit = self._counts[number], number in self._limits
            if (count.comparable(peers) / peers.comparable(peers) if is_limit else count.all / peers.all) <= _FEW:
                evidence = self._profile.document.cite(sentence.statement)
                rare.append(
                    Rarity(
                        text=evidence.quote,
                        exemption=any(duty.modality == "not_liable" for duty in sentence.duties),
                        peers_with=count.comparable(peers),
                        all_peers_with=None if is_limit else count.all,
                        source=self._profile.agreement.source.name,
                        evidence=evidence,
                    )
                )
        return rare


def _rank(sentence: Sentence) -> int:
    """Exemptions first, and then liabilities."""
    return min(
        (_FIRST.index(duty.modality) for duty in sentence.duties if duty.modality in _FIRST), default=len(_FIRST)
    )


def _sentences(agreement: Agreement) -> Iterator[tuple[str, set[Role] | None]]:
    """Each sentence with those whom it binds; None where it holds neither an obligation nor a limit."""
    names = Names(agreement)
    operative: dict[tuple[int, int], set[Role]] = {(x.evidence.start, x.evidence.end): set() for x in agreement.limits}
    for duty in agreement.obligations:
        operative.setdefault((duty.evidence.start, duty.evidence.end), set()).update(duty.obligor)
    position, length = agreement.sections[0].start if agreement.sections else 0, len(agreement.text)
    for start, end in [*sorted(operative), (length, length)]:
        yield from ((names.hide(text), None) for text in _SENTENCE.findall(agreement.text, position, start))
        if start < end:
            yield names.hide(agreement.text[start:end]), operative[start, end]
        position = end
