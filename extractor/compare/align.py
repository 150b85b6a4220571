"""Line up the sentences of two agreements: identical ones first, then the similar, then splits and merges."""

from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass

import numpy
from rapidfuzz import fuzz, process
from rapidfuzz.distance import LCSseq

from extractor.compare.units import Unit


@dataclass(frozen=True)
class _Cutoffs:
    """Similarities, from 0 to 100."""

    candidate: int = 38  # below this two sentences are never compared further
    accept: int = 72  # text similarity with the bonuses below
    across_topics: int = 85
    same_fact: int = 32
    same_duty: int = 8
    same_figure: int = 16
    same_heading: int = 4
    each_neighbour: int = 10
    other_obligor: int = -6
    regroup_gain: int = 7
    regrouped: int = 78
    short: int = 12  # characters; a shorter sentence needs a neighbour, since many are alike


CUTOFFS = _Cutoffs()


@dataclass(slots=True)
class Link:
    """Indexes of the units that correspond. One list is empty for an added or removed sentence."""

    left: list[int]
    right: list[int]
    moved: bool = False


def align(left: list[Unit], right: list[Unit]) -> list[Link]:
    """Every unit in exactly one link, in the left's order. Swapping the sides mirrors the result."""
    swapped = [unit.wording.key for unit in left] > [unit.wording.key for unit in right]
    links = _Aligner(right, left).run() if swapped else _Aligner(left, right).run()
    if swapped:
        links = [Link(link.right, link.left, link.moved) for link in links]
    return with_unmatched(links, len(left), len(right))


class _Aligner:
    def __init__(self, left: list[Unit], right: list[Unit]) -> None:
        self.sides = left, right
        self.links: tuple[dict[int, Link], dict[int, Link]] = {}, {}

    def run(self) -> list[Link]:
        self._identical()
        self._similar()
        self._sole_gaps()
        for side in (0, 1):
            self._regroup(side)
        links = sorted({id(link): link for link in self.links[0].values()}.values(), key=lambda link: link.left)
        mark_moves(links)
        return links

    def _link(self, i: int, j: int) -> None:
        self.links[0][i] = self.links[1][j] = Link([i], [j])

    def _free(self, side: int) -> list[int]:
        return [index for index in range(len(self.sides[side])) if index not in self.links[side]]

    def _neighbours(self, i: int, j: int) -> int:
        return sum(j + step in self.links[0][i + step].right for step in (-1, 1) if i + step in self.links[0])

    def _identical(self) -> None:
        codes: dict[tuple[str, str], int] = {}
        left, right = (
            [codes.setdefault((unit.statement.topic, unit.wording.key), len(codes)) for unit in units]
            for units in self.sides
        )
        for block in LCSseq.opcodes(left, right).as_matching_blocks():
            lone = block.size == 1 and left.count(left[block.a]) + right.count(left[block.a]) > 2
            for step in range(0 if lone else block.size):  # a stock phrase alone proves nothing
                self._link(block.a + step, block.b + step)

    def _similar(self) -> None:
        rows, columns = self._free(0), self._free(1)
        if not (rows and columns):
            return
        left, right = self.sides
        scores = process.cdist(
            [left[i].wording.shape for i in rows],
            [right[j].wording.shape for j in columns],
            scorer=fuzz.ratio,
            score_cutoff=CUTOFFS.candidate,
            dtype=numpy.uint8,
        )
        candidates = []
        for row, column in zip(*scores.nonzero(), strict=True):
            i, j, score = rows[row], columns[column], int(scores[row, column])
            # Each party's chapter mirrors the other's, so across topics the parties must agree too.
            elsewhere = score >= CUTOFFS.across_topics and _parties(left[i]) == _parties(right[j])
            if left[i].statement.topic == right[j].statement.topic or elsewhere:
                candidates.append((_worth(left[i], right[j], score), i, j))
        # Sure pairs go first, and then vouch for their neighbours.
        for threshold in (104, 96, 88, 80, CUTOFFS.accept, CUTOFFS.accept, CUTOFFS.accept):
            candidates = [
                (worth, i, j) for worth, i, j in candidates if i not in self.links[0] and j not in self.links[1]
            ]
            ranked = [(worth + CUTOFFS.each_neighbour * self._neighbours(i, j), i, j) for worth, i, j in candidates]
            for worth, i, j in sorted(ranked, key=lambda item: (-item[0], abs(item[1] - item[2]), item[1])):
                if worth >= threshold and i not in self.links[0] and j not in self.links[1]:
                    self._link(i, j)

    def _sole_gaps(self) -> None:
        """One sentence between two matched pairs on both sides is that sentence rewritten, if it is at all alike."""
        for i in self._free(0):
            j = self.links[0][i - 1].right[-1] + 1 if i - 1 in self.links[0] else -1
            if 0 <= j < len(self.sides[1]) and j not in self.links[1] and self._neighbours(i, j) == 2:
                first, second = self.sides[0][i], self.sides[1][j]
                both_titles = first.statement.is_title and second.statement.is_title
                if fuzz.ratio(first.wording.shape, second.wording.shape) >= (30 if both_titles else 45):
                    self._link(i, j)

    def _regroup(self, side: int) -> None:
        """A free sentence beside a matched one joins it where the two together are the counterpart."""
        units, others, links = self.sides[side], self.sides[1 - side], self.links[side]
        free = self._free(side)
        for index, step in [*((index, -1) for index in free), *((index, 1) for index in reversed(free))]:
            link = links.get(index + step)
            if link is None or index in links or units[index].statement.topic != units[index + step].statement.topic:
                continue
            own, other = (link.left, link.right) if side == 0 else (link.right, link.left)
            grown = sorted([*own, index])
            whole = others[other[0]].wording.shape
            before, after = (
                fuzz.ratio("".join(units[n].wording.shape for n in group), whole) for group in (own, grown)
            )
            if len(other) == 1 and (after == 100 or after >= max(before + CUTOFFS.regroup_gain, CUTOFFS.regrouped)):
                own[:] = grown
                links[index] = link
        self._regroup_free(side)

    def _regroup_free(self, side: int) -> None:
        """Halves that are each too short to match the whole."""
        units, others, links = self.sides[side], self.sides[1 - side], self.links[side]
        wholes = {index: others[index].wording.shape for index in self._free(1 - side)}
        for size in (2, 3, 4):
            for index in self._free(side):
                group = list(range(index, index + size))
                if group[-1] >= len(units) or any(member in links for member in group):
                    continue
                shape = "".join(units[member].wording.shape for member in group)
                best = process.extractOne(shape, wholes, scorer=fuzz.ratio, score_cutoff=CUTOFFS.across_topics)
                if (
                    best
                    and len(shape) > CUTOFFS.short
                    and units[index].statement.topic == others[best[2]].statement.topic
                ):
                    link = Link(group, [best[2]]) if side == 0 else Link([best[2]], group)
                    links.update(dict.fromkeys(group, link))
                    self.links[1 - side][best[2]] = link
                    del wholes[best[2]]


