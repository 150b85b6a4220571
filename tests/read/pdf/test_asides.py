"""Line numbers, text boxes and notes in the margin."""

import pytest

from corpora.make_pdfs import HEIGHT, MARGIN, WIDTH, Row, draw_rows
from tests.pdfs import end_of, make_pdf, read, write

FULL = "行情涨跌或者大额申购赎回造成被动超标的，基金管理人应当自当日起在10"
PARAGRAPH = [Row(FULL), Row("个交易日内调整。")]


def baseline(row):
    return HEIGHT - 95 - 23 * row


def page(rows, extra):
    def draw(canvas, rows, font):
        draw_rows(canvas, rows, font)
        extra(canvas)

    text, notices = read(make_pdf([rows], draw=draw, header=lambda n: "", footer=lambda n: ""))
    return text, [(notice.code, notice.message.partition("：")[2]) for notice in notices]


@pytest.mark.parametrize("step", [1, 5])
def test_line_numbers_join_no_line(step):
    def draw(canvas, rows, font):
        draw_rows(canvas, rows, font)
        for number in range(step, len(rows) + 1, step):
            canvas.drawRightString(MARGIN - 14, baseline(number - 1), str(number))

    assert read(make_pdf(draw=draw)) == read(make_pdf())


def test_the_numbers_of_paragraphs_stay():
    def numbers(canvas):
        for number in range(10):
            write(canvas, str(number + 1), MARGIN - 24, baseline(2 * number))

    text, _ = page(PARAGRAPH * 10, numbers)
    assert "\n9行情" in text


def one_rectangle(canvas, *box):
    canvas.rect(*box)


def a_patch_and_four_lines(canvas, x, y, width, height):
    canvas.setFillGray(1)
    canvas.rect(x, y, width, height, stroke=0, fill=1)
    canvas.setFillGray(0)
    corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        canvas.line(*start, *end)


@pytest.mark.parametrize("frame", [one_rectangle, a_patch_and_four_lines])
def test_a_text_box_is_named_and_the_text_flows_around_it(frame):
    short = [Row(FULL[:-12] + "在10"), Row("个交易日内调整，并把调整的经过和结果书面告知基金"), Row("托管人。")]

    def box(canvas):
        frame(canvas, end_of(short[1].text) + 9, baseline(7) - 6, 100, 46)
        write(canvas, "5个？待定", end_of(short[1].text) + 14, baseline(6))

    text, notices = page(PARAGRAPH * 3 + short, box)
    assert text.split("\n")[-1] == "".join(row.text for row in short)
    assert notices == [("annotations", "“5个？待定”。")]


def test_a_frame_around_a_clause_or_a_figure_takes_nothing_out():
    def frames(canvas):
        canvas.rect(MARGIN - 5, baseline(1) - 8, WIDTH - 2 * MARGIN + 10, 50)
        canvas.rect(end_of(FULL[:5]), baseline(4) - 8, 48, 26)

    assert page(PARAGRAPH * 3, frames) == page(PARAGRAPH * 3, lambda canvas: None)


@pytest.mark.parametrize(("colour", "size"), [((1, 0, 0), 12), ((0, 0, 0), 9)])
def test_a_note_in_the_margin_joins_no_figure(colour, size):
    def note(canvas):
        canvas.setFillColorRGB(*colour)
        write(canvas, "改为5", end_of(FULL) + 20, baseline(4), size)

    assert page(PARAGRAPH * 4, note) == (page(PARAGRAPH * 4, lambda canvas: None)[0], [("annotations", "“改为5”。")])
