"""Worker processes that can be stopped one at a time, which the standard pools cannot do."""

import gc
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Connection, wait

from extractor.book.discovery import Input
from extractor.book.job import Options, Outcome
from extractor.book.processes import start_process
from extractor.language.patterns import keep_compiled
from extractor.lean_imports import strip_spacy
from extractor.model.errors import TuoguanError
from extractor.read.lines import Progress

Work = Callable[[Input, Options, Progress], Outcome]
_AHEAD = 200  # results held back behind a slow file, so that memory stays flat
_GC_THRESHOLD = 500_000  # more objects than one agreement makes; few are cycles


def _serve(work: Work, options: Options, stripped: bool, connection: Connection) -> None:
    if stripped:
        strip_spacy(alone=False)
    gc.set_threshold(_GC_THRESHOLD)
    with suppress(EOFError, OSError):  # the parent has gone
        while True:
            modules = len(sys.modules)
            outcome = work(connection.recv(), options, connection.send)
            keep_compiled()  # before the answer, after which this process may be stopped
            connection.send(outcome)
            if len(sys.modules) > modules:
                gc.freeze()  # what was imported need not be searched again
            else:
                gc.collect()  # between files little is alive, so this is cheap


class _Worker:
    def __init__(self, work: Work, options: Options, stripped: bool = True) -> None:
        self.process, self.connection = start_process(partial(_serve, work, options, stripped))
        self.stripped = stripped
        self.task = -1
        self.heard = 0.0

    def give(self, task: int, item: Input) -> None:
        self.task, self.heard = task, time.monotonic()
        with suppress(OSError):  # a dead worker is noticed when its answer is read
            self.connection.send(item)

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.connection.close()


def run_all(
    work: Work, inputs: Sequence[Input], options: Options, jobs: int, timeout: float, progress: Progress
) -> Iterator[Outcome]:
    """Outcomes in the order of the inputs. `timeout` is how long a file may go without a sign of progress."""
    idle: list[_Worker] = []
    busy: list[_Worker] = []
    finished: dict[int, Outcome] = {}
    given = delivered = 0
    try:
        while delivered < len(inputs):
            while given < min(len(inputs), delivered + _AHEAD) and len(busy) < jobs:
                busy.append(idle.pop() if idle else _Worker(work, options))
                busy[-1].give(given, inputs[given])
                given += 1
            if delivered in finished:
                yield finished.pop(delivered)
                delivered += 1
                continue
            wait(
                [worker.connection for worker in busy], max(0, min(w.heard for w in busy) + timeout - time.monotonic())
            )
            for worker in list(busy):
                if outcome := _listen(worker, inputs[worker.task], timeout, progress):
                    busy.remove(worker)
                    if worker.stripped and outcome.failure and outcome.failure.code == "crashed":
                        worker.stop()  # it may have missed a part of spaCy, so one with all of it tries again
                        busy.append(_Worker(work, options, stripped=False))
                        busy[-1].give(worker.task, inputs[worker.task])
                    else:
                        finished[worker.task] = outcome
                        idle += [] if worker.connection.closed else [worker]
    finally:
        for worker in idle + busy:
            worker.stop()


def _listen(worker: _Worker, item: Input, timeout: float, progress: Progress) -> Outcome | None:
    try:
        if worker.connection.poll():
            message = worker.connection.recv()
            if isinstance(message, Outcome):
                return message
            worker.heard = time.monotonic()
            progress(message)
    except (EOFError, OSError):
        worker.stop()
        return Outcome(failure=TuoguanError("crashed", item.path, f"worker exit {worker.process.exitcode}"))
    if time.monotonic() - worker.heard < timeout:
        return None
    worker.stop()
    return Outcome(failure=TuoguanError("timeout", item.path, f"{timeout:g}"))
