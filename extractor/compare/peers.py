"""How one agreement stands among the stored agreements of its kind. Each peer is read once and let go."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal

import numpy
from rapidfuzz import fuzz, process

from extractor.compare.comparison import summarise
from extractor.compare.matrix import fact_cells, row_order
from extractor.compare.units import Names
from extractor.compare.wording import read_wording
from extractor.model import describe
from extractor.model.agreement import Agreement, Obligation
from extractor.model.base import Evidence, FundKind, Lang, Notice
from extractor.model.comparison import Cell
from extractor.model.peers import Bucket, PeerComparison, Precedent, Rarity, Standing
from extractor.model.terms import pick

# The first that a fund is decides whose peer it is.
_KIND_ORDER: tuple[FundKind, ...] = ("qdii", "fof", "feeder", "etf", "money_market", "index", "bond", "equity", "mixed")
_SAME_SENTENCE = 72
_FEW, _MOST = 0.2, 0.6  # shares of the peers
_CANDIDATE_DUTIES = 600
_NEAREST = 3
_Signature = tuple[tuple[str, ...], str]  # obligor and modality


def main_kind(agreement: Agreement) -> FundKind | None:
    return next((kind for kind in _KIND_ORDER if kind in agreement.fund.kinds), None)


@dataclass(slots=True)
class _Foreign:
    """A peers' duty that the new agreement lacks."""

    duty: Obligation
    source: str
    peers: int = 0  # a bit for each peer that has it


@dataclass
class _Tally:
    count: int = 0
    values: dict[str, Counter[tuple[str, str | None, str | None]]] = field(default_factory=dict)
    texts: dict[str, str] = field(default_factory=dict)
    shared: Counter[int] = field(default_factory=Counter)
    foreign: dict[tuple[_Signature, str], _Foreign] = field(default_factory=dict)
    nearest: list[tuple[float, str, str | None]] = field(default_factory=list)


def _sentences(agreement: Agreement) -> dict[str, tuple[Evidence, list[Obligation]]]:
    """The sentences that bind someone or set a limit, by their wording without the names."""
    names = Names(agreement)
    sentences: dict[str, tuple[Evidence, list[Obligation]]] = {}
    for duty in agreement.obligations:
        sentences.setdefault(names.hide(duty.evidence.quote), (duty.evidence, []))[1].append(duty)
    for limit in agreement.limits:
        sentences.setdefault(names.hide(limit.evidence.quote), (limit.evidence, []))
    return sentences


def _signature(duty: Obligation) -> _Signature:
    return tuple(duty.obligor), duty.modality


