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
        ("遇下列情形，双方可停止披露：\n（1）停电；\n（2）休市。", ["MC may"] * 3),
        ("基金托管人因未及时执行指令，致使基金受损，应赔偿损失。", ["C liable"]),
        ("基金管理人更换发送对账单的邮箱，须事先告知基金托管人。", ["M must C"]),
        ("基金托管人执行有效指令所产生的损失，基金托管人不负赔偿责任。", ["C not_liable"]),
        ("基金管理人与所聘请的登记机构应每日对账。", ["MG must"]),
        ("基金管理人承诺，同意由登记机构代为保管名册。", ["M must"]),
        ("基金管理人需要在划款前备足头寸。", ["M must"]),
        ("基金管理人要在收市前把成交单传真给基金托管人。", ["M must C"]),
        ("基金托管人需要核对的材料包括合同与发票。", []),
        ("基金管理人需要在月内换人，应先告知基金托管人。", ["M must C"]),
        ("基金托管人得退回该指令。", ["C may"]),
        ("基金托管人得到授权后方可划款。", ["C may"]),
        ("基金托管人享有查阅底稿的权利。", ["C may"]),
        ("基金托管人保留全部凭证的复印件。", ["C must"]),
        ("基金托管人承担保密义务。", ["C must"]),
        ("基金管理人向基金托管人出具书面授权。", ["M must C"]),
        ("基金管理人变更预留印鉴，应在变更前三日通知基金托管人。", ["M must C"]),
        ("基金管理人撤回已发送的指令，须出具书面说明。", ["M must"]),
        ("基金管理人拒不改正，基金托管人有权报告中国证监会。", ["C may R"]),
        ("基金管理人与经其认可的登记机构应每日对账。", ["MG must"]),
        ("名册由基金管理人或其指定的登记机构保管。", ["MG must"]),
        ("基金管理人承诺，认可由登记机构代为保管名册。", ["M must"]),
        ("多收款项的当事人应当退还。", ["must"]),
        ("严禁基金托管人挪用基金财产。", ["C must_not"]),
        ("基金管理人被禁止从事内幕交易。", ["M must_not"]),
        ("基金托管人可以拒付但应当说明理由。", ["C may", "C must"]),
        ("基金托管人负责保管存单但不负责核实真伪。", ["C must", "C not_liable"]),
        ("由此引起的后果与基金托管人无关。", ["C not_liable"]),
        ("因名单过时造成的损失，责任在基金管理人。", ["M liable"]),
        ("如果责任在基金管理人，基金托管人有权追偿。", ["C may"]),
        ("基金管理人与基金托管人按过错比例分担损失。", ["MC liable"]),
        ("基金托管人没有权利处分基金财产。", ["C must_not"]),
        ("基金托管人并非必须核对原件。", ["C may"]),
        ("基金管理人不再负有通知义务。", ["M not_liable"]),
        ("基金托管人已尽审核义务的，予以免责。", ["C not_liable"]),
        ("基金管理人的责任不因委托而免除。", ["M liable"]),
        ("基金托管人的复核不免除基金管理人的责任。", ["M liable"]),
        ("基金管理人委托他人办理的，并不因此免责。", ["M liable"]),
        ("所交付的证券无权利瑕疵。", []),
        ("所交付的证券没有权利负担。", []),
        ("不可抗力是指无法预见的事件。", []),
        ("基金管理人不得有下列行为：\n（1）伪造印鉴；\n（2）倒签日期。", ["M must_not", "M must_not", "M must_not"]),
    ],
)
def test_who_must_do_what_toward_whom(text, expected):
    assert duties(text) == expected


@pytest.mark.parametrize("action", ["处分存单", "利用存单融资", "限制赎回"])
@pytest.mark.parametrize(
    ("modal", "modality"),
    [
        *((modal, "may") for modal in ["有权", "有权利", "有权力"]),
        *((modal, "must_not") for modal in ["无权", "无权利", "无权限", "没有权利", "没有权力", "没有权限"]),
    ],
)
def test_a_right_and_its_denial_keep_their_sense_and_the_whole_action(modal, modality, action):
    (duty,) = with_chapter(INSTRUCTIONS, f"基金托管人{modal}{action}。").obligations
    assert (duty.modality, duty.action) == (modality, action)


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
    chain = networkx.DiGraph(edge[:2] for edge in graph.edges(data="relation") if edge[2] == "triggers")
    followers = [graph.nodes[to]["label"] for to in networkx.dfs_preorder_nodes(chain, notice)][1:]
    assert followers == ["在2个工作日内核对并答复基金托管人", "报告中国证监会"]
    assert graph.has_edge("custodian", notice) and graph.has_edge(notice, "manager")
    networkx.write_graphml(graph, tmp_path / "g.graphml")
    kinds = {kind for _, kind in networkx.read_graphml(tmp_path / "g.graphml").nodes(data="kind")}
    assert kinds == {"party", "obligation", "clause", "deadline"}
