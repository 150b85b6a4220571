from datetime import date
from decimal import Decimal

import pytest

import extractor
from extractor.checks.integrity import INTEGRITY_RULES
from extractor.checks.rules import regulation
from extractor.model.base import Period
from scripts.list_rules import PAGE, rules_page
from tests.samples import ANSWERS, edited, from_text, sample

TODAY = date(2026, 12, 1)


def found(text, **options):
    return [(f.rule, f.severity) for f in extractor.check(from_text(text), **options).findings]


def dated(text, day):
    return text.replace("二〇二六年三月\n", "").replace("2026年3月16日", day)


@pytest.mark.parametrize("name", ANSWERS)
def test_the_samples_are_clean(name):
    assert found(sample(name)) == []


@pytest.mark.parametrize(
    ("old", "new", "name", "expected"),
    [
        ("净值的140%", "净值的150%", "qinglan", [("leverage", "error")]),
        ("净值的140%", "净值的120%", "qinglan", []),
        ("基金资产净值的140%", "基金资产的140%", "qinglan", [("leverage", "warning")]),
        ("净值的200%", "净值的210%", "songtao", [("leverage_closed", "error")]),
        ("开放期内，基金总资产不得高于基金资产净值的140%；封闭期内，", "", "songtao", [("leverage", "warning")]),
        ("不低于基金资产的80%", "不低于基金资产的70%", "qinglan", [("type_bond", "error")]),
        ("不得低于AA级", "不得低于BB级", "qinglan", [("abs_rating", "warning")]),
        ("10个交易日内调整", "15个交易日内调整", "qinglan", [("cure", "error")]),
        ("每年结束后3个月内", "每年结束后4个月内", "qinglan", [("annual_report", "error")]),
        ("保存期限不少于20年", "保存期限不少于15年", "qinglan", [("keep_custodian", "warning")]),
        ("年费率为0.20%", "年费率为0.30%", "qinglan", [("sales_fee_bond_index", "error")]),
        ("净值的40%", "净值的60%", "qinglan", [("repo_balance", "warning")]),
        ("基金总资产不得高于基金资产净值的140%", "其他约定", "qinglan", [("leverage", "warning")]),
        ("不得长于60天", "不得长于80天", "xiyue", [("mm_top50_wam", "error")]),
        (
            "九、基金收益分配\n分配",
            "九、杂项\n分配",
            "qinglan",
            [("contents_mismatch", "warning"), ("chapter_missing", "warning")],
        ),
        (
            "对尚未公开的基金信息，双方均应保密，但有权机关依法调取的除外。\n",
            "",
            "qinglan",
            [("chapter_hollow", "warning")],
        ),
        ("（五）托管凭证", "（七）托管凭证", "qinglan", [("numbering", "warning")]),
        ("除第2、7、9项外", "除第2、7、19项外", "qinglan", [("reference_dangling", "warning")]),
        ("澄江银行股份有限公司（盖章）", "澄江银行有限公司（盖章）", "qinglan", [("name_variant", "warning")]),
        (
            "和基金合同为据",
            "、《中华人民共和国证券投资基金法》（以下简称《投资法》）为据",
            "qinglan",
            [("short_name", "warning")],
        ),
        ("20日内完成复核", "【】日内完成复核", "qinglan", [("placeholder", "warning")]),
        ("2026年3月16日", "____年__月__日", "qinglan", []),
        ("双方均应保密", "基金管理人 and 基金托管人均应保密", "qinglan", [("stray_word", "warning")]),
        ("中国国际经济贸易仲裁委员会", "仲裁机构", "qinglan", [("arbitration_clause", "warning")]),
        ("仲裁委员会仲裁", "仲裁委员会或北京仲裁委员会仲裁", "qinglan", [("arbitration_clause", "warning")]),
        ("本协议适用", "任何一方也可以向人民法院起诉。本协议适用", "qinglan", [("arbitration_clause", "warning")]),
        ("H＝E×0.10%", "H＝E×0.15%", "qinglan", [("fee_conflict", "error")]),
        ("本基金不投资于股票。", "债券持仓不低于基金资产的85%。", "qinglan", [("limit_conflict", "error")]),
        (
            "（四）基金托管人应在收到",
            "（四）基金管理人应在每年结束后2个月内公告年度报告。基金托管人应在收到",
            "qinglan",
            [("deadline_conflict", "error")],
        ),
    ],
)
def test_a_rule_fires_alone(old, new, name, expected):
    assert found(edited(old, new, name)) == expected


