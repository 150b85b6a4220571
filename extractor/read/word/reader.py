"""Word files, read from their XML: python-docx's paragraph text drops tracked insertions and knows no styles."""

import re
from collections.abc import Iterator
from pathlib import Path

from lxml.etree import _Element

from extractor.model.errors import TuoguanError
from extractor.read.flow import Cell, Flow, Footnote, Inline, Picture, table_lines
from extractor.read.lines import Line, Progress, RawDocument
from extractor.read.runs import Look, Run
from extractor.read.settings import SETTINGS
from extractor.read.signatures import is_web_page
from extractor.read.unplaced import tidy_unplaced
from extractor.read.word.crops import cropped
from extractor.read.word.equations import M, structure
from extractor.read.word.fields import Fields, drawn
from extractor.read.word.numbering import Numbering
from extractor.read.word.package import Package, R, W, is_on, setting
from extractor.read.word.styles import PAPER, Appearance, Context, Styles, shaded

_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_DRAWING = "{http://schemas.openxmlformats.org/drawingml/2006/main}"
_ANCHOR = "{http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing}anchor"
_VML = "{urn:schemas-microsoft-com:vml}"
_LEFT_OUT = {_FALLBACK, *(W + tag for tag in ("del", "moveFrom", "pPr", "rPr", "sdtPr", "sdtEndPr", "rt", "sectPr"))}
_SIGNS = {W + "tab": "\t", W + "ptab": "\t", W + "br": "\n", W + "cr": "\n", W + "noBreakHyphen": "-"}
_NOTES = {W + "footnoteReference": "footnote", W + "endnoteReference": "endnote"}
_HEX = re.compile("[0-9A-Fa-f]{1,5}")
_EMOJI = "{http://schemas.microsoft.com/office/word/2015/wordml/symex}"


def read_word(path: Path, content: bytes, progress: Progress | None = None) -> RawDocument:
    package = Package(path, content)
    body = package.xml(package.main)
    if body is None or not body.tag.startswith(W):
        raise TuoguanError("format", path, "ZIP, not a Word document")
    for innermost in body.iter(W + "tbl"):
        if sum(1 for _ in innermost.iterancestors(W + "tbl")) >= SETTINGS.max_nesting:
            raise TuoguanError("too_large", path, f"nesting > {SETTINGS.max_nesting}")
    flow = Flow(progress)
    if _holds(body, "ins", "del", "moveFrom", "moveTo"):
        flow.warn("tracked_changes", "文件含有修订，已按全部接受后的文本读取。")
    if _holds(body, "commentReference"):
        flow.warn("annotations", "文件含有批注；批注不是正文，未读取。")
    lines = _Reader(package, flow).blocks(body, Context(background=_paper(body)))
    notices = flow.notices()
    if not lines and any(notice.code == "picture_unread" for notice in notices):
        raise TuoguanError("format.pictures", path)
    return RawDocument("docx", tidy_unplaced(lines, notices), None, notices)


def _holds(body: _Element, *tags: str) -> bool:
    return next(body.iter(*(W + tag for tag in tags)), None) is not None


def _paper(body: _Element) -> str | None:
    """White, unless the page is coloured or a shape may lie behind the text."""
    behind = any(anchor.get("behindDoc") in ("1", "true") for anchor in body.iter(_ANCHOR))
    return None if behind or _holds(body, "background", "pict") else PAPER


def _own(parent: _Element, tag: str) -> Iterator[_Element]:
    """Rows or cells, also inside content controls, but not those of a nested table."""
    for child in parent:
        if child.tag == W + tag:
            yield child
        elif child.tag in (W + "sdt", W + "sdtContent", W + "customXml"):
            yield from _own(child, tag)


def _count(element: _Element, *path: str) -> int:
    value = setting(element, *path) or ""
    return int(value) if value.isdecimal() and len(value) < 6 else 0


