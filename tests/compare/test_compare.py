import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import extractor
from extractor.compare.comparison import compare_agreements
from extractor.compare.redline import redline
from extractor.language.numerals import han_numeral
from tests.samples import ANSWERS, CORPORA, edited, from_text, sample, with_chapter


def diff(left, right, lang="zh"):
    return extractor.compare(from_text(left), from_text(right), lang=lang).pairs[0]


def material(pair):
    return [clause for clause in pair.clauses if clause.material]


@pytest.mark.parametrize("name", ANSWERS)
def test_pdf_against_text_is_the_same(name):
    comparison = extractor.compare(CORPORA / f"{name}.pdf", CORPORA / f"{name}.txt")
    assert {clause.status for clause in comparison.pairs[0].clauses} == {"same"}
    assert not comparison.pairs[0].obligations and not any(row.differs for row in comparison.facts)


@given(st.sampled_from(list(ANSWERS)), st.integers(0, 3), st.sampled_from(["{}、", "{}.", "{})"]), st.booleans())
def test_renumbering_with_its_references_changes_nothing(name, shift, form, as_chapters):
    text = re.sub(r"^(\d+)、", lambda m: form.format(int(m[1]) + shift), sample(name), flags=re.MULTILINE)
    text = re.sub(r"(?<=除第)[\d、]+", lambda m: "、".join(str(int(n) + shift) for n in m[0].split("、")), text)
    if as_chapters:
        text = re.sub("^第?([一二三四五六七八九十]+)(?:、|条 )", r"第\1章 ", text, flags=re.MULTILINE)
    pair = diff(sample(name), text)
    assert {(clause.status, clause.moved) for clause in pair.clauses} == {("same", False)}
    assert not pair.obligations


def test_the_spelling_of_numerals_is_no_change():
    text = re.sub(r"(?<!\d)\d\d?(?=个工作日)", lambda m: han_numeral(int(m[0])), sample())
    assert {clause.status for clause in diff(sample(), text.replace("的80%", "的百分之八十")).clauses} == {"same"}


@pytest.mark.parametrize("cover", ["青岚安泰债券型证券投资基金", "青岚安泰债券型\n证券投资基金"])
def test_a_changed_name_is_reported_once(cover):
    old = edited("本基金不投资于股票", "青岚稳进债券型证券投资基金不投资于股票")
    new = old.replace("青岚稳进债券型证券投资基金", cover, 1).replace("稳进", "安泰").replace("澄江银行", "枫桥银行")
    assert [clause.reasons for clause in material(diff(old, new))] == [
        ["基金名称变更：“青岚稳进债券型证券投资基金” → “青岚安泰债券型证券投资基金”"],
        ["基金托管人名称变更或更换：“澄江银行股份有限公司” → “枫桥银行股份有限公司”"],
    ]


def test_the_cover_recitals_and_signature_page_are_compared():
    old = edited("本协议是虚构", "两者有抵触的，以基金合同为准。\n本协议是虚构")
    new = (
        old.replace("以基金合同为准", "以本协议为准").replace("二六年三月", "二六年四月").replace("3月16日", "4月16日")
    )
    assert [(clause.left.citation, clause.kinds) for clause in material(diff(old, new))] == [
        ("文首", ["figure"]),
        ("文首", ["precedence"]),
        ("签署页", ["figure"]),
    ]


def test_the_contents_count_only_where_they_depart_from_the_text():
    lines = sample().splitlines()
    first = lines.index("目录") + 1
    paged = [f"{line}.......{n}" if first <= n < first + 20 else line for n, line in enumerate(lines)]
    for same in (paged, lines[: first - 1] + lines[first + 20 :]):
        assert not material(diff(sample(), "\n".join(same)))
    renamed = sample().replace("十五、禁止行为", "十五、禁止事项")
    assert [clause.left.citation for clause in material(diff(sample(), renamed))] == ["十五"]
    assert [c.left.citation for c in material(diff(sample(), edited("十五、禁止行为", "十五、禁止事项")))] == ["文首"]


