import pytest

from extractor.obligations.positions.concordance import Concordance

TEXT = "托管人托管𠮷字，托管费由托管人托"


@pytest.mark.parametrize("word", ["托", "托管", "托管人", "𠮷字", "人托", "管理", TEXT + "管"])
def test_it_finds_what_a_scan_finds(word):
    assert sorted(Concordance(TEXT).find(word)) == [at for at in range(len(TEXT)) if TEXT.startswith(word, at)]


def test_an_empty_text():
    assert Concordance("").find("托管") == []
