"""Every rule reads its own examples and leaves its negatives alone."""

import pytest

from extractor.grammar.classes import WORDS
from extractor.grammar.reading import read_text
from extractor.grammar.rules import RULES


def rules_in(text):
    names = set()
    for sentence in read_text(text):
        names |= {phrase.rule for phrase in sentence.phrases}
        names |= {name for part in (*sentence.clauses, *sentence.acts) for name in part.rules}
    return names


@pytest.mark.parametrize("name", RULES)
def test_a_rule_reads_its_examples(name):
    assert [text for text in RULES[name].examples if name not in rules_in(text)] == []


@pytest.mark.parametrize("name", RULES)
def test_a_rule_leaves_its_negatives(name):
    assert [text for text in RULES[name].negatives if name in rules_in(text)] == []


def test_no_word_has_two_classes():
    words = " ".join(WORDS.values()).split()
    assert sorted(word for word in set(words) if words.count(word) > 1) == []
