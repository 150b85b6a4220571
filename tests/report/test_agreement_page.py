import re
import shutil
from urllib.parse import unquote

import docx
import lxml.html
import pypdf
import pytest

import extractor
from extractor.model import describe
from extractor.report.agreement_page import agreement_page
from tests.samples import CORPORA, INSTRUCTIONS, MARKUP, edited, from_text, sample, tuoguan, with_chapter


def page_of(show, agreement):
    return show(agreement_page(agreement, extractor.check(agreement), "zh"))


def test_the_page_opens_on_findings_and_terms_beside_their_clause(show):
    page = page_of(show, from_text(edited("净值的140%", "净值的150%")))
    height = page.viewport_size["height"]
    for selector in ("#findings .tag.error", "#fees b", ".text .finding"):
        assert 0 < page.locator(selector).first.bounding_box()["y"] < height
    assert not page.locator(".text p").first.is_visible()


def test_a_position_and_a_step_of_a_procedure_lead_to_their_clauses(show):
    page = page_of(show, from_text(edited("3个月内公告年度报告", "3个月内编制完成年度报告")))
    page.locator("#positions tr", has_text="连带或按份责任").locator("a.cite").first.click()
    assert re.search("连带|按份|各自", page.locator(".text :target").inner_text())
    flow = page.locator(".flow", has_text="每年结束后")
    assert [step.get_attribute("class") for step in flow.locator(".step").all()] == ["step manager", "step custodian"]
    flow.locator(".step.custodian", has_text="20日内").click()
    assert "完成复核" in page.locator(".text :target").inner_text()


def test_a_citation_opens_the_pdf_at_its_page(tmp_path):
    original = shutil.copy(CORPORA / "qinglan.pdf", tmp_path / "协议 #1.pdf")
    tuoguan("extract", original.name, cwd=tmp_path)
    page = (tmp_path / "outputs" / "协议 #1.html").read_text("utf-8")
    address, number = re.search('托管费</td>.*?class="original" href="([^"#]*)#page=(\\d+)"', page, re.S).groups()
    assert (tmp_path / "outputs" / unquote(address)).samefile(original)
    assert "0.10%" in pypdf.PdfReader(original).pages[int(number) - 1].extract_text()


@pytest.mark.parametrize(
    ("yuan", "lang", "shown"),
    [
        ("143000000", "zh", "1.43亿元"),
        ("28365585227", "zh", "283.65585227亿元"),
        ("50000000", "zh", "5000万元"),
        ("800", "zh", "800元"),
        ("143000000", "en", "143 million yuan"),
    ],
)
def test_amounts_are_shown_in_the_units_of_the_trade(yuan, lang, shown):
    assert describe.quantity(yuan, "cny", lang) == shown


def test_a_deadline_without_an_event_is_labelled_by_its_chapter():
    agreement = with_chapter(INSTRUCTIONS, "基金管理人应于系统切换后3个工作日内，向基金托管人说明切换结果。")
    (label,) = describe.deadline_labels(agreement, "zh").values()
    assert label == "其他时限 (指令)"


def test_the_command_marks_a_copy_and_never_the_original(tmp_path):
    original = shutil.copy(CORPORA / "qinglan.pdf", tmp_path / "a.pdf")
    assert tuoguan("check", "a.pdf", "-o", "marked.pdf", cwd=tmp_path).returncode == 0
    assert any(page.annotations for page in pypdf.PdfReader(tmp_path / "marked.pdf").pages)
    assert tuoguan("extract", "a.pdf", "-o", "a.pdf", cwd=tmp_path).returncode == 3
    assert original.read_bytes() == (CORPORA / "qinglan.pdf").read_bytes()
    refused = tuoguan("check", "a.pdf", "-o", "a.docx", cwd=tmp_path)
    assert refused.returncode == 3 and b"original .docx" in refused.stderr and not (tmp_path / "a.docx").exists()


def test_the_command_returns_a_word_file_with_comments(tmp_path):
    draft = docx.Document()
    for line in edited("净值的140%", "净值的150%").splitlines():
        draft.add_paragraph(line)
    draft.save(tmp_path / "draft.docx")
    assert tuoguan("check", "draft.docx", "-o", "reviewed.docx", cwd=tmp_path).returncode == 1
    assert any("150%" in comment.text for comment in docx.Document(tmp_path / "reviewed.docx").comments)


def test_the_parts_written_without_a_template_keep_text_as_text():
    """Stored JSON can hold anything in these fields."""
    hostile = f'"{MARKUP}&amp;'
    agreement = from_text(edited("用于营销", f"用于{hostile}营销", "songtao")).model_copy(deep=True)
    agreement.sections[0].id = hostile
    duty = agreement.obligations[0]
    duty.obligor, duty.actor, duty.action, duty.condition, duty.evidence.citation = [], *[hostile] * 4
    check = extractor.check(from_text(sample()))
    for duty.evidence.page, original in ((None, None), (3, hostile)):
        page = lxml.html.fromstring(agreement_page(agreement, check, "zh", original))
        row = page.get_element_by_id("obligations").find(".//tr")
        assert (page.findall(".//img"), len(page.findall(".//script"))) == ([], 1)
        assert row.text_content().count(hostile) == 4
        assert [link.get("href") for link in row.find_class("original")] == [f"{hostile}#page=3"] * bool(original)
        assert page.get_element_by_id(hostile).tag == "p"
        assert page.find(".//article").text_content().count("<img src=x") == 1
