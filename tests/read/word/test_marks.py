"""Word files whose XML holds more, or less, than the page shows."""

import io
import zipfile

import pytest
from PIL import Image

from extractor.model.base import Notice
from extractor.read import pictures
from extractor.read.lines import Line
from extractor.read.paragraphs import clean
from extractor.read.word.reader import read_word
from tests.samples import ANSWERS, facts_of, from_bytes, refusal, sample

OFFICE = "http://schemas.openxmlformats.org"
NAMESPACES = (
    f'xmlns:w="{OFFICE}/wordprocessingml/2006/main" xmlns:m="{OFFICE}/officeDocument/2006/math" xmlns:v="urn:schemas-microsoft-com:vml" '
    f'xmlns:r="{OFFICE}/officeDocument/2006/relationships" xmlns:a="{OFFICE}/drawingml/2006/main"'
)
STYLES = "".join(
    f'<w:style w:styleId="{name}"><w:basedOn w:val="{parent}"/><w:rPr>{properties}</w:rPr></w:style>'
    for name, parent, properties in [
        ("Gone", "", "<w:strike/>"),
        ("GoneToo", "Gone", "<w:b/>"),
        ("Back", "Gone", '<w:strike w:val="0"/>'),
        ("Unseen", "", "<w:vanish/>"),
        ("UnseenToo", "Unseen", ""),
        ("Mark", "", '<w:vertAlign w:val="superscript"/>'),
        ("Loop", "Loop", ""),
    ]
)


def package(body, links="", **parts):
    members = {
        "word/document.xml": f"<w:document {NAMESPACES}><w:body>{body}</w:body></w:document>",
        "word/styles.xml": f"<w:styles {NAMESPACES}>{STYLES}</w:styles>",
        "word/_rels/document.xml.rels": f"<Relationships>{links}</Relationships>",
        **{f"word/{name.replace('_', '.')}": content for name, content in parts.items()},
    }
    return zipped(members)


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr>{text if text.startswith('<') else f'<w:t>{text}</w:t>'}</w:r>"


def style(name, kind="r"):
    return f'<w:{kind}Style w:val="{name}"/>'


def paragraph(*runs, properties=""):
    return f"<w:p><w:pPr>{properties}</w:pPr>{''.join(r if r.startswith('<') else run(r) for r in runs)}</w:p>"


def field(code, result=None, form=""):
    def mark(kind, inside=""):
        return run(f'<w:fldChar w:fldCharType="{kind}">{inside}</w:fldChar>')

    code = code if code.startswith("<") else run(f"<w:instrText>{code}</w:instrText>")
    shown = "" if result is None else mark("separate") + run(result)
    return mark("begin", form and f"<w:ffData>{form}</w:ffData>") + code + shown + mark("end")


def sign(font, code):
    return run(f'<w:sym w:font="{font}" w:char="{code}"/>')


def math(tag, **parts):
    inside = "".join(f"<m:{name}><m:r><m:t>{text}</m:t></m:r></m:{name}>" for name, text in parts.items())
    return f"<m:oMath><m:{tag}>{inside}</m:{tag}></m:oMath>"


def table(*rows):
    return "<w:tbl>" + "".join(f"<w:tr>{row}</w:tr>" for row in rows) + "</w:tbl>"


