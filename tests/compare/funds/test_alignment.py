import pytest

import extractor
from extractor.compare.funds.alignment import align_funds
from extractor.compare.funds.profile import Profile
from extractor.compare.funds.words import read_words
from tests.compare.funds.pairs import LIABILITY, SAFEKEEPING, SETTLEMENT, compared, counterparts, rows
from tests.samples import INSTRUCTIONS, SUPERVISION, edited, from_text, sample


@pytest.mark.parametrize(("first", "second"), [("qinglan", "songtao"), ("qinglan", "xiyue"), ("songtao", "xiyue")])
def test_swapping_the_sides_swaps_added_and_removed(first, second):
    def links(left, right, mirrored):
        clauses = extractor.compare(from_text(sample(left)), from_text(sample(right))).pairs[0].clauses
        swap = {"added": "removed", "removed": "added"} if mirrored else {}
        sides = [(c.right, c.left, c) if mirrored else (c.left, c.right, c) for c in clauses]
        return {(a and a.start, b and b.start, swap.get(c.status, c.status), c.material, c.moved) for a, b, c in sides}

    assert links(first, second, False) == links(second, first, True)


def test_every_sentence_is_shown_and_each_obligation_is_matched_at_most_once():
    left, right = (Profile(from_text(sample(name))) for name in ("qinglan", "xiyue"))
    alignment = align_funds(left, right)
    assert {i for link in alignment.links for i in link.left} == set(range(len(left.sentences)))
    assert {j for link in alignment.links for j in link.right} == set(range(len(right.sentences)))
    for side in (0, 1):
        assert len({pair[side].id for pair in alignment.duties}) == len(alignment.duties) > len(left.duties) * 0.8


def test_terms_of_art_and_numerals_are_read_as_one():
    assert read_words("资产托管人应当于三个工作日内开设托管专户") == read_words("基金托管人须在3个工作日内开立资金账户")
    assert read_words("上一交易日的净值") != read_words("下一交易日的净值")


def test_a_sentence_in_other_words_meets_its_counterpart():
    theirs = "对于场外划款，资产托管人审核划付指令的印章无误以后，须于当天完成划拨。"
    result = compared(
        {INSTRUCTIONS: "场外付款的，基金托管人验证划款指令印鉴无误后应在当天汇划。"}, {INSTRUCTIONS: theirs}
    )
    assert counterparts(result, "场外付款的") == [theirs]


def test_a_counterpart_is_found_in_an_annex():
    theirs = "资产管理人逾期未补足透支款的，资产托管人有权扣留相当于透支金额的证券。"
    result = compared(
        {SETTLEMENT: "基金管理人未按时补足透支款的，基金托管人可以扣留与透支金额等值的证券。"},
        {"附件：证券资金结算规定": f"第一条 {theirs}"},
    )
    assert counterparts(result, "扣留") == [theirs]


def test_one_long_sentence_answers_several_short_ones_even_apart():
    seal, vault = "预留印鉴由基金托管人专人看管", "定期存单原件存放于基金托管人的金库"
    apart = f"{seal}。\n双方每年互派人员开展业务培训。\n{vault}。"
    for short, count in ((f"{seal}。{vault}。", 1), (apart, 2)):
        result = compared({SAFEKEEPING: short}, {SAFEKEEPING: f"{seal}，{vault}。"})
        assert [clause.regrouped for clause in rows(result, "金库", "right")] == ["merged"] * count
        assert counterparts(result, seal) == counterparts(result, vault) == [f"{seal}，{vault}。"]


def test_limits_on_different_things_are_not_paired_for_their_like_wording():
    result = compared(
        {SUPERVISION: "按市值合计，本基金所持权证不得高于资产净值的4%。"},
        {SUPERVISION: "按市值合计，本基金所持中小企业私募债不得高于资产净值的4%。"},
    )
    assert [clause.status for clause in rows(result, "权证")] == ["removed"]


def test_a_duty_is_not_matched_with_its_mirror_in_the_other_partys_chapter():
    left = edited("基金管理人逾期未纠正的，基金托管人应当报告中国证监会。", "")
    right = edited("基金托管人逾期未改正的，基金管理人应当报告中国证监会。", "", "songtao")
    result = extractor.compare(from_text(left), from_text(right))
    assert [clause.status for clause in rows(result, "逾期未") + rows(result, "逾期未", "right")] == [
        "removed",
        "added",
    ]


def test_a_list_pairs_with_its_counterpart_and_differs_by_item():
    (clause,) = rows(compared(), "本基金的投资范围为")
    assert "金融债、资产支持证券" in clause.reasons[0]
    assert "港股通标的股票" in clause.reasons[1] and "公司债" not in "".join(clause.reasons)


@pytest.mark.parametrize(
    ("ours", "theirs", "material"),
    [
        ("基金托管人按月寄送对账单。", "基金托管人应当按月寄送对账单。", False),
        ("基金托管人依据约定开设专用账户。", "托管人按照规定开立专用帐户。", False),
        ("对账单包括日期、金额、户名。", "对账单包括金额、户名、日期。", False),
        ("基金托管人应按月寄送对账单。", "基金托管人可按月寄送对账单。", True),
        ("基金托管人应按月寄送对账单。", "基金托管人应按月书面寄送对账单。", True),
        ("基金托管人应向基金管理人寄送对账单。", "基金管理人应向基金托管人寄送对账单。", True),
        ("基金托管人应寄送对账单和回单。", "基金托管人应寄送对账单或回单。", True),
    ],
)
def test_only_a_difference_known_to_be_harmless_is_not_material(ours, theirs, material):
    (clause,) = rows(compared({LIABILITY: ours}, {LIABILITY: theirs}), ours)
    assert (clause.right.quote, clause.material) == (theirs, material)


def test_a_partys_particulars_are_no_difference_of_substance():
    result = compared(
        {"基金托管协议当事人": "邮政编码：100001"}, {"基金托管协议当事人": "邮政编码：200002\n传真：021-0000"}
    )
    particulars = [clause for clause in result.pairs[0].clauses if clause.topic == "parties"]
    assert counterparts(result, "邮政编码") == ["邮政编码：200002"]
    assert not any(clause.material for clause in particulars)


def test_a_rule_copied_for_another_instrument_is_no_counterpart():
    rule = "{}没有活跃报价的，取第三方估值机构当日给出的净价，仍取不到的按成本列示。"
    chapter = "基金资产净值计算和会计核算"
    assert (
        counterparts(compared({chapter: rule.format("同业存单")}, {chapter: rule.format("可转换债券")}), "活跃报价")
        == []
    )


def test_a_recital_meets_its_counterpart_in_a_chapter():
    ours, theirs = (
        "本协议的术语与基金合同中的定义含义相同。",
        "除另有所指外，本协议所用术语的含义与基金合同的定义相同。",
    )
    left = edited("本协议是虚构的示例", f"{ours}\n本协议是虚构的示例")
    right = edited("得到妥善照管。", f"得到妥善照管。{theirs}", "songtao")
    assert counterparts(extractor.compare(from_text(left), from_text(right)), ours) == [theirs]
