"""Comparisons across funds, for the terminal."""

from extractor.model import terms
from extractor.model.comparison import Comparison
from extractor.model.peers import PeerComparison
from extractor.model.terms import name
from extractor.report.terminal import Terminal

_FUND_COLUMN = 19  # cells that one fund needs in the matrix
_LISTED = 8


def print_comparison(out: Terminal, comparison: Comparison) -> None:
    for number, fund in enumerate(comparison.funds, 1):
        baseline = out.t("，基准", ", baseline") if number == 1 else ""
        unparsed = f"{out.word('unparsed')} {fund.unparsed}"
        out.paragraph(f"[{number}] {fund.name or '—'} ({fund.source.name}{baseline}; {unparsed})")
    # A narrow terminal takes the funds a few at a time, each time beside the baseline.
    at_once = max(1, (out.console.width - 20) // _FUND_COLUMN - 1)
    for first in range(1, len(comparison.funds), at_once):
        _matrix(out, comparison, [0, *range(first, min(first + at_once, len(comparison.funds)))])
    for pair in comparison.pairs:
        material = sum(clause.material for clause in pair.clauses)
        out.say(
            f"\n[1] → [{pair.right + 1}] " + out.t(f"实质差异 {material} 处", f"{material} material changes"),
            "bold",
        )
        for rank, highlight in enumerate(pair.highlights[:_LISTED], 1):
            favours = name(terms.ROLES, highlight.favours, out.lang)
            out.paragraph(
                f"{rank}. {highlight.text}"
                + (out.t(f"（利于{favours}）", f" (favours the {favours})") if favours else "")
            )


def _matrix(out: Terminal, comparison: Comparison, columns: list[int]) -> None:
    for group in dict.fromkeys(row.group for row in comparison.facts):
        rows = []
        for row in comparison.facts:
            cells = [row.cells[column] for column in columns]
            if row.group == group and any(cells):
                mark = "*" if len({cell and cell.identity for cell in cells}) > 1 else ""
                rows.append([mark + row.label, *(cell.text if cell else "—" for cell in cells)])
        heads = [out.t("* 有差异", "* differs"), *(f"[{column + 1}]" for column in columns)]
        out.table(out.word(group), heads, rows, [1] * len(heads))


def print_peers(out: Terminal, result: PeerComparison) -> None:
    kind = name(terms.KINDS, result.kind, out.lang)
    out.paragraph(result.fund.name or result.fund.source.name, "bold")
    out.say(out.t(f"与 {result.peers} 只{kind}基金比较", f"Among {result.peers} {kind} funds"))
    for group in dict.fromkeys(standing.group for standing in result.standings):
        rows = []
        for standing in (s for s in result.standings if s.group == group):
            commonest = sorted(standing.distribution, key=lambda b: -b.count)[:4]
            shown = [b for b in standing.distribution if b.own or b in commonest]
            bars = [
                f"{'>' if b.own else ' '}{'#' * -(-8 * b.count // max(1, standing.peers)):<8} {b.count} {b.text}"
                for b in shown
            ]
            rows.append((standing.label, standing.own.text, f"{standing.same}/{standing.peers}", "\n".join(bars)))
        out.table(
            out.word(group),
            out.heads("项目|本协议|相同|同类分布", "Item|This|Same|Peers"),
            rows,
            (18, 16, 10, 36),
        )
    for title, items in (
        (out.t("少见的条款与免责", "Clauses and exemptions that few peers have"), result.rare),
        (out.t("多数同类有而本协议未见的义务", "Duties that most peers have and this lacks"), result.lacking),
    ):
        listed = [(item.text, f"{item.peers_with}/{result.peers}", out.cite(item.evidence)) for item in items[:_LISTED]]
        out.table(
            f"{title} ({len(listed)}/{len(items)})",
            out.heads("条文|同类|出处", "Text|Peers|Clause"),
            listed,
            (54, 10, 16),
        )
    nearest = [(precedent.name or "—", precedent.file, f"{precedent.similarity}%") for precedent in result.nearest]
    out.table(
        out.t("最接近的先例", "Nearest precedents"),
        out.heads("基金|文件|相似度", "Fund|File|Alike"),
        nearest,
        (40, 30, 10),
    )
