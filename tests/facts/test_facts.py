import pytest

import extractor
from tests.samples import (
    ANSWERS,
    CORPORA,
    facts_of,
    from_text,
    sample,
)


@pytest.mark.parametrize("suffix", [".txt", ".pdf"])
@pytest.mark.parametrize("name", ANSWERS)
def test_samples_give_their_answers(name, suffix):
    agreement = extractor.extract(CORPORA / f"{name}{suffix}")
    assert facts_of(agreement) == ANSWERS[name]
    assert agreement.warnings == []
    for record in (*agreement.limits, *agreement.fees, *agreement.deadlines, *agreement.obligations, agreement.dispute):
        evidence = record.evidence
        assert evidence.quote == agreement.text[evidence.start : evidence.end]
        assert evidence.section and (evidence.page is not None) == (suffix == ".pdf")


def test_pricing_errors_are_thresholds_not_limits():
    assert [(t.kind, t.value) for t in from_text(sample()).thresholds] == [
        ("pricing_error", "0.25"),
        ("pricing_error", "0.5"),
    ]
