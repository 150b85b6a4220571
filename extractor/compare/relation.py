"""Whether two documents are versions of one agreement or belong to two funds."""

from extractor.model.agreement import Agreement
from extractor.model.comparison import Relation


def relation_of(left: Agreement, right: Agreement) -> Relation:
    return "versions" if left.fund.name == right.fund.name else "funds"
