"""HTML files and web archives (MHT), under whatever name they were saved."""

import email
from pathlib import Path

from extractor.model.errors import TuoguanError
from extractor.read.encoding import decode
from extractor.read.flow import Flow
from extractor.read.lines import Line, Progress, RawDocument
from extractor.read.settings import SETTINGS
from extractor.read.signatures import is_web_archive
from extractor.read.unplaced import tidy_unplaced
from extractor.read.web.page import page_lines
from extractor.read.web.resources import Resources


def read_web_page(path: Path, content: bytes, progress: Progress | None) -> RawDocument:
    flow = Flow(progress)
    lines = web_lines(path, content, flow)
    notices = flow.notices()
    if not lines and any(notice.code == "picture_unread" for notice in notices):
        raise TuoguanError("format.pictures", path)
    return RawDocument("html", tidy_unplaced(lines, notices), None, notices)


def web_lines(path: Path, content: bytes, flow: Flow) -> list[Line]:
    content, resources = _unpack(path, content) if is_web_archive(content) else (content, Resources(path))
    if len(content) > SETTINGS.max_xml_mb << 20:
        raise TuoguanError("too_large", path, f"HTML > {SETTINGS.max_xml_mb} MB")
    text, notices = decode(path, content, markup=True)
    for notice in notices:
        flow.warn(notice.code, notice.message)
    return page_lines(path, text, resources, flow)


def _unpack(path: Path, content: bytes) -> tuple[bytes, Resources]:
    """The archive's first page, and all its parts by their addresses."""
    if b"\0" in content[:8]:  # saved again as UTF-16
        content = decode(path, content, markup=True)[0].encode()
    page, archived = None, {}
    for part in email.message_from_bytes(content.lstrip(b"\xef\xbb\xbf \t\r\n")).walk():
        if isinstance(payload := part.get_payload(decode=True), bytes):
            address = "".join(str(part.get("Content-Location", "")).split())
            archived[address] = archived["cid:" + str(part.get("Content-ID", "")).strip("<> ")] = payload
            if page is None and part.get_content_type() in ("text/html", "application/xhtml+xml"):
                page = payload, address
    if page is None:
        raise TuoguanError("broken", path, "MHT: no page in it")
    archived.pop("", None)
    return page[0], Resources(None, page[1], archived)
