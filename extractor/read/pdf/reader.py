"""A PDF's pages as lines: from the text layer where it is sound, by OCR where it is not."""

import re
from pathlib import Path
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from extractor.language.characters import han_count, unify
from extractor.model.base import Notice
from extractor.model.errors import TuoguanError
from extractor.read import ocr
from extractor.read.furniture import body_lines
from extractor.read.lines import Page, Progress, RawDocument
from extractor.read.pdf.glyphs import TextLayer, assemble_lines, read_layer
from extractor.read.pdf.missing_fonts import keep_fontless_text
from extractor.read.pdf.overlays import drop_watermarks, mark_white_on_white
from extractor.read.pdf.tables import has_rules, read_tables
from extractor.read.settings import SETTINGS

_UNREADABLE = re.compile("[\ufffd\ue000-\uf8ff\x80-\xb6\xb8-\xd6\xd8-\xf6\xf8-\u1fff\uac00-\ud7af■]")
_COMMON_HAN = re.compile("[的一是在不有人为和本以及基金管理托议行公司日年月条第资产款]")
_FEW_CHARACTERS = 80  # a scan may still carry a typed header
_CLOSING_CHAPTER = re.compile("协议的?(?:效力|签订|签署)|无正文")


def read_pdf(path: Path, content: bytes, password: str | None, progress: Progress | None) -> RawDocument:
    try:
        with _open(content, password) as document:
            if len(document) > SETTINGS.max_pages:
                raise TuoguanError("too_large", path, f"> {SETTINGS.max_pages:,} pages")
            notices: list[Notice] = []
            pages, unread = _read_text_layers(path, document, content, password, notices)
            notices += _read_scans(path, document, pages, unread, progress)
    except pypdfium2.PdfiumError as error:
        if error.err_code == pdfium.FPDF_ERR_PASSWORD:
            raise TuoguanError("password", path) from None
        raise TuoguanError("broken", path, "PDF") from None
    return RawDocument("pdf", body_lines(pages), len(pages), notices)


def _open(content: bytes, password: str | None) -> Any:
    try:
        return pypdfium2.PdfDocument(content)
    except pypdfium2.PdfiumError:
        # Tried second, so that one --password serves a folder in which some files need none.
        return pypdfium2.PdfDocument(content, password=password)


def _read_text_layers(
    path: Path, document: Any, content: bytes, password: str | None, notices: list[Notice]
) -> tuple[list[Page], list[int]]:
    layers, with_hidden = [], []
    unread: list[int] = []
    recognised: list[int] = []
    characters = 0
    for number, page in enumerate(document, 1):
        keep_fontless_text(page)
        layer = read_layer(page)
        mark_white_on_white(page, layer)
        hidden = [run for run in layer.runs if run.hidden]
        layer.runs = [run for run in layer.runs if not run.hidden]
        text = "".join([run.text for run in layer.runs if not run.faint] or [run.text for run in layer.runs])
        characters += len(text)
        if characters > SETTINGS.max_characters:
            raise TuoguanError("too_large", path, f"> {SETTINGS.max_characters:,} characters")
        if _is_garbage(text) or (len(text) < _FEW_CHARACTERS and _is_picture(page, layer, text)):
            underlay = "".join(run.text for run in hidden)
            usable = han_count(underlay) > _FEW_CHARACTERS / 4 and not _is_garbage(underlay) and not ocr.is_installed()
            layer.runs = hidden if usable else []
            (recognised if usable else unread).append(number)
        elif hidden:
            with_hidden.append(number)
        layers.append(layer)
        page.close()
    if drop_watermarks(layers) or any(layer.slanted for layer in layers):
        notices.append(Notice(code="watermark", message="已略去水印或倾斜的文字。"))
    for code, numbers, message in (
        ("hidden_text", with_hidden, "有不可见的文字，已略去。"),
        ("ocr", recognised, "是扫描件，采用了文件自带的识别文字，请核对数字。"),
    ):
        if numbers:
            notices.append(Notice(code=code, message=f"第 {_ranges(numbers)} 页{message}", page=numbers[0]))
    pages = [
        Page(number, layer.height, assemble_lines(layer.runs), number in recognised)
        for number, layer in enumerate(layers, 1)
    ]
    _add_tables(document, content, password, pages, layers, notices)
    return pages, unread


