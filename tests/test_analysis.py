import gc
from contextlib import suppress

import pytest

from extractor import analysis
from tests.samples import from_bytes, sample


@pytest.mark.parametrize("fails", [False, True])
@pytest.mark.parametrize("was_on", [True, False])
def test_the_collector_is_paused_for_the_analysis_and_left_as_the_caller_had_it(monkeypatch, was_on, fails):
    during = []

    def read_positions(*_):
        during.append(gc.isenabled())
        if fails:
            raise ZeroDivisionError

    monkeypatch.setattr(analysis, "read_positions", read_positions)
    (gc.enable if was_on else gc.disable)()
    try:
        with suppress(ZeroDivisionError):
            from_bytes(sample().encode())
        assert (during, gc.isenabled()) == ([False], was_on)
    finally:
        gc.enable()
