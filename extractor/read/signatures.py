"""Formats known by their first bytes: web pages, and those that are refused under their own names."""

import io
import re
from pathlib import Path

from extractor.model.errors import TuoguanError

ZIP, COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_HEAD = 4096  # bytes
# The case of the error, the format's name, and how such a file starts.
_REFUSED = (
    ("format.archive", "ZIP", rb"PK\x05\x06|PK\x07\x08"),
    ("format.archive", "RAR", rb"Rar!"),
    ("format.archive", "7z", rb"7z\xbc\xaf"),
    ("format.archive", "gzip", rb"\x1f\x8b"),
    ("format.archive", "bzip2", rb"BZh\d1AY"),
    ("format.archive", "xz", rb"\xfd7zXZ"),
    ("format.archive", "tar", rb".{257}ustar[\0 ]"),
    ("format.picture", "GIF", rb"GIF8[79]a"),
    ("format.picture", "BMP", rb"BM.{4}\0{4}"),
    ("format.picture", "WebP", rb"RIFF.{4}WEBP"),
    ("format.picture", "AVIF", rb".{4}ftypavi[fs]"),
    ("format.picture", "HEIC", rb".{4}ftyp(?:he[iv]|m[is]f1)"),
    ("format.picture", "JPEG 2000", rb"\0\0\0\x0cjP  |\xff\x4f\xff\x51"),
    ("format.picture", "SVG", rb"\s*(?:<\?xml[^>]*>\s*)?(?:<![^>]*>\s*)*<svg"),
    ("format.viewer", "CAJ", rb"CAJ\0|KDH \d|HN\0\0"),
    ("format.viewer", "CEB", rb"Founder CEB"),
    ("format.viewer", "Safari webarchive", rb"bplist00"),
    ("format", "Word XML", rb"(?:\xef\xbb\xbf)?<\?xml.{0,400}(?:Word\.Document|<w:wordDocument|<pkg:package)"),
    ("format", "XML", rb"(?:\xef\xbb\xbf)?\s*<\?xml(?!.*?(?i:<html|<!doctype html))"),
)
# The same for what a ZIP file holds.
_ZIPPED = (
    ("format.viewer", "OFD", r"(?i)OFD\.xml"),
    ("format.viewer", "XPS", r".*\.fdseq"),
    ("format", "Excel", r"xl/workbook\..*"),
    ("format", "PowerPoint", r"ppt/presentation\.xml"),
    ("format", "OpenDocument", r"META-INF/manifest\.xml"),
    ("format", "Pages", r"Index/Document\.iwa"),
)
_WORD_PART = re.compile(r"word/document\d?\.xml|\[Content_Types\]\.xml")
_STREAMS = {"Excel": "Workbook\0", "PowerPoint": "PowerPoint Document\0", "Outlook": "__substg1.0_"}
_PAGE = re.compile(rb"(?:\s|<\?xml[^>]*>|<!--.*?-->)*+<(?:!doctype html|html|head|body|meta|title)\b", re.I | re.S)
_MIME = re.compile(rb"(?:[\w-]+:.*\n(?:[ \t].*\n)*){0,30}?content-type: *(?:multipart/related|text/html)", re.I)
_LEAST_TAGGED = 0.8  # share of the lines of a fragment of HTML; Markdown has fewer


def refuse_by_name(path: Path, content: bytes) -> None:
    for case, name, opening in () if content.startswith((b"%PDF-", ZIP)) else _REFUSED:
        if re.match(opening, content[:_HEAD], re.DOTALL):
            raise TuoguanError(case, path, name)
    if content.startswith(ZIP):
        _refuse_other_zips(path, content)
    if content.startswith(COMPOUND_FILE) and "WordDocument".encode("utf-16-le") not in content:
        for name, stream in _STREAMS.items():
            if stream.encode("utf-16-le") in content:
                raise TuoguanError("format", path, name)


def _refuse_other_zips(path: Path, content: bytes) -> None:
    import zipfile

    try:
        members = zipfile.ZipFile(io.BytesIO(content)).namelist()
    except (zipfile.BadZipFile, ValueError, RuntimeError) as error:
        raise TuoguanError("broken", path, f"Word/ZIP: {str(error)[:60]}") from None
    for case, name, member in _ZIPPED:
        if any(map(re.compile(member).fullmatch, members)):
            raise TuoguanError(case, path, name)
    if not any(map(_WORD_PART.fullmatch, members)):
        raise TuoguanError("format.archive", path, "ZIP")


def _head(content: bytes) -> bytes:
    """Without a byte-order mark, and with the tags of UTF-16 as ASCII."""
    return content[:_HEAD].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")


def is_web_archive(content: bytes) -> bool:
    return bool(_MIME.match(_head(content)))


def is_web_page(content: bytes) -> bool:
    head = _head(content)
    if not head.startswith(b"<"):
        return is_web_archive(content)
    lines = [line for line in map(bytes.strip, head.splitlines()) if line]
    tagged = sum(line.startswith(b"<") or line.endswith(b">") for line in lines)
    return bool(_PAGE.match(head)) or (b"</" in head and tagged >= _LEAST_TAGGED * len(lines))
