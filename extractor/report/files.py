"""Writing an output whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from extractor.model.errors import TuoguanError

PARTIAL = ".tuoguan-partial"


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary path that takes the place of `path` once the block has finished."""
    partial = path.with_name(f".{path.name[:40]}.{os.getpid()}{PARTIAL}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield partial
        os.replace(partial, path)
    except OSError as error:
        raise TuoguanError("unwritable", path, error.strerror or "") from None
    finally:
        with suppress(OSError):
            partial.unlink()


def write(path: Path, content: str | bytes) -> None:
    with replacing(path) as partial:
        partial.write_bytes(content.encode("utf-8", "replace") if isinstance(content, str) else content)


def sweep(folder: Path) -> None:
    """Remove what a killed run left half written."""
    for leftover in folder.rglob(f".*{PARTIAL}"):
        with suppress(OSError):
            leftover.unlink()
