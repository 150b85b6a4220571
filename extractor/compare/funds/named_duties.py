"""The matrix of named duties: who owes each in every fund, and by when."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations

from extractor.compare.funds.deferrals import Referrals
from extractor.compare.funds.equivalents import equivalent_of, examples_of
from extractor.compare.funds.likeness import are_mirror_images
from extractor.compare.funds.occasions import period_key
from extractor.compare.funds.periods import is_time_for
from extractor.compare.funds.profile import Profile
from extractor.model import describe, terms
from extractor.model.agreement import Deadline, Obligation
from extractor.model.base import Lang, Role
from extractor.model.comparison import DutyCell, DutyRow
from extractor.model.duty_names import DUTIES, DUTIES_BY_AREA
from extractor.model.names import names
from extractor.model.positions import MOST_CITATIONS
from extractor.model.terms import name, pick

_PARTIES: set[Role] = {"manager", "custodian"}
_TIMINGS = names("""
及时 及时 promptly
立即 立即 at once
按时 按时 on time
当日 当日 the same day
事先 事先 beforehand
提前 提前 beforehand
规定期限内 规定期限内 in the set time
规定时间内 规定时间内 in the set time
""")


def duty_rows(profiles: Sequence[Profile], referrals: Sequence[Referrals], lang: Lang) -> list[DutyRow]:
    return [
        _row(code, area, profiles, referrals, lang)
        for area, codes in DUTIES_BY_AREA.items()
        for code in codes
        if any(code in profile.named for profile in profiles)
    ]


def _row(code: str, area: str, profiles: Sequence[Profile], referrals: Sequence[Referrals], lang: Lang) -> DutyRow:
    stating = [profile for profile in profiles if code in profile.named]
    examples = [(profile, number) for profile in stating for number in examples_of(profile, code)]
    cells = [
        duty_cell(profile, profile.named[code], lang)
        if profile in stating
        else _unnamed(code, profile, referred, examples, lang)
        for profile, referred in zip(profiles, referrals, strict=True)
    ]
    for profile, cell in zip(profiles, cells, strict=True):
        if cell:
            cell.differs = cells[0] is None or _terms_differ(code, profiles[0], profile)
    terms_differ = any(_terms_differ(code, *two) for two in combinations(stating, 2))
    return DutyRow(
        duty=code,
        label=name(DUTIES, code, lang),
        area=area,
        cells=cells,
        differs=terms_differ or not all(cells),
        terms_differ=terms_differ,
    )


def _terms_differ(code: str, first: Profile, second: Profile) -> bool:
    if code not in first.named or code not in second.named:
        return False
    return (
        _is_due_otherwise(code, first, second)
        or _is_due_otherwise(code, second, first)
        or _has_moved(code, first, second)
    )


def _is_due_otherwise(code: str, own: Profile, other: Profile) -> bool:
    """Periods are compared event by event. One that the other gives under another duty is not lacking."""
    periods, others = _periods(code, own), _periods(code, other)
    return any(
        keys != others[event] if event in others else not others and event not in other.events
        for event, keys in periods.items()
    )


def _periods(code: str, profile: Profile) -> dict[str | None, set[str]]:
    periods: dict[str | None, set[str]] = {}
    for duty in profile.named[code]:
        for deadline in _usual_times(profile, duty):
            periods.setdefault(deadline.event, set()).add(period_key(deadline))
    return periods


def _usual_times(profile: Profile, duty: Obligation) -> list[Deadline]:
    return [deadline for deadline in profile.due(duty) if is_time_for(duty.duty or "", deadline)]


def _has_moved(code: str, first: Profile, second: Profile) -> bool:
    """Whether it is one party's alone here and the other's there, by the words and not just by the reading."""
    owed = [_PARTIES & {role for duty in side.named[code] for role in duty.obligor} for side in (first, second)]
    if {"manager"} not in owed or {"custodian"} not in owed:
        return False
    one, other = (side.sentences[side.home[side.named[code][0].id]] for side in (first, second))
    return one.parties != other.parties and not are_mirror_images(one, other)


def duty_cell(profile: Profile, duties: list[Obligation], lang: Lang) -> DutyCell:
    deadlines = {duty.id: _usual_times(profile, duty) for duty in duties}
    timed = [duty for duty in duties if deadlines[duty.id]]
    obligor = sorted({role for duty in duties for role in duty.obligor}, key=list(terms.ROLES).index)
    due: dict[str, dict[str, None]] = {name(terms.ROLES, role, lang): {} for role in obligor}  # by who owes it
    for duty in duties:
        # A period in figures says more than 及时, which is given only where the duty has none.
        figures = [describe.deadline_value(deadline, lang) for deadline in deadlines[duty.id]]
        for who in [name(terms.ROLES, role, lang) for role in duty.obligor] or [_actor(duty, obligor)]:
            due.setdefault(who, {}).update(dict.fromkeys(figures if timed else _timing(duty, lang)))
    cited = {duty.evidence.start: duty.evidence for duty in timed + duties}
    return DutyCell(
        status="stated",
        text=_who_and_when(due, lang) or pick(lang, "有约定，未写明义务人", "stated; no obligor named"),
        obligor=obligor,
        modalities=list(dict.fromkeys(duty.modality for duty in duties)),
        due=list(dict.fromkeys(time for times in due.values() for time in times)),
        evidence=list(cited.values())[:MOST_CITATIONS],
    )


def _actor(duty: Obligation, named: Sequence[Role]) -> str:
    """违约方 or 一方当事人 adds nothing where both parties are named."""
    return "" if _PARTIES.issubset(named) else duty.actor or ""


def _timing(duty: Obligation, lang: Lang) -> list[str]:
    return [name(_TIMINGS, duty.timing, lang) if duty.timing in _TIMINGS else duty.timing] if duty.timing else []


def _who_and_when(due: Mapping[str, Iterable[str]], lang: Lang) -> str:
    """A period whose sentence names nobody, as in 保管期限为15年, is for all who have none of their own."""
    shared = list(due.get("", ()))
    named = {who: list(times) for who, times in due.items() if who}
    together: dict[str, list[str]] = {}
    for who, times in named.items():
        together.setdefault(" / ".join(times or shared), []).append(who)
    if unspoken := [time for time in shared if all(times and time not in times for times in named.values())]:
        together.setdefault(" / ".join(unspoken), [])
    parts = (f"{pick(lang, '、', ', ').join(who)} {times}".strip() for times, who in together.items())
    return "; ".join(filter(None, parts))


def _unnamed(
    code: str, profile: Profile, referrals: Referrals, examples: list[tuple[Profile, int]], lang: Lang
) -> DutyCell | None:
    if similar := equivalent_of(profile, code, [other.sentences[number] for other, number in examples]):
        return DutyCell(status="similar", text=pick(lang, "有相近条文", "a like clause"), evidence=[similar])
    if referral := referrals.covering_any(examples):
        return DutyCell(status="left_to_contract", text=name(terms.WORDS, "deferred", lang), evidence=[referral])
    return None
