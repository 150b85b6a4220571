"""Opening the JSON that `extract` stored, in this release or an earlier one."""

import json
import re
from pathlib import Path

from pydantic import ValidationError

from extractor.model.agreement import Agreement, walk
from extractor.model.errors import TuoguanError

_JSON_OBJECT = re.compile(rb'(?:\xef\xbb\xbf|\xff\xfe)?[\s\0]*\{[\s\0]*"')


def is_json(content: bytes) -> bool:
    return bool(_JSON_OBJECT.match(content))


def predates_positions(agreement: Agreement) -> bool:
    """1.0 stored no positions, scope or names of duties. Later releases always give a scope."""
    return agreement.scope is None


def open_stored(path: Path, content: bytes) -> Agreement:
    try:
        # PowerShell's > writes UTF-16 or a byte-order mark.
        agreement = Agreement.model_validate_json(content.decode(json.detect_encoding(content)))
    except UnicodeDecodeError:
        raise TuoguanError("stored_json", path, "encoding") from None
    except ValidationError as error:
        problems = error.errors()
        if version := next((p["input"] for p in problems if p["loc"] == ("schema_version",)), None):
            raise TuoguanError("newer_json", path, "".join(filter(str.isprintable, str(version)))[:20]) from None
        place = ".".join(map(str, problems[0]["loc"]))
        raise TuoguanError("stored_json", path, f"{place}: {problems[0]['msg']}".strip(": ")) from None
    ids = {section.id for section in walk(agreement.sections)}
    if not all(ids.issuperset(reference.targets) for reference in agreement.references):
        raise TuoguanError("stored_json", path, "references: unknown section")
    return agreement
