"""The clause diff of two versions. A difference is material unless it is known to be harmless."""

from dataclasses import replace
from typing import Literal

from extractor.compare.align import Link
from extractor.compare.meaning import favours
from extractor.compare.meaning.edits import unexplained
from extractor.compare.meaning.kinds import Reading, read_edit
from extractor.compare.meaning.stretches import Edit, said
from extractor.compare.meaning.words import spelling
from extractor.compare.redline import redline
from extractor.compare.units import Side, Unit
from extractor.compare.versions.duties import DutyPair, pair_duties
from extractor.compare.versions.lone import lone_reasons
from extractor.compare.versions.reasons import Reason, describe_edit, for_review, labelled, quoted
from extractor.compare.versions.references import Counterparts
from extractor.compare.versions.stated import StatedFacts
from extractor.language.lexicon import ROLES_OF
from extractor.language.patterns import pattern
from extractor.model import describe
from extractor.model.agreement import Obligation
from extractor.model.base import Evidence, Lang, Role, Topic
from extractor.model.changes import CHANGE_KINDS, KIND_RANK, ClauseChange
from extractor.model.terms import name, pick

Status = Literal["same", "reworded", "changed", "added", "removed"]
_MOST_REASONS = 8  # the redline shows the rest
_FIGURE = pattern(r"\d[\d.:]*")
_SINGLE_ROLES = list(dict.fromkeys(roles[0] for roles in ROLES_OF.values() if len(roles) == 1))


class ClauseDiff:
    def __init__(self, left: Side, right: Side, links: list[Link], facts: StatedFacts, lang: Lang) -> None:
        self._left, self._right, self._facts, self._lang = left, right, facts, lang
        self.counterparts = Counterparts(left, right, links)
        self.duty_pairs: list[DutyPair] = []
        self.changes = [self._change(link) for link in links]

    def _change(self, link: Link) -> ClauseChange:
        olds, news = [self._left.units[i] for i in link.left], [self._right.units[j] for j in link.right]
        left, right = _evidence(self._left, olds), _evidence(self._right, news)
        status: Status
        if olds and news:
            status, reasons = self._compared(olds, news)
        else:
            status = "removed" if olds else "added"
            reasons = lone_reasons(
                self._left if olds else self._right, (olds or news)[0], not olds, self._facts, self._lang
            )
        reasons.sort(key=lambda reason: reason.rank)
        texts = list(dict.fromkeys(reason.text for reason in reasons))
        if (more := len(texts) - _MOST_REASONS) > 1:
            texts[_MOST_REASONS:] = [pick(self._lang, f"另有{more}处变更，需审阅", f"{more} more changes need review")]
        return ClauseChange(
            status=status,
            moved=link.moved,
            regrouped="split" if len(news) > len(olds) > 0 else "merged" if len(olds) > len(news) > 0 else None,
            material=bool(reasons),
            reasons=texts,
            kinds=sorted({kind for reason in reasons for kind in reason.kinds}, key=KIND_RANK.__getitem__),
            favours=favours.agreed(reason.favours for reason in reasons),
            topic=(olds or news)[0].statement.topic,
            parties=_parties(olds + news),
            left=left,
            right=right,
            redline=redline(left.quote if left else "", right.quote if right else ""),
        )

    def _compared(self, olds: list[Unit], news: list[Unit]) -> tuple[Status, list[Reason]]:
        duties = pair_duties(self._left, self._right, _obligations(olds), _obligations(news), aligned=True)
        self.duty_pairs += duties
        before, after = _text(olds), _text(news)
        same_print = [unit.statement.text for unit in olds] == [unit.statement.text for unit in news]
        reworded = not same_print and before != after and spelling(before) != spelling(after)
        reasons = []
        if all(unit.is_particular for unit in olds + news):
            # A name or an address has no synonyms and no particles.
            if reworded or (not same_print and unexplained(before, after)):
                words = f"{quoted(before.strip('；。'))} → {quoted(after.strip('；。'))}"
                label = name(CHANGE_KINDS, "particulars", self._lang)
                reasons = [Reason(["particulars"], labelled(label, words, self._lang))]
        elif not same_print:
            reasons = self._reasons(olds, news, duties)
        if reference := self.counterparts.reference_change(olds, news, self._lang):
            reasons.append(reference)
        return "changed" if reasons else "reworded" if reworded else "same", reasons

    def _reasons(self, olds: list[Unit], news: list[Unit], duties: list[DutyPair]) -> list[Reason]:
        edits = [read_edit(edit) for edit in unexplained(_text(olds), _text(news))]
        if not edits:
            return []
        was, now = _duties(self._left, olds), _duties(self._right, news)
        stated = list(self._facts.changed(olds, news))
        moved = next(((a, b) for a, b in duties if a.obligor and b.obligor and a.obligor != b.obligor), None)
        if _trade_places(edits):
            moved = None
        reasons, unnamed = [], []
        for edit, found in edits:
            readings = [_placed(reading, edit, olds[0].statement.topic) for reading in found]
            kinds = [reading.kind for reading in readings]
            gainer = favours.of_edit(edit, found, was, now)
            told = next((n for n, fact in enumerate(stated) if _tells(fact, edit)), None)
            if told is not None and len(kinds) == 1:
                stated[told] = replace(stated[told], favours=stated[told].favours or gainer)
            elif moved and kinds == ["party"] and not found[0].burden:
                first, second = (describe.roles(duty.obligor, self._lang) for duty in moved)
                text = pick(self._lang, f"义务由{first}转给{second}", f"duty moved from {first} to {second}")
                reasons.append(Reason(kinds, text, favours.of_move(*moved)))
            elif kinds == ["other"]:
                unnamed.append(edit)
            else:
                reasons.append(Reason(kinds, describe_edit(edit, readings, self._lang), gainer))
        return stated + reasons + ([for_review(unnamed, self._lang)] if unnamed else [])


