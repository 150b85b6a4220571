"""An `extract` or `check` run over files and folders."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from extractor.book.analyst import Extracted
from extractor.book.discovery import Input, find_inputs
from extractor.book.job import Options, Outcome, process
from extractor.book.ownership import free_path
from extractor.book.stamps import Entry, Stamp
from extractor.book.workers import run_all
from extractor.model import terms
from extractor.model.base import Lang
from extractor.model.errors import FOUND_ERROR, UNREADABLE, TuoguanError
from extractor.model.terms import name, pick
from extractor.report import files
from extractor.report.csv_tables import BOOK_TABLES, csv_tables
from extractor.report.streams import Streams

_FAULTS_OF_THE_RUN = {"unwritable", "overwrite", "timeout", "crashed"}


@dataclass
class _Tally:
    """What the index page says of a run."""

    passed_over: list[str]
    entries: list[Entry] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)
    skipped: int = 0


def run(
    paths: Sequence[Path], options: Options, jobs: int, timeout: float, streams: Streams, extracted: Extracted | None
) -> int:
    """The exit code. `extracted` is the only file, where it has been read already."""
    tally, errors = _Tally([]), 0

    def pass_over(path: Path, reason: TuoguanError | None = None) -> None:
        tally.passed_over.append(str(reason or path))
        streams.passed_over(path, reason)

    inputs = find_inputs(paths, options.output, pass_over)
    book = options.output if options.whole_book else None
    tables = {table: free_path(book, table, ".csv") for table in BOOK_TABLES} if book else {}
    with ExitStack() as stack:
        if book:
            files.sweep(book)
        add_fund = stack.enter_context(csv_tables(tables)) if book else None
        outcomes = stack.enter_context(_outcomes(inputs, options, jobs, timeout, streams, extracted))
        for item, outcome in zip(inputs, outcomes, strict=True):
            errors += outcome.errors
            tally.skipped += outcome.skipped
            if outcome.failure and item.incidental and outcome.failure.code not in _FAULTS_OF_THE_RUN:
                pass_over(item.path, outcome.failure)
            elif outcome.failure:
                tally.failures.append(str(outcome.failure))
                streams.error(outcome.failure)
            elif add_fund and outcome.stamp:
                entry = outcome.stamp.entry
                tally.entries.append(entry)
                add_fund(item.shown, entry.fund, entry.document_type, outcome.stamp.tables)
                _one_line(outcome.stamp, outcome.skipped, options, streams)
            elif options.output is None:
                streams.json(outcome.printed)
            else:
                streams.text(outcome.printed)
            for notice in outcome.notices:
                streams.warning(item.shown, notice)
            streams.wrote([] if book else outcome.written)
    if book:
        _index(free_path(book, "index", ".html"), list(tables.values()), tally, options.lang, streams)
    return UNREADABLE if tally.failures else FOUND_ERROR if errors and options.command == "check" else 0


@contextmanager
def _outcomes(
    inputs: Sequence[Input], options: Options, jobs: int, timeout: float, streams: Streams, extracted: Extracted | None
) -> Iterator[Iterator[Outcome]]:
    if len(inputs) == 1 and not options.whole_book:
        yield iter([process(inputs[0], options, streams.progress, extracted)])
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


def _index(path: Path, tables: list[Path], tally: _Tally, lang: Lang, streams: Streams) -> None:
    from extractor.report.html import render

    files.write(path, render("index.html", lang, tables=[table.name for table in tables], **vars(tally)))
    totals = pick(lang, "已处理 {}，已跳过 {}，未能读取 {}", "{} done, {} skipped, {} not read")
    streams.terminal.say(totals.format(len(tally.entries) - tally.skipped, tally.skipped, len(tally.failures)), "bold")
    streams.wrote([path, *tables])
