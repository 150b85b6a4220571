"""How one agreement stands among the stored ones. Each peer is read once and let go.

Limits and fees follow the kind of fund, so they are set against funds of its kind. Positions and duties follow the
bank's template, so they are set against all, with this custodian's own record apart.
"""

import re

from extractor.compare.comparison import summarise
from extractor.compare.funds.profile import Profile
from extractor.compare.peers.clauses import ClauseTally
from extractor.compare.peers.duties import DutyTally
from extractor.compare.peers.facts import FactTally
from extractor.compare.peers.peer import Count, Peer
from extractor.compare.peers.positions import PositionTally
from extractor.model.agreement import Agreement
from extractor.model.base import FundKind, Lang, Notice
from extractor.model.peers import PeerComparison
from extractor.model.terms import pick

# The first that a fund is decides whose peer it is.
_KIND_ORDER: tuple[FundKind, ...] = ("qdii", "fof", "feeder", "etf", "money_market", "index", "bond", "equity", "mixed")
_COMPANY_FORM = re.compile(r"(?:股份)?有限(?:责任)?公司.*|\W")


def main_kind(agreement: Agreement) -> FundKind | None:
    return next((kind for kind in _KIND_ORDER if kind in agreement.fund.kinds), None)


def _custodian(agreement: Agreement) -> str:
    return _COMPANY_FORM.sub("", agreement.parties.custodian.name or "")


class PeerBook:
    def __init__(self, agreement: Agreement, lang: Lang) -> None:
        self._agreement, self._lang = agreement, lang
        self._kind, self._custodian = main_kind(agreement), _custodian(agreement)
        profile = Profile(agreement)
        self._count = Count()
        self._facts = {of_kind: FactTally(agreement, lang) for of_kind in (True, False)}
        self._positions = PositionTally(agreement, lang)
        self._duties = DutyTally(profile, lang)
        self._clauses = ClauseTally(profile)

    def add(self, agreement: Agreement, file: str) -> None:
        if agreement.source.sha256 == self._agreement.source.sha256:
            return
        of_kind = self._kind is not None and main_kind(agreement) == self._kind
        peer = Peer(agreement, file, of_kind, bool(self._custodian) and _custodian(agreement) == self._custodian)
        self._count.add(peer)
        if of_kind or not self._count.of_kind:
            self._facts[of_kind].add(agreement)
        self._positions.add(peer)
        self._duties.add(peer)
        self._clauses.add(peer)

    def result(self, warnings: list[Notice]) -> PeerComparison:
        count, warnings = self._count, list(warnings)
        if not count.of_kind:
            message = pick(
                self._lang,
                "没有同类基金，已改为与全部基金比较。",
                "No fund of its kind is stored, so all funds were used.",
            )
            warnings.append(Notice(code="no_peers_of_kind", message=message))
        whole = self._agreement.document_type == "custody_agreement"
        if not whole:
            message = pick(
                self._lang,
                "本文件不是托管协议全文，未列出它所缺少的义务。",
                "This document is not a whole custody agreement, so no duty is listed as lacking.",
            )
            warnings.append(Notice(code="not_whole_agreement", message=message))
        return PeerComparison(
            fund=summarise(self._agreement),
            kind=self._kind if count.of_kind else None,
            peers=count.comparable(count),
            all_peers=count.all,
            custodian_peers=count.custodian,
            standings=self._facts[bool(count.of_kind)].standings(),
            positions=self._positions.standings(),
            duties=self._duties.standings(),
            rare=self._clauses.rare(count) if count.all else [],
            lacking=self._duties.lacking(count) if whole else [],
            nearest=self._clauses.nearest(),
            warnings=warnings,
        )
