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
        baseline = out.t("（基准）", " (baseline)") if number == 1 else ""
        unparsed = f"{out.word('unparsed')} {fund.unparsed}"
        out.paragraph(f"[{number}] {fund.name or '—'}{baseline}")
        out.paragraph("    " + " · ".join(filter(None, [fund.custodian, fund.source.name, unparsed])), "dim")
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
                "“未见”指未提取到，不等于协议没有约定。加 --full 可列出全部项目和逐句差异。",
                "“Not found” does not prove that an agreement is silent. --full adds every row, and every sentence"
                " that differs.",
            ),
            "dim",
        )


def _print_table(out: Terminal, table: Table, funds: Sequence[FundSummary], full: bool) -> None:
    lines = table.lines if full else table.having("differs")
    # Where the funds do not fit side by side, each line lists them, and those that agree stand together.
    fits = _LABEL_COLUMN + _FUND_COLUMN * len(funds) <= out.console.width
    rows: list[Sequence[str | Text]] = []
    for group, members in groupby(lines, key=lambda line: line.group):
        rows += [[plain(group, "bold")]] if group else []
        for line in members:
            cells = [_cell(out, entry, full) for entry in line.entries]
            rows.append([line.label, *cells] if fits else [line.label, _listed(cells)])
    heads = [f"[{number}] {short_title(fund)}" for number, fund in enumerate(funds, 1)] if fits else [""]
    if lines:
        ratios = [1] * (len(funds) + 1) if fits else [1, 3]
        out.table(table.title, [out.t("* 与基准不同", "* differs from [1]"), *heads], rows, ratios)
    else:
        out.say(f"\n{table.title}", "bold")
    for words in () if full else gap_lines(table, out.lang):
        out.paragraph(words)


def _listed(cells: list[Text]) -> Text:
    funds: dict[str, list[int]] = {}
    for number, cell in enumerate(cells):
        funds.setdefault(cell.plain, []).append(number)
    return Text("\n").join(
        Text.assemble(*(f"[{number + 1}]" for number in numbers), " ", cells[numbers[0]]) for numbers in funds.values()
    )


def _cell(out: Terminal, entry: Entry, cited: bool) -> Text:
    cell = plain(
        "*" * entry.unlike + (entry.text if cited else entry.brief or entry.text), "dim" if entry.faint else ""
    )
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
