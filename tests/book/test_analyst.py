import multiprocessing
import subprocess
import sys

import pytest

import extractor
from extractor import analysis
from extractor.book.analyst import Analyst
from tests.samples import CORPORA, ROOT, sample, tuoguan

# A row of a table is put in words, which spaCy reads as bare text.
TABLE = "投资比例如下：\n项目\t上限\n开放期内，同业存单\t基金资产净值的20%\n"


def analysed_elsewhere(monkeypatch, path):
    analyst = Analyst()
    monkeypatch.setattr(analysis, "analyse", None)
    return analyst.extract(path, None, print, lambda: None)()[0]


@pytest.mark.parametrize("name", ["qinglan.pdf", "qinglan-contract.txt"])
def test_the_analyst_gives_what_one_process_gives(monkeypatch, name):
    expected = extractor.extract(CORPORA / name)
    assert analysed_elsewhere(monkeypatch, CORPORA / name) == expected


def test_the_analyst_reads_a_table_as_one_process_does(monkeypatch, tmp_path):
    path = tmp_path / "draft.txt"
    path.write_text(f"\n{TABLE}四、".join(sample().rsplit("\n四、", 1)), "utf-8")
    expected = extractor.extract(path)
    assert any("同业存单\t" in limit.evidence.quote for limit in expected.limits)
    assert analysed_elsewhere(monkeypatch, path) == expected


def in_a_fresh_process(path, setup=""):
    """The JSON, and whether spaCy had to be imported after all. The analyst strips it only where it is not yet."""
    code = f"""
import pathlib, sys
from extractor import lean_imports
from extractor.book.analyst import Analyst
{setup}
agreement, _ = Analyst().extract(pathlib.Path(sys.argv[1]), None, print, lambda: None)()
sys.stdout.buffer.write(agreement.model_dump_json().encode())
sys.stderr.write(str("spacy" in sys.modules))
"""
    run = subprocess.run([sys.executable, "-c", code, path], cwd=ROOT, capture_output=True, check=True)
    return run.stdout.decode(), run.stderr.decode()


def test_the_installed_spacy_works_when_stripped(tmp_path):
    """If a new release of spaCy fails here, runs are only slower. Shorten `lean_imports._UNUSED`."""
    path = tmp_path / "draft.txt"
    path.write_text(f"\n{TABLE}四、".join(sample().rsplit("\n四、", 1)), "utf-8")
    assert in_a_fresh_process(path) == (extractor.extract(path).model_dump_json(), "False")


@pytest.mark.skipif(sys.platform != "linux", reason="only a forked analyst inherits the longer list")
@pytest.mark.parametrize("needed", ["spacy.language", "spacy.tokens", "spacy.util", "thinc.api"])
def test_the_result_is_the_same_where_stripping_takes_too_much(needed):
    path = CORPORA / "xiyue.txt"
    result, _ = in_a_fresh_process(path, f"lean_imports._UNUSED += ' {needed}'")
    assert result == extractor.extract(path).model_dump_json()


def test_the_work_is_done_here_if_the_analyst_dies():
    before = set(multiprocessing.active_children())
    analyst = Analyst()
    (process,) = set(multiprocessing.active_children()) - before
    process.kill()
    path = CORPORA / "xiyue.txt"
    assert analyst.extract(path, None, print, lambda: None)()[0] == extractor.extract(path)


def test_the_analyst_does_not_outlive_a_parent_that_ends_abruptly():
    code = "import os; from extractor.book.analyst import Analyst; kept = Analyst(); print('started', flush=True); os._exit(0)"
    # The output closes only when every process that holds it has gone.
    run = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, timeout=120)
    assert (run.stdout.strip(), run.stderr) == (b"started", b"")


def test_an_unreadable_file_is_reported_as_with_one_core(tmp_path):
    (tmp_path / "bad.pdf").write_bytes(b"%PDF-1.7 and no more")
    one, two = (tuoguan("extract", "bad.pdf", "--jobs", jobs, cwd=tmp_path) for jobs in ("1", "2"))
    assert (two.returncode, two.stderr) == (3, one.stderr)
