"""The redline of two whole texts, paragraph by paragraph. No character of either text is left out."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from extractor.compare.redline import Op, pieces_of, redline_of
from extractor.language.patterns import pattern
from extractor.language.sentences import Span
from extractor.model.changes import ClauseChange, RedlinePiece

_Step = tuple[Op, str]
_LINE_END = pattern("(\n)")


@dataclass(slots=True)
class Passage:
    """Whole paragraphs that correspond, each with its line feed. One span is empty for an added or deleted one."""

    old: Span
    new: Span
    redline: list[RedlinePiece]
    clauses: list[ClauseChange] = field(default_factory=list)

    @property
    def differs(self) -> bool:
        return self.material or any(piece.op != "equal" for piece in self.redline)

    @property
    def material(self) -> bool:
        return any(clause.material for clause in self.clauses)

    @property
    def has_old(self) -> bool:
        return self.old[0] < self.old[1]

    @property
    def has_new(self) -> bool:
        return self.new[0] < self.new[1]


def passages(old: str, new: str, clauses: Sequence[ClauseChange]) -> list[Passage]:
    """A sentence that has moved is deleted in one passage and inserted in another, and belongs to both."""
    found = list(_paragraphs(_steps(old, new, clauses)))
    olds, news = [p for p in found if p.has_old], [p for p in found if p.has_new]
    for clause in clauses:
        homes = [
            *_overlapping(olds, [clause.left.start, clause.left.end] if clause.left else [], is_new=False),
            *_overlapping(news, [clause.right.start, clause.right.end] if clause.right else [], is_new=True),
        ]
        for home in {id(home): home for home in homes}.values():
            home.clauses.append(clause)
    return found


def _overlapping(found: list[Passage], span: list[int], is_new: bool) -> list[Passage]:
    def start(passage: Passage) -> int:
        return (passage.new if is_new else passage.old)[0]

    return found[bisect_right(found, span[0], key=start) - 1 : bisect_left(found, span[1], key=start)] if span else []


class _Text:
    def __init__(self, text: str, cuts: set[int]) -> None:
        self._text, self._cuts = text, sorted(cuts)
        self.position = 0

    def lines_up_to(self, end: int) -> list[list[str]]:
        """What stands between two matched sentences: by line, and within a line by sentence and marker."""
        inside = self._cuts[bisect_right(self._cuts, self.position) : bisect_left(self._cuts, end)]
        # The first line of the text has a line end before it, like every other.
        lines: list[list[str]] = [[], []] if self.position == 0 else [[]]
        for start, stop in pairwise([self.position, *inside, end]):
            for part in filter(None, _LINE_END.split(self._text[start:stop])):
                if part == "\n":
                    lines.append([])
                else:
                    lines[-1].append(part)
        return lines


def _steps(old: str, new: str, clauses: Sequence[ClauseChange]) -> Iterator[_Step]:
    left = _Text(old + "\n", {cut for c in clauses if c.left for cut in (c.left.start, c.left.end)})
    right = _Text(new + "\n", {cut for c in clauses if c.right for cut in (c.right.start, c.right.end)})
    steps: list[_Step] = []
    for clause in clauses:
        before, after = clause.left, clause.right
        if before and after and not clause.moved and before.start >= left.position and after.start >= right.position:
            steps += _between(left.lines_up_to(before.start), right.lines_up_to(after.start))
            steps += ((piece.op, piece.text) for piece in clause.redline)
            left.position, right.position = before.end, after.end
    steps += _between(left.lines_up_to(len(old) + 1), right.lines_up_to(len(new) + 1))
    return iter(steps[1:])


def _between(old: list[list[str]], new: list[list[str]]) -> Iterator[_Step]:
    if old == new and len(old) == 1:
        yield "equal", "".join(old[0])
    elif len(old) == 1 or len(new) == 1:
        yield from _changes(*([part for line in lines for part in ("\n", *line)][1:] for lines in (old, new)))
    else:
        # The end of one paragraph, whole paragraphs, and the start of the next.
        yield from _changes(old[0], new[0])
        yield "equal", "\n"
        yield from _changes(*(["".join(line) + "\n" for line in lines[1:-1]] for lines in (old, new)))
        yield from _changes(old[-1], new[-1])


def _changes(old: list[str], new: list[str]) -> list[_Step]:
    if old == new:
        return [("equal", "".join(old))] if old else []
    return [(piece.op, piece.text) for piece in redline_of(old, new)]


def _paragraphs(steps: Iterator[_Step]) -> Iterator[Passage]:
    """A passage ends wherever both texts are at the start of a paragraph."""
    held: list[_Step] = []
    starts, ends, within = [0, 0], [0, 0], [False, False]
    for op, text in steps:
        for part in re.findall("[^\n]*\n|[^\n]+", text):
            held.append((op, part))
            for side, absent in enumerate(("insert", "delete")):
                if op != absent:
                    ends[side] += len(part)
                    within[side] = not part.endswith("\n")
            if not any(within):
                yield Passage((starts[0], ends[0]), (starts[1], ends[1]), pieces_of(held))
                held, starts = [], [*ends]
