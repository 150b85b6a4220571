"""An `extract` or `check` run over files and folders."""

import os
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from extractor.book.discovery import Input
from extractor.book.job import Options, Outcome, process
from extractor.book.stamps import Entry, Stamp
from extractor.book.workers import run_all
from extractor.model import terms
from extractor.model.errors import FOUND_ERROR, UNREADABLE
from extractor.model.terms import name, pick
from extractor.report import files
from extractor.report.csv_tables import BOOK_TABLES, csv_tables
from extractor.report.streams import Streams


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run(inputs: Sequence[Input], options: Options, jobs: int, timeout: float, streams: Streams) -> int:
    """The exit code."""
    entries: list[Entry] = []
    failures: list[str] = []
    errors = skipped = 0
    book = options.output if options.whole_book else None
    with ExitStack() as stack:
        if book:
            files.sweep(book)
        add_fund = stack.enter_context(csv_tables(book)) if book else None
        outcomes = stack.enter_context(_outcomes(inputs, options, jobs, timeout, streams))
        for item, outcome in zip(inputs, outcomes, strict=True):
            errors += outcome.errors
            skipped += outcome.skipped
            if outcome.failure:
                failures.append(str(outcome.failure))
                streams.error(outcome.failure)
            elif add_fund and outcome.stamp:
                entries.append(outcome.stamp.entry)
                add_fund(item.shown, outcome.stamp.entry.fund, outcome.stamp.tables)
                _one_line(outcome.stamp, outcome.skipped, options, streams)
            elif options.output is None:
                streams.json(outcome.printed)
            else:
                streams.text(outcome.printed)
            for notice in outcome.notices:
                streams.warning(item.shown, notice)
            streams.wrote([] if book else outcome.written)
    if book:
        _index(book, entries, failures, skipped, options, streams)
    return UNREADABLE if failures else FOUND_ERROR if errors and options.command == "check" else 0


@contextmanager
def _outcomes(
    inputs: Sequence[Input], options: Options, jobs: int, timeout: float, streams: Streams
) -> Iterator[Iterator[Outcome]]:
    if len(inputs) == 1 and not options.whole_book:
        yield iter([process(inputs[0], options, streams.progress)])
        return
    with streams.progress_bar(len(inputs)) as advance:

        def counted() -> Generator[Outcome, None, None]:
            for outcome in run_all(process, inputs, options, jobs, timeout, streams.progress):
                advance()
                yield outcome

        with closing(counted()) as outcomes:
            yield outcomes


def _one_line(stamp: Stamp, skipped: bool, options: Options, streams: Streams) -> None:
    entry, lang = stamp.entry, options.lang
    counts = (
        {"limits": entry.limits, "unparsed": entry.unparsed}
        if options.command == "extract"
        else {"error": entry.errors, "warning": entry.warnings}
    )
    words = " · ".join(f"{name(terms.WORDS, code, lang)} {count}" for code, count in counts.items())
    streams.terminal.say(
        f"{entry.file}: {words}{pick(lang, '（未变，已跳过）', ' (unchanged, skipped)') if skipped else ''}"
    )
    for finding in stamp.tables["findings"] if options.command == "check" else ():
        severity = name(terms.WORDS, str(finding["severity"]), lang)
        streams.terminal.say(f"  {severity} [{finding['rule']}] {finding['citation'] or ''} {finding['message']}")


def _index(
    book: Path, entries: list[Entry], failures: list[str], skipped: int, options: Options, streams: Streams
) -> None:
    from extractor.report.html import render

    files.write(
        book / "index.html", render("index.html", options.lang, entries=entries, failures=failures, tables=BOOK_TABLES)
    )
    totals = pick(options.lang, "已处理 {}，已跳过 {}，未能读取 {}", "{} done, {} skipped, {} not read")
    streams.terminal.say(totals.format(len(entries) - skipped, skipped, len(failures)), "bold")
    streams.wrote([book / "index.html", *(book / f"{table}.csv" for table in BOOK_TABLES)])
