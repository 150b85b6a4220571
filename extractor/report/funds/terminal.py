"""A comparison for the terminal: its first page, and the rest on request."""

from collections.abc import Sequence
from itertools import groupby

from rich.text import Text

from extractor.model import terms
from extractor.model.comparison import Comparison, FundSummary, Pair
from extractor.model.terms import name
from extractor.report.funds.first_page import Entry, Table, first_page, gap_lines, referral_lines, short_title
from extractor.report.terminal import Terminal, plain

_LABEL_COLUMN, _FUND_COLUMN = 20, 19  # cells that the labels and one fund need
_LISTED = 8


def print_comparison(out: Terminal, comparison: Comparison, full: bool = False) -> None:
    for number, fund in enumerate(comparison.funds, 1):
        baseline = out.t("，基准", ", baseline") if number == 1 else ""
        unparsed = f"{out.word('unparsed')} {fund.unparsed}"
        out.paragraph(f"[{number}] {fund.name or '—'} ({fund.source.name}{baseline}; {unparsed})")
    for table in first_page(comparison, out.lang):
        _print_table(out, table, comparison.funds, full)
    if referred := referral_lines(comparison, out.lang):
        out.say("\n" + out.t("留待基金合同约定的事项", "Left to the fund contract"), "bold")
        for line in referred:
            out.paragraph(line)
    for pair in comparison.pairs:
        if full or pair.relation == "versions":
            _print_pair(out, pair, full)
    if not full:
        out.paragraph(
            "\n"
            + out.t(
                "加 --full 可列出相同的项目和逐句差异。", "--full adds what agrees, and every sentence that differs."
            ),
            "dim",
        )


def _print_table(out: Terminal, table: Table, funds: Sequence[FundSummary], full: bool) -> None:
    lines = table.lines if full else table.having("differs")
    # A narrow terminal takes the funds a few at a time, each time beside the baseline.
    at_once = max(1, (out.console.width - _LABEL_COLUMN) // _FUND_COLUMN - 1)
    for first in range(1, len(funds) if lines else 1, at_once):
        columns = [0, *range(first, min(first + at_once, len(funds)))]
        rows: list[Sequence[str | Text]] = []
        shown = (line for line in lines if not all(line.entries[column].missing for column in columns))
        for group, members in groupby(shown, key=lambda line: line.group):
            rows += [[plain(group, "bold")]] if group else []
            rows += [[line.label, *(_cell(out, line.entries[column], full) for column in columns)] for line in members]
        heads = [out.t("* 与基准不同", "* differs from [1]"), *(f"[{n + 1}] {short_title(funds[n])}" for n in columns)]
        out.table(table.title, heads, rows, [1] * len(heads))
    if not lines:
        out.say(f"\n{table.title}", "bold")
    if not full:
        for line in gap_lines(table, out.lang):
            out.paragraph(line)


def _cell(out: Terminal, entry: Entry, cited: bool) -> Text:
    cell = plain("*" * entry.unlike + entry.text, "dim" if entry.faint else "")
    return Text.assemble(cell, "\n", out.cite(entry.evidence[0])) if cited and entry.evidence else cell


def _print_pair(out: Terminal, pair: Pair, full: bool) -> None:
    material = [clause for clause in pair.clauses if clause.material]
    count = out.t(f"实质差异 {len(material)} 处", f"{len(material)} material changes")
    out.say(f"\n[1] → [{pair.right + 1}] {count}", "bold")
    for rank, highlight in enumerate(pair.highlights[: None if full else _LISTED], 1):
        favours = name(terms.ROLES, highlight.favours, out.lang)
        out.paragraph(
            f"{rank}. {highlight.text}" + (out.t(f"（利于{favours}）", f" (favours the {favours})") if favours else "")
        )
    for clause in material if full else ():
        out.paragraph(f"\n{out.word(clause.status)}: {'; '.join(clause.reasons)}", "bold")
        for number, evidence in ((1, clause.left), (pair.right + 1, clause.right)):
            if evidence:
                out.paragraph(f"[{number}] {out.cite(evidence)} {evidence.quote}")
