import io

import docx
import pytest
from docx.oxml.ns import qn

import extractor
from extractor.report.versions.tracked import tracked_copy
from tests.samples import from_bytes, with_chapter


def resolved(content, dropped):
    """The text once every revision of one kind is taken out and the others are kept."""
    text = ""
    for paragraph in docx.Document(io.BytesIO(content)).element.body.iter(qn("w:p")):
        for node in paragraph.iter(qn("w:t"), qn("w:delText"), qn("w:tab")):
            if next(node.iterancestors(qn(dropped)), None) is None:
                text += node.text or "\t"
        text += "" if paragraph.xpath(f"w:pPr/w:rPr/{dropped}") else "\n"
    return text


@pytest.mark.parametrize("order", [1, -1])
def test_accepting_all_gives_the_new_text_and_rejecting_all_the_old(versions, order):
    old, new = versions[0][::order]
    content = tracked_copy([old, new], extractor.compare(old, new))
    assert resolved(content, "w:del") == new.text + "\n"
    assert resolved(content, "w:ins") == old.text + "\n"
    assert from_bytes(content, "tracked.docx").text == new.text


def test_only_what_changed_is_a_revision(versions):
    body = docx.Document(io.BytesIO(tracked_copy(*versions))).element.body
    (paragraph,) = body.xpath("w:p[contains(., '错付或漏付')]")
    assert (paragraph.xpath("w:del//w:delText/text()"), paragraph.xpath("w:ins//w:t/text()")) == (["直接"], ["全部"])


def test_no_kept_mark_stands_alone_between_insertions():
    old, new = (with_chapter("指令", body) for body in ("1、核对印鉴。", "1、核对印鉴；\n2、保存凭证。"))
    content = tracked_copy([old, new], extractor.compare(old, new))
    assert [resolved(content, dropped) for dropped in ("w:ins", "w:del")] == [old.text + "\n", new.text + "\n"]
    assert docx.Document(io.BytesIO(content)).element.xpath("//w:p[contains(., '核对印鉴')]/w:pPr/w:rPr/w:ins")


def test_it_holds_between_funds_too(agreements):
    content = tracked_copy(agreements, extractor.compare(*agreements))
    assert [resolved(content, dropped) for dropped in ("w:ins", "w:del")] == [a.text + "\n" for a in agreements]
