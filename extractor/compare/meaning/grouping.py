"""Marks that change what belongs together. Any other punctuation is harmless."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from rapidfuzz.distance import LCSseq, Postfix, Prefix

from extractor.compare.meaning.equivalents import RUN_TOGETHER
from extractor.compare.meaning.kinds import PERIOD, PROVISO
from extractor.compare.meaning.stretches import Edit, Stretch, said
from extractor.compare.meaning.words import AND, LIST_COMMA, OR, STOP, Word
from extractor.language.patterns import pattern

_OF, _WHEN, _FULL_STOP = "的", "时", "。"
_CONTEXT = 6  # characters quoted on either side of a mark
_ENDS_A_SENTENCE = pattern("[。；;]")
_BRACKETED = pattern(r"[（(](?:[^（）()]|(?R))*+[）)]")
_OPENS_A_CASE = pattern("[如若倘]|(?:^|[，；。])当")
# More than a bare item: 企业债除外, 企业债不得超过10%, 一年以内的存款.
_SAYS_SOMETHING = pattern(f"{PROVISO}|.(?:[的应须]|不得|不[超低高少]|可以|有权)")
_NEW_DUTY = pattern("。(?:基金)?(?:管理|托管)人(?:应|必?须|可|有权|不)")
_CONDITION = pattern("^[如若]|[的时]，")
_DEADLINE = pattern(f"{PERIOD}以?[内前]")
_ADDRESSES_A_PARTY = pattern("(?:通知|告知|提示|提醒|要求|督促|授权|委托|报告|答复|赔偿)$")


@dataclass(frozen=True, slots=True)
class _Gap:
    """What stands between two words."""

    marks: frozenset[str] = frozenset()
    stretch: Stretch | None = None  # None inside a word
    parties: tuple[bool, bool] = False, False  # whether the word before, and the word after, is a party


def regrouped(old: Stretch, new: Stretch) -> list[Edit]:
    """Of two wordings whose words make no difference."""
    gaps = list(_matching_gaps(old, new))
    if not (
        any(_binds_otherwise(a, b) or _binds_otherwise(b, a) for a, b in gaps)
        or _has_moved_in_a_clause(gaps)
        or (_FULL_STOP in _moved(gaps) and PROVISO.search(old.printed))
        or any(_brackets_differ(a, b) or _cuts_off(a, b) for a, b in ((old, new), (new, old)))
    ):
        return []
    head, tail = (max(0, same(old.printed, new.printed) - _CONTEXT) for same in (Prefix.similarity, Postfix.similarity))
    first, second = (replace(side, start=side.start + head, end=side.end - tail) for side in (old, new))
    return [Edit(first, second, "grouping")]


def _matching_gaps(old: Stretch, new: Stretch) -> Iterator[tuple[_Gap, _Gap]]:
    """Matched by character, since a mark may cut what the other wording has as one word."""
    (first, was), (second, now) = _gaps(old), _gaps(new)
    for block in LCSseq.opcodes(first, second).as_matching_blocks():
        for step in range(1, block.size):
            pair = was.get(block.a + step, _Gap()), now.get(block.b + step, _Gap())
            if pair[0].marks or pair[1].marks:
                yield pair


def _gaps(whole: Stretch) -> tuple[str, dict[int, _Gap]]:
    """All that is said without its marks, and the gaps by their place in that."""
    spoken, gaps = "", {}
    last: Word | None = None
    marks: set[str] = set()
    for word in whole.words:
        if word.sort in ("stop", "joiner"):
            marks.add(word.meaning)
            continue
        if last and last.end < word.start:
            between = Stretch(whole.text, last.end, word.start, ())
            marks |= {mark for mark in (_OF, _WHEN) if mark in between.printed}
            marks |= {_FULL_STOP} if _ENDS_A_SENTENCE.search(between.printed) else set()
            gaps[len(spoken)] = _Gap(frozenset(marks), between, (last.sort == "party", word.sort == "party"))
        spoken, last, marks = spoken + word.meaning, word, set()
    return spoken, gaps


def _binds_otherwise(own: _Gap, other: _Gap) -> bool:
    """Whether a mark that only this wording has changes what the words beside it belong to."""
    if not own.stretch:
        return False
    before, after, only = own.stretch.before, own.stretch.after, own.marks - other.marks
    if own.marks - {_OF} == {LIST_COMMA} and LIST_COMMA in only:
        if AND in other.marks:
            return OR in after  # 甲、乙或丙 offers three choices
        if STOP not in other.marks:
            return before[-2:] + after[:2] not in RUN_TOGETHER  # 国债、期货 are not 国债期货
        # A comma ends the reach of what is said before it, and of what is said after.
        return any(own.parties) or _OF in before or bool(_SAYS_SOMETHING.search(after))
    if _WHEN in only and _OF not in other.marks:
        return not _OPENS_A_CASE.search(before)
    return own.marks == {STOP} and not other.marks and own.parties[1] and bool(_ADDRESSES_A_PARTY.search(before))


def _moved(gaps: list[tuple[_Gap, _Gap]]) -> set[str]:
    """The marks that have gone from one place and come at another."""
    lost = {mark for old, new in gaps for mark in old.marks - new.marks}
    return lost & {mark for old, new in gaps for mark in new.marks - old.marks}


def _has_moved_in_a_clause(gaps: list[tuple[_Gap, _Gap]]) -> bool:
    """A comma or a 的 may come or go, but one that moves groups the words anew."""
    clauses: list[list[tuple[_Gap, _Gap]]] = [[]]
    for old, new in gaps:
        if STOP in old.marks & new.marks:
            clauses.append([])
        else:
            clauses[-1].append((old, new))
    return any(_moved(clause) & {STOP, _OF} for clause in clauses)


def _cuts_off(split: Stretch, whole: Stretch) -> bool:
    """Whether a full stop parts a duty from the condition, or the deadline, that it shared with the one before."""
    stop = _NEW_DUTY.search(split.printed)
    if not stop or _ENDS_A_SENTENCE.search(whole.printed[:-1]):
        return False
    first, repeats_subject = split.printed[: stop.start()], len(split.of("party")) > len(whole.of("party"))
    return bool(_CONDITION.search(first) or (repeats_subject and _DEADLINE.search(first)))


def _brackets_differ(own: Stretch, other: Stretch) -> bool:
    """Whether brackets hold words that the other wording sets off neither by brackets nor by commas."""
    clauses: list[list[Word]] = [[]]
    for word in other.words:
        clauses += [[]] if word.sort == "stop" else []
        clauses[-1].append(word)
    return bool(_asides(own) - _asides(other) - Counter(map(_in_any_order, clauses)))


def _asides(whole: Stretch) -> Counter[str]:
    held = (
        [word for word in whole.words if found.start() < word.start and word.end < found.end()]
        for found in _BRACKETED.finditer(whole.text, whole.start, whole.end, overlapped=True)
    )
    # A lone figure in brackets numbers an item.
    return Counter(_in_any_order(words) for words in held if words and [word.sort for word in words] != ["figure"])


def _in_any_order(words: list[Word]) -> str:
    return "".join(sorted(said(words).replace(AND, "")))
