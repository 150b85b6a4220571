"""The content of each file that `extract` and `check` can write for one document."""

import os
from pathlib import Path
from urllib.parse import quote

from pydantic import TypeAdapter

from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.errors import TuoguanError
from extractor.model.findings import CheckResult
from extractor.model.stored import is_json
from extractor.read.formats import load_bytes


def render(
    suffix: str, agreement: Agreement, result: CheckResult, source: Path, target: Path, lang: Lang, password: str | None
) -> bytes:
    """Each writer is imported only for its own format."""
    if suffix in (".pdf", ".docx"):
        return _marked_original(suffix, agreement, result, source, lang, password)
    if suffix == ".xlsx":
        from extractor.report.excel import workbook

        return workbook([agreement], None, lang)
    if suffix == ".html":
        from extractor.report.agreement_page import agreement_page

        has_original = agreement.source.format == "pdf" and source.suffix.lower() != ".json"
        return agreement_page(agreement, result, lang, address(source, target) if has_original else None).encode()
    record = result if suffix == ".check.json" else agreement
    return TypeAdapter(type(record)).dump_json(record) + b"\n"  # as model_dump_json, without decoding it


def address(source: Path, page: Path) -> str:
    """Relative, so that the link survives when the two are moved or shared together."""
    try:
        return "./" + quote(os.fsencode(Path(os.path.relpath(source.resolve(), page.parent.resolve())).as_posix()))
    except ValueError:  # on another drive
        return source.resolve().as_uri()


def _marked_original(
    suffix: str, agreement: Agreement, result: CheckResult, source: Path, lang: Lang, password: str | None
) -> bytes:
    content = load_bytes(source)
    if f".{agreement.source.format}" != suffix or is_json(content):
        raise TuoguanError("needs_original", source, suffix)
    if suffix == ".pdf":
        from extractor.report.marked_pdf import marked_copy

        return marked_copy(source, content, password, agreement, result, lang)
    from extractor.report.word_comments import commented_copy

    return commented_copy(source, content, agreement, result, lang)
