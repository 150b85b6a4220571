"""Reading inputs and writing outputs, the same for every command."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from extractor import pipeline
from extractor.model.agreement import Agreement
from extractor.model.errors import TuoguanError
from extractor.report import files
from extractor.report.streams import Streams


def read(path: Path, password: str | None, streams: Streams) -> Agreement:
    agreement = pipeline.extract(path, password, streams.progress)
    for notice in agreement.warnings:
        streams.warning(str(path), notice.message)
    return agreement


def write_outputs(
    output: Path, stem: str, renderers: Mapping[str, Callable[[], str | bytes]], defaults: list[str]
) -> list[Path]:
    """`output` is one file if its suffix names a format, and otherwise a folder for the default formats."""
    targets = [output] if output.suffix.lower() in renderers else [output / f"{stem}{suffix}" for suffix in defaults]
    for target in targets:
        files.write(target, renderers[target.suffix.lower()]())
    return targets


def refuse_overwrite(inputs: Sequence[Path], output: Path | None) -> None:
    if output and output.is_file() and any(path.exists() and path.samefile(output) for path in inputs):
        raise TuoguanError("overwrite", output)
