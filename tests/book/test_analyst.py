import multiprocessing
import subprocess
import sys

import pytest

import extractor
from extractor import analysis
from extractor.book.analyst import Analyst
from tests.samples import CORPORA, ROOT, sample, tuoguan

# A row of a table is put in words by the analyst, which then has to ask for their classes.
TABLE = "投资比例如下：\n项目\t上限\n开放期内，同业存单\t基金资产净值的20%\n"


def analysed_elsewhere(monkeypatch, path):
    analyst = Analyst()
    monkeypatch.setattr(analysis, "analyse", None)
    return analyst.extract(path, None, print, lambda: None)()[0]


@pytest.mark.parametrize("name", ["qinglan.pdf", "qinglan-contract.txt"])
def test_the_analyst_gives_what_one_process_gives(monkeypatch, name):
    expected = extractor.extract(CORPORA / name)
    assert analysed_elsewhere(monkeypatch, CORPORA / name) == expected


def test_words_that_were_not_sent_ahead_are_fetched(monkeypatch, tmp_path):
    path = tmp_path / "draft.txt"
    path.write_text(f"\n{TABLE}四、".join(sample().rsplit("\n四、", 1)), "utf-8")
    expected = extractor.extract(path)
    assert any("同业存单\t" in limit.evidence.quote for limit in expected.limits)
    assert analysed_elsewhere(monkeypatch, path) == expected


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
