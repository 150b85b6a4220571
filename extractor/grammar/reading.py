"""A document's reading, made once and shared by all that is derived from it."""

from weakref import WeakKeyDictionary

from extractor.grammar.acts import Lead
from extractor.grammar.lists import ListHead, read_head, read_item
from extractor.grammar.pipeline import read_paragraph
from extractor.grammar.structure import Act, Sentence
from extractor.outline.document import Document, Statement

# Chapters that bind nobody, and the closing summary of a contract, which only restates it.
_WITHOUT_ACTS = ("definitions", "summary", "signing", "service_providers", "performance", "risks")


class Reading:
    def __init__(self, document: Document) -> None:
        self._sentences: dict[int, Sentence] = {}
        self._heads: dict[int, ListHead] = {}
        self.acts: list[tuple[Statement, Act]] = []
        """One for one, and in order, with the document's obligations."""
        for statement in document.statements:
            if _binds(statement):
                if statement.start not in self._sentences:
                    self._read(document, statement)
                if not _is_heading(statement):
                    self.acts += [(statement, act) for act in self.of(statement).acts if _counts(statement, act)]

    def of(self, statement: Statement) -> Sentence:
        if statement.start not in self._sentences:
            self._keep(read_paragraph(statement.block.words, statement.block.words_start, Lead()))
        return self._sentences[statement.start]

    def _keep(self, sentences: list[Sentence]) -> None:
        self._sentences.update((sentence.start, sentence) for sentence in sentences)

    def _read(self, document: Document, first: Statement) -> None:
        lead_in = document.lead_in(first.section) if first.opens_item else None
        head = self._head(lead_in) if lead_in else ListHead()
        sentences = read_paragraph(first.block.words, first.block.words_start, head.lead)
        if sentences and not _is_heading(first):
            read_item(head, sentences[0])
        self._keep(sentences)

    def _head(self, lead_in: Statement) -> ListHead:
        if lead_in.start not in self._heads:
            self._heads[lead_in.start] = read_head(self.of(lead_in), lead_in.is_title, lead_in.topic == "prohibited")
        return self._heads[lead_in.start]


_READINGS: WeakKeyDictionary[Document, Reading] = WeakKeyDictionary()


def reading_of(document: Document) -> Reading:
    if document not in _READINGS:
        _READINGS[document] = Reading(document)
    return _READINGS[document]


def read_text(text: str) -> list[Sentence]:
    """Bare text, a paragraph a line. The lines after one that ends in a colon are its items."""
    sentences: list[Sentence] = []
    head, base = ListHead(), 0
    for line in text.split("\n"):
        if paragraph := read_paragraph(line, base, head.lead):
            read_item(head, paragraph[0])
            head = read_head(paragraph[-1], False, False) if line.endswith("：") else head
        sentences += paragraph
        base += len(line) + 1
    return sentences


def _binds(statement: Statement) -> bool:
    """The chapter on the parties holds only their particulars, but in a contract also their rights and duties."""
    if statement.topic == "parties":
        return statement.text.endswith(("。", "；", "：")) and "：" not in statement.block.words[:-1][:12]
    return statement.topic not in _WITHOUT_ACTS


def _counts(statement: Statement, act: Act) -> bool:
    """Recitals and strategies tell what is done or wanted; there a duty needs a firm modal or somebody's name."""
    modal = act.clauses[0].modal
    if statement.topic == "basis":
        return modal is not None
    return statement.topic != "investment" or bool(act.obligor or act.times or (modal and modal.kind == "MODAL"))


def _is_heading(statement: Statement) -> bool:
    leads_in = statement.text.endswith("：") and any(word in statement.text for word in ("下列", "以下", "如下", "应"))
    return statement.is_title and statement.section.end > statement.end and not leads_in