SUBJECTS = {
    "mm_term": "回购期限",
    "redemption_payment": "接受赎回申请后付款",
    "qd_redemption_payment": "接受赎回申请后付款",
    "cash": "现金或短期政府债券",
    "name_theme": "本基金界定的主题证券",
    "lending_term": "出借的平均剩余期限",
    "mm_repo": "正回购余额",
    "qd_illiquid": "非流动性资产",
    "abs_sell": "卖出资产支持证券",
    "prospectus_update": "发生重大变更时更新",
    "resolution_filing": "决议备案",
}
NAMES = {"reit": "青岚物流封闭式基础设施证券投资基金"}
ALWAYS_IN_DOUBT = ("abs_rating", "cure_fof_general")


def stating(rule, figure):
    """The sample with only the fact that the rule speaks of, at the given figure."""
    agreement = from_text(sample()).model_copy(deep=True)
    kind = next(iter(rule.kinds), "mixed")
    agreement.fund.kinds = {"reit": [], "passive": ["index"]}.get(kind, [kind])
    agreement.fund.name = NAMES.get(kind, agreement.fund.name)
    limit, due, fee = agreement.limits[0], agreement.deadlines[0], agreement.fees[0]
    limit.subject = due.evidence.quote = SUBJECTS.get(rule.id, "所述事项")
    agreement.limits, agreement.deadlines, agreement.fees = [], [], []
    if rule.metric:
        conditions = [f"持有人超过{rule.when_percent}%时"] if rule.when_percent else []
        bounds = {"min": figure if rule.min else None, "max": figure if rule.max else None}
        agreement.limits = [
            limit.model_copy(
                update={
                    "metric": rule.metric[0],
                    "unit": rule.unit,
                    "base": rule.base,
                    "phase": rule.phase,
                    "conditions": conditions,
                    **bounds,
                }
            )
        ]
    elif rule.cure:
        agreement.limits = [
            limit.model_copy(
                update={"metric": rule.cure[0].replace("any", "other"), "cure": Period(value=figure, unit=rule.unit)}
            )
        ]
    elif rule.event:
        agreement.deadlines = [
            due.model_copy(
                update={"event": rule.event[0], "value": figure, "unit": rule.unit, "party": [rule.party or "manager"]}
            )
        ]
    else:
        agreement.fees = [fee.model_copy(update={"kind": rule.fee[0], "rate": figure})]
    findings = extractor.check(agreement, as_of=rule.end or TODAY).findings
    return [f for f in findings if rule.id in (f.rule, *f.also_rules) and f.evidence]


@pytest.mark.parametrize("rule", regulation().rule, ids=lambda rule: rule.id)
def test_every_bound_is_met_at_its_figure_and_broken_just_beyond(rule):
    beyond = (
        "BB"
        if rule.unit == "rating"
        else str(Decimal(rule.max) + Decimal("0.01") if rule.max else Decimal(rule.min) - Decimal("0.01"))
    )
    assert stating(rule, rule.max or rule.min) == []
    (finding,) = stating(rule, beyond)
    sure = rule.grade in "AB" and rule.severity == "error" and rule.id not in ALWAYS_IN_DOUBT
    assert finding.severity == ("error" if sure else "warning")
    assert finding.authority == rule.authority


