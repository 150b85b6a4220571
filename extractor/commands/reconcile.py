"""`tuoguan reconcile`."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from extractor.book.reconciling import read_paths
from extractor.commands.common import write_outputs
from extractor.compare.reconcile.funds import reconcile_files
from extractor.model.base import Lang
from extractor.model.errors import FOUND_ERROR, UNREADABLE, TuoguanError
from extractor.model.reconciliation import Reconciliation
from extractor.report.reconciliation.terminal import print_reconciliation
from extractor.report.streams import Streams


def reconcile(
    paths: Sequence[Path],
    output: Path | None,
    password: str | None,
    lang: Lang,
    streams: Streams,
    *,
    full: bool = False,
) -> int:
    """The exit code. In a folder the other funds are still reconciled when one file cannot be read."""
    failures: list[TuoguanError] = []
    by_fund = any(path.is_dir() for path in paths)
    files = list(read_paths(paths, output, password, failures.append, streams))
    for failure in failures:
        streams.error(failure)
    if failures and not (by_fund and files):
        return UNREADABLE
    result = reconcile_files(files, by_fund, lang)
    for document in result.documents:
        for notice in document.warnings:
            streams.warning(document.source.name, notice.message)
    if output is None:
        streams.json(result.model_dump_json())
    else:
        renderers = {suffix: partial(_render, suffix, result, lang) for suffix in (".html", ".json", ".xlsx")}
        written = write_outputs(output, "reconcile", renderers, [".html", ".json"])
        print_reconciliation(streams.terminal, result, full)
        streams.wrote(written)
    return UNREADABLE if failures else FOUND_ERROR if any(f.severity == "error" for f in result.findings) else 0


def _render(suffix: str, result: Reconciliation, lang: Lang) -> str | bytes:
    """Each writer is imported only for its own format."""
    if suffix == ".html":
        from extractor.report.reconciliation.page import reconciliation_page

        return reconciliation_page(result, lang)
    if suffix == ".xlsx":
        from extractor.report.reconciliation.workbook import reconciliation_workbook

        return reconciliation_workbook(result, lang)
    return result.model_dump_json()
