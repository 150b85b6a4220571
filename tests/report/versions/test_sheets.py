import io

import openpyxl

import extractor
from extractor.report.excel import workbook


def differences(agreements, comparison):
    book = openpyxl.load_workbook(io.BytesIO(workbook(agreements, comparison, "zh")), rich_text=True)
    heads, *rows = book["条文差异"].values
    assert len(set(heads)) == len(heads)
    return book, [dict(zip(heads, row, strict=True)) for row in rows]


def test_every_difference_has_a_row_with_its_redline(versions):
    book, rows = differences(*versions)
    assert book.active.title == "条文差异" and book.active.auto_filter.ref
    assert sum(row["性质"] == "实质" for row in rows) == len(versions[1].pairs[0].highlights)
    assert [row["说明"] for row in rows if row["性质"] == "非实质"] == ["序号调整", "序号调整", "文字调整：“应” → “须”"]
    (loss,) = [row for row in rows if row["类型"] == "损失范围"]
    assert [(part.text, bool(part.font.strike)) for part in loss["修订对照"][1:3]] == [("直接", True), ("全部", False)]
    assert ("直接" in loss["修改前条文"], "全部" in loss["修改后条文"], loss["有利于"]) == (True, True, "管理人")
    assert {cell.data_type for row in book.active for cell in row if str(cell.value).startswith("=")} == {"s"}


def test_between_funds_the_headings_are_their_names(agreements):
    _, rows = differences(agreements, extractor.compare(*agreements))
    assert {f"{agreement.fund.name}条文" for agreement in agreements} <= set(rows[0])
