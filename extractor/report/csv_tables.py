"""Flat tables across funds, written row by row so that memory stays flat."""

import csv
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path

from extractor.report.files import replacing
from extractor.report.tables import COLUMNS, NUMERIC, Row, Value

BOOK_TABLES = ("limits", "fees", "deadlines", "disputes", "findings", "positions", "scope")
AddFund = Callable[[str, str | None, str | None, Mapping[str, list[Row]]], None]


@contextmanager
def csv_tables(paths: Mapping[str, Path]) -> Iterator[AddFund]:
    with ExitStack() as stack:
        writers = {}
        for table, path in paths.items():
            partial = stack.enter_context(replacing(path))
            # The byte-order mark is what makes Excel read UTF-8.
            writers[table] = csv.writer(
                stack.enter_context(partial.open("w", encoding="utf-8-sig", errors="replace", newline=""))
            )
            # New columns go last, so that those of 1.0 keep their places.
            writers[table].writerow(("file", "fund", *COLUMNS[table], "document_type"))

        def add(file: str, fund: str | None, document_type: str | None, tables: Mapping[str, list[Row]]) -> None:
            for table, writer in writers.items():
                for row in tables[table]:
                    cells = [value if column in NUMERIC else _as_text(value) for column, value in row.items()]
                    writer.writerow((_as_text(file), _as_text(fund), *cells, document_type))

        yield add


def _as_text(value: Value) -> Value:
    """A spreadsheet would run a cell that starts like a formula."""
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value
