import pytest
from PIL import Image, ImageDraw
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, TextStringObject
from reportlab.lib.utils import ImageReader

from corpora.make_pdfs import HEIGHT, MARGIN, WIDTH, Row, draw_rows
from tests.pdfs import BASELINE, end_of, make_pdf, one_page, read, read_between, rewritten, write

OLD, NEW = "托管费率为0.10%，按日计提。", "托管费率为0.05%，按日计提。"
START, END = end_of("托管费率为"), end_of("托管费率为0.10%")
PATCH = (START, BASELINE - 2, END - START, 13)


def white_box(canvas):
    canvas.setFillGray(1)
    canvas.rect(*PATCH, stroke=0, fill=1)


def tinted_box(canvas):
    canvas.setFillColorRGB(1, 1, 0.6)
    canvas.roundRect(*PATCH, 1, stroke=0, fill=1)


def white_picture(canvas):
    canvas.drawImage(ImageReader(Image.new("L", (4, 4), 255)), *PATCH)


def correction_tape(canvas):
    canvas.setStrokeGray(1)
    canvas.setLineWidth(13)
    canvas.line(START, BASELINE + 4, END, BASELINE + 4)


def retype(canvas, cover, figure):
    cover(canvas)
    canvas.setFillGray(0)
    write(canvas, figure, START + 0.5, BASELINE + 0.7, size=11)


@pytest.mark.parametrize("cover", [white_box, tinted_box, white_picture, correction_tape])
def test_a_figure_retyped_over_a_patch(cover):
    content = one_page(lambda canvas: (write(canvas, OLD), retype(canvas, cover, "0.05%")))
    assert read_between(content) == (NEW, ["hidden_text"])


@pytest.mark.parametrize("one_by_one", [False, True])
def test_the_same_characters_retyped_in_the_same_places(one_by_one):
    def figure(canvas, words):
        for n, piece in enumerate(words if one_by_one else [words]):
            write(canvas, piece, START + end_of(words[:n]) - MARGIN)

    def draw(canvas):
        write(canvas, "托管费率为")
        write(canvas, "，按日计提。", END)
        figure(canvas, "0.10%")
        white_box(canvas)
        canvas.setFillGray(0)
        figure(canvas, "0.05%")

    assert read_between(one_page(draw)) == (NEW, ["hidden_text"])


def test_a_figure_retyped_twice():
    def draw(canvas):
        write(canvas, OLD)
        retype(canvas, white_box, "0.08%")
        retype(canvas, white_box, "0.05%")

    assert read_between(one_page(draw)) == (NEW, ["hidden_text"])


def clipped(canvas):
    path = canvas.beginPath()
    path.rect(0, 0, 10, 10)
    canvas.clipPath(path, stroke=0)
    write(canvas, "0.10%", START)


def beyond_its_form(canvas):
    canvas.beginForm("cut", 0, 0, 50, 50)
    write(canvas, "0.10%", START)
    canvas.endForm()
    canvas.doForm("cut")


def black_on_black(canvas):
    canvas.rect(400, BASELINE - 3, 60, 15, fill=1)
    write(canvas, "0.10%", 405)


def nearly_white(canvas):
    canvas.setFillGray(0.98)
    write(canvas, "0.10%", START)


def transparent(canvas):
    canvas.setFillGray(0, alpha=0)
    write(canvas, "0.10%", START)


def off_the_page(canvas):
    write(canvas, "0.10%", WIDTH + 5)


def minute(canvas):
    write(canvas, "0.10%", START, size=0.5)


@pytest.mark.parametrize(
    "hide", [clipped, beyond_its_form, black_on_black, nearly_white, transparent, off_the_page, minute]
)
def test_unseen_words_are_left_out(hide):
    assert read_between(one_page(lambda canvas: (write(canvas, NEW), hide(canvas)))) == (NEW, ["hidden_text"])


def test_a_giant_character_under_a_patch():
    def draw(canvas):
        canvas.translate(MARGIN, BASELINE)
        canvas.scale(1e5, 1)
        write(canvas, "1", 0, 0)
        canvas.setFillGray(1)
        canvas.rect(-1, -5, 20, 20, stroke=0, fill=1)

    assert read_between(one_page(draw)) == ("", ["hidden_text"])


def test_a_clip_cuts_a_line_short():
    def draw(canvas):
        path = canvas.beginPath()
        path.rect(0, 0, end_of(NEW), HEIGHT)
        canvas.clipPath(path, stroke=0)
        write(canvas, NEW + "另收0.10%。")

    assert read_between(one_page(draw)) == (NEW, ["hidden_text"])


@pytest.mark.parametrize("as_form", [False, True])
@pytest.mark.parametrize("shown", ["0.10%", "0.05%"])
def test_only_the_layer_that_is_on_is_read(as_form, shown):
    figures = {"Old": "0.10%", "New": "0.05%"}

    def draw(canvas):
        write(canvas, "托管费率为")
        write(canvas, "，按日计提。", END)
        for name, figure in figures.items():
            canvas.beginForm(name) if as_form else canvas.addLiteral(f"/OC /{name} BDC")
            write(canvas, figure, START)
            (canvas.endForm(), canvas.doForm(name)) if as_form else canvas.addLiteral("EMC")

    def add_layers(writer):
        resources, layers = writer.pages[0]["/Resources"], DictionaryObject()
        for name in figures:
            layer = {NameObject("/Type"): NameObject("/OCG"), NameObject("/Name"): TextStringObject(name)}
            layers[NameObject(f"/{name}")] = reference = writer._add_object(DictionaryObject(layer))
            if as_form:
                resources["/XObject"][f"/FormXob.{name}"][NameObject("/OC")] = reference
        resources[NameObject("/Properties")] = layers
        off = ArrayObject(layers.raw_get(f"/{name}") for name, figure in figures.items() if figure != shown)
        writer.root_object[NameObject("/OCProperties")] = DictionaryObject(
            {NameObject("/OCGs"): ArrayObject(layers.values()), NameObject("/D"): DictionaryObject({NameObject("/OFF"): off})}
        )  # fmt: skip

    assert read_between(rewritten(one_page(draw), add_layers)) == (f"托管费率为{shown}，按日计提。", ["hidden_text"])


