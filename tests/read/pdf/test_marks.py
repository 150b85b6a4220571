"""Superscripts, footnotes, signs and spaces."""

import pytest

from corpora.make_pdfs import MARGIN, Row, draw_rows
from extractor.read.pdf.geometry import Box
from extractor.read.pdf.signs import guess_sign
from tests.pdfs import BASELINE, end_of, make_pdf, one_page, read, read_between, write


def with_mark(mark, size, rise):
    def draw(canvas):
        x = write(canvas, mark, write(canvas, "应当在10"), BASELINE + rise, size)
        write(canvas, "个交易日内调整。", x)

    return one_page(draw)


@pytest.mark.parametrize(
    ("mark", "size", "rise"),
    [
        ("1", 7, 4),
        ("12", 10, 4),
        ("[1]", 8, 4.5),
        ("①", 7, 4),
        ("注1", 7, 4),
        ("1,2", 7, 4),
        ("1", 12, 5),
        ("2", 7, -2),
        ("a", 7, 4),
        ("ii", 7, 4),
    ],
)
def test_a_mark_never_joins_a_figure(mark, size, rise):
    assert read_between(with_mark(mark, size, rise)) == ("应当在10个交易日内调整。", ["superscript"])


@pytest.mark.parametrize(("size", "rise"), [(10, 0), (10.5, 1.5), (12, -1)])
def test_a_digit_typed_a_little_off_the_line_is_a_digit(size, rise):
    assert read_between(with_mark("0", size, rise)) == ("应当在100个交易日内调整。", [])


def test_a_fraction_in_a_line_that_is_drawn_by_the_character():
    def draw(canvas):
        x = MARGIN
        for character in "须经2/3以上通过。":
            x = write(
                canvas, character, x, BASELINE + {"2": 4, "3": -3}.get(character, 0), 10 if character in "23" else 12
            )

    assert read_between(one_page(draw)) == ("须经2/3以上通过。", [])


@pytest.mark.parametrize("figure", ["15:00", "140%"])
def test_a_letterspaced_figure_is_one(figure):
    def draw(canvas):
        x = write(canvas, "定为")
        for character in figure:
            x = write(canvas, character, x) + 6
        write(canvas, "。", x)

    assert read_between(one_page(draw)) == (f"定为{figure}。", [])


FULL = "行情涨跌或者大额申购赎回造成被动超标的，基金管理人应当自当日起在10"


def footnoted(label="1", size=9, ruled=True, rest=""):
    def draw(canvas, rows, font):
        draw_rows(canvas, rows, font)
        if canvas.getPageNumber() == 1:
            write(canvas, "1", end_of(FULL), 751, 7)
            write(
                canvas,
                "停牌的，自复牌之日起算" + ("" if rest else "。"),
                write(canvas, label, y=85, size=size) + 3,
                85,
                size,
            )
        elif rest:
            write(canvas, rest, y=85, size=size)
        if ruled:
            canvas.line(MARGIN, 100, MARGIN + 144, 100)

    return make_pdf([[Row(FULL)], [Row("个交易日内调整。"), Row("其余照旧。", 24)]], draw=draw)


@pytest.mark.parametrize("options", [{}, {"ruled": False}, {"size": 12}, {"label": "[1]"}, {"label": "①"}])
def test_a_footnote_follows_its_paragraph(options):
    text, notices = read(footnoted(**options))
    assert text.split("\n") == [f"{FULL}个交易日内调整。", "脚注：停牌的，自复牌之日起算。", "其余照旧。"]
    assert not notices


def test_a_label_does_not_join_the_figure_that_opens_its_note():
    def draw(canvas):
        write(canvas, "内调整。", write(canvas, "1", write(canvas, "应当在10日"), BASELINE + 4, 7))
        canvas.line(MARGIN, 100, MARGIN + 144, 100)
        write(canvas, "15个交易日内停牌的，顺延。", y=85)

    assert read_between(one_page(draw)) == ("应当在10日内调整。\n脚注：5个交易日内停牌的，顺延。", [])


def test_a_footnote_runs_on_to_the_next_page():
    assert read(footnoted(rest="五日。"))[0].split("\n")[1:] == ["脚注：停牌的，自复牌之日起算五日。", "其余照旧。"]


@pytest.mark.parametrize(("item", "size"), [("1、", 10), ("1. ", 12)])
def test_a_numbered_item_under_an_underline_is_no_footnote(item, size):
    def draw(canvas):
        write(canvas, "1", write(canvas, "各项比例如下", y=530), 534, 7)
        canvas.line(MARGIN, 528, end_of("各项比例如下"), 528)
        write(canvas, f"{item}债券不低于80%。", y=510, size=size)

    assert read_between(one_page(draw)) == (f"各项比例如下\n{item.strip()}债券不低于80%。", ["superscript"])


def test_the_text_goes_on_below_a_note():
    def draw(canvas):
        write(canvas, "1", write(canvas, "比例为10%。"), BASELINE + 4, 7)
        write(canvas, "1 国债除外。", y=BASELINE - 20, size=9)

    assert read_between(one_page(draw)) == ("比例为10%。\n脚注：国债除外。", [])


@pytest.mark.parametrize("pieces", [["T+1 10:00"], ["T+1", " ", "10:00"], ["T+1 ", "10:00"]])
def test_a_narrow_space_in_latin_text(pieces):
    def draw(canvas):
        x = write(canvas, "应在")
        for piece in pieces:
            x = write(canvas, piece, x, font="Times-Roman")
        write(canvas, "前补足。", x)

    assert read_between(one_page(draw)) == ("应在T+1 10:00前补足。", [])


def test_digits_spaced_out_to_fill_a_line_are_one_figure():
    def draw(canvas):
        x = MARGIN
        for character in "不得高于140%。":
            x = write(canvas, character, x) + 2.5

    assert read_between(one_page(draw)) == ("不得高于140%。", [])


def test_a_figure_typed_on_a_blank():
    def draw(canvas):
        write(canvas, "应在______个交易日内调整。")
        write(canvas, "20", end_of("应在__") + 1)

    assert read_between(one_page(draw))[0].replace("_", "") == "应在20个交易日内调整。"
    assert "20" in read_between(one_page(draw))[0]


def in_font(name, code):
    """A font without a map to Unicode, as Word's symbol fonts are."""

    def draw(canvas):
        write(canvas, "5%。", write(canvas, code, write(canvas, "比例"), font="Courier-Oblique"))

    return one_page(draw).replace(b"/Courier-Oblique", b"/" + name.ljust(15))


@pytest.mark.parametrize(
    ("name", "code", "shown", "codes"),
    [(b"Wingdings", "ü", "✓", []), (b"Wingdings2", "P", "✓", []), (b"Wingdings3", "a", "\ufffd", ["symbol_unread"])],
)
def test_signs_of_symbol_fonts(name, code, shown, codes):
    assert read_between(in_font(name, code)) == (f"比例{shown}5%。", codes)


@pytest.mark.parametrize(("ink", "sign"), [(Box(0, 0, 5.4, 6.4), "≤"), (Box(0, 0, 7.2, 7.2), "□")])
def test_a_sign_in_a_font_that_stands_in_is_told_by_its_shape(ink, sign):
    assert guess_sign("\uf0a3", ink, 10) == sign


def test_a_comparator_in_the_symbol_font():
    def draw(canvas):
        write(canvas, "5%。", write(canvas, "≤", write(canvas, "比例"), font="Symbol"))

    assert read_between(one_page(draw)) == ("比例≤5%。", [])
