import pickle

import pytest
import regex

from extractor.language.pattern_store import PatternStore

SOURCE = r"(?<=托管)(?P<who>\p{Han})"


def test_a_kept_pattern_is_not_compiled_again(tmp_path, monkeypatch):
    PatternStore(tmp_path / "new" / "store").keep([SOURCE])
    monkeypatch.setattr(regex, "compile", None)
    assert PatternStore(tmp_path / "new" / "store").compile(SOURCE).search("基金托管人")["who"] == "人"
    assert [path.name for path in (tmp_path / "new").iterdir()] == ["store"]


def test_only_the_patterns_of_today_are_kept(tmp_path):
    for sources in (["甲", "乙"], ["乙", "丙"]):
        PatternStore(tmp_path / "store").keep(sources)
    assert list(pickle.loads((tmp_path / "store").read_bytes())) == ["乙", "丙"]


@pytest.mark.parametrize("content", [b"", b"\x80\x04damaged", pickle.dumps(7), pickle.dumps({SOURCE: b"damaged"})])
def test_a_damaged_store_does_no_harm(tmp_path, content):
    (tmp_path / "store").write_bytes(content)
    assert PatternStore(tmp_path / "store").compile(SOURCE).search("托管人")[0] == "人"


def test_a_store_that_cannot_be_written_does_no_harm(tmp_path):
    (tmp_path / "file").touch()
    store = PatternStore(tmp_path / "file" / "store")
    store.keep([SOURCE])
    assert store.compile(SOURCE).search("托管人")[0] == "人"
