import io

import docx

import extractor
from extractor.report.versions.table import amendment_table
from tests.samples import MARKUP, edited, from_text, sample, with_chapter


def opened(agreements, comparison=None, lang="zh"):
    content = amendment_table(agreements, comparison or extractor.compare(*agreements, lang=lang), lang)
    return docx.Document(io.BytesIO(content))


def row_with(document, words):
    return next(row.cells for row in document.tables[0].rows if any(words in cell.text for cell in row.cells))


def test_the_table_is_laid_out_as_it_is_filed(versions):
    document = opened(*versions)
    assert document.paragraphs[0].text == "《青岚稳进债券型证券投资基金托管协议》修改对照表"
    assert [cell.text for cell in document.tables[0].rows[0].cells] == ["章节", "修改前", "修改后", "修改理由"]
    chapter, before, after, reason = row_with(document, "托管费 0.10% → 0.20%")
    assert chapter.text == "十一、基金费用\n（二）托管费"
    assert before.paragraphs[1].text == "托管费以前一日基金资产净值为基数，按0.10%的年费率逐日计提，算式为："
    assert {run.text for p in before.paragraphs for run in p.runs if run.font.strike} == {"0.10%"}
    assert {run.text for p in after.paragraphs for run in p.runs if run.underline} == {"0.20%"}
    assert reason.paragraphs[-1].text.startswith("修改依据：_")
    assert MARKUP in row_with(document, "营销")[2].text


def test_a_new_clause_is_marked_and_harmless_changes_appear(versions):
    document = opened(*versions)
    assert "增加：\n4、每只债券的久期不得超过3年；" in row_with(document, "久期")[2].text
    assert row_with(document, "均须保密")[3].text == "文字调整：“应” → “须”"
    _, before, after, reason = row_with(document, "6、同一原始")
    assert "5、同一原始" in before.text and "5、基金管理人" in after.text and reason.text == "序号调整"


def test_neighbouring_changes_share_a_row():
    text = edited("基金资产的80%", "基金资产的85%").replace("净值的5%", "净值的6%")
    (_, row) = opened([from_text(sample()), from_text(text)]).tables[0].rows
    assert [p.text[:2] for p in row.cells[2].paragraphs[1:]] == ["1、", "2、"]


def test_items_that_change_places_share_a_row():
    bodies = ("1、支付费用；\n2、补缴税款；", "1、补缴税款；\n2、支付费用；")
    (_, row) = opened([with_chapter("清算", f"（一）清偿顺序：\n{body}") for body in bodies]).tables[0].rows
    for cell, body in zip(row.cells[1:3], bodies, strict=True):
        assert [p.text for p in cell.paragraphs if p.text[0].isdigit()] == body.split("\n")


def test_between_funds_the_columns_bear_their_names(agreements):
    heads = [cell.text for cell in opened(agreements, lang="en").tables[0].rows[0].cells]
    assert heads == ["Chapter", agreements[0].fund.name, agreements[1].fund.name, "Difference"]


def test_the_dots_of_the_contents_are_no_change_but_its_page_numbers_are():
    def paged(leader, shift):
        lines = sample().splitlines()
        first = lines.index("目录") + 1
        lines[first : first + 20] = [
            f"{line}{leader}{n + shift}" for n, line in enumerate(lines[first : first + 20], 1)
        ]
        return from_text("\n".join(lines))

    assert len(opened([paged("." * 40, 0), paged("\t", 0)]).tables[0].rows) == 1
    (_, row) = opened([paged("." * 40, 0), paged("\t", 1)]).tables[0].rows
    assert "十五、禁止行为……15" in row.cells[1].text and "十五、禁止行为……16" in row.cells[2].text


def test_only_identical_texts_are_said_to_be():
    old = from_text(sample())
    assert opened([old, old]).paragraphs[-1].text == "两份文件的文字完全相同。"
    assert len(opened([old, from_text(edited("十、基金信息披露\n对", "十、基金信息披露\n1、对"))]).tables[0].rows) == 2
