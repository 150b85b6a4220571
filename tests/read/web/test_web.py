import base64
import quopri
from pathlib import Path

import pytest

from extractor.read import pictures
from extractor.read.formats import read_document
from extractor.read.lines import Line
from extractor.read.paragraphs import clean
from tests.samples import ANSWERS, facts_of, from_bytes, from_text, refusal, sample

BODY = "".join(f"<p>{line}</p>\n" for line in sample().splitlines())


def page(body, head=""):
    return f"<!DOCTYPE html><html><head><title>信息披露</title>{head}</head><body>{body}</body></html>"


def archive(*parts):
    """Each part is its type, address, transfer encoding and content."""
    encoders = {"base64": base64.encodebytes, "quoted-printable": quopri.encodestring}
    content = b'From: <Saved by a browser>\r\nSubject: =?utf-8?Q?a?=\r\n =?utf-8?Q?b?=\r\nContent-Type: multipart/related;\r\n\tboundary="B"\r\n\r\n'
    for kind, address, transfer, payload in parts:
        headers = f"--B\r\nContent-Type: {kind}\r\nContent-Location: {address}\r\nContent-Transfer-Encoding: {transfer}\r\n\r\n"
        content += headers.encode() + encoders[transfer](payload) + b"\r\n"
    return content + b"--B--\r\n"


def read(content, path=Path("page.html")):
    raw = read_document(path, content if isinstance(content, bytes) else content.encode(), None, None)
    cleaned = clean(raw.lines)
    return cleaned.text, [notice.code for notice in raw.notices + cleaned.notices]


