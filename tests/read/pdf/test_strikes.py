import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader

from corpora.make_pdfs import MARGIN, Row, draw_rows
from tests.pdfs import BASELINE, FONT, end_of, make_pdf, one_page, read, read_between, write

LINE = "应当在1020个交易日内调整。"
START, END = end_of("应当在"), end_of("应当在10")


def stroke(height, rise=0, dash=()):
    def draw(canvas):
        canvas.setDash(dash)
        canvas.line(START, BASELINE + height - rise, END, BASELINE + height + rise)

    return draw


def bar(canvas):
    canvas.setFillColorRGB(0.7, 0, 0.2)
    canvas.rect(START, BASELINE + 3, END - START, 0.6, stroke=0, fill=1)


def double(canvas):
    stroke(2.5)(canvas)
    stroke(5)(canvas)


def wave(canvas):
    canvas.bezier(START, BASELINE + 3, START + 3, BASELINE + 6, END - 3, BASELINE + 1, END, BASELINE + 4)


def thin_picture(canvas):
    canvas.drawImage(ImageReader(Image.new("L", (2, 2))), START, BASELINE + 3, END - START, 0.6)


def in_a_form(canvas):
    canvas.beginForm("stroke")
    canvas.line(0, 0, (END - START) / 2, 0)
    canvas.endForm()
    canvas.translate(START, BASELINE + 3.5)
    canvas.scale(2, 0.5)
    canvas.doForm("stroke")


def marked(mark):
    return one_page(lambda canvas: (write(canvas, LINE), mark(canvas)))


@pytest.mark.parametrize(
    "mark",
    [
        stroke(3.5),
        stroke(4, rise=3),
        stroke(4, rise=6.5),
        stroke(3.5, dash=(2, 1)),
        bar,
        double,
        wave,
        thin_picture,
        in_a_form,
    ],
)
def test_struck_characters_are_left_out_and_quoted(mark):
    assert read_between(marked(mark)) == ("应当在20个交易日内调整。", ["struck_text"])
    assert "第 1 页有划去的文字，已略去：“10”" in read(marked(mark))[1][0].message


def frame(canvas):
    canvas.rect(START, BASELINE - 2, END - START, 13)


def white_line(canvas):
    canvas.setStrokeGray(1)
    stroke(3.5)(canvas)


def rule_of_a_row_too_low(canvas):
    canvas.grid([MARGIN - 5, 400], [BASELINE + 4, BASELINE + 30])


@pytest.mark.parametrize("mark", [stroke(-1.5), stroke(0), stroke(11), frame, white_line, rule_of_a_row_too_low])
def test_other_lines_strike_nothing(mark):
    assert read_between(marked(mark)) == (LINE, [])


@pytest.mark.parametrize("framed", [False, True])
def test_a_strike_across_a_highlight_is_no_rule_of_a_table(framed):
    def draw(canvas):
        canvas.setFillColorRGB(1, 0.87, 0.87)
        canvas.rect(START, BASELINE - 3, END - START, 15, stroke=framed, fill=1)
        canvas.setFillGray(0)
        write(canvas, LINE)
        stroke(3.5)(canvas)

    assert read_between(one_page(draw)) == ("应当在20个交易日内调整。", ["struck_text"])


def test_a_long_deletion_leaves_its_sentence_whole():
    rows = [Row("基金管理人应当在收到通知以后的三个工作日内答复，并且说明理由和", 24), Row("整改期限，同时抄送登记机构和销售机构，再由双方共同核对确认以后在10")]  # fmt: skip
    rows += [Row("个交易日内调整。")]

    def draw(canvas, rows, font):
        draw_rows(canvas, rows, font)
        canvas.line(MARGIN + 24 + 12 * 23, 750.5, MARGIN + 24 + 12 * 31, 750.5)
        canvas.line(MARGIN, 727.5, MARGIN + 12 * 31, 727.5)

    text, _ = read(make_pdf([rows], draw=draw, header=lambda n: "", footer=lambda n: ""))
    assert text == "基金管理人应当在收到通知以后的三个工作日内答复在10个交易日内调整。"


def test_a_strike_in_a_table_cell():
    def draw(canvas):
        draw_rows(canvas, [*[Row("")] * 6, Row("类别\t费率"), Row("C类\t0.40%0.20%")], FONT)
        canvas.line(MARGIN + 146, 589.5, end_of("0.40%") + 146, 589.5)

    assert read_between(one_page(draw)) == ("类别\t费率\nC类\t0.20%", ["struck_text"])
