"""Page images as files, and pictures pasted into Word files and web pages."""

import io
from dataclasses import replace
from pathlib import Path

from PIL import Image, ImageOps, ImageSequence

from extractor.model.base import Notice
from extractor.model.errors import TuoguanError
from extractor.read import ocr
from extractor.read.furniture import body_lines
from extractor.read.lines import Line, Progress, RawDocument

_PAPER_WIDTH = 595  # points


def read_picture(path: Path, content: bytes, progress: Progress | None) -> RawDocument:
    """A JPEG, PNG or TIFF file, one page to a frame."""
    if not ocr.is_installed():
        raise TuoguanError("needs_ocr", path, "1")
    pages, notices = [], [Notice(code="ocr", message="图片由 OCR 识别，请核对数字。", page=1)]
    try:
        for number, frame in enumerate(ImageSequence.Iterator(Image.open(io.BytesIO(content))), 1):
            image = ImageOps.exif_transpose(frame).convert("RGB")
            page, doubts = ocr.recognise_image(image, min(image.size) / _PAPER_WIDTH, number)
            pages.append(page)
            notices += doubts
    except OSError:
        raise TuoguanError("broken", path, "image") from None
    return RawDocument("image", body_lines(pages), len(pages), notices)


def read_pasted(content: bytes | None, after: str) -> tuple[list[Line], list[Notice]]:
    """The lines of a picture inside a document, or a notice that names it by the words it follows."""
    place = f"“{after.strip()[-20:]}”之后" if after.strip() else "文首"
    unread = [Notice(code="picture_unread", message=f"{place}有一张图片未读取，请核对原件。")]
    if content is None or not ocr.is_installed():
        return [], unread
    try:
        image = Image.open(io.BytesIO(content)).convert("RGB")
    except OSError:
        return [], unread
    page, doubts = ocr.recognise_image(image, image.width / _PAPER_WIDTH, 1)
    lines = [replace(line, page=None) for line in body_lines([page])]
    read = Notice(code="ocr", message=f"{place}的图片由 OCR 识别，请核对数字。")
    return lines, [read, *(doubt.model_copy(update={"page": None}) for doubt in doubts)] if lines else unread
