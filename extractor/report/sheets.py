"""One plain table in a workbook."""

from collections.abc import Sequence
from typing import Any

from extractor.report.tables import Value

_WIDEST = 60


def add_sheet(book: Any, title: str, heads: list[str], body: Sequence[Sequence[Value | float]]) -> None:
    sheet = book.add_worksheet(title)
    head_format = book.add_format(
        {"bold": True, "bg_color": "#E8EDF3", "bottom": 1, "text_wrap": True, "valign": "top"}
    )
    cell_format = book.add_format({"text_wrap": True, "valign": "top"})
    for column, head in enumerate(heads):
        sheet.write_string(0, column, head, head_format)
        longest = max(
            len(str(text or "").encode("gb18030", "replace")) for text in [head, *(row[column] for row in body)]
        )
        sheet.set_column(column, column, min(_WIDEST, longest + 4))
    for number, row in enumerate(body, 1):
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
