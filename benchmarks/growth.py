"""Longer documents, more files and more peers, made of varied copies: python -m benchmarks.growth"""

import gc
import sys
import time
from collections.abc import Callable
from pathlib import Path
from statistics import mean

import extractor
from benchmarks.harness import CORPUS, PDF, SHARED, TUOGUAN, cost, prepare, report, varied

FILES, FEW = 1000, 50
ROUNDS = 3
CONTRACT = SHARED / "other-documents" / "fund-contract-xinyibao.pdf"


def lengthened(path: Path, times: int, first_seed: int = 0) -> str:
    """Every chapter's body repeated, with variations."""
    agreement = extractor.extract(path)
    text, pieces = agreement.text, [agreement.text[: agreement.sections[0].start]]
    for chapter in agreement.sections:
        heading, _, body = text[chapter.start : chapter.end].partition("\n")
        pieces += [f"{heading}\n", *(f"{varied(body, first_seed + seed)}\n" for seed in range(times))]
    return "".join(pieces)


def seconds_at_length(job: Callable[[Path], object], folder: Path) -> float:
    """In this process, so that start-up does not hide the growth."""
    gc.collect()
    started = time.perf_counter()
    job(folder)
    return time.perf_counter() - started


def one_round(job: Callable[[Path], object], root: Path) -> tuple[float, float, float]:
    """The short job runs ten times, around the long one, so that both meet the same swings of the machine."""
    before = [seconds_at_length(job, root / "x1") for _ in range(5)]
    long = seconds_at_length(job, root / "x10")
    short = mean(before + [seconds_at_length(job, root / "x1") for _ in range(5)])
    return long / short, short, long


def grows_with_length(root: Path) -> list[bool]:
    for times in (1, 10):
        folder = root / f"x{times}"
        folder.mkdir()
        for name, path in (("old", PDF), ("other", CORPUS / "jingqi.txt"), ("contract", CONTRACT)):
            (folder / f"{name}.txt").write_text(lengthened(path, times), "utf-8")
        (folder / "new.txt").write_text(lengthened(PDF, times, first_seed=100), "utf-8")
    jobs: dict[str, Callable[[Path], object]] = {
        "extract and check": lambda at: extractor.check(extractor.extract(at / "old.txt")),
        "compare versions": lambda at: extractor.compare(at / "old.txt", at / "new.txt", relation="versions"),
        "compare funds": lambda at: extractor.compare(at / "old.txt", at / "other.txt", relation="funds"),
        "reconcile": lambda at: extractor.reconcile(at / "old.txt", at / "contract.txt"),
    }
    met = []
    for name, job in jobs.items():
        job(root / "x1")  # compiles the patterns
        ratio, short, long = sorted(one_round(job, root) for _ in range(ROUNDS))[ROUNDS // 2]
        met.append(report(f"ten times the length: {name} (times)", ratio, 12, f"{short:.2f} s, {long:.2f} s"))
    return met


def main() -> bool:
    with prepare() as scratch:
        root = Path(scratch)
        met = grows_with_length(root)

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
