"""Pasted pictures, scans with additions, and page images."""

import io

import pypdfium2
import pytest
from PIL import Image, ImageDraw, ImageOps
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from corpora.make_pdfs import HEIGHT, MARGIN, WIDTH
from extractor import TuoguanError
from extractor.read import ocr
from extractor.read.pictures import read_pasted
from extractor.read.seals import lift_seals
from tests.pdfs import BASELINE, make_pdf, needs_ocr, one_page, read, read_between, write
from tests.samples import CORPORA

SCALE = 2
CLAUSE = "基金总资产不得高于基金资产净值的140%"


@pytest.fixture
def no_ocr(monkeypatch):
    monkeypatch.setattr(ocr, "is_installed", lambda: False)


@pytest.fixture(scope="module")
def page():
    """The sample's fourth page with only its first six lines, which is quick to recognise."""
    image = pypdfium2.PdfDocument(CORPORA / "qinglan.pdf")[3].render(scale=SCALE).to_pil().convert("RGB")
    image.paste("white", (0, 0, image.width, 100 * SCALE))
    image.paste("white", (0, 240 * SCALE, image.width, image.height))
    return image


@pytest.fixture(scope="module")
def clause(page):
    return page.crop((MARGIN * SCALE, 220 * SCALE, 420 * SCALE, 240 * SCALE))


def saved(image, kind, **options):
    content = io.BytesIO()
    image.save(content, kind, **options)
    return content.getvalue()


def pasted(image, strips=1):
    def draw(canvas):
        step = image.height // strips
        for n in range(strips):
            strip = ImageReader(image.crop((0, n * step, image.width, (n + 1) * step)))
            canvas.drawImage(strip, MARGIN, BASELINE - n * step / SCALE, image.width / SCALE, step / SCALE)

    return one_page(draw)


def scan_with(image, draw):
    content = io.BytesIO()
    canvas = Canvas(content, pagesize=(WIDTH, HEIGHT))
    canvas.drawImage(ImageReader(image), 0, 0, WIDTH, HEIGHT)
    draw(canvas)
    canvas.save()
    return content.getvalue()


def sealed(image):
    seal = Image.new("RGB", image.size, "white")
    draw = ImageDraw.Draw(seal)
    draw.ellipse((500, 330, 740, 570), outline=(225, 30, 40), width=9)
    draw.regular_polygon((620, 455, 45), 5, fill=(225, 30, 40))
    return Image.composite(image, seal, image.convert("L").point(lambda shade: 255 * (shade < 128)))


@pytest.mark.parametrize("strips", [1, 10])
def test_a_pasted_picture_is_named_without_ocr(no_ocr, clause, strips):
    assert read_between(pasted(clause, strips)) == ("", ["picture_unread"])


@needs_ocr
def test_a_pasted_picture_is_read_in_its_place(clause):
    text, codes = read_between(pasted(clause, strips=10))
    assert CLAUSE in text and codes == ["ocr"]


def test_words_turned_into_outlines_are_named(no_ocr):
    def draw(canvas):
        for x in range(MARGIN, MARGIN + 48, 12):
            path = canvas.beginPath()
            for step in range(3):
                path.circle(x + 3 + 3 * step, BASELINE + 4 * step, 2)
            canvas.drawPath(path, stroke=0, fill=1)

    assert read_between(one_page(draw)) == ("", ["picture_unread"])


def test_logos_and_backgrounds_are_not_named(no_ocr, clause):
    def draw(canvas, rows, font):
        canvas.drawImage(ImageReader(clause), MARGIN, 700, 80, 20)
        canvas.drawImage(
            ImageReader(Image.linear_gradient("L").resize((9 + canvas.getPageNumber(), 9))), 0, 550, WIDTH, 99
        )
        write(canvas, f"第{canvas.getPageNumber()}项写在底图上面的正文。", MARGIN + canvas.getPageNumber())

    assert read(make_pdf([[]] * 3, draw=draw))[1] == []


def test_a_scan_with_a_typed_line_is_still_a_scan(no_ocr, page):
    with pytest.raises(TuoguanError, match="Pages 1 "):
        read(scan_with(page, lambda canvas: write(canvas, "本复印件与原件核对一致", y=400)))


def test_a_typed_cover_on_a_picture_is_no_scan(no_ocr):
    cover = scan_with(
        Image.linear_gradient("L"), lambda canvas: write(canvas, "晴川均衡混合型证券投资基金托管协议", y=400)
    )
    assert read(cover) == ("晴川均衡混合型证券投资基金托管协议", [])


