"""The parts of a .docx file, within the limits of size."""

import io
import posixpath
import zipfile
import zlib
from pathlib import Path

from lxml import etree
from lxml.etree import _Element

from extractor.model.errors import TuoguanError
from extractor.read.settings import SETTINGS

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
R = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
# Strict OOXML is the same markup under other names.
_STRICT = {
    b"http://purl.oclc.org/ooxml/%s/%s" % names: b"http://schemas.openxmlformats.org/%s/2006/%s" % names
    for names in (
        (b"wordprocessingml", b"main"),
        (b"officeDocument", b"math"),
        (b"officeDocument", b"relationships"),
        (b"drawingml", b"main"),
        (b"drawingml", b"wordprocessingDrawing"),
    )
}
_DAMAGE = (zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError, EOFError, RuntimeError, ValueError)
_OFF = ("0", "false", "off")


def setting(element: _Element | None, *path: str) -> str | None:
    """The w:val of a descendant."""
    found = None if element is None else element.find("/".join(W + step for step in path))
    return None if found is None else found.get(W + "val")


def is_on(switch: _Element | None) -> bool:
    return switch is not None and switch.get(W + "val") not in _OFF


class Package:
    def __init__(self, path: Path, content: bytes) -> None:
        self.path = path
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(content))
        except _DAMAGE as error:
            raise self._broken(error) from None
        self.sizes = {entry.filename: entry.file_size for entry in self._archive.infolist()}
        if sum(self.sizes.values()) > SETTINGS.max_unpacked_mb << 20:
            raise TuoguanError("too_large", path, f"unpacked > {SETTINGS.max_unpacked_mb} MB")
        self._relations: dict[str, dict[str, str]] = {}
        usual = (self.related("", "officeDocument"), "word/document.xml", "word/document2.xml")
        self.main = next((name for name in usual if name in self.sizes), "")

    def read(self, name: str | None) -> bytes | None:
        if name not in self.sizes:
            return None
        try:
            with self._archive.open(name) as member:
                return member.read(self.sizes[name] + 1)
        except _DAMAGE as error:
            raise self._broken(error) from None

    def xml(self, name: str | None) -> _Element | None:
        if self.sizes.get(name or "", 0) > SETTINGS.max_xml_mb << 20:
            raise TuoguanError("too_large", self.path, f"{name} > {SETTINGS.max_xml_mb} MB")
        if (content := self.read(name)) is None:
            return None
        for strict, usual in _STRICT.items():
            content = content.replace(strict, usual)
        parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
        try:
            return etree.fromstring(content, parser)
        except _DAMAGE as error:
            raise self._broken(error) from None

    def part(self, kind: str) -> str:
        """The name of the document's styles, numbering, footnotes, endnotes or comments."""
        return self.related(self.main, kind) or f"word/{kind}.xml"

    def related(self, source: str, key: str | None) -> str | None:
        """The part that `source` points to by an id or a type. A link out of the file is never followed."""
        if source not in self._relations:
            folder, name = posixpath.split(source)
            listed = self.xml(posixpath.join(folder, "_rels", name + ".rels"))
            self._relations[source] = {
                by: posixpath.normpath(posixpath.join(folder, relation.get("Target", ""))).lstrip("/")
                for relation in (() if listed is None else listed)
                for by in (relation.get("Id"), relation.get("Type", "").rpartition("/")[2])
                if by and relation.get("TargetMode") != "External"
            }
        return self._relations[source].get(key or "")

    def _broken(self, error: Exception) -> TuoguanError:
        return TuoguanError("broken", self.path, f"Word: {str(error)[:60]}")
