"""What we compile from our own sources (patterns, rules, templates), kept beside the bytecode for later runs.

Whoever can write there can also change the code, so its pickles are trusted as far as that is. Nothing of a document
or of a user's policy goes in. A missing or damaged file, or a read-only installation, only costs time.
"""

import os
import pickle
from contextlib import suppress
from decimal import Decimal
from importlib.util import cache_from_source
from pathlib import Path
from typing import Any

from extractor.version import __version__


def place(name: str) -> Path:
    return Path(cache_from_source(__file__)).with_suffix(f".{__version__}.{name}.pickle")


def load(path: Path) -> Any:
    """None where nothing usable is kept."""
    with suppress(Exception):
        return pickle.loads(path.read_bytes())


def save(path: Path, value: object) -> None:
    partial = path.with_suffix(f".{os.getpid()}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(pickle.dumps(value))
        partial.replace(path)
    except OSError:
        with suppress(OSError):
            partial.unlink()


def own_toml(path: Path) -> dict[str, Any]:
    """One of the package's data files. What is kept counts only while the text is the same."""
    source, kept = path.read_bytes(), place(f"{path.parent.name}.{path.name}")
    match load(kept):
        case (parsed_from, dict(data)) if parsed_from == source:
            return data
    import tomllib

    data = tomllib.loads(source.decode(), parse_float=Decimal)
    save(kept, (source, data))
    return data
