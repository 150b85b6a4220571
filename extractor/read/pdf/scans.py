"""Pages that are pictures, and pictures pasted into typed pages."""

import re
from collections import Counter
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from typing import Any

from extractor.language.characters import han_count, unify
from extractor.language.patterns import pattern
from extractor.model.base import Notice
from extractor.model.errors import TuoguanError
from extractor.read import ocr
from extractor.read.lines import Progress
from extractor.read.pdf.geometry import Box, Frame, union
from extractor.read.pdf.left_out import Finding, ranges
from extractor.read.pdf.objects import Drawing, Shape
from extractor.read.pdf.runs import Run, RunIndex, assemble_lines, divide, phrases_of, text_of
from extractor.read.pdf.sheets import Picture, Sheet
from extractor.read.pdf.view import View
from extractor.read.seals import could_be_seal, is_seal
from extractor.read.settings import SETTINGS

_UNREADABLE = pattern("[\ufffd\ue000-\uf8ff\x80-\xb6\xb8-\xd6\xd8-\xf6\xf8-\u1fff\uac00-\ud7af■]")
_COMMON_HAN = re.compile("[的一是在不有人为和本以及基金管理托议行公司日年月条第资产款]")
_ASCII_SIGN = re.compile(r"[!\"#$&'*<=>?@\[\\\]^`{|}~]")
_CLOSING_CHAPTER = pattern("协议的?(?:效力|签订|签署)|无正文")
_FEW_CHARACTERS = 80  # a scan may still carry a typed header
_TYPED_ON_A_SCAN = 200  # characters
_OUTLINED_PATHS = 200  # with no text: the letters were turned into outlines
_LEAST_OUTLINES, _OUTLINE_POINTS = 3, 30  # among typed words
_LEAST_PICTURE = 5  # points
_MOST_PIECES, _MOST_PICTURES = 300, 12  # of a page; more are read as one
_INK = 170  # of 255 shades
_PRINT_HEIGHTS, _PRINT_INK = (3, 40), 0.008  # a line of print: points, and the share of its width that is inked
_LINES_OF_A_SCAN = 3


def find_pictures(shapes: list[Shape]) -> list[Picture]:
    """Images, and characters that were turned into outlines."""
    images = [Picture(s.box, (s.data_size, round(s.box.width), round(s.box.height))) for s in shapes if s.is_picture]
    small = (shape for shape in shapes if _LEAST_PICTURE < shape.box.height < _PRINT_HEIGHTS[1])
    outlines = [shape.box for shape in small if shape.points > _OUTLINE_POINTS and shape.filled and shape.is_curved]
    if len(outlines) < _LEAST_OUTLINES:
        return images
    return images + [Picture(box.grown(box.height / 3), tuple(map(round, box))) for box in outlines]


def read_pictures(path: Path, document: Any, sheets: list[Sheet], progress: Progress | None) -> list[Notice]:
    """Add the words of scans and pasted pictures to their sheets, or name them. Gives OCR's doubts."""
    uses = Counter(picture.identity for sheet in sheets for picture in sheet.pictures)
    logos = {identity for identity, count in uses.items() if count >= max(3, len(sheets) * SETTINGS.recurrence)}
    scans, pasted = [], []
    for sheet in sheets:
        if _is_scan(document, sheet):
            scans.append(sheet)
            continue
        if sheet.unseen:
            sheet.report(Finding.HIDDEN)
        if boxes := _pasted(document, sheet, logos):
            pasted.append((sheet, boxes))
    if not ocr.is_installed():
        _do_without_ocr(path, sheets, scans)
        for sheet, _ in pasted:
            sheet.report(Finding.PICTURE_NEEDS_OCR)
        return []
    doubts, jobs = [], [*((sheet, None) for sheet in scans), *pasted]
    for done, (sheet, regions) in enumerate(sorted(jobs, key=lambda job: job[0].number), 1):
        if progress:
            progress(f"{path.name}: OCR {done}/{len(jobs)} (p. {sheet.number})")
        view = _view(document, sheet)
        for recognition in (
            [_read_pasted(view, sheet, box) for box in regions] if regions else [_read_scan(view, sheet)]
        ):
            doubts += recognition.doubts(sheet.number)
            if recognition.struck:
                sheet.report(Finding.STRUCK, *recognition.struck)
            if recognition.sealed:
                sheet.report(Finding.WATERMARK)
        view.page.close()
    return doubts


