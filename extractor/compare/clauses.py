"""The clause diff of two agreements."""

import re
from typing import Literal

from extractor.compare.align import Link
from extractor.compare.funds.duties import DutyPair, pair_duties
from extractor.compare.reasons import reasons_for
from extractor.compare.redline import redline
from extractor.compare.units import Side, Unit
from extractor.compare.wording import Wording, read_wording
from extractor.language.lexicon import ROLES_OF
from extractor.model import describe, terms
from extractor.model.agreement import Obligation
from extractor.model.base import Evidence, Lang, Role
from extractor.model.changes import ClauseChange, RedlinePiece
from extractor.model.comparison import FactRow
from extractor.model.terms import name, pick


class ClauseDiff:
    def __init__(
        self, left: Side, right: Side, links: list[Link], facts: list[FactRow], column: int, lang: Lang
    ) -> None:
        """`column` is the right fund's place in the rows of `facts`."""
        self._left, self._right, self._lang = left, right, lang
        self._links = links
        self._fact_changes: dict[tuple[int, int], list[str]] = {}
        self._facts_at: dict[tuple[bool, int], list[str]] = {}  # by whether it is the right side, and the offset
        for row in facts:
            old, new = row.cells[0], row.cells[column]
            for is_right, cell in ((False, old), (True, new)):
                if cell and len(cell.evidence) == 1:
                    self._facts_at.setdefault((is_right, cell.evidence[0].start), []).append(f"{row.label} {cell.text}")
            if old and new and old.identity != new.identity:
                for first in old.evidence:
                    for second in new.evidence:
                        self._fact_changes.setdefault((first.start, second.start), []).append(
                            f"{row.label} {old.text} → {new.text}"
                        )
        self._counterparts: dict[str, set[str]] = {}
        for link in self._links:
            for old_unit in (left.units[i] for i in link.left):
                for new_unit in (right.units[j] for j in link.right):
                    if old_unit.statement.opens_item and new_unit.statement.opens_item:
                        self._counterparts.setdefault(old_unit.statement.section.id, set()).add(
                            new_unit.statement.section.id
                        )
        self.duty_pairs: list[DutyPair] = []
        self.changes = [self._change(link) for link in self._links]

    def _change(self, link: Link) -> ClauseChange:
        olds, news = [self._left.units[i] for i in link.left], [self._right.units[j] for j in link.right]
        left, right = _evidence(self._left, olds), _evidence(self._right, news)
        before, after = _wording(olds), _wording(news)
        status: Literal["same", "reworded", "changed", "added", "removed"]
        if olds and news:
            old_duties, new_duties = ([duty for unit in units for duty in unit.obligations] for units in (olds, news))
            duties = pair_duties(self._left, self._right, old_duties, new_duties, aligned=True)
            self.duty_pairs += duties
            reasons = self._reasons(olds, news, before, after, duties)
            status = "changed" if reasons else "same" if before.key == after.key else "reworded"
        else:
            status = "removed" if olds else "added"
            reasons = self._lone_reasons((olds or news)[0], status)
        old_text, new_text = left.quote if left else "", right.quote if right else ""
        mentioned = {role for meaning, _ in before.parties + after.parties for role in meaning.split("+")}
        mentioned |= {role for unit in olds + news for duty in unit.obligations for role in duty.obligor}
        parties: list[Role] = [
            role for roles in ROLES_OF.values() if len(roles) == 1 for role in roles if role in mentioned
        ]
        return ClauseChange(
            status=status,
            moved=link.moved,
            regrouped="split" if len(news) > 1 else "merged" if len(olds) > 1 else None,
            material=bool(reasons),
            reasons=reasons,
            topic=(olds or news)[0].statement.topic,
            parties=parties,
            left=left,
            right=right,
            redline=[RedlinePiece(op="equal", text=old_text)] if old_text == new_text else redline(old_text, new_text),
        )

    def _reasons(
        self, olds: list[Unit], news: list[Unit], before: Wording, after: Wording, duties: list[DutyPair]
    ) -> list[str]:
        reasons = []
        if before.key != after.key:
            moved = next(
                ((old, new) for old, new in duties if old.obligor and new.obligor and old.obligor != new.obligor), None
            )
            stated = [
                change
                for old in olds
                for new in news
                for change in self._fact_changes.get((old.statement.start, new.statement.start), [])
            ]
            general = reasons_for(before, after, moved, self._lang)
            reasons = [*dict.fromkeys(stated), *(reason for reason in general if not _told(reason, stated))]
        if change := self._reference_change(olds, news):
            reasons.append(change)
        return reasons

    def _reference_change(self, olds: list[Unit], news: list[Unit]) -> str | None:
        """A reference that follows renumbering points at the same clause as before; any other has changed."""
        old, new = (
            [target for unit in units for r in unit.references for target in r.targets] for units in (olds, news)
        )
        if not (old or new):
            return None
        matched = {other for counterparts in self._counterparts.values() for other in counterparts}
        dropped = [target for target in old if not self._counterparts.get(target, set()) & set(new)]
        gained = [target for target in new if not any(target in self._counterparts.get(other, ()) for other in old)]
        # A target whose own words were rewritten past recognition is reported there, not at each citation.
        rewritten = len(dropped) == len(gained) and not (
            set(dropped) & self._counterparts.keys() or set(gained) & matched
        )
        if rewritten:
            return None
        before, after = (
            "、".join(side.document.citation(side.document.by_id[target]) for target in targets)
            or pick(self._lang, "（无）", "(none)")
            for side, targets in ((self._left, dropped), (self._right, gained))
        )
        excepts = any(unit.wording.exceptions or "外" in unit.text for unit in olds + news)
        label = (
            pick(self._lang, "例外所列的项", "excepted items")
            if excepts
            else pick(self._lang, "引用的条款", "cited clauses")
        )
        return f"{label} {before} → {after}"

    def _lone_reasons(self, unit: Unit, status: str) -> list[str]:
        lang, wording = self._lang, unit.wording
        verb = name(terms.WORDS, status, lang)
        facts = self._facts_at.get((status == "added", unit.statement.start), [])
        duties = [_duty_kind(duty, lang) for duty in unit.obligations if duty.obligor or not facts]
        if facts or duties:
            return [f"{verb}{pick(lang, '：', ': ')}{words}" for words in dict.fromkeys(facts + duties)]
        if wording.figures:
            return [
                pick(lang, f"{verb}含数字的条款：", f"{verb} a clause with ")
                + "、".join(printed for _, printed in wording.figures[:4])
            ]
        if wording.exceptions:
            return [pick(lang, f"{verb}例外", f"exception {verb}")]
        statement = unit.statement
        is_item = statement.opens_item and (statement.section.end <= statement.block.end or not statement.is_title)
        return [pick(lang, f"{verb}条款", f"clause {verb}")] if wording.is_operative or is_item else []


def _told(reason: str, stated: list[str]) -> bool:
    """Whether a fact's reason already gives the same figures as this one."""
    figures = re.findall(r"\d[\d.:]*", reason)
    return bool(figures) and any(set(figures) <= set(re.findall(r"\d[\d.:]*", fact)) for fact in stated)


def _wording(units: list[Unit]) -> Wording:
    return units[0].wording if len(units) == 1 else read_wording("".join(unit.text for unit in units))


def _evidence(side: Side, units: list[Unit]) -> Evidence | None:
    return side.document.passage(units[0].statement.start, units[-1].statement.end) if units else None


def _duty_kind(duty: Obligation, lang: Lang) -> str:
    kind = name(terms.DUTY_KINDS, duty.modality, lang)
    owner = describe.roles(duty.obligor, lang)
    return pick(lang, f"{owner}的{kind}", f"{kind} of the {owner}") if duty.obligor else kind
