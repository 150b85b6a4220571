"""Links between the sentences of two agreements, and the last steps of any alignment."""

from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass

from rapidfuzz.distance import LCSseq


@dataclass(slots=True)
class Link:
    """Indexes of the units that correspond. One list is empty for an added or removed sentence."""

    left: list[int]
    right: list[int]
    moved: bool = False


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