def highlighter(canvas):
    write(canvas, NEW)
    canvas.setFillColorRGB(1, 1, 0, alpha=0.4)
    canvas.rect(*PATCH, stroke=0, fill=1)


def shaded(canvas):
    tinted_box(canvas)
    canvas.setFillGray(0)
    write(canvas, NEW)


def white_on_dark(canvas):
    canvas.setFillColorRGB(0.3, 0.5, 0.8)
    canvas.rect(MARGIN, BASELINE - 4, 300, 18, stroke=0, fill=1)
    canvas.setFillGray(1)
    write(canvas, NEW)


def hollow_frame(canvas):
    write(canvas, NEW)
    path = canvas.beginPath()
    path.rect(MARGIN - 8, BASELINE - 8, 300, 26)
    path.rect(MARGIN - 6, BASELINE - 6, 296, 22)
    canvas.drawPath(path, stroke=0, fill=1)


def bold_in_a_frame(canvas):
    write(canvas, NEW, MARGIN + 0.3)
    hollow_frame(canvas)


@pytest.mark.parametrize("draw", [highlighter, shaded, white_on_dark, hollow_frame, bold_in_a_frame])
def test_words_that_show_stay(draw):
    assert read_between(one_page(draw)) == (NEW, [])


def opaque_seal(canvas):
    seal = Image.new("RGB", (120, 120), "white")
    ImageDraw.Draw(seal).ellipse((2, 2, 118, 118), outline="red", width=6)
    canvas.drawImage(ImageReader(seal), START - 40, BASELINE - 55, 119, 119)


def drawn_seal(canvas):
    canvas.setStrokeColorRGB(0.9, 0, 0)
    canvas.setFillColorRGB(0.9, 0, 0)
    canvas.circle(START + 15, BASELINE, 59)
    canvas.circle(START + 15, BASELINE + 4, 14, fill=1)
    write(canvas, "合同专用章", START - 15, BASELINE - 30)


@pytest.mark.parametrize("seal", [opaque_seal, drawn_seal])
def test_a_seal_does_not_swallow_the_line(seal):
    assert read_between(one_page(lambda canvas: (write(canvas, NEW), seal(canvas)))) == (NEW, ["watermark"])


@pytest.mark.parametrize("colour", [(1, 0.6, 0), (0.7, 0.7, 0.7), (0.4, 0.9, 0.9)])
def test_coloured_words_in_one_place_on_every_page_stay(colour):
    def draw(canvas, rows, font):
        draw_rows(canvas, rows, font)
        canvas.setFillColorRGB(*colour)
        write(canvas, "不得", end_of("甲类持仓"), HEIGHT - 95 - 23 * 5)
        canvas.setFillGray(0)
        write(canvas, f"高于{canvas.getPageNumber()}%。", end_of("甲类持仓不得"), HEIGHT - 95 - 23 * 5)

    text, notices = read(make_pdf([[*[Row("")] * 5, Row(f"{name}类持仓")] for name in "甲乙丙丁戊"], draw=draw))
    assert text.split("\n") == [f"{name}类持仓不得高于{n}%。" for n, name in enumerate("甲乙丙丁戊", 1)]
    assert not notices


# As a browser prints: the font is made of drawings, and each character is as high as its own strokes.
DRAWN_FONT = b"""%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>> endobj
4 0 obj <<>> stream
BT /F 12 Tf 85 600 Td (a) Tj 12 0 Td (b) Tj 12 0 Td (a) Tj ET
endstream endobj
5 0 obj <</Type/Font/Subtype/Type3/FontMatrix[.001 0 0 .001 0 0]/FontBBox[0 0 0 0]/FirstChar 97/LastChar 98
/Widths[1000 1000]/Encoding<</Differences[97/a/b]>>/CharProcs<</a 6 0 R/b 7 0 R>>/ToUnicode 8 0 R>> endobj
6 0 obj <<>> stream
1000 0 50 -80 950 840 d1 50 400 900 70 re 465 -80 70 920 re f
endstream endobj
7 0 obj <<>> stream
1000 0 50 400 950 470 d1 50 400 900 70 re f
endstream endobj
8 0 obj <<>> stream
1 begincodespacerange <00> <ff> endcodespacerange 2 beginbfchar <61> <5341> <62> <4e00> endbfchar
endstream endobj
trailer <</Root 1 0 R>>
"""


def test_a_thin_character_stays():
    assert read(DRAWN_FONT) == ("十一十", [])


@pytest.mark.parametrize("over", ["0.25%", "——"])
def test_a_figure_typed_over_another_without_a_patch_is_named_and_not_read(over):
    content = one_page(lambda canvas: (write(canvas, OLD), write(canvas, over, START + 1, BASELINE + 1)))
    text, codes = read_between(content)
    assert text.startswith("托管费率为▩") and not any(map(str.isdigit, text)) and codes == ["annotations"]
