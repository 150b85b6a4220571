"""`tuoguan explain`: how the grammar reads a sentence, for those who work on it."""

from collections.abc import Iterator
from itertools import islice

from extractor.grammar.pipeline import load_pipeline
from extractor.grammar.structure import Act, Clause, Sentence
from extractor.language.characters import unify
from extractor.report.streams import Streams
from extractor.report.terminal import plain


def explain(sentence: str, streams: Streams) -> None:
    doc = load_pipeline()("\n".join(map(unify, sentence.split("\n"))))
    tokens = (f"{token.text}/{token._.word_class}" for token in doc)
    for read in doc._.sentences:
        streams.terminal.console.print(plain(read.text, "bold"))
        for line in ("words", "  " + "  ".join(islice(tokens, len(read.words))), *_lines(read)):
            streams.terminal.say(line)


def _lines(sentence: Sentence) -> Iterator[str]:
    yield "phrases"
    for phrase in sentence.phrases:
        yield f"  {phrase.kind:<13}{phrase.text}  [{phrase.rule}]"
    yield "clauses"
    for clause in sentence.clauses:
        yield f"  {clause.role:<13}{clause.text}  [{', '.join(clause.rules)}]"
        if parts := _parts(clause):
            yield f"  {'':<13}{parts}"
    yield "acts"
    for act in sentence.acts:
        yield f"  {act.modality:<13}{act.action}  [{', '.join(act.rules)}]"
        yield f"  {'':<13}{_details(act)}"


def _parts(clause: Clause) -> str:
    return _named(
        subject=clause.subject and clause.subject.text,
        modal=clause.modal and clause.modal.text,
        verb=None if clause.verb is None else clause.words[clause.verb].text,
        circumstance=clause.circumstance and clause.said(*clause.circumstance),
        fronted=clause.fronted and clause.said(*clause.fronted),
    )


def _details(act: Act) -> str:
    return _named(
        obligor="+".join(act.obligor) or act.actor or "?",
        toward="+".join(act.counterparty),
        condition="，".join(act.conditions),
        exception="，".join(act.exceptions),
        timing=act.timing,
        frequency=act.frequency,
        trigger="，".join(time.trigger for time in act.times if time.trigger),
    )


def _named(**values: object) -> str:
    return "  ".join(f"{name}={value}" for name, value in values.items() if value)
