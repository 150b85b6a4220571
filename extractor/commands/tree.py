"""`tuoguan tree`."""

import json
from pathlib import Path

from extractor import pipeline
from extractor.report.streams import Streams
from extractor.report.summary import print_tree


def tree(path: Path, depth: int | None, as_json: bool, password: str | None, streams: Streams) -> None:
    document, notices = pipeline.outline(path, password, streams.progress)
    if as_json:
        sections, warnings = ([record.model_dump() for record in records] for records in (document.sections, notices))
        streams.json(
            json.dumps(
                {"schema_version": "1", "text": document.text, "sections": sections, "warnings": warnings},
                ensure_ascii=False,
            )
        )
    else:
        print_tree(streams.terminal, document.sections, document.text, depth)
    for notice in notices:
        streams.warning(str(path), notice.message)
