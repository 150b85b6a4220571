"""One coordinate system, and two pages on a sheet."""

import pytest
from pypdf import Transformation
from pypdf.generic import FloatObject, NameObject, RectangleObject

from corpora.make_pdfs import HEIGHT, MARGIN, WIDTH, Row, draw_rows
from tests.pdfs import BASELINE, imposed, make_pdf, one_page, read, read_between, rewritten, two_up, write


def cropped(page):
    page.cropbox = RectangleObject((37, 21, WIDTH - 9, HEIGHT - 30))


def moved(page):
    page.add_transformation(Transformation().translate(-300, 1000))
    page.mediabox = RectangleObject((-300, 1000, WIDTH - 300, HEIGHT + 1000))


def in_units_of(points):
    def change(page):
        page.scale_by(1 / points)
        page[NameObject("/UserUnit")] = FloatObject(points)

    return change


def turned(degrees):
    def change(page):
        page.rotate(degrees).transfer_rotation_to_content()
        page.rotate(-degrees)
        left, bottom, right, top = page.mediabox
        page.cropbox = RectangleObject((left + 20, bottom + 11, right - 5, top - 14))

    return change


@pytest.fixture(scope="module")
def with_table():
    content = make_pdf(name="xiyue")
    text, _ = read(content)
    assert "份额类别\t销售服务费年费率\nA类\t0.15%" in text
    return content, text


@pytest.mark.parametrize("change", [cropped, moved, in_units_of(10), in_units_of(0.25), turned(90), turned(180)])
def test_tables_and_characters_agree_under_any_page_box(with_table, change):
    content, text = with_table
    assert read(rewritten(content, lambda writer: [change(page) for page in writer.pages])) == (text, [])


def test_one_cropped_page_loses_its_header_like_the_rest(with_table):
    content, text = with_table
    assert read(rewritten(content, lambda writer: cropped(writer.pages[3]))) == (text, [])


@pytest.mark.parametrize("pages", [None, 5])
def test_two_pages_on_a_sheet(with_table, pages):
    content = rewritten(with_table[0], lambda writer: pages and writer.pages.__delitem__(slice(pages, None)))
    assert read(two_up(content)) == read(content)


def test_a_full_page_beside_one_of_short_lines():
    pages = [
        [Row(f"{name}类资产的持仓市值合计不得高于基金资产净值的百分之十。") for name in "甲乙丙"],
        [Row("其余照旧。")],
    ]
    content = make_pdf([[Row("")] * 3 + rows for rows in pages], header=lambda n: "", footer=lambda n: "")
    assert read(two_up(content)) == read(content)


def test_four_pages_on_a_sheet(with_table):
    content, text = with_table
    assert read(imposed(content, WIDTH, HEIGHT, 2, 2)) == (text, [])


def test_two_columns_are_read_one_after_the_other():
    clauses = [f"第{n}类资产的持仓市值不得高于净值的{n}%。" for n in range(10, 70)]

    def draw(canvas, rows, font):
        draw_rows(canvas, rows, font)
        for n, clause in enumerate(clauses):
            write(canvas, clause, 60 + 250 * (n // 30), 710 - 20 * (n % 30))

    assert read(make_pdf([[Row("")]], draw=draw, header=lambda n: "", footer=lambda n: "")) == ("\n".join(clauses), [])


def test_actual_text_in_a_page_that_was_placed_on_another():
    """A browser gives 十, 一 and 日 so, as their glyphs also serve for radicals."""

    def draw(canvas):
        canvas.beginForm("page")
        x = MARGIN
        for character in "应在十一日内答复。":
            canvas.addLiteral(f"/Span <</ActualText <FEFF{ord(character):04X}>>> BDC" * (character in "十一日"))
            x = write(canvas, character, x, 50)
            canvas.addLiteral("EMC" * (character in "十一日"))
        canvas.endForm()
        canvas.translate(40, BASELINE - 50)
        canvas.doForm("page")

    assert read_between(one_page(draw)) == ("应在十一日内答复。", [])


def test_a_landscape_table_is_one_page():
    def draw(canvas, rows, font):
        canvas.setPageSize((HEIGHT, WIDTH))
        canvas.grid([80, HEIGHT / 2, HEIGHT - 80], [420 - 23 * n for n in range(5)])
        for n in range(4):
            write(canvas, f"第{n}类" + "资产" * 10, 90, 404 - 23 * n)
            write(canvas, "比例" * 10 + f"{n}%", HEIGHT / 2 + 30, 404 - 23 * n)

    text, _ = read(make_pdf([[Row("")]], draw=draw, header=lambda n: "", footer=lambda n: ""))
    assert text.split("\n")[1] == "第1类" + "资产" * 10 + "\t" + "比例" * 10 + "1%"


def test_a_grid_too_fine_to_take_apart_is_named():
    def draw(canvas):
        canvas.grid([MARGIN + 4 * n for n in range(110)], [20 + 4 * n for n in range(110)])
        write(canvas, "0.15%", write(canvas, "A类") + 50)

    assert read_between(one_page(draw)) == ("A类0.15%", ["table_unread"])
