import pytest

import extractor
from extractor.compare.funds.equivalents import equivalent_of
from extractor.compare.funds.profile import Profile
from extractor.model.positions import POINTS
from tests.compare.funds.pairs import LIABILITY, SAFEKEEPING, SETTLEMENT, agreement, compared, duty_changes, rows
from tests.samples import ANSWERS, INSTRUCTIONS, edited, from_text, sample

REPLACEMENT = "任何一方的职责终止后，基金份额持有人大会应在6个月内选任继任者。交接完成以前，离任的一方应当照常履职。"


def fact(comparison, key):
    return [cell and cell.text for row in comparison.facts if row.key == key for cell in row.cells]


@pytest.mark.parametrize(
    ("words", "changes"),
    [
        ("负责开立", ["obligor"]),
        ("核验指令的印鉴", ["modality"]),
        ("重大合同签署后", ["deadline"]),
        ("托管凭证在", ["condition"]),
        ("存放在期货公司", ["added"]),
        ("单独建账", []),
    ],
)
def test_the_difference_of_the_graphs(words, changes):
    assert duty_changes(compared(), words) == changes


def test_a_duty_that_the_other_has_in_substance_is_not_missing():
    result = compared(
        {SAFEKEEPING: "基金托管人对第三方机构实际控制的有价凭证不承担保管责任。"},
        {LIABILITY: "由第三方机构实际控制的有价凭证，不在基金托管人的保管责任之列。"},
    )
    assert duty_changes(result, "有价凭证") == []


def test_an_implied_modal_is_no_change_of_duty():
    result = compared({SETTLEMENT: "基金托管人每日核对证券余额。"}, {SETTLEMENT: "基金托管人应当每日核对证券余额。"})
    assert duty_changes(result, "证券余额") == []


@pytest.mark.parametrize(
    "referral", ["具体事宜见基金合同的相关约定。", "基金管理人和基金托管人的更换，按照《基金合同》的规定执行。"]
)
def test_a_chapter_left_to_the_fund_contract_is_shown_as_that(referral):
    result = extractor.compare(from_text(sample()), from_text(edited(REPLACEMENT, referral, "songtao")))
    (deferral,) = result.pairs[0].left_to_contract
    assert (deferral.fund, deferral.matter, deferral.evidence.quote) == (1, "基金管理人和基金托管人的更换", referral)
    assert "".join(sentence.quote for sentence in deferral.spelled_out) == REPLACEMENT
    assert [clause.left_to_contract for clause in rows(result, "选任继任者")] == [deferral.evidence]
    assert duty_changes(result, "选任继任者") == []
    assert [row.left_to_contract for row in result.facts if row.key == "deadlines.replacement_resolution"] == [
        [None, deferral.evidence]
    ]


def test_a_matter_left_to_the_contract_covers_its_own_title_only():
    chapter = "基金资产净值计算和会计核算"
    result = compared(
        {
            chapter: "（六）估值方法\n上市股票取收盘价。\n停牌股票取最近成交价。\n（七）暂停估值的情形\n交易所休市的，暂停估值。"
        },
        {chapter: "（六）估值按照基金合同的约定进行。"},
    )
    assert [[s.quote for s in d.spelled_out] for d in result.pairs[0].left_to_contract] == [
        ["上市股票取收盘价。", "停牌股票取最近成交价。"]
    ]


def test_acting_in_line_with_the_contract_leaves_nothing_to_it():
    own_terms = "基金托管人依据基金合同的约定，在职责终止后十日内向继任者移交全部账册和印鉴。"
    assert (
        not extractor.compare(from_text(sample()), from_text(edited(REPLACEMENT, own_terms, "songtao")))
        .pairs[0]
        .left_to_contract
    )


def test_unrelated_cut_offs_are_kept_apart():
    result = compared({INSTRUCTIONS: "银行间交易的划款指令，基金管理人应于当日16:30前发送。"})
    assert fact(result, "deadlines.instruction_cutoff") == ["15:00 前", "14:30 前"]
    assert fact(result, "deadlines.instruction_cutoff.interbank") == ["16:30 前", None]


def test_the_scope_item_by_item_also_between_versions():
    scope = {row.code: [cell and cell.status for cell in row.cells] for row in compared().scope if row.differs}
    assert (scope["stock"], scope["index_future"]) == (["excluded", "permitted"], [None, "permitted"])
    assert "treasury" not in scope
    versions = extractor.compare(from_text(sample()), from_text(edited("国债、金融债、", "国债、")))
    assert [row.code for row in versions.scope if row.differs] == ["financial_bond"]


def test_the_matrix_says_who_owes_a_duty_and_by_when():
    duties = {row.duty: row for row in compared(lang="en").duties}
    assert [cell.text for cell in duties["review_annual_report"].cells] == [
        "custodian within 20 days",
        "custodian within 30 days",
    ]
    assert [cell.text for cell in duties["keep_records"].cells] == ["manager, custodian keep 20 years"] * 2
    assert [duties[code].differs for code in ("review_annual_report", "keep_records")] == [True, False]