@needs_ocr
def test_a_sealed_scan_with_a_remark_typed_beside_a_line(page):
    text, notices = read(scan_with(sealed(page), lambda canvas: write(canvas, "本复印件与原件核对一致", 430, 609)))
    assert CLAUSE + "。\n" in text + "\n" and "复印件" not in text
    assert [notice.code for notice in notices] == ["watermark", "annotations", "ocr"] and "复印件" in notices[1].message


def test_a_seal_is_lifted_and_red_words_stay(page):
    image = sealed(page)
    ImageDraw.Draw(image).rectangle((170, 900, 500, 924), fill="red")
    lifted, found = lift_seals(image, SCALE)
    assert found and lifted.getpixel((620, 490)) == (255, 255, 255) and lifted.getpixel((200, 910)) == (255, 0, 0)
    assert lift_seals(page, SCALE) == (page, False)


@needs_ocr
def test_each_frame_of_a_tiff_is_a_page(page):
    text, notices = read(saved(page, "TIFF", save_all=True, append_images=[Image.new("1", (400, 560), 1)]), "fax.tif")
    assert CLAUSE in text and "第 1-2 页" in notices[0].message


def test_photographs_are_turned_and_transparency_is_white(monkeypatch):
    seen = []
    monkeypatch.setattr(ocr, "is_installed", lambda: True)
    monkeypatch.setattr(
        ocr, "_read_image", lambda image: seen.append(image) or [ocr.Stretch("正文。", 1, 9, 90, 40, 9)]
    )
    exif = Image.Exif()
    exif[0x0112] = 6
    read(saved(Image.new("RGB", (420, 300), "white"), "JPEG", exif=exif))
    read(saved(Image.new("RGBA", (300, 420)), "PNG"))
    read(saved(Image.new("1", (300, 210), 1), "TIFF", dpi=(200, 100)))
    read(saved(Image.new("I;16", (300, 420), 65535), "PNG"))
    assert [(image.size, image.getpixel((5, 5))) for image in seen] == [((300, 420), (255, 255, 255))] * 4


def test_page_images_need_ocr_and_broken_ones_are_refused(no_ocr, page):
    for content, code in ((saved(page, "PNG"), "needs_ocr"), (saved(page, "PNG")[:2000], "broken")):
        with pytest.raises(TuoguanError) as caught:
            read(content, "page.png")
        assert caught.value.code == code


def test_a_picture_from_word_is_named_by_the_words_before_it(no_ocr, clause):
    for content in (saved(clause, "PNG"), b"a metafile", None):
        lines, (notice,) = read_pasted(content, "比例如下：")
        assert not lines and notice.code == "picture_unread" and "比例如下" in notice.message
    assert read_pasted(saved(Image.new("L", (300, 2)), "PNG"), "") == ([], [])


@needs_ocr
def test_a_picture_from_word_is_read(clause):
    (line,), notices = read_pasted(saved(clause, "PNG"), "比例如下：")
    assert CLAUSE in line.text and line.ocr and line.page is None and notices[0].code == "ocr"


@needs_ocr
@pytest.mark.parametrize("degrees", [0, 1])
@pytest.mark.parametrize("struck", [True, False])
def test_a_line_through_the_words_of_a_scan_strikes_them_and_one_below_does_not(clause, degrees, struck):
    image = ImageOps.expand(clause, 20, "white")
    _, top, right, bottom = ImageOps.invert(image).getbbox()
    y = (top + bottom) // 2 if struck else bottom + 1
    ImageDraw.Draw(image).line((right - 9 * 12 * SCALE, y, right + 4, y), "black", 2)
    lines, notices = read_pasted(saved(image.rotate(degrees, Image.Resampling.BICUBIC, fillcolor="white"), "PNG"), "")
    assert "基金总资产不得高于" in lines[0].text and ("140" not in lines[0].text) == struck
    assert ["140%" in notice.message for notice in notices if notice.code == "struck_text"] == [True] * struck


@needs_ocr
def test_a_comparator_whose_hook_was_lost(monkeypatch, page):
    monkeypatch.setattr(
        ocr, "_read_image", lambda image: [ocr.Stretch("若干债券不得高干10%。", 0.99, 100, 300, 400, 30)]
    )
    assert read(saved(page, "PNG"))[0] == "若干债券不得高于10%。"
