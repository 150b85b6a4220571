"""The whole text with Word's tracked changes: accepting all gives the new text, and rejecting all the old."""

from collections.abc import Iterator, Sequence
from itertools import count

from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Pt
from docx.text.paragraph import Paragraph
from lxml.etree import _Element

from extractor.compare.redline import Op, pieces_of
from extractor.compare.versions.passages import passages
from extractor.model.agreement import Agreement
from extractor.model.changes import RedlinePiece
from extractor.model.comparison import Comparison
from extractor.report import word_tables
from extractor.report.word_tables import safe

_AUTHOR = "tuoguan"
_REVISION = {"insert": "w:ins", "delete": "w:del"}


def tracked_copy(agreements: Sequence[Agreement], comparison: Comparison) -> bytes:
    pair = comparison.pairs[0]
    old, new = agreements[pair.left], agreements[pair.right]
    document = word_tables.blank_document(landscape=False)
    normal, heading = document.styles["Normal"], document.styles["Heading 1"]
    normal.font.size, normal.paragraph_format.space_after = Pt(11), Pt(5)
    heading.font.size, heading.font.color.rgb = Pt(13), None
    chapters = {section.start for section in old.sections}, {section.start for section in new.sections}
    end, ids, offsets = document.add_paragraph(), count(1), [0, 0]
    for line in _lines([piece for passage in passages(old.text, new.text, pair.clauses) for piece in passage.redline]):
        paragraph = end.insert_paragraph_before()
        sides = [side for side, absent in enumerate(("insert", "delete")) if line[-1].op != absent]
        if any(offsets[side] in chapters[side] for side in sides):
            paragraph.style = heading
        for piece in line:
            _add(paragraph, piece, ids)
            offsets[0] += len(piece.text) * (piece.op != "insert")
            offsets[1] += len(piece.text) * (piece.op != "delete")
    document.element.body.remove(end._p)
    return word_tables.saved(document)


def _lines(pieces: list[RedlinePiece]) -> Iterator[list[RedlinePiece]]:
    """Each ends in the piece that holds its paragraph mark."""
    line: list[RedlinePiece] = []
    for piece in _with_insertions_apart(_with_last_mark_kept(pieces)):
        for part in piece.text.splitlines(keepends=True):
            line.append(RedlinePiece(op=piece.op, text=part))
            if part.endswith("\n"):
                yield line
                line = []


def _with_last_mark_kept(pieces: list[RedlinePiece]) -> list[RedlinePiece]:
    """A document's last paragraph mark cannot be revised, so paragraphs at the end bring the mark before them."""
    kept = max((n for n, piece in enumerate(pieces) if piece.op == "equal"), default=-1)
    steps: list[tuple[Op, str]] = [(piece.op, piece.text) for piece in pieces[: kept + 1]]
    if steps:
        steps[-1] = "equal", steps[-1][1].removesuffix("\n")
    for op in ("delete", "insert"):
        if words := "".join(piece.text for piece in pieces[kept + 1 :] if piece.op == op):
            steps.append((op, "\n" * (kept >= 0) + words.removesuffix("\n")))
    return pieces_of([*steps, ("equal", "\n")])


def _with_insertions_apart(pieces: list[RedlinePiece]) -> Iterator[RedlinePiece]:
    """LibreOffice takes a kept mark between two insertions for inserted, so that one is inserted and deleted."""
    for index, piece in enumerate(pieces):
        neighbours = [other.op for other in pieces[max(0, index - 1) : index + 2]]
        if piece.text == "\n" and neighbours == ["insert", "equal", "insert"]:
            yield from pieces_of([("insert", "\n"), ("delete", "\n")])
        else:
            yield piece


def _add(paragraph: Paragraph, piece: RedlinePiece, ids: Iterator[int]) -> None:
    def revision() -> _Element:
        return OxmlElement(_REVISION[piece.op], {qn("w:id"): str(next(ids)), qn("w:author"): _AUTHOR})

    if words := safe(piece.text.removesuffix("\n")):
        run = paragraph.add_run(words)._r
        if piece.op != "equal":
            paragraph._p.append(wrapper := revision())
            wrapper.append(run)
        if piece.op == "delete":
            for text in run.findall(qn("w:t")):
                text.tag = qn("w:delText")
    if piece.op != "equal" and piece.text.endswith("\n"):
        paragraph._p.get_or_add_pPr().append(mark := OxmlElement("w:rPr"))
        mark.append(revision())
