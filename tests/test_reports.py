import io
import os
import shutil

import docx
import openpyxl
import pytest
from playwright.sync_api import sync_playwright
from rich.console import Console

import extractor
from extractor.compare.peers import PeerBook
from extractor.report import excel, html, word
from extractor.report.terminal import Terminal
from tests.samples import edited, from_text, sample

MARKUP = "<img src=x onerror=alert`1`><script>document.title=1</script>[red]"
CHROMIUM = os.environ.get("TUOGUAN_CHROMIUM") or next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)


@pytest.fixture(scope="module")
def agreements():
    hostile = edited("用于营销", f"用于{MARKUP}营销", "songtao").replace("把基金财产与自有", "=1+1把基金财产与自有")
    return [from_text(sample()), from_text(hostile)]


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed; set TUOGUAN_CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-background-networking"])


@pytest.fixture
def show(browser, tmp_path):
    """Opens a page, and afterwards holds it to making no request, raising no error and having no dead link."""
    page, requests, errors = browser.new_page(), [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))

    def opened(content):
        (tmp_path / "page.html").write_text(content, "utf-8")
        page.goto((tmp_path / "page.html").as_uri())
        return page

    yield opened
    assert (requests, errors) == ([(tmp_path / "page.html").as_uri()], [])
    assert (
        page.evaluate(
            "[...document.querySelectorAll('a[href^=\"#\"]')].map(a => a.getAttribute('href')).filter(h => !document.getElementById(h.slice(1)))"
        )
        == []
    )
    assert page.locator("img").count() == 0 and page.locator("script").count() == 1
    page.close()


@pytest.fixture
def report(show, agreements):
    return show(html.comparison_page(agreements, extractor.compare(*agreements), "zh"))


def rows(page):
    return page.locator(".row[id]:visible")


def test_filters_and_search(report, agreements):
    clauses = extractor.compare(*agreements).pairs[0].clauses
    assert not report.locator(".fold .row:visible").count()
    report.check("[name=material]")
    assert rows(report).count() == sum(clause.material for clause in clauses)
    report.select_option("[name=topic]", "instructions")
    report.select_option("[name=party]", "manager")
    assert ["14:30" in text for text in rows(report).all_inner_texts()] == [True]
    report.evaluate("document.getElementById('filters').reset()")
    report.fill("[name=search]", "单独建账")
    assert rows(report).count() == 1
    report.fill("[name=search]", "onerror")
    assert MARKUP in rows(report).inner_text()


def test_a_figure_leads_to_its_clause_even_when_filtered_out(report):
    report.check("[name=material]")
    report.locator("tr", has_text="建仓期").locator("a").first.click()
    assert "6个月内使组合比例" in report.locator(".row:target:visible").inner_text()


def test_an_arrow_leads_to_its_obligations_and_on_to_the_clause(report):
    report.locator("svg a[href='#e0-custodian-regulator'] text").click()
    report.locator("#e0-custodian-regulator a").first.click()
    assert "基金托管人应当报告中国证监会" in report.locator(".row:target:visible").inner_text()


def test_the_agreement_page_highlights_evidence(show, agreements):
    page = show(html.agreement_page(agreements[1], extractor.check(agreements[1]), "en"))
    page.locator("#fees tr", has_text="Custody fee").locator("a.cite").click()
    assert "0.20%" in page.locator(".text .fact:target").inner_text()
    assert page.locator(".text p").all_text_contents() == agreements[1].text.split("\n")


def test_the_peers_page_draws_the_distribution(show, agreements):
    book = PeerBook(agreements[1], "zh")
    book.add(agreements[0], "a.json")
    page = show(html.peers_page(book.result([]), "zh"))
    assert page.locator("tr", has_text="管理费").first.locator(".bars").inner_text().split() == [
        "0.30%",
        "1",
        "1.20%",
        "0",
        "◀",
        "本协议",
    ]


def test_the_word_table_strikes_deletions_and_marks_insertions(agreements):
    (table,) = docx.Document(io.BytesIO(word.amendment_table(agreements, extractor.compare(*agreements), "zh"))).tables
    assert [cell.text for cell in table.rows[0].cells] == ["章节", "修改前", "修改后", "修改理由"]
    chapter, before, after, _ = next(row.cells for row in table.rows if "托管费 0.10% → 0.20%" in row.cells[3].text)
    assert chapter.text == "十一、基金费用"
    assert {run.text for p in before.paragraphs for run in p.runs if run.font.strike} == {"0.10%"}
    assert {run.text for p in after.paragraphs for run in p.runs if run.underline} == {"0.20%"}
    assert any(MARKUP in row.cells[2].text for row in table.rows)


def test_the_workbook_has_numbers_citations_and_no_formula(agreements):
    book = openpyxl.load_workbook(io.BytesIO(excel.workbook(agreements, extractor.compare(*agreements), "zh")))
    assert {"对比", "投资限制", "费用", "时限", "争议解决"} <= set(book.sheetnames)
    heads, *fees = book["费用"].values
    assert [dict(zip(heads, fees[1], strict=True))[head] for head in ("类别", "年费率（%）", "条款")] == [
        "托管费",
        0.1,
        "十一（二）",
    ]
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=")} == {"s"}
    assert {sheet.freeze_panes for sheet in book} == {"A2"}


def test_the_terminal_prints_markup_and_no_escape_code(agreements):
    output = io.StringIO()
    duty = agreements[1].obligations[0].model_copy(update={"action": "[red]甲\x1b[2J乙"})
    Terminal(Console(file=output, width=200), "zh").obligations(agreements[1], [duty])
    assert "[red]甲" in output.getvalue() and "\x1b" not in output.getvalue()
