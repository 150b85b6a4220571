"""`tuoguan schema`."""

import json

from pydantic import BaseModel

from extractor.model.agreement import Agreement
from extractor.model.comparison import Comparison
from extractor.model.findings import CheckResult
from extractor.model.peers import PeerComparison
from extractor.model.reconciliation import Reconciliation

SCHEMAS: dict[str, type[BaseModel]] = {
    "extract": Agreement,
    "compare": Comparison,
    "check": CheckResult,
    "peers": PeerComparison,
    "reconcile": Reconciliation,
}


def schema(of: str) -> str:
    return json.dumps(SCHEMAS[of].model_json_schema(mode="serialization"), ensure_ascii=False, indent=2)
