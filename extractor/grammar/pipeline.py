"""The spaCy pipeline: a blank Chinese model whose components annotate one Doc in stages."""

from collections.abc import Callable
from functools import cache, partial
from itertools import chain
from typing import cast

from spacy.lang.zh import Chinese
from spacy.language import Language
from spacy.tokens import Doc, Token
from spacy.vocab import Vocab

from extractor.grammar.clauses import read_clauses
from extractor.grammar.lists import ListHead, read_head, read_paragraph
from extractor.grammar.phrases import join_phrases
from extractor.grammar.roles import assign_roles
from extractor.grammar.structure import Sentence, Word
from extractor.grammar.times import read_times
from extractor.grammar.words import read_words
from extractor.language.sentences import split_parts

Paragraph = list[Sentence]
HeadOf = Callable[[Paragraph], ListHead | None]  # the list that a paragraph is an item of; None for a heading
# Annotations live in user_data, by sentence: an extension attribute on each token would cost more than the reading.
_PARAGRAPHS, _WORDS, _HEAD_OF = "paragraphs", "words", "head_of"
_MOST_WORDS = 10_000  # a vocabulary keeps every word that it meets, and would grow through a run on many files
_RECENT_WORDS = 60  # how far back 期限不少于20年 looks for what is kept


def _add_phrases(paragraph: Paragraph) -> None:
    for sentence in paragraph:
        sentence.units, sentence.shape = join_phrases(sentence)


def _add_clauses(paragraph: Paragraph) -> None:
    for sentence in paragraph:
        sentence.clauses = read_clauses(sentence)


def _add_times(paragraph: Paragraph) -> None:
    earlier = ""
    for sentence in paragraph:
        for clause in sentence.clauses:
            clause.times = read_times(clause, earlier)
            earlier = earlier[-_RECENT_WORDS:] + clause.shape


def _add_roles(paragraph: Paragraph) -> None:
    for sentence in paragraph:
        assign_roles(sentence.clauses)


def _component(annotate: Callable[[Paragraph], None]) -> Callable[[Doc], Doc]:
    def run(doc: Doc) -> Doc:
        for paragraph in doc.user_data[_PARAGRAPHS]:
            annotate(paragraph)
        return doc

    return run


def _add_acts(doc: Doc) -> Doc:
    head_of: HeadOf = doc.user_data[_HEAD_OF]
    for paragraph in doc.user_data[_PARAGRAPHS]:
        if head := head_of(paragraph):
            read_paragraph(paragraph, head)
    return doc


class _Tokenizer:
    """The first stage: words with their classes."""

    def __init__(self, vocab: Vocab) -> None:
        self._vocab = vocab

    def __call__(self, text: str, base: int = 0) -> Doc:
        """Bare text, a paragraph a line. The lines after one that ends in a colon are its items."""
        paragraphs = []
        for line in text.split("\n"):
            if parts := split_parts(line):
                paragraphs.append([Sentence(base + start, base + end, line[start:end]) for start, end in parts])
            base += len(line) + 1
        return self.of(paragraphs, partial(_last_lead_in, paragraphs))

    def of(self, paragraphs: list[Paragraph], head_of: HeadOf) -> Doc:
        words: list[Word] = []
        for paragraph in paragraphs:
            for sentence in paragraph:
                sentence.words = read_words(sentence.text, sentence.start)
                words += sentence.words
        if len(self._vocab) > _MOST_WORDS:
            self._vocab = Vocab()
        annotations = {_PARAGRAPHS: paragraphs, _WORDS: words, _HEAD_OF: head_of}
        return Doc(self._vocab, words=[word.text for word in words], spaces=[False] * len(words), user_data=annotations)


def _last_lead_in(paragraphs: list[Paragraph], item: Paragraph) -> ListHead:
    lead_ins = [each[-1] for each in paragraphs if each[0].start < item[0].start and each[-1].text.endswith("：")]
    return read_head(lead_ins[-1], is_title=False, among_bans=False) if lead_ins else ListHead()


@cache
def load_pipeline() -> Language:
    """`nlp(text)` gives a Doc with `doc._.sentences` and `token._.word_class`."""
    # spacy.blank("zh") would check a whole training config, and work out attributes of each word that nothing reads.
    nlp = Chinese(Vocab(), create_tokenizer=lambda nlp: _Tokenizer(nlp.vocab))
    stages = {"phrases": _add_phrases, "clauses": _add_clauses, "times": _add_times, "roles": _add_roles}
    for name, component in ({name: _component(stage) for name, stage in stages.items()} | {"acts": _add_acts}).items():
        Language.component(f"tuoguan_{name}", func=component)
        nlp.add_pipe(f"tuoguan_{name}")
    Doc.set_extension("sentences", getter=lambda doc: list(chain(*doc.user_data[_PARAGRAPHS])), force=True)
    Token.set_extension("word_class", getter=lambda token: token.doc.user_data[_WORDS][token.i].kind, force=True)
    return nlp


def _tokenizer() -> _Tokenizer:
    return cast(_Tokenizer, load_pipeline().tokenizer)


def read_text(text: str, base: int = 0) -> list[Sentence]:
    return list(load_pipeline()(_tokenizer()(text, base))._.sentences)


def read_paragraphs(paragraphs: list[Paragraph], head_of: HeadOf) -> None:
    """Fills in the sentences of a document, which has its own paragraphs and lists."""
    load_pipeline()(_tokenizer().of(paragraphs, head_of))
