"""The work on one file of an `extract` or `check` run."""

import hashlib
import io
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Literal

from rich.console import Console

from extractor import pipeline
from extractor.book.analyst import Extracted
from extractor.book.discovery import Input, distinct_name
from extractor.book.outputs import address, render
from extractor.book.ownership import may_replace
from extractor.book.stamps import Entry, Stamp, belongs_to_another, load_stamp, outputs_intact, source_of, stamp_path
from extractor.book.suffixes import SINGLE_FILE_SUFFIXES
from extractor.checks.review import review
from extractor.checks.rules import RuleBook
from extractor.model import describe
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.errors import TuoguanError
from extractor.model.findings import CheckResult
from extractor.read import ocr
from extractor.read.formats import load_bytes
from extractor.read.lines import Progress
from extractor.report import files, tables
from extractor.report.csv_tables import BOOK_TABLES
from extractor.report.findings import print_findings
from extractor.report.summary import print_summary
from extractor.report.terminal import Terminal
from extractor.version import __version__


@dataclass(frozen=True)
class Options:
    command: Literal["extract", "check"]
    output: Path | None  # None prints JSON and writes nothing
    rules: RuleBook
    as_of: date | None
    lang: Lang
    password: str | None
    whole_book: bool  # a folder run: a line for each file, tables and an index
    force: bool
    width: int = 80
    colour: bool = False

    def recipe(self, link: str) -> str:
        """All that decides a file's outputs besides its content. `link` is the link from its page to it."""
        # Today's date matters only through the rules that it puts in force.
        today = date.today()
        dated = [(rule.in_force(today), today <= (rule.grace_until or today)) for rule in self.rules.rule]
        parts = (__version__, self._rules_digest, dated, self.as_of, self.lang, ocr.is_installed(), link)
        return hashlib.sha256(repr(parts).encode()).hexdigest()

    @cached_property
    def _rules_digest(self) -> str:
        return hashlib.sha256(self.rules.model_dump_json().encode()).hexdigest()


@dataclass
class Outcome:
    printed: str = ""
    notices: list[str] = field(default_factory=list)
    errors: int = 0
    written: list[Path] = field(default_factory=list)
    stamp: Stamp | None = None
    skipped: bool = False
    failure: TuoguanError | None = None


def process(item: Input, options: Options, progress: Progress, extracted: Extracted | None = None) -> Outcome:
    try:
        return _process(item, options, progress, extracted)
    except TuoguanError as error:
        return Outcome(failure=error)
    except Exception as error:  # one odd file must not end a run of thousands
        return Outcome(failure=TuoguanError("crashed", item.path, f"{type(error).__name__}: {str(error)[:80]}"))


def _process(item: Input, options: Options, progress: Progress, extracted: Extracted | None) -> Outcome:
    output, name, content = options.output, item.name, ""
    into_folder = output is not None and output.suffix.lower() not in SINGLE_FILE_SUFFIXES[options.command]
    if output and into_folder:
        content = hashlib.sha256(load_bytes(item.path)).hexdigest()
        name, stamp = _free_name(item, output, content)
        if stamp and options.whole_book and not options.force and _is_current(stamp, item, content, options, output):
            stamp.entry.file = item.shown
            return Outcome(notices=stamp.entry.notices, errors=stamp.entry.errors, stamp=stamp, skipped=True)

    agreement, document = (
        extracted() if extracted else pipeline.extract_with_outline(item.path, options.password, progress)
    )
    if output is None and options.command == "extract":
        return Outcome(agreement.model_dump_json() + "\n", [notice.message for notice in agreement.warnings])
    result = review(agreement, options.rules, options.as_of, options.lang, document)
    entry = _entry(name, item, agreement, result)
    outcome = Outcome(notices=entry.notices, errors=entry.errors)
    if output is None:
        outcome.printed = result.model_dump_json() + "\n"
        return outcome
    if into_folder:
        _write_all(item, options, agreement, result, entry, content, outcome)
    else:
        suffix = output.suffix.lower()
        suffix = ".check.json" if suffix == ".json" and options.command == "check" else suffix
        files.write(output, render(suffix, agreement, result, item.path, output, options.lang, options.password))
        outcome.written.append(output)
    if not options.whole_book:
        outcome.printed = _for_terminal(agreement, result, options)
    return outcome