def test_swapping_the_sides_swaps_added_and_removed():
    def rows(first, second, mirrored):
        pair = compare_agreements([from_text(sample(first)), from_text(sample(second))], "zh", "versions").pairs[0]
        swap = {"added": "removed", "removed": "added"} if mirrored else {}
        sides = [(c.right, c.left, c) if mirrored else (c.left, c.right, c) for c in pair.clauses]
        return {(a and a.start, b and b.start, swap.get(c.status, c.status), c.material, c.moved) for a, b, c in sides}

    assert rows("qinglan", "songtao", False) == rows("songtao", "qinglan", True)


PLANTS = [
    (r"\d+(?=%|个工作日|个月|年以上)", lambda old: str(int(old) + 1)),
    (r"(?<=\d)个工作日", lambda old: "日"),
    ("基金管理人(?=应|有权)", lambda old: "基金托管人"),
    ("应当", lambda old: "可以"),
    ("(?<=人)应当", lambda old: "不得"),
    ("不(?=得|承担|低于|少于)", lambda old: ""),
]


@given(st.sampled_from(list(ANSWERS)), st.sampled_from(PLANTS), st.data())
def test_a_planted_change_is_material_and_nothing_else_is(name, plant, data):
    text, (pattern, change) = sample(name), plant
    found = data.draw(st.sampled_from(list(re.finditer(pattern, text))))
    (clause,) = material(diff(text, text[: found.start()] + change(found[0]) + text[found.end() :]))
    assert clause.status == "changed"
    assert text[found.start() - 1 : found.end() + 1].strip("\n、）") in clause.left.quote


@given(st.sampled_from([line for line in sample().splitlines() if re.match(r"（.）.{12,}|[134568]、", line)]))
def test_a_deleted_item_is_material_and_nothing_else_is(item):
    changes = material(diff(sample(), edited(item + "\n", "")))
    assert changes and all(clause.status == "removed" and clause.left.quote in item for clause in changes)


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("按0.10%的年费率", "按0.25%的年费率", "Custody fee 0.10% → 0.25%"),
        ("由基金托管人负责开立", "由基金管理人负责开立", "duty moved from custodian to manager"),
        ("基金托管人应当核验", "基金托管人可核验", "modality: “应当” → “可”"),
        (
            "损失由基金托管人承担。",
            "损失由基金托管人承担，但洪水所致的除外。",
            "condition or proviso added: “但洪水所致的除外”",
        ),
        ("除第2、7、9项外", "除第2、7项外", "excepted items 三（二）9 → (none)"),
        ("净值的140%", "净值的120%", "Leverage ≤140% NAV → ≤120% NAV"),
        ("国债、金融债", "国债、同业存单、金融债", "list widened: “同业存单”"),
        ("核验指令的印鉴", "核验指令的金额", "wording changed, needs review: “印鉴” → “金额”"),
        ("仲裁地点为北京市", "仲裁地点为天津市", "Seat 北京 → 天津"),
    ],
)
def test_reasons_in_plain_words(old, new, reason):
    assert [clause.reasons for clause in material(diff(sample(), edited(old, new), "en"))] == [[reason]]


def test_only_known_equivalents_are_reworded():
    def verdicts(new):
        pair = diff(sample(), edited("基金托管人应当为本基金单独建账", new))
        return [(c.status, c.material) for c in pair.clauses if c.status != "same"]

    assert verdicts("托管人须为本基金单独建账") == [("reworded", False)]
    assert verdicts("托管人须替本基金另立账簿") == [("changed", True)]


