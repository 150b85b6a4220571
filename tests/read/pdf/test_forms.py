"""Form fields, tick boxes, and what reviewers add."""

import pytest
from pypdf.annotations import FreeText, Highlight, Link, Text
from pypdf.generic import ArrayObject, DictionaryObject, FloatObject, NameObject, NumberObject, TextStringObject
from reportlab.lib.colors import transparent

from corpora.make_pdfs import MARGIN, WIDTH
from tests.pdfs import BASELINE, end_of, one_page, read, read_between, rewritten, write

START = end_of("应当在")


def with_field(value="20", blank="", width=40, **options):
    def draw(canvas):
        write(canvas, "应当在" + blank)
        write(canvas, "个交易日内调整。", START + 36)
        canvas.acroForm.textfield(
            name="days", value=value, x=START - 2, y=BASELINE - 4, width=width, height=17, **options
        )

    return one_page(draw)


def widget(writer):
    return writer.pages[0]["/Annots"][0].get_object()


@pytest.mark.parametrize("options", [{}, {"blank": "______"}, {"width": 30}, {"width": 47}])
def test_a_field_is_read_in_its_line(options):
    assert read_between(with_field(**options)) == ("应当在20个交易日内调整。", [])


def test_a_value_set_by_a_program_without_a_new_appearance():
    def fill(writer):
        widget(writer)[NameObject("/V")] = TextStringObject("十五")

    assert read_between(rewritten(with_field(""), fill)) == ("应当在十五个交易日内调整。", [])


def test_a_value_that_differs_from_its_appearance_is_named():
    content = rewritten(
        with_field("10"), lambda writer: widget(writer).update({NameObject("/V"): TextStringObject("20")})
    )
    assert read_between(content) == ("应当在20个交易日内调整。", ["embedded"])


def test_an_appearance_whose_value_was_lost():
    content = rewritten(with_field(), lambda writer: widget(writer).pop("/V"))
    assert read_between(content) == ("应当在20个交易日内调整。", [])


def test_a_field_left_over_its_flattened_value_is_read_once():
    assert read_between(with_field(blank="20", fillColor=transparent)) == ("应当在20个交易日内调整。", [])


def test_a_value_is_read_as_its_script_shows_it():
    def format_it(writer):
        script = {
            NameObject("/S"): NameObject("/JavaScript"),
            NameObject("/JS"): TextStringObject("AFNumber_Format(0)"),
        }
        widget(writer)[NameObject("/AA")] = DictionaryObject({NameObject("/F"): DictionaryObject(script)})
        widget(writer)[NameObject("/V")] = TextStringObject("19.6")

    assert read_between(rewritten(with_field("20"), format_it))[0] == "应当在20个交易日内调整。"


def test_a_field_covers_the_old_figure_and_a_hidden_one_shows_nothing():
    assert read_between(with_field(blank="10")) == ("应当在20个交易日内调整。", ["hidden_text"])
    assert "20" not in read_between(with_field(annotationFlags="hidden"))[0]


def test_a_choice_gives_its_label():
    def draw(canvas):
        write(canvas, "应当在")
        write(canvas, "个交易日内调整。", START + 36)
        options = [("10", "a"), ("20", "b")]
        canvas.acroForm.choice(name="days", value="b", options=options, x=START, y=BASELINE - 4, width=36, height=17)

    assert read_between(one_page(draw))[0] == "应当在20个交易日内调整。"


def check_box(canvas, y, ticked):
    canvas.acroForm.checkbox(name=f"box{y}", checked=ticked, x=MARGIN, y=y - 1, size=11)


def radio_button(canvas, y, ticked):
    canvas.acroForm.radio(name="venue", value=f"v{y}", selected=ticked, x=MARGIN, y=y - 1, size=11)


def drawn_box(canvas, y, ticked):
    canvas.rect(MARGIN, y - 1, 10, 10)
    if ticked:
        canvas.lines([(MARGIN + 2, y + 4, MARGIN + 4, y + 1), (MARGIN + 4, y + 1, MARGIN + 9, y + 8)])


@pytest.mark.parametrize("box", [check_box, radio_button, drawn_box])
def test_only_the_ticked_option_stays(box):
    def draw(canvas):
        for y, words in ((BASELINE, "提交仲裁。"), (BASELINE - 23, "向法院起诉。")):
            box(canvas, y, ticked="法院" in words)
            write(canvas, words, MARGIN + 15, y)

    text, codes = read_between(one_page(draw))
    assert "向法院起诉。" in text and "仲裁" not in text and codes == ["unticked_option"]


LINE = "应当在10个交易日内调整。"
RECT = (START, BASELINE - 2, end_of("应当在10"), BASELINE + 10)
CORNERS = ArrayObject(FloatObject(RECT[n]) for n in (0, 3, 2, 3, 0, 1, 2, 1))


def annotated(annotation, **entries):
    annotation.update({NameObject(f"/{key}"): value for key, value in entries.items()})
    return rewritten(one_page(lambda canvas: write(canvas, LINE)), lambda writer: writer.add_annotation(0, annotation))


@pytest.mark.parametrize(
    ("content", "quoted"),
    [
        (lambda: annotated(Highlight(rect=RECT, quad_points=CORNERS), Subtype=NameObject("/StrikeOut")), "“10”"),
        (lambda: annotated(FreeText(text="20", rect=RECT)), "“20”"),
        (lambda: annotated(Text(text="改为20\r\n\x1b", rect=RECT)), "“改为20"),
        (lambda: annotated(Highlight(rect=RECT, quad_points=CORNERS), Contents=TextStringObject("太短")), "“太短”"),
    ],
)
def test_a_reviewers_marks_are_named_and_change_nothing(content, quoted):
    assert read_between(content()) == (LINE, ["annotations"])
    message = read(content())[1][0].message
    assert quoted in message and message.isprintable()


def test_links_bare_highlights_and_hidden_notes_are_no_remarks():
    for content in (
        annotated(Link(rect=RECT, target_page_index=0)),
        annotated(Highlight(rect=RECT, quad_points=CORNERS)),
        annotated(Text(text="改为20", rect=RECT), F=NumberObject(2)),
    ):
        assert read_between(content) == (LINE, [])


def test_balloons_in_the_margin_stay_out_of_the_lines():
    def draw(canvas):
        canvas.setFillGray(0.95)
        canvas.rect(WIDTH - 160, 100, 155, 640, stroke=0, fill=1)
        canvas.setFillGray(0)
        write(canvas, LINE)
        write(canvas, "删除的内容: 30", WIDTH - 150, size=7)
        write(canvas, "批注 [A1]: 请确认", WIDTH - 150, BASELINE - 20, size=7)

    assert read_between(one_page(draw)) == (LINE, ["struck_text", "annotations"])
