import pytest

import extractor
from tests.samples import (
    ANSWERS,
    CORPORA,
    DISPUTES,
    FEES,
    INSTRUCTIONS,
    SUPERVISION,
    codes,
    facts_of,
    from_text,
    sample,
    with_chapter,
    words,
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


def test_fund_and_party_particulars():
    agreement = from_text(sample("songtao"))
    assert (agreement.fund.kinds, agreement.fund.date) == (["mixed", "periodic_open"], "2026-06-09")
    assert (agreement.parties.manager.founded, agreement.parties.custodian.address) == (
        "2016-09-20",
        "上海市示例区观潮路200号",
    )
    assert agreement.parties.manager.legal_representative is None


@pytest.mark.parametrize(
    ("wording", "fees"),
    [
        ("托管费按基金资产净值的2.5‰年费率计提。", ["custody - stated 0.25 nav"]),
        ("A类、Y类份额的管理费年费率分别为0.8%和0.4%。", ["management A stated 0.8 -", "management Y stated 0.4 -"]),
        ("A类和D类份额不收取销售服务费。", ["sales_service A waived 0 -", "sales_service D waived 0 -"]),
        (
            "所持自家基金的部分不收取管理费。管理费按资产净值扣除本基金管理人管理的基金后的0.6%年费率计提。",
            ["management - stated 0.6 nav_less_own_funds"],
        ),
        ("托管费以资产净值扣除目标ETF后的余额为基数，年费率为0.1%。", ["custody - stated 0.1 nav_less_target_etf"]),
        ("指数许可使用费按基金资产净值的0.02%年费率计提。", ["index_licence - stated 0.02 nav"]),
        ("托管费年费率为0.2%。其余费用依照基金合同收取。", ["custody - stated 0.2 -", "management - deferred - -"]),
        ("费用\tA类\tC类\n销售服务费\t0\t0.30%", ["sales_service A waived 0 -", "sales_service C stated 0.30 -"]),
        ("赎回费率为1.5%。", []),
        ("本基金不收取管理费以外的费用。", []),
        ("基金管理人不得免收管理费。管理费年费率为1%。", ["management - stated 1 -"]),
        ("管理费年费率由1.5%调整为1.2%。", ["management - stated 1.2 -"]),
        (
            "除A类份额不收取销售服务费外，C类份额按0.3%计提。",
            ["sales_service A waived 0 -", "sales_service C stated 0.3 -"],
        ),
    ],
)
def test_fees(wording, fees):
    assert [words(f.kind, f.share_class, f.status, f.rate, f.base) for f in with_chapter(FEES, wording).fees] == fees


@pytest.mark.parametrize(
    ("chapter", "wording", "quantity"),
    [
        (FEES, "管理费按0.05%的月费率计提。", "0.05%"),
        (FEES, "除A类份额外，其余各类份额按0.2%的年费率计提销售服务费。", "0.2%"),
        (FEES, "除A类份额外，销售服务费按0.2%的年费率计提。", "0.2%"),
        (INSTRUCTIONS, "基金管理人不得早于生效前5日发出通知。", "5日"),
        (FEES, "客户维护费按管理费的3%计提。", "3%"),
        (INSTRUCTIONS, "基金托管人无需在2个工作日内回复。", "2个工作日"),
        (INSTRUCTIONS, "基金管理人不得在15:00前发送数据。", "15:00"),
        (INSTRUCTIONS, "柜面的营业时间为8:30起。", "8:30"),
        (SUPERVISION, "本基金不再适用股票不低于基金资产80%的规定。", "80%"),
        (SUPERVISION, "单只基金的市值不得多于资产净值的两成。", "两成"),
    ],
)
def test_what_no_record_can_hold_is_listed_and_not_guessed(chapter, wording, quantity):
    agreement = with_chapter(chapter, wording)
    assert agreement.fees == agreement.deadlines == agreement.limits == []
    assert [entry.quantities for entry in agreement.unparsed] == [[quantity]]


def test_a_fee_tiered_by_performance():
    text = "若年化收益率超过8%，按1.4%的年费率收管理费；其他情形按0.9%的年费率收取。\n固定管理费年费率为0.9%。超额管理费年费率为0.5%。"
    (fee,) = with_chapter(FEES, text).fees
    assert (fee.status, fee.rate) == ("tiered", None)
    assert [(t.rate, t.condition) for t in fee.tiers] == [("1.4", "若年化收益率超过8%"), ("0.9", "其他情形")]
    assert [(c.name, c.rate) for c in fee.components] == [("固定管理费", "0.9"), ("超额管理费", "0.5")]


def test_two_rates_for_one_fee_raise_a_warning():
    assert "fee_conflict" in codes(with_chapter(FEES, "托管费年费率为0.2%。托管费按0.25%的年费率计提。"))


@pytest.mark.parametrize(
    ("wording", "expected"),
    [
        ("争议交华南国际经济贸易仲裁委员会，在深圳市进行仲裁。", "arbitration SCIA 深圳 -"),
        ("争议提交北京仲裁委员会仲裁，裁决是终局的。", "arbitration BAC - True"),
        ("争议提交中国国际经济贸易仲裁委员会上海分会，仲裁地为上海。", "arbitration CIETAC 上海 -"),
        ("争议提交苏州仲裁委员会，仲裁地点是江苏省苏州市。", "arbitration - 苏州 -"),
        ("争议不得提交仲裁，应向北京金融法院起诉。", "litigation - - -"),
        ("争议提交北京仲裁委员会，任何一方不得再向法院起诉。", "arbitration BAC - -"),
        ("任何一方不得向法院起诉而应提交北京仲裁委员会仲裁。", "arbitration BAC - -"),
        ("任何一方不得拒绝将争议提交北京仲裁委员会仲裁。", "arbitration BAC - -"),
        ("争议由上海金融法院管辖。", "litigation - - -"),
    ],
)
def test_disputes(wording, expected):
    dispute = with_chapter(DISPUTES, wording).dispute
    assert words(dispute.method, dispute.institution_code, dispute.seat, dispute.final) == expected


def test_pricing_errors_are_thresholds_not_limits():
    assert [(t.kind, t.value) for t in from_text(sample()).thresholds] == [
        ("pricing_error", "0.25"),
        ("pricing_error", "0.5"),
    ]
