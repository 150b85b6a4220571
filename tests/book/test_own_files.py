import errno
import io
import json
import sys

import pytest

import extractor
from extractor.book.discovery import find_inputs
from extractor.report.streams import Streams
from tests.book.test_folder_runs import put, table
from tests.samples import sample, tuoguan

OWN = {"fees.csv": "基金,费率\n", "a.html": "<p>备忘</p>", "b.json": "{}", "index.html": "<p>首页</p>", "x.xlsx": "表"}


def test_a_folder_run_replaces_only_its_own_files_and_lists_what_it_passed_over(tmp_path):
    put(tmp_path, {"a.txt": sample(), "b.txt": sample("xiyue"), **OWN})
    assert tuoguan("extract", ".", "-o", ".", "--jobs", "1", cwd=tmp_path).returncode == 0
    first = sorted(tmp_path.rglob("*"))
    assert tuoguan("extract", ".", "-o", ".", "--jobs", "1", "--force", cwd=tmp_path).returncode == 0
    assert sorted(tmp_path.rglob("*")) == first
    assert {name: (tmp_path / name).read_text("utf-8") for name in OWN} == OWN
    assert {(row["file"], row["document_type"]) for row in table(tmp_path, "fees-2")} == {
        ("a.txt", "custody_agreement"),
        ("b.txt", "custody_agreement"),
    }
    index = (tmp_path / "index-2.html").read_text("utf-8")
    assert 'href="fees-2.csv"' in index
    assert all(name in index.split('id="passed-over"')[1] for name in ("x.xlsx", "fees.csv", "a.html"))


@pytest.mark.skipif(sys.platform == "win32", reason="the whole path is limited there")
def test_the_longest_file_names_get_distinct_outputs(tmp_path):
    put(tmp_path / "in", {f"{'协' * 82}{end}.txt": sample(name) for end, name in (("甲", "qinglan"), ("乙", "xiyue"))})
    assert tuoguan("check", "in", "--jobs", "1", cwd=tmp_path).returncode == 0
    assert len({json.loads(path.read_bytes())["source"]["name"] for path in tmp_path.glob("outputs/*.check.json")}) == 2


def test_the_pictures_of_a_saved_page_are_not_taken_for_scans(tmp_path):
    put(tmp_path, {"协议.html": "<p>", "协议_files/logo.png": "", "scan_files/1.png": ""})
    passed = []
    assert [item.shown for item in find_inputs([tmp_path], None, passed.append)] == ["协议.html", "scan_files/1.png"]
    assert passed == [tmp_path / "协议_files"]


class FillingDisk(io.RawIOBase):
    room = 10

    def writable(self):
        return True

    def write(self, content):
        if not self.room:
            raise OSError(errno.ENOSPC, "No space left on device")
        taken = min(self.room, len(content))
        self.room -= taken
        return taken


@pytest.mark.parametrize("buffering", [io.BufferedWriter, lambda raw: raw])
def test_json_that_does_not_fit_on_the_disk_is_an_error(monkeypatch, buffering):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(buffering(FillingDisk())))
    with pytest.raises(extractor.TuoguanError, match="No space left"):
        Streams("en").json(json.dumps(list(range(100))))
