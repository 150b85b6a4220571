"""The reviewer's own Word file, with each finding as a comment on its sentence."""

import io
import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from copy import deepcopy
from pathlib import Path
from zipfile import BadZipFile

import docx
from docx.document import Document
from docx.opc.exceptions import OpcError
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from lxml.etree import XMLSyntaxError, _Element
from rapidfuzz import fuzz
from rapidfuzz.distance import Levenshtein

from extractor.language.characters import is_traditional, simplify, unify
from extractor.language.sentences import Span
from extractor.model import describe, terms
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.errors import TuoguanError
from extractor.model.findings import CheckResult, Finding
from extractor.model.terms import name, pick
from extractor.report.word_tables import safe

_AUTHOR = "tuoguan"
_PHRASE = re.compile(r"\w(?:[\w \u3000\xa0]*\w)?")
_CLOSING = re.compile("[%％）)”》]*[。；;]?")
_SAME_PHRASE = 60  # similarity from which a phrase that cleaning altered is still recognised
_P, _R, _T = qn("w:p"), qn("w:r"), qn("w:t")
_BREAKS = {qn(f"w:{tag}") for tag in ("p", "tab", "br", "cr")}
_UNSEEN = {qn("w:del"), qn("w:moveFrom"), "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"}
_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


def commented_copy(path: Path, content: bytes, agreement: Agreement, result: CheckResult, lang: Lang) -> bytes:
    """Warnings, and findings that have no clause, stand at the start."""
    try:
        document = docx.Document(io.BytesIO(content))
    except (BadZipFile, OpcError, XMLSyntaxError, KeyError, ValueError):
        raise TuoguanError(
            "format", path, pick(lang, "批注只能写入 .docx 文件", "comments need a .docx file")
        ) from None
    body = _Body(document.element.body)
    phrases = _Phrases(agreement.text, body.text)
    notes: list[tuple[Span | None, str]] = [
        (None, f"[{pick(lang, '读取提示', 'reading')}] {notice.message}") for notice in result.warnings
    ]
    for finding in result.findings:
        span = phrases.in_file(finding.evidence.start, finding.evidence.end) if finding.evidence else None
        notes.append((span, _words(finding, placed=bool(span), lang=lang)))
    opening = body.first_line()
    body.split_runs({offset for span, _ in notes for offset in span or opening})
    body = _Body(document.element.body)
    for span, words in sorted(notes, key=lambda note: note[0] or opening):
        start, end = span or opening
        _comment(document, body.run_at(start), body.run_at(end - 1), words)
    saved = io.BytesIO()
    document.save(saved)
    return saved.getvalue()


def _words(finding: Finding, placed: bool, lang: Lang) -> str:
    lines = [f"[{name(terms.WORDS, finding.severity, lang)}] {finding.message}"]
    if finding.authority:
        lines.append(pick(lang, "依据：", "Authority: ") + finding.authority)
    if finding.evidence and not placed:
        lines.append(f"{describe.cite(finding.evidence, lang)}: {finding.evidence.quote}")
    return "\n".join([*lines, pick(lang, "规则：", "Rule: ") + finding.rule])


class _Body:
    """The file's text with its changes accepted, and the element that holds each character."""

    def __init__(self, body: _Element) -> None:
        self._starts: list[int] = []
        self._elements: list[_Element] = []
        parts, length = [], 0
        for element in _in_order(body):
            words = (element.text or "") if element.tag == _T else "\n"
            if element.tag == _T and words:
                self._starts.append(length)
                self._elements.append(element)
            parts.append(words)
            length += len(words)
        self.text = "".join(parts)

    def first_line(self) -> Span:
        return next((line.span() for line in re.finditer(r"\S[^\n]*", self.text)), (0, 1))

    def run_at(self, offset: int) -> _Element:
        return next(self._elements[max(0, bisect_right(self._starts, offset) - 1)].iterancestors(_R))

    def split_runs(self, offsets: set[int]) -> None:
        """A run that belongs to a revision, a link or a content control stays whole."""
        for offset in sorted(offsets, reverse=True):
            index = max(0, bisect_right(self._starts, offset) - 1)
            text, cut, run = self._elements[index], offset - self._starts[index], self.run_at(offset)
            words = text.text or ""
            if 0 < cut < len(words) and _outermost(run) is run and run.find(f".//{qn('w:rPrChange')}") is None:
                second = OxmlElement("w:r")
                second.extend(map(deepcopy, run.findall(qn("w:rPr"))))
                second.extend([tail := OxmlElement("w:t", {_SPACE: "preserve"}), *text.itersiblings()])
                text.text, tail.text = words[:cut], words[cut:]
                text.set(_SPACE, "preserve")
                run.addnext(second)


def _in_order(body: _Element) -> Iterator[_Element]:
    stack = [body]
    while stack:
        element = stack.pop()
        if element.tag == _T or element.tag in _BREAKS:
            yield element
        # Word shows no comment that is anchored inside a text box.
        if element.tag not in _UNSEEN and element.tag not in (qn("w:pPr"), qn("w:txbxContent")):
            stack += reversed(element)


class _Phrases:
    """The cleaned text and the file's own, lined up by the phrases between their punctuation."""

    def __init__(self, cleaned: str, own: str) -> None:
        self._own = own
        ours, theirs = (list(_PHRASE.finditer(text)) for text in (cleaned, own))
        left, right = (["".join(unify(found[0]).split()) for found in side] for side in (ours, theirs))
        if is_traditional(own):
            right = simplify(right)
        self._pairs = [
            (ours[i].span(), theirs[j].span())
            for tag, i1, i2, j1, j2 in Levenshtein.opcodes(left, right).as_list()
            for i, j in zip(range(i1, i2), range(j1, j2), strict=False)
            if tag == "equal" or fuzz.ratio(left[i], right[j]) >= _SAME_PHRASE
        ]

    def in_file(self, start: int, end: int) -> Span | None:
        first = bisect_right(self._pairs, start, key=lambda pair: pair[0][1])
        last = bisect_left(self._pairs, end, key=lambda pair: pair[0][0]) - 1
        closing = _CLOSING.match(self._own, self._pairs[last][1][1]) if first <= last else None
        return (self._pairs[first][1][0], closing.end()) if closing else None


def _outermost(run: _Element) -> _Element:
    """The child of the paragraph that is or holds the run."""
    parent = run.getparent()
    return run if parent is None or parent.tag == _P else _outermost(parent)


def _comment(document: Document, first: _Element, last: _Element, words: str) -> None:
    """The marks stand outside any revision, so that accepting or rejecting it keeps the comment."""
    comment = document.comments.add_comment(safe(words), author=_AUTHOR, initials="TG")
    start, end, reference = (
        OxmlElement(f"w:comment{part}", {qn("w:id"): str(comment.comment_id)})
        for part in ("RangeStart", "RangeEnd", "Reference")
    )
    _outermost(first).addprevious(start)
    _outermost(last).addnext(end)
    end.addnext(run := OxmlElement("w:r"))
    run.append(reference)
