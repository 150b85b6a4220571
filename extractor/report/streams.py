"""Standard output for results; standard error for progress, warnings and errors."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from extractor.model.base import Lang
from extractor.model.errors import TuoguanError
from extractor.model.terms import pick

if TYPE_CHECKING:
    from extractor.report.terminal import Terminal


class Streams:
    """Rich is imported at the first words, so that reading a file does not wait for it."""

    def __init__(self, lang: Lang) -> None:
        self._lang = lang

    @cached_property
    def terminal(self) -> "Terminal":
        return self._opened(stderr=False)

    @cached_property
    def _errors(self) -> "Terminal":
        return self._opened(stderr=True)

    def _opened(self, stderr: bool) -> "Terminal":
        from rich.console import Console

        from extractor.report.terminal import Terminal

        return Terminal(Console(stderr=stderr), self._lang)

    def json(self, text: str) -> None:
        """UTF-8 bytes, whatever the console's code page."""
        rest = memoryview(text.encode() + (b"" if text.endswith("\n") else b"\n"))
        # Past the buffer, so that nothing is left to fail at exit; a full disk takes a part and only then refuses.
        stream = getattr(sys.stdout.buffer, "raw", sys.stdout.buffer)
        try:
            sys.stdout.flush()
            while rest:
                rest = rest[stream.write(rest) or 0 :]
        except BrokenPipeError:
            raise
        except OSError as error:
            raise TuoguanError("unwritable", "stdout", error.strerror or "") from None

    def text(self, rendered: str) -> None:
        sys.stdout.write(rendered)
        sys.stdout.flush()

    def progress(self, message: str) -> None:
        self._errors.say(message, "dim")

    def warning(self, file: str, message: str) -> None:
        self._errors.say(f"{pick(self._lang, '注意', 'warning')} {file}: {message}", "yellow")

    def passed_over(self, path: Path, reason: TuoguanError | None = None) -> None:
        why = "" if reason else pick(self._lang, "不是可读取的协议文件，", "Not a readable kind of file; ")
        self.warning(str(path), why + pick(self._lang, "已略过。", "passed over."))
        if reason:
            self.progress(str(reason))

    def error(self, error: TuoguanError) -> None:
        self._errors.say(str(error), "red")

    def wrote(self, paths: Iterable[Path]) -> None:
        for path in paths:
            self.progress(f"{pick(self._lang, '已写入', 'wrote')} {path}")

    @contextmanager
    def progress_bar(self, total: int) -> Iterator[Callable[[], None]]:
        if not self._errors.console.is_terminal:
            yield lambda: None
            return
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

        columns = BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
        results, shares_screen = self.terminal, sys.stdout.isatty()
        if shares_screen:
            # Only the bar's own console prints above it; a pipe gets the results untouched.
            self.terminal = self._errors
        try:
            with Progress(*columns, console=self._errors.console, transient=True, redirect_stdout=shares_screen) as bar:
                task = bar.add_task("", total=total)
                yield lambda: bar.advance(task)
        finally:
            self.terminal = results
