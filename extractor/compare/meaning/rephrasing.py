"""The same words in another arrangement: when that is harmless, and when it is not."""

import re
from collections.abc import Sequence
from itertools import product

from extractor.compare.meaning.stretches import Stretch, said
from extractor.compare.meaning.words import AND, MUST, OR, Word
from extractor.language.patterns import pattern

_LONGEST_ITEM = 12  # words that two joined items may share at either end
RANKED = pattern("顺序|次序|顺位|依次|先后|优先|步骤|逐级|分别[^，。；]*[、和与及]")
_PICKS_BY_PLACE = pattern("[前后]者|[靠在居][前先后]的|首先|(?<![事预原])先[^，]*、")
_FIGURES_IN_TURN = pattern(r"[\d%][、和与及:：]\d[\d.]*(?:%|[^\d.:：]*分[担摊配])")  # 30%和70%, 按3:7分担
_SETS_ONE_AGAINST_THE_OTHER = pattern("^(?:之间)?[的之]?(?:比|差(?![错异]))")  # 收入与成本之差
_A_CHECK = pattern("(?:复核|审核|审计|核对|确认|批准|验资|备案)$")
_WHAT_A_CHECK_CLEARS = pattern("(?:付款|支付|划[款拨付]|发送|公告|披露|执行|分配|盖章)$")
_QUALIFIER = "重大|直接|间接|书面|严重|其[他它]|[非未不无级]"
_QUALIFIES_THE_NEXT = pattern(f"(?:{_QUALIFIER})$")
_QUALIFIES_THE_LAST = pattern("的?（|中的|除外")
_QUALIFIED = pattern(f"(?:的|{_QUALIFIER}).")
_JOINER = pattern("[、和与]|以?及|或者?")
_THEN = pattern("[并且]")  # joins steps, whose order matters
_CARRIES_ON = {AND, "同时", "也", "还"}
_OPENS_A_CLAUSE = {"如", "但", "当"}
_FRONTS_THE_OBJECT = ("对", "将", "")
_ACTS_ON_ITS_OBJECT = pattern("(?<=进行|予以|加以).|[复审]核|核[对查]|审[查计]|验证|监督")
_POINTS_BACK = {"该", "上述"}
_SUBJECT_WORDS = 3  # at the start of a clause, among which its subject is sought


def restates(words: Sequence[Word], first: int, last: int, instead: Sequence[Word]) -> bool:
    """Whether the words only repeat the subject and the modal in force, as the second half of a split sentence does."""
    own = [word for word in words[first:last] if word.sort != "stop" and word.meaning not in _CARRIES_ON]
    if not own or any(word.sort != "stop" and word.meaning not in _CARRIES_ON for word in instead):
        return False
    position = words.index(own[0])
    if [word.meaning for word in words[position : position + 2]] == [MUST, "由"] and len(own) == 1:
        return True  # 由 assigns the duty by itself
    earlier = words[:position]
    if not earlier or not (earlier[-1].sort == "stop" or earlier[-1].meaning in _CARRIES_ON):
        return False
    if own[0].meaning in _POINTS_BACK and earlier[-1].sort == "stop":
        start = max((n + 1 for n, word in enumerate(earlier[:-1]) if word.sort == "stop"), default=0)
        return len(own) > 1 and said(own[1:]) in said(earlier[start : start + _SUBJECT_WORDS])
    subjects = {
        word.meaning
        for n, word in enumerate(earlier)
        if word.sort == "party"
        and (not n or words[n - 1].sort == "stop" or words[n - 1].meaning in _OPENS_A_CLAUSE or _modal_at(words, n + 1))
    }
    modals = {word.meaning for word in earlier if word.sort == "modal"}
    match [word.sort for word in own]:
        case ["party", "modal"]:
            return subjects == {own[0].meaning} and modals == {own[1].meaning}
        case ["party"]:
            return subjects == {own[0].meaning} and _modal_at(words, position + 1)
        case ["modal"]:
            # 不得甲并乙 forbids only the two together.
            return modals == {own[0].meaning} and earlier[-1].meaning in _CARRIES_ON and own[0].label != "must_not"
    return False


