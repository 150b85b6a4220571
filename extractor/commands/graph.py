"""`tuoguan graph`."""

import io
import json
from pathlib import Path

from extractor.commands.common import read, write_outputs
from extractor.obligations.agenda import Question, select
from extractor.obligations.graph import build_graph
from extractor.report.agenda import print_agenda, print_obligations
from extractor.report.streams import Streams


def graph(
    path: Path,
    question: Question,
    full: bool,
    output: Path | None,
    as_json: bool,
    password: str | None,
    streams: Streams,
) -> None:
    agreement = read(path, password, streams)
    duties = select(agreement, question)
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
    elif full or question.chain or question.modality not in (None, "must"):
        print_obligations(streams.terminal, agreement, duties)
    else:
        print_agenda(streams.terminal, agreement, duties, one_party=question.party is not None)
