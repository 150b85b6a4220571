"""Longer documents, more files and more peers, made of varied copies: python -m benchmarks.growth"""

import sys
import time
from pathlib import Path

import extractor
from benchmarks.harness import CORPUS, PDF, TUOGUAN, cost, prepare, report, varied

FILES, FEW = 1000, 50


def lengthened(times: int) -> str:
    """Every chapter's body repeated, with variations."""
    agreement = extractor.extract(PDF)
    text, pieces = agreement.text, [agreement.text[: agreement.sections[0].start]]
    for chapter in agreement.sections:
        heading, body = text[chapter.start : chapter.end].split("\n", 1)
        pieces += [f"{heading}\n", *(f"{varied(body, seed)}\n" for seed in range(times))]
    return "".join(pieces)


def extraction_seconds(path: Path) -> float:
    """In this process, so that start-up does not hide the growth."""
    started = time.perf_counter()
    extractor.check(extractor.extract(path))
    return time.perf_counter() - started


def main() -> bool:
    with prepare() as scratch:
        root = Path(scratch)
        for times in (1, 10):
            (root / f"x{times}.txt").write_text(lengthened(times), "utf-8")
        extraction_seconds(CORPUS / "jingqi.txt")  # compiles the patterns
        short, long = extraction_seconds(root / "x1.txt"), extraction_seconds(root / "x10.txt")
        met = [report("ten times the length (times the time)", long / short, 12, f"{short:.2f} s, {long:.2f} s")]

        # All are named as mixed funds, so that every one counts as a peer.
        texts = [extractor.extract(path).text for path in sorted(CORPUS.iterdir())]
        texts = [
            text.replace("货币市场基金", "混合型证券投资基金")
            .replace("债券型", "混合型")
            .replace("基金中基金（FOF）", "证券投资基金")
            for text in texts
        ]
        for name, count in (("few", FEW), ("many", FILES)):
            (root / name).mkdir()
            for seed in range(count):
                (root / name / f"{seed:04d}.txt").write_text(varied(texts[seed % len(texts)], seed), "utf-8")
        few, many = (cost(*TUOGUAN, "extract", root / name, "-o", root / f"{name}-out") for name in ("few", "many"))
        note = f"{few.megabytes:.0f} MB, {many.megabytes:.0f} MB, {many.seconds:.0f} s"
        met.append(report(f"memory over {FILES} files, against {FEW}", many.megabytes / few.megabytes, 1.1, note))

        command = (*TUOGUAN, "compare", CORPUS / "ruixiang.txt", "-o", root / "report", "--peers")
        few, many = cost(*command, root / "few-out"), cost(*command, root / "many-out")
        met.append(
            report(
                f"{FILES} stored peers (s)",
                many.seconds,
                60,
                f"{FEW} peers {few.seconds:.1f} s; {many.megabytes:.0f} MB",
            )
        )
        return all(met)


if __name__ == "__main__":
    sys.exit(not main())
