"""A folder of stored agreements as the peers of a new one."""

from pathlib import Path

from extractor import pipeline
from extractor.book.discovery import files_under, find_inputs, is_stored_agreement
from extractor.compare.peers import PeerBook
from extractor.model import describe
from extractor.model.agreement import Agreement
from extractor.model.base import Lang, Notice
from extractor.model.errors import TuoguanError
from extractor.model.peers import PeerComparison
from extractor.model.terms import pick
from extractor.report.streams import Streams

UNREAD_PEER, _IGNORED = "peer_unread", "peer_ignored"


def compare_with_folder(agreement: Agreement, folder: Path, lang: Lang, streams: Streams) -> PeerComparison:
    """Reads the stored JSON; a folder that has none is extracted on the spot."""
    if not folder.is_dir():
        raise TuoguanError("no_peers" if folder.exists() else "missing", folder)
    others: list[Path] = []
    inputs = find_inputs([folder], None, others.append) if any(files_under(folder, None, lambda _: None)) else []
    inputs = [item for item in inputs if is_stored_agreement(item.path)] or inputs
    book = PeerBook(agreement, lang)
    warnings = [
        Notice(code=_IGNORED, message=f"{pipeline.printable_name(path)} 不是提取结果，未计入。")
        for path in others
        if path.suffix == ".json" and path.stem not in ("compare", "peers", "reconcile")
    ]
    seen = set()
    with streams.progress_bar(len(inputs)) as advance:
        for item in inputs:
            path = item.path
            try:
                peer = pipeline.extract(path)
                if peer.document_type != "custody_agreement":
                    warnings.append(_left_out(peer, path, lang))
                elif peer.source.sha256 not in seen:  # a copy of one file is not a second opinion
                    seen.add(peer.source.sha256)
                    book.add(peer, path.relative_to(folder).with_name(pipeline.printable_name(path)).as_posix())
            except TuoguanError as error:
                code = _IGNORED if item.incidental else UNREAD_PEER
                warnings.append(Notice(code=code, message=str(error)))
            advance()
    result = book.result(warnings)
    if not result.peers:
        raise TuoguanError("no_peers", folder)
    return result


def _left_out(document: Agreement, path: Path, lang: Lang) -> Notice:
    file, kind = pipeline.printable_name(path), describe.document_kind(document.document_type, lang)
    message = pick(
        lang, f"{file} 是{kind}，不是托管协议，未计入。", f"{file} is left out: a {kind} is no custody agreement."
    )
    return Notice(code="peer_not_agreement", message=message)
