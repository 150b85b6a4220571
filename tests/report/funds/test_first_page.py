import io

import docx
import openpyxl
import pytest
from rich.cells import cell_len
from rich.console import Console

import extractor
from extractor.compare.peers import PeerBook
from extractor.report.excel import workbook
from extractor.report.funds.first_page import Entry, Line, Table, first_page, gap_lines
from extractor.report.funds.memorandum import memorandum
from extractor.report.funds.peers_terminal import print_peers
from extractor.report.funds.terminal import print_comparison
from extractor.report.terminal import Terminal
from tests.samples import ANSWERS, from_text, sample


@pytest.fixture(scope="module")
def funds():
    return [from_text(sample(name)) for name in ANSWERS]


def printed(show, *arguments, lang="zh"):
    output = io.StringIO()
    show(Terminal(Console(file=output, width=80), lang), *arguments)
    assert max(map(cell_len, output.getvalue().splitlines())) <= 80
    return output.getvalue()


def test_the_terminal_shows_the_first_page_and_the_rest_on_request(funds):
    comparison = extractor.compare(*funds)
    first, full = (printed(print_comparison, comparison, full) for full in (False, True))
    order = [first.index(words) for words in ("连带或按份责任", "管理费", "仲裁机构", "复核年度报告", "股指期货  ")]
    assert order == sorted(order)
    for rest in ("结算模式", "建仓期", "存放在期货公司的保证金"):
        assert rest not in first and rest in full


def test_funds_that_do_not_fit_side_by_side_are_listed_with_those_that_agree(funds):
    twin = from_text(sample().replace("青岚", "白鹭"))
    assert "[1][4] Joint " in printed(print_comparison, extractor.compare(*funds, twin, lang="en"), lang="en")


def test_positions_that_were_not_read_are_not_shown_as_not_found(funds):
    unread = funds[1].model_copy(update={"positions": None})
    lines = printed(print_comparison, extractor.compare(funds[0], unread, funds[2])).splitlines()
    assert next(line for line in lines if "连带或按份" in line).split()[1:] == ["连带", "未读取", "*连带，可追偿"]


def test_the_memorandum_is_the_first_page_with_citations_and_no_redline(funds):
    named = funds[1].model_copy(deep=True)
    named.fund.name = "松涛\x07<w:p>基金"
    agreements = [funds[0], named]
    document = docx.Document(io.BytesIO(memorandum(agreements, extractor.compare(*agreements), "zh")))
    rows = [[cell.text for cell in row.cells] for table in document.tables for row in table.rows]
    assert rows[0][2] == "[2] 松涛<w:p>基金"
    assert rows[2] == ["连带或按份责任", "连带 十七（三）", "*各自承担 第十七条（三）"]
    assert not any("单独建账" in cell for row in rows for cell in row)


def test_the_workbook_has_a_sheet_for_each_table(funds):
    book = openpyxl.load_workbook(io.BytesIO(workbook(funds, extractor.compare(*funds), "zh")))
    assert book.sheetnames[:4] == ["立场对比", "对比", "义务对比", "范围对比"]
    _, label, differs, position, clause, *_ = list(book["立场对比"].values)[1]
    assert (label, differs, position) == ("连带或按份责任", "≠", "连带")
    assert clause.startswith("十七（三） 双方的共同行为")


def test_peers_in_the_terminal_lead_with_positions(funds):
    book = PeerBook(funds[1], "zh")
    for number in (0, 2):
        book.add(funds[number], f"{number}.json")
    text = printed(print_peers, book.result([]))
    assert text.index("连带或按份责任") < text.index("管理费") < text.index("存放在期货公司")


def test_a_limit_for_one_period_stands_beside_another_funds_limit_for_all(funds):
    facts = first_page(extractor.compare(*funds[:2], lang="en"), "en")[1]
    (line,) = (line for line in facts.lines if line.label.startswith("Leverage"))
    assert [entry.text for entry in line.entries] == ["≤140% NAV", "≤200% NAV (closed period); ≤140% NAV (open period)"]


def test_a_short_report_names_only_the_fund_that_stands_apart():
    cited = from_text(sample()).fees[0].evidence
    marks = {"+": Entry("有", [cited]), "-": Entry("未见", missing=True), ">": Entry("见", [cited], deferred=True)}
    rows = {"a": "+---", "b": "++-+", "c": "++--", "d": "+>++"}
    lines = [Line("", label, [marks[mark] for mark in row], "partial") for label, row in rows.items()]
    assert gap_lines(Table("matrix", "", "", "", lines), "en") == [
        "Found only in [1]: a",
        "Not found in [3] alone: b",
        "Left to the fund contract by [2]: d",
        "Found in only some funds: 1 more.",
    ]


def test_the_scope_leads_with_what_one_fund_may_hold_and_another_may_not(funds):
    scope = {line.label: line.standing for line in first_page(extractor.compare(*funds), "zh")[3].lines}
    assert scope["股票"] == scope["股指期货"] == "differs"
    assert scope["国债"] != "differs"
