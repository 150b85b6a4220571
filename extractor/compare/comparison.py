"""The baseline against each other fund."""

from collections.abc import Sequence

from extractor.compare.funds.pair import compare_funds
from extractor.compare.matrix import fact_matrix
from extractor.compare.relation import relation_of
from extractor.compare.units import Side
from extractor.compare.versions.pair import compare_versions
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.comparison import Comparison, FundSummary, Relation


def summarise(agreement: Agreement) -> FundSummary:
    return FundSummary(
        name=agreement.fund.name,
        kinds=agreement.fund.kinds,
        manager=agreement.parties.manager.name,
        custodian=agreement.parties.custodian.name,
        source=agreement.source,
        unparsed=len(agreement.unparsed),
        warnings=agreement.warnings,
    )


def compare_agreements(agreements: Sequence[Agreement], lang: Lang, relation: Relation | None = None) -> Comparison:
    facts = fact_matrix(agreements, lang)
    baseline = Side(agreements[0])
    pairs = []
    for column, agreement in enumerate(agreements[1:], 1):
        other = Side(agreement)
        same_fund = (relation or relation_of(agreements[0], agreement)) == "versions"
        pairs.append((compare_versions if same_fund else compare_funds)(baseline, other, facts, column, lang))
    return Comparison(funds=[summarise(agreement) for agreement in agreements], facts=facts, pairs=pairs)
