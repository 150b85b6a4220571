"""`tuoguan compare`."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from extractor.commands.common import read, write_outputs
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.comparison import Comparison, Relation
from extractor.report.funds.terminal import print_comparison
from extractor.report.streams import Streams


def compare(
    paths: Sequence[Path],
    output: Path | None,
    password: str | None,
    lang: Lang,
    streams: Streams,
    *,
    tracked: bool = False,
    table: bool = False,
    full: bool = False,
    relation: Relation | None = None,
) -> None:
    from extractor.compare.comparison import compare_agreements

    agreements = [read(path, password, streams) for path in paths]
    comparison = compare_agreements(agreements, lang, relation)
    if output is None:
        streams.json(comparison.model_dump_json())
        return
    renderers = {
        suffix: partial(_render_comparison, suffix, agreements, comparison, lang)
        for suffix in (".html", ".json", ".docx", ".xlsx")
    }
    written = write_outputs(output, "compare", renderers, [".html", ".json"])
    print_comparison(streams.terminal, comparison)
    streams.wrote(written)


def _render_comparison(suffix: str, agreements: Sequence[Agreement], comparison: Comparison, lang: Lang) -> str | bytes:
    """Each writer is imported only for its own format."""
    if suffix == ".html":
        from extractor.report.funds.page import comparison_page

        return comparison_page(agreements, comparison, lang)
    if suffix == ".docx":
        from extractor.report.versions.table import amendment_table

        return amendment_table(agreements, comparison, lang)
    if suffix == ".xlsx":
        from extractor.report.excel import workbook

        return workbook(agreements, comparison, lang)
    return comparison.model_dump_json()
