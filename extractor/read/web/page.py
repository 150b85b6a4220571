"""The lines that a browser shows for a page, without running its scripts."""

import re
from dataclasses import replace
from pathlib import Path

from cssselect2 import ElementWrapper
from lxml import etree
from lxml.etree import _Element

from extractor.read.encoding import decode
from extractor.read.flow import MOST_COLUMNS, Cell, Flow, Footnote, Inline, Picture, table_lines
from extractor.read.lines import Line
from extractor.read.markdown import PAGE_BREAK
from extractor.read.runs import Run
from extractor.read.symbols import is_symbol_font
from extractor.read.web.lists import item_labels
from extractor.read.web.resources import Resources
from extractor.read.web.styles import Appearance, StyleSheets

_NOT_SHOWN = {*"head title script style template noscript noframes rt rp xml datalist button svg".split()}  # noqa: SIM905
_BLOCKS = {
    *"address article aside blockquote body caption center dd details div dl dt fieldset figcaption figure".split(),  # noqa: SIM905
    *"footer form h1 h2 h3 h4 h5 h6 header hr legend li main nav ol p pre section summary table td th tr ul".split(),  # noqa: SIM905
}
_BLOCK_DISPLAYS = ("block", "flex", "grid", "list-item", "table", "table-row")
_FRAMES = ("iframe", "frame", "embed", "object", "canvas")
_FURNITURE = ("nav", "header", "footer", "aside")
_NOTE_LINK = re.compile(
    r"#((?:_?(?:ftn|edn|fn)|(?:user-content-fn|sdfootnote|sdendnote|footnote|endnote|cite_note))[-_:]?\S+)"
)
_SPACE = re.compile(r"[ \t\r\n\f]+")
_XML_DECLARATION = re.compile(r"^\s*<\?xml[^>]*>")
_AFTER_THE_END = re.compile(r"</(?:body|html)\s*>", re.IGNORECASE)
_LARGEST_ICON = 16  # pixels


def page_lines(path: Path, text: str, resources: Resources, flow: Flow) -> list[Line]:
    # A browser reads on after </html>, and pasted articles bring their own.
    source = _AFTER_THE_END.sub("", _XML_DECLARATION.sub("", text)).encode("utf-8", "replace")
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, no_network=True, huge_tree=True)
    root = etree.fromstring(source, parser)
    return [] if root is None else _Page(path, root, resources, flow).lines()


def _number(element: _Element, name: str, usual: int = 1) -> int:
    value = element.get(name, "").strip().removesuffix("px")
    return int(value) if value.isdecimal() and len(value) < 6 else usual