@pytest.mark.parametrize(
    ("old", "new", "favours"),
    [
        ("基金托管人错付或", "基金托管人因重大过失错付或", "custodian"),
        ("基金财产的直接损失", "基金财产的全部损失", "manager"),
        ("人员名单书面告知", "人员名单告知", "manager"),
        ("基金托管人应当逐日核查", "基金托管人应当每月核查", "custodian"),
        ("签署后10个工作日", "签署后5个工作日", "custodian"),
        ("应提前1个工作日", "应提前3个工作日", "custodian"),
        ("当日15:00前发送", "当日16:00前发送", "manager"),
        ("基金托管人可以暂缓付款", "基金托管人应当暂缓付款", "manager"),
        ("损失由基金托管人承担。", "损失由基金托管人承担，但洪水所致的除外。", "custodian"),
        ("损失由基金托管人承担。", "损失由基金管理人承担。", "custodian"),
        ("不得动用基金财产。", "不得动用基金财产。基金托管人不承担迟延的责任。", "custodian"),
        ("按0.10%的年费率", "按0.25%的年费率", "custodian"),
        ("不得动用基金财产。", "不得动用基金财产。基金管理人可以另议。", "manager"),
        ("基金托管人应当逐日核查", "基金托管人应当适时核查", "custodian"),
        ("须经双方书面同意", "须经基金托管人同意", None),
        ("（三）资金账户", "（三）经基金管理人同意，资金账户", "manager"),
        ("违约方应当赔偿直接损失", "违约方应当赔偿全部损失", None),
        ("保存期限不少于20年", "保存期限不少于15年", None),
        ("核验指令的印鉴", "核验指令的金额", None),
        ("签署后10个工作日内把一份正本", "签署后15个工作日内把三份正本及附件", None),
        ("仲裁地点为北京市", "仲裁地点为天津市", None),
    ],
)
def test_favours_follow_from_who_owes_the_duty(old, new, favours):
    assert [highlight.favours for highlight in diff(sample(), edited(old, new)).highlights] == [favours]


@pytest.mark.parametrize(
    ("old", "new", "favours"),
    [
        ("基金管理人和基金托管人不得泄露名册。", "基金托管人不得泄露名册。", "manager"),
        ("买入存单前，基金管理人应提供名单。", "买入存单后，基金管理人应提供名单。", "manager"),
        ("月报由基金管理人编制，基金托管人复核。", "月报由基金托管人编制，基金管理人复核。", None),
        ("基金管理人应在3日内答复。", "基金管理人应及时答复。", None),
    ],
)
def test_favours_where_the_parties_or_the_time_change(old, new, favours):
    (highlight,) = extractor.compare(with_chapter("指令", old), with_chapter("指令", new)).pairs[0].highlights
    assert highlight.favours == favours


EXEMPTIONS = "（一）下列情形可以免责：\n1、地震；\n2、系统故障"


@pytest.mark.parametrize(
    ("old", "new", "kinds"),
    [
        (f"{EXEMPTIONS}。\n（二）通讯中断。", f"{EXEMPTIONS}。\n3、通讯中断。", [["moved"]]),
        (f"{EXEMPTIONS}；\n3、通讯中断。", f"{EXEMPTIONS}；\n（3）通讯中断。", []),
        (f"{EXEMPTIONS}，但有过错的除外。", f"{EXEMPTIONS}。\n但有过错的除外。", [["grouping"]]),
        (f"{EXEMPTIONS}。托管人应留存记录。", f"{EXEMPTIONS}。\n托管人应留存记录。", []),
        (
            "（一）估值原则：\n1、按市价；\n2、仍无法确定的，按成本。",
            "（一）估值原则：\n1、仍无法确定的，按成本；\n2、按市价。",
            [["order"]],
        ),
        ("经营范围：存款（不含外币）、贷款", "经营范围：存款（不含外币、贷款）", [["particulars"]]),
        ("托管人应通知管理人，并暂停付款。", "托管人应通知管理人。托管人应暂停付款。", []),
    ],
)
def test_a_number_or_a_line_end_counts_where_it_changes_what_the_words_reach(old, new, kinds):
    for first, second in ((old, new), (new, old)):
        pair = extractor.compare(with_chapter("指令", first), with_chapter("指令", second)).pairs[0]
        assert [clause.kinds for clause in material(pair)] == kinds


def test_a_filled_blank_is_quoted_with_its_label():
    pair = diff(sample() + "签订地点：", sample() + "签订地点：上海")
    assert pair.highlights[0].text.endswith("“签订地点：” → “签订地点：上海”")


def test_changes_are_ranked_by_kind():
    text = (
        edited("核验指令的印鉴", "核验指令的金额")
        .replace("签署后10个", "签署后5个")
        .replace("名单书面告知", "名单告知")
    )
    pair = diff(sample(), text.replace("赔偿直接损失", "赔偿全部损失"))
    assert [highlight.kind for highlight in pair.highlights] == ["loss", "writing", "figure", "other"]


