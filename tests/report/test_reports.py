import io

import openpyxl
from rich.console import Console

import extractor
from extractor.report import excel
from extractor.report.agenda import print_obligations
from extractor.report.agreement_page import agreement_page
from extractor.report.terminal import Terminal


def test_the_agreement_page_highlights_evidence(show, agreements):
    page = show(agreement_page(agreements[1], extractor.check(agreements[1]), "en"))
    page.locator("#fees tr", has_text="Custody fee").locator("a.cite").click()
    assert "0.20%" in page.locator(".text .fact:target").inner_text()
    assert page.locator(".text p").all_text_contents() == agreements[1].text.split("\n")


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
    for sheet in book:  # where funds stand side by side, the items stay in sight too
        assert sheet.freeze_panes == ("C2" if sheet["C1"].value == "不同" else "A2")


def test_the_terminal_prints_markup_and_no_escape_code(agreements):
    output = io.StringIO()
    duty = agreements[1].obligations[0].model_copy(update={"action": "[red]甲\x1b[2J乙"})
    print_obligations(Terminal(Console(file=output, width=200), "zh"), agreements[1], [duty])
    assert "[red]甲" in output.getvalue() and "\x1b" not in output.getvalue()
