"""The same words in another arrangement: when that is harmless, and when it is not."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

from rapidfuzz.distance import Postfix, Prefix

from extractor.compare.meaning.stretches import Edit, Stretch, said, stretch_of
from extractor.compare.meaning.words import AND, LIST_COMMA, MUST, OR, STOP, Word

_LONGEST_ITEM = 12  # words that two joined items may share at either end
RANKED = re.compile("顺序|次序|顺位|依次|先后|优先|步骤|分别[^，。；]*[、和与及]")
_QUALIFIES_THE_NEXT = re.compile("(?:重大|直接|间接|书面|严重|其[他它]|[非未不无])$")
_QUALIFIES_THE_LAST = re.compile("的?（")
_THEN = re.compile("[并且]")  # joins steps, whose order matters
_CARRIES_ON = {AND, "同时", "也", "还"}
_OPENS_A_CLAUSE = {"如", "但", "当"}
_FRONTS_THE_OBJECT = ("对", "将", "")
_POINTS_BACK = {"该", "上述"}
_SUBJECT_WORDS = 3  # at the start of a clause, among which its subject is sought
_CONTEXT = 6  # characters quoted on either side of a mark
_OF = "的"


def regrouped(old_text: str, old: Sequence[Word], new_text: str, new: Sequence[Word]) -> list[Edit]:
    """A comma or a 的 may come or go. One that moves, or stands in for the other, groups the words anew."""
    was, now = dict(_marks(old_text, old)), dict(_marks(new_text, new))
    changed = [(was.get(place, ""), now.get(place, "")) for place in was.keys() | now.keys()]
    lost, gained = ({mark for pair in changed for mark in pair[side] if mark not in pair[1 - side]} for side in (0, 1))
    swapped = any({before, after} == {_OF, LIST_COMMA} for before, after in changed)
    if lost & gained & {STOP, _OF} or swapped or _joined_parties(old) != _joined_parties(new):
        first, second = stretch_of(old_text, old), stretch_of(new_text, new)
        head, tail = (
            max(0, same(first.printed, second.printed) - _CONTEXT) for same in (Prefix.similarity, Postfix.similarity)
        )
        first, second = (replace(side, start=side.start + head, end=side.end - tail) for side in (first, second))
        return [Edit(first, second, "grouping")]
    return []


def _marks(text: str, words: Sequence[Word]) -> Iterator[tuple[int, str]]:
    """What stands between two words, by the length of all that is said before it."""
    place = 0
    for first, second in pairwise(word for word in words if word.sort not in ("stop", "joiner")):
        place += len(first.meaning)
        between = text[first.end : second.start]
        stops = any(word.sort == "stop" and first.end <= word.start < second.start for word in words)
        yield place, STOP if stops else "".join(mark for mark in (_OF, LIST_COMMA) if mark in between)


def _joined_parties(words: Sequence[Word]) -> int:
    """通知管理人，托管人不担责 is not 通知管理人、托管人不担责; nor is 管理人董事会 the same as 管理人、董事会."""
    return sum(pair == ("party", "joiner") for pair in pairwise(word.sort for word in words if word.sort != "stop"))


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
            return modals == {own[0].meaning} and earlier[-1].meaning in _CARRIES_ON
    return False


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
    joiners = items.of("joiner")
    return bool(
        RANKED.search(items.text)
        or {AND, OR} <= {word.meaning for word in joiners}
        or any(_THEN.search(items.text, word.start, word.end) for word in joiners)
        or _QUALIFIES_THE_NEXT.search(items.before)
        or _QUALIFIES_THE_LAST.match(items.after)
    )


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
