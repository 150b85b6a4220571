"""Sentences and the acts that they state: obligor, force, action, and after `if` the conditions."""

import pytest

from extractor.grammar.reading import read_text

SHORT = {"manager": "M", "custodian": "C", "holders": "H", "registrar": "G", "liquidators": "L", "third_party": "T"}


def acts_of(text):
    return [act for sentence in read_text(text) for act in sentence.acts]


def told(act):
    who = "".join(SHORT[role] for role in act.obligor) or act.actor or "?"
    conditions = "，".join(act.conditions + act.exceptions)
    return f"{who} {act.modality} {act.action}" + (f" if {conditions}" if conditions else "")


def forces(text):
    return [" ".join(told(act).split()[:2]) for act in acts_of(text)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("若托管人已退单，则托管人不承担责任而由管理人承担责任。", ["C not_liable", "M liable"]),
        ("托管人不具有权利处分存单。", ["C must_not"]),
        ("托管人没有任何权利处分存单。", ["C must_not"]),
        ("托管人不享有处分存单的权利。", ["C must_not"]),
        ("存单没有权属争议。托管人对存单没有权益。", []),
        ("投资者可以免费查阅底稿。", ["H may"]),
        ("断电造成的损失，双方互不承担责任。", ["MC not_liable"]),
        ("托管人对存单的毁损不负责任。", ["C not_liable"]),
        ("托管人对款项不能收回不负任何责任。", ["C not_liable"]),
        ("托管人并不因为复核而对差错承担责任。", ["C not_liable"]),
        ("托管人对逾期的指令没有执行的义务。", ["C not_liable"]),
        ("托管人对单据不作实质审查。", ["C not_liable"]),
        ("托管人的监督并不减轻或免除管理人应承担的责任。", ["M liable"]),
        ("管理人可委托他人，但其责任不因此而转移。", ["M may", "M liable"]),
        ("托管人有权但无义务核实发票。", ["C may"]),
        ("托管人可向存款银行的上级行发函。", ["C may"]),
        ("托管人违反此义务，挪用存款，所得归基金。", []),
        ("销售机构对申请的受理并不代表申请成功。", []),
        ("托管人有权改期，无需经基金份额持有人大会审议。", ["C may", "C may"]),
        ("管理人可推迟付款，并最迟于实施前2个工作日公告。", ["M may", "M must"]),
        ("管理人应保证数据准确，否则造成的损失由其自行承担。", ["M must", "M liable"]),
        ("管理人应会同托管人办理销户。", ["MC must"]),
        ("托管人每日打印流水；每月装订成册；不得涂改。", ["C must", "C must", "C must_not"]),
        ("当天到账的指令，应在15:00前发送。", ["M must"]),
        ("大额划款须事先取得托管人的书面同意。", ["M must"]),
        ("违约方应赔偿损失，变更方应通知对方。", ["违约方 liable", "变更方 must"]),
    ],
)
def test_who_is_bound_and_how(text, expected):
    assert forces(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "若托管人明知或应当知道签名有假，则由托管人赔偿损失。",
            ["C liable 赔偿损失 if 若托管人明知或应当知道签名有假"],
        ),
        ("托管人如已核对签名，则不承担责任。", ["C not_liable 不承担责任 if 托管人如已核对签名"]),
        ("只要托管人已核对签名即不承担责任。", ["C not_liable 不承担责任 if 只要托管人已核对签名"]),
        ("托管人不得压单，否则应赔偿损失。", ["C must_not 压单", "C liable 赔偿损失 if 托管人不得压单，否则"]),
        ("管理人收到通知后应回函，托管人应留存回函。", ["M must 回函 if 收到通知后", "C must 留存回函"]),
        ("如签名不符，托管人应退单，管理人应重发。", ["C must 退单 if 如签名不符", "M must 重发 if 如签名不符"]),
        (
            "未经许可，管理人不得质押存单；也不得转让。",
            ["M must_not 质押存单 if 未经许可", "M must_not 转让 if 未经许可"],
        ),
        ("托管人不得外借存单，法院要求的除外。", ["C must_not 外借存单 if 法院要求的除外"]),
        ("密钥的制作，由管理人负责。", ["M must 密钥的制作，由管理人负责"]),
        ("延误造成的损失，由管理人负责。", ["M liable 延误造成的损失，由管理人负责 if 延误造成的损失"]),
        ("净值由管理人计算，托管人复核。", ["M must 净值由管理人计算", "C must 复核（净值）"]),
        ("托管人应按照本协议的约定，对比例进行监督。", ["C must 按照本协议的约定，对比例进行监督"]),
        ("管理人应在存款协议中约定，存单不得质押。", ["M must 在存款协议中约定，存单不得质押"]),
    ],
)
def test_conditions_and_objects_go_where_they_belong(text, expected):
    assert list(map(told, acts_of(text))) == expected


@pytest.mark.parametrize(
    ("text", "items"),
    [
        ("清算程序包括：\n清点存单；\n由托管人销户。", ["L must 清点存单", "C must 销户"]),
        ("遇下列情形，托管人可以退单：\n签名不符。", ["C may 退单 if 签名不符"]),
        ("管理人的权利包括：\n更换销售机构；\n在托管人更换时，提名继任者。", ["M may 更换销售机构", "M may 提名继任者 if 在托管人更换时"]),
        ("托管人应对下列事项进行监督：\n名单的真实性。", ["C must 对下列事项进行监督（名单的真实性）"]),
        ("托管人应对管理人的下列运作进行监督：\n管理人买入存单的，应留存询价记录。", ["M must 留存询价记录 if 管理人买入存单的"]),
        ("本基金不得投资于下列品种：\n权证。", ["M must_not 权证"]),
        ("本协议终止的情形：\n托管人解散；\n管理人更换托管人。", []),
    ],
)  # fmt: skip
def test_an_item_takes_its_force_from_the_lead_in(text, items):
    assert [told(act) for sentence in read_text(text)[1:] for act in sentence.acts] == items


@pytest.mark.parametrize(
    ("text", "timing", "frequency"),
    [
        ("托管人应在收到资金当日入账。", "收到资金当日", None),
        ("管理人应于日终前对账。", "日终前", None),
        ("托管人应立即退单。", "立即", None),
        ("托管人应每个工作日打印流水。", None, "daily"),
        ("每个交易日结束后，双方核对余额。", None, "daily"),
        ("双方每周对账。", None, "weekly"),
        ("托管人于次月前3个工作日内付款。", None, "monthly"),
        ("管理人应在季度结束之日起15日内提交报表。", None, "quarterly"),
        ("管理人应每6个月更新名单。", None, "half_yearly"),
        ("管理人至少每年更新一次名单。", None, "yearly"),
        ("管理人应每两年更换密钥。", "每两年", None),
        ("托管人应核对当日的余额。", None, None),
        ("管理人不得提前支取。", None, None),
    ],
)
def test_a_time_without_a_figure(text, timing, frequency):
    (act,) = acts_of(text)
    assert (act.timing, act.frequency) == (timing, frequency)


@pytest.mark.parametrize(
    ("text", "verb", "thing"),
    [
        ("托管人应粉碎作废的存单。", "粉碎", "作废的存单"),  # a verb of the dictionary alone
        ("托管人应对投资比例进行监督。", "监督", "投资比例"),
        ("管理人应将名单送交托管人。", "送交", "名单"),
    ],
)
def test_verb_and_object(text, verb, thing):
    (act,) = acts_of(text)
    assert (act.verb, act.object) == (verb, thing)
