import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import extractor
from extractor.compare.redline import redline
from extractor.language.numerals import han_numeral
from tests.samples import ANSWERS, CORPORA, edited, from_text, sample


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


def test_names_and_the_spelling_of_numerals_are_no_change():
    text = (
        re.sub(r"(?<!\d)\d\d?(?=个工作日)", lambda m: han_numeral(int(m[0])), sample())
        .replace("青岚", "白鹭")
        .replace("的80%", "的百分之八十")
    )
    assert {clause.status for clause in diff(sample(), text).clauses} == {"same"}


@pytest.mark.parametrize(("first", "second"), [("qinglan", "songtao"), ("qinglan", "xiyue"), ("songtao", "xiyue")])
def test_swapping_the_sides_swaps_added_and_removed(first, second):
    def rows(pair, mirrored):
        swap = {"added": "removed", "removed": "added"} if mirrored else {}
        sides = [(c.right, c.left, c) if mirrored else (c.left, c.right, c) for c in pair.clauses]
        return {(a and a.start, b and b.start, swap.get(c.status, c.status), c.material, c.moved) for a, b, c in sides}

    assert rows(diff(sample(first), sample(second)), False) == rows(diff(sample(second), sample(first)), True)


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
        ("基金托管人应当核验", "基金托管人可核验", "modality 应当 → 可"),
        ("损失由基金托管人承担。", "损失由基金托管人承担，但洪水所致的除外。", "exception added"),
        ("除第2、7、9项外", "除第2、7项外", "excepted items 三（二）9 → (none)"),
        ("不得高于基金资产净值的140%", "不得高于基金资产的140%", "Leverage ≤140% NAV → ≤140% total assets"),
        ("仲裁地点为北京市", "仲裁地点为天津市", "Seat 北京 → 天津"),
    ],
)
def test_reasons_in_plain_words(old, new, reason):
    assert [clause.reasons for clause in material(diff(sample(), edited(old, new), "en"))] == [[reason]]


def test_other_words_for_one_duty_are_reworded():
    pair = diff(sample(), edited("基金托管人应当为本基金单独建账", "托管人须替本基金另立账簿"))
    assert [(c.status, c.material) for c in pair.clauses if c.status != "same"] == [("reworded", False)]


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
    assert [(c.status, c.left.quote) for c in diff(sample(), moved).clauses if c.moved] == [("same", sentence)]
    split = edited("单独建账，使基金", "单独建账。使基金")
    assert [(c.regrouped, c.status) for c in diff(sample(), split).clauses if c.regrouped] == [("split", "same")]
    assert [c.regrouped for c in diff(split, sample()).clauses if c.regrouped] == ["merged"]


def test_the_graph_difference_and_whom_it_favours():
    pair = diff(sample(), sample("songtao"), "en")
    assert {change.change for change in pair.obligations} >= {"added", "obligor", "modality", "deadline", "condition"}
    favours = {highlight.text: highlight.favours for highlight in pair.highlights}
    assert pair.highlights[0].text == "Management fee 0.30% → 1.20%"
    assert favours["Custody fee 0.10% → 0.20%"] == favours["Instruction cut-off by 15:00 → by 14:30"] == "custodian"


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
