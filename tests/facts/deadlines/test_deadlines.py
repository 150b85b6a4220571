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
        ("若断网的时间为2天，双方应改用传真。", []),
        ("基金管理人不得早于生效前5日发出通知。", []),
        ("投资人应在T+2日后查询。", []),
        ("组合中5个交易日内到期的存单应单独列示。", []),
        ("登记机构于T日晚发送数据。", ["registrar by_time - - - 0"]),
        ("存单到期前3个工作日，基金管理人应通知基金托管人。", ["manager in_advance 3 working_day - -"]),
        ("当天到账的指令，应在14:00前发送。", ["manager by_time - - 14:00 -"]),
        ("基金管理人应提前一日，由被授权人发出通知。", ["manager in_advance 1 day - -"]),
        ("基金托管人应保管存单。保存期限不少于20年。", ["custodian keep 20 year - -"]),
        ("基金管理人最迟于付款日前1个工作日发送指令。", ["manager in_advance 1 working_day - -"]),
        ("基金托管人于收到后1个工作日回函。", ["custodian within 1 working_day - -"]),
        ("基金托管人应不迟于每月第五个工作日向基金管理人寄送对账单。", ["custodian within 5 working_day - -"]),
        ("复核期限为收到报告后二十日。", ["custodian within 20 day - -"]),
        ("年末的名册应在10日内提交。", ["manager within 10 day - -"]),
        ("赎回款应于12:00前从托管账户划出。", ["custodian by_time - - 12:00 -"]),
        ("交收时点为16:00，基金管理人应于15:00前付款。", ["- by_time - - 16:00 -", "manager by_time - - 15:00 -"]),
        ("基金管理人应签署合同。合同的保管期限为20年。", ["- keep 20 year - -"]),
    ],
)
def test_deadlines(wording, deadlines):
    found = with_chapter(INSTRUCTIONS, wording).deadlines
    assert [words("+".join(d.party) or None, d.kind, d.value, d.unit, d.time, d.offset) for d in found] == deadlines


def test_a_deadline_names_its_event_and_what_it_runs_from():
    review = next(d for d in from_text(sample()).deadlines if d.event == "annual_report_review")
    assert (review.trigger, review.action) == ("收到年度报告后", "完成复核")


@pytest.mark.parametrize(
    ("wording", "trigger", "action"),
    [
        ("基金托管人于次月前3个工作日内划出费用。", "次月", "划出费用"),
        ("收到名单后，基金托管人应在2日内回函。", "收到名单后", "回函"),
        ("基金管理人应在本基金投资于存单后2日内告知基金托管人。", "本基金投资于存单后", "告知基金托管人"),
        ("基金管理人应于缴款日的前一工作日发送指令。", "缴款日前", "发送指令"),
        ("基金管理人应在收到函件的次日公告。", "收到函件", "公告"),
        ("基金管理人应将余款在当日15:00前划入专户。", "当日", "将余款划入专户"),
        ("基金管理人应至少提前一日，以传真通知基金托管人。", None, "以传真通知基金托管人"),
        ("基金托管人应通知基金管理人在5日内补正材料。", None, "补正材料"),
        ("由基金托管人根据核对一致的数据，自动在次月初5日内付款。", "次月初", "根据核对一致的数据，自动付款"),
        ("基金托管人应于每月初3日内对账。", "每月初", "对账"),
        ("基金管理人应至少于首次付款之前两日送交名单。", "首次付款之前", "送交名单"),
        ("名单发生变化的，基金管理人应在2日内更新。", "名单发生变化", "更新"),
        ("基金托管人在收到后应在3日内复核。", "收到后", "复核"),
        ("基金管理人应在合同签署后传真给基金托管人，并在30日内寄出正本。", "合同签署后", "寄出正本"),
        ("存单的保管期限为销户后20年。", "销户后", "存单的保管期限为销户后20年"),
    ],
)
def test_the_trigger_is_whole_and_the_action_is_an_act(wording, trigger, action):
    (deadline,) = with_chapter(INSTRUCTIONS, wording).deadlines
    assert (deadline.trigger, deadline.action) == (trigger, action)


@pytest.mark.parametrize(
    ("chapter", "wording", "event"),
    [
        ("基金信息披露", "招募说明书的信息发生重大变更的，基金管理人应在3日内更新招募说明书。", "prospectus_update"),
        ("基金信息披露", "基金管理人应在每6个月结束之日起45日内更新招募说明书。", "prospectus_periodic_update"),
        ("基金信息披露", "基金管理人应在每年结束之日起3个月内编好年度报告并公告。", "annual_report"),
        ("基金信息披露", "基金管理人应在每年结束之日起40日内将年度报告送交基金托管人。", "annual_report_draft"),
        ("基金信息披露", "基金管理人应在每年结束之日起40日内编好年度报告，提供给基金托管人。", "annual_report_draft"),
        ("托管协议的变更、终止与基金财产的清算", "清算小组应在清算报告备案后5日内公告。", "liquidation_announcement"),
        ("托管协议的变更、终止与基金财产的清算", "清算小组应在清算结束后3日内公告清算结果。", "liquidation_result"),
        ("基金有关文件档案的保存", "基金托管人应保存凭证和持有人名册20年。", "keep_records"),
        ("基金有关文件档案的保存", "基金托管人应保存持有人名册20年。", "keep_register"),
    ],
)
def test_events_that_are_easily_confused(chapter, wording, event):
    assert [deadline.event for deadline in with_chapter(chapter, wording).deadlines] == [event]


def test_a_recurring_period_is_a_frequency_and_is_not_left_unparsed():
    agreement = with_chapter(INSTRUCTIONS, "基金管理人应每6个月更新名单。")
    assert ([duty.frequency for duty in agreement.obligations], agreement.unparsed) == (["half_yearly"], [])


@pytest.mark.parametrize("name", ["qinglan", "songtao", "xiyue"])
def test_every_deadline_hangs_on_one_obligation(name):
    agreement = from_text(sample(name))
    held = [due for duty in agreement.obligations for due in duty.deadlines]
    assert held and held == [deadline.id for deadline in agreement.deadlines]
