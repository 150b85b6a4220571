"""The fields that an obligation stored by 1.0 lacks, taken from today's reading of its sentence."""

from collections import defaultdict

from rapidfuzz import fuzz

from extractor.model.agreement import Obligation
from extractor.obligations.catalogue import name_duties
from extractor.outline.document import Document

_ADDED_FIELDS = ("duty", "actor", "timing", "frequency")
_SAME_ACT = 85  # how well the shorter action must fit within the longer, from 0 to 100


def fill_new_fields(stored: list[Obligation], fresh: list[Obligation], document: Document) -> None:
    """In place. The fields do not count as set, since they were not stored."""
    name_duties(fresh, document)
    by_sentence: dict[int, list[Obligation]] = defaultdict(list)
    for duty in fresh:
        by_sentence[duty.evidence.start].append(duty)
    for old in stored:
        for new in by_sentence[old.evidence.start]:
            same_party = not old.obligor or old.obligor == new.obligor
            if same_party and old.modality == new.modality and fuzz.partial_ratio(old.action, new.action) >= _SAME_ACT:
                for field in _ADDED_FIELDS:
                    setattr(old, field, getattr(old, field) or getattr(new, field))
    name_duties(stored, document)
    for old in stored:
        old.model_fields_set.difference_update(_ADDED_FIELDS)
