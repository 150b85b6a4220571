"""The page of an agreement among its peers."""

from extractor.compare.funds.ranking import point_rank
from extractor.model import terms
from extractor.model.base import Lang
from extractor.model.peers import PeerComparison
from extractor.model.terms import name, pick
from extractor.report.html import render


def among(result: PeerComparison, lang: Lang) -> str:
    """Who the peers are."""
    kind = name(terms.KINDS, result.kind, lang)
    return pick(
        lang,
        f"立场和义务与全部 {result.all_peers} 份协议比较，其中本托管人的 {result.custodian_peers} 份；"
        f"费用、限制和时限与 {result.peers} 只{kind}基金比较。",
        f"Positions and duties among all {result.all_peers} agreements, {result.custodian_peers} of them with this"
        f" custodian; fees, limits and deadlines among {f'{result.peers} {kind}'.strip()} funds.",
    )


def peers_page(result: PeerComparison, lang: Lang) -> str:
    positions = sorted(result.positions, key=lambda standing: point_rank(standing.point))
    return render("peers.html", lang, r=result, positions=positions, among=among(result, lang))
