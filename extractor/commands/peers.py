"""`tuoguan compare --peers`."""

from pathlib import Path

from extractor.commands.common import read, write_outputs
from extractor.model.base import Lang
from extractor.report.streams import Streams


def compare_peers(
    path: Path, folder: Path, output: Path | None, password: str | None, lang: Lang, streams: Streams
) -> bool:
    """Whether every peer could be read."""
    from extractor.book.peer_folder import UNREAD_PEER, compare_with_folder
    from extractor.report.funds.peers_page import peers_page
    from extractor.report.funds.peers_terminal import print_peers

    result = compare_with_folder(read(path, password, streams), folder, lang, streams)
    for notice in result.warnings:
        streams.warning(str(folder), notice.message)
    if output is None:
        streams.json(result.model_dump_json())
    else:
        renderers = {".html": lambda: peers_page(result, lang), ".json": lambda: result.model_dump_json()}
        written = write_outputs(output, "peers", renderers, [".html", ".json"])
        print_peers(streams.terminal, result)
        streams.wrote(written)
    return all(notice.code != UNREAD_PEER for notice in result.warnings)
