"""What `tree`, `graph`, `compare` and `schema` do once their arguments are parsed."""

import io
import json
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path

from pydantic import BaseModel

from extractor import pipeline
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.errors import TuoguanError
from extractor.model.results import CheckResult, Comparison, PeerComparison
from extractor.report import files
from extractor.report.streams import Streams

SCHEMAS: dict[str, type[BaseModel]] = {
    "extract": Agreement,
    "compare": Comparison,
    "check": CheckResult,
    "peers": PeerComparison,
}


def _read(path: Path, password: str | None, streams: Streams) -> Agreement:
    agreement = pipeline.extract(path, password, streams.progress)
    for notice in agreement.warnings:
        streams.warning(str(path), notice.message)
    return agreement


def tree(path: Path, depth: int | None, as_json: bool, password: str | None, streams: Streams) -> None:
    document, notices = pipeline.outline(path, password, streams.progress)
    if as_json:
        sections, warnings = ([record.model_dump() for record in records] for records in (document.sections, notices))
        streams.json(
            json.dumps(
                {"schema_version": "1", "text": document.text, "sections": sections, "warnings": warnings},
                ensure_ascii=False,
            )
        )
    else:
        streams.terminal.tree(document.sections, document.text, depth)
    for notice in notices:
        streams.warning(str(path), notice.message)


def graph(
    path: Path,
    wanted: tuple[str | None, str | None, str | None],
    output: Path | None,
    as_json: bool,
    password: str | None,
    streams: Streams,
) -> None:
    from extractor.obligations.graph import build_graph, select

    agreement = _read(path, password, streams)
    duties = select(agreement, *wanted)
    if as_json:
        due = {key for duty in duties for key in duty.deadlines}
        result = {
            "schema_version": "1",
            "source": agreement.source.model_dump(),
            "obligations": [duty.model_dump() for duty in duties],
            "deadlines": [deadline.model_dump() for deadline in agreement.deadlines if deadline.id in due],
        }
        streams.json(json.dumps(result, ensure_ascii=False))
    elif output:
        import networkx

        content = io.BytesIO()
        networkx.write_graphml(build_graph(agreement, duties), content)
        streams.wrote(_write(output, path.stem, {".graphml": content.getvalue}, [".graphml"]))
    else:
        streams.terminal.obligations(agreement, duties)


def compare(paths: Sequence[Path], output: Path | None, password: str | None, lang: Lang, streams: Streams) -> None:
    from extractor.compare.comparison import compare_agreements

    agreements = [_read(path, password, streams) for path in paths]
    comparison = compare_agreements(agreements, lang)
    if output is None:
        streams.json(comparison.model_dump_json())
        return
    renderers = {
        suffix: partial(_render_comparison, suffix, agreements, comparison, lang)
        for suffix in (".html", ".json", ".docx", ".xlsx")
    }
    written = _write(output, "compare", renderers, [".html", ".json"])
    streams.terminal.comparison(comparison)
    streams.wrote(written)


def _render_comparison(suffix: str, agreements: Sequence[Agreement], comparison: Comparison, lang: Lang) -> str | bytes:
    """Each writer is imported only for its own format."""
    if suffix == ".html":
        from extractor.report.html import comparison_page

        return comparison_page(agreements, comparison, lang)
    if suffix == ".docx":
        from extractor.report.word import amendment_table

        return amendment_table(agreements, comparison, lang)
    if suffix == ".xlsx":
        from extractor.report.excel import workbook

        return workbook(agreements, comparison, lang)
    return comparison.model_dump_json()


def compare_peers(
    path: Path, folder: Path, output: Path | None, password: str | None, lang: Lang, streams: Streams
) -> bool:
    """Whether every peer could be read."""
    from extractor.book.peer_folder import UNREAD_PEER, compare_with_folder
    from extractor.report.html import peers_page

    result = compare_with_folder(_read(path, password, streams), folder, lang, streams)
    for notice in result.warnings:
        streams.warning(str(folder), notice.message)
    if output is None:
        streams.json(result.model_dump_json())
    else:
        renderers = {".html": lambda: peers_page(result, lang), ".json": lambda: result.model_dump_json()}
        written = _write(output, "peers", renderers, [".html", ".json"])
        streams.terminal.peers(result)
        streams.wrote(written)
    return all(notice.code != UNREAD_PEER for notice in result.warnings)


def _write(
    output: Path, stem: str, renderers: Mapping[str, Callable[[], str | bytes]], defaults: list[str]
) -> list[Path]:
    """`output` is one file if its suffix names a format, and otherwise a folder for the default formats."""
    targets = [output] if output.suffix.lower() in renderers else [output / f"{stem}{suffix}" for suffix in defaults]
    for target in targets:
        files.write(target, renderers[target.suffix.lower()]())
    return targets


def refuse_overwrite(inputs: Sequence[Path], output: Path | None) -> None:
    if output and output.is_file() and any(path.exists() and path.samefile(output) for path in inputs):
        raise TuoguanError("overwrite", output)


def schema(of: str) -> str:
    return json.dumps(SCHEMAS[of].model_json_schema(mode="serialization"), ensure_ascii=False, indent=2)