def _free_name(item: Input, output: Path, content: str) -> tuple[str, Stamp | None]:
    """A name, and its stamp, whose outputs would replace neither somebody's own file nor another source's."""
    name = item.name
    while True:
        stamp = load_stamp(output, name)
        taken = stamp and belongs_to_another(stamp, item.path, content) and not pipeline.is_stored(item.path)
        paths = [output / f"{name}{suffix}" for suffix in (".json", ".html", ".check.json")]
        # Stored JSON that is itself the input is left in place, whatever program saved it last.
        if not taken and all(may_replace(p) or (p.suffix == ".json" and _is_input(p, item)) for p in paths):
            return name, stamp
        name, before = distinct_name(name, item.path), name
        if name == before:
            raise TuoguanError("overwrite", paths[1])


def _is_input(path: Path, item: Input) -> bool:
    return path.resolve() == item.path.resolve()


def _is_current(stamp: Stamp, item: Input, content: str, options: Options, output: Path) -> bool:
    recipe = options.recipe(address(item.path, output / stamp.entry.name))
    complete = options.command == "extract" or ".check.json" in stamp.sizes
    return complete and (stamp.content, stamp.recipe) == (content, recipe) and outputs_intact(stamp, output)


def _write_all(
    item: Input,
    options: Options,
    agreement: Agreement,
    result: CheckResult,
    entry: Entry,
    content: str,
    outcome: Outcome,
) -> None:
    output = options.output or Path()
    # The stamp goes first and comes back last, so a kill in between leaves the file to be done again.
    with suppress(OSError):
        stamp_path(output, entry.name).unlink()
    sizes = {}
    findings_exist = (output / f"{entry.name}.check.json").exists()
    for suffix in (".json", ".html", *([".check.json"] if options.command == "check" or findings_exist else [])):
        path = output / f"{entry.name}{suffix}"
        if not _is_input(path, item):
            rendered = render(suffix, agreement, result, item.path, path, options.lang, options.password)
            files.write(path, rendered)
            sizes[suffix] = len(rendered)
            outcome.written.append(path)
    rows = {table: tables.rows(table, agreement, result.findings) for table in BOOK_TABLES}
    outcome.stamp = Stamp(
        source=source_of(item.path),
        content=content,
        recipe=options.recipe(address(item.path, output / entry.name)),
        sizes=sizes,
        entry=entry,
        tables=rows,
    )
    files.write(stamp_path(output, entry.name), outcome.stamp.model_dump_json())


def _entry(name: str, item: Input, agreement: Agreement, result: CheckResult) -> Entry:
    fees: dict[str, dict[str, None]] = {}
    for fee in agreement.fees:
        fees.setdefault(fee.kind, {})[describe.fee_value(fee, "zh")] = None
    return Entry(
        name=name,
        file=item.shown,
        fund=agreement.fund.name,
        document_type=agreement.document_type,
        manager=agreement.parties.manager.name,
        custodian=agreement.parties.custodian.name,
        fees={kind: "; ".join(rates) for kind, rates in fees.items()},
        limits=len(agreement.limits),
        errors=sum(finding.severity == "error" for finding in result.findings),
        warnings=sum(finding.severity == "warning" for finding in result.findings),
        unparsed=len(agreement.unparsed),
        notices=[notice.message for notice in result.warnings],
    )


def _for_terminal(agreement: Agreement, result: CheckResult, options: Options) -> str:
    text = io.StringIO()
    terminal = Terminal(Console(file=text, width=options.width, force_terminal=options.colour), options.lang)
    if options.command == "check":
        print_findings(terminal, result)
    else:
        print_summary(terminal, agreement)
    return text.getvalue()
