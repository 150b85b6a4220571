import io
import json

import pytest
from rich.console import Console

import extractor
from extractor.model.duty_names import DUTIES
from extractor.obligations.agenda import Question, agenda, select
from extractor.obligations.procedures import PROCEDURES
from extractor.report.agenda import print_agenda
from extractor.report.lanes import flows
from extractor.report.terminal import Terminal
from tests.samples import from_text, sample, tuoguan

AGREEMENT = """晴川均衡混合型证券投资基金托管协议
一、托管协议当事人
见封面。
二、基金托管人对基金管理人的业务监督和核查
基金托管人发现投资违反本协议的，应书面通知基金管理人纠正。基金管理人收到通知后应在2个工作日内回函。
基金管理人逾期仍未纠正的，基金托管人应报告中国证监会。
三、基金管理人对基金托管人的业务核查
基金管理人发现基金托管人违反本协议的，应书面通知基金托管人纠正。基金托管人收到通知后应在3个工作日内回函。
基金托管人逾期仍未纠正的，基金管理人应报告中国证监会。
四、基金财产的保管
基金托管人应安全保管基金财产。基金托管人可以查询账户余额。
五、指令的发送、确认及执行
基金管理人应于15:00前向基金托管人发送划款指令。基金托管人应审核指令的印鉴和要素。基金托管人应在2小时内执行指令。
六、基金资产净值计算和会计核算
基金管理人应于每个工作日计算基金份额净值。基金托管人应复核基金份额净值。基金管理人应公布基金份额净值。
基金管理人应在每年结束后50日内编制年度报告。基金托管人应在收到年度报告后15日内完成复核。
七、托管协议的效力
盖章后生效。
"""


@pytest.fixture
def agreement():
    return from_text(AGREEMENT)


def test_procedures_name_only_known_duties():
    assert {code for procedure in PROCEDURES for code in procedure.steps} <= set(DUTIES)


def test_triggers_follow_the_procedures_and_keep_the_two_directions_apart(agreement):
    graph = extractor.obligation_graph(agreement)
    step = {o.id: f"{o.obligor[0][0]}:{o.duty}" for o in agreement.obligations if o.obligor}
    assert {f"{step[a]} {step[b]}" for a, b, relation in graph.edges(data="relation") if relation == "triggers"} == {
        "c:notify_breach m:reply_to_breach",
        "m:reply_to_breach c:report_breach",
        "m:notify_breach c:reply_to_breach",
        "c:reply_to_breach m:report_breach",
        "m:send_instruction c:check_instruction",
        "c:check_instruction c:execute_instruction",
        "m:calculate_nav c:review_nav",
        "c:review_nav m:publish_nav",
        "m:prepare_annual_report c:review_annual_report",
    }


@pytest.mark.parametrize("name", ["qinglan", "songtao", "xiyue"])
def test_every_deadline_hangs_on_a_duty(name):
    agreement = from_text(sample(name))
    assert {key for duty in agreement.obligations for key in duty.deadlines} == {d.id for d in agreement.deadlines}


def test_the_agenda_gives_routines_and_then_occasions(agreement):
    answer = agenda(agreement, select(agreement, Question("custodian", "must")))
    assert [(title[0], [duty.duty for duty in duties]) for title, duties in answer.routines + answer.occasions] == [
        ("每日", ["review_nav"]),
        ("每年", ["review_annual_report"]),
        ("发送指令时", ["check_instruction", "execute_instruction"]),
        ("发现违规时", ["notify_breach", "reply_to_breach", "report_breach"]),
    ]
    assert [duty.duty for duty in answer.standing] == ["safekeep_assets"]


def test_the_printed_agenda_gives_time_limits_and_counts_what_it_leaves_out(agreement):
    output = io.StringIO()
    print_agenda(
        Terminal(Console(file=output, width=240), "zh"), agreement, select(agreement, Question("custodian")), True
    )
    printed = output.getvalue()
    assert printed.index("每日") < printed.index("收到年度报告后 15日内") < printed.index("发送指令时")
    assert "应当履行的 8 项中，上表列出 7 项" in printed and "责任 1 项" in printed


def test_filters_for_timed_duties_and_for_a_chain(agreement, tmp_path):
    timed = [duty.duty for duty in select(agreement, Question("custodian", timed=True))]
    assert timed == ["reply_to_breach", "execute_instruction", "review_nav", "review_annual_report"]
    (tmp_path / "a.json").write_text(agreement.model_dump_json(), "utf-8")
    chain = json.loads(tuoguan("graph", "a.json", "--chain", "review_nav", "--json", cwd=tmp_path).stdout)
    assert [duty["duty"] for duty in chain["obligations"]] == ["calculate_nav", "review_nav", "publish_nav"]
    assert [duty.id for duty in select(agreement, Question(chain="o2"))] == ["o1", "o2", "o3"]
    mistyped = tuoguan("graph", "a.json", "--chain", "reveiw_nav", cwd=tmp_path)
    assert mistyped.returncode == 2 and b"review_nav" in mistyped.stderr


def test_a_breach_has_lanes_for_either_party(agreement):
    assert [
        [(step.lane, step.when) for step in flow.steps] for flow in flows(agreement, "zh") if "违规" in flow.title
    ] == [
        [("custodian", ""), ("manager", "收到通知后 2个工作日内"), ("custodian", "")],
        [("manager", ""), ("custodian", "收到通知后 3个工作日内"), ("manager", "")],
    ]
