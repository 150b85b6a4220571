"""Modality that only its place beside a party reveals: 管理人要及时…, 与托管人无关."""

import re
from collections.abc import Iterator

from extractor.model.base import Modality
from extractor.obligations import vocabulary as words
from extractor.obligations.clauses import Cue

_CLAUSE_END = "(?=[，。；：]|$)"
_HOW_OR_WHEN = "及时|立即|尽快|提前|事先|书面|另行|确保|保证|[在于向将对按]"
# In 管理人需要变更名单，应提前通知 the need is the occasion of the duty that follows.
_NO_DUTY_FOLLOWS = f"(?![^，。；]{{0,80}}，{words.ADVERB}?(?:应|须|必须|需|可|由))"
_VERB = f"(?:{words.DUTY_VERBS.replace(' ', '|')})(?![^，。；]{{0,2}}的)"
_AFTER_PARTY = re.compile(
    f"{words.ADVERB}{{0,3}}+(?:"
    f"(?P<must>需?要)(?={_HOW_OR_WHEN}|{_VERB}){_NO_DUTY_FOLLOWS}"
    f"|(?P<must_not>被禁止)(?!\\w{{0,2}}的)"
    f"|(?P<may>得(?![到知以出悉益分])|(?:享有|拥有|保留)(?=[^，。；]{{1,40}}权利?{_CLAUSE_END}))"
    ")"
)
_LOSS = "(?:损失|后果|责任|风险|损害)"
_BLAMED = re.compile(f"责任{words.ADVERB}?(?:在于?|归于?|属于)$")
_CLEARED = re.compile(f"{_LOSS}，?{words.ADVERB}?概?与$")
_ENDS = re.compile(f"一?方?{_CLAUSE_END}")


def modals_after(text: str, party: Cue) -> Iterator[Cue]:
    """Words that are a modal straight after a party, and a noun or another verb elsewhere."""
    if (found := _AFTER_PARTY.match(text, party.end)) and found.lastgroup:
        yield Cue(*found.span(found.lastgroup), found.lastgroup)


def loss_verdict(text: str, party: Cue) -> Modality | None:
    """责任在管理人 and 损失与托管人无关 place a loss with neither subject nor modal."""
    before = text[max(party.start - 8, 0) : party.start]
    if _BLAMED.search(before) and _ENDS.match(text, party.end):
        return "liable"
    if _CLEARED.search(before) and text.startswith(("无关", "无涉"), party.end):
        return "not_liable"
    return None
