"""The differences between two wordings that nothing harmless explains."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from rapidfuzz.distance import LCSseq

from extractor.compare.meaning.words import AND, LIST_COMMA, MUST, OR, Sort, Word, telling_words

_BRIDGE = 2  # unchanged words across which two edits in one clause are one edit
_LONGEST_ITEM = 12  # words that two joined items may share at either end
RANKED = re.compile("顺序|次序|顺位|依次|先后|优先|步骤|分别[^，。；]*[、和与及]")
_QUALIFIES_THE_NEXT = re.compile("(?:重大|直接|间接|书面|严重|其[他它]|[非未不无])$")
_QUALIFIES_THE_LAST = re.compile("的?（")
_THEN = re.compile("[并且]")  # joins steps, whose order matters
_CARRIES_ON = {AND, "同时", "也", "还"}
_OPENS_A_CLAUSE = {"如", "但", "当"}
_FRONTS_THE_OBJECT = ("对", "将", "")
_CLAUSE_END = re.compile("[，。；：\t\n]")


@dataclass(frozen=True, slots=True)
class Stretch:
    """Part of one wording. It is empty where the other has words that this one lacks."""

    text: str
    start: int
    end: int
    words: Sequence[Word]

    @property
    def printed(self) -> str:
        return self.text[self.start : self.end]

    @property
    def before(self) -> str:
        """From the start of its clause."""
        return _CLAUSE_END.split(self.text[: self.start])[-1]

    @property
    def after(self) -> str:
        """To the end of its clause."""
        return _CLAUSE_END.split(self.text[self.end :], maxsplit=1)[0]

    @property
    def clause(self) -> str:
        return self.before + self.printed + self.after

    def of(self, sort: Sort) -> list[Word]:
        return [word for word in self.words if word.sort == sort]


@dataclass(frozen=True, slots=True)
class Edit:
    old: Stretch
    new: Stretch
    reordered: bool = False

    @property
    def lone(self) -> Stretch | None:
        """The words of a pure insertion or deletion."""
        return None if self.old.words and self.new.words else self.new if self.new.words else self.old


@dataclass(slots=True)
class _Range:
    """Indexes of words on both sides."""

    i1: int
    i2: int
    j1: int
    j2: int


def unexplained(old_text: str, new_text: str) -> list[Edit]:
    if old_text == new_text:
        return []
    if "\t" in old_text and old_text.count("\t") == new_text.count("\t"):
        # In a table row it matters which cell holds a word.
        return [edit for old, new in zip(*map(_cells, (old_text, new_text)), strict=True) for edit in _edits(old, new)]
    return _edits(*(Stretch(text, 0, len(text), telling_words(text)) for text in (old_text, new_text)))


def _cells(text: str) -> Iterator[Stretch]:
    words, start = telling_words(text), 0
    for cell in text.split("\t"):
        end = start + len(cell)
        yield Stretch(text, start, end, [word for word in words if start <= word.start < end])
        start = end + 1


def _edits(old: Stretch, new: Stretch) -> list[Edit]:
    if _alike(old.words, new.words):
        return []
    edits = []
    for clause, changes in _clauses(old.words, new.words):
        before, after = old.words[clause.i1 : clause.i2], new.words[clause.j1 : clause.j2]
        left = [
            change
            for change in changes
            if not _alike(old.words[change.i1 : change.i2], new.words[change.j1 : change.j2])
            and not _restates(new.words, change.j1, change.j2, old.words[change.i1 : change.i2])
            and not _restates(old.words, change.i1, change.i2, new.words[change.j1 : change.j2])
        ]
        if not left or _alike(before, after) or _revoiced(before, after) or _revoiced(after, before):
            continue
        if items := _reordered(before, after):
            first, second = _stretch(old.text, items[0]), _stretch(new.text, items[1])
            if _is_ranked(first) or _is_ranked(second):
                edits.append(Edit(first, second, reordered=True))
        else:
            edits += [Edit(_part(old, c.i1, c.i2), _part(new, c.j1, c.j2)) for c in _bridged(left)]
    return edits


def _clauses(old: Sequence[Word], new: Sequence[Word]) -> Iterator[tuple[_Range, list[_Range]]]:
    """The stretches between stops that both wordings have, each with its changed ranges."""
    clause, changes = _Range(0, 0, 0, 0), list[_Range]()
    steps = LCSseq.opcodes([word.meaning for word in old], [word.meaning for word in new])
    for tag, i1, i2, j1, j2 in steps.as_list():
        if tag == "equal":
            for i, j in zip(range(i1, i2), range(j1, j2), strict=True):
                if old[i].sort == "stop":
                    yield _Range(clause.i1, i, clause.j1, j), changes
                    clause, changes = _Range(i + 1, 0, j + 1, 0), []
        elif changes and (changes[-1].i2, changes[-1].j2) == (i1, j1):
            changes[-1].i2, changes[-1].j2 = i2, j2
        else:
            changes.append(_Range(i1, i2, j1, j2))
    yield _Range(clause.i1, len(old), clause.j1, len(new)), changes


def _bridged(changes: list[_Range]) -> list[_Range]:
    merged = changes[:1]
    for change in changes[1:]:
        if change.i1 - merged[-1].i2 <= _BRIDGE:
            merged[-1] = _Range(merged[-1].i1, change.i2, merged[-1].j1, change.j2)
        else:
            merged.append(change)
    return merged


def _stretch(text: str, words: Sequence[Word]) -> Stretch:
    return Stretch(text, words[0].start, words[-1].end, words)


def _part(whole: Stretch, first: int, last: int) -> Stretch:
    while first < last and whole.words[first].sort == "stop":
        first += 1
    while first < last and whole.words[last - 1].sort == "stop":
        last -= 1
    if words := whole.words[first:last]:
        return _stretch(whole.text, words)
    place = whole.words[first].start if first < len(whole.words) else whole.end
    return Stretch(whole.text, place, place, ())


def _said(words: Sequence[Word], comma: str = "") -> str:
    return "".join(comma if w.meaning == LIST_COMMA else w.meaning for w in words if w.sort != "stop")


def _alike(old: Sequence[Word], new: Sequence[Word]) -> bool:
    """、 may stand for 和, or for nothing."""
    return any(_said(old, comma) == _said(new, comma) for comma in ("", AND))


def _restates(words: Sequence[Word], first: int, last: int, instead: Sequence[Word]) -> bool:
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


def _reordered(old: Sequence[Word], new: Sequence[Word]) -> tuple[Sequence[Word], Sequence[Word]] | None:
    """The joined items of each, if their order is all that differs."""
    if sorted(_said(old, AND)) != sorted(_said(new, AND)):
        return None
    head = _shared(old, new)
    tail = _shared(old[head:][::-1], new[head:][::-1])
    for front, back in product(*(range(n, max(-1, n - _LONGEST_ITEM), -1) for n in (head, tail))):
        first, second = old[front : len(old) - back], new[front : len(new) - back]
        items = [sorted(re.split(f"[{AND}{OR}]", _said(words, AND))) for words in (first, second)]
        if items[0] == items[1] and all(items[0]):
            return first, second
    return None


def _shared(old: Sequence[Word], new: Sequence[Word]) -> int:
    differing = (n for n, (a, b) in enumerate(zip(old, new, strict=False)) if a.meaning != b.meaning)
    return next(differing, min(len(old), len(new)))


def _is_ranked(items: Stretch) -> bool:
    """Whether the place of an item may matter: for its rank, or for the words that it stands beside."""
    joiners = items.of("joiner")
    return bool(
        RANKED.search(items.text)
        or {AND, OR} <= {word.meaning for word in joiners}
        or any(_THEN.search(items.text, word.start, word.end) for word in joiners)
        or _QUALIFIES_THE_NEXT.search(items.before)
        or _QUALIFIES_THE_LAST.match(items.after)
    )


def _revoiced(passive: Sequence[Word], active: Sequence[Word]) -> bool:
    """Whether 报告应由托管人复核 has become 托管人应复核报告, or 托管人应对报告进行复核."""
    head = _shared(passive, active)
    passive, active = passive[head:], active[head:]
    by = next((n for n, word in enumerate(passive[:-1]) if word.meaning == "由" and passive[n + 1].sort == "party"), 0)
    if not by:
        return False
    has_modal = passive[by - 1].sort == "modal"
    thing, modal = _said(passive[: by - has_modal]), _said(passive[by - has_modal : by])
    end = by + 2
    while end + 1 < len(passive) and (passive[end].sort, passive[end + 1].sort) == ("joiner", "party"):
        end += 2
    actor, deed = _said(passive[by + 1 : end]), _said(passive[end:])
    said = _said(active)
    return bool(thing) and any(
        said == actor + modal + deed[:cut] + word + thing + deed[cut:]
        for cut in range(len(deed) + 1)
        for word in _FRONTS_THE_OBJECT
    )
