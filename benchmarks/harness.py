"""Whole processes timed beside a yardstick, and varied copies of the published agreements."""

import compileall
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parent.parent
SHARED = Path(os.environ.get("TUOGUAN_SHARED", ROOT.parent / "shared")).resolve()
CORPUS = SHARED / "corpus"
PDF = CORPUS / "xinyibao.pdf"
TUOGUAN = (sys.executable, "-m", "extractor")
# The peak of the largest process in the tree, which for a folder run is a worker or the parent.
_MEASURED = (
    "import resource, subprocess, sys; code = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss); sys.exit(code)"
)
YARDSTICK = (
    sys.executable,
    "-c",
    "import pdfplumber, sys; [p.extract_text() for p in pdfplumber.open(sys.argv[1]).pages]",
)


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def prepare() -> tempfile.TemporaryDirectory[str]:
    if not PDF.exists():
        print(f"skipped: no published agreements in {SHARED}; set TUOGUAN_SHARED")
        sys.exit(0)
    compileall.compile_dir(ROOT / "extractor", quiet=1)
    return tempfile.TemporaryDirectory()


def seconds(*command: str | Path) -> float:
    started = time.perf_counter()
    subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
    return time.perf_counter() - started


def cost(*command: str | Path) -> Cost:
    """With peak memory; Linux only."""
    started = time.perf_counter()
    run = subprocess.run([sys.executable, "-c", _MEASURED, *command], cwd=ROOT, check=True, capture_output=True)
    return Cost(time.perf_counter() - started, int(run.stdout) / 1024)


def beside_yardstick(rounds: int, *command: str | Path) -> tuple[float, float]:
    """The median seconds, and the median ratio to pdfplumber's bare extract_text() run just before."""
    pairs = [(seconds(*YARDSTICK, PDF), seconds(*command)) for _ in range(rounds)]
    return statistics.median(own for _, own in pairs), statistics.median(own / base for base, own in pairs)


def report(what: str, value: float, most: float, note: str = "") -> bool:
    print(f"{what:<52}{value:8.3f}  at most {most:<6g}{'met' if value <= most else 'MISSED':<7}{note}", flush=True)
    return value <= most


def varied(text: str, seed: int) -> str:
    """Other periods and rates, and one sentence in five reworded so that no other copy has it."""
    chance = random.Random(seed)
    text = re.sub(r"\d+(?= ?个工作日)", lambda found: str(int(found[0]) + chance.randrange(3)), text)
    text = re.sub(r"0\.\d+(?=%)", lambda found: f"{float(found[0]) + seed % 7 / 100:.2f}", text)

    def reword(found: re.Match[str]) -> str:
        filler = "".join(chance.choices("甲乙丙丁戊己庚辛壬癸", k=5))
        return f"（{filler}）{found[0]}" if chance.random() < 0.2 else found[0]

    return re.sub("[。；]", reword, text)
