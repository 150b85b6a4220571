"""The baseline against each other fund."""

from collections.abc import Sequence

from extractor.compare.funds.deferrals import Referrals
from extractor.compare.funds.named_duties import duty_rows
from extractor.compare.funds.pair import compare_funds
from extractor.compare.funds.profile import Profile
from extractor.compare.funds.rows import has_scope, position_rows, scope_rows
from extractor.compare.matrix import fact_matrix
from extractor.compare.relation import relation_of
from extractor.compare.units import Side
from extractor.compare.versions.pair import compare_versions
from extractor.model.agreement import Agreement
from extractor.model.base import Evidence, Lang
from extractor.model.comparison import Comparison, FactRow, FundSummary, Relation


def summarise(agreement: Agreement) -> FundSummary:
    return FundSummary(
        name=agreement.fund.name,
        kinds=agreement.fund.kinds,
        manager=agreement.parties.manager.name,
        custodian=agreement.parties.custodian.name,
        source=agreement.source,
        unparsed=len(agreement.unparsed),
        warnings=agreement.warnings,
        document=agreement.document_type,
        scope_read=has_scope(agreement),
    )


def compare_agreements(agreements: Sequence[Agreement], lang: Lang, relation: Relation | None = None) -> Comparison:
    profiles = [Profile(agreement) for agreement in agreements]
    referrals = [Referrals(profile) for profile in profiles]
    comparison = Comparison(
        funds=[summarise(agreement) for agreement in agreements],
        facts=fact_matrix(agreements, lang),
        positions=position_rows(agreements, lang),
        scope=scope_rows(agreements, lang),
        duties=duty_rows(profiles, referrals, lang),
        pairs=[],
    )
    for row in comparison.facts:
        row.left_to_contract = _left_to_contract(row, profiles, referrals)
    for column, agreement in enumerate(agreements[1:], 1):
        if (relation or relation_of(agreements[0], agreement)) == "versions":
            comparison.pairs.append(
                compare_versions(Side(agreements[0]), Side(agreement), comparison.facts, column, lang)
            )
        else:
            comparison.pairs.append(compare_funds(profiles, referrals, comparison, column, lang))
    return comparison


def _left_to_contract(
    row: FactRow, profiles: Sequence[Profile], referrals: Sequence[Referrals]
) -> list[Evidence | None]:
    stated = [
        (profile, number)
        for profile, cell in zip(profiles, row.cells, strict=True)
        if cell and (number := profile.number_at(cell.evidence[0])) is not None
    ]
    return [
        None if cell else referred.covering_any(stated) for cell, referred in zip(row.cells, referrals, strict=True)
    ]
