import pytest

from extractor.facts.scope.instruments import INSTRUMENTS
from extractor.facts.scope.records import read_scope
from extractor.model import terms
from extractor.outline.document import Document
from tests.samples import SUPERVISION, from_text, sample, with_chapter


def scope_of(wording):
    """As "permitted | excluded"; a * marks an instrument that a qualifier narrows."""
    scope = with_chapter(SUPERVISION, wording).scope
    return " | ".join(" ".join(x.code + "*" * bool(x.qualifier) for x in side) for _, side in scope).strip()


@pytest.mark.parametrize(
    ("wording", "expected"),
    [
        ("本基金的投资范围是国债、同业存单和现金。", "treasury interbank_cd cash |"),
        ("投资对象包括境内依法上市的股票（含科创板、存托凭证）以及股票期权。", "stock star_market depositary_receipt stock_option |"),
        ("本基金的投资范围为：\n国债、债券回购。", "treasury repo |"),
        ("本基金的投资范围包括：\n（1）现金；\n（2）半年以内的存款、同业存单。", "cash deposit* interbank_cd* |"),
        ("投资范围包括：现金；一年以内的存款、回购；国债。", "cash deposit* repo* treasury |"),
        ("投资范围为权益类资产（包括股票、优先股）、碳排放配额和国债、黄金现货合约。", "stock preferred_stock other treasury gold |"),
        ("投资范围为国债、碳排放配额。", "treasury other |"),
        ("投资范围为债券（不含可转换债券）。", "bond* | convertible"),
        ("投资范围为股票、债券，其中股票的比例不低于基金资产的60%。", "stock bond |"),
        ("本基金主要投资于标的指数成份股及备选成份股，还可少量投资于非成份股。", "constituent candidate_constituent non_constituent |"),
        ("本基金主要投资于目标ETF。本基金可依照有关规定参与融资和转融通证券出借业务。", "target_etf margin_buying securities_lending |"),
        ("本基金不投资股票、权证等权益类资产，也不投资可交换债券。", "| stock warrant exchangeable"),
        ("本基金不投资于可转换债券（分离交易可转债的纯债部分除外）。", "| convertible*"),
        ("本基金不直接买入股票，但可持有转股所得的股票。", "stock* | stock*"),
        ("本基金不参与股指期货、国债期货交易。", "| index_future bond_future"),
        ("本基金不得投资于下列品种：\n（1）权证；\n（2）评级低于AA的公司债、中期票据。\n本基金可投资国债。", "treasury | warrant corporate_bond* medium_term_note*"),
        ("本基金可投资于衍生工具（股指期货、股票期权等）。", "derivative index_future stock_option |"),
        ("投资范围包括公募基金（以下简称“子基金”，含QDII基金）。", "fund qdii_fund |"),
        ("本基金可投资于债券（国债、可转债（含可分离债）等）。", "bond treasury convertible detachable_convertible |"),
        ("本基金以目标ETF、标的指数成份股为主要投资对象。", "target_etf constituent |"),
        ("本基金可投资于下列品种：存款、回购；优先股。", "deposit repo preferred_stock |"),
        ("本基金的投资范围不包括股票。权证不属于本基金的投资范围。", "| stock warrant"),
        ("除国债期货外，本基金不参与其他衍生品交易。", "| derivative*"),
        ("本基金不得持有其他基金中基金。", "| fof"),
    ],
)  # fmt: skip
def test_wordings(wording, expected):
    assert scope_of(wording) == expected


@pytest.mark.parametrize(
    "wording",
    [
        "本基金的投资范围以基金合同为准。",
        "基金托管人对投资范围、投资对象进行监督。",
        "如监管机构以后放开，本基金可投资商品期货。",
        "本基金投资于股票的比例不低于基金资产的80%。",
        "本基金不得持有一家公司10%以上的股票。",
        "基金托管人不得买入股票。",
        "基金财产不得进行下列活动：\n（1）承销证券。",
    ],
)
def test_what_sets_no_scope(wording):
    assert scope_of(wording) == "|"


def test_words_are_the_texts_and_a_term_is_no_longer_unparsed():
    agreement = with_chapter(SUPERVISION, "投资范围为剩余期限在180天以内的国债、央票。")
    assert [(x.words, x.qualifier) for x in agreement.scope.permitted] == [
        ("剩余期限在180天以内的国债", "剩余期限在180天以内"),
        ("央票", "剩余期限在180天以内"),
    ]
    assert all(x.words in x.evidence.quote for x in agreement.scope.permitted) and agreement.unparsed == []


def test_the_scope_can_be_worked_out_from_stored_text():
    agreement = from_text(sample())
    assert agreement.scope.permitted and read_scope(Document.of(agreement)) == agreement.scope


def test_every_code_has_a_name():
    assert {*INSTRUMENTS, "other"} == set(terms.INSTRUMENTS)
