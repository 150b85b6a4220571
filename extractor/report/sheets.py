"""One plain table in a workbook."""

from collections.abc import Sequence
from typing import Any

from rich.cells import cell_len

from extractor.report.tables import Value

_WIDEST = 60
_LINE, _TALLEST = 16, 409  # points


def add_sheet(book: Any, title: str, heads: list[str], body: Sequence[Sequence[Value | float]]) -> None:
    sheet = book.add_worksheet(title)
    head_format = book.add_format(
        {"bold": True, "bg_color": "#E8EDF3", "bottom": 1, "text_wrap": True, "valign": "top"}
    )
    cell_format = book.add_format({"text_wrap": True, "valign": "top"})
    widths = [
        min(_WIDEST, 4 + max(cell_len(str(text or "")) for text in column)) for column in zip(heads, *body, strict=True)
    ]
    for column, (head, width) in enumerate(zip(heads, widths, strict=True)):
        sheet.write_string(0, column, head, head_format)
        sheet.set_column(column, column, width)
    for number, row in enumerate(body, 1):
        fit_row(sheet, number, row, widths)
        for column, value in enumerate(row):
            # write_string, never write: text that starts with = or http stays text.
            if isinstance(value, str):
                sheet.write_string(number, column, value, cell_format)
            elif value is not None:
                (sheet.write_boolean if isinstance(value, bool) else sheet.write_number)(
                    number, column, value, cell_format
                )
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(body), len(heads) - 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def fit_row(sheet: Any, number: int, cells: Sequence[Value | float], widths: Sequence[int]) -> None:
    """LibreOffice does not fit rows to wrapped text, and would cut it off."""
    lines = max(
        sum(cell_len(line) // (width - 2) + 1 for line in str(text or "").split("\n"))
        for text, width in zip(cells, widths, strict=True)
    )
    sheet.set_row(number, min(_TALLEST, _LINE * lines))
