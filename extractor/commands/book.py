"""`extract` and `check`."""

import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from extractor.book.analyst import Analyst
from extractor.model.base import Lang

if TYPE_CHECKING:
    from extractor.checks.rules import RuleBook
    from extractor.report.streams import Streams


@dataclass(frozen=True)
class Request:
    command: Literal["extract", "check"]
    paths: Sequence[Path]
    output: Path | None
    lang: Lang
    password: str | None
    jobs: int | None
    timeout: int
    force: bool
    as_of: date | None = None
    policy: Path | None = None

    @property
    def whole_book(self) -> bool:
        return any(path.is_dir() for path in self.paths)

    @property
    def cores(self) -> int:
        return self.jobs or (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)


def start_analyst(request: Request) -> Analyst | None:
    """For one file, where there is a second core."""
    first, *others = request.paths
    with suppress(OSError):  # no room for another process
        if request.cores > 1 and not others and first.suffix != ".json" and first.is_file():
            return Analyst()
    return None


def run_book(request: Request, analyst: Analyst | None, streams: "Streams") -> int:
    """The exit code. What the reading does not need is imported after it, while the analyst works."""
    rules = _rules(request) if request.policy else None  # a faulty policy is reported before a long read
    extracted = None
    if analyst:
        extracted = analyst.extract(request.paths[0], request.password, streams.progress, partial(_get_ready, request))

    from extractor.book import job, run

    console = streams.terminal.console
    options = job.Options(
        request.command,
        request.output,
        rules or _rules(request),
        request.as_of,
        request.lang,
        request.password,
        request.whole_book,
        request.force,
        console.width,
        console.is_terminal and not console.legacy_windows,
    )
    return run.run(request.paths, options, request.cores, request.timeout, streams, extracted)


def _rules(request: Request) -> "RuleBook":
    from extractor.checks.rules import load_rules

    return load_rules(request.policy)


def _get_ready(request: Request) -> None:
    import extractor.book.run  # noqa: F401
    from extractor.book.stamps import Stamp
    from extractor.checks.rules import regulation
    from extractor.model.agreement import Agreement
    from extractor.model.findings import CheckResult
    from extractor.obligations.catalogue.naming import rules_by_key

    rules_by_key()
    regulation()
    for record in (Agreement, CheckResult, Stamp):
        record.model_rebuild()
    if request.output and request.output.suffix in ("", ".html"):
        from extractor.report.agreement_page import compile_templates

        compile_templates(request.lang)
