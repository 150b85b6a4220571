"""The spaCy pipeline: a blank Chinese model whose components mark parties, modals and verbs, then read duties."""

from functools import cache

import spacy
from spacy.language import Language
from spacy.matcher import PhraseMatcher
from spacy.tokens import Doc, Span

from extractor.language.lexicon import MID_WORD, ROLES_OF, WORD_CLASSES
from extractor.obligations.clauses import Cue
from extractor.obligations.frames import Reading, read_paragraph
from extractor.obligations.phrases import modals_after
from extractor.obligations.vocabulary import DUTY_VERBS, JOINS_PARTIES, NOT_A_PREDICATE

_CUES = "cues"


class _Characters:
    """One token for each character, so a token's index is its offset and no segmenter is needed."""

    def __init__(self, nlp: Language) -> None:
        self._vocab = nlp.vocab
        self._key = cache(lambda character: nlp.vocab[character].orth)  # a Doc would hash each character again

    def __call__(self, text: str) -> Doc:
        keys = list(map(self._key, text))
        return Doc(self._vocab, words=keys, spaces=[False] * len(text))  # type: ignore[arg-type]  # Doc takes keys too


class _Lexicon:
    """Marks the lexicon's words. The leftmost and longest wins, so 相应 hides its 应 and 认可 its 可."""

    def __init__(self, nlp: Language) -> None:
        self._words, self._verbs = PhraseMatcher(nlp.vocab), PhraseMatcher(nlp.vocab)
        for label in dict.fromkeys(WORD_CLASSES.values()):
            self._words.add(label, [nlp.make_doc(word) for word, own in WORD_CLASSES.items() if own == label])
        self._verbs.add("verb", [nlp.make_doc(verb) for verb in DUTY_VERBS.split()])

    def __call__(self, doc: Doc) -> Doc:
        text, decoy = doc.user_data["text"], doc.vocab.strings["decoy"]
        spans, reached = [], 0
        for label, start, end in sorted(self._words(doc), key=lambda match: (match[1], -match[2])):
            if start >= reached and not MID_WORD.match(text, end):
                reached = end
                spans += [Span(doc, start, end, label)] if label != decoy else []
        spans += [Span(doc, a, b, label) for label, a, b in self._verbs(doc) if not NOT_A_PREDICATE.match(text, b)]
        doc.spans[_CUES] = spans
        return doc


@Language.factory("tuoguan_lexicon")
def _make_lexicon(nlp: Language, name: str) -> _Lexicon:
    return _Lexicon(nlp)


@Language.component("tuoguan_joint_parties")
def _join_parties(doc: Doc) -> Doc:
    """基金管理人和基金托管人 becomes one cue with both roles."""
    text = doc.user_data["text"]
    cues: list[Cue] = []
    party: Cue | None = None
    for start, end, label in sorted([(span.start, span.end, span.label_) for span in doc.spans[_CUES]]):
        if text[start - 1 : end] == "的当事人":  # 获利的当事人 is whichever party gained, not both
            label = "unnamed"
        if label not in ROLES_OF:
            cues.append(Cue(start, end, label))
        elif party and JOINS_PARTIES.fullmatch(text, party.end, start):
            party.end, party.roles = end, tuple(dict.fromkeys(party.roles + ROLES_OF[label]))
        else:
            party = Cue(start, end, "other_side" if label == "other_side" else "party", ROLES_OF[label])
            cues.append(party)
    doc.user_data[_CUES] = cues
    return doc


@Language.component("tuoguan_placed_modals")
def _add_placed_modals(doc: Doc) -> Doc:
    text, cues = doc.user_data["text"], doc.user_data[_CUES]
    placed = [modal for cue in cues if cue.label in ("party", "other_side") for modal in modals_after(text, cue)]
    doc.user_data[_CUES] = sorted([*cues, *placed], key=lambda cue: cue.start)
    return doc


@Language.component("tuoguan_duties")
def _read_duties(doc: Doc) -> Doc:
    doc.user_data["reading"] = read_paragraph(doc.user_data["text"], doc.user_data[_CUES])
    return doc


@cache
def load_pipeline() -> Language:
    nlp = spacy.blank("zh")
    nlp.tokenizer = _Characters(nlp)
    for component in ("tuoguan_lexicon", "tuoguan_joint_parties", "tuoguan_placed_modals", "tuoguan_duties"):
        nlp.add_pipe(component)
    return nlp


def read(paragraph: str) -> Reading:
    nlp = load_pipeline()
    doc = nlp.make_doc(paragraph)
    doc.user_data["text"] = paragraph  # Doc.text rebuilds the string from the tokens on each use
    reading: Reading = nlp(doc).user_data["reading"]
    return reading
