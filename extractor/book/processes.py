"""How our own processes are started."""

import multiprocessing
import sys
import threading
from multiprocessing.context import SpawnContext
from typing import cast


def process_context() -> SpawnContext:
    """A fork has its imports done already. It is safe only on Linux, and with no other thread running."""
    may_fork = sys.platform == "linux" and threading.active_count() == 1
    return cast(SpawnContext, multiprocessing.get_context("fork" if may_fork else "spawn"))
