import pickle

import pytest
import regex

from extractor.language.pattern_store import PatternStore

SOURCE = r"(?<=托管)(?P<who>\p{Han})"


def keep(path, *sources):
    store = PatternStore(path)
    for source in sources:
        store.compile(source)
    store.keep()
    return store


def test_a_kept_pattern_is_not_compiled_again(tmp_path, monkeypatch):
    keep(tmp_path / "new" / "store", SOURCE)
    monkeypatch.setattr(regex, "compile", None)
    assert PatternStore(tmp_path / "new" / "store").compile(SOURCE).search("基金托管人")["who"] == "人"
    assert [path.name for path in (tmp_path / "new").iterdir()] == ["store"]


def test_what_another_process_kept_meanwhile_stays(tmp_path):
    slow = PatternStore(tmp_path / "store")
    slow.compile("甲")
    keep(tmp_path / "store", "乙")
    slow.keep()
    assert list(pickle.loads((tmp_path / "store").read_bytes())) == ["乙", "甲"]


def test_nothing_is_written_where_nothing_is_new(tmp_path):
    keep(tmp_path / "store", SOURCE)
    store = keep(tmp_path / "store", SOURCE)
    (tmp_path / "store").unlink()
    store.keep()
    assert not (tmp_path / "store").exists()


@pytest.mark.parametrize("content", [b"", b"\x80\x04damaged", pickle.dumps(7), pickle.dumps({SOURCE: b"damaged"})])
def test_a_damaged_store_does_no_harm_and_is_replaced(tmp_path, monkeypatch, content):
    (tmp_path / "store").write_bytes(content)
    assert PatternStore(tmp_path / "store").compile(SOURCE).search("托管人")[0] == "人"
    keep(tmp_path / "store", SOURCE)
    monkeypatch.setattr(regex, "compile", None)
    assert PatternStore(tmp_path / "store").compile(SOURCE).search("托管人")[0] == "人"


def test_a_store_that_cannot_be_written_does_no_harm(tmp_path):
    (tmp_path / "file").touch()
    assert keep(tmp_path / "file" / "store", SOURCE).compile(SOURCE).search("托管人")[0] == "人"