class _Reader:
    def __init__(self, package: Package, flow: Flow) -> None:
        self._package, self._flow = package, flow
        self._styles = Styles(package.xml(package.part("styles")))
        self._numbering = Numbering(package.xml(package.part("numbering")), self._styles)
        self._part = package.main
        self._fields = Fields()
        self._notes: dict[str, dict[str | None, _Element]] = {}
        self._boxes: list[_Element] = []

    def blocks(self, parent: _Element, context: Context) -> list[Line]:
        lines: list[Line] = []
        carried: list[Inline] = []
        for child in parent:
            if child.tag == W + "p":
                properties = child.find(W + "pPr")
                inner = self._styles.in_paragraph(properties, context)
                carried += self._inlines(child, inner)
                self._fields.leave_paragraph()
                if not self._joins_next(properties, inner):
                    lines += self._paragraph(carried, self._numbering.label(properties))
                    carried = []
            elif child.tag == W + "tbl":
                lines += self._paragraph(carried) + table_lines(
                    self._rows(child, self._styles.in_table(child, context))
                )
                carried = []
            elif child.tag == W + "altChunk":
                lines += self._inserted_page(child)
            elif child.tag not in _LEFT_OUT:
                lines += self.blocks(child, context)
        return lines + self._paragraph(carried)

    def _joins_next(self, properties: _Element | None, context: Context) -> bool:
        """A paragraph whose mark is deleted or hidden runs on into the next, and takes no number."""
        mark = None if properties is None else properties.find(W + "rPr")
        if mark is not None and any(change.tag in (W + "del", W + "moveFrom") for change in mark):
            return True
        return self._styles.vanishes(mark, context)

    def _paragraph(self, inlines: list[Inline], label: str = "") -> list[Line]:
        boxes, self._boxes = self._boxes, []
        lines = self._flow.paragraph(inlines, label) if inlines else []
        return lines + [line for box in boxes for line in self.blocks(box, Context(background=None))]

    def _rows(self, table: _Element, context: Context) -> Iterator[list[Cell]]:
        for row in _own(table, "tr"):
            if row.find(f"{W}trPr/{W}del") is not None:
                continue
            if is_on(row.find(f"{W}trPr/{W}hidden")):
                self._flow.omissions.add("hidden_text", "".join(word.text or "" for word in row.iter(W + "t")))
                continue
            skipped = _count(row, "trPr", "gridBefore")
            yield [*[Cell([], skipped)] * bool(skipped), *(self._cell(cell, context) for cell in _own(row, "tc"))]

    def _cell(self, cell: _Element, context: Context) -> Cell:
        inner = context._replace(background=shaded(context.background, cell.find(f"{W}tcPr/{W}shd")))
        merged = cell.find(f"{W}tcPr/{W}vMerge") is not None and setting(cell, "tcPr", "vMerge") != "restart"
        return Cell(self.blocks(cell, inner), _count(cell, "tcPr", "gridSpan") or 1, merged)

    def _inserted_page(self, chunk: _Element) -> list[Line]:
        """Web sites export "Word files" that only wrap a web page."""
        from extractor.read.web.reader import web_lines

        content = self._package.read(self._package.related(self._part, chunk.get(R + "id"))) or b""
        if is_web_page(content):
            return web_lines(self._package.path, content, self._flow)
        self._flow.unread_object("嵌入文件")
        return []

    def _inlines(self, parent: _Element, context: Context) -> list[Inline]:
        def runs_of(part: _Element) -> list[Run]:
            return [inline for inline in self._inlines(part, context) if isinstance(inline, Run)]

        found: list[Inline] = []
        for child in parent:
            if child.tag in (W + "r", M + "r"):
                found += self._run(child, context)
            elif child.tag.startswith(M) and (runs := structure(child, runs_of)) is not None:
                found += runs
            elif child.tag == W + "fldSimple" and next(child.iter(W + "t", W + "sym"), None) is None:
                found += self._drawn(drawn(child.get(W + "instr", "")), "plain")
            elif child.tag not in _LEFT_OUT:
                found += self._inlines(child, context)
        return found

    def _run(self, run: _Element, context: Context) -> list[Inline]:
        appearance = self._styles.appearance(run.find(W + "rPr"), context)
        found: list[Inline] = []
        for child in run:
            if child.tag in _NOTES:
                # What follows in the run is a mark of the author's own.
                return found + (self._note(child) if appearance.look not in ("struck", "hidden") else [])
            if child.tag == W + "ruby":
                found += self._inlines(child, context)
            elif child.tag not in _LEFT_OUT:
                found += self._content(child, appearance)
        return found

    def _content(self, element: _Element, appearance: Appearance) -> list[Inline]:
        look, font = appearance
        if element.tag in (W + "t", M + "t"):
            text = element.text or ""
            text = "".join(self._flow.sign(font, ord(character)) for character in text) if font else text
        elif element.tag == W + "sym":
            code = element.get(W + "char", "")
            text = self._flow.sign(element.get(W + "font", ""), int(code, 16)) if _HEX.fullmatch(code) else ""
        elif element.tag == W + "instrText":
            self._fields.add_code(element.text or "")
            return []
        elif element.tag == W + "fldChar":
            return self._field_mark(element, look)
        elif element.tag == W + "object":
            self._flow.unread_object("嵌入对象（如公式或其他文件）")
            return []
        elif element.tag in (W + "drawing", W + "pict"):
            return self._graphics(element, look)
        elif element.tag == _EMOJI + "symEx" and _HEX.fullmatch(code := element.get(_EMOJI + "char", "")):
            text = chr(int(code, 16))
        elif len(element):
            return [
                inline for child in element if child.tag not in _LEFT_OUT for inline in self._content(child, appearance)
            ]
        else:
            text = _SIGNS.get(element.tag, "")
        return [Run(self._fields.shown(text), look)]

    def _field_mark(self, mark: _Element, look: Look) -> list[Inline]:
        match mark.get(W + "fldCharType"):
            case "begin":
                self._fields.begin(mark)
            case "separate":
                self._fields.separate()
            case "end":
                return self._drawn(self._fields.end(), look)
        return []

    def _drawn(self, text: str | None, look: Look) -> list[Inline]:
        if text is None:
            self._flow.unread_object("域（自动编号、公式或符号）")
        return [Run(self._fields.shown(text or ""), "fraction" if look == "plain" and "/" in (text or "") else look)]

    def _note(self, reference: _Element) -> list[Inline]:
        kind, number = _NOTES[reference.tag], reference.get(W + "id")
        part = self._package.part(kind + "s")
        if kind not in self._notes:
            notes = self._package.xml(part)
            self._notes[kind] = {} if notes is None else {note.get(W + "id"): note for note in notes}
        if (note := self._notes[kind].pop(number, None)) is None:  # so that a note cannot refer to itself
            self._flow.omissions.add("footnotes", f"第 {number} 条")
            return []
        outer = self._part, self._fields, self._boxes
        self._part, self._fields, self._boxes = part, Fields(), []
        lines = self.blocks(note, Context())
        self._part, self._fields, self._boxes = outer
        return [Footnote(lines)]

    def _graphics(self, element: _Element, look: Look) -> list[Inline]:
        """The pictures of a drawing. Its text boxes wait for the end of the paragraph."""
        if look in ("hidden", "struck"):
            return [Run("（图形）", look)]
        found: list[Inline] = []
        for child in element:
            if child.tag == W + "txbxContent":
                self._boxes.append(child)
            elif child.tag in (_DRAWING + "blip", _VML + "imagedata"):
                name = self._package.related(self._part, child.get(R + "embed") or child.get(R + "id"))
                found.append(Picture(cropped(self._package.read(name), element.find(_DRAWING + "srcRect"))))
            elif child.tag == _VML + "textpath" and child.get("string"):
                self._flow.unread_object(f"艺术字“{child.get('string', '')[:40]}”")
            elif child.tag.endswith(("}chart", "}relIds")):
                self._flow.unread_object("图表")
            elif child.tag not in _LEFT_OUT:
                found += self._graphics(child, look)
        return found