def _view(document: Any, sheet: Sheet) -> View:
    page = document[sheet.number - 1]
    return View(page, sheet.frame, Drawing.of(page).texts)


def _typed(sheet: Sheet) -> str:
    return text_of([run for run in sheet.runs if not run.ink.faint] or sheet.runs)


def _is_garbage(text: str) -> bool:
    if len(text) < 12:
        return False
    if len(_UNREADABLE.findall(text)) > SETTINGS.garbage_share * len(text):
        return True
    if len(_COMMON_HAN.findall(text, 0, 200)) > len(text) / 50:
        return False
    text = unify(text)
    han = han_count(text)
    if han > _FEW_CHARACTERS:
        return len(_COMMON_HAN.findall(text)) < han / 50
    # A font without its map to Unicode comes out as a spray of ASCII signs.
    return len(_ASCII_SIGN.findall(text)) > max(10, len(text) / 8)


def _is_scan(document: Any, sheet: Sheet) -> bool:
    text, page = _typed(sheet), sheet.frame.box
    if _is_garbage(text):
        return True
    if len(text) >= _TYPED_ON_A_SCAN:
        return False
    cover = sum(picture.box.within(page).area for picture in sheet.pictures) / page.area
    in_body = any(0.2 < run.middle / page.height < 0.8 and not run.ink.faint for run in sheet.runs) and len(text) > 8
    if not in_body and len(text) < _FEW_CHARACTERS:
        return cover > SETTINGS.scan_cover or sheet.paths > _OUTLINED_PATHS
    # A typed cover may lie on a picture too, but not on one of print.
    drawn = cover > SETTINGS.typed_scan_cover or (sheet.paths > _OUTLINED_PATHS and not sheet.rules)
    return drawn and _printed_lines(_without_type(_view(document, sheet), page, sheet.runs)) >= _LINES_OF_A_SCAN


def _without_type(view: View, box: Box, typed: list[Run]) -> Any:
    """A region at one pixel to the point, with the places of typed words blank."""
    image = view.render(box, 1, view.texts)
    for run in typed:
        left, top, right, bottom = run.box.grown(run.size / 4)
        image.paste("white", [round(e) for e in (left - box.left, top - box.top, right - box.left, bottom - box.top)])
    return image


