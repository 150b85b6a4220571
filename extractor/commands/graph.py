"""`tuoguan graph`."""

import io
import json
from pathlib import Path

from extractor.commands.common import read, write_outputs
from extractor.report.streams import Streams
from extractor.report.summary import print_obligations


def graph(
    path: Path,
    wanted: tuple[str | None, str | None, str | None],
    output: Path | None,
    as_json: bool,
    password: str | None,
    streams: Streams,
) -> None:
    from extractor.obligations.graph import build_graph, select

    agreement = read(path, password, streams)
    duties = select(agreement, *wanted)
    if as_json:
        due = {key for duty in duties for key in duty.deadlines}
        result = {
            "schema_version": "1",
            "source": agreement.source.model_dump(),
            "obligations": [duty.model_dump() for duty in duties],
            "deadlines": [deadline.model_dump() for deadline in agreement.deadlines if deadline.id in due],
        }
        streams.json(json.dumps(result, ensure_ascii=False))
    elif output:
        import networkx

        content = io.BytesIO()
        networkx.write_graphml(build_graph(agreement, duties), content)
        streams.wrote(write_outputs(output, path.stem, {".graphml": content.getvalue}, [".graphml"]))
    else:
        print_obligations(streams.terminal, agreement, duties)
