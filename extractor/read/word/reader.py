"""Word files, read from their XML: python-docx's paragraph text drops tracked insertions."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from lxml import etree
from lxml.etree import _Element

from extractor.model.base import Notice
from extractor.model.errors import TuoguanError
from extractor.read.lines import Line, RawDocument
from extractor.read.settings import SETTINGS
from extractor.read.text import tidy_unplaced
from extractor.read.word.numbering import Numbering, W, setting

_MATH_TEXT = "{http://schemas.openxmlformats.org/officeDocument/2006/math}t"
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_LEFT_OUT = {_FALLBACK, *(W + tag for tag in ("del", "moveFrom", "pPr", "rPr", "sdtPr", "rt", "txbxContent"))}
_SIGNS = {W + "tab": "\t", W + "ptab": "\t", W + "br": "\n", W + "cr": "\n", W + "noBreakHyphen": "-"}


def read_word(path: Path, content: bytes) -> RawDocument:
    parts = _parts(path, content)
    body = parts.get("document")
    if body is None or not body.tag.startswith(W):
        raise TuoguanError("format", path, "ZIP, not a Word document")
    for innermost in body.iter(W + "tbl"):
        if sum(1 for _ in innermost.iterancestors(W + "tbl")) >= SETTINGS.max_nesting:
            raise TuoguanError("too_large", path, f"nesting > {SETTINGS.max_nesting}")
    paragraphs = _blocks(body, Numbering(parts.get("numbering"), parts.get("styles")))
    lines = [Line(text) for paragraph in paragraphs for text in paragraph.split("\n") if text.strip()]
    if not lines and _holds(body, "drawing", "pict"):
        raise TuoguanError("format", path, "Word file of pictures; a PDF of it can be read by OCR")
    cautions = {
        "tracked_changes": (
            _holds(body, "ins", "del", "moveFrom", "moveTo"),
            "文件含有修订，已按全部接受后的文本读取。",
        ),
        "hidden_text": (any(map(_is_hidden, body.iter(W + "r"))), "文件含有隐藏文字，已略去。"),
        "footnotes": (_holds(body, "footnoteReference", "endnoteReference"), "脚注和尾注未读取，请查看原件。"),
        "embedded": (_holds(body, "altChunk", "object"), "嵌入的对象（如公式或其他文件）未读取，请查看原件。"),
    }
    notices = [Notice(code=code, message=message) for code, (applies, message) in cautions.items() if applies]
    return RawDocument("docx", tidy_unplaced(lines, notices), None, notices)


def _holds(body: _Element, *tags: str) -> bool:
    return any(body.find(f".//{W}{tag}") is not None for tag in tags)


def _parts(path: Path, content: bytes) -> dict[str, _Element]:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            sizes = {entry.filename: entry.file_size for entry in archive.infolist()}
            if sum(sizes.values()) > SETTINGS.max_unpacked_mb << 20:
                raise TuoguanError("too_large", path, f"unpacked > {SETTINGS.max_unpacked_mb} MB")
            parts = {}
            for part in ("document", "numbering", "styles"):
                name = next((n for n in (f"word/{part}.xml", f"word/{part}2.xml") if n in sizes), None)
                if name and sizes[name] > SETTINGS.max_xml_mb << 20:
                    raise TuoguanError("too_large", path, f"{name} > {SETTINGS.max_xml_mb} MB")
                if name:
                    with archive.open(name) as member:
                        parts[part] = etree.fromstring(member.read(sizes[name] + 1), parser)
            return parts
    except (zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError, EOFError, RuntimeError, ValueError) as error:
        raise TuoguanError("broken", path, f"Word: {str(error)[:60]}") from None


def _blocks(parent: _Element, numbering: Numbering) -> Iterator[str]:
    carried = ""
    for child in parent:
        if child.tag == W + "p":
            words = carried + _words(child)
            if any(child.find(f"{W}pPr/{W}rPr/{W}{tag}") is not None for tag in ("del", "moveFrom")):
                carried = words  # a deleted paragraph mark joins two paragraphs and takes no number
                continue
            label, carried = numbering.label(child.find(W + "pPr")), ""
            if words.strip():
                yield f"{label} {words.strip()}" if label else words.strip()
            for box in child.iter(W + "txbxContent"):
                if next(box.iterancestors(_FALLBACK, W + "del", W + "txbxContent"), None) is None:
                    yield from _blocks(box, numbering)
        elif child.tag == W + "tbl":
            yield from _table(child, numbering)
        elif child.tag not in _LEFT_OUT:
            yield from _blocks(child, numbering)
    if carried:
        yield carried


def _own(parent: _Element, tag: str) -> Iterator[_Element]:
    """Rows or cells, also inside content controls, but not those of a nested table."""
    for child in parent:
        if child.tag == W + tag:
            yield child
        elif child.tag in (W + "sdt", W + "sdtContent", W + "customXml"):
            yield from _own(child, tag)


def _table(table: _Element, numbering: Numbering) -> Iterator[str]:
    above: list[str] = []
    for row in _own(table, "tr"):
        if row.find(f"{W}trPr/{W}del") is not None:
            continue
        cells = [(cell, list(_blocks(cell, numbering))) for cell in _own(row, "tc")]
        if len(cells) == 1:  # a frame around ordinary paragraphs
            yield from cells[0][1]
            continue
        texts: list[str] = []
        for cell, paragraphs in cells:
            merged = cell.find(f"{W}tcPr/{W}vMerge") is not None and setting(cell, "tcPr", "vMerge") != "restart"
            inherited = above[len(texts)] if merged and len(texts) < len(above) else ""
            texts.append(" ".join(" ".join(paragraphs).split()) or inherited)
            span = setting(cell, "tcPr", "gridSpan") or "1"
            texts += [""] * (min(int(span), 63) - 1 if span.isdecimal() else 0)
        above = texts
        yield "\t".join(texts)


def _is_hidden(element: _Element) -> bool:
    vanish = element.find(f"{W}rPr/{W}vanish") if element.tag == W + "r" else None
    return vanish is not None and vanish.get(W + "val") not in ("0", "false", "off")


def _words(element: _Element) -> str:
    if element.tag in (W + "t", _MATH_TEXT):
        return element.text or ""
    if element.tag in _LEFT_OUT or _is_hidden(element):
        return ""
    return _SIGNS.get(element.tag, "") + "".join(map(_words, element))
