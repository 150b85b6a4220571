"""The clause diff of two versions. A difference is material unless it is known to be harmless."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from extractor.compare.align import Link
from extractor.compare.meaning import favours
from extractor.compare.meaning.edits import unexplained
from extractor.compare.meaning.kinds import PROVISO, Reading, read_edit
from extractor.compare.meaning.words import spelling
from extractor.compare.redline import redline
from extractor.compare.units import Side, Unit
from extractor.compare.versions.duties import DutyPair, pair_duties
from extractor.compare.versions.reasons import Reason, describe_edit, labelled, quoted
from extractor.compare.versions.references import Counterparts
from extractor.compare.versions.stated import StatedFacts
from extractor.language.lexicon import ROLES_OF
from extractor.model import describe, terms
from extractor.model.agreement import Obligation
from extractor.model.base import Evidence, Lang, Role
from extractor.model.changes import CHANGE_KINDS, KIND_RANK, ClauseChange
from extractor.model.terms import name, pick

Status = Literal["same", "reworded", "changed", "added", "removed"]
_MOST_REASONS = 8  # the redline shows the rest
_FIGURE = re.compile(r"\d[\d.:]*")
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
            reasons = [reason for unit in olds or news for reason in self._lone_reasons(unit, status)]
        reasons.sort(key=lambda reason: reason.rank)
        texts = list(dict.fromkeys(reason.text for reason in reasons))
        if (more := len(texts) - _MOST_REASONS) > 1:
            texts[_MOST_REASONS:] = [pick(self._lang, f"另有{more}处变更，需审阅", f"{more} more changes need review")]
        return ClauseChange(
            status=status,
            moved=link.moved,
            regrouped=None
            if not (olds and news)
            else "split"
            if len(news) > 1
            else "merged"
            if len(olds) > 1
            else None,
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
            if reworded:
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
        reasons = []
        for edit, readings in edits:
            kinds = [reading.kind for reading in readings]
            gainer = favours.of_edit(edit, readings, was, now)
            told = next((n for n, fact in enumerate(stated) if _tells(fact, edit.old.printed, edit.new.printed)), None)
            if told is not None and set(kinds) <= {"figure", "other"}:
                stated[told] = replace(stated[told], favours=stated[told].favours or gainer)
            elif moved and kinds == ["party"]:
                first, second = (describe.roles(duty.obligor, self._lang) for duty in moved)
                text = pick(self._lang, f"义务由{first}转给{second}", f"duty moved from {first} to {second}")
                reasons.append(Reason(kinds, text, favours.of_move(*moved)))
            else:
                if olds[0].statement.topic == "disputes" and kinds == ["other"] and stated:
                    kinds, readings = ["venue"], [Reading("venue")]
                reasons.append(Reason(kinds, describe_edit(edit, readings, self._lang), gainer))
        return stated + reasons

    def _lone_reasons(self, unit: Unit, status: Status) -> Iterator[Reason]:
        lang, statement, added = self._lang, unit.statement, status == "added"
        is_heading = statement.is_title and statement.section.end > statement.block.end
        verb, side = name(terms.WORDS, status, lang), self._right if added else self._left
        words = quoted(statement.text.strip("，。；："))
        growth = 1 if added else -1
        gainer = favours.agreed(favours.of_duty(duty, growth) for duty in unit.obligations)
        if facts := self._facts.alone(unit, added):
            yield from (Reason([kind], labelled(verb, fact, lang)) for kind, fact in facts)
        elif unit.is_particular:
            yield Reason(["particulars"], labelled(verb, words, lang))
        elif unit.obligations:
            duties = pick(lang, "、", ", ").join(dict.fromkeys(_duty_kind(duty, lang) for duty in unit.obligations))
            yield Reason(["clause"], labelled(pick(lang, verb + duties, f"{duties} {verb}"), words, lang), gainer)
        elif statement.opens_item and not is_heading and (lead_in := side.lead_in(unit)):
            label = pick(lang, "列举增加", "list widened") if added else pick(lang, "列举减少", "list narrowed")
            gainer = favours.agreed(favours.of_duty(duty, growth) for duty in lead_in.obligations[-1:])
            yield Reason(["list"], labelled(label, words, lang), gainer)
        elif PROVISO.search(unit.text):
            yield Reason(["condition"], labelled(pick(lang, f"{verb}但书", f"proviso {verb}"), words, lang))
        else:
            label = (
                pick(lang, f"{verb}标题", f"heading {verb}")
                if is_heading
                else pick(lang, f"{verb}，需审阅", f"{verb}, needs review")
            )
            yield Reason(["clause"], labelled(label, words, lang))


def _tells(fact: Reason, old: str, new: str) -> bool:
    """Whether a fact's reason already gives what the edit changes."""
    if figures := _FIGURE.findall(f"{old} {new}"):
        return set(figures) <= set(_FIGURE.findall(fact.text)) and not any(c.isalpha() for c in _rest(old, new, fact))
    return bool(old and new) and old.rstrip("市") in fact.text and new.rstrip("市") in fact.text


def _rest(old: str, new: str, fact: Reason) -> set[str]:
    """The characters that changed and that the fact's reason does not hold."""
    return (set(old) ^ set(new)) - set(fact.text)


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


def _duty_kind(duty: Obligation, lang: Lang) -> str:
    kind = name(terms.DUTY_KINDS, duty.modality, lang)
    owner = describe.roles(duty.obligor, lang)
    return pick(lang, f"{owner}的{kind}", f"{kind} of the {owner}") if duty.obligor else kind
