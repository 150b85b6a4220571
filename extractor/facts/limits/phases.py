"""Whether a limit holds in the open or the closed period."""

from extractor.language.patterns import pattern
from extractor.language.sentences import mask_asides
from extractor.model.agreement import Limit
from extractor.model.base import Phase
from extractor.outline.document import Document, Statement

_PHASE = pattern(
    r"(?<!(?<!本基金)处于|定期|剩余|超过)(非?开放|封闭)(?:运作)?期"
    "(?!到期|的?(?:[前后]|开始|结束|起始|届满|剩余|流动性)|内?外|[以之]外)"
    "|(?<=(?:转[型换]?|变更)为[^，；。]{0,4})开放(?=式[^，；。]{0,12}后)"  # a fund that was closed for its first years
    "|(?<!每一?个|每次)封闭(?:运作)?期(?:届满|结束|到期|满)[之以]?(?=后(?![的第\\d一二三五六十两]))"
)
# A period in which a limit is lifted is not the period of the limit.
_LIFTED = pattern("除[^，；。]{0,60}?外|(?:开放期[^，；。]{0,20}[月日][至和及、][^，；。]{0,60})")
_LIFTED_BEFORE = pattern("不受[^，；。]*[；。]$")
_BOTH = pattern("(?:开放|封闭)期内?(?:[和及与或、]|还是)(?:开放|封闭)期")
_IN_BRACKETS = pattern("（([^（）]{0,3}(?:开放|封闭)期[内间]?)）")
# …，其余时间… is any time but the period just named.
_OTHER_TIMES = pattern("(?<![和及与或、])其[余他它](?:时[间候段]|期间)(?!.*(?:开放|封闭))")
_DEEPEST_LIST = 3
_LONGEST_ITEM = 1000  # characters


def phases_in(words: str) -> list[Phase]:
    return ["closed" if found[1] in ("封闭", "非开放") else "open" for found in _PHASE.finditer(_LIFTED.sub("", words))]


def phase_at(document: Document, statement: Statement, start: int, end: int) -> Phase | None:
    """The last period named before the bound in its item, or else in the words that lead in to its list."""
    block = statement.block
    since = block.start if block.marker else max(block.start, document.text.rfind("。", block.start, statement.start))
    earlier = mask_asides(document.text[max(since, statement.start - _LONGEST_ITEM) : statement.start])
    lead_ins = filter(None, map(document.lead_in, document.lineage(statement.section)[::-1][:_DEEPEST_LIST]))
    headings = [lead_in.text for lead_in in lead_ins if lead_in.text.endswith("：") or lead_in.is_title]
    after = _IN_BRACKETS.match(statement.text, end)
    own = _own_words(statement.text, start)
    if not after and _OTHER_TIMES.search(own):
        return None
    for words in (after[1] if after else "", own, "" if _LIFTED_BEFORE.search(earlier) else earlier, *headings):
        if words and (named := phases_in(words)):
            return None if _BOTH.search(words) else named[-1]
    return None


def _own_words(text: str, start: int) -> str:
    """What precedes the bound, with the bracket that it stands in left open."""
    opened = text.rfind("（", 0, start) + 1 if mask_asides(text)[start : start + 1] == "□" else start
    return mask_asides(text)[:opened] + text[opened:start]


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
            named = _PHASE.search(mask_asides(limit.evidence.quote)) or _IN_BRACKETS.search(limit.evidence.quote)
            if contrasted and not twin and not named and "\t" not in limit.evidence.quote:
                limit.phase = None
            earlier.add((limit.metric, limit.phase))
