"""The spaCy pipeline: a blank Chinese model whose components annotate one Doc in stages."""

from collections.abc import Callable
from functools import cache

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from extractor.grammar.clauses import read_clauses
from extractor.grammar.phrases import join_phrases
from extractor.grammar.roles import assign_roles
from extractor.grammar.structure import Sentence
from extractor.grammar.times import read_times
from extractor.grammar.words import read_words

Paragraph = list[Sentence]
# Annotations live in user_data, by sentence: an extension attribute on each token would cost more than the reading.
_PARAGRAPHS = "paragraphs"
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


@cache
def load_pipeline() -> Language:
    nlp = spacy.blank("zh")
    nlp.vocab.lex_attr_getters = {}  # type: ignore[attr-defined]  # worked out for each new word, and never read
    for stage in (_add_phrases, _add_clauses, _add_times, _add_roles):
        name = f"tuoguan{stage.__name__}"
        Language.component(name, func=_component(stage))
        nlp.add_pipe(name)
    return nlp


def annotate(paragraphs: list[Paragraph]) -> Doc:
    """Fills in the words, phrases and clauses of each sentence."""
    nlp = load_pipeline()
    tokens = []
    for paragraph in paragraphs:
        for sentence in paragraph:
            sentence.words = read_words(sentence.text, sentence.start)
            tokens += [word.text for word in sentence.words]
    return nlp(Doc(nlp.vocab, words=tokens, spaces=[False] * len(tokens), user_data={_PARAGRAPHS: paragraphs}))
