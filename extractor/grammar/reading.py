"""A document's reading, made once and shared by all that is derived from it."""

from itertools import groupby
from weakref import WeakKeyDictionary

from extractor.grammar.lists import ListHead, read_head, read_paragraph
from extractor.grammar.pipeline import Paragraph, annotate
from extractor.grammar.structure import Act, Sentence
from extractor.language.sentences import split_parts
from extractor.outline.document import Document, Statement

# Chapters that bind nobody, and the closing summary of a contract, which only restates it.
_WITHOUT_ACTS = ("definitions", "summary", "signing", "service_providers", "performance", "risks")
_LABEL_LENGTH = 12  # of 法定代表人： and the like
_LEADS_IN = ("下列", "以下", "如下", "应")


class Reading:
    """`acts` are one for one, and in order, with the document's obligations."""

    def __init__(self, document: Document) -> None:
        self.acts: list[tuple[Statement, Act]] = []
        self._sentences: dict[int, Sentence] = {}
        self._heads: dict[int, ListHead] = {}
        blocks = [list(group) for _, group in groupby(document.statements, lambda statement: statement.block.start)]
        blocks = [statements for statements in blocks if _binds(statements[0])]
        paragraphs = [[Sentence(each.start, each.end, each.text) for each in statements] for statements in blocks]
        annotate(paragraphs)
        for statements, paragraph in zip(blocks, paragraphs, strict=True):
            self._keep(paragraph)
            if len(statements) > 1 or not _is_heading(statements[0]):
                read_paragraph(paragraph, self._head(document, statements[0], paragraph[0]))
                for statement, sentence in zip(statements, paragraph, strict=True):
                    self.acts += [(statement, act) for act in sentence.acts if _counts(statement, act)]

    def of(self, statement: Statement) -> Sentence:
        """Statements of the chapters that bind nobody are read only when asked for."""
        if statement.start not in self._sentences:
            self._keep(read_text(statement.block.words, statement.block.words_start))
        return self._sentences[statement.start]

    def _keep(self, paragraph: Paragraph) -> None:
        for sentence in paragraph:
            self._sentences[sentence.start] = sentence

    def _head(self, document: Document, first: Statement, sentence: Sentence) -> ListHead:
        """What the list that a paragraph is an item of says of it."""
        if not first.opens_item:
            return ListHead("bans") if first.topic == "prohibited" and _is_a_plain_act(sentence) else ListHead()
        lead_in = document.lead_in(first.section)
        if lead_in is None:
            return ListHead()
        if lead_in.start not in self._heads:
            self._heads[lead_in.start] = read_head(self.of(lead_in), lead_in.is_title, lead_in.topic == "prohibited")
        return self._heads[lead_in.start]


_READINGS: WeakKeyDictionary[Document, Reading] = WeakKeyDictionary()


def reading_of(document: Document) -> Reading:
    if document not in _READINGS:
        _READINGS[document] = Reading(document)
    return _READINGS[document]


def read_text(text: str, base: int = 0) -> list[Sentence]:
    """Bare text, a paragraph a line. The lines after one that ends in a colon are its items."""
    paragraphs = []
    for line in text.split("\n"):
        paragraphs.append([Sentence(base + start, base + end, line[start:end]) for start, end in split_parts(line)])
        base += len(line) + 1
    annotate(paragraphs)
    head = ListHead()
    for paragraph in filter(None, paragraphs):
        read_paragraph(paragraph, head)
        if paragraph[-1].text.endswith("："):
            head = read_head(paragraph[-1], is_title=False, among_bans=False)
    return [sentence for paragraph in paragraphs for sentence in paragraph]


def _binds(first: Statement) -> bool:
    """The chapter on the parties holds their particulars, and in a contract also their rights and duties."""
    if first.topic == "parties":
        words = first.block.words
        return words.endswith(("。", "；", "：")) and "：" not in words[:-1][:_LABEL_LENGTH]
    return first.topic not in _WITHOUT_ACTS


def _is_heading(statement: Statement) -> bool:
    if not statement.is_title or statement.section.end <= statement.end:
        return False
    return not (statement.text.endswith("：") and any(word in statement.text for word in _LEADS_IN))


def _is_a_plain_act(sentence: Sentence) -> bool:
    """Among the prohibited acts, this is a ban that has lost its number."""
    return bool(sentence.clauses and sentence.clauses[0].subject) and all(
        clause.role in ("main", "continuation", "statement") and not clause.has_head for clause in sentence.clauses
    )


def _counts(statement: Statement, act: Act) -> bool:
    """Recitals and strategies tell what is done or wanted; there a duty needs a firm modal or somebody's name."""
    modal = act.clauses[0].modal
    if statement.topic == "basis":
        return modal is not None
    if act.rule == "right_to":
        return bool(act.obligor or act.actor)  # 每份基金份额享有同等分配权 gives nobody leave to act
    return statement.topic != "investment" or bool(act.obligor or act.times or (modal and modal.kind == "MODAL"))
