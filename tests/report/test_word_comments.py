import io
import re
from pathlib import Path

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn

import extractor
from extractor.model.findings import Finding
from extractor.outline.document import Document
from extractor.report.word_comments import commented_copy
from tests.samples import MARKUP, edited, from_bytes

REVISION = f'{nsdecls("w")} w:id="90" w:author="对方"'
REPEATED = "应在2个工作日内核对并答复"


def saved(document):
    content = io.BytesIO()
    document.save(content)
    return content.getvalue()


@pytest.fixture(scope="module")
def draft():
    """With a bold run, half-width stops, a tracked change that breaks a limit, and a comment."""
    document = docx.Document()
    for line in edited("净值的140%", "净值的|").splitlines():
        paragraph = document.add_paragraph()
        paragraph.add_run(line.split("|")[0].replace("，", ", ")).bold = line.startswith(("7、", "基金托管人发现"))
        if "|" in line:
            paragraph._p.append(parse_xml(f"<w:del {REVISION}><w:r><w:delText>140%</w:delText></w:r></w:del>"))
            paragraph._p.append(parse_xml(f"<w:ins {REVISION}><w:r><w:t>260%。</w:t></w:r></w:ins>"))
            document.add_comment(paragraph.runs[0], "请确认", author="对方")
    return saved(document)


def reviewed(content, *more):
    agreement = from_bytes(content, "draft.docx")
    result = extractor.check(agreement)
    for words, message in more:
        start = agreement.text.rfind(words) if words else None
        evidence = start and Document.of(agreement).around(start)
        result.findings.append(Finding(rule="own", severity="note", message=message, authority=None, evidence=evidence))
    return result, docx.Document(io.BytesIO(commented_copy(Path("draft.docx"), content, agreement, result, "zh")))


def marked(document, words):
    (comment,) = [comment for comment in document.comments if words in comment.text]
    inside = re.search(
        f'commentRangeStart w:id="{comment.comment_id}"(.*)commentRangeEnd w:id="{comment.comment_id}"',
        document.element.xml,
        re.S,
    )
    return "".join(re.findall("<w:t(?: [^>]*)?>([^<]*)", inside[1]))


def characters(document):
    return [
        (
            character,
            bool(node.xpath("../*[local-name()='rPr']/*[local-name()='b'][not(@*)]")),
            node.getparent().getparent().tag,
        )
        for node in document.element.body.iter(qn("w:t"), qn("w:delText"))
        for character in node.text or ""
    ]


def test_each_finding_stands_on_its_sentence(draft):
    result, document = reviewed(draft, (REPEATED, MARKUP), ("核对并答复基金托管人", "第一处"), (None, "没有出处"))
    (error,) = [finding for finding in result.findings if finding.severity == "error"]
    assert marked(document, error.message) == "基金总资产不得高于基金资产净值的260%。"
    assert marked(document, MARKUP) == f"基金托管人收到通知后{REPEATED}基金管理人。"
    assert marked(document, "第一处") == f"基金管理人收到通知后{REPEATED}基金托管人。"
    assert marked(document, "没有出处") == marked(document, result.warnings[0].message) == "青岚稳进债券型证券投资基金"


def test_formatting_revisions_and_comments_are_kept(draft):
    result, document = reviewed(draft, ("核对并答复基金托管人", "在加粗的段落中"))
    assert characters(document) == characters(docx.Document(io.BytesIO(draft)))
    assert marked(document, "请确认") == "10、基金总资产不得高于基金资产净值的"
    assert len(document.comments) == 1 + len(result.findings) + len(result.warnings)
    assert not document.element.xpath("//w:ins//w:commentReference")


def test_another_format_is_refused_by_name(draft):
    agreement = from_bytes(draft, "draft.docx")
    with pytest.raises(extractor.TuoguanError, match=r"draft\.pdf.*\.docx"):
        commented_copy(Path("draft.pdf"), b"%PDF-1.7", agreement, extractor.check(agreement), "en")