class _Page:
    def __init__(self, path: Path, root: _Element, resources: Resources, flow: Flow) -> None:
        self._path, self._root, self._resources, self._flow = path, root, resources, flow
        self._sheets = StyleSheets()
        self._wrapped = {
            wrapper.etree_element: wrapper for wrapper in ElementWrapper.from_html_root(root).iter_subtree()
        }
        self._notes = self._find_notes()
        self._moved = set(self._notes.values())
        self._labels: dict[_Element, str] = {}
        self._lines: list[Line] = []
        self._inlines: list[Inline] = []
        self._label = ""

    def lines(self) -> list[Line]:
        complete = self._read_style_sheets()
        return self._collect(self._root, Appearance() if complete else Appearance(colour=None, background=None))

    def _read_style_sheets(self) -> bool:
        missing = []
        for element in self._root.iter("style", "link"):
            link, medium = element.get("href", ""), element.get("media", "")
            if element.tag == "style":
                self._sheets.add(element.text or "", medium)
            elif element.get("rel", "").lower() == "stylesheet":
                css = self._resources.get(link)
                missing += [link] if css is None else []
                self._sheets.add(css or "", medium)
        missing = [link.rpartition("/")[2][:40] for link in missing + self._sheets.imported]
        if missing and self._root.find("body//*[@class]") is not None:
            names = "、".join(missing[:3]) + "等" * (len(missing) > 3)
            self._flow.warn("style_unread", f"样式表（{names}）未读取；它划去或隐藏的文字会当作正文读取。")
        return not missing

    def _find_notes(self) -> dict[_Element, _Element]:
        """The footnote of each link that leads forward to one."""
        notes: dict[_Element, _Element] = {}
        waiting: dict[str, _Element] = {}
        for element in self._wrapped:
            if name := next((name for name in (element.get("id"), element.get("name")) if name in waiting), None):
                link = waiting.pop(name)
                note = element if element.tag in _BLOCKS else next(element.iterancestors("li", "p", "div"), None)
                if note is not None and note not in link.iterancestors():
                    notes[link] = note
            elif element.tag == "a" and (found := _NOTE_LINK.fullmatch(element.get("href", ""))):
                waiting.setdefault(found[1], element)
        return notes

    def _collect(self, element: _Element, outer: Appearance) -> list[Line]:
        """The element's lines, apart from the paragraph around it."""
        around = self._lines, self._inlines, self._label
        self._lines, self._inlines, self._label = [], [], ""
        self._visit(element, outer)
        self._end_paragraph()
        lines = self._lines
        self._lines, self._inlines, self._label = around
        return lines

    def _end_paragraph(self) -> None:
        if self._inlines and (lines := self._flow.paragraph(self._inlines, self._label)):
            self._lines += lines
            self._label = ""
        self._inlines = []

    def _appearance(self, element: _Element, outer: Appearance) -> tuple[Appearance, bool]:
        """Also whether it starts a new line."""
        own = self._sheets.declarations(self._wrapped[element])
        appearance = outer.within(element.tag, own)
        display = own.get("display", "block" if element.tag in _BLOCKS else "inline")
        return appearance, display in _BLOCK_DISPLAYS and not appearance.removed

    def _visit(self, element: _Element, outer: Appearance) -> None:
        if element.tag in _NOT_SHOWN:
            return
        appearance, is_block = self._appearance(element, outer)
        if is_block:
            self._end_paragraph()
        if element.tag in ("ol", "ul"):
            appearance = appearance if appearance.list_style != outer.list_style else replace(appearance, list_style="")
            self._labels |= item_labels(element, appearance.list_style)
        if element in self._labels and "none" not in appearance.list_style and not appearance.removed:
            self._label = self._labels[element]
        if not self._is_replaced(element, appearance):
            self._text(element.text, appearance)
            for child in element:
                if child not in self._moved:
                    self._visit(child, appearance)
                self._text(child.tail, appearance)
        if is_block:
            self._end_paragraph()
        if element in self._labels:
            self._label = ""

    def _text(self, text: str | None, appearance: Appearance) -> None:
        if not text:
            return
        text, font = text if appearance.keeps_lines else _SPACE.sub(" ", text), appearance.font
        if font and is_symbol_font(font):
            text = "".join(sign if sign.isspace() else self._flow.sign(font, ord(sign)) for sign in text)
        *whole_lines, rest = text.split("\n")
        for line in whole_lines:
            self._inlines.append(Run(line, appearance.look))
            self._end_paragraph()
        self._inlines.append(Run(rest, appearance.look))

    def _is_replaced(self, element: _Element, appearance: Appearance) -> bool:
        """Reads an element that shows something other than its text."""
        tag, seen = element.tag, appearance.look not in ("hidden", "struck")
        if tag == "table" and not appearance.removed:
            self._table(element, appearance)
        elif tag == "br":
            if not appearance.removed:
                self._end_paragraph()
        elif tag == PAGE_BREAK:
            self._end_paragraph()
            self._flow.page = self._flow.page and self._flow.page + 1
        elif tag == "a" and _NOTE_LINK.fullmatch(element.get("href", "")):
            self._footnote(element, seen)
        elif tag in ("input", "select"):
            self._inlines.append(Run(_value(element), appearance.look))
        elif tag == "img":
            self._inlines += (
                [Picture(self._resources.get(element.get("src", "")))] if seen and _is_content(element) else []
            )
        elif tag in _FRAMES:
            if seen:
                self._frame(element)
        else:
            return False
        return True

    def _footnote(self, link: _Element, seen: bool) -> None:
        if link in self._notes:
            lines = self._collect(self._notes.pop(link), Appearance(background=None))
            self._inlines += [Footnote(lines)] if seen else []
        elif not self._moved.intersection(link.iterancestors()):  # else it leads from the note back to the text
            self._flow.omissions.add("superscript", "".join(map(str, link.itertext())), page=self._flow.page)

    def _frame(self, frame: _Element) -> None:
        self._end_paragraph()
        content = self._resources.take(frame.get("src", "")) if frame.tag.endswith("frame") else None
        if content:
            self._lines += page_lines(
                self._path, decode(self._path, content, markup=True)[0], self._resources, self._flow
            )
        else:
            self._flow.unread_object("内嵌页面或文件")

    def _table(self, table: _Element, appearance: Appearance) -> None:
        self._end_paragraph()
        rows: list[list[Cell]] = []
        self._rows(table, appearance, rows, {})
        self._lines += table_lines(rows)

    def _rows(
        self, parent: _Element, outer: Appearance, rows: list[list[Cell]], reaching: dict[int, tuple[int, int]]
    ) -> None:
        """`reaching` holds, by column, the last row and the width of each cell that spans rows."""
        for child in parent:
            inner, _ = self._appearance(child, outer)
            if child.tag == "tr":
                rows.append(self._cells(child, inner, len(rows), reaching))
            elif next(child.iter("tr"), None) is not None and child.tag not in ("table", "td", "th"):
                self._rows(child, inner, rows, reaching)
            elif lines := self._collect(child, outer):
                rows.append([Cell(lines)])
        stray = "".join(filter(None, (parent.text, *(child.tail for child in parent)))).strip()
        self._text(stray, outer)  # a browser shows it above the table
        self._end_paragraph()

    def _cells(self, row: _Element, outer: Appearance, number: int, reaching: dict[int, tuple[int, int]]) -> list[Cell]:
        cells: list[Cell] = []
        column = 0
        for cell in (*row, None):
            while column < MOST_COLUMNS and reaching.get(column, (-1, 0))[0] >= number:
                cells.append(Cell([], reaching[column][1], merged_upward=True))
                column += cells[-1].columns
            if cell is not None:
                cells.append(Cell(self._collect(cell, outer), min(_number(cell, "colspan") or 1, MOST_COLUMNS)))
                reaching[column] = number + _number(cell, "rowspan") - 1, cells[-1].columns
                column += cells[-1].columns
        return cells


def _value(control: _Element) -> str:
    if control.tag == "select":
        options = sorted(control.iter("option"), key=lambda option: option.get("selected") is None)
        return (options[0].text or "").strip() if options else ""
    kind = control.get("type", "text").lower()
    if kind in ("checkbox", "radio"):
        return "□" if control.get("checked") is None else "☑"
    return control.get("value", "") if kind in ("text", "number", "date", "time") else ""


def _is_content(picture: _Element) -> bool:
    """Icons, and the logos and banners around an article, are not."""
    sizes = (_number(picture, side, _LARGEST_ICON + 1) for side in ("width", "height"))
    return max(sizes) > _LARGEST_ICON and next(picture.iterancestors(*_FURNITURE), None) is None
