import pytest

from tests.samples import (
    INSTRUCTIONS,
    from_text,
    sample,
    with_chapter,
    words,
)


@pytest.mark.parametrize(
    ("wording", "deadlines"),
    [
        ("基金托管人收到材料后两个工作日内回函。", ["custodian within 2 working_day - -"]),
        ("基金托管人应在一个半月内审完。", ["custodian within 1.5 month - -"]),
        ("基金管理人应提前三个交易日告知。", ["manager in_advance 3 trading_day - -"]),
        ("基金管理人应在付款前2小时送达。", ["manager in_advance 2 hour - -"]),
        ("基金管理人最迟应于T+2日下午4点前划款。", ["manager by_time - - 16:00 2"]),
        ("转换款于T+3日内交收。", ["- by_time - - - 3"]),
        ("传真件由基金托管人留存十年以上。", ["custodian keep 10 year - -"]),
        ("基金托管人应通知基金管理人在5日内补正。", ["manager within 5 day - -"]),
        ("基金管理人应在下一工作日回函。", ["manager within 1 working_day - -"]),
        ("基金托管人应在3日内初审；在7日内终审。", ["custodian within 3 day - -", "custodian within 7 day - -"]),
        ("基金管理人应在不超过10个工作日的期限内整改。", ["manager within 10 working_day - -"]),
        ("可以买入到期日在一年以内的债券。", []),
        ("持有期不足7日的，费用照收。", []),
    ],
)
def test_deadlines(wording, deadlines):
    found = with_chapter(INSTRUCTIONS, wording).deadlines
    assert [words("+".join(d.party) or None, d.kind, d.value, d.unit, d.time, d.offset) for d in found] == deadlines


def test_a_deadline_names_its_event_and_what_it_runs_from():
    review = next(d for d in from_text(sample()).deadlines if d.event == "annual_report_review")
    assert (review.trigger, review.action) == ("收到年度报告后", "完成复核")