def mark_moves(links: list[Link]) -> None:
    """Whatever is outside the longest run in common order has moved."""
    order = [link.right[0] for link in links]
    in_order = {
        n
        for block in LCSseq.opcodes(order, sorted(order)).as_matching_blocks()
        for n in range(block.a, block.a + block.size)
    }
    for position, link in enumerate(links):
        link.moved = position not in in_order


def _parties(unit: Unit) -> list[str]:
    return [meaning for meaning, _ in unit.wording.parties]


def _worth(left: Unit, right: Unit, similarity: int) -> float:
    """Text similarity, raised or lowered by what the graph and the tree say of the two sentences."""
    worth = similarity + fuzz.ratio(left.wording.key, right.wording.key) / 25 - 4
    if left.facts and right.facts:
        worth += CUTOFFS.same_fact if left.facts & right.facts else -CUTOFFS.same_fact
    figures = [{meaning for meaning, _ in unit.wording.figures} for unit in (left, right)]
    worth += CUTOFFS.same_figure * bool(figures[0] & figures[1])
    if left.obligations and right.obligations:
        duties = [{(tuple(o.obligor), o.modality, tuple(o.counterparty)) for o in u.obligations} for u in (left, right)]
        worth += CUTOFFS.same_duty if duties[0] & duties[1] else CUTOFFS.other_obligor
    if left.statement.section.title and left.statement.section.title == right.statement.section.title:
        worth += CUTOFFS.same_heading
    if left.statement.is_title != right.statement.is_title or left.statement.topic != right.statement.topic:
        worth -= 14
    chapters = [unit.statement.is_title and "." not in unit.statement.section.id for unit in (left, right)]
    if all(chapters) and left.statement.topic == right.statement.topic:
        return worth + 60
    if min(len(left.wording.shape), len(right.wording.shape)) < CUTOFFS.short:
        worth -= 14 if similarity < 100 else 8
    return worth


def with_unmatched(links: list[Link], left_count: int, right_count: int) -> list[Link]:
    lefts, rights = {i for link in links for i in link.left}, {j for link in links for j in link.right}
    anchors = sorted((link.right[-1], link.left[-1]) for link in links if not link.moved)
    added: dict[int, list[Link]] = defaultdict(list)
    for j in range(right_count):
        if j not in rights:
            position = bisect_left(anchors, (j, 0))
            added[anchors[position][1] if position < len(anchors) else left_count].append(Link([], [j]))
    ordered = []
    for link in sorted(
        [*links, *(Link([i], []) for i in range(left_count) if i not in lefts)], key=lambda link: link.left
    ):
        ordered += [*added[link.left[-1]], link]
    return ordered + added[left_count]
