import pytest

from tests.samples import DISPUTES, edited, from_text, sample, with_chapter

NAME = "晴川均衡混合型证券投资基金"


def test_fund_and_party_particulars():
    agreement = from_text(sample("songtao"))
    assert (agreement.fund.kinds, agreement.fund.date) == (["mixed", "periodic_open"], "2026-06-09")
    assert (agreement.parties.manager.founded, agreement.parties.custodian.address) == (
        "2016-09-20",
        "上海市示例区观潮路200号",
    )
    assert agreement.parties.manager.legal_representative is None


@pytest.mark.parametrize("label", ["注册日期", "注册时间", "设立时间", "首次注册登记日期"])
def test_words_for_the_founding_date(label):
    assert from_text(edited("成立日期：2012", f"{label}：2012")).parties.manager.founded == "2012-05-08"


def test_a_change_of_registration_is_no_founding():
    assert from_text(edited("成立日期：2012", "变更注册日期：2012")).parties.manager.founded is None


@pytest.mark.parametrize(
    "cover",
    [
        "晴川均衡混合型混合型证券投资基金",
        "晴川晴川均衡混合型证券投资基金",
        "晴川均衡衡混合型证券投资基金",
        "晴川均衡混合型证券投资证券投资基金",
    ],
)
@pytest.mark.parametrize("mention", [f"本协议依据《{NAME}基金合同》订立。", f"本基金指{NAME}。"])
def test_a_part_doubled_on_the_cover_gives_way_to_the_name_in_the_text(cover, mention):
    fund = with_chapter(DISPUTES, mention, fund=cover).fund
    assert fund.name == NAME and NAME in fund.evidence["name"].quote


@pytest.mark.parametrize("mention", ["", "本基金指晴川天天利货币市场基金。"])
def test_a_name_may_double_a_character_of_its_own(mention):
    assert with_chapter(DISPUTES, mention, fund="晴川天天利货币市场基金").fund.name == "晴川天天利货币市场基金"


@pytest.mark.parametrize(
    ("name", "text", "kinds"),
    [
        ("晴川现金宝证券投资基金", "", ["money_market"]),
        ("晴川快线证券投资基金", "本基金为货币市场基金。", ["money_market"]),
        ("晴川自由现金流证券投资基金", "", []),
        ("晴川现金增强债券型证券投资基金", "", ["bond"]),
        ("晴川全球证券投资基金（QDII-LOF）", "", ["qdii"]),
    ],
)
def test_kinds(name, text, kinds):
    assert with_chapter(DISPUTES, text, fund=name).fund.kinds == kinds


def test_dates_of_revision_and_effect():
    fund = with_chapter(DISPUTES, "基金合同已于2019年7月2日生效。", fund=f"（2025年4月修订）\n{NAME}").fund
    assert (fund.date, fund.revised, fund.effective) == ("2025-04", "2025-04", "2019-07-02")
    assert "修订" in fund.evidence["date"].quote
