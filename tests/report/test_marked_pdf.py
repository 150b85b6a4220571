import io
import math
import re
import tempfile
from collections import defaultdict
from pathlib import Path

import pypdf
import pypdfium2
import pytest
from pypdf.constants import UserAccessPermissions
from pypdf.generic import ByteStringObject, NameObject, RectangleObject

import extractor
from corpora.make_pdfs import HEIGHT, WIDTH, Row, typeset
from extractor.model.agreement import walk
from extractor.report.marked_pdf import marked_copy
from tests.pdfs import FONT, make_pdf, needs_ocr, rewritten, scanned, two_up
from tests.samples import CORPORA, edited

ORIGINAL = (CORPORA / "qinglan.pdf").read_bytes()


def mark(content, password=None, lang="zh"):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "draft.pdf")
        path.write_bytes(content)
        agreement = extractor.extract(path, password=password)
        return agreement, marked_copy(path, content, password, agreement, extractor.check(agreement, lang=lang), lang)


def annotations(content, subtype, password=None):
    reader = pypdf.PdfReader(io.BytesIO(content), password=password)
    found = [(number, a.get_object()) for number, page in enumerate(reader.pages) for a in page.get("/Annots", [])]
    return [(number, annotation) for number, annotation in found if annotation["/Subtype"] == subtype]


def highlighted(content, words_from=None):
    """By note, the characters whose centres lie under the highlights, as pdfium places them."""
    document, found = pypdfium2.PdfDocument(words_from or content), defaultdict(str)
    pages = [page.get_textpage() for page in document]
    centres = [[centre(text.get_charbox(n, loose=True)) for n in range(text.count_chars())] for text in pages]
    for number, annotation in annotations(content, "/Highlight"):
        points = annotation["/QuadPoints"]
        for quad in (points[n : n + 8] for n in range(0, len(points), 8)):
            (left, *_, right), (bottom, *_, top) = sorted(map(float, quad[0::2])), sorted(map(float, quad[1::2]))
            under = [n for n, (x, y) in enumerate(centres[number]) if left < x < right and bottom < y < top]
            for n in sorted(under, key=lambda n: math.dist(centres[number][n], quad[:2])):
                found[annotation["/Contents"]] += pages[number].get_text_range(n, 1).strip()
    return found


def centre(box):
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def assert_facts_are_highlighted(agreement, marked):
    notes = highlighted(marked)
    kinds = {
        "投资限制": [limit.evidence for limit in agreement.limits],
        "费用": [fee.evidence for fee in agreement.fees],
        "时限": [deadline.evidence for deadline in agreement.deadlines],
        "谈判要点": [evidence for position in agreement.positions or [] for evidence in position.evidence],
        "争议解决": [agreement.dispute.evidence],
    }
    for kind, cited in kinds.items():
        for evidence in cited:
            quote = re.sub(r"\s", "", evidence.quote)
            assert any(kind in note and quote in words for note, words in notes.items()), quote
    assert not any("见封面" in words or "青岚稳进" in words or "听雨路" in words for words in notes.values())


@pytest.fixture(scope="module")
def plain():
    return mark(ORIGINAL)


def test_each_fact_is_highlighted_and_named(plain):
    assert_facts_are_highlighted(*plain)
    notes = highlighted(plain[1])
    assert [words for note, words in notes.items() if "≤140%" in note] == ["基金总资产不得高于基金资产净值的140%。"]


def test_a_sentence_is_followed_across_pages(plain):
    (note,) = [note for note, words in highlighted(plain[1]).items() if "管理的全部基金买入同一原始权益人" in words]
    assert [number for number, a in annotations(plain[1], "/Highlight") if a["/Contents"] == note] == [2, 3]


def test_the_pages_are_unchanged_and_the_highlights_show(plain):
    before, after = pypdfium2.PdfDocument(ORIGINAL), pypdfium2.PdfDocument(plain[1])
    for old, new in zip(before, after, strict=True):
        assert old.render().to_pil().tobytes() == new.render(draw_annots=False).to_pil().tobytes()
    colours = {colour for _, colour in after[2].render().to_pil().getcolors(1 << 16)}
    assert any(red == 255 and 240 < green < 245 and 125 < blue < 130 for red, green, blue in colours)
    assert all("/AP" in annotation for _, annotation in annotations(plain[1], "/Highlight"))


def test_bookmarks_mirror_the_tree(plain):
    def flat(items):
        return [leaf for item in items for leaf in (flat(item) if isinstance(item, list) else [item])]

    agreement, marked = plain
    reader, sections = pypdf.PdfReader(io.BytesIO(marked)), list(walk(agreement.sections))
    assert [reader.get_destination_page_number(item) + 1 for item in flat(reader.outline)] == [s.page for s in sections]
    assert [item.title for item in reader.outline if not isinstance(item, list)][:1] == ["一、基金托管协议当事人"]
    assert flat(reader.outline)[0]["/Top"] == pytest.approx(HEIGHT - 95 - 23 + 22, abs=3)