def _trade_places(edits: list[tuple[Edit, list[Reading]]]) -> bool:
    """Whether each party has taken the other's clause, so that no one duty has moved: 由甲编制，乙复核."""
    subjects = [edit for edit, _ in edits if edit.old.of("party") and edit.old.before[-1:] in ("", "由")]
    swaps = {(said(edit.old.words), said(edit.new.words)) for edit in subjects}
    return any((new, old) in swaps for old, new in swaps)


def _tells(fact: Reason, edit: Edit) -> bool:
    """Whether a fact's reason already gives what the edit changes."""
    old, new = (side.printed.removesuffix("市") for side in (edit.old, edit.new))
    if all(len(side.words) == len(side.of("figure")) == 1 for side in (edit.old, edit.new)):
        figures = (_FIGURE.findall(s.printed) or _FIGURE.findall(s.words[0].meaning) for s in (edit.old, edit.new))
        return {figure for side in figures for figure in side} <= set(_FIGURE.findall(fact.text))
    return bool(old and new) and old in fact.text and new in fact.text


def _placed(reading: Reading, edit: Edit, topic: Topic) -> Reading:
    """A rate among the fees is a fee, and whatever changes in the dispute clause bears on disputes."""
    if topic == "fees" and reading.kind == "figure" and "%" in edit.old.printed + edit.new.printed:
        return Reading("fee")
    return Reading("venue") if topic == "disputes" and reading.kind == "other" else reading


def _text(units: list[Unit]) -> str:
    return "".join(unit.text for unit in units)


def _obligations(units: list[Unit]) -> list[Obligation]:
    return [duty for unit in units for duty in unit.obligations]


def _duties(side: Side, units: list[Unit]) -> favours.Duties:
    """An item of a list has the duties of its lead-in."""
    lead_in = side.lead_in(units[0])
    obligations = _obligations(units) or (lead_in.obligations if lead_in else [])
    return favours.Duties(obligations, [deadline for unit in units for deadline in unit.deadlines])


def _parties(units: list[Unit]) -> list[Role]:
    mentioned = {role for unit in units for role in unit.roles}
    mentioned |= {role for duty in _obligations(units) for role in duty.obligor}
    return [role for role in _SINGLE_ROLES if role in mentioned]


def _evidence(side: Side, units: list[Unit]) -> Evidence | None:
    return side.document.passage(units[0].statement.start, units[-1].statement.end) if units else None