def marks_a_case(old: Stretch, new: Stretch) -> bool:
    """Whether 如 has come or gone where the clause without it is a condition already: 余额不足的，…"""
    bare = new if old.words else old
    ends_a_case = bare.after.endswith(("的", "时")) and bare.text.startswith("，", bare.end + len(bare.after))
    return [word.meaning for word in (*old.words, *new.words)] == ["如"] and ends_a_case


def _modal_at(words: Sequence[Word], index: int) -> bool:
    return index < len(words) and words[index].sort == "modal"


def reordered(old: Sequence[Word], new: Sequence[Word]) -> tuple[Sequence[Word], Sequence[Word]] | None:
    """The joined items of each, if their order is all that differs."""
    if sorted(said(old, AND)) != sorted(said(new, AND)):
        return None
    head = _shared(old, new)
    tail = _shared(old[head:][::-1], new[head:][::-1])
    for front, back in product(*(range(n, max(-1, n - _LONGEST_ITEM), -1) for n in (head, tail))):
        first, second = old[front : len(old) - back], new[front : len(new) - back]
        items = [sorted(re.split(f"[{AND}{OR}]", said(words, AND))) for words in (first, second)]
        if items[0] == items[1] and all(items[0]):
            return first, second
    return None


def _shared(old: Sequence[Word], new: Sequence[Word]) -> int:
    differing = (n for n, (a, b) in enumerate(zip(old, new, strict=False)) if a.meaning != b.meaning)
    return next(differing, min(len(old), len(new)))


def is_ranked(items: Stretch) -> bool:
    """Whether the place of an item may matter: for its rank, or for the words that it stands beside."""
    joiners, each = items.of("joiner"), _JOINER.split(items.printed)
    return bool(
        any(ranks.search(items.text) for ranks in (RANKED, _PICKS_BY_PLACE, _FIGURES_IN_TURN))
        or ("与" in items.printed and _SETS_ONE_AGAINST_THE_OTHER.search(items.after))
        or all(any(map(step.search, each)) for step in (_A_CHECK, _WHAT_A_CHECK_CLEARS))
        # The qualifier of one item may reach its bare neighbour: 直接损失和费用.
        or len({bool(_QUALIFIED.search(item)) for item in each}) > 1
        or {AND, OR} <= {word.meaning for word in joiners}
        or any(_THEN.search(items.text, word.start, word.end) for word in joiners)
        or _QUALIFIES_THE_NEXT.search(items.before)
        or _QUALIFIES_THE_LAST.match(items.after)
    )


def unfronted(fronted: Stretch, plain: Sequence[Word]) -> bool:
    """Whether 对指令进行审核 has become 审核指令. The verb matters: 对甲负责 is not 负责甲."""
    words = fronted.words
    head = _shared(words, plain)
    tail = _shared(words[head:][::-1], plain[head:][::-1])
    moved = words[head : len(words) - tail]
    if len(moved) < 3 or moved[0].meaning != "对" or not _ACTS_ON_ITS_OBJECT.match(fronted.text, moved[-1].start):
        return False
    return said([moved[-1], *moved[1:-1]]) == said(plain[head : len(plain) - tail])


def revoiced(passive: Sequence[Word], active: Sequence[Word]) -> bool:
    """Whether 报告应由托管人复核 has become 托管人应复核报告, or 托管人应对报告进行复核."""
    head = _shared(passive, active)
    passive, active = passive[head:], active[head:]
    by = next((n for n, word in enumerate(passive[:-1]) if word.meaning == "由" and passive[n + 1].sort == "party"), 0)
    if not by:
        return False
    has_modal = passive[by - 1].sort == "modal"
    thing, modal = said(passive[: by - has_modal]), said(passive[by - has_modal : by])
    end = by + 2
    while end + 1 < len(passive) and (passive[end].sort, passive[end + 1].sort) == ("joiner", "party"):
        end += 2
    actor, deed = said(passive[by + 1 : end]), said(passive[end:])
    wanted = said(active)
    return bool(thing) and any(
        wanted == actor + modal + deed[:cut] + word + thing + deed[cut:]
        for cut in range(len(deed) + 1)
        for word in _FRONTS_THE_OBJECT
    )
