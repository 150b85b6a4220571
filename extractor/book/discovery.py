"""Which files a run reads, and the name under which each is written."""

import hashlib
import os
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from extractor.book.ownership import is_ours
from extractor.model.errors import TuoguanError

_SUFFIXES = {".pdf", ".docx", ".doc", ".wps", ".rtf", ".txt", ".md", ".markdown"}
# Most files of these kinds are no agreement, so one that turns out not to be is passed over and is no failure.
_INCIDENTAL = {".html", ".htm", ".shtml", ".xhtml", ".mht", ".mhtml", ".jpg", ".jpeg", ".png", ".tif", ".tiff"}
_PAGE_ASSETS = ("_files", ".files")  # the folder that a browser saves beside a page
_RESERVED = re.compile(r"index(?:-\d)?|compare|peers|reconcile")
_LONGEST_NAME = 255 - len(".check.json")  # bytes
_HASH = 8  # characters


@dataclass(frozen=True)
class Input:
    path: Path
    name: str  # of its outputs, relative to the output folder and without a suffix
    shown: str  # in tables: the path from the folder that was given
    incidental: bool = False


def is_stored_agreement(path: Path) -> bool:
    head = _head(path).replace(b"\0", b"") if path.suffix.lower() == ".json" else b""
    return b'"document_type"' in head and b'"documents"' not in head  # reconcile's JSON names both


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
        entered = []
        for path in (Path(parent, name) for name in sorted(folders)):
            if _holds_page_assets(path):
                passed_over(path)
            elif not path.name.startswith(".") and path.resolve() != leave_out:
                entered.append(path.name)
        folders[:] = entered
        for path in (Path(parent, name) for name in sorted(files)):
            if path.name.startswith((".", "~$")) or _is_output(path, leave_out):
                continue
            if path.suffix.lower() in _SUFFIXES | _INCIDENTAL or (
                path.is_file() and (is_stored_agreement(path) or _head(path).startswith(b"%PDF-"))
            ):
                yield path
            else:
                passed_over(path)


def _holds_page_assets(folder: Path) -> bool:
    page = folder.name[: -len(_PAGE_ASSETS[0])]
    return folder.name.endswith(_PAGE_ASSETS) and any(
        os.path.isfile(folder.parent / f"{page}{suffix}") for suffix in (".html", ".htm")
    )


def _is_output(path: Path, output: Path | None) -> bool:
    if path.suffix == ".json":
        return path.name.endswith(".check.json") or path.parent.resolve() == output
    return path.suffix in (".html", ".csv") and path.is_file() and is_ours(path)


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
            or _RESERVED.fullmatch(name.casefold())
            or (name != shown and name.casefold() in wholes)
            or name.endswith(".check")
        ):
            name = shown if relative.suffix else distinct_name(name, path)
        name = _printable(name)
        if len(name.rpartition("/")[2].encode()) > _LONGEST_NAME:
            name = distinct_name(name, path)
        inputs.append(Input(path, name, _printable(shown), path not in paths and path.suffix.lower() in _INCIDENTAL))
    return inputs


def distinct_name(name: str, path: Path) -> str:
    """The name with a hash of its source's place, cut short where it would not fit in a file name."""
    folder, slash, last = _printable(name).rpartition("/")
    last = last.encode()[: _LONGEST_NAME - _HASH - 1].decode(errors="ignore")
    return f"{folder}{slash}{last}-{hashlib.sha256(os.fsencode(os.path.abspath(path))).hexdigest()[:_HASH]}"


def _stem(relative: Path) -> str:
    return (relative.parent / relative.stem).as_posix()


def _printable(name: str) -> str:
    """Bytes that are not UTF-8, as in names unzipped from Windows, are spelled out so that names stay distinct."""
    return name.encode("utf-8", "surrogateescape").decode("utf-8", "backslashreplace").replace("\\", "_")