def _add_tables(
    document: Any,
    content: bytes,
    password: str | None,
    pages: list[Page],
    layers: list[TextLayer],
    notices: list[Notice],
) -> None:
    candidates = [
        (page, layer.runs)
        for page, layer in zip(pages, layers, strict=True)
        if any("\t" in line.text for line in page.lines[1:])
        and has_rules(source := document[page.number - 1])
        and source.get_rotation() == layer.turn * 90
    ]
    try:
        if candidates:
            read_tables(content, password, candidates)
    except Exception:  # pdfminer raises anything on files that pdfium reads; the rows survive as plain lines
        message = "表格的线框无法解析，已按普通文字读取，请核对表格。"
        notices.append(Notice(code="table_unread", message=message, page=candidates[0][0].number))


def _is_garbage(text: str) -> bool:
    if len(text) < 12:
        return False
    if len(_UNREADABLE.findall(text)) > SETTINGS.garbage_share * len(text):
        return True
    text = unify(text)
    han = han_count(text)
    if han > _FEW_CHARACTERS:
        return len(_COMMON_HAN.findall(text)) < han / 50
    # A font without its map to Unicode comes out as a spray of ASCII signs.
    return len(re.findall(r"[!\"#$&'*<=>?@\[\\\]^`{|}~]", text)) > max(10, len(text) / 8)


def _is_picture(page: Any, layer: TextLayer, text: str) -> bool:
    covered, paths = 0.0, 0
    for item in page.get_objects():
        if item.type == pdfium.FPDF_PAGEOBJ_IMAGE:
            left, bottom, right, top = item.get_bounds()
            covered += (right - left) * (top - bottom) if item.level == 0 else layer.width * layer.height
        paths += item.type == pdfium.FPDF_PAGEOBJ_PATH
    typed_body = any(0.2 < run.middle / layer.height < 0.8 and not run.faint for run in layer.runs) and len(text) > 8
    # Hundreds of paths and no text: the letters were turned into outlines.
    return not typed_body and (covered > SETTINGS.scan_cover * layer.width * layer.height or paths > 200)


def _read_scans(
    path: Path, document: Any, pages: list[Page], unread: list[int], progress: Progress | None
) -> list[Notice]:
    if not unread:
        return []
    if not ocr.is_installed():
        if not _only_signatures(pages, unread):
            raise TuoguanError("needs_ocr", path, _ranges(unread))
        message = f'第 {_ranges(unread)} 页是扫描件（可能是封面或签署页），未读取。安装 pip install ".[ocr]" 后可识别。'
        return [Notice(code="unread_page", message=message, page=unread[0])]
    notices = [Notice(code="ocr", message=f"第 {_ranges(unread)} 页由 OCR 识别，请核对数字。", page=unread[0])]
    for done, number in enumerate(unread, 1):
        if progress:
            progress(f"{path.name}: OCR {done}/{len(unread)} (p. {number})")
        pages[number - 1], doubts = ocr.recognise(document[number - 1], number)
        notices += doubts
    return notices


def _only_signatures(pages: list[Page], unread: list[int]) -> bool:
    """Whether the unread pages are a cover, or at most two that follow the closing chapters."""
    inner = [number for number in unread if number > 1]
    if len(unread) >= len(pages) or len(inner) > 2:
        return False
    return all(
        number == len(pages)
        or any(
            _CLOSING_CHAPTER.search(line.text)
            for page in pages[max(0, number - 4) : number]
            for line in page.lines
            if ".." not in line.text
        )
        for number in inner
    )


def _ranges(numbers: list[int]) -> str:
    starts = [number for number in numbers if number - 1 not in numbers]
    ends = [number for number in numbers if number + 1 not in numbers]
    return ", ".join(str(start) if start == end else f"{start}-{end}" for start, end in zip(starts, ends, strict=True))
