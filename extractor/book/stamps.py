"""What a finished file leaves behind, so that the next run can skip it and still build the tables."""

import os
from pathlib import Path

from pydantic import ValidationError

from extractor.model.base import Record
from extractor.report.tables import Row

FOLDER = ".tuoguan"


class Entry(Record):
    """One line of the index page."""

    name: str
    file: str
    fund: str | None
    manager: str | None
    custodian: str | None
    fees: dict[str, str]
    limits: int
    errors: int
    warnings: int
    unparsed: int
    notices: list[str]
    document_type: str | None = None  # unknown in a stamp of 1.0


class Stamp(Record):
    source: str
    content: str  # its sha256
    recipe: str  # the tool's version and the options
    sizes: dict[str, int]  # of the outputs, by suffix
    entry: Entry
    tables: dict[str, list[Row]]


def stamp_path(output: Path, name: str) -> Path:
    return output / FOLDER / f"{name}.stamp"


def source_of(path: Path) -> str:
    return os.fsencode(os.path.abspath(path)).hex()


def load_stamp(output: Path, name: str) -> Stamp | None:
    try:
        return Stamp.model_validate_json(stamp_path(output, name).read_bytes())
    except (OSError, ValidationError):
        return None


def outputs_intact(stamp: Stamp, output: Path) -> bool:
    try:
        return all(
            (output / f"{stamp.entry.name}{suffix}").stat().st_size == size for suffix, size in stamp.sizes.items()
        )
    except OSError:
        return False


def belongs_to_another(stamp: Stamp, path: Path, content: str) -> bool:
    """Whether these outputs came from a different file of the same name, which is still there."""
    other = os.fsdecode(bytes.fromhex(stamp.source))
    return stamp.source != source_of(path) and stamp.content != content and os.path.exists(other)