def test_the_date_decides():
    illiquid = edited("合计不得高于基金资产净值的15%", "合计不得高于基金资产净值的25%")
    assert found(dated(illiquid, "2018年4月5日")) == found(dated(illiquid, "")) == [("illiquid", "error")]
    assert (
        found(dated(illiquid, "2016年1月5日")) == found(illiquid, as_of=date(2016, 1, 5)) == [("illiquid", "warning")]
    )
    assert found(dated(illiquid, "2017年")) == [("illiquid", "warning")]


def test_an_undated_value_that_an_earlier_rule_allowed_is_a_warning():
    assert found(dated(edited("每年结束后3个月内", "每年结束后90日内"), "")) == [("annual_report", "warning")]
    bank = edited("单一银行的款项不得高于基金资产净值的20%", "单一银行的款项不得高于基金资产净值的30%", "xiyue")
    assert found(bank) == [("mm_bank_qualified", "error")]
    assert found(bank.replace("2026年9月1日", "").replace("二〇二六年九月\n", "")) == [("mm_bank_qualified", "warning")]


def test_a_wealth_management_bond_fund_is_no_money_fund():
    assert (
        found(
            sample()
            .replace("稳进债券型", "双月理财债券型")
            .replace("10、基金总资产", "10、平均剩余期限不得长于150天；基金总资产")
        )
        == []
    )


def test_limits_left_to_the_fund_contract_are_not_missed():
    text = sample()
    assert (
        found(
            text[: text.index("基金托管人应当逐日")]
            + "投资比例按照基金合同执行。\n"
            + text[text.index("（三）违规的处理") :]
        )
        == []
    )


POLICY = """disable = ["leverage", "numbering"]
[[rule]]
id = "custody_cap"
fee = "custody"
max = 0.08
[[rule]]
id = "home_seat"
dispute = "seat"
one_of = ["上海"]
severity = "warning"
[[rule]]
id = "pay_soon"
payment = "any"
max = 5
unit = "working_day"
[[rule]]
id = "late_cutoff"
event = "instruction_cutoff"
min = "15:30"
unit = "time"
"""


def test_a_firms_own_policy(tmp_path):
    (tmp_path / "own.toml").write_text(POLICY, "gb18030")
    text = edited("净值的140%", "净值的150%").replace("（五）托管凭证", "（七）托管凭证")
    assert found(text, rules=tmp_path / "own.toml") == [
        ("late_cutoff", "error"),
        ("custody_cap", "error"),
        ("home_seat", "warning"),
    ]
    assert ("pay_soon", "error") in found(text.replace("前5个工作日", "前8个工作日"), rules=tmp_path / "own.toml")


@pytest.mark.parametrize(
    ("old", "new", "pointer"),
    [
        ('"custody"', '"custdy"', "line 4: rule \"custody_cap\", fee: unknown 'custdy'; try custody"),
        ("max = 0.08", 'max = "0.08%"', "line 5"),
        ("severity", "severty", 'line 10: rule "home_seat", severty: no such key'),
        ('"leverage"', '"levrage"', "line 1: disable: unknown 'levrage'; try leverage"),
        ('"pay_soon"', '"issuer"', "line 12: id 'issuer' is already in use"),
        ("max = 5", "max = ", "line 14"),
        ('unit = "working_day"\n', "", "unit: unknown 'percent'"),
    ],
)
def test_a_mistake_in_the_policy_is_pointed_at(tmp_path, old, new, pointer):
    (tmp_path / "own.toml").write_text(POLICY.replace(old, new), "utf-8")
    with pytest.raises(extractor.TuoguanError) as caught:
        found(sample(), rules=tmp_path / "own.toml")
    assert pointer in str(caught.value)


def test_rule_ids_are_unique_and_the_docs_list_them():
    ids = [*(rule.id for rule in regulation().rule), *INTEGRITY_RULES]
    assert len(ids) == len(set(ids))
    assert PAGE.read_text("utf-8") == rules_page(), "run: python -m scripts.list_rules"