class PeerBook:
    def __init__(self, agreement: Agreement, lang: Lang) -> None:
        self._agreement, self._lang, self._kind = agreement, lang, main_kind(agreement)
        self._cells = fact_cells(agreement, lang)
        sentences = _sentences(agreement)
        self._own = list(sentences.values())
        self._shapes = [read_wording(text).shape for text in sentences]
        self._signatures = [set(map(_signature, duties)) for _, duties in self._own]
        self._actions: dict[_Signature, list[str]] = {}
        for duty in agreement.obligations:
            self._actions.setdefault(_signature(duty), []).append(read_wording(duty.action).shape)
        self._matches: dict[str, tuple[int, ...]] = {}  # banks reuse their sentences, so each is matched once
        self._has: dict[tuple[_Signature, str], bool] = {}
        self._alike, self._others = _Tally(), _Tally()

    def add(self, peer: Agreement, file: str) -> None:
        if peer.source.sha256 == self._agreement.source.sha256:
            return
        alike = self._kind is not None and main_kind(peer) == self._kind
        if self._alike.count and not alike:
            return
        tally = self._alike if alike else self._others
        for key, (_, cell) in fact_cells(peer, self._lang).items():
            if key in self._cells:
                tally.values.setdefault(key, Counter())[
                    cell.identity, cell.number and str(Decimal(cell.number).normalize()), cell.unit
                ] += 1
                tally.texts.setdefault(cell.identity, cell.text)
        sentences = _sentences(peer)
        self._match_new(text for text in sentences if text not in self._matches)
        shared, matched = set(), 0
        for text, (_, duties) in sentences.items():
            signatures = set(map(_signature, duties))
            # The same words with the parties swapped are not the same clause.
            twins = [
                n
                for n in self._matches[text]
                if self._signatures[n] & signatures or not (self._signatures[n] and signatures)
            ]
            shared.update(twins)
            matched += bool(twins)
            for duty in () if twins else duties:
                self._note_foreign(tally, duty, file)
        tally.shared.update(shared)
        similarity = 100 * (len(shared) + matched) / max(1, len(self._own) + len(sentences))
        tally.nearest = sorted([*tally.nearest, (-similarity, file, peer.fund.name)], key=lambda item: item[:2])[
            :_NEAREST
        ]
        tally.count += 1

    def _match_new(self, texts: Iterable[str]) -> None:
        fresh = list(texts)
        scores = process.cdist(
            [read_wording(text).shape for text in fresh],
            self._shapes,
            scorer=fuzz.ratio,
            score_cutoff=_SAME_SENTENCE,
            dtype=numpy.uint8,
        )
        for text, row in zip(fresh, scores, strict=True):
            self._matches[text] = tuple(row.nonzero()[0].tolist())

    def _note_foreign(self, tally: _Tally, duty: Obligation, file: str) -> None:
        if not duty.obligor or duty.modality in ("may", "not_liable"):
            return
        key = _signature(duty), duty.action
        if key not in self._has:
            own = self._actions.get(key[0], [])
            self._has[key] = bool(
                process.extractOne(read_wording(duty.action).shape, own, scorer=fuzz.ratio, score_cutoff=60)
            )
        if not self._has[key]:
            tally.foreign.setdefault(key, _Foreign(duty, file)).peers |= 1 << tally.count

    def result(self, warnings: list[Notice]) -> PeerComparison:
        tally = self._alike if self._alike.count else self._others
        if tally is self._others:
            message = pick(
                self._lang,
                "没有同类基金，已改为与全部基金比较。",
                "No fund of its kind is stored, so all funds were used.",
            )
            warnings = [*warnings, Notice(code="no_peers_of_kind", message=message)]
        keys = sorted(self._cells, key=lambda key: row_order(self._cells[key][0]))
        return PeerComparison(
            fund=summarise(self._agreement),
            kind=self._kind if tally is self._alike else None,
            peers=tally.count,
            standings=[self._standing(tally, key) for key in keys],
            rare=self._rare(tally),
            lacking=self._lacking(tally),
            nearest=[
                Precedent(name=fund, file=file, similarity=f"{abs(score):.1f}") for score, file, fund in tally.nearest
            ],
            warnings=warnings,
        )

    def _standing(self, tally: _Tally, key: str) -> Standing:
        fact, own = self._cells[key]
        values = tally.values.get(key, Counter())
        counts: Counter[str] = Counter({own.identity: 0})
        order = {own.identity: _order(own.number, own.unit)}
        lower = higher = 0
        for (identity, number, unit), count in values.items():
            counts[identity] += count
            order.setdefault(identity, _order(number, unit))
            if number and own.number and unit == own.unit:
                lower += count * (Decimal(number) < Decimal(own.number))
                higher += count * (Decimal(number) > Decimal(own.number))
        return Standing(
            key=key,
            group=fact.group,
            label=fact.label,
            own=own,
            peers=values.total(),
            same=counts[own.identity],
            lower=lower,
            higher=higher,
            distribution=[
                _bucket(own, identity, tally, counts[identity])
                for identity in sorted(counts, key=lambda i: (order[i], i))
            ],
        )

    def _rare(self, tally: _Tally) -> list[Rarity]:
        rare = [
            Rarity(
                text=evidence.quote,
                exemption=any(duty.modality == "not_liable" for duty in duties),
                peers_with=tally.shared[index],
                source=self._agreement.source.name,
                evidence=evidence,
            )
            for index, (evidence, duties) in enumerate(self._own)
            if tally.shared[index] <= _FEW * tally.count
        ]
        return sorted(rare, key=lambda item: (not item.exemption, item.peers_with, item.evidence.start))

    def _lacking(self, tally: _Tally) -> list[Rarity]:
        """The commonest wordings lead, and every other wording lends its peers to the leader that it resembles."""
        ranked = sorted(tally.foreign.items(), key=lambda item: -item[1].peers.bit_count())
        leaders: dict[_Signature, dict[str, _Foreign]] = {}
        for rank, ((signature, action), foreign) in enumerate(ranked):
            own, shape = leaders.setdefault(signature, {}), read_wording(action).shape
            if best := process.extractOne(shape, list(own), scorer=fuzz.ratio, score_cutoff=_SAME_SENTENCE):
                own[best[0]].peers |= foreign.peers
            elif rank < _CANDIDATE_DUTIES:
                own[shape] = foreign
        common = [f for own in leaders.values() for f in own.values() if f.peers.bit_count() >= _MOST * tally.count]
        return [
            Rarity(
                text=describe.duty(f.duty, f.duty.action, self._lang),
                exemption=False,
                peers_with=f.peers.bit_count(),
                source=f.source,
                evidence=f.duty.evidence,
            )
            for f in sorted(common, key=lambda f: (-f.peers.bit_count(), f.source, f.duty.evidence.start))
        ]


def _order(number: str | None, unit: str | None) -> tuple[bool, str, Decimal]:
    return number is None, unit or "", Decimal(number or 0)


def _bucket(own: Cell, identity: str, tally: _Tally, count: int) -> Bucket:
    is_own = identity == own.identity
    return Bucket(text=own.text if is_own else tally.texts[identity], count=count, own=is_own)
