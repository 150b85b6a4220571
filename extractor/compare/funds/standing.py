"""Which obligations say something by themselves, so that another agreement can be said to lack them."""

from itertools import takewhile

from extractor.compare.funds.profile import Profile
from extractor.compare.funds.words import read_words
from extractor.language.patterns import pattern
from extractor.model.agreement import Obligation

_POINTS_DOWN = pattern("下列|如下|以下|下述")
_MODAL = pattern("[应须需可]|不[得能]|禁止|有权|责任|承担")
_PURPOSE = pattern("，以(?:便|确保|保证|保障|防止|免)")  # …，以便托管人核查
_MANNER = pattern("采取[^，]{0,8}措施|考虑[^，]*因素|以[^，]*为(?:宗旨|原则|目的)|(?:本着|遵循)[^，]*(?:原则|态度)")
_LAW = {"法律法规", "监管机构", "证监会", "基金合同", "本协议", "其他", "规定", "要求"}


def standalone_duties(profile: Profile) -> set[str]:
    """Their ids. The sentences of the others are still in the redline."""
    limits = (each for each in profile.sentences if any(mark.startswith("limits.") for mark in each.marks))
    limit_blocks = {sentence.statement.block.start for sentence in limits}
    standing = set()
    for sentence in profile.sentences:
        # The riders to a limit go with it, and it has its own table.
        rider = not sentence.parties and sentence.statement.block.start in limit_blocks
        for duty in sentence.duties:
            leads_in = sentence.text.endswith("：") and _POINTS_DOWN.search(duty.action)
            if not leads_in and (duty.duty or not (rider or _is_incidental(duty, len(sentence.duties) > 1))):
                standing.add(duty.id)
    return standing


def _is_incidental(duty: Obligation, among_others: bool) -> bool:
    """A description, obedience to the law, or the manner or purpose of another duty."""
    quote = duty.evidence.quote
    if not (duty.obligor or duty.actor or _MODAL.search(quote)) or _only_obeys_law(duty):
        return True
    purpose = _PURPOSE.search(quote)
    return among_others and bool(
        _MANNER.fullmatch(duty.action) or (purpose and quote.find(duty.action) > purpose.start())
    )


def _only_obeys_law(duty: Obligation) -> bool:
    """Every party is bound to, whether or not its agreement says so."""
    words = read_words(duty.action)
    obeyed = list(takewhile(_LAW.__contains__, reversed(words)))
    return "法律法规" in obeyed and words[-len(obeyed) - 1 : -len(obeyed)] in (("符合",), ("遵守",))
