"""The positions and the investment scope of several funds side by side."""

from collections.abc import Iterator, Sequence

from extractor.compare.funds.words import read_words
from extractor.model import describe, terms
from extractor.model.agreement import Agreement, Instrument, Scope
from extractor.model.base import Lang
from extractor.model.comparison import PositionCell, PositionRow, ScopeCell, ScopeRow
from extractor.model.positions import POINT_NAMES, POINTS, is_known
from extractor.model.terms import name, pick


def position_cells(agreement: Agreement, lang: Lang) -> dict[str, PositionCell]:
    return {
        record.point: PositionCell(
            position=record.position,
            text=describe.position(record, lang),
            evidence=record.evidence,
        )
        for record in agreement.positions or ()
    }


def taken_positions(agreement: Agreement) -> set[tuple[str, str]]:
    """Each point on which it has a clause that fits a code, with that code."""
    return {
        (each.point, each.position) for each in agreement.positions or () if each.evidence and is_known(each.position)
    }


def position_rows(agreements: Sequence[Agreement], lang: Lang) -> list[PositionRow]:
    columns = [position_cells(agreement, lang) for agreement in agreements]
    rows = []
    for code, point in POINTS.items():
        cells = [column.get(code) for column in columns]
        differs = len({cell.position for cell in cells if cell and is_known(cell.position)}) > 1
        label = name(POINT_NAMES, code, lang)
        rows.append(PositionRow(point=code, label=label, liability=point.liability, cells=cells, differs=differs))
    return rows


def has_scope(agreement: Agreement) -> bool:
    return bool(agreement.scope and (agreement.scope.permitted or agreement.scope.excluded))


def scope_rows(agreements: Sequence[Agreement], lang: Lang) -> list[ScopeRow]:
    columns = [dict(_scope_cells(agreement.scope, lang)) if agreement.scope else {} for agreement in agreements]
    ranks = {code: rank for rank, code in enumerate(terms.INSTRUMENTS)}
    rows = []
    for key in sorted({key for column in columns for key in column}, key=lambda key: (ranks.get(key[0], 0), key)):
        code, words = key
        cells = [column.get(key) for column in columns]
        read = {
            cell and cell.identity for cell, agreement in zip(cells, agreements, strict=True) if has_scope(agreement)
        }
        label = words or name(terms.INSTRUMENTS, code, lang)
        rows.append(ScopeRow(code=code, label=label, cells=cells, differs=len(read) > 1))
    return rows


def _scope_cells(scope: Scope, lang: Lang) -> Iterator[tuple[tuple[str, str], ScopeCell]]:
    """By code; an instrument with no code of its own goes by its words."""
    named: dict[tuple[str, str], list[tuple[str, Instrument]]] = {}
    for status, instruments in (("permitted", scope.permitted), ("excluded", scope.excluded)):
        # 其他禁止投资的品种 closes every list of exclusions, and excludes nothing that the law allows.
        for instrument in (each for each in instruments if (status, each.code) != ("excluded", "by_regulation")):
            key = instrument.code, instrument.words if instrument.code == "other" else ""
            named.setdefault(key, []).append((status, instrument))
    for key, items in named.items():
        statuses = {status for status, _ in items}
        said = {
            f"{status} {''.join(read_words(item.qualifier or ''))}".strip(): name(terms.WORDS, status, lang)
            + (pick(lang, f"（{item.qualifier}）", f" ({item.qualifier})") if item.qualifier else "")
            for status, item in items
        }
        cell = ScopeCell(
            status="partly" if len(statuses) > 1 else "permitted" if "permitted" in statuses else "excluded",
            text="; ".join(said.values()),
            identity="; ".join(sorted(said)),
            evidence=list({item.evidence.start: item.evidence for _, item in items}.values()),
        )
        yield key, cell
