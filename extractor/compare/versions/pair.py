"""Two versions of one agreement, compared."""

from extractor.compare.align import align
from extractor.compare.clauses import ClauseDiff
from extractor.compare.funds.duties import graph_difference
from extractor.compare.funds.highlights import highlights
from extractor.compare.units import Side
from extractor.model.base import Lang
from extractor.model.comparison import FactRow, Pair


def compare_versions(left: Side, right: Side, facts: list[FactRow], column: int, lang: Lang) -> Pair:
    diff = ClauseDiff(left, right, align(left.units, right.units), facts, column, lang)
    duties = graph_difference(left, right, diff.duty_pairs)
    ranked = highlights(right.agreement, column, facts, diff.changes, duties, lang)
    return Pair(left=0, right=column, relation="versions", highlights=ranked, clauses=diff.changes, obligations=duties)
