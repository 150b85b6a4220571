"""The files of a reconciliation, from paths, folders and results of `extract`."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from extractor.book.discovery import find_inputs
from extractor.compare.reconcile.funds import reconcile_files
from extractor.compare.reconcile.voices import FundFile, from_agreement, read_file
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.errors import TuoguanError
from extractor.model.reconciliation import Reconciliation
from extractor.report.streams import Streams


def reconcile_sources(sources: Sequence[Path | Agreement], password: str | None, lang: Lang) -> Reconciliation:
    """A file that cannot be read is an error, unless it lies in a folder and is no document of a fund."""

    def refuse(error: TuoguanError) -> None:
        raise error

    files = [
        file
        for source in sources
        for file in (
            read_paths([source], None, password, refuse) if isinstance(source, Path) else [from_agreement(source)]
        )
    ]
    return reconcile_files(files, any(isinstance(source, Path) and source.is_dir() for source in sources), lang)


def read_paths(
    paths: Sequence[Path],
    output: Path | None,
    password: str | None,
    failed: Callable[[TuoguanError], None],
    streams: Streams | None = None,
) -> Iterator[FundFile]:
    """A folder may hold a document beside its extracted JSON, or twice; it counts once."""
    passed_over = streams.passed_over if streams else lambda *_: None
    seen, read = set(), False
    for entry in sorted(
        find_inputs(paths, output, passed_over), key=lambda e: e.path not in paths and e.path.suffix == ".json"
    ):
        in_folder = entry.path not in paths
        try:
            file = read_file(entry.path, password, streams.progress if streams else None)
        except TuoguanError as error:
            if in_folder and (entry.incidental or error.code == "not_agreement"):
                passed_over(entry.path, error)
            else:
                read = True
                failed(error)
            continue
        if not (in_folder and file.facts.source.sha256 in seen):
            yield file
        seen.add(file.facts.source.sha256)
    if not (seen or read):
        raise TuoguanError("no_files", paths[0])
