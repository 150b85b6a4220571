"""A check that an act waits for is a duty of the party who checks."""

import pytest

import extractor
from extractor.obligations.agenda import Question, agenda, select
from tests.grammar.test_acts import acts_of, told


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "管理人应将底稿发送托管人，经托管人核对无误后，由管理人存档。",
            ["M must 将底稿发送托管人", "C must 核对（底稿）", "M must 存档 if 经托管人核对无误后"],
        ),
        (
            "管理人应编制月报，在托管人复核后予以公告。",
            ["M must 编制月报", "C must 复核（月报）", "M must 予以公告 if 在托管人复核后"],
        ),
        ("如需补款，托管人核对金额后付款。", ["C must 核对金额后付款 if 如需补款"]),
        (
            "如需补款，托管人核对无误后付款。",
            ["C must 核对 if 如需补款", "C must 付款 if 如需补款，核对无误后"],
        ),
        (
            "月报须经托管人复核后方可张贴。",
            ["C must 复核（月报）", "? may 月报须经托管人复核后方可张贴 if 经托管人复核后"],
        ),
    ],
)
def test_a_check_is_owed_and_is_the_condition_of_what_follows(text, expected):
    assert list(map(told, acts_of(text))) == expected


@pytest.mark.parametrize(
    "text",
    [
        "经托管人同意后，管理人可以换人。",
        "经托管人审核同意后，管理人可以换人。",
        "未经托管人复核，管理人不得公布。",
        "月报经托管人复核后发现有误的，管理人应更正。",
        "如经托管人复核后，管理人应更正。",
        "经托管人核实，管理人应补款。",
        "经证监会审核后，管理人应公告。",
    ],
)
def test_consent_and_a_supposed_check_are_only_conditions(text):
    assert [act.obligor for act in acts_of(text)] == [("manager",)]


def test_the_review_of_the_nav_is_a_daily_step_between_valuing_and_publishing(tmp_path):
    path = tmp_path / "agreement.txt"
    path.write_text(
        "晴川混合型证券投资基金托管协议\n基金管理人：晴川基金管理有限公司\n基金托管人：枫桥银行股份有限公司\n"
        "一、托管协议当事人\n见封面。\n二、基金资产净值计算和会计核算\n"
        "管理人每日计算份额净值，把净值表发给托管人，经托管人复核后，由管理人发布。\n三、托管协议的签订\n见签署页。\n",
        "utf-8",
    )
    agreement = extractor.extract(path)
    chain = select(agreement, Question(chain="review_nav"))
    assert [duty.duty for duty in chain] == ["calculate_nav", "review_nav", "publish_nav"]
    routines = agenda(agreement, select(agreement, Question(party="custodian"))).routines
    assert [(title[0], [duty.duty for duty in duties]) for title, duties in routines] == [("每日", ["review_nav"])]
