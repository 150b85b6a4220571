"""The matrix of named duties: who owes each in every fund, and by when."""

from collections.abc import Iterable, Mapping, Sequence

from extractor.compare.funds.deferrals import Referrals
from extractor.compare.funds.occasions import is_special_cutoff, period_key
from extractor.compare.funds.profile import Profile
from extractor.compare.funds.search import Terms
from extractor.model import describe, terms
from extractor.model.agreement import Obligation
from extractor.model.base import Evidence, Lang, Role
from extractor.model.comparison import DutyCell, DutyRow
from extractor.model.duty_names import DUTIES, DUTIES_BY_AREA
from extractor.model.positions import MOST_CITATIONS
from extractor.model.terms import name, pick

_READS_ALIKE = 0.45  # likeness from which a sentence may state a duty that was not named
_EXAMPLES = 4  # of each other fund, that a fund without the duty is searched for
_PARTIES: set[Role] = {"manager", "custodian"}


def duty_rows(profiles: Sequence[Profile], referrals: Sequence[Referrals], lang: Lang) -> list[DutyRow]:
    rows = []
    for area, codes in DUTIES_BY_AREA.items():
        for code in codes:
            owed = [profile.named.get(code, []) for profile in profiles]
            examples = [
                (profile, profile.home[duty.id])
                for profile, duties in zip(profiles, owed, strict=True)
                for duty in duties[:_EXAMPLES]
            ]
            if not examples:
                continue
            cells = [
                duty_cell(profile, duties, lang) if duties else _unnamed(profile, referred, examples, lang)
                for profile, referred, duties in zip(profiles, referrals, owed, strict=True)
            ]
            stated = [cell for cell in cells if cell and cell.status == "stated"]
            differs = not all(cells) or owed_by_others(stated) or any(map(stated[0].periods_differ, stated))
            rows.append(DutyRow(duty=code, label=name(DUTIES, code, lang), area=area, cells=cells, differs=differs))
    return rows


def owed_by_others(cells: Iterable[DutyCell | None]) -> bool:
    """Whether the duty is the manager's alone in one fund and the custodian's alone in another."""
    parties = [_PARTIES.intersection(cell.obligor) for cell in cells if cell]
    return {"manager"} in parties and {"custodian"} in parties


def like_sentence(profile: Profile, examples: Iterable[Terms]) -> Evidence | None:
    """The sentence of the agreement that reads most like one of the examples, if any does."""
    found = [(overlap.likeness, -number) for terms in examples for number, overlap in profile.index.nearest(terms, 2)]
    likeness, number = max(found, default=(0, 0))
    return profile.passage(-number, -number) if likeness >= _READS_ALIKE else None


def duty_cell(profile: Profile, duties: list[Obligation], lang: Lang) -> DutyCell:
    """Cut-offs for single lines of business are left to their own rows among the facts."""
    deadlines = {duty.id: [due for due in profile.due(duty) if not is_special_cutoff(due)] for duty in duties}
    timed = [duty for duty in duties if deadlines[duty.id]]
    obligor = sorted({role for duty in duties for role in duty.obligor}, key=list(terms.ROLES).index)
    due: dict[str, dict[str, None]] = {name(terms.ROLES, role, lang): {} for role in obligor}  # by who owes it
    for duty in duties:
        # A period in figures says more than 及时, which is given only where the duty has none.
        figures = [describe.deadline_value(deadline, lang) for deadline in deadlines[duty.id]]
        for who in [name(terms.ROLES, role, lang) for role in duty.obligor] or [duty.actor or ""]:
            due.setdefault(who, {}).update(dict.fromkeys(figures if timed else filter(None, [duty.timing])))
    cited = {duty.evidence.start: duty.evidence for duty in timed + duties}
    return DutyCell(
        status="stated",
        text=_who_and_when(due, lang) or pick(lang, "有约定，未写明义务人", "stated; no obligor named"),
        obligor=obligor,
        modalities=list(dict.fromkeys(duty.modality for duty in duties)),
        due=list(dict.fromkeys(time for times in due.values() for time in times)),
        periods=sorted({period_key(deadline) for duty in timed for deadline in deadlines[duty.id]}),
        evidence=list(cited.values())[:MOST_CITATIONS],
    )


def _who_and_when(due: Mapping[str, Iterable[str]], lang: Lang) -> str:
    together: dict[str, list[str]] = {}
    for who, times in due.items():
        together.setdefault(" / ".join(times), []).extend(filter(None, [who]))
    parts = (f"{pick(lang, '、', ', ').join(who)} {times}".strip() for times, who in together.items())
    return "; ".join(filter(None, parts))


def _unnamed(
    profile: Profile, referrals: Referrals, examples: list[tuple[Profile, int]], lang: Lang
) -> DutyCell | None:
    if similar := like_sentence(profile, (other.sentences[number].terms for other, number in examples)):
        return DutyCell(status="similar", text=pick(lang, "有相近条文", "a like clause"), evidence=[similar])
    if referral := referrals.covering_any(examples):
        return DutyCell(status="left_to_contract", text=name(terms.WORDS, "deferred", lang), evidence=[referral])
    return None
