"""The tables that lead a comparison, the same in the page, the terminal, the workbook and the memorandum."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Literal

from extractor.compare.funds.ranking import NAMED_OR_BARRED, point_rank, position_favours
from extractor.model import describe, terms
from extractor.model.base import Evidence, Lang, Role
from extractor.model.comparison import (
    Cell,
    Comparison,
    Deferral,
    DutyRow,
    FactRow,
    FundSummary,
    PositionRow,
    ScopeCell,
    ScopeRow,
)
from extractor.model.duty_names import AREAS
from extractor.model.positions import NOT_FOUND, is_known
from extractor.model.terms import name, pick

# The funds say different things; they differ only in provisos; only some of them say anything; or they agree.
Standing = Literal["differs", "qualified", "partial", "alike"]
_Gap = tuple[int, str]  # the place of a line among the gaps, and its opening words
_KIND_OF_FUND = re.compile(
    "(?<=.{4})(?:\\d+个?[月天年]|[一两二三五六]个?[月年]|定期开放|(?:混合|债券|股票|指数)型|货币市场|证券投资).*"
)
_COMPANY_FORM = re.compile("(?:股份)?有限(?:责任)?公司$")
_PHASE = re.compile(r"\.(open|closed)\b")
_FIGURE = re.compile(r"\d")
_LONGEST_PROVISO = 24  # characters of a scope cell that a short report prints
_SHORT_TITLE = 12
_FACT_ORDER = ("fees", "dispute", "limits", "deadlines")


@dataclass(frozen=True, slots=True)
class Entry:
    """What one fund says."""

    text: str
    evidence: Sequence[Evidence] = ()
    missing: bool = False  # the agreement was searched, and nothing found
    faint: bool = False  # it is no term of the agreement: nothing found, not read, or left to the contract
    unlike: bool = False  # it differs from the baseline's
    favours: Role | None = None
    deferred: bool = False  # the evidence leaves the matter to the fund contract
    brief: str = ""  # for a short report, in place of a long text


@dataclass(frozen=True, slots=True)
class Line:
    group: str
    label: str
    entries: list[Entry]
    standing: Standing


@dataclass(frozen=True, slots=True)
class Table:
    key: str
    tab: str  # a word or two
    title: str
    note: str
    lines: list[Line]

    def having(self, *standings: Standing) -> list[Line]:
        return [line for line in self.lines if line.standing in standings]


def fund_title(fund: FundSummary) -> str:
    return fund.name or fund.source.name


def short_title(fund: FundSummary) -> str:
    """For the head of a narrow column: the name up to where it says what kind of fund it is."""
    return _KIND_OF_FUND.sub("", fund_title(fund))[:_SHORT_TITLE]


def short_bank(fund: FundSummary) -> str:
    return _COMPANY_FORM.sub("", fund.custodian or "")


def first_page(comparison: Comparison, lang: Lang) -> list[Table]:
    positions = sorted(comparison.positions, key=lambda row: (not row.differs, point_rank(row.point)))
    facts = sorted(_across_phases(comparison.facts, lang), key=lambda row: _FACT_ORDER.index(row.group))
    duties = sorted(comparison.duties, key=lambda row: row.area != "liability")
    tables = [
        Table(
            "positions",
            pick(lang, "立场对比", "Position matrix"),
            pick(lang, "谈判要点上的立场", "Positions on negotiated points"),
            pick(
                lang,
                "“未见”指未提取到，不等于协议没有约定。",
                "“Not found” does not prove that an agreement is silent.",
            ),
            [_position_line(row, lang) for row in positions if any(row.cells)],
        ),
        Table(
            "matrix",
            pick(lang, "对比", "Matrix"),
            pick(lang, "费用、争议解决、投资限制与时限", "Fees, venue, limits and deadlines"),
            pick(
                lang,
                "只比较写明了数字的限制和时限。",
                "Only limits and deadlines that are given in figures are compared.",
            ),
            [_fact_line(row, lang) for row in facts],
        ),
        Table(
            "named",
            pick(lang, "义务对比", "Duty matrix"),
            pick(lang, "义务：由谁、何时履行", "Duties: who owes each, and by when"),
            "",
            [_duty_line(row, lang) for row in duties],
        ),
        Table(
            "scope",
            pick(lang, "范围对比", "Scope matrix"),
            pick(lang, "投资范围", "Investment scope"),
            pick(
                lang,
                "“未列明”的品种仍可能属于已列明的大类。",
                "An instrument that is not named may still fall under a class that is.",
            ),
            [_scope_line(row, comparison.funds, lang) for row in comparison.scope],
        ),
    ]
    return [table for table in tables if table.lines]


def gap_lines(table: Table, lang: Lang) -> list[str]:
    """In a few lines, what a short report leaves out of a table: the items that only some funds have, and the rest."""
    gaps: dict[_Gap | None, list[str]] = {}
    for line in table.having("partial"):
        gaps.setdefault(_gap(line, lang), []).append(line.label)
    if qualified := table.having("qualified"):
        gaps[-1, pick(lang, "限定或排除不同", "Different provisos or exclusions")] = [line.label for line in qualified]
    lines = [
        gap[1] + pick(lang, "：", ": ") + pick(lang, "、", ", ").join(gaps[gap]) for gap in sorted(filter(None, gaps))
    ]
    if count := len(gaps.get(None, ())):
        lines.append(pick(lang, f"另有 {count} 项仅部分基金载有。", f"Found in only some funds: {count} more."))
    if alike := table.having("alike"):
        lines.append(pick(lang, f"其余 {len(alike)} 项未见差异。", f"No difference was found in {len(alike)} more."))
    return lines


def _gap(line: Line, lang: Lang) -> _Gap | None:
    """The fund that stands apart on a line, by having the item or by lacking it. None if no one fund does."""
    funds = dict(enumerate(line.entries, 1))
    having = [fund for fund, entry in funds.items() if entry.evidence and not entry.deferred]
    lacking = [fund for fund, entry in funds.items() if entry.missing]
    if not lacking:
        who = "".join(f"[{fund}]" for fund, entry in funds.items() if entry.deferred)
        return (2, pick(lang, f"{who}留待基金合同", f"Left to the fund contract by {who}")) if who else None
    if len(having) == 1:
        return 0, pick(lang, f"仅见于[{having[0]}]", f"Found only in [{having[0]}]")
    if len(lacking) == 1:
        return 1, pick(lang, f"仅[{lacking[0]}]未见", f"Not found in [{lacking[0]}] alone")
    return None


def referral_lines(comparison: Comparison, lang: Lang) -> list[str]:
    matters: dict[tuple[int, int], Deferral] = {
        (deferral.fund, deferral.evidence.start): deferral
        for pair in comparison.pairs
        for deferral in pair.left_to_contract
    }
    return [
        f"[{fund + 1}] {deferral.matter} ({describe.cite(deferral.evidence, lang)})"
        for (fund, _), deferral in sorted(matters.items())
    ]


def _not_found(lang: Lang, unlike: bool) -> Entry:
    return Entry(pick(lang, "未见", "not found"), missing=True, faint=True, unlike=unlike)


def _not_read(lang: Lang) -> Entry:
    return Entry(pick(lang, "未读取", "not read"), faint=True)


def _position_line(row: PositionRow, lang: Lang) -> Line:
    def entries() -> Iterator[Entry]:
        base = row.cells[0]
        for cell in row.cells:
            if cell is None:
                yield _not_read(lang)
                continue
            unlike = bool(
                base and is_known(base.position) and is_known(cell.position) and base.position != cell.position
            )
            silent = cell.position == NOT_FOUND
            favours = position_favours(row.point, base, cell) if base and unlike else None
            yield Entry(cell.text, cell.evidence, silent, not cell.evidence, unlike, favours)

    # A clause that fits no code has to be read, so it is never folded away with those that agree.
    unread = any(cell and cell.evidence and not is_known(cell.position) for cell in row.cells)
    group = pick(lang, "责任与损失分担", "Liability") if row.liability else pick(lang, "运作安排", "Operations")
    if not row.differs:
        group = pick(lang, "须阅读条文", "To be read") if unread else pick(lang, "立场相同", "The same")
    return Line(group, row.label, list(entries()), "differs" if row.differs or unread else "alike")


def _across_phases(rows: Sequence[FactRow], lang: Lang) -> Iterator[FactRow]:
    """A periodic-open fund's limits for its open and closed periods stand beside another fund's one limit."""
    groups: dict[str, list[FactRow]] = {}
    for row in rows:
        groups.setdefault(_PHASE.sub("", row.key) if row.group == "limits" else row.key, []).append(row)
    for key, group in groups.items():
        plain = next((row for row in group if row.key == key), None)
        if plain is None or len(group) == 1:
            yield from group
            continue
        cells = [_in_every_phase(group, fund, lang) for fund in range(len(plain.cells))]
        yield plain.model_copy(update={"cells": cells, "differs": len({cell and cell.identity for cell in cells}) > 1})


def _in_every_phase(rows: list[FactRow], fund: int, lang: Lang) -> Cell | None:
    stated = [(_PHASE.search(row.key), cell) for row in rows if (cell := row.cells[fund])]
    if not stated:
        return None
    texts = [cell.text + (f" ({name(terms.WORDS, phase[1], lang)})" if phase else "") for phase, cell in stated]
    identity = "; ".join(cell.identity + (phase[0] if phase else "") for phase, cell in stated)
    evidence = [each for _, cell in stated for each in cell.evidence]
    return Cell(text="; ".join(texts), identity=identity, number=None, unit=None, evidence=evidence)


def _fact_line(row: FactRow, lang: Lang) -> Line:
    base = row.cells[0] and row.cells[0].identity
    entries = [
        Entry(cell.text, cell.evidence, unlike=cell.identity != base)
        if cell
        else Entry(name(terms.WORDS, "deferred", lang), [referral], faint=True, unlike=base is not None, deferred=True)
        if referral
        else _not_found(lang, base is not None)
        for cell, referral in zip_longest(row.cells, row.left_to_contract)
    ]
    stated = {cell.identity for cell in row.cells if cell}
    # Which limits and periods a fund has follows from its kind; a fee or a forum that one lacks is news.
    minor = row.group in ("limits", "deadlines") or row.key.endswith((".payment", ".costs", ".final"))
    in_some: Standing = "partial" if minor else "differs"
    standing = "differs" if len(stated) > 1 else in_some if row.differs else "alike"
    return Line(name(terms.WORDS, row.group, lang), row.label, entries, standing)


def _scope_line(row: ScopeRow, funds: Sequence[FundSummary], lang: Lang) -> Line:
    base = row.cells[0] and row.cells[0].identity
    entries = [
        Entry(cell.text, cell.evidence, unlike=funds[0].scope_read and cell.identity != base, brief=_brief(cell, lang))
        if cell
        else Entry(pick(lang, "未列明", "not named"), missing=True, faint=True, unlike=base is not None)
        if fund.scope_read
        else _not_read(lang)
        for fund, cell in zip(funds, row.cells, strict=True)
    ]
    return Line("", row.label, entries, _scope_standing(row, funds))


def _brief(cell: ScopeCell, lang: Lang) -> str:
    if len(cell.text) <= _LONGEST_PROVISO:
        return ""
    status = name(terms.WORDS, "excluded" if cell.status == "excluded" else "permitted", lang)
    return status + pick(lang, "（有限定）", " (with provisos)")


def _scope_standing(row: ScopeRow, funds: Sequence[FundSummary]) -> Standing:
    """It leads if one fund may hold the instrument and another may not."""
    if not row.differs:
        return "alike"
    cells = [cell for fund, cell in zip(funds, row.cells, strict=True) if fund.scope_read]
    held = any(cell and cell.status != "excluded" for cell in cells)
    # An exclusion that is not bare, such as 企业债（AAA级以下）, has a proviso and bars only a part.
    barred = any(cell.identity == "excluded" if cell else row.code in NAMED_OR_BARRED for cell in cells)
    if held and barred:
        return "differs"
    return "qualified" if any(cell and cell.identity != "permitted" for cell in cells) else "partial"


def _duty_line(row: DutyRow, lang: Lang) -> Line:
    timed = row.terms_differ and any(cell and _FIGURE.search(cell.text) for cell in row.cells)
    untimed = pick(lang, "（未见具体期限）", " (no set period found)") if timed else ""
    entries = [
        Entry(
            cell.text + untimed * (cell.status == "stated" and not cell.due),
            cell.evidence,
            faint=cell.status != "stated",
            unlike=cell.differs,
            deferred=cell.status == "left_to_contract",
        )
        if cell
        else _not_found(lang, row.cells[0] is not None)
        for cell in row.cells
    ]
    # An exemption or a liability that only some have is among the things that a partner looks for.
    in_some: Standing = "differs" if row.area == "liability" else "partial"
    standing = "differs" if row.terms_differ else in_some if row.differs else "alike"
    return Line(name(AREAS, row.area, lang), row.label, entries, standing)
