"""Open a PDF for additions, keeping its protection and its signatures."""

import io
import logging
from pathlib import Path
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ByteStringObject, DictionaryObject, TextStringObject

from extractor.model.errors import TuoguanError
from extractor.read.pdf.reader import open_pdf

# pypdf logs every flaw that it repairs, which is no news to a reviewer.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def open_copy(path: Path, content: bytes, password: str | None) -> PdfWriter:
    with open_pdf(content, password) as document:
        for source in (content, None):
            try:
                writer = _clone(source or _mended(document), password)
            except Exception:  # pypdf raises anything on files that pdfium reads
                continue
            if len(writer.pages) == len(document):
                return writer
    raise TuoguanError("broken", path, "PDF")


def _mended(document: Any) -> bytes:
    """pdfium writes a sound file, under the same encryption."""
    content = io.BytesIO()
    document.save(content)
    return content.getvalue()


def _clone(content: bytes, password: str | None) -> PdfWriter:
    reader = PdfReader(io.BytesIO(content))
    if not reader.is_encrypted and b"/ByteRange" in content:
        return PdfWriter(reader, incremental=True)  # a signature holds only while the bytes it covers stay
    if reader.is_encrypted and not reader.decrypt(""):
        reader.decrypt(password or "")
    writer = PdfWriter(clone_from=reader)
    writer.pdf_header = max(reader.pdf_header, "%PDF-1.4")  # the first with blending
    if reader.is_encrypted:
        _keep_encryption(reader, writer)
    return writer


def _keep_encryption(reader: PdfReader, writer: PdfWriter) -> None:
    """Encrypt with the file's own key. pypdf's encrypt() would need both passwords, and one at most is known."""
    original: Any = reader.trailer["/Encrypt"]
    entry = DictionaryObject()
    for key in original:
        value = original[key]
        entry[key] = (
            ByteStringObject(value.original_bytes) if isinstance(value, TextStringObject) else value.clone(writer)
        )
    writer._add_object(entry)
    writer._encryption, writer._encrypt_entry = reader._encryption, entry
