"""What must hold for any input at all. The fuzzer and the tests of its finds share it."""

import io
import zipfile
from pathlib import Path

import extractor
from extractor.language.markers import read_marker
from extractor.language.quantities import find_quantities
from extractor.model.agreement import Agreement, Source, walk
from extractor.outline.document import Document
from extractor.outline.references import find_references
from extractor.pipeline import analyse
from extractor.read.formats import read_document
from extractor.read.lines import Line
from extractor.read.paragraphs import clean

# A reader's input may hold these: a word that only ever stands struck or hidden, and one that stands anywhere.
UNSEEN, ANYWHERE = "癸", "甲"
_NO_WORDING = ("<rt>", 'fldCharType="begin"')  # a pronunciation and a field's code are left out without a warning
_OFFICE = "http://schemas.openxmlformats.org"
_NAMESPACES = f'xmlns:w="{_OFFICE}/wordprocessingml/2006/main" xmlns:m="{_OFFICE}/officeDocument/2006/math"'
_CHAPTERS = ("基金托管人对基金管理人的业务监督和核查", "基金费用", "指令的发送、确认及执行", "争议解决方式")


def markers(text):
    if marker := read_marker(text):
        assert text.startswith(marker.label) and marker.readings


def quantities(text):
    reached = 0
    for quantity in find_quantities(text):
        assert reached <= quantity.start < quantity.end <= len(text)
        assert quantity.key and quantity.number.lstrip("-").replace(".", "", 1).isascii()
        reached = quantity.end


def tree(text):
    cleaned = clean([Line(line) for line in text.split("\n")])
    document = Document(cleaned.text, cleaned.page_starts)
    for siblings in (document.sections, *(node.children for node in walk(document.sections))):
        assert all(before.end <= after.start for before, after in zip(siblings, siblings[1:], strict=False))  # noqa: RUF007
    for node in walk(document.sections):
        assert document.text.startswith(node.label, node.start) and node.start < node.end
        assert all(node.start < child.start and child.end <= node.end for child in node.children)
    for statement in document.statements:
        assert document.cite(statement).quote == statement.text
    assert all(target in document.by_id for reference in find_references(document) for target in reference.targets)


def all_hold(text):
    for invariant in (markers, quantities, tree):
        invariant(text)


def facts(text):
    """The grammar and all that reads it: every quote is the text at its offsets, and the result survives storing."""
    chapter = _CHAPTERS[len(text) % len(_CHAPTERS)]
    lines = f"晴川债券型证券投资基金托管协议\n一、托管协议当事人\n见封面。\n二、{chapter}\n{text}".split("\n")
    document = Document(clean([Line(line) for line in lines]).text, [])
    source = Source(name="draft.txt", sha256="0" * 64, format="text", pages=None)
    agreement = analyse(document, "custody_agreement", source, [])
    for evidence in _citations(agreement.model_dump()):
        assert agreement.text[evidence["start"] : evidence["end"]] == evidence["quote"]
    stored = agreement.model_dump_json()
    assert Agreement.model_validate_json(stored).model_dump_json() == stored
    extractor.check(agreement)


def _citations(value):
    if isinstance(value, dict) and {"quote", "start", "end"} <= value.keys():
        yield value
    elif isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from _citations(part)


def _read(content, name):
    """The cleaned text and the warnings; nothing where the file is refused, which is the only way to fail."""
    try:
        raw = read_document(Path(name), content, None, None)
    except extractor.TuoguanError:
        return None
    cleaned = clean(raw.lines)
    assert b"\0" not in cleaned.text.encode()
    assert all(0 <= start.start <= len(cleaned.text) for start in cleaned.page_starts)
    return cleaned.text, raw.notices + cleaned.notices


def _shows_what_is_seen(source, content, name):
    if result := _read(content, name):
        text, notices = result
        assert UNSEEN not in text
        if ANYWHERE in source and not any(opening in source for opening in _NO_WORDING):
            assert notices or ANYWHERE in text


def web_page(body):
    _shows_what_is_seen(body, f"<!doctype html><meta charset=utf-8><body><p>正文。</p>{body}".encode(), "draft.html")


def word_file(body):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("word/document.xml", f"<w:document {_NAMESPACES}><w:body>{body}</w:body></w:document>")
    _shows_what_is_seen(body, content.getvalue(), "draft.docx")


def markdown(text):
    """Its marks pair up in too many ways to tell what must show."""
    _read(f"正文。\n{text}".encode(), "draft.md")


def pdf_page(operators):
    stream = operators.encode()
    _read(_PDF % (len(stream), stream), "draft.pdf")


_PDF = b"""%%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R
/Resources<</Font<</F <</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>> endobj
4 0 obj <</Length %d>> stream
%s
endstream endobj
trailer <</Root 1 0 R>>
"""