@pytest.mark.parametrize(
    ("lead_in", "kinds"),
    [("剩余财产按下列顺序分配：", [["order"]]), ("剩余财产的用途", [["order"]]), ("下列情形可以暂停估值：", [])],
)
def test_the_order_of_a_list_counts_unless_it_is_known_to_have_no_rank(lead_in, kinds):
    def listed(*items):
        body = f"（一）{lead_in}\n" + "\n".join(f"{n}、{item}" for n, item in enumerate(items, 1))
        return with_chapter("基金财产的清算", body)

    pair = extractor.compare(
        listed("支付费用；", "补缴税款；", "偿还债务。"), listed("支付费用；", "偿还债务；", "补缴税款。")
    ).pairs[0]
    assert sum(clause.moved for clause in pair.clauses) == 1
    assert [clause.kinds for clause in material(pair)] == kinds


@pytest.mark.parametrize("count", [1, 5])
def test_items_that_cross_a_heading_are_material(count):
    items = [
        f"{deed}；" for deed in ("查阅账册", "复制凭证", "核对余额", "报告异常", "保管印鉴", "更换人员", "收取费用")
    ]

    def parted(cut):
        rights, duties = (
            "".join(f"\n{n}、{item}" for n, item in enumerate(part, 1)) for part in (items[:cut], items[cut:])
        )
        return with_chapter("权利和义务", f"（一）托管人的权利{rights}\n（二）托管人的义务{duties}")

    (clause,) = material(extractor.compare(parted(1 + count), parted(1)).pairs[0])
    assert (clause.kinds, clause.left.quote) == (["moved"], items[1] if count == 1 else "托管人的义务")


def test_swapped_parties_do_not_pass_as_the_same():
    pair = diff(
        sample(),
        edited(
            "基金管理人应在重大合同签署后10个工作日内把一份正本送交基金托管人",
            "基金托管人应在重大合同签署后10个工作日内把一份正本送交基金管理人",
        ),
    )
    assert [clause.status for clause in material(pair)] == ["changed"]
    assert [(change.change, change.right.obligor) for change in pair.obligations] == [("obligor", ["custodian"])]


def test_a_duty_is_not_matched_with_its_mirror_in_the_other_partys_chapter():
    left = edited("基金管理人逾期未纠正的，基金托管人应当报告中国证监会。", "")
    right = edited("基金托管人逾期未改正的，基金管理人应当报告中国证监会。", "")
    assert sorted(clause.status for clause in material(diff(left, right))) == ["added", "removed"]


def test_moves_splits_and_merges():
    sentence = "没有有效指令，基金托管人不得动用基金财产。"
    moved = edited(f"（二）{sentence}\n", "").replace("（四）基金托管人错付", f"{sentence}\n（四）基金托管人错付")
    assert [(c.status, c.moved, c.left.quote) for c in material(diff(sample(), moved))] == [("same", True, sentence)]
    split = edited("单独建账，使基金", "单独建账。使基金")
    assert [(c.regrouped, c.status) for c in diff(sample(), split).clauses if c.regrouped] == [("split", "same")]
    assert [c.regrouped for c in diff(split, sample()).clauses if c.regrouped] == ["merged"]


def test_redlines_keep_numbers_and_terms_whole():
    pieces = redline("基金托管人按0.20%收取", "基金管理人按0.25%收取")
    assert [(p.op, p.text) for p in pieces] == [
        ("delete", "基金托管人按0.20%"),
        ("insert", "基金管理人按0.25%"),
        ("equal", "收取"),
    ]
    dates = redline("成立于1998年11月2日", "成立于2003年4月11日")
    assert [p.text for p in dates] == ["成立于", "1998年11月2日", "2003年4月11日"]


@given(*[st.text("基金托管理人0.25%应，\n", max_size=30)] * 2)
def test_a_redline_spells_both_texts(before, after):
    pieces = redline(before, after)
    assert "".join(p.text for p in pieces if p.op != "insert") == before
    assert "".join(p.text for p in pieces if p.op != "delete") == after
