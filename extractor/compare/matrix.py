"""The facts of several funds side by side."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from extractor.compare.funds.occasions import OCCASIONS, occasion
from extractor.facts.limits.metrics import FILLER, ONE
from extractor.facts.limits.restatements import trigger_figures
from extractor.language.numerals import shortest
from extractor.model import describe, terms
from extractor.model.agreement import Agreement, Dispute, Limit
from extractor.model.base import Evidence, Lang
from extractor.model.comparison import Cell, FactGroup, FactRow
from extractor.model.terms import name, pick

_GROUPS: tuple[FactGroup, ...] = ("fees", "limits", "deadlines", "dispute")
_RANK = {code: rank for rank, code in enumerate([*terms.FEES, *terms.METRICS, *terms.EVENTS])}


@dataclass(slots=True)
class Fact:
    group: FactGroup
    key: str
    label: str
    text: str
    evidence: Evidence
    number: str | None = None
    unit: str | None = None
    identity: str | None = None  # where the text is not the measure of sameness


def fact_cells(agreement: Agreement, lang: Lang) -> dict[str, tuple[Fact, Cell]]:
    grouped: dict[str, list[Fact]] = {}
    for fact in (
        *_fees(agreement, lang),
        *_limits(agreement, lang),
        *_deadlines(agreement, lang),
        *_dispute(agreement.dispute, lang),
    ):
        grouped.setdefault(f"{fact.group}.{fact.key}", []).append(fact)
    cells = {}
    for key, facts in grouped.items():
        distinct = {f.identity or re.sub(r"\d+\.\d+", lambda found: shortest(found[0]), f.text): f for f in facts}
        sole = facts[0] if len(distinct) == 1 else None
        cells[key] = (
            facts[0],
            Cell(
                text="; ".join(
                    distinct[identity].text for identity in sorted(distinct, key=lambda words: (len(words), words))
                ),
                identity="; ".join(sorted(distinct)),
                number=sole.number if sole else None,
                unit=sole.unit if sole else None,
                evidence=list({fact.evidence.start: fact.evidence for fact in facts}.values()),
            ),
        )
    return cells


def fact_matrix(agreements: Sequence[Agreement], lang: Lang) -> list[FactRow]:
    columns = [fact_cells(agreement, lang) for agreement in agreements]
    heads = {key: fact for column in reversed(columns) for key, (fact, _) in column.items()}
    rows = []
    for key in sorted(heads, key=lambda key: row_order(heads[key])):
        cells = [column[key][1] if key in column else None for column in columns]
        differs = len({cell and cell.identity for cell in cells}) > 1
        rows.append(FactRow(key=key, group=heads[key].group, label=heads[key].label, cells=cells, differs=differs))
    return rows


def row_order(fact: Fact) -> tuple[int, int, str]:
    code = fact.key.split(".")[0]
    rank = list(terms.WORDS).index(code) if fact.group == "dispute" else _RANK.get(code, len(_RANK))
    return _GROUPS.index(fact.group), len(_RANK) if code == "other" else rank, fact.key


def _fees(agreement: Agreement, lang: Lang) -> Iterator[Fact]:
    for fee in agreement.fees:
        key = f"{fee.kind}.{fee.share_class}" if fee.share_class else fee.kind
        narrowed = f" ({name(terms.BASES, fee.base, lang)})" if fee.base not in (None, "nav", "class_nav") else ""
        yield Fact(
            "fees",
            key,
            describe.fee_label(fee, lang),
            describe.fee_value(fee, lang) + narrowed,
            fee.evidence,
            fee.rate,
            "percent",
        )
        if fee.payment and fee.payment_evidence:
            label = name(terms.FEES, fee.kind, lang) + pick(lang, "支付期限", ": payment term")
            term = fee.payment
            yield Fact(
                "fees",
                f"{fee.kind}.payment",
                label,
                describe.period(term, lang),
                fee.payment_evidence,
                term.value,
                term.unit,
            )


def _limit_key(limit: Limit, lang: Lang) -> tuple[str, str]:
    """What tells this limit from others of its metric, for the row's key and for its label."""
    marks = [*trigger_figures(limit)]
    words = [re.sub("[^，]*?(?=前)", "", c, count=1) for c in limit.conditions if "%" in c] if marks else []
    if limit.metric == "other":
        marks.append(FILLER.sub("", limit.subject))
    elif limit.metric in ("theme", "ipo_bid") and limit.base:
        marks.append(limit.base)
        words += [name(terms.BASES, limit.base, lang)] * (limit.metric == "ipo_bid")  # it has two caps, side by side
    elif limit.metric == "sme_single" or (limit.metric == "sme_bonds" and re.search(ONE, limit.subject)):
        # JSON that 1.0 stored has both caps under sme_bonds.
        return ".".join(filter(None, ["sme_bonds", limit.phase, *marks, "single"])), " [单只]" * (
            limit.metric == "sme_bonds"
        )
    return ".".join(filter(None, [limit.metric, limit.phase, *marks])), f" [{'; '.join(words)}]" if words else ""


def _limits(agreement: Agreement, lang: Lang) -> Iterator[Fact]:
    for limit in agreement.limits:
        key, qualifier = _limit_key(limit, lang)
        one_sided = limit.unit != "rating" and (limit.min is None or limit.max is None)
        number = (limit.max or limit.min) if one_sided else None
        yield Fact(
            "limits",
            key,
            describe.limit_label(limit, lang) + qualifier,
            describe.limit_value(limit, lang),
            limit.evidence,
            number,
            limit.unit,
        )


def _deadlines(agreement: Agreement, lang: Lang) -> Iterator[Fact]:
    for deadline in agreement.deadlines:
        if deadline.event not in (None, "fee_payment"):
            marks = occasion(deadline)
            key = ".".join([deadline.event or "", *marks])
            label = name(terms.EVENTS, deadline.event, lang) + "".join(f" [{name(OCCASIONS, m, lang)}]" for m in marks)
            text = describe.deadline_value(deadline, lang)
            yield Fact("deadlines", key, label, text, deadline.evidence, deadline.value, deadline.unit)


def _dispute(dispute: Dispute | None, lang: Lang) -> Iterator[Fact]:
    if dispute is None:
        return
    law = dispute.governing_law
    values = {
        "method": (name(terms.WORDS, dispute.method, lang), None),
        "institution": (dispute.institution, dispute.institution_code),
        "seat": (dispute.seat, None),
        "court": (dispute.court, None),
        "final": (
            None if dispute.final is None else pick(lang, "是", "yes") if dispute.final else pick(lang, "否", "no"),
            None,
        ),
        "costs": (dispute.costs, None),
        "governing_law": (
            law and re.sub("（.*）", "", law),
            law and re.sub("（.*）|律", "", law).replace("中华人民共和国", "中国"),
        ),
    }
    for key, (text, identity) in values.items():
        if text:
            evidence = dispute.field_evidence.get(key, dispute.evidence)
            yield Fact("dispute", key, name(terms.WORDS, key, lang), text, evidence, identity=identity)
