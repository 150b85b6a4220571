import csv
import json
import os
import re
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

import extractor
from extractor.book.discovery import Input
from extractor.book.job import Outcome
from extractor.book.workers import run_all
from tests.samples import ROOT, edited, sample, tuoguan


def put(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")


def table(folder, name):
    with (folder / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_folder_run_goes_on_past_bad_files_and_resumes(tmp_path):
    put(
        tmp_path / "in",
        {
            "a/x.txt": sample(),
            "a/x.md": sample("xiyue"),
            "b/x.txt": sample("songtao"),
            "bad.pdf": "%PDF-1.4",
            "~$x.docx": "lock",
            "index.txt": sample(),
        },
    )
    out = tmp_path / "in" / "out"
    first = tuoguan("extract", "in", "-o", out, cwd=tmp_path)
    assert first.returncode == 3 and b"bad.pdf" in first.stderr and b"~$" not in first.stderr
    assert [line.split(":")[0] for line in first.stdout.decode().splitlines()[:4]] == [
        "index.txt",
        "a/x.md",
        "a/x.txt",
        "b/x.txt",
    ]
    funds = {
        path.relative_to(out).as_posix(): json.loads(path.read_bytes())["fund"]["name"][:2]
        for path in out.rglob("*.json")
    }
    assert funds == {"index.txt.json": "青岚", "a/x.md.json": "溪月", "a/x.txt.json": "青岚", "b/x.json": "松涛"}
    assert (out / "fees.csv").read_bytes().startswith(b"\xef\xbb\xbf") and "bad.pdf" in (out / "index.html").read_text(
        "utf-8"
    )
    assert [row["rate"] for row in table(out, "fees") if row["kind"] == "custody"] == ["0.10", "0.05", "0.10", "0.20"]

    def totals(*options):
        return (
            tuoguan("extract", "in", "-o", out, "--lang", "en", *options, cwd=tmp_path).stdout.decode().splitlines()[-1]
        )

    assert totals() == "4 done, 0 skipped, 1 not read"  # the language is an option
    before = (out / "limits.csv").read_bytes()
    assert totals("--jobs", "1") == "0 done, 4 skipped, 1 not read" and (out / "limits.csv").read_bytes() == before
    put(tmp_path / "in", {"a/x.txt": edited("按0.10%", "按0.09%")})
    (out / "b" / "x.html").unlink()
    assert totals() == "2 done, 2 skipped, 1 not read"
    assert totals("--force") == "4 done, 0 skipped, 1 not read"


def test_equal_names_in_separate_runs_do_not_overwrite(tmp_path):
    put(tmp_path, {"a/x.txt": sample(), "b/x.txt": sample("xiyue")})
    for folder in ("a", "b", "b"):
        tuoguan("extract", folder, cwd=tmp_path)
    assert sorted(
        json.loads(path.read_bytes())["fund"]["name"][:2] for path in (tmp_path / "outputs").glob("*.json")
    ) == ["溪月", "青岚"]


def test_check_on_a_folder_keeps_its_verdict_when_skipping(tmp_path):
    put(tmp_path, {"in/=loose.txt": edited("净值的140%", "净值的150%"), "in/clean.txt": sample()})
    assert [tuoguan("check", "in", cwd=tmp_path).returncode for _ in range(2)] == [1, 1]
    assert [(row["file"], row["rule"]) for row in table(tmp_path / "outputs", "findings")] == [
        ("'=loose.txt", "leverage")
    ]
    lines = tuoguan("check", "in", "--json", cwd=tmp_path).stdout.splitlines()
    assert [len(json.loads(line)["findings"]) for line in lines] == [1, 0]


@pytest.mark.skipif(os.name != "posix", reason="uses process groups")
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_a_stopped_run_resumes_with_nothing_half_written(tmp_path, stop):
    put(tmp_path / "in", {f"{n:02d}.txt": edited("18号", f"{n}号") for n in range(60)})
    command = [sys.executable, "-m", "extractor", "extract", "in", "--jobs", "1"]
    run = subprocess.Popen(
        command,
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": str(ROOT)},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits it ignored
    )
    run.stdout.readline()
    os.killpg(run.pid, getattr(signal, stop))
    assert b"Traceback" not in run.communicate()[1] and run.returncode != 0
    assert all(json.loads(path.read_bytes())["limits"] for path in (tmp_path / "outputs").glob("*.json"))
    resumed = tuoguan("extract", "in", cwd=tmp_path).stdout.decode()
    assert "00.txt: 投资限制 13 · 未解析句子 1（未变，已跳过）" in resumed
    assert len(table(tmp_path / "outputs", "disputes")) == 60 and not list(tmp_path.rglob("*partial"))


@pytest.mark.parametrize("inputs", [["."], ["qinglan.txt", "xiyue.txt"]])
def test_results_never_share_a_line_with_the_progress_bar(tmp_path, inputs):
    screen, terminal = pytest.importorskip("pty").openpty()
    for name in ("qinglan.txt", "xiyue.txt"):
        (tmp_path / name).write_bytes((ROOT / "corpora" / name).read_bytes())
    command = [sys.executable, "-m", "extractor", "extract", *inputs]
    environment = os.environ | {"TERM": "xterm", "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
    with subprocess.Popen(command, cwd=tmp_path, stdout=terminal, stderr=terminal, env=environment):
        os.close(terminal)
        shown = b""
        with suppress(OSError), open(screen, "rb", buffering=0) as stream:  # Linux ends a terminal with EIO
            while chunk := stream.read(4096):
                shown += chunk
    lines = re.split("\n|\x1b\\[2K", shown.decode())
    bars = [line for line in lines if "━" in line]
    assert bars
    assert any("未解析" in line for line in lines)
    assert not any(re.search("[\u4e00-\u9fff]", bar) for bar in bars)


def misbehave(item, options, progress):
    if item.name == "hangs":
        time.sleep(600)
    if item.name == "dies":
        os._exit(9)
    return Outcome(printed=item.name)


def test_a_file_that_hangs_or_kills_its_worker_stops_no_other():
    inputs = [Input(Path(name), name, name) for name in ("hangs", "a", "dies", "b", "c")]
    outcomes = run_all(misbehave, inputs, None, jobs=2, timeout=8, progress=print)
    assert [outcome.failure.code if outcome.failure else outcome.printed for outcome in outcomes] == [
        "timeout",
        "a",
        "crashed",
        "b",
        "c",
    ]


@pytest.mark.skipif(sys.platform != "linux", reason="only a forked worker inherits the longer list")
@pytest.mark.parametrize(("also_stripped", "workers"), [("", 1), ("spacy.tokens", 2)])
def test_a_worker_that_misses_a_part_of_spacy_is_replaced_once(tmp_path, also_stripped, workers):
    put(tmp_path / "in", {f"{name}.txt": sample(name) for name in ("qinglan", "songtao", "xiyue")})
    code = f"""
import os, sys
from extractor import cli, lean_imports
lean_imports._UNUSED += " {also_stripped}"
os.register_at_fork(after_in_parent=lambda: print("a worker", file=sys.stderr))
cli.main()
"""
    command = [sys.executable, "-c", code, "extract", tmp_path / "in", "-o", tmp_path / "out", "--jobs", "1"]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, check=True)
    assert run.stderr.count(b"a worker") == workers
    for path in (tmp_path / "in").iterdir():
        written = (tmp_path / "out" / f"{path.stem}.json").read_text("utf-8")
        assert written == extractor.extract(path).model_dump_json() + "\n"
