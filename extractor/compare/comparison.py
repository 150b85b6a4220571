"""The baseline against each other fund."""

from collections.abc import Sequence

from extractor.compare.clauses import ClauseDiff
from extractor.compare.duties import graph_difference
from extractor.compare.highlights import highlights
from extractor.compare.matrix import fact_matrix
from extractor.compare.units import Side
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.results import Comparison, FundSummary, Pair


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


def compare_agreements(agreements: Sequence[Agreement], lang: Lang) -> Comparison:
    facts = fact_matrix(agreements, lang)
    baseline = Side(agreements[0])
    pairs = []
    for column, agreement in enumerate(agreements[1:], 1):
        other = Side(agreement)
        diff = ClauseDiff(baseline, other, facts, column, lang)
        duties = graph_difference(baseline, other, diff.duty_pairs)
        ranked = highlights(agreement, column, facts, diff.changes, duties, lang)
        pairs.append(Pair(left=0, right=column, highlights=ranked, clauses=diff.changes, obligations=duties))
    return Comparison(funds=[summarise(agreement) for agreement in agreements], facts=facts, pairs=pairs)
