"""The differences between two wordings that nothing harmless explains."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rapidfuzz.distance import LCSseq

from extractor.compare.meaning.grouping import regrouped
from extractor.compare.meaning.rephrasing import is_ranked, marks_a_case, reordered, restates, revoiced, unfronted
from extractor.compare.meaning.stretches import Edit, Stretch, alike, said, stretch_of
from extractor.compare.meaning.words import Word, telling_words

_BRIDGE = 2  # unchanged words across which two edits in one clause are one edit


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
    edits = []
    for clause, changes in _clauses(old.words, new.words):
        before, after = old.words[clause.i1 : clause.i2], new.words[clause.j1 : clause.j2]
        left = [
            change
            for change in changes
            if not alike(old.words[change.i1 : change.i2], new.words[change.j1 : change.j2])
            and not restates(new.words, change.j1, change.j2, old.words[change.i1 : change.i2])
            and not restates(old.words, change.i1, change.i2, new.words[change.j1 : change.j2])
            and not marks_a_case(_part(old, change.i1, change.i2), _part(new, change.j1, change.j2))
        ]
        if not left or alike(before, after) or revoiced(before, after) or revoiced(after, before):
            continue
        if unfronted(_part(old, clause.i1, clause.i2), after) or unfronted(_part(new, clause.j1, clause.j2), before):
            continue
        if items := reordered(before, after):
            first, second = stretch_of(old.text, items[0]), stretch_of(new.text, items[1])
            edits += [Edit(first, second, "order")] * (is_ranked(first) or is_ranked(second))
        else:
            edits += _as_they_are(old, new, left)
    # Words that have only crossed a comma look deleted before it and inserted after it.
    if not edits or (edits[1:] and alike(old.words, new.words)):
        return regrouped(old, new) or edits
    return edits


def _as_they_are(old: Stretch, new: Stretch, changes: list[_Range]) -> list[Edit]:
    first, last = changes[0], changes[-1]
    whole = Edit(_part(old, first.i1, last.i2), _part(new, first.j1, last.j2), "transposed")
    edits = [Edit(_part(old, c.i1, c.i2), _part(new, c.j1, c.j2)) for c in _bridged(changes)]
    only_parties = all(word.sort == "party" for edit in edits for word in (*edit.old.words, *edit.new.words))
    # A figure stays whole: 13 is not 31 transposed.
    before, after = (
        sorted([*said(side.words), *(word.meaning for word in side.of("figure"))]) for side in (whole.old, whole.new)
    )
    return [whole] if before == after and not only_parties else edits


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


def _part(whole: Stretch, first: int, last: int) -> Stretch:
    while first < last and whole.words[first].sort == "stop":
        first += 1
    while first < last and whole.words[last - 1].sort == "stop":
        last -= 1
    if words := whole.words[first:last]:
        return stretch_of(whole.text, words)
    place = whole.words[first].start if first < len(whole.words) else whole.end
    return Stretch(whole.text, place, place, ())
