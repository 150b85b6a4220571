"""Tables with few rules or none, and with shaded cells."""

import pytest

from corpora.make_pdfs import MARGIN
from tests.pdfs import BASELINE, one_page, read_between, write

ROWS = [
    (["项目"], "上限", "基数"),
    (["同业存单"], "20%", "基金资产净值"),
    (["可转换债券以及可交换", "债券、可分离交易债券", "合计"], "15%", "基金资产净值"),
    (["资产支持证券以及资产", "支持票据"], "10%", "基金资产"),
]
READ = "\n".join("\t".join(["".join(words), *rest]) for words, *rest in ROWS)
COLUMNS, LEADING = [MARGIN, MARGIN + 136, MARGIN + 240, MARGIN + 380], 16


def table(rules, place):
    """`place` tells how many lines below the top of its row a figure stands."""

    def draw(canvas):
        levels = [BASELINE + 80]
        for words, *_ in ROWS:
            levels.append(levels[-1] - LEADING * len(words) - 6)
        rules(canvas, levels)
        for top, (words, *rest) in zip(levels, ROWS, strict=False):
            for number, line in enumerate(words):
                write(canvas, line, COLUMNS[0] + 6, top - 15 - LEADING * number)
            for x, cell in zip(COLUMNS[1:], rest, strict=False):
                write(canvas, cell, x + 6, top - 15 - LEADING * place(len(words)))

    return one_page(draw)


def no_rules(canvas, levels):
    pass


def three_lines(canvas, levels):
    for y in (*levels[:2], levels[-1]):
        canvas.line(COLUMNS[0], y, COLUMNS[-1], y)


def open_sides(canvas, levels):
    for y in levels:
        canvas.line(COLUMNS[0], y, COLUMNS[-1], y)
    for x in COLUMNS[1:-1]:
        canvas.line(x, levels[0], x, levels[-1])


def shaded_line_by_line(canvas, levels):
    """As Word shades a cell."""
    canvas.setFillGray(0.9)
    for number in range(3):
        canvas.rect(COLUMNS[0], levels[2] - 18 * number, COLUMNS[1] - COLUMNS[0], -18, stroke=0, fill=1)
    canvas.setFillGray(0)
    canvas.grid(COLUMNS, levels)


@pytest.mark.parametrize("place", [lambda lines: 0, lambda lines: (lines - 1) / 2], ids=["top", "middle"])
@pytest.mark.parametrize("rules", [no_rules, three_lines, open_sides, shaded_line_by_line])
def test_a_cell_of_several_lines_stays_with_its_figure(rules, place):
    assert read_between(table(rules, place)) == (READ, [])


def test_rows_that_cannot_be_told_apart_are_named():
    assert read_between(table(no_rules, lambda lines: lines - 1))[1] == ["table_unread"]
