"""An agreement among its peers, for the terminal."""

from collections.abc import Sequence

from extractor.compare.funds.ranking import point_rank
from extractor.model.peers import PeerComparison, PositionStanding, Rarity
from extractor.report.funds.peers_page import among
from extractor.report.terminal import Terminal

_LISTED = 8
_BAR = 8  # cells
_COMMONEST = 4


def print_peers(out: Terminal, result: PeerComparison) -> None:
    out.paragraph(result.fund.name or result.fund.source.name, "bold")
    out.paragraph(among(result, out.lang))
    _print_positions(out, result.positions)
    for group in dict.fromkeys(standing.group for standing in result.standings):
        rows = []
        for standing in (s for s in result.standings if s.group == group and s.same < s.peers):
            commonest = sorted(standing.distribution, key=lambda b: -b.count)[:_COMMONEST]
            shown = [b for b in standing.distribution if b.count and (b.own or b in commonest)]
            bars = [_bar(b.own, b.count, standing.peers, b.text) for b in shown]
            rows.append((standing.label, standing.own.text, f"{standing.same}/{standing.peers}", "\n".join(bars)))
        heads = out.heads("项目|本协议|相同|同类分布", "Item|This|Same|Peers")
        if rows:
            out.table(out.word(group), heads, rows, (18, 16, 10, 36))
        else:
            out.say(f"\n{out.word(group)}", "bold")
        if alike := sum(s.group == group and 0 < s.same == s.peers for s in result.standings):
            out.paragraph(
                out.t(f"{alike} 项与载有该项的同类均相同。", f"{alike} equal those of every peer that has them.")
            )
        if alone := [f"{s.label} ({s.own.text})" for s in result.standings if s.group == group and not s.peers]:
            out.paragraph(
                out.t("同类中未见可比的约定：", "No peer has a term to set against: ") + out.t("；", "; ").join(alone)
            )
    _print_rarities(out, out.t("少见的条款与免责", "Clauses and exemptions that few peers have"), result.rare, result)
    title = out.t("多数协议有而本协议未见的义务", "Duties that most peers have and this lacks")
    _print_rarities(out, title, result.lacking, result)
    nearest = [(precedent.name or "—", precedent.file, f"{precedent.similarity}%") for precedent in result.nearest]
    out.table(
        out.t("最接近的先例", "Nearest precedents"),
        out.heads("基金|文件|相似度", "Fund|File|Alike"),
        nearest,
        (40, 30, 10),
    )


def _bar(own: bool, count: int, total: int, text: str) -> str:
    return f"{'>' if own else ' '}{'#' * -(-_BAR * count // max(1, total)):<{_BAR}} {count} {text}"


def _print_positions(out: Terminal, standings: Sequence[PositionStanding]) -> None:
    """The points on which most peers, or most of its own bank's, differ from it. The page has all, with precedents."""
    unusual = (s for s in standings if 2 * s.same < s.peers or 2 * s.custodian_same < s.custodian_peers)
    contested = sorted(unusual, key=lambda s: point_rank(s.point))
    rows = [
        (
            f"{s.label}\n{s.own.text}",
            f"{s.same}/{s.peers}",
            f"{s.custodian_same}/{s.custodian_peers}" if s.custodian_peers else "—",
            "\n".join(_bar(share.own, share.count, s.peers, share.text) for share in s.distribution if share.count),
        )
        for s in contested
    ]
    if standings:
        title = out.t("与多数协议不同的立场", "Positions that most peers do not share")
        heads = out.heads("议题与本协议|相同|本托管人|全部协议", "Point, and this|Same|This bank|All peers")
        out.table(f"{title} ({len(rows)}/{len(standings)})", heads, rows, (24, 9, 10, 42))


def _print_rarities(out: Terminal, title: str, items: Sequence[Rarity], result: PeerComparison) -> None:
    rows = [
        (
            item.text + (f" ({out.word('deferred')})" if item.left_to_contract else ""),
            "{}/{}".format(*item.share(result)),
            out.cite(item.evidence) if not item.duty else f"{item.source} {out.cite(item.evidence)}",
        )
        for item in items[:_LISTED]
    ]
    heads = out.heads("条文|有此条的|出处", "Text|Peers|Clause")
    out.table(f"{title} ({len(rows)}/{len(items)})", heads, rows, (50, 10, 20))
