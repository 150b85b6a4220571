import pytest

from extractor.compare.relation import relation_of
from tests.samples import from_text, sample

RENAMED = ("稳进债券", "安泰债券")
NEW_MANAGER = ("青岚", "白鹭")
NEW_CUSTODIAN = ("澄江银行", "枫桥银行")
NEW_FEES = ("0.30%", "0.60%")
NEW_LIMIT = ("的140%", "的120%")
NEW_LIMITS = ("的10%", "的8%")
NEW_KIND = ("稳进债券", "远航股票")


@pytest.mark.parametrize(
    ("changes", "relation"),
    [
        ([], "versions"),
        ([RENAMED], "versions"),
        ([NEW_MANAGER], "versions"),
        ([NEW_CUSTODIAN, NEW_FEES, NEW_LIMITS], "versions"),
        ([RENAMED, NEW_CUSTODIAN, NEW_FEES], "versions"),
        ([RENAMED, NEW_FEES, NEW_LIMIT], "versions"),
        ([NEW_KIND, NEW_FEES, NEW_LIMITS], "funds"),
        ([RENAMED, NEW_MANAGER, NEW_FEES], "funds"),
        (
            [
                NEW_KIND,
                NEW_FEES,
                NEW_LIMITS,
                ("（一）投资范围", "本基金原名青岚稳进债券型证券投资基金。\n（一）投资范围"),
            ],
            "versions",
        ),
    ],
)
def test_a_version_is_told_from_another_fund_on_the_same_template(changes, relation):
    text = sample()
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    pair = from_text(sample()), from_text(text)
    assert relation_of(*pair) == relation_of(*reversed(pair)) == relation


@pytest.mark.parametrize("other", ["songtao", "xiyue"])
def test_other_banks_agreements_are_other_funds(other):
    assert relation_of(from_text(sample()), from_text(sample(other))) == "funds"
