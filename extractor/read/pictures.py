"""Page images as files, and pictures pasted into Word files and web pages."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from PIL import Image, ImageOps

from extractor.model.base import Notice
from extractor.model.errors import TuoguanError
from extractor.read import ocr
from extractor.read.furniture import body_lines, measure
from extractor.read.lines import Line, Page, Progress, RawDocument
from extractor.read.pdf.geometry import PAPER_WIDTH, Frame
from extractor.read.pdf.left_out import INSTALL_OCR, Finding, notices_of, ranges
from extractor.read.pdf.runs import assemble_lines
from extractor.read.pdf.sheets import Sheet, pages_of
from extractor.read.seals import is_seal
from extractor.read.settings import SETTINGS

_FORMATS = ("JPEG", "PNG", "TIFF", "GIF", "BMP", "WEBP")  # Pillow would start other programs for some of the rest
_DAMAGE = (OSError, ValueError, SyntaxError, EOFError, TypeError)  # what Pillow raises on a broken file
_TOO_LARGE = (Image.DecompressionBombError, Image.DecompressionBombWarning)
_LEAST_SIDE = 8  # pixels; a smaller picture is a spacer or a rule
_LEAST_CONTRAST = 30  # of 255 shades
_TALL = 1.6  # height to width, beyond which an image is read in slices
_PLACE_WORDS = 20


def read_picture(path: Path, content: bytes, progress: Progress | None) -> RawDocument:
    """A JPEG, PNG or TIFF file. Each frame of a TIFF is a page."""
    sheets, doubts = [], []
    with _refusing(path):
        file = Image.open(io.BytesIO(content), formats=_FORMATS)
        count = getattr(file, "n_frames", 1) if file.format == "TIFF" else 1
    if count > SETTINGS.max_pages:
        raise TuoguanError("too_large", path, f"> {SETTINGS.max_pages:,} pages")
    for number in range(1, count + 1):
        with _refusing(path):
            file.seek(number - 1)
            image = _as_seen(file)
        if not ocr.is_installed():
            raise TuoguanError("needs_ocr", path, ranges(range(1, count + 1)))
        if progress:
            progress(f"{path.name}: OCR {number}/{count}")
        frame, recognitions = _recognise(image, min(image.size) / PAPER_WIDTH)
        sheets.append(Sheet(number, frame, [run for recognition in recognitions for run in recognition.runs]))
        sheets[-1].report(Finding.SCAN)
        if struck := [words for recognition in recognitions for words in recognition.struck]:
            sheets[-1].report(Finding.STRUCK, *struck)
        if any(recognition.sealed for recognition in recognitions):
            sheets[-1].report(Finding.WATERMARK)
        doubts += [doubt for recognition in recognitions for doubt in recognition.doubts(number)]
    notices = notices_of({sheet.number: sheet.findings for sheet in sheets})
    return RawDocument("image", body_lines(pages_of(sheets)), count, notices + doubts)


def read_pasted(content: bytes | None, after: str) -> tuple[list[Line], list[Notice]]:
    """The lines of a picture inside a document, or a notice that names it by the words it follows."""
    place = f"“{after.strip()[-_PLACE_WORDS:]}”之后" if after.strip() else "文首"

    def unread(remedy: str = "") -> tuple[list[Line], list[Notice]]:
        return [], [Notice(code="picture_unread", message=f"{place}有一张图片未读取，请核对原件。{remedy}")]

    try:
        with _refusing(Path()):
            image = _as_seen(Image.open(io.BytesIO(content or b""), formats=_FORMATS))
    except TuoguanError:
        return unread()
    shades = [shade for shade, count in enumerate(image.convert("L").histogram()) if count]
    if min(image.size) < _LEAST_SIDE or shades[-1] - shades[0] < _LEAST_CONTRAST:
        return [], []
    if max(image.size) < 2 * min(image.size) and is_seal(image):
        return unread()
    if not ocr.is_installed():
        return unread(f"{INSTALL_OCR}。")
    frame, recognitions = _recognise(image, max(1, image.width / PAPER_WIDTH))
    page = Page(1, frame.height, assemble_lines([run for recognition in recognitions for run in recognition.runs]))
    if not page.lines:
        return unread()
    doubts = [doubt for recognition in recognitions for doubt in recognition.doubts(None)]
    if struck := "、".join(f"“{words}”" for recognition in recognitions for words in recognition.struck):
        doubts.append(Notice(code="struck_text", message=f"{place}的图片中有划去的文字，已略去：{struck}。"))
    lines = [replace(line, page=None) for line in measure([page])]
    lines[-1].fill = None  # the picture ends its paragraph
    return lines, [Notice(code="ocr", message=f"{place}的图片由 OCR 识别，请核对数字。"), *doubts]


@contextmanager
def _refusing(path: Path) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            warnings.simplefilter("error", Image.DecompressionBombWarning)
            yield
    except _TOO_LARGE:
        raise TuoguanError("too_large", path, f"> {Image.MAX_IMAGE_PIXELS:,} pixels") from None
    except _DAMAGE:
        raise TuoguanError("broken", path, "JPEG, PNG, TIFF") from None


def _as_seen(file: Image.Image) -> Image.Image:
    """Turned as the camera says, in square pixels, on white."""
    across, down = map(float, file.info.get("dpi", (1, 1)))
    image = ImageOps.exif_transpose(file)
    if image.mode.startswith("I"):  # 16 bits
        image = image.convert("I").point(lambda shade: shade * (1 / 256)).convert("L")
    image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("RGB")
    if down and 1.5 < across / down < 3:  # a fax
        image = image.resize((image.width, round(image.height * across / down)))
    return image


def _recognise(image: Image.Image, scale: float) -> tuple[Frame, list[ocr.Recognition]]:
    """The upright image's frame, and what each of its slices says. `scale` is its pixels to a point."""
    width, height = image.width / scale, image.height / scale
    if scale > (enough := ocr.scale_for(width, min(height, width * _TALL))):
        image, scale = image.resize((round(width * enough), round(height * enough)), Image.Resampling.LANCZOS), enough
    recognitions = []
    slices = list(_slices(image))
    for top, bottom in slices:
        recognition = ocr.recognise(image.crop((0, top, image.width, bottom)), scale, upright=len(slices) > 1)
        for run in recognition.runs:
            run.middle += top / scale
        recognitions.append(recognition)
    return Frame.of((0, 0, width, height), recognitions[0].turn), recognitions


def _slices(image: Image.Image) -> Iterator[tuple[int, int]]:
    """A long screenshot is cut between lines, since the engine would shrink it until nothing can be read."""
    rows = image.convert("L").resize((1, image.height), Image.Resampling.BOX).tobytes()
    top, step = 0, max(round(image.width * _TALL), SETTINGS.ocr_longest_side // 2)
    while image.height - top > step:
        cut = max(range(top + step * 3 // 4, top + step), key=rows.__getitem__)
        yield top, cut
        top = cut
    yield top, image.height
