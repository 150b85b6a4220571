"""Figures that set something off or share something out: pricing errors, votes, liability."""

from extractor.facts.unparsed import Explained
from extractor.language.patterns import Vocabulary
from extractor.language.quantities import find_quantities
from extractor.language.sentences import clause_at
from extractor.model.agreement import Threshold
from extractor.outline.document import Document

_KINDS = Vocabulary(
    {
        "shadow_price_deviation": "(?<!跟踪)偏离度",
        "pricing_error": "(?:错误|差错|(?<!跟踪)误差|偏差)[^，]*(?:达到|超过|小于|大于|以内)",
        "valuation_suspension": "估值日[^，]*净值",
        "board_vote": "独立董事",
        "holder_vote": "表决权|表决通过",
        "nomination": "持有[^，]*(?:提名|召集|提议)",
        "liability_share": "(?:管理|托管)人承担",
        "large_redemption": "巨额赎回|净赎回",
    }
)


def read_thresholds(document: Document, explained: Explained) -> list[Threshold]:
    thresholds: dict[tuple[int, str], Threshold] = {}
    for statement in document.statements:
        for quantity in find_quantities(statement.text):
            span = statement.start + quantity.start, statement.start + quantity.end
            if quantity.unit != "percent" or explained.covers(*span):
                continue
            start, end = clause_at(statement.text, quantity.start)
            words = statement.text[start:end]
            if kind := _KINDS.first(words):
                threshold = Threshold(kind=kind, value=quantity.number, words=words, evidence=document.cite(statement))
                thresholds.setdefault((statement.start + start, quantity.key), threshold)
                explained.add(*span)
    return list(thresholds.values())
