"""Line up two versions: identical sentences first, then the similar between them, then splits, merges and moves."""

from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy
from rapidfuzz import fuzz, process
from rapidfuzz.distance import LCSseq

from extractor.compare.align import Link, mark_moves, with_unmatched
from extractor.compare.meaning.edits import unexplained
from extractor.compare.units import Unit


@dataclass(frozen=True)
class _Cutoffs:
    """Similarities run from 0 to 100."""

    sole: int = 35  # the only sentence on either side between two matched ones
    in_place: int = 55
    elsewhere: int = 80
    regroup_gain: int = 7  # by which a neighbour must improve a match to join it
    regrouped: int = 78
    short: int = 12  # characters; shorter sentences are too often alike to be sought elsewhere
    heading: int = 4  # sentences that a heading counts for in the common order
    most_pairs: int = 250_000  # that are scored at once; beyond it, only sentences on one topic are


CUTOFFS = _Cutoffs()
_Gap = tuple[list[int], list[int]]


def align(left: list[Unit], right: list[Unit]) -> list[Link]:
    """Every unit in exactly one link, in the left's order. Swapping the sides mirrors the result."""
    swapped = [unit.key for unit in left] > [unit.key for unit in right]
    links = _Aligner(right, left).run() if swapped else _Aligner(left, right).run()
    if swapped:
        links = [Link(link.right, link.left, link.moved) for link in links]
    return with_unmatched(links, len(left), len(right))


