import gc
import weakref

from hypothesis import given, settings
from hypothesis import strategies as st

from extractor.commands.explain import explain
from extractor.grammar.classes import WORDS
from extractor.grammar.pipeline import load_pipeline
from extractor.grammar.reading import read_text, reading_of
from extractor.outline.document import Document
from extractor.report.streams import Streams
from tests.samples import from_text, sample

PIECES = [
    *(words.split()[0] for words in WORDS.values()),
    *["管理人", "托管人", "3日", "15:00", "T+1日", "每月", "当日", "下一工作日", "5%"] * 3,
    *"，，，，，。；：（）“”《》 \t\nx□",
]


@settings(max_examples=300, derandomize=True)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_text_keeps_its_offsets(text):
    for sentence in read_text(text):
        for part in (*sentence.words, *sentence.phrases, *sentence.clauses):
            assert text[part.start : part.end] == part.text
        for act in sentence.acts:
            assert act.text and sentence.start <= act.start < act.end <= sentence.end


def test_the_pipeline_annotates_a_doc():
    doc = load_pipeline()("托管人不得利用存单。")
    assert [token._.word_class for token in doc] == ["PARTY", "NOT", "GET", "DO", "NOUN", "STOP"]
    assert [act.modality for act in doc._.sentences[0].acts] == ["must_not"]


def test_a_reading_is_made_once_and_dies_with_its_document():
    agreement = from_text(sample())
    document = Document.of(agreement)
    reading = reading_of(document)
    assert reading_of(document) is reading
    assert [act.action for _, act in reading.acts] == [duty.action for duty in agreement.obligations]
    kept = weakref.ref(reading)
    del document, reading
    gc.collect()
    assert kept() is None


def test_explain_prints_each_stage_with_its_rules(capsys):
    explain("如印鉴不符,托管人应在2日内将[red]指令退回。", Streams("en"))
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert "[red]" in lines[0] and lines[2].startswith("如/IF 印鉴/NOUN 不符/HAPPEN")
    assert {"modal 应 [must]", "time 在2日内 [within]", "condition 如印鉴不符 [opened_condition]"} <= set(lines)
    assert "obligor=custodian condition=如印鉴不符" in lines
