"""Tell a file's format from its content, and read it."""

from pathlib import Path

from extractor.model.errors import TuoguanError
from extractor.read.lines import Progress, RawDocument
from extractor.read.settings import SETTINGS
from extractor.read.signatures import COMPOUND_FILE, ZIP, is_web_page, refuse_by_name

_PAGE_IMAGES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")


def load_bytes(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise TuoguanError("folder", path)
        if path.stat().st_size > SETTINGS.max_file_mb << 20:
            raise TuoguanError("too_large", path, f"> {SETTINGS.max_file_mb} MB")
        if path.name.startswith("~$"):
            raise TuoguanError("lock_file", path)
        with path.open("rb") as file:
            content = file.read(SETTINGS.max_file_mb << 20)
    except FileNotFoundError:
        raise TuoguanError("missing", path) from None
    except OSError as error:
        raise TuoguanError("unreadable", path, error.strerror or "") from None
    if not content.strip():
        raise TuoguanError("empty", path)
    return content


def read_document(path: Path, content: bytes, password: str | None, progress: Progress | None) -> RawDocument:
    try:
        document = _read_by_format(path, content, password, progress)
    except RecursionError:
        raise TuoguanError("too_large", path, "nesting") from None
    lengths = [len(line.text.strip()) for line in document.lines]
    if not any(lengths):
        raise TuoguanError("empty", path)
    if sum(lengths) > SETTINGS.max_characters:
        raise TuoguanError("too_large", path, f"> {SETTINGS.max_characters:,} characters")
    if max(lengths) > SETTINGS.max_line_length:
        raise TuoguanError("too_large", path, f"line > {SETTINGS.max_line_length:,} characters")
    return document


def _read_by_format(path: Path, content: bytes, password: str | None, progress: Progress | None) -> RawDocument:
    refuse_by_name(path, content)
    # Each reader is imported on demand: its libraries are a large share of a run.
    if content.startswith(ZIP):
        from extractor.read.word.reader import read_word

        return read_word(path, content, progress)
    if content.startswith(_PAGE_IMAGES):
        from extractor.read.pictures import read_picture

        return read_picture(path, content, progress)
    if b"%PDF-" in content[:1024]:
        from extractor.read.pdf.reader import read_pdf

        return read_pdf(path, content, password, progress)
    if content.startswith((COMPOUND_FILE, b"{\\rtf")):
        from extractor.read.word.legacy import read_legacy_word

        return read_legacy_word(path, content, progress)
    if is_web_page(content):
        from extractor.read.web.reader import read_web_page

        return read_web_page(path, content, progress)
    from extractor.read.text import read_text

    return read_text(path, content, progress)