def cell(*runs, properties=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{paragraph(*runs)}</w:tc>"


def read(content):
    raw = read_word(None, content)
    cleaned = clean(raw.lines)
    return cleaned.text, [notice.code for notice in raw.notices + cleaned.notices]


WHITE = '<w:color w:val="FFFFFF"/>'


@pytest.mark.parametrize(
    ("properties", "code"),
    [
        ("<w:strike/>", "struck_text"),
        ('<w:dstrike w:val="true"/>', "struck_text"),
        (style("Gone"), "struck_text"),
        (style("GoneToo"), "struck_text"),
        (style("Back") + "<w:strike/>", "struck_text"),
        ("<w:vanish/>", "hidden_text"),
        (style("UnseenToo"), "hidden_text"),
        (WHITE, "hidden_text"),
        ('<w:color w:val="fdfdfd"/>', "hidden_text"),
        ('<w:color w:val="000000"/><w:highlight w:val="black"/>', "hidden_text"),
        ('<w:sz w:val="2"/>', "hidden_text"),
        ('<w:vertAlign w:val="superscript"/>', "superscript"),
        ('<w:vertAlign w:val="subscript"/>', "superscript"),
        ('<w:position w:val="8"/>', "superscript"),
        (style("Mark"), "superscript"),
    ],
)
def test_what_is_no_part_of_a_figure_is_left_out_and_named(properties, code):
    content = package(paragraph("在20", run("1", properties), run("3", properties), "日内"))
    assert read(content) == ("在20日内", [code])
    raw = read_word(None, content)
    (notice,) = raw.notices + clean(raw.lines).notices
    assert "“在20”之后" in notice.message and ("13" in notice.message or "¹³" in notice.message)


@pytest.mark.parametrize(
    "properties",
    [
        '<w:strike w:val="0"/>',
        '<w:u w:val="single"/><w:color w:val="FF8800"/>',
        style("Back"),
        style("Loop"),
        style("Unseen") + '<w:vanish w:val="false"/>',
        "<w:webHidden/>",
        WHITE + '<w:shd w:val="clear" w:fill="1F3864"/>',
        "<w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange>",
        '<w:vertAlign w:val="superscript"/>',
    ],
)
def test_what_is_seen_stays(properties):
    assert read(package(paragraph("在", run("20", properties), "个交易日内"))) == ("在20个交易日内", [])


def test_a_paragraph_style_strikes_and_a_character_style_cancels_it():
    body = paragraph(
        "旧", run("新", style("Gone")), run("条", '<w:strike w:val="0"/>'), properties=style("GoneToo", "p")
    )
    assert read(package(body)) == ("新条", ["struck_text"])


def test_a_hidden_paragraph_mark_joins_two_paragraphs():
    body = paragraph("在1", properties="<w:rPr><w:vanish/></w:rPr>") + paragraph("0日内")
    assert read(package(body)) == ("在10日内", [])


def test_white_words_in_a_shaded_cell_stay():
    header = cell(run("项目", WHITE), properties='<w:shd w:fill="1F3864"/>') + cell("上限")
    assert read(package(table(header, cell("股票") + cell("20%")))) == ("项目\t上限\n股票\t20%", [])


@pytest.mark.parametrize(
    ("inside", "shown"),
    [
        (sign("Symbol", "F0A3"), "≤"),
        (sign("Symbol", "00B3"), "≥"),
        (run("\uf0b4", '<w:rFonts w:ascii="Symbol"/>'), "×"),
        (run("£15%以内", '<w:rFonts w:ascii="Symbol"/>'), "≤15%以内"),
        (sign("Wingdings", "F082"), "②"),
        (field(r'SYMBOL 179 \f "Symbol" \s 12'), "≥"),
        (math("f", num="2", den="3"), "2/3"),
        (run("1") + math("f", num="1", den="2"), "1又1/2"),
        (math("f", num="E×0.1%", den="365"), "（E×0.1%）/365"),
        (run("R=") + math("sSup", e="x", sup="7"), "R=x⁷"),
        (field(r"EQ \F(2,3)"), "2/3"),
        (field(r"eq \o\ac(○,3)"), "③"),
        ('<w:fldSimple w:instr=" EQ \\f(1,2) "/>', "1/2"),
        (field("REF days", "10"), "10"),
        (
            field(
                run("<w:instrText>IF </w:instrText>")
                + field("REF kind", "1")
                + run('<w:instrText> = 1 "10" "20"</w:instrText>'),
                "10",
            ),
            "10",
        ),
        (field("FORMTEXT", "10", "<w:textInput/>"), "10"),
        (
            field(
                "FORMDROPDOWN",
                None,
                '<w:ddList><w:result w:val="1"/><w:listEntry w:val="10"/><w:listEntry w:val="20"/></w:ddList>',
            ),
            "20",
        ),
        (run("T+1 10:00"), "T+1 10:00"),
    ],
)
def test_signs_fractions_and_fields(inside, shown):
    assert read(package(paragraph("甲", inside, "乙"))) == (f"甲{shown}乙", [])


@pytest.mark.parametrize(
    ("inside", "shown", "code"),
    [
        (sign("Webdings", "F04A"), "\ufffd", "symbol_unread"),
        (field(r"EQ \r(3,x)"), "", "embedded"),
        (run("<w:object><v:shape/></w:object>"), "", "embedded"),
        (run('<w:footnoteReference w:id="9"/>'), "", "footnotes"),
        (run('<w:drawing><a:blip r:link="web"/></w:drawing>'), "", "picture_unread"),
    ],
)
def test_what_cannot_be_read_is_named(inside, shown, code):
    assert read(package(paragraph("甲", inside, "乙"))) == (f"甲{shown}乙", [code])


@pytest.mark.parametrize(
    ("empty", "ticked"),
    [
        (sign("Wingdings", "F0A8"), sign("Wingdings", "F0FE")),
        (sign("Wingdings 2", "00A3"), sign("Wingdings 2", "0052")),
        (
            field("FORMCHECKBOX", None, '<w:checkBox><w:default w:val="1"/><w:checked w:val="0"/></w:checkBox>'),
            field("FORMCHECKBOX", None, "<w:checkBox><w:checked/></w:checkBox>"),
        ),
        (
            f"<w:sdt><w:sdtContent>{run('☐')}</w:sdtContent></w:sdt>",
            f"<w:sdt><w:sdtContent>{run('☒')}</w:sdtContent></w:sdt>",
        ),
        (
            run("□"),
            run(
                f'<mc:AlternateContent xmlns:mc="{OFFICE}/markup-compatibility/2006" xmlns:e="http://schemas.microsoft.com/office/word/2015/wordml/symex"><mc:Choice><e:symEx e:char="2611"/></mc:Choice><mc:Fallback><w:t>☑</w:t></mc:Fallback></mc:AlternateContent>'
            ),
        ),
        (run("□"), field(r"eq \o\ac(□,√)")),
    ],
)
def test_tick_boxes(empty, ticked):
    assert read(package(paragraph(empty, "仲裁。") + paragraph(ticked, "起诉。"))) == ("起诉。", ["unticked_option"])


@pytest.mark.parametrize("kind", ["footnote", "endnote"])
def test_a_note_follows_its_paragraph(kind):
    def reference(number, properties="", mark=""):
        return run(f'<w:{kind}Reference w:id="{number}"/>{mark}', properties)

    notes = "".join(
        f'<w:{kind} w:id="{number}">{paragraph(run(f"<w:{kind}Ref/>"), words)}</w:{kind}>'
        for number, words in enumerate(["指交易日。", "已删去。", "含本数。"])
    )
    body = paragraph("在10", reference(0), "日内", reference(1, "<w:strike/>"), "。") + table(
        cell("股票") + cell("20", reference(2, mark="<w:t>7</w:t>"), "%"), cell("债券") + cell("80%")
    )
    content = package(body, **{f"{kind}s_xml": f"<w:{kind}s {NAMESPACES}>{notes}</w:{kind}s>"})
    assert read(content) == ("在10日内。\n脚注：指交易日。\n股票\t20%\n债券\t80%\n脚注：含本数。", [])


def test_a_text_box_follows_its_paragraph():
    box = run(
        f"<w:pict><v:shape><w:txbxContent>{paragraph('框', run('旧', '<w:strike/>'), '内。')}</w:txbxContent></v:shape></w:pict>"
    )
    assert read(package(paragraph("在1", box, "0日内。"))) == ("在10日内。\n框内。", ["struck_text"])


def test_a_row_that_starts_late_keeps_its_columns():
    late = '<w:trPr><w:gridBefore w:val="1"/></w:trPr>' + cell("60%") + cell(properties="<w:vMerge/>")
    body = table(cell("股票") + cell("0%") + cell("95%", properties='<w:vMerge w:val="restart"/>'), late)
    assert read(package(body))[0] == "股票\t0%\t95%\n\t60%\t95%"


def test_strict_ooxml_under_any_part_name():
    body = "".join(map(paragraph, sample().splitlines()))
    content = zipped(
        {
            "[Content_Types].xml": "<Types/>",
            "_rels/.rels": '<Relationships><Relationship Type="http://purl.oclc.org/ooxml/officeDocument/relationships/officeDocument" Target="/text/main.xml"/></Relationships>',
            "text/main.xml": f'<w:document xmlns:w="http://purl.oclc.org/ooxml/wordprocessingml/main"><w:body>{body}</w:body></w:document>',
        }
    )
    assert facts_of(from_bytes(content)) == ANSWERS["qinglan"]


def test_a_web_page_wrapped_in_a_word_file():
    content = package(
        '<w:altChunk r:id="page"/>',
        '<Relationship Id="page" Target="page.htm"/>',
        page_htm="<html><p>在<s>1</s>20日内</p>",
    )
    assert read(content) == ("在20日内", ["struck_text"])


def with_picture(*paragraphs, crop=""):
    picture = io.BytesIO()
    Image.effect_noise((400, 100), 64).save(picture, "PNG")
    drawing = paragraph(run(f'<w:drawing><a:blipFill><a:blip r:embed="shot"/>{crop}</a:blipFill></w:drawing>'))
    return package(drawing.join(paragraphs), '<Relationship Id="shot" Target="shot.png"/>', shot_png=picture.getvalue())


def test_the_shown_part_of_a_picture_is_read_in_its_place(monkeypatch):
    def read_pasted(content, after):
        return [Line(f"{after}之后宽{Image.open(io.BytesIO(content)).width}。", ocr=True)], [
            Notice(code="ocr", message="")
        ]

    monkeypatch.setattr(pictures, "read_pasted", read_pasted)
    content = with_picture(paragraph("甲。"), paragraph("乙。"), crop='<a:srcRect l="25000"/>')
    assert read(content) == ("甲。\n甲。之后宽300。\n乙。", ["ocr"])


def test_pictures_without_ocr(monkeypatch):
    monkeypatch.setattr(pictures.ocr, "is_installed", lambda: False)
    (notice,) = read_word(None, with_picture(paragraph("比例如下："), paragraph("乙。"))).notices
    assert notice.code == "picture_unread" and "比例如下" in notice.message
    assert "[ocr]" in str(refusal(with_picture("", "")))