class _Aligner:
    def __init__(self, left: list[Unit], right: list[Unit]) -> None:
        self.sides = left, right
        self.links: tuple[dict[int, Link], dict[int, Link]] = {}, {}

    def run(self) -> list[Link]:
        self._identical_in_order()
        gaps = list(self._gaps())
        for gap in gaps:
            self._cut_otherwise(*gap)
            self._identical(*gap)
        self._identical(*self._everything())
        for gap in gaps:
            self._similar(*gap, CUTOFFS.in_place)
        for side in (0, 1):
            self._regroup(side)
        self._similar(*self._everything(), CUTOFFS.elsewhere)
        for lefts, rights in list(self._gaps()):
            if len(lefts) == len(rights) == 1:
                self._similar(lefts, rights, CUTOFFS.sole)
        return self._in_order()

    def _link(self, lefts: list[int], rights: list[int]) -> None:
        link = Link(lefts, rights)
        for links, indexes in zip(self.links, (lefts, rights), strict=True):
            links.update(dict.fromkeys(indexes, link))

    def _free(self, side: int, among: Sequence[int]) -> list[int]:
        return [index for index in among if index not in self.links[side]]

    def _everything(self) -> _Gap:
        lefts, rights = (self._free(side, range(len(self.sides[side]))) for side in (0, 1))
        return lefts, rights

    def _key(self, side: int, indexes: Sequence[int]) -> str:
        return "".join(self.sides[side][index].key for index in indexes)

    def _text(self, side: int, indexes: Sequence[int]) -> str:
        return "".join(self.sides[side][index].text for index in indexes)

    def _in_order(self) -> list[Link]:
        links = sorted({id(link): link for link in self.links[0].values()}.values(), key=lambda link: link.left)
        # Where a sentence has crossed a heading, it is the sentence that has moved.
        mark_moves([link for link in links for _ in range(self._weight(link))])
        return links

    def _weight(self, link: Link) -> int:
        return CUTOFFS.heading if self.sides[0][link.left[0]].is_heading else 1

    def _gaps(self) -> Iterator[_Gap]:
        """The free sentences between two matched ones that have not moved."""
        i = j = 0
        end = Link([len(self.sides[0])], [len(self.sides[1])])
        for link in (*(link for link in self._in_order() if not link.moved), end):
            lefts, rights = self._free(0, range(i, link.left[0])), self._free(1, range(j, link.right[0]))
            if lefts and rights:
                yield lefts, rights
            i, j = link.left[-1] + 1, link.right[-1] + 1

    def _identical_in_order(self) -> None:
        codes: dict[str, int] = {}
        left, right = ([codes.setdefault(unit.key, len(codes)) for unit in units] for units in self.sides)
        uses = Counter(left + right)
        for block in LCSseq.opcodes(left, right).as_matching_blocks():
            if block.size > 1 or (block.size and uses[left[block.a]] == 2):  # a stock phrase alone proves nothing
                for step in range(block.size):
                    self._link([block.a + step], [block.b + step])

    def _cut_otherwise(self, lefts: list[int], rights: list[int]) -> None:
        """The same words, with the stops or line ends in other places."""
        runs = [[self.sides[side][index].key for index in run] for side, run in enumerate((lefts, rights))]
        if runs[0] != runs[1] and "".join(runs[0]) == "".join(runs[1]):
            self._link(lefts, rights)

    def _identical(self, lefts: list[int], rights: list[int]) -> None:
        waiting: dict[str, deque[int]] = defaultdict(deque)
        for j in self._free(1, rights):
            waiting[self.sides[1][j].key].append(j)
        for i in self._free(0, lefts):
            if same := waiting.get(self.sides[0][i].key):
                self._link([i], [same.popleft()])

    def _similar(self, lefts: list[int], rights: list[int], cutoff: int) -> None:
        lefts, rights = self._free(0, lefts), self._free(1, rights)
        left, right = self.sides
        groups = [(lefts, rights)]
        if len(lefts) * len(rights) > CUTOFFS.most_pairs:
            by_topic: dict[str, _Gap] = defaultdict(lambda: ([], []))
            for side, indexes in enumerate((lefts, rights)):
                for index in indexes:
                    by_topic[self.sides[side][index].statement.topic][side].append(index)
            groups = list(by_topic.values())
        for rows, columns in groups:
            keys = [left[i].key for i in rows], [right[j].key for j in columns]
            scores = process.cdist(*keys, scorer=fuzz.ratio, score_cutoff=cutoff, dtype=numpy.uint8)
            places = zip(*scores.nonzero(), strict=True)
            for row, column in sorted(places, key=lambda place: (-int(scores[place]), abs(place[0] - place[1]))):
                i, j = rows[row], columns[column]
                free = i not in self.links[0] and j not in self.links[1]
                if free and (cutoff < CUTOFFS.elsewhere or _may_have_moved(left[i], right[j])):
                    self._link([i], [j])

    def _regroup(self, side: int) -> None:
        """A free sentence beside a matched one joins it where the two together are the counterpart."""
        links, free = self.links[side], self._everything()[side]
        for index, step in [*((index, -1) for index in free), *((index, 1) for index in reversed(free))]:
            link = links.get(index + step)
            if link is None or index in links:
                continue
            own, other = (link.left, link.right) if side == 0 else (link.right, link.left)
            grown, whole = sorted([*own, index]), self._key(1 - side, other)
            before, after = (fuzz.ratio(self._key(side, group), whole) for group in (own, grown))
            better = after == 100 or after >= max(before + CUTOFFS.regroup_gain, CUTOFFS.regrouped)
            if better or (before < 100 and _same_words(self._text(side, grown), self._text(1 - side, other))):
                own[:] = grown
                links[index] = link
        self._regroup_free(side)

    def _regroup_free(self, side: int) -> None:
        """Parts that are each too short to match the whole."""
        for gap in list(self._gaps()):
            parts, wholes = gap[side], gap[1 - side]
            if len(wholes) == 1 < len(parts) == parts[-1] - parts[0] + 1:
                whole = self._key(1 - side, wholes)
                if fuzz.ratio(self._key(side, parts), whole) >= CUTOFFS.regrouped:
                    self._link(*gap)


def _same_words(parts: str, whole: str) -> bool:
    """A short second half that repeats its subject gains little in likeness, though it says nothing new."""
    return all(edit.kind == "grouping" for edit in unexplained(parts, whole))


def _may_have_moved(old: Unit, new: Unit) -> bool:
    """Each party's chapter mirrors the other's, so across topics the parties must agree too."""
    long_enough = min(len(old.key), len(new.key)) >= CUTOFFS.short
    return long_enough and (old.statement.topic == new.statement.topic or old.roles == new.roles)
