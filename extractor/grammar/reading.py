"""A document's reading, made once and shared by all that is derived from it."""

from functools import partial
from itertools import chain, groupby
from weakref import WeakKeyDictionary

from extractor.grammar.lists import ListHead, read_head
from extractor.grammar.pipeline import Paragraph, read_paragraphs, read_text
from extractor.grammar.structure import Act, Sentence
from extractor.outline.document import Document, Statement

__all__ = ["Reading", "read_text", "reading_of"]

# Chapters that bind nobody, and the closing summary of a contract, which only restates it.
_WITHOUT_ACTS = ("definitions", "summary", "signing", "service_providers", "performance", "risks")
_LABEL_LENGTH = 12  # of 法定代表人： and the like
_LEADS_IN = ("下列", "以下", "如下", "应")


class Reading:
    """`acts` are one for one, and in order, with the document's obligations."""

    def __init__(self, document: Document) -> None:
        self._sentences: dict[int, Sentence] = {}
        self._heads: dict[int, ListHead] = {}
        blocks = (list(group) for _, group in groupby(document.statements, lambda statement: statement.block.start))
        binding = [statements for statements in blocks if _binds(statements[0])]
        paragraphs = [[Sentence(each.start, each.end, each.text) for each in statements] for statements in binding]
        for paragraph in paragraphs:
            self._keep(paragraph)
        read_paragraphs(paragraphs, partial(self._head, document))
        self.acts: list[tuple[Statement, Act]] = [
            (statement, act)
            for statement in chain(*binding)
            for act in self._sentences[statement.start].acts
            if _counts(statement, act)
        ]

    def of(self, statement: Statement) -> Sentence:
        """Statements of the chapters that bind nobody are read only when asked for."""
        if statement.start not in self._sentences:
            self._keep(read_text(statement.block.words, statement.block.words_start))
        return self._sentences[statement.start]

    def _keep(self, paragraph: Paragraph) -> None:
        for sentence in paragraph:
            self._sentences[sentence.start] = sentence

    def _head(self, document: Document, paragraph: Paragraph) -> ListHead | None:
        sentence = paragraph[0]
        first = document.statement_at(sentence.start)
        if first is None or (len(paragraph) == 1 and _is_heading(first)):
            return None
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
