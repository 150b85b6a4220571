"""What has changed between versions, for the terminal."""

from collections.abc import Sequence

from rich.text import Text

from extractor.model import terms
from extractor.model.agreement import Agreement
from extractor.model.comparison import Comparison
from extractor.report.terminal import Terminal, plain
from extractor.report.versions.entries import Entries, document_title

_LISTED = 15


def print_versions(out: Terminal, agreements: Sequence[Agreement], comparison: Comparison, full: bool) -> None:
    for pair in comparison.pairs:
        old, new = agreements[pair.left], agreements[pair.right]
        notes = Entries(agreements, pair, out.lang).harmless()
        material, harmless = len(pair.highlights), len(notes)
        out.paragraph(document_title(new, out.lang), "bold")
        out.paragraph(out.t("两个版本：", "Two versions: ") + f"{old.source.name} → {new.source.name}")
        if not (material or harmless):
            out.say(out.t("两份文件的文字完全相同。", "The two texts are identical."), "bold")
            continue
        counts = out.t(
            f"实质差异 {material} 处，非实质差异 {harmless} 处", f"{material} material and {harmless} harmless changes"
        )
        out.say(counts, "bold")
        shown = pair.highlights if full else pair.highlights[:_LISTED]
        rows: list[list[str | Text]] = [
            [str(rank), h.text, out.cite(h.right or h.left), terms.name(terms.ROLES, h.favours, out.lang)]
            for rank, h in enumerate(shown, 1)
        ]
        if rows:
            heads = out.heads("#|变更|出处|有利于", "#|Change|Clause|Favours")
            out.table(out.t("实质差异（按类型排序）", "Material changes, by kind"), heads, rows, (4, 45, 20, 11))
        if full and harmless:
            heads = out.heads("变更|出处", "Change|Clause")
            rows = [[note, plain(place, "dim")] for note, place in notes]
            out.table(out.t("非实质差异", "Harmless changes"), heads, rows, (60, 20))
        elif rest := material - len(shown):
            out.paragraph(
                out.t(f"另有 {rest} 处实质差异；加 --full 全部列出。", f"{rest} more are material; --full lists all.")
            )
