import pytest

from tests.samples import from_text, with_chapter

SUPERVISION = "基金托管人对基金管理人的业务监督和核查"
CONTRACT = """晴川均衡混合型证券投资基金基金合同
基金管理人：晴川基金管理有限公司
基金托管人：枫桥银行股份有限公司
第一部分 前言
本合同依法订立。
第二部分 基金的投资
本基金不得投资于权证。
第三部分 基金的信息披露
基金管理人应在每年结束之日起三个月内公告年度报告。
第四部分 基金合同内容摘要
本基金不得投资于权证。基金管理人应在每年结束之日起三个月内公告年度报告。
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("本基金不得投资于以下品种：\n（1）权证；\n（2）期权。", [("instrument", "权证"), ("instrument", "期权")]),
        ("本基金不直接买入股票。", [("instrument", "股票")]),
        ("本基金不得持有其他基金，但可以持有存单。", [("instrument", "其他基金")]),
        ("基金管理人不投资存单的，应说明理由。", []),
        ("基金财产不得用于下列活动：\n（1）放贷；\n（2）法规取消上述限制的，本基金不再受限。", [("activity", "放贷")]),
    ],
)
def test_banned_instruments_and_activities(text, expected):
    assert [(ban.kind, ban.subject) for ban in with_chapter(SUPERVISION, text).prohibitions] == expected


def test_the_closing_summary_of_a_contract_gives_no_second_record():
    contract = from_text(CONTRACT)
    assert contract.document_type == "fund_contract"
    assert [ban.subject for ban in contract.prohibitions] == ["权证"]
    assert [deadline.event for deadline in contract.deadlines] == ["annual_report"]
