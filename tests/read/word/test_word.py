import io
import re
import zipfile

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from extractor.read.word.reader import read_word
from tests.samples import ANSWERS, codes, facts_of, from_bytes, from_text, refusal, sample

W = nsdecls("w")
LEVELS = [("chineseCountingThousand", "%1、"), ("chineseCounting", "（%2）"), ("decimal", "%3、")]
NUMBERED = ["[一二三四五六七八九十]+、", "（[一二三四五六七八九十]）", r"\d+、"]


def run(text):
    return f"<w:r><w:t>{text}</w:t></w:r>"


def paragraph(content, level=None, list_id=90, properties=""):
    numbering = f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{list_id}"/></w:numPr>' if level is not None else ""
    return f"<w:p><w:pPr>{properties}{numbering}</w:pPr>{content if content.startswith('<') else run(content)}</w:p>"


def make_docx(body, levels=LEVELS, overrides=""):
    document = docx.Document()
    numbering = document.part.numbering_part.element
    definitions = "".join(
        f'<w:lvl w:ilvl="{n}"><w:start w:val="1"/><w:numFmt w:val="{kind}"/><w:lvlText w:val="{text}"/></w:lvl>'
        for n, (kind, text) in enumerate(levels)
    )
    numbering.insert(0, parse_xml(f'<w:abstractNum {W} w:abstractNumId="90">{definitions}</w:abstractNum>'))
    for list_id, extra in ((90, ""), (91, overrides)):
        numbering.append(parse_xml(f'<w:num {W} w:numId="{list_id}"><w:abstractNumId w:val="90"/>{extra}</w:num>'))
    document.styles.element.append(
        parse_xml(f'<w:style {W} w:styleId="Zhang"><w:pPr><w:numPr><w:numId w:val="90"/></w:numPr></w:pPr></w:style>')
    )
    document.styles.element.append(parse_xml(f'<w:style {W} w:styleId="Zhang2"><w:basedOn w:val="Zhang"/></w:style>'))
    for element in parse_xml(f"<w:body {W}>{body}</w:body>"):
        document.element.body.insert(-1, element)
    content = io.BytesIO()
    document.save(content)
    return content.getvalue()


def automatic(name):
    """A sample with a contents field, chapters numbered through a style, and its table as a table."""
    lines, body = sample(name).splitlines(), ""
    contents = range(lines.index("目录") + 1, lines.index("目录") + 21)
    for index, line in enumerate(lines):
        level = next((n for n, pattern in enumerate(NUMBERED) if re.match(pattern, line)), None)
        if index in contents:
            field = "<w:r><w:tab/></w:r><w:r><w:instrText>PAGEREF _Toc1</w:instrText></w:r>" + run(index)
            body += f"<w:sdt><w:sdtContent>{paragraph(run(line) + field)}</w:sdtContent></w:sdt>"
        elif "\t" in line:
            body += (
                "<w:tbl><w:tr>"
                + "".join(f"<w:tc>{paragraph(cell)}</w:tc>" for cell in line.split("\t"))
                + "</w:tr></w:tbl>"
            )
        elif level == 0:
            body += paragraph(line.split("、", 1)[1], properties='<w:pStyle w:val="Zhang2"/>')
        else:
            body += paragraph(line if level is None else re.sub(NUMBERED[level], "", line, count=1), level)
    return body


def lines_of(content):
    return [line.text for line in read_word(None, content).lines]


@pytest.mark.parametrize("name", ["qinglan", "xiyue"])
def test_word_gives_the_same_text_and_facts(name):
    agreement, plain = from_bytes(make_docx(automatic(name)), "misnamed.pdf"), from_text(sample(name))
    assert agreement.text[agreement.sections[0].start :] == plain.text[plain.sections[0].start :]
    assert (facts_of(agreement), agreement.source.format, agreement.warnings) == (ANSWERS[name], "docx", [])


def test_overrides_restarts_and_other_formats():
    levels = [("japaneseCounting", "第%1条"), ("decimalEnclosedCircle", "%2"), ("lowerRoman", "%3)")]
    overrides = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride><w:lvlOverride w:ilvl="1"><w:lvl w:ilvl="1"><w:numFmt w:val="upperLetter"/><w:lvlText w:val="%2."/></w:lvl></w:lvlOverride>'
    items = [(0, 90), (1, 90), (1, 90), (2, 90), (2, 90), (0, 90), (1, 90), (0, 91), (1, 91), (0, 91), (0, 0)]
    content = make_docx("".join(paragraph("文", *item) for item in items), levels, overrides)
    assert "|".join(lines_of(content)) == "第一条 文|① 文|② 文|i) 文|ii) 文|第二条 文|① 文|第七条 文|A. 文|第八条 文|文"


def test_tracked_changes_are_accepted_and_comments_left_out():
    revised = (
        run("托管费以前一日基金资产净值为基数，按")
        + "<w:del><w:r><w:delText>0.10%</w:delText></w:r></w:del><w:ins>"
        + run("0.08%")
        + "</w:ins>"
        + run("的年费率逐日计提，算式为：")
    )
    body = automatic("qinglan").replace(
        run("托管费以前一日基金资产净值为基数，按0.10%的年费率逐日计提，算式为："), revised
    )
    struck = paragraph(
        "<w:del><w:r><w:delText>删去的一项</w:delText></w:r></w:del>", 2, properties="<w:rPr><w:del/></w:rPr>"
    )
    document = docx.Document(
        io.BytesIO(
            make_docx(
                body.replace(
                    paragraph("债券持仓不低于基金资产的80%；", 2),
                    struck + paragraph("债券持仓不低于基金资产的80%；", 2),
                )
            )
        )
    )
    document.add_comment(document.paragraphs[0].runs, text="批注里的99%")
    content = io.BytesIO()
    document.save(content)
    agreement = from_bytes(content.getvalue())
    assert (agreement.fees[1].rate, codes(agreement)) == ("0.08", ["tracked_changes", "annotations"])
    assert facts_of(agreement)["limits"] == ANSWERS["qinglan"]["limits"]
    assert "批注" not in agreement.text and "删去" not in agreement.text


def zipped(name, content):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as opened:
        opened.writestr(name, content)
    return archive.getvalue()


def test_word_files_that_are_refused():
    nested = "<w:tbl><w:tr><w:tc>" * 40 + paragraph("深") + "</w:tc></w:tr></w:tbl>" * 40
    assert refusal(make_docx(nested)).code == refusal(zipped("word/document.xml", bytes(61 << 20))).code == "too_large"
    assert (
        refusal(make_docx(paragraph("文"))[:2000]).code == refusal(zipped("word/document.xml", "<a>")).code == "broken"
    )
    assert refusal(zipped("xl/workbook.xml", "<a/>")).code == "format"
    assert refusal(b"owner", "~$draft.docx").code == "lock_file"