def test_what_was_not_worked_out_is_neither_silence_nor_a_difference():
    unread = from_text(sample("songtao")).model_copy(update={"positions": None, "scope": None})
    result = extractor.compare(from_text(sample()), unread)
    assert {row.cells[1] for row in result.positions} == {None}
    assert not any(row.differs for row in [*result.positions, *result.scope])
    assert not any("范围" in highlight.text for highlight in result.pairs[0].highlights)


def test_positions_side_by_side():
    result = extractor.compare(*(from_text(sample(name)) for name in ANSWERS))
    points = {row.point: row for row in result.positions}
    assert len(points) == len(POINTS)
    joint = points["joint_liability"]
    assert [cell.position for cell in joint.cells] == ["joint", "several", "joint_with_recourse"]
    assert "互不连带" in joint.cells[1].evidence[0].quote
    assert (joint.differs, points["settlement_mode"].differs) == (True, False)


def test_a_clause_that_fits_no_code_is_no_difference():
    unclear = from_text(sample("songtao")).model_copy(deep=True)
    next(record for record in unclear.positions if record.point == "joint_liability").position = "unclear"
    result = extractor.compare(from_text(sample()), unclear)
    assert not next(row for row in result.positions if row.point == "joint_liability").differs


def test_liability_ranks_with_money_and_says_whom_it_favours():
    highlights = compared(lang="en").pairs[0].highlights
    assert [(highlight.text, highlight.favours) for highlight in highlights[:4]] == [
        ("Management fee 0.30% → 1.20%", "manager"),
        ("Custody fee 0.10% → 0.20%", "custodian"),
        ("Joint or several liability: Joint → Each for its own share", None),
        ("Sharing a NAV error: Fixed shares → Manager alone", "custodian"),
    ]
    assert ("Instruction cut-off by 15:00 → by 14:30", "custodian") in [(h.text, h.favours) for h in highlights]


def test_bans_that_the_other_takes_from_the_statute_are_not_missing():
    ban = "（四）雇用对方在职的投资经理或者资深研究员。"
    assert duty_changes(compared({"禁止行为": ban}), "投资经理") == ["removed"]
    assert (
        duty_changes(compared({"禁止行为": ban}, {"禁止行为": "（四）《基金法》第二十条禁止的行为。"}), "投资经理")
        == []
    )


@pytest.mark.parametrize(
    "words",
    [
        "基金管理人参与黄金租借的，应当遵守下列要求：",
        "基金管理人应当按照《基金合同》的约定处理黄金租借。",
        "黄金租借的比例合计应当符合法律法规和基金合同的约定。",
        "参与黄金租借的，基金管理人应当符合法律法规及监管机构的相关规定。",
    ],
)
def test_a_sentence_that_only_points_elsewhere_is_no_missing_duty(words):
    assert duty_changes(compared({SETTLEMENT: words}), "黄金租借") == []


def test_a_duty_of_its_own_on_that_matter_is_missing():
    words = "基金管理人应当为黄金租借另行投保火险。"
    assert duty_changes(compared({SETTLEMENT: words}), "黄金租借") == ["removed"]


def test_a_force_that_the_other_also_gives_the_act_is_no_change():
    must, may = (f"基金托管人{modal}把金条存入自己的保管库。" for modal in ("应当", "可以"))
    assert duty_changes(compared({SAFEKEEPING: must}, {SAFEKEEPING: may}), "金条") == ["modality"]
    both = {SAFEKEEPING: f"{may}夜间到达的，基金托管人应当把金条存入保管库。"}
    assert "modality" not in duty_changes(compared({SAFEKEEPING: must}, both), "金条")


def test_a_period_belongs_only_to_the_duty_that_it_is_for():
    words = "基金托管人对开户档案负有保密义务并保存12年以上。"
    duties = {row.duty: row for row in compared({"基金有关文件档案的保存": words}).duties}
    assert "12" not in duties["keep_confidential"].cells[0].text


def test_a_sentence_of_the_usual_chapter_that_names_a_duty_has_it_in_substance():
    chapter = "基金收益分配"
    stating = Profile(agreement("qinglan", {chapter: "基金管理人应当在两日内把收益分配方案公告于网站首页。"}))
    naming = Profile(agreement("songtao", {chapter: "收益分配方案经持有人代表阅看、律师见证后另行择期公告。"}))
    examples = [sentence for sentence in stating.sentences if "网站首页" in sentence.text]
    assert "择期公告" in equivalent_of(naming, "announce_distribution", examples).quote
    assert equivalent_of(naming, "collect_receivables", []) is None


def test_the_manner_and_the_purpose_of_a_duty_are_no_duties_of_their_own():
    words = "基金管理人应当采取合理措施，为黄金租借另行投保火险，以确保金库安全，保护出租银行的利益。"
    lacking = [change.left.action for change in compared({SETTLEMENT: words}).pairs[0].obligations if change.left]
    assert [action.partition("，")[0] for action in lacking if action in words] == ["为黄金租借另行投保火险"]
