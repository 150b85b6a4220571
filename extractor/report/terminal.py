"""Tables for the terminal. Every cell is plain Text, so a clause cannot carry markup or escape codes."""

import re
from collections.abc import Iterable, Sequence

from rich import box
from rich.cells import chop_cells
from rich.console import Console
from rich.table import Table
from rich.text import Text

from extractor.model import describe, terms
from extractor.model.agreement import Agreement, Obligation, Section
from extractor.model.base import Evidence, Lang
from extractor.model.results import CheckResult, Comparison, PeerComparison
from extractor.model.terms import name, pick

_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_SEVERITY_STYLES = {"error": "bold red", "warning": "yellow", "note": "dim"}
_FUND_COLUMN = 19  # cells that one fund needs in the matrix
_LISTED = 8


def plain(text: str, style: str = "") -> Text:
    return Text(_CONTROL.sub(" ", text), style=style)


class Terminal:
    def __init__(self, console: Console, lang: Lang) -> None:
        self._console, self._lang = console, lang

    def say(self, text: str, style: str = "") -> None:
        self._console.print(plain(text, style), soft_wrap=True)

    def _paragraph(self, text: str, style: str = "") -> None:
        # Rich wraps at spaces, which would leave ragged lines in Chinese; cut at the edge instead.
        for line in chop_cells(text, self._console.width) if self._lang == "zh" else [text]:
            self._console.print(plain(line, style), overflow="fold")

    def _t(self, chinese: str, english: str) -> str:
        return pick(self._lang, chinese, english)

    def _cite(self, evidence: Evidence | None) -> Text:
        return plain(describe.cite(evidence, self._lang), "dim")

    def _table(
        self, title: str, heads: Sequence[str], rows: Iterable[Sequence[str | Text]], ratios: Sequence[int]
    ) -> None:
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True, expand=True)
        for head, ratio in zip(heads, ratios, strict=True):
            table.add_column(plain(head), overflow="fold", ratio=ratio)
        for row in rows:
            table.add_row(*(plain(cell) if isinstance(cell, str) else cell for cell in row))
        self.say(f"\n{title}", "bold")
        if table.row_count:
            self._console.print(table)
        else:
            self.say(self._t("未找到。", "None found."))

    def _heads(self, chinese: str, english: str) -> list[str]:
        return self._t(chinese, english).split("|")

    def _word(self, code: str) -> str:
        return name(terms.WORDS, code, self._lang)

    def summary(self, agreement: Agreement) -> None:
        lang, fund = self._lang, agreement.fund
        self._paragraph(fund.name or agreement.source.name, "bold")
        for role, party in agreement.parties:
            self._paragraph(f"{name(terms.ROLES, role, lang)}: {party.name or '—'}")
        fees = [
            (
                describe.fee_label(f, lang),
                describe.fee_value(f, lang),
                describe.period(f.payment, lang),
                self._cite(f.evidence),
            )
            for f in agreement.fees
        ]
        self._table(
            self._word("fees"),
            self._heads("费用|年费率|支付期限|出处", "Fee|Rate a year|Paid within|Clause"),
            fees,
            (24, 22, 13, 21),
        )
        # Two values under one label would read as a contradiction without their conditions.
        labels = [describe.limit_label(x, lang) for x in agreement.limits]
        limits = [
            (
                f"{label} [{'; '.join(x.conditions)}]" if x.conditions and labels.count(label) > 1 else label,
                describe.limit_value(x, lang),
                describe.period(x.cure, lang),
                self._cite(x.evidence),
            )
            for label, x in zip(labels, agreement.limits, strict=True)
        ]
        self._table(
            self._word("limits"),
            self._heads("指标|限制|调整期限|出处", "Metric|Limit|Cure|Clause"),
            limits,
            (24, 22, 11, 23),
        )
        deadlines = [
            (
                describe.deadline_label(d, lang),
                describe.deadline_value(d, lang),
                describe.roles(d.party, lang),
                self._cite(d.evidence),
            )
            for d in agreement.deadlines
        ]
        self._table(
            self._word("deadlines"),
            self._heads("事项|时限|履行方|出处", "Event|Due|Party|Clause"),
            deadlines,
            (24, 17, 16, 23),
        )
        self.say(f"\n{self._word('dispute')}", "bold")
        if dispute := agreement.dispute:
            parts = (name(terms.WORDS, dispute.method, lang), dispute.institution, dispute.court, dispute.seat)
            self._paragraph(" · ".join([*filter(None, parts), describe.cite(dispute.evidence, lang)]))
        else:
            self.say(self._t("未找到。", "None found."))
        counts = (
            ("obligations", agreement.obligations),
            ("prohibitions", agreement.prohibitions),
            ("unparsed", agreement.unparsed),
        )
        self.say("\n" + " · ".join(f"{self._word(code)} {len(records)}" for code, records in counts), "bold")

    def tree(self, sections: Sequence[Section], text: str, max_depth: int | None, depth: int = 0) -> None:
        for section in sections:
            words = section.title or text[section.start + len(section.label) : section.end][:80].split("\n")[0].strip()
            notes = [name(terms.TOPICS, section.topic, self._lang)] if depth == 0 and section.topic != "other" else []
            notes += [self._t(f"第{section.page}页", f"p. {section.page}")] if section.page else []
            note = plain(f"  [{' '.join(notes)}]" if notes else "", "dim")
            line = plain(f"{'  ' * depth}{section.label} {words}", "" if depth else "bold")
            if depth or not section.title:
                line.truncate(max(20, self._console.width - note.cell_len), overflow="ellipsis")
            self._console.print(line + note, soft_wrap=True)
            if max_depth is None or depth + 1 < max_depth:
                self.tree(section.children, text, max_depth, depth + 1)

    def obligations(self, agreement: Agreement, duties: Sequence[Obligation]) -> None:
        lang = self._lang
        due = describe.deadlines_by_id(agreement, lang)
        rows = [
            (
                describe.roles(duty.obligor, lang),
                name(terms.MODALITIES, duty.modality, lang),
                plain(duty.action) + plain(f"\n[{duty.condition}]" if duty.condition else "", "dim"),
                "; ".join(due[key] for key in duty.deadlines if key in due),
                self._cite(duty.evidence),
            )
            for duty in duties
        ]
        heads = self._heads("义务人|性质|行为 [条件]|时限|出处", "Who|Kind|Action [condition]|Due|Clause")
        self._table(f"{self._word('obligations')} {len(rows)}", heads, rows, (9, 7, 36, 14, 14))

    def findings(self, result: CheckResult) -> None:
        self.say(result.source.name, "bold")
        for finding in result.findings:
            where = describe.cite(finding.evidence, self._lang) if finding.evidence else ""
            self._console.print(
                plain(f"\n{self._word(finding.severity)} ", _SEVERITY_STYLES[finding.severity])
                + plain(f"[{finding.rule}] {where}")
            )
            self._paragraph(finding.message)
            if finding.authority:
                self._paragraph(finding.authority, "dim")
        counts = " · ".join(
            f"{self._word(s)} {sum(f.severity == s for f in result.findings)}" for s in _SEVERITY_STYLES
        )
        dated = self._t(f"按 {result.as_of} 的规则", f"by the rules of {result.as_of}")
        undated = self._t("协议未载日期，按现行规则", "undated: by the rules in force today")
        self.say(f"\n{counts} ({dated if result.as_of else undated})", "bold")

    def comparison(self, comparison: Comparison) -> None:
        for number, fund in enumerate(comparison.funds, 1):
            baseline = self._t("，基准", ", baseline") if number == 1 else ""
            unparsed = f"{self._word('unparsed')} {fund.unparsed}"
            self._paragraph(f"[{number}] {fund.name or '—'} ({fund.source.name}{baseline}; {unparsed})")
        # A narrow terminal takes the funds a few at a time, each time beside the baseline.
        at_once = max(1, (self._console.width - 20) // _FUND_COLUMN - 1)
        for first in range(1, len(comparison.funds), at_once):
            self._matrix(comparison, [0, *range(first, min(first + at_once, len(comparison.funds)))])
        for pair in comparison.pairs:
            material = sum(clause.material for clause in pair.clauses)
            self.say(
                f"\n[1] → [{pair.right + 1}] " + self._t(f"实质差异 {material} 处", f"{material} material changes"),
                "bold",
            )
            for rank, highlight in enumerate(pair.highlights[:_LISTED], 1):
                favours = name(terms.ROLES, highlight.favours, self._lang)
                self._paragraph(
                    f"{rank}. {highlight.text}"
                    + (self._t(f"（利于{favours}）", f" (favours the {favours})") if favours else "")
                )

    def _matrix(self, comparison: Comparison, columns: list[int]) -> None:
        for group in dict.fromkeys(row.group for row in comparison.facts):
            rows = []
            for row in comparison.facts:
                cells = [row.cells[column] for column in columns]
                if row.group == group and any(cells):
                    mark = "*" if len({cell and cell.identity for cell in cells}) > 1 else ""
                    rows.append([mark + row.label, *(cell.text if cell else "—" for cell in cells)])
            heads = [self._t("* 有差异", "* differs"), *(f"[{column + 1}]" for column in columns)]
            self._table(self._word(group), heads, rows, [1] * len(heads))

    def peers(self, result: PeerComparison) -> None:
        kind = name(terms.KINDS, result.kind, self._lang)
        self._paragraph(result.fund.name or result.fund.source.name, "bold")
        self.say(self._t(f"与 {result.peers} 只{kind}基金比较", f"Among {result.peers} {kind} funds"))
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
            self._table(
                self._word(group),
                self._heads("项目|本协议|相同|同类分布", "Item|This|Same|Peers"),
                rows,
                (18, 16, 10, 36),
            )
        for title, items in (
            (self._t("少见的条款与免责", "Clauses and exemptions that few peers have"), result.rare),
            (self._t("多数同类有而本协议未见的义务", "Duties that most peers have and this lacks"), result.lacking),
        ):
            listed = [
                (item.text, f"{item.peers_with}/{result.peers}", self._cite(item.evidence)) for item in items[:_LISTED]
            ]
            self._table(
                f"{title} ({len(listed)}/{len(items)})",
                self._heads("条文|同类|出处", "Text|Peers|Clause"),
                listed,
                (54, 10, 16),
            )
        nearest = [(precedent.name or "—", precedent.file, f"{precedent.similarity}%") for precedent in result.nearest]
        self._table(
            self._t("最接近的先例", "Nearest precedents"),
            self._heads("基金|文件|相似度", "Fund|File|Alike"),
            nearest,
            (40, 30, 10),
        )
