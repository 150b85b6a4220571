import pytest

from extractor.obligations.positions.concordance import Concordance

TEXT = "托管人托管𠮷字，托管费由托管人托"


@pytest.mark.parametrize("word", ["托", "托管", "托管人", "𠮷字", "人托", "管理", TEXT + "管"])
def test_it_finds_what_a_scan_finds(word):
    assert sorted(Concordance(TEXT).find(word)) == [at for at in range(len(TEXT)) if TEXT.startswith(word, at)]


def test_an_empty_text():
    assert Concordance("").find("托管") == []


@pytest.mark.parametrize(("text", "word"), [("\u0bb7字", "𠮷字"), ("𠮷字", "\u0bb7字")])
def test_characters_that_share_their_low_bits_differ(text, word):
    assert Concordance(text).find(word) == []
