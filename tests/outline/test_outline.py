import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from extractor.language.markers import CIRCLED
from extractor.language.numerals import han_numeral
from extractor.model.agreement import walk
from extractor.outline.document import Document
from extractor.outline.references import find_references
from extractor.read.lines import Line
from extractor.read.paragraphs import clean
from tests.samples import from_text, sample


def document(text):
    cleaned = clean([Line(line) for line in text.split("\n")])
    return Document(cleaned.text, cleaned.page_starts)


def shape(sections):
    return " ".join(s.label + (f"[{shape(s.children)}]" if s.children else "") for s in sections)


def numbered(*labels):
    return "\n".join(label + ("要点" if re.match("[一二三四]、|第", label) else "照此办理。") for label in labels)


@pytest.mark.parametrize(
    "expected",
    [
        "一、[1、[（1） （2）] 2、] 二、[（1）[1、 2、] （2）]",
        "第一章[第一条[（一） （二）] 第二条] 第二章[第三条]",
        "第一部分[一、[1.] 二、] 第二部分[一、]",
        "一、[1.1[1.1.1 1.1.2] 1.2] 二、[2.1]",
        "一、[(一） （二) （三）] 二、[5. 6. 8.]",
        "一、[g、 h、 i、 j、] 二、[①[i) ii) iii)] ②]",
        "一、[g、 h、[i、 ii、]] 二、[A. B.]",
    ],
)
def test_levels_come_from_the_sequence(expected):
    assert shape(document(numbered(*re.findall(r"[^\[\] ]+", expected))).sections) == expected


def test_a_chapter_style_that_recurs_inside_a_chapter():
    text = "一、当事人\n甲乙。\n二、违约责任\n一、违约的，应赔偿。\n二、迟延的，应付息。\n三、共同违约的，应分担。\n三、争议解决\n协商。"
    assert shape(document(text).sections) == "一、 二、[一、 二、 三、] 三、"


def test_items_run_into_one_line_and_annexes():
    text = "一、禁止行为\n不得从事：（1）放贷；（2）担保；（3）承销。\n二、效力\n即日生效。\n（以下无正文）\n甲方：（盖章）\n附件一：结算办法\n第一条 按日结算。"
    parsed = document(text)
    assert shape(parsed.sections) == "一、[（1） （2） （3）] 二、 附件一[第一条]"
    assert [s.topic for s in parsed.sections] == ["prohibited", "effect", "annex"]
    assert parsed.text[: parsed.sections[1].end].endswith("即日生效。")


def test_a_chapter_that_lost_its_number():
    parsed = document("托管协议当事人\n甲乙。\n二、费用\n照付。\n违约责任\n照赔。\n四、争议解决\n协商。")
    assert [(s.label, s.topic) for s in parsed.sections] == [
        ("", "parties"),
        ("二、", "fees"),
        ("", "liability"),
        ("四、", "disputes"),
    ]


def test_topics_follow_titles_not_numbers():
    parsed = document("一、争议的处理\n协商。\n二、费用\n照付。\n三、杂项\n由法院或仲裁解决，仲裁在先，仲裁终局。")
    assert [s.topic for s in parsed.sections] == ["disputes", "fees", "disputes"]


@pytest.mark.parametrize(
    ("citing", "targets"),
    [
        ("上述第（1）、（3）项从严。", ["一（一）（1）", "一（一）（3）"]),
        ("前款（1）—（3）项从严。", ["一（一）（1）", "一（一）（2）", "一（一）（3）"]),
        ("除第a、c项外从严。", ["一（一）（2）a", "一（一）（2）c"]),
        ("按本协议第二条第（一）款办理。", ["二（一）"]),
        ("按第二条第一项办理。", ["二（一）"]),
        ("按《基金法》第二条办理。", []),
        ("在第二个工作日办理。", []),
    ],
)
def test_references(citing, targets):
    parsed = document(
        f"一、监督\n（一）比例\n（1）甲。\n（2）乙：\na、子。\nb、丑。\nc、寅。\n（3）丙。\n（二）{citing}\n二、费用\n（一）照付。"
    )
    assert [parsed.citation(parsed.by_id[t]) for r in find_references(parsed) for t in r.targets] == targets


STYLES = [
    lambda n: f"（{han_numeral(n)}）",
    "{}、".format,
    "（{}）".format,
    lambda n: CIRCLED[n - 1],
    lambda n: f"{chr(96 + n)}、",
]
trees = st.recursive(st.just([]), lambda children: st.lists(children, max_size=4), max_leaves=12)


@given(st.lists(trees, min_size=2, max_size=4), st.permutations(range(1, 5)), st.integers(12, 40))
def test_no_text_is_lost_or_repeated(chapters, order, width):
    lines = []

    def write(items, depth):
        for number, children in enumerate(items[: 4 if depth < 5 else 0], 1):
            lines.append(
                f"{STYLES[[0, *order][depth]](number)}双方对第{len(lines)}号事宜，应当逐笔核对并且留下书面记录备查。"
            )
            write(children, depth + 1)

    for number, items in enumerate(chapters, 1):
        lines.append(f"{han_numeral(number)}、要点")
        write(items, 0)
    parsed = document("\n".join(line[at : at + width] for line in lines for at in range(0, len(line), width)))
    assert parsed.text.replace("\n", "") == "".join(lines)
    nodes = list(walk(parsed.sections))
    own = [parsed.text[node.start : node.children[0].start if node.children else node.end] for node in nodes]
    assert [words.replace("\n", "") for words in own] == lines
    assert all(node.end == node.children[-1].end for node in nodes if node.children)


def test_cover_contents_and_signatures_stay_in_the_text_but_not_the_tree():
    agreement = from_text(sample())
    assert len(agreement.sections) == 20
    assert "目录" in agreement.text[: agreement.sections[0].start]
    assert "（盖章）" in agreement.text[agreement.sections[-1].end :]


@pytest.mark.parametrize("fill", [None, 1])
@pytest.mark.parametrize(
    "citing",
    [
        "除上述|（2）、|（1|2）、（|3）|项|外，从严掌握。",
        "除第1、|1|1、1|2|项外，从严掌握。",
        "双方按本协议|第|一|条|第（|2）|项办理。",
        "双方按以上|（1）的方式办理。",
        "双方依照《基金|法》|第七十三条第一款办理。",
    ],
)
def test_a_reference_survives_a_line_wrap_anywhere(citing, fill):
    above = [Line("一、监督"), *(Line(f"（{number}）照此办理；") for number in range(1, 13))]
    pieces = citing.split("|")
    for cut in range(1, len(pieces)):
        text = clean([*above, Line("".join(pieces[:cut]), fill=fill), Line("".join(pieces[cut:]))]).text
        assert text.split("\n")[-1] == "".join(pieces)
        assert not any(reference.missing for reference in find_references(Document(text, [])))


def test_a_title_that_ends_like_a_citation_keeps_its_first_article():
    assert (
        shape(document("第一章 订立依据\n第一条 双方依法，照此办理。\n第二章 费用\n第二条 照付。").sections)
        == "第一章[第一条] 第二章[第二条]"
    )
