"""Redlines that never cut through a figure or a word."""

from collections.abc import Iterable, Sequence
from typing import Literal

from rapidfuzz.distance import LCSseq

from extractor.compare.meaning.words import read_words
from extractor.model.changes import RedlinePiece

Op = Literal["equal", "delete", "insert"]


def redline(before: str, after: str) -> list[RedlinePiece]:
    """The equal and deleted pieces spell `before`; the equal and inserted spell `after`."""
    if before == after:
        return pieces_of([("equal", before)])
    if not (before and after):
        return pieces_of([("delete", before), ("insert", after)])
    old, new = ([text[word.start : word.end] for word in read_words(text)] for text in (before, after))
    return redline_of(old, new)


def redline_of(old: Sequence[str], new: Sequence[str]) -> list[RedlinePiece]:
    """Of texts that are already cut into what must stay whole."""
    pieces: list[tuple[Op, str]] = []
    deleted = inserted = ""
    steps = LCSseq.opcodes(old, new).as_list()
    for index, (tag, i1, i2, j1, j2) in enumerate(steps):
        gone, come = "".join(old[i1:i2]), "".join(new[j1:j2])
        # One character that happens to survive between two changes is noise.
        if tag == "equal" and (len(gone) > 1 or index in (0, len(steps) - 1)):
            pieces += [*_replaced(deleted, inserted), ("equal", gone)]
            deleted = inserted = ""
        else:
            deleted, inserted = deleted + gone, inserted + come
    return pieces_of([*pieces, *_replaced(deleted, inserted)])


def _replaced(deleted: str, inserted: str) -> list[tuple[Op, str]]:
    return [("equal", deleted)] if deleted == inserted else [("delete", deleted), ("insert", inserted)]


def pieces_of(steps: Iterable[tuple[Op, str]]) -> list[RedlinePiece]:
    """Without empty pieces, and with neighbours of one kind joined."""
    pieces: list[RedlinePiece] = []
    for op, text in steps:
        if pieces and pieces[-1].op == op:
            pieces[-1].text += text
        elif text:
            pieces.append(RedlinePiece(op=op, text=text))
    return pieces
