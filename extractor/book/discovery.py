"""Which files a run reads, and the name under which each is written."""

import hashlib
import os
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from extractor.model.errors import TuoguanError

_SUFFIXES = {".pdf", ".docx", ".doc", ".wps", ".rtf", ".txt", ".md", ".markdown"}
_OWN_OUTPUTS = (".check.json", ".html", ".csv")
_RESERVED = {"index", "compare", "peers"}


@dataclass(frozen=True)
class Input:
    path: Path
    name: str  # of its outputs, relative to the output folder and without a suffix
    shown: str  # in tables: the path from the folder that was given


def is_stored_agreement(path: Path) -> bool:
    return path.suffix.lower() == ".json" and b'"document_type"' in _head(path).replace(b"\0", b"")


def _head(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(4096)
    except OSError:
        return b""


def files_under(folder: Path, leave_out: Path | None, passed_over: Callable[[Path], None]) -> Iterator[Path]:
    def unreadable(error: OSError) -> None:
        passed_over(Path(error.filename))

    for parent, folders, files in os.walk(folder, onerror=unreadable):
        folders[:] = sorted(
            name for name in folders if not name.startswith(".") and Path(parent, name).resolve() != leave_out
        )
        for path in (Path(parent, name) for name in sorted(files)):
            if path.name.startswith((".", "~$")) or path.name.endswith(_OWN_OUTPUTS):
                continue
            if Path(parent).resolve() == leave_out and path.suffix == ".json":
                continue
            if path.suffix.lower() in _SUFFIXES or (
                path.is_file() and (is_stored_agreement(path) or _head(path).startswith(b"%PDF-"))
            ):
                yield path
            else:
                passed_over(path)


def find_inputs(paths: Sequence[Path], output: Path | None, passed_over: Callable[[Path], None]) -> list[Input]:
    found: dict[str, tuple[Path, Path]] = {}
    several = sum(path.is_dir() for path in paths) > 1
    for path in paths:
        if not path.is_dir():
            found.setdefault(os.path.abspath(path), (path, Path(path.name)))
            continue
        files = list(files_under(path, output.resolve() if output else None, passed_over))
        if not files:
            raise TuoguanError("no_files", path)
        for file in files:
            found.setdefault(
                os.path.abspath(file), (file, Path(path.resolve().name if several else "", file.relative_to(path)))
            )
    # Compared without case, as Windows and macOS do.
    stems = Counter(_stem(relative).casefold() for _, relative in found.values())
    wholes = Counter(relative.as_posix().casefold() for _, relative in found.values())
    inputs = []
    for path, relative in found.values():
        name, shown = _stem(relative), relative.as_posix()
        if wholes[shown.casefold()] > 1:
            name, shown = distinct_name(name, path), path.as_posix()
        elif (
            stems[name.casefold()] > 1
            or name.casefold() in _RESERVED
            or (name != shown and name.casefold() in wholes)
            or name.endswith(".check")
        ):
            name = shown if relative.suffix else distinct_name(name, path)
        inputs.append(Input(path, _printable(name), _printable(shown)))
    return inputs


def distinct_name(name: str, path: Path) -> str:
    return f"{name}-{hashlib.sha256(os.fsencode(os.path.abspath(path))).hexdigest()[:8]}"


def _stem(relative: Path) -> str:
    return (relative.parent / relative.stem).as_posix()


def _printable(name: str) -> str:
    """Bytes that are not UTF-8, as in names unzipped from Windows, are spelled out so that names stay distinct."""
    return name.encode("utf-8", "surrogateescape").decode("utf-8", "backslashreplace").replace("\\", "_")
