"""One file, a folder and a comparison, beside pdfplumber: python -m benchmarks.speed"""

import sys
from pathlib import Path

from benchmarks.harness import CORPUS, PDF, TUOGUAN, beside_yardstick, cost, prepare, report

COPIES = 40


def main() -> bool:
    with prepare() as scratch:
        folder, out = Path(scratch, "in"), Path(scratch, "out")
        folder.mkdir()
        for number in range(COPIES):
            (folder / f"{number}.pdf").write_bytes(PDF.read_bytes() + f"\n% copy {number}\n".encode())
        book = (*TUOGUAN, "extract", folder, "-o", out, "--jobs", "2", "--force")
        one, one_ratio = beside_yardstick(7, *TUOGUAN, "extract", PDF, "-o", out)
        many, many_ratio = beside_yardstick(5, *book)
        six, six_ratio = beside_yardstick(3, *TUOGUAN, "compare", *sorted(CORPUS.iterdir()), "-o", out)
        return all(
            [
                report("one PDF, everything extracted (ratio)", one_ratio, 0.55, f"{one:.2f} s"),
                report(
                    f"a folder of {COPIES} on two cores, a file (ratio)", many_ratio / COPIES, 0.125, f"{many:.1f} s"
                ),
                report("largest process of that run (MB)", cost(*book).megabytes, 300),
                report("six agreements compared (s)", six, 15, f"ratio {six_ratio:.2f}"),
            ]
        )


if __name__ == "__main__":
    sys.exit(not main())