def _printed_lines(image: Any) -> int:
    """How many bands of ink as high as a line of print cross the image, whichever way it lies."""
    from PIL import Image

    ink = image.convert("L").point(lambda shade: 255 * (shade < _INK))
    counts = []
    for size in ((1, ink.height), (ink.width, 1)):
        shades = ink.resize(size, Image.Resampling.BOX).tobytes()
        floor = sorted(shades)[len(shades) // 20] + 255 * _PRINT_INK  # a frame or a dark edge crosses every line
        heights = [len(list(band)) for inked, band in groupby(shade > floor for shade in shades) if inked]
        counts.append(sum(_PRINT_HEIGHTS[0] <= height <= _PRINT_HEIGHTS[1] for height in heights))
    return max(counts)


def _pasted(document: Any, sheet: Sheet, logos: set[tuple[int, ...]]) -> list[Box]:
    """The pictures that may hold words: no logo, seal, rule or background."""
    page = sheet.frame.box
    margin = page.height * SETTINGS.margin_zone / 2
    boxes = _joined([p.box.within(page) for p in sheet.pictures if p.box.meets(page) and p.identity not in logos])
    boxes = [
        b
        for b in boxes
        if min(b.width, b.height) > _LEAST_PICTURE and margin < b.bottom and b.top < page.height - margin
    ]
    if not boxes:
        return []
    view, found = _view(document, sheet), []
    for box in boxes:
        typed = divide(sheet.runs, box)[0]
        image = _without_type(view, box, typed)
        darkest, lightest = image.convert("L").getextrema()
        if could_be_seal(box) and is_seal(image):
            sheet.report(Finding.WATERMARK)
        elif darkest < _INK + 30 and lightest - darkest > 50 and (len(text_of(typed)) < 8 or _printed_lines(image) > 1):
            found.append(box)
    view.page.close()
    return found


def _joined(boxes: list[Box]) -> list[Box]:
    """Printer drivers cut a picture into strips."""
    if len(boxes) > _MOST_PIECES:
        return [union(boxes)]
    joined: list[Box] = []
    for box in boxes:
        touching = [other for other in joined if other.grown(1).meets(box)]
        joined = [*(other for other in joined if other not in touching), union([box, *touching])]
    return joined if len(joined) <= _MOST_PICTURES else [union(joined)]


def _read_pasted(view: View, sheet: Sheet, box: Box) -> ocr.Recognition:
    scale = ocr.scale_for(box.width, box.height)
    recognition = ocr.recognise(view.render(box, scale, view.texts), scale, upright=True)
    typed = RunIndex(sheet.runs)
    runs = [_moved(run, box.left, box.top) for run in recognition.runs]
    sheet.runs += [run for run in runs if not _overprinted(run, typed)]
    sheet.report(Finding.PICTURE if runs else Finding.PICTURE_UNREAD)
    return recognition


def _moved(run: Run, across: float, down: float) -> Run:
    edges = [edge + across for edge in run.edges[0]], [edge + across for edge in run.edges[1]]
    return replace(run, edges=edges, left=run.left + across, right=run.right + across, middle=run.middle + down)


def _overprinted(run: Run, typed: RunIndex) -> bool:
    return sum(other.box.within(run.box).area for other in typed.meeting(run.box)) > run.box.area / 2


def _read_scan(view: View, sheet: Sheet) -> ocr.Recognition:
    garbled = _is_garbage(_typed(sheet))
    scale = ocr.scale_for(sheet.frame.width, sheet.frame.height)
    recognition = ocr.recognise(view.render(sheet.frame.box, scale, () if garbled else view.texts), scale)
    typed, sheet.runs = [] if garbled else sheet.runs, list(recognition.runs)
    if recognition.turn:
        sheet.frame = Frame.of(sheet.frame.crop, (sheet.frame.turn + recognition.turn) % 4)
        sheet.rules, sheet.separators = [], []
        if typed:
            sheet.report(Finding.WATERMARK)
    else:
        _add_typed(sheet, typed)
    sheet.report(Finding.SCAN)
    return recognition


def _add_typed(sheet: Sheet, typed: list[Run]) -> None:
    """A figure typed into a line belongs to it. A remark typed beside or across the lines is a reviewer's."""
    scanned, margin = RunIndex(sheet.runs), sheet.frame.height * SETTINGS.margin_zone
    text_left = min((run.left for run in sheet.runs), default=0)
    for phrase in phrases_of(typed):
        box, size = union(run.box for run in phrase), phrase[0].size
        core = box.grown(-size / 3)
        if row := scanned.meeting(core._replace(left=0, right=sheet.frame.width)):
            touches = any(run.box.meets(box.grown(size)) for run in row)
            belongs = touches and len(text_of(divide(row, core._replace(top=0, bottom=sheet.frame.height))[0])) <= 1
        else:
            centred = abs(box.left + box.right - sheet.frame.width) < 4 * size
            belongs = centred or box.left < text_left + 3 * size or not margin < box.top < sheet.frame.height - margin
        if belongs:
            sheet.runs += phrase
        else:
            sheet.report(Finding.ANNOTATION, text_of(phrase))


def _do_without_ocr(path: Path, sheets: list[Sheet], scans: list[Sheet]) -> None:
    """Use a scan's own hidden text; refuse the file if more than a cover or a signature page is left unread."""
    unread = []
    for sheet in scans:
        underlay, typed = text_of(sheet.unseen), [] if _is_garbage(_typed(sheet)) else sheet.runs
        if han_count(underlay) > _FEW_CHARACTERS / 4 and not _is_garbage(underlay):
            sheet.runs = [replace(run, ocr=True) for run in sheet.unseen]
            _add_typed(sheet, typed)
            sheet.report(Finding.UNDERLAY)
        else:
            sheet.runs = []
            sheet.report(Finding.SCAN_UNREAD)
            unread.append(sheet.number)
    if unread and not _only_signatures(sheets, unread):
        raise TuoguanError("needs_ocr", path, ranges(unread))


def _only_signatures(sheets: list[Sheet], unread: list[int]) -> bool:
    """Whether the unread pages are a cover, or at most two that follow the closing chapters."""
    inner = [number for number in unread if number > 1]
    if len(unread) >= len(sheets) or len(inner) > 2:
        return False
    return all(
        number == len(sheets)
        or any(
            _CLOSING_CHAPTER.search(line.text)
            for sheet in sheets[max(0, number - 4) : number]
            for line in assemble_lines(sheet.runs)
            if ".." not in line.text
        )
        for number in inner
    )
