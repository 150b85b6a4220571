import io

import pypdf
import pytest
from reportlab.lib.pdfencrypt import StandardEncryption

from corpora.make_pdfs import HEIGHT, MARGIN, SIZE, WIDTH, Row, draw_rows, typeset
from extractor.language.markers import ROMANS, read_marker
from extractor.read import ocr
from tests.pdfs import FONT, make_pdf, needs_ocr, scanned
from tests.samples import ANSWERS, CORPORA, codes, facts_of, from_bytes, refusal, sample

LAST_PAGE = len(pypdf.PdfReader(CORPORA / "qinglan.pdf").pages)


def assert_reads_as_clean(content, **options):
    agreement = from_bytes(content, **options)
    assert agreement.text == from_bytes(make_pdf()).text
    assert facts_of(agreement) == ANSWERS["qinglan"]
    return agreement


@pytest.mark.parametrize(
    "footer",
    [
        lambda n: f"- {n} -",
        lambda n: f"第{n}页 共8页",
        lambda n: f"4-1-{n}",
        lambda n: ROMANS[n].upper(),
        lambda n: f"{n} / 8",
    ],
)
def test_page_numbers(footer):
    assert_reads_as_clean(make_pdf(footer=footer))


def test_headers_that_change_by_chapter():
    assert_reads_as_clean(make_pdf(header=lambda n: "封目监保估费约签"[n - 1] + "之部"))


def test_a_page_number_between_a_figure_and_its_unit():
    pages = typeset(sample(), FONT)
    pages[3:3] = [
        [Row("")] * 28 + [Row("（四）对账单寄出以后，基金托管人复核无误的，应当把结果告知对方，并于2")],
        [Row("个工作日内回函。")],
    ]
    agreement = from_bytes(make_pdf(pages, footer=lambda n: str(n + 5)))
    (deadline,) = [d for d in agreement.deadlines if d.action == "回函"]
    assert (deadline.value, deadline.unit, deadline.evidence.page) == ("2", "working_day", 4)


def twice(canvas, rows, font):
    draw_rows(canvas, rows, font)
    canvas.translate(0.4, 0.2)
    draw_rows(canvas, rows, font)


def numbers_last(canvas, rows, font):
    labels = [marker.label if row.indent and (marker := read_marker(row.text)) else "" for row in rows]
    widths = [canvas.stringWidth(label, font, SIZE) for label in labels]
    draw_rows(
        canvas,
        [
            Row(r.text[len(label) :], r.indent + width, r.centred)
            for r, label, width in zip(rows, labels, widths, strict=True)
        ],
        font,
    )
    draw_rows(canvas, [Row(label, row.indent) for row, label in zip(rows, labels, strict=True)], font)


@pytest.mark.parametrize("draw", [twice, numbers_last])
def test_drawing_order_and_faked_bold(draw):
    assert_reads_as_clean(make_pdf(draw=draw))


def overlay(degrees=0, grey=0, mode=0, alpha=1):
    def draw(canvas, rows, font):
        canvas.saveState()
        canvas.setFillGray(grey, alpha)
        for x, y in [(x, y) for x in (90, 330) for y in (200, 425, 655)]:
            canvas.saveState()
            canvas.translate(x, y)
            canvas.rotate(degrees)
            text = canvas.beginText(0, 0)
            text.setFont(font, 14)
            text.setTextRenderMode(mode)
            text.textOut("内部资料99%")
            canvas.drawText(text)
            canvas.restoreState()
        canvas.restoreState()
        draw_rows(canvas, rows, font)

    return draw


@pytest.mark.parametrize(
    ("draw", "code"),
    [
        (overlay(degrees=35), "watermark"),
        (overlay(grey=0.8), "watermark"),
        (overlay(alpha=0.2), "watermark"),
        (overlay(), "watermark"),
        (overlay(mode=3), "hidden_text"),
        (overlay(grey=1), "hidden_text"),
    ],
)
def test_watermarks_and_invisible_text(draw, code):
    assert codes(assert_reads_as_clean(make_pdf(draw=draw))) == [code]


@pytest.mark.parametrize("degrees", [90, 180, 270])
@pytest.mark.parametrize("in_content", [False, True])
def test_rotated_pages(degrees, in_content):
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(make_pdf()))
    for page in writer.pages[2:5]:
        page.rotate(degrees)
        if in_content:
            page.transfer_rotation_to_content()
    content = io.BytesIO()
    writer.write(content)
    assert_reads_as_clean(content.getvalue())


