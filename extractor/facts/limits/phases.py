"""Whether a limit holds in the open or the closed period."""

import re

from extractor.language.sentences import mask_asides
from extractor.model.agreement import Limit
from extractor.model.base import Phase
from extractor.outline.document import Document, Statement

_PHASE = re.compile(
    r"(?<!处于|定期|剩余|超过)(非?开放|封闭)(?:运作)?期(?!到期|的?(?:[前后]|开始|结束|起始|届满)|内?外|[以之]外)"
)
# A period in which a limit is lifted is not the period of the limit.
_LIFTED = re.compile("除[^，；。]{0,60}?外|(?:开放期[^，；。]{0,20}[月日][至和及、][^，；。]{0,60})")
_BOTH = re.compile("(?:开放|封闭)期内?(?:[和及与或、]|还是)(?:开放|封闭)期")


def phase_at(document: Document, statement: Statement, start: int, end: int) -> Phase | None:
    """The last period named before the bound in its item, or else in the words that lead in to its list."""
    block = statement.block
    since = block.start if block.marker else max(block.start, document.text.rfind("。", block.start, statement.start))
    earlier = mask_asides(document.text[max(since, statement.start - 1000) : statement.start])
    own = mask_asides(statement.text)[:start]
    lifted_before = re.search("不受[^，；。]*[；。]$", earlier)
    lead_in = document.lead_in(statement.section)
    heading = lead_in.text if lead_in and (lead_in.text.endswith("：") or lead_in.is_title) else ""
    after = re.match("（([^（）]{0,3}(?:开放|封闭)期[内间]?)）", statement.text[end:])
    for words in (after[1] if after else "", own, "" if lifted_before else earlier, heading):
        if named := _PHASE.findall(_LIFTED.sub("", words)):
            return None if _BOTH.search(words) else "open" if named[-1] == "开放" else "closed"
    return None


def end_contrasts(limits: list[Limit]) -> None:
    """After 开放期…95%，封闭期…100%； the item's next limit holds in both periods, unless it too has a twin."""
    by_item: dict[str | None, list[Limit]] = {}
    for limit in limits:
        by_item.setdefault(limit.evidence.section, []).append(limit)
    for item in by_item.values():
        earlier: set[tuple[str, Phase | None]] = set()
        for limit in item:
            contrasted = {phase for _, phase in earlier} >= {"open", "closed"}
            twin = (limit.metric, "open" if limit.phase == "closed" else "closed") in earlier
            if contrasted and not twin and not _PHASE.search(mask_asides(limit.evidence.quote)):
                limit.phase = None
            earlier.add((limit.metric, limit.phase))
