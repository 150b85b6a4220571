import networkx
import pytest

import extractor
from tests.samples import INSTRUCTIONS, from_text, sample, with_chapter

SHORT = {"manager": "M", "custodian": "C", "regulator": "R", "holders": "H", "registrar": "G"}


def duties(text):
    return [
        f"{''.join(map(SHORT.get, o.obligor))} {o.modality} {''.join(map(SHORT.get, o.counterparty))}".strip()
        for o in with_chapter(INSTRUCTIONS, text).obligations
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("基金托管人对基金管理人指出的差错拖延不改的，基金管理人应向中国证监会报告。", ["M must R"]),
        ("基金托管人发现印鉴不符的，应退回指令，并立即告知基金管理人。", ["C must", "C must M"]),
        ("托管行应锁好印章。未经许可，不得外借。", ["C must", "C must_not"]),
        ("对账单由资产管理人负责寄出。", ["M must"]),
        ("延误造成的损失由基金托管人承担。", ["C liable"]),
        ("该项损失不由基金托管人承担。", ["C not_liable"]),
        ("基金托管人与基金管理人均不得泄露口令。", ["MC must_not"]),
        ("双方应每月对账。", ["MC must"]),
        ("基金托管人有权退单并及时通知基金管理人。", ["C may", "C must M"]),
        ("基金管理人无需另行出具收据。", ["M may"]),
        ("基金托管人不保证款项当天入账。", ["C not_liable"]),
        ("基金托管人无需对间接损失负责。", ["C not_liable"]),
        ("基金管理人应赔偿基金托管人的损失。", ["M liable C"]),
        ("基金管理人应将变更告知对方。", ["M must C"]),
        ("基金托管人应盖章。附件应装订成册。", ["C must", "must"]),
        ("相应的应收款项与对应的可转换债券，以双方认可的价格为准。", []),
        ("基金托管人应核验印鉴，如有疑问须及时告知基金管理人。", ["C must", "C must M"]),
        ("基金托管人对境外的资产不行使保管职责。", ["C not_liable"]),
        ("工作组由基金管理人、律师组成。", []),
        ("基金管理人可根据市场情况，经公告后，对限额进行调整。", ["M may"]),
        ("基金托管人确认收到基金管理人发出的函件后，应登记。", ["C must"]),
        ("遇下列情形，双方可停止披露：\n（1）停电；\n（2）休市。", ["MC may"]),
        ("基金托管人因未及时执行指令，致使基金受损，应赔偿损失。", ["C liable"]),
        ("基金管理人更换发送对账单的邮箱，须事先告知基金托管人。", ["M must C"]),
        ("基金托管人执行有效指令所产生的损失，基金托管人不负赔偿责任。", ["C not_liable"]),
        ("基金管理人与所聘请的登记机构应每日对账。", ["MG must"]),
        ("基金管理人承诺，同意由登记机构代为保管名册。", ["M must"]),
        ("不可抗力是指无法预见的事件。", []),
        ("基金管理人不得有下列行为：\n（1）伪造印鉴；\n（2）倒签日期。", ["M must_not", "M must_not", "M must_not"]),
    ],
)
def test_who_must_do_what_toward_whom(text, expected):
    assert duties(text) == expected


def test_action_condition_and_deadline():
    agreement = with_chapter(INSTRUCTIONS, "如印鉴有变，基金管理人应在2日内送交新样本。")
    (duty,) = agreement.obligations
    assert (duty.condition, duty.action, duty.deadlines) == (
        "如印鉴有变",
        "在2日内送交新样本",
        [agreement.deadlines[0].id],
    )


def test_a_notice_triggers_the_reply_and_the_report(tmp_path):
    graph = extractor.obligation_graph(from_text(sample()))
    notice = next(node for node, label in graph.nodes(data="label") if label == "立即书面通知基金管理人纠正")
    followers = [
        graph.nodes[to]["label"]
        for _, to, relation in graph.out_edges(notice, data="relation")
        if relation == "triggers"
    ]
    assert followers == ["在2个工作日内核对并答复基金托管人", "报告中国证监会"]
    assert graph.has_edge("custodian", notice) and graph.has_edge(notice, "manager")
    networkx.write_graphml(graph, tmp_path / "g.graphml")
    kinds = {kind for _, kind in networkx.read_graphml(tmp_path / "g.graphml").nodes(data="kind")}
    assert kinds == {"party", "obligation", "clause", "deadline"}
