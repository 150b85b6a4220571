import pytest

import extractor
from extractor.compare.peers import PeerBook
from extractor.report.funds.page import comparison_page
from extractor.report.funds.peers_page import peers_page
from tests.samples import MARKUP


@pytest.fixture
def report(show, agreements):
    return show(comparison_page(agreements, extractor.compare(*agreements), "zh"))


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
    report.locator("#matrix ~ .rest > summary", has_text="未见差异").first.click()
    report.locator("tr", has_text="建仓期").locator("a").first.click()
    assert "6个月内使组合比例" in report.locator(".row:target:visible").inner_text()


def test_a_step_of_a_procedure_leads_to_its_clause(report):
    report.locator("#lanes0 a.step", has_text="向监管报告违规").first.click()
    assert "应当报告中国证监会" in report.locator(".row:target:visible").inner_text()


def test_the_peers_page_draws_the_distribution(show, agreements):
    book = PeerBook(agreements[1], "zh")
    book.add(agreements[0], "a.json")
    page = show(peers_page(book.result([]), "zh"))
    assert page.locator("tr", has=page.get_by_text("管理费", exact=True)).locator(".bars").inner_text().split() == [
        "0.30%",
        "1",
        "1.20%",
        "0",
        "◀",
        "本协议",
    ]


def test_the_page_opens_on_positions_and_a_cell_opens_its_clause(report):
    assert report.locator("h2").first.get_attribute("id") == "positions"
    cell = report.locator("tr", has_text="连带或按份责任").locator("td").nth(1)
    assert "互不连带" not in cell.inner_text()
    cell.locator("summary").click(position={"x": 20, "y": 8})
    assert "互不连带" in cell.inner_text()
    cell.locator("blockquote a").click()
    assert "互不连带" in report.locator(".row:target:visible").inner_text()


def test_a_position_opens_its_precedents(show, agreements):
    book = PeerBook(agreements[1], "en")
    book.add(agreements[0], "a.json")
    row = show(peers_page(book.result([]), "en")).locator("tr", has_text="Joint or several")
    row.locator("summary .share").click()
    assert "应当承担连带赔偿责任" in row.inner_text() and "a.json" in row.inner_text()
