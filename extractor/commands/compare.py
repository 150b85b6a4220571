"""`tuoguan compare`."""

from collections.abc import Sequence
from pathlib import Path

from extractor.commands.common import read, write_outputs
from extractor.model.base import Lang
from extractor.model.comparison import Comparison, Relation
from extractor.model.terms import pick
from extractor.report.funds.terminal import print_comparison
from extractor.report.streams import Streams
from extractor.report.versions.terminal import print_versions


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
    versions = all(pair.relation == "versions" for pair in comparison.pairs)

    # Each writer is imported only for its own format.
    def page() -> str:
        from extractor.report.funds.page import comparison_page
        from extractor.report.versions.page import versions_page

        return (versions_page if versions else comparison_page)(agreements, comparison, lang)

    def word() -> bytes:
        from extractor.report.funds.memorandum import memorandum
        from extractor.report.versions.table import amendment_table
        from extractor.report.versions.tracked import tracked_copy

        if tracked:
            return tracked_copy(agreements, comparison)
        return (amendment_table if versions or table else memorandum)(agreements, comparison, lang)

    def excel() -> bytes:
        from extractor.report.excel import workbook

        return workbook(agreements, comparison, lang)

    written = write_outputs(
        output,
        "compare",
        {".html": page, ".json": comparison.model_dump_json, ".docx": word, ".xlsx": excel},
        [".html", ".json"],
    )
    if versions:
        print_versions(streams.terminal, agreements, comparison, full)
    else:
        print_comparison(streams.terminal, comparison, full)
    if relation is None and (doubt := _doubt(comparison, lang)):
        streams.terminal.paragraph(doubt, "dim")
    streams.wrote(written)


def _doubt(comparison: Comparison, lang: Lang) -> str | None:
    """A renamed fund and a sister fund can be hard to tell apart, so the reader is told how to overrule."""
    for pair in comparison.pairs:
        first, second = comparison.funds[pair.left], comparison.funds[pair.right]
        if pair.relation == "versions" and first.name != second.name:
            return pick(
                lang,
                "基金名称不同，已按两个版本比对；如是两只基金，请加 --relation funds。",
                "The fund's name differs. If these are two funds and not two versions, add --relation funds.",
            )
        if pair.relation == "funds" and (first.manager == second.manager or first.custodian == second.custodian):
            return pick(
                lang,
                "已按两只基金比对；如是同一协议的两个版本，请加 --relation versions 逐字比对。",
                "Compared as two funds. If these are versions of one agreement, add --relation versions.",
            )
    return None
