"""A full line that ends as a title does may be the subject of a sentence."""

import pytest

from extractor.read.lines import Line
from extractor.read.paragraphs import clean


def paragraphs(first, second):
    return clean([Line(first, page=1, fill=1.0), Line(second, page=1, fill=0.5)]).text.split("\n")


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("（2）本基金为期货缴存的保证金、为期权付出的权利金以及为互换付出的各项前端费", "用之和不高于净值的8%；"),
        ("（3）存放于同一家未取得托管资格的商业银行的各类存款占基金资产净值的比例", "合计不得超过5%；"),
        ("（4）买入的由同一家在境内注册且未公开披露财务报表的非银行金融机构", "的债券不超过净值的3%；"),
    ],
)
def test_a_wrapped_subject_joins_its_predicate(first, second):
    assert paragraphs(first, second) == [first + second]


def test_a_title_that_fills_its_line_stays_apart():
    title, body = "（二）管理人与托管人在场外交易的资金划付及相关单据交接中各自承担的责任", "双方各自留存单据。"
    assert paragraphs(title, body) == [title, body]