SAVED = {
    "html": page(BODY).encode(),
    "gbk after a long script": page(BODY, '<meta charset="gb2312"><script>' + "x<1;" * 80_000 + "</script>").encode(
        "gbk"
    ),
    "a wrong charset": page(BODY, '<meta charset="gb2312">').encode("utf-8-sig"),
    "utf-16": page(BODY).encode("utf-16"),
    "entities": page(BODY).encode("ascii", "xmlcharrefreplace"),
    "xhtml": ('<?xml version="1.0" encoding="utf-8"?>\n<!-- saved from url -->\n' + page(BODY)).encode(),
    "a fragment": BODY.encode(),
    "unclosed paragraphs": page(BODY.replace("</p>", "")).encode(),
    "line breaks": page(sample().replace("\n", "<br>\n")).encode(),
    "preformatted": page(f"<pre>{sample()}</pre>").encode(),
    "a layout table": page(f"<table><tr><td></td><td>{BODY}</td></tr></table>").encode(),
    "after the end": (page("") + BODY).encode(),
    "mht": archive(("text/html", "page.htm", "quoted-printable", page(BODY).encode())),
    "mht in gbk": archive(("text/html", "page.htm", "base64", page(BODY).encode("gbk"))),
    "mht with a frame": archive(
        ("text/html", "site/page.htm", "base64", page('<iframe src="text.htm"></iframe>').encode()),
        ("text/html", "site/text.htm", "base64", page(BODY).encode()),
    ),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_saved_page_gives_the_text(form):
    assert read(SAVED[form]) == (from_text(sample()).text, [])


@pytest.mark.parametrize("form", ["html", "mht"])
def test_a_page_named_doc(form):
    agreement = from_bytes(SAVED[form], "agreement.doc")
    assert (agreement.source.format, facts_of(agreement)) == ("html", ANSWERS["qinglan"])


CSS = """<style><!--
.old, p > i.gone { text-decoration: red line-through }
.note { display: none !important } .mark { vertical-align: super }
#kept.old { text-decoration: none } del.kept { text-decoration: none }
@media print { .screen { display: none } }
@media screen { .print { display: none } }
a:hover, q::before, :nonsense { display: none }
--></style>"""


@pytest.mark.parametrize(
    ("inside", "code"),
    [
        ("<del>1</del>", "struck_text"),
        ("<S><b>1</b></S>", "struck_text"),
        ('<strike><span style="text-decoration:none">1</span></strike>', "struck_text"),
        ('<span style="TEXT-DECORATION-LINE: underline line-through">1</span>', "struck_text"),
        ('<span class="x old">1</span>', "struck_text"),
        ('<i class="gone">1</i>', "struck_text"),
        ("<span hidden>1</span>", "hidden_text"),
        ('<span class="note" style="display:inline">1<br>2</span>', "hidden_text"),
        ('<span class="print">1</span>', "hidden_text"),
        ('<span style="visibility:hidden"><b>1</b></span>', "hidden_text"),
        ('<span style="font-size:0">1</span>', "hidden_text"),
        ('<span style="opacity:0">1</span>', "hidden_text"),
        ('<font color="#FFF">1</font>', "hidden_text"),
        ('<font color="#fdfdfd">1</font>', "hidden_text"),
        ('<span style="color:transparent">1</span>', "hidden_text"),
        ('<span style="position:absolute;left:-9999px">1</span>', "hidden_text"),
        ("<sup>1</sup>", "superscript"),
        ("<sup>[1]</sup>", "superscript"),
        ("<sup>注1</sup>", "superscript"),
        ('<span class="mark">1</span>', "superscript"),
        ('<span style="position:relative;top:-4pt">1</span>', "superscript"),
        ('<span style="vertical-align:top;font-size:10px">1</span>', "superscript"),
        ("&sup2;", "superscript"),
    ],
)
@pytest.mark.parametrize("as_markdown", [False, True])
def test_what_is_no_part_of_a_figure_is_left_out_and_named(inside, code, as_markdown):
    words = f"<p>基金在20{inside}日内</p>"
    assert read(f"# 一\n{CSS}\n{words}" if as_markdown else page("<h1>一</h1>" + words, CSS)) == (
        "一\n基金在20日内",
        [code],
    )


@pytest.mark.parametrize(
    "inside",
    [
        "<u>2</u><ins>0</ins>",
        '<span class="old" id="kept">20</span>',
        '<del class="kept">20</del>',
        '<b><i class="gone">20</i></b>',
        '<a class="screen">20</a>',
        '<span style="visibility:hidden"><b style="visibility:visible">20</b></span>',
        '<span style="font-size:0"><b style="font-size:14px">20</b></span>',
        '<span style="background:navy"><b style="color:white">20</b></span>',
        '<span style="background:url(a.png);color:white">20</span>',
        '2<span style="vertical-align:top;font-size:16px;position:relative;top:-1px">0</span>',
        '<span style="font-family:Symbol">2<span style="font:7pt Times">0</span>&nbsp;</span>',
        "2<!-- 1 --><script>1</script>0",
        '<input value="20"><input type="hidden" value="1">',
        "<select><option>10<option selected>20</select>",
        '<img src="dot.gif" width="8" height="8">20',
    ],
)
def test_what_is_seen_stays(inside):
    assert read(page(f"<p>基金在{inside}日内</p>", CSS)) == ("基金在20日内", [])


def test_lists_tables_boxes_and_signs():
    body = (
        '<ol start="3"><li><p>基金<font face="Symbol">£</font>5%；</p><ol type="a"><li>甲；</ol><li value="7">乙。</ol>'
        '<ol style="list-style:none"><li>（1）丙。</ol>'
        '<table><tr><td rowspan="2">股票<td colspan="2">开放期<tr><td>0%<td>95%</table>'
        '<p><input type="radio">仲裁。<p><input type="radio" checked>起诉。'
    )
    expected = "3.基金≤5%；\na.甲；\n7.乙。\n（1）丙。\n股票\t开放期\n股票\t0%\t95%\n起诉。"
    assert read(page(body)) == (expected, ["unticked_option"])


def test_a_footnote_as_word_saves_it():
    body = (
        '<p>基金在10<a href="#_ftn1" name="_ftnref1">[1]</a>日内。</p><p>其余。</p>'
        '<div id="ftn1"><p><a href="#_ftnref1" name="_ftn1">[1]</a>指交易日。</p></div>'
    )
    assert read(page(body)) == ("基金在10日内。\n脚注：指交易日。\n其余。", [])


LINKED = '<p>基金在<span class="old">1</span>20日内</p>'
STRIKE = b".old{text-decoration:line-through}"


def test_a_style_sheet_that_was_saved_with_the_page(tmp_path):
    (tmp_path / "页_files").mkdir()
    (tmp_path / "页_files/a.css").write_bytes(STRIKE)
    html = page(LINKED, '<link rel="stylesheet" href="./%E9%A1%B5_files/a.css?v=2">')
    assert read(html, tmp_path / "页.html") == ("基金在20日内", ["struck_text"])
    html = page(LINKED, '<link rel="stylesheet" href="cid:a">').encode()
    assert read(archive(("text/html", "p", "base64", html), ("text/css", "cid:a", "base64", STRIKE))) == (
        "基金在20日内",
        ["struck_text"],
    )


@pytest.mark.parametrize("link", ["../a.css", "{folder}/a.css", "file://{folder}/a.css", "absent.css"])
def test_a_style_sheet_from_elsewhere_is_named_and_not_read(tmp_path, link):
    (tmp_path / "pages").mkdir()
    (tmp_path / "a.css").write_bytes(STRIKE)
    html = page(LINKED, f'<link rel="stylesheet" href="{link.format(folder=tmp_path.as_posix())}">')
    assert read(html, tmp_path / "pages/a.html") == ("基金在120日内", ["style_unread"])


def test_nothing_is_fetched(server):
    head = f'<link rel="stylesheet" href="{server.address}/a.css"><script src="{server.address}/a.js"></script>'
    body = f'{LINKED}<img src="{server.address}/a.png"><iframe src="{server.address}/a.html"></iframe>'
    assert read(page(body, head))[1] == ["style_unread", "picture_unread", "embedded"]
    assert read(f"基金的比例：\n![]({server.address}/a.png)")[1] == ["picture_unread"]
    assert server.requests == []


def test_a_picture_inside_the_page_is_read_in_its_place(monkeypatch):
    monkeypatch.setattr(pictures, "read_pasted", lambda content, after: ([Line(content.decode(), ocr=True)], []))
    picture = base64.b64encode("图中的话。".encode()).decode()
    assert (
        read(page(f'<p>基金的比例：<img src="data:image/png;base64,{picture}">其余。'))[0]
        == "基金的比例：\n图中的话。\n其余。"
    )


@pytest.mark.parametrize("depth", [300, 1000, 5000])
def test_deep_nesting_loses_nothing_silently(depth):
    content = page("<div>" * depth + BODY).encode()
    if depth < 400:
        assert read(content)[0] == from_text(sample()).text
    else:
        assert refusal(content).code == "too_large"
