"""The spaCy pipeline: a blank Chinese model whose components annotate one Doc for each paragraph."""

from functools import cache

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from extractor.grammar.acts import ActReader, Lead
from extractor.grammar.clauses import read_clauses
from extractor.grammar.phrases import join_phrases
from extractor.grammar.roles import assign_roles
from extractor.grammar.structure import Sentence
from extractor.grammar.times import read_times
from extractor.grammar.words import read_words
from extractor.language.sentences import split_parts

# Annotations live in user_data, by sentence: an extension attribute on each token would cost more than the reading.
_SENTENCES, _LEAD = "sentences", "lead"
_RECENT_WORDS = 60  # how far back 期限不少于20年 looks for what is kept


def _sentences(doc: Doc) -> list[Sentence]:
    sentences: list[Sentence] = doc.user_data[_SENTENCES]
    return sentences


@Language.component("tuoguan_phrases")
def _add_phrases(doc: Doc) -> Doc:
    for sentence in _sentences(doc):
        sentence.units = join_phrases(sentence)
    return doc


@Language.component("tuoguan_clauses")
def _add_clauses(doc: Doc) -> Doc:
    earlier = ""
    for sentence in _sentences(doc):
        sentence.clauses = read_clauses(sentence)
        for clause in sentence.clauses:
            clause.times = read_times(clause, earlier)
            earlier = (earlier + clause.shape)[-_RECENT_WORDS:]
        assign_roles(sentence.clauses)
    return doc


@Language.component("tuoguan_acts")
def _add_acts(doc: Doc) -> Doc:
    reader = ActReader(doc.user_data[_LEAD])
    for sentence in _sentences(doc):
        reader.read(sentence)
    return doc


@cache
def load_pipeline() -> Language:
    nlp = spacy.blank("zh")
    nlp.vocab.lex_attr_getters = {}  # type: ignore[attr-defined]  # worked out for each new word, and never read
    for component in ("tuoguan_phrases", "tuoguan_clauses", "tuoguan_acts"):
        nlp.add_pipe(component)
    return nlp


def read_paragraph(text: str, base: int, lead: Lead) -> list[Sentence]:
    """`base` is the offset of the paragraph in its document."""
    nlp = load_pipeline()
    sentences = [Sentence(base + start, base + end, text[start:end]) for start, end in split_parts(text)]
    for sentence in sentences:
        sentence.words = read_words(sentence.text, sentence.start)
    words = [word.text for sentence in sentences for word in sentence.words]
    doc = Doc(nlp.vocab, words=words, spaces=[False] * len(words), user_data={_SENTENCES: sentences, _LEAD: lead})
    return _sentences(nlp(doc))
