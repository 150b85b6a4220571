"""A folder of stored agreements as the peers of a new one."""

from pathlib import Path

from extractor import pipeline
from extractor.book.discovery import files_under, is_stored_agreement
from extractor.compare.peers import PeerBook
from extractor.model.agreement import Agreement
from extractor.model.base import Lang, Notice
from extractor.model.errors import TuoguanError
from extractor.model.peers import PeerComparison
from extractor.report.streams import Streams

UNREAD_PEER = "peer_unread"


def compare_with_folder(agreement: Agreement, folder: Path, lang: Lang, streams: Streams) -> PeerComparison:
    """Reads the stored JSON; a folder that has none is extracted on the spot."""
    if not folder.is_dir():
        raise TuoguanError("no_peers" if folder.exists() else "missing", folder)
    others: list[Path] = []
    paths = list(files_under(folder, None, others.append))
    paths = [path for path in paths if is_stored_agreement(path)] or paths
    book = PeerBook(agreement, lang)
    warnings = [
        Notice(code="peer_ignored", message=f"{pipeline.printable_name(path)} 不是提取结果，未计入。")
        for path in others
        if path.suffix == ".json" and path.stem not in ("compare", "peers")
    ]
    seen = set()
    with streams.progress_bar(len(paths)) as advance:
        for path in paths:
            try:
                peer = pipeline.extract(path)
                if peer.source.sha256 not in seen:  # a copy of one file is not a second opinion
                    seen.add(peer.source.sha256)
                    book.add(peer, path.relative_to(folder).with_name(pipeline.printable_name(path)).as_posix())
            except TuoguanError as error:
                warnings.append(Notice(code=UNREAD_PEER, message=str(error)))
            advance()
    result = book.result(warnings)
    if not result.peers:
        raise TuoguanError("no_peers", folder)
    return result