def test_findings_and_unparsed_sentences_carry_notes():
    text = edited("持仓市值不得高于基金资产净值的10%", "持仓市值不得高于基金资产净值的25%").replace(
        "（三）违规的处理", "下滑曲线的斜率约为37%。\n（三）违规的处理"
    )
    _, marked = mark(make_pdf(typeset(text, FONT)), lang="en")
    notes = [annotation["/Contents"] for _, annotation in annotations(marked, "/Text")]
    assert any(note.startswith("[Finding]") and "25%" in note for note in notes)
    assert any(note.startswith("[Unparsed]") and "37%" in note for note in notes)
    assert [words for note, words in highlighted(marked).items() if "37%" in note] == ["下滑曲线的斜率约为37%。"]


def turn_and_crop(writer):
    for page, degrees in zip(writer.pages[2:], (90, 180, 270, 90), strict=False):
        page.cropbox = RectangleObject((30, 20, WIDTH - 10, HEIGHT - 15))
        page.rotate(degrees)
    writer.pages[5].transfer_rotation_to_content()


@pytest.mark.parametrize("change", [lambda content: rewritten(content, turn_and_crop), two_up])
def test_rotated_cropped_and_two_up_pages(change):
    assert_facts_are_highlighted(*mark(change(ORIGINAL)))


def test_a_prospectus_is_marked_only_in_its_summary():
    fee = "托管费以前一日基金资产净值为基数，按0.10%的年费率逐日计提。"
    lines = ["青岚稳进债券型证券投资基金招募说明书", "第一部分 基金的费用", fee, "第二部分 托管协议的内容摘要", "一、托管协议当事人"]  # fmt: skip
    lines += [
        "见封面。",
        "二、基金费用",
        fee,
        "三、争议解决方式",
        "争议交由北京仲裁委员会仲裁。",
        "第三部分 备查文件",
        "略。",
    ]
    agreement, marked = mark(make_pdf([[Row(line) for line in lines]], header=lambda n: ""))
    assert agreement.document_type == "prospectus_summary"
    (rect,) = [a["/Rect"] for _, a in annotations(marked, "/Highlight") if "0.10%" in a["/Contents"]]
    assert rect[1] < HEIGHT - 95 - 23 * lines.index(fee, 3) < rect[3]


@needs_ocr
def test_a_scan_is_marked_where_its_words_stand():
    agreement, marked = mark(scanned({7}))
    assert agreement.dispute.evidence.ocr
    notes = highlighted(marked, words_from=ORIGINAL)
    assert any(
        "争议解决" in note and "双方谈不拢的争议，交由中国国际经济贸易仲裁委员会仲裁" in words
        for note, words in notes.items()
    )


@pytest.mark.parametrize(("algorithm", "user"), [("RC4-40", "sesame"), ("AES-128", ""), ("AES-256", "sesame")])
def test_encryption_keeps_its_passwords_and_permissions(algorithm, user):
    permissions = UserAccessPermissions.PRINT
    locked = rewritten(ORIGINAL, lambda w: w.encrypt(user, "owner", permissions_flag=permissions, algorithm=algorithm))
    _, marked = mark(locked, password="sesame")
    for password, kind in ((user, pypdf.PasswordType.USER_PASSWORD), ("owner", pypdf.PasswordType.OWNER_PASSWORD)):
        reader = pypdf.PdfReader(io.BytesIO(marked))
        assert reader.decrypt(password) == kind and reader.user_access_permissions == permissions
        assert "基金总资产" in pypdfium2.PdfDocument(marked, password=password)[3].get_textpage().get_text_range()
    assert any("≤140%" in annotation["/Contents"] for _, annotation in annotations(marked, "/Highlight", user))
    assert not pypdf.PdfReader(io.BytesIO(marked)).decrypt("wrong") and b"tuoguan" not in marked


def test_a_signed_file_keeps_its_bytes_and_its_bookmarks():
    def sign(writer):
        writer.root_object[NameObject("/ByteRange")] = ByteStringObject(b"signed")
        writer.add_outline_item(title="封面", page_number=0)

    signed = rewritten(ORIGINAL, sign)
    agreement, marked = mark(signed)
    assert marked.startswith(signed)
    assert [item.title for item in pypdf.PdfReader(io.BytesIO(marked)).outline[:2]] == ["封面", "条款（tuoguan）"]
    assert_facts_are_highlighted(agreement, marked)


def test_a_file_that_only_pdfium_can_read():
    assert_facts_are_highlighted(*mark(ORIGINAL[: ORIGINAL.rindex(b"startxref")]))