def test_copy_protection_and_passwords():
    assert_reads_as_clean(make_pdf(encrypt=StandardEncryption("", "owner", canCopy=0)))
    locked = make_pdf(encrypt=StandardEncryption("sesame"))
    assert refusal(locked).code == refusal(locked, password="wrong").code == "password"
    assert_reads_as_clean(locked, password="sesame")


def test_a_ruled_table_with_wrapped_cells_across_pages():
    pages = typeset(sample("xiyue"), FONT)
    at, row = next((p, r) for p, rows in enumerate(pages) for r, row in enumerate(rows) if "\t" in row.text)
    head, first, second, *rest = pages[at][row:]
    pages[at : at + 1] = [pages[at][:row], [*[Row("")] * 27, head, first], [head, second, Row(""), Row(""), *rest]]

    def draw(canvas, rows, font):
        draw_rows(canvas, rows, font)
        if rows[:1] == [head]:
            for column, lines in enumerate((("E类", "基金份额"), ("0.12%",))):
                canvas.rect(MARGIN + 140 * column, HEIGHT - 171, 140, 46)
                for index, line in enumerate(lines):
                    canvas.drawString(MARGIN + 140 * column + 6, HEIGHT - 143 - 18 * index - 9 * column, line)

    agreement = from_bytes(make_pdf(pages, draw=draw))
    assert "份额类别\t销售服务费年费率\nA类\t0.15%\nB类\t0.01%\nE类基金份额\t0.12%" in agreement.text
    assert facts_of(agreement)["fees"] == [*ANSWERS["xiyue"]["fees"], "sales_service E 0.12 5"]


def test_a_body_line_near_the_margin_stays():
    def draw(canvas, rows, font):
        draw_rows(canvas, rows, font)
        if canvas.getPageNumber() == 4:
            canvas.drawString(MARGIN, 70, "贴近页边的正文。")

    assert "贴近页边的正文。" in from_bytes(make_pdf(draw=draw)).text


def test_without_the_extra_scans_are_named(monkeypatch):
    monkeypatch.setattr(ocr, "is_installed", lambda: False)
    error = refusal(scanned({3, 4, 6}))
    assert error.code == "needs_ocr" and "3-4, 6" in str(error) and 'pip install ".[ocr]"' in str(error)
    agreement = from_bytes(scanned({LAST_PAGE}))
    assert facts_of(agreement) == ANSWERS["qinglan"]
    assert [(notice.code, notice.page) for notice in agreement.warnings] == [("unread_page", LAST_PAGE)]


def test_a_garbled_text_layer_counts_as_a_scan(monkeypatch):
    monkeypatch.setattr(ocr, "is_installed", lambda: False)
    pages = typeset(sample(), FONT)
    pages[3] = [Row("".join(chr(0x9F00 + (7 * n + k) % 150) for k in range(30))) for n in range(20)]
    assert "Pages 4 " in str(refusal(make_pdf(pages)))


@needs_ocr
def test_a_scan_gives_the_same_facts_and_marks_them():
    agreement = from_bytes(scanned(range(1, LAST_PAGE + 1)))
    facts = facts_of(agreement)
    assert [facts[key] for key in ("limits", "fees", "venue")] == [
        ANSWERS["qinglan"][key] for key in ("limits", "fees", "venue")
    ]
    assert "ocr" in codes(agreement) and all(limit.evidence.ocr for limit in agreement.limits)


@needs_ocr
def test_doubtful_digits_raise_a_warning(monkeypatch):
    lines = [
        ("托管费年费率为0.10%。", 0.6, 100, 300, 400, 30),
        *[("双方照此办理。", 0.99, 100, 400 + 50 * n, 400, 30) for n in range(3)],
    ]
    monkeypatch.setattr(ocr, "_read_image", lambda image: [ocr.Stretch(*line) for line in lines])
    doubts = [notice for notice in from_bytes(scanned({LAST_PAGE})).warnings if notice.code == "ocr_low_confidence"]
    assert [(notice.page, "0.10%" in notice.message) for notice in doubts] == [(LAST_PAGE, True)]


def test_broken_blank_and_overlong_pdfs():
    def blank(pages):
        writer, content = pypdf.PdfWriter(), io.BytesIO()
        for _ in range(pages):
            writer.add_blank_page(WIDTH, HEIGHT)
        writer.write(content)
        return content.getvalue()

    assert [refusal(content).code for content in (make_pdf()[:900], blank(1), blank(2001))] == [
        "broken",
        "empty",
        "too_large",
    ]
