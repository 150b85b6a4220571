"""Text that no agreement holds. A pattern that backtracked without bound would never finish these."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import extractor
from extractor.read.settings import SETTINGS
from tests.invariants import all_hold
from tests.pieces import TARGETS
from tests.samples import edited, from_text


@pytest.mark.parametrize(
    "text",
    [
        "① 甲",
        "（2）、（9）",
        "一、（1）",
        "第〇条",
        "百分之",
        "0分之一",
        "1.1.1.1.1.1",
        "T+99日",
        "²、",
        "万亿元",
        "附件\n附件",
        "一、\n\t",
    ],
)
def test_odd_text(text):
    all_hold(text)


@given(
    st.lists(
        st.sampled_from([*"1０一十万.，。（）、%-\t\n第条项i①", "\n一、", "\n二、", "\n（1）", "分之", "个月"])
    ).map("".join)
)
def test_any_text(text):
    all_hold(text)


@pytest.mark.parametrize("target", TARGETS)
def test_what_the_fuzzer_asks_holds_for_random_input(target):
    build, holds = TARGETS[target]
    for seed in range(40):
        holds(build(random.Random(seed).randbytes(2 * seed)))


@pytest.mark.parametrize(
    "piece", ["1", "一", ".", "（", " ", "基金管理人和", "10日内", "见上述第（1）项。\n（1）", "管理费年费率为0.1%。"]
)
@pytest.mark.parametrize("place", ["1、债券持仓", "（一）管理费"])
def test_long_repetition_leaves_the_rest_readable(piece, place):
    agreement = from_text(edited(place, piece * (8000 // len(piece)) + "甲。\n" + place))
    assert agreement.dispute.seat == "北京"
    assert extractor.check(agreement).source == agreement.source


def test_nesting_is_capped():
    agreement = from_text(edited("1、债券持仓", "（1）其中：\n" * 500 + "1、债券持仓"))
    assert max(limit.evidence.section.count(".") for limit in agreement.limits) < SETTINGS.max_nesting
