"""How our own processes are started."""

import multiprocessing
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from importlib import import_module
from multiprocessing.connection import Connection
from multiprocessing.context import SpawnContext
from multiprocessing.process import BaseProcess
from typing import cast

from extractor.lean_imports import lighten_spacy


def start_process(serve: Callable[[Connection], None], shared: Sequence[str] = ()) -> tuple[BaseProcess, Connection]:
    """The process, and our end of the connection that it serves. `shared` are modules that both will import."""
    # A fork has its imports done already. It is safe only on Linux, and with no other thread running.
    may_fork = sys.platform == "linux" and threading.active_count() == 1
    for name in shared if may_fork else ():
        import_module(name)
    context = cast(SpawnContext, multiprocessing.get_context("fork" if may_fork else "spawn"))
    ours, theirs = context.Pipe()
    process = context.Process(target=_begin, args=(serve, theirs, ours), daemon=True)
    process.start()
    theirs.close()
    return process, ours


def _begin(serve: Callable[[Connection], None], connection: Connection, other_end: Connection) -> None:
    other_end.close()  # or this process would wait for ever once its parent is killed
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    lighten_spacy()
    serve(connection)
