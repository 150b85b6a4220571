"""A report's publication, as against the steps that lead to it."""

from extractor.compare.reconcile.likeness import Figure
from extractor.language.patterns import pattern
from extractor.model.agreement import Deadline

_PUBLISHES = pattern("公告|披露|登载|刊登|公布")
_HANDS_OVER = pattern("复核|提供|送交|提交")
_IN_DAYS = {"day": 1, "working_day": 1.4, "month": 30}


def in_days(period: Figure) -> float:
    """Roughly, to tell which of two periods is the shorter."""
    return float(period[0]) * _IN_DAYS.get(period[1], 1)


def is_to_publish(due: Deadline) -> bool:
    return bool(_PUBLISHES.search(due.evidence.quote)) and not _HANDS_OVER.search(due.evidence.quote)


def is_earlier_step(shorter: Deadline, longer: Deadline) -> bool:
    return is_to_publish(longer) and not _PUBLISHES.search(shorter.evidence.quote)
