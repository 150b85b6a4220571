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
    if request.cores > 1 and len(request.paths) == 1 and request.paths[0].suffix != ".json" and not request.whole_book:
        with suppress(OSError):  # no room for another process
            return Analyst()
    return None


def run_book(request: Request, analyst: Analyst | None, streams: "Streams") -> int:
    """The exit code. What the reading does not need is imported after it, while the analyst works."""
    extracted = None
    if analyst and request.paths[0].is_file():
        if request.policy:
            _get_ready(request)  # a faulty policy is reported before a long read
        extracted = analyst.extract(request.paths[0], request.password, streams.progress, partial(_get_ready, request))

    from extractor.book import job, run
    from extractor.checks.rules import load_rules

    console = streams.terminal.console
    options = job.Options(
        request.command,
        request.output,
        load_rules(request.policy),
        request.as_of,
        request.lang,
        request.password,
        request.whole_book,
        request.force,
        console.width,
        console.is_terminal and not console.legacy_windows,
    )
    return run.run(request.paths, options, request.cores, request.timeout, streams, extracted)


def _get_ready(request: Request) -> None:
    import extractor.book.run  # noqa: F401
    from extractor.book.stamps import Stamp
    from extractor.checks.rules import load_rules
    from extractor.model.agreement import Agreement
    from extractor.model.findings import CheckResult

    load_rules(request.policy)
    for record in (Agreement, CheckResult, Stamp):
        record.model_rebuild()
    if request.output and request.output.suffix in ("", ".html"):
        from extractor.report.agreement_page import compile_templates

        compile_templates(request.lang)
