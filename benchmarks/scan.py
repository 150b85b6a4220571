"""The published PDF as pictures at 150 dpi, scored against its labels: python -m benchmarks.scan"""

import re
import shlex
import subprocess
import sys
import time
from pathlib import Path

import pypdfium2

from benchmarks.harness import PDF, ROOT, SHARED, TUOGUAN, prepare, report

DPI = 150


def main() -> bool:
    with prepare() as scratch:
        first, *rest = (page.render(scale=DPI / 72).to_pil().convert("RGB") for page in pypdfium2.PdfDocument(PDF))
        first.save(Path(scratch, PDF.name), save_all=True, append_images=rest, resolution=DPI)
        started = time.perf_counter()
        scorer = [sys.executable, str(SHARED / "score.py"), "--command", shlex.join(TUOGUAN), "--verbose"]
        scores = subprocess.run(
            [*scorer, "--corpus", scratch, "--only", PDF.name], cwd=ROOT, capture_output=True, text=True
        ).stdout
        print(scores, end="")
        tallies = re.findall(r"^(?:limits|fees) recall +(\d+)/(\d+)", scores, re.MULTILINE)
        found, labelled = (sum(map(int, column)) for column in zip(*tallies, strict=True))
        note = f"{found}/{labelled} found, {(time.perf_counter() - started) / (len(rest) + 1):.1f} s a page"
        return report("share of labelled limits and fees missed", 1 - found / labelled, 0.05, note)


if __name__ == "__main__":
    sys.exit(not main())
