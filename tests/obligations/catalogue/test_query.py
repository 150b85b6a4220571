import pytest

from extractor.obligations.catalogue.query import Query


@pytest.mark.parametrize(
    ("query", "text", "holds"),
    [
        ("", "任何文字", True),
        ("CORRECT", "限期整改", True),
        ("REPORT", "编制季报", True),
        ("通知 纠正", "通知管理人", False),
        ("通知|纠正 管理人", "通知管理人", True),
        ("通知 !REGULATOR", "通知证监会", False),
        ("以>为准", "以托管人收到的传真为准", True),
        ("以>为准", "为准以", False),
        ("以>为准", "以传真发送，原件为准", False),
        ("传真+为准", "以传真件的内容为准", True),
        ("传真+为准", "传真件不符的以原件为准", False),
        ("不=保证/承诺", "不承诺到账", True),
        ("不=保证/承诺", "不足的应保证补足", False),
        ("以>COPY+为准", "以传真发出，以原件或扫描件为准", True),
    ],
)
def test_query(query, text, holds):
    assert Query(query).holds(text) is holds


def test_a_misspelt_class_is_refused():
    with pytest.raises(KeyError, match="CORECT"):
        Query("CORECT")
