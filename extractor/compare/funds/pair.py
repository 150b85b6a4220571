"""The agreements of two funds, compared."""

from collections.abc import Iterator, Sequence

from extractor.compare.funds import ranking
from extractor.compare.funds.alignment import Alignment, align_funds
from extractor.compare.funds.appendix import Appendix, Known
from extractor.compare.funds.deferrals import Referral, Referrals
from extractor.compare.funds.obligations import obligation_changes
from extractor.compare.funds.profile import Profile
from extractor.model import describe, terms
from extractor.model.base import Evidence, Lang
from extractor.model.comparison import Comparison, Deferral, ObligationChange, Pair
from extractor.model.terms import name, pick


def compare_funds(
    profiles: Sequence[Profile], referrals: Sequence[Referrals], rows: Comparison, column: int, lang: Lang
) -> Pair:
    """The baseline against the fund in `column`. `rows` is the comparison so far: its tables, without the pairs."""
    alignment = align_funds(profiles[0], profiles[column])
    referred = _referred(alignment, 0, referrals[column]), _referred(alignment, 1, referrals[0])
    deferrals = [*_deferrals(profiles[0], referred[0], column), *_deferrals(profiles[column], referred[1], 0)]
    changes = obligation_changes(
        alignment,
        (
            {*referred[0], *_referring(profiles[0], referrals[0])},
            {*referred[1], *_referring(profiles[column], referrals[column])},
        ),
    )
    stated = [
        *ranking.position_differences(rows.positions, column, lang),
        *ranking.fact_differences(rows.facts, column, profiles[column].agreement),
    ]
    others = [*ranking.duty_differences(changes, lang), *ranking.referral_differences(deferrals, lang)]
    if rows.funds[0].scope_read and rows.funds[column].scope_read:
        others += ranking.scope_differences(rows.scope, column, lang)
    known = [*((each.text, each.left, each.right) for each in stated), *_in_words(changes, lang)]
    return Pair(
        left=0,
        right=column,
        relation="funds",
        highlights=ranking.rank(stated + others),
        clauses=Appendix(alignment, known, referred, lang).changes(),
        obligations=changes,
        left_to_contract=deferrals,
    )


def _referred(alignment: Alignment, side: int, referrals: Referrals) -> dict[int, Referral]:
    """A side's sentences that have no counterpart because the other leaves their matter to its fund contract."""
    profile = alignment.sides[side]
    lone = (number for number in range(len(profile.sentences)) if number not in alignment.counterparts[side])
    return {number: referral for number in lone if (referral := referrals.covering(profile, number))}


def _referring(profile: Profile, referrals: Referrals) -> list[int]:
    """Its sentences that only point to the fund contract: the other does not lack that duty, it spells it out."""
    return [n for n, sentence in enumerate(profile.sentences) if sentence.statement.start in referrals.sentences]


def _deferrals(profile: Profile, referred: dict[int, Referral], fund: int) -> list[Deferral]:
    matters: dict[int, tuple[Referral, list[Evidence]]] = {}
    for number, referral in referred.items():
        if not profile.sentences[number].statement.is_title:
            matters.setdefault(referral.evidence.start, (referral, []))[1].append(profile.passage(number, number))
    return [
        Deferral(fund=fund, matter=referral.matter, evidence=referral.evidence, spelled_out=sentences)
        for referral, sentences in matters.values()
    ]


def _in_words(changes: Sequence[ObligationChange], lang: Lang) -> Iterator[Known]:
    for change in changes:
        if (old := change.left) and (new := change.right):
            if change.change == "obligor":
                before, after = (describe.roles(duty.obligor, lang) for duty in (old, new))
            elif change.change == "modality":
                before, after = (name(terms.MODALITIES, duty.modality, lang) for duty in (old, new))
            else:
                continue
            label = name(terms.WORDS, change.change, lang)
            yield f"{label}{pick(lang, '：', ': ')}{before} → {after}", [old.evidence], [new.evidence]
