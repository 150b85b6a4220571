"""Two agreements matched: their obligations in pairs, and their sentences in links."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from extractor.compare.align import Link, mark_moves, with_unmatched
from extractor.compare.funds.likeness import Cell, Likeness
from extractor.compare.funds.matching import DutyPair, match_duties
from extractor.compare.funds.profile import Profile
from extractor.compare.funds.search import Weights
from extractor.compare.funds.sentences import near_misses, pair_sentences, score_pairs


@dataclass(slots=True)
class Alignment:
    sides: tuple[Profile, Profile]
    weights: Weights
    duties: list[DutyPair]
    links: list[Link]  # every sentence is in one, or in several where it answers sentences that stand apart
    counterparts: tuple[dict[int, list[int]], dict[int, list[int]]]  # of each side's sentences
    resembling: tuple[dict[int, list[int]], dict[int, list[int]]]  # those, and the sentences that nearly are


def align_funds(left: Profile, right: Profile) -> Alignment:
    """Swapping the sides mirrors the result."""
    swapped = left.agreement.text > right.agreement.text
    likeness = Likeness(right, left) if swapped else Likeness(left, right)
    duties = match_duties(likeness)
    scores = score_pairs(likeness, duties)
    links, near = _links(pair_sentences(scores)), near_misses(scores)
    mark_moves(links)
    if swapped:
        duties = sorted(((first, second) for second, first in duties), key=lambda pair: pair[0].evidence.start)
        links = [Link(link.right, link.left, link.moved) for link in links]
        near = [(j, i) for i, j in near]
    paired = _both_ways([(i, j) for link in links for i in link.left for j in link.right])
    links = with_unmatched(links, len(left.sentences), len(right.sentences))
    return Alignment((left, right), likeness.weights, duties, links, paired, _both_ways(near))


def _both_ways(pairs: list[Cell]) -> tuple[dict[int, list[int]], dict[int, list[int]]]:
    lefts: dict[int, list[int]] = {}
    rights: dict[int, list[int]] = {}
    for i, j in pairs:
        lefts.setdefault(i, []).append(j)
        rights.setdefault(j, []).append(i)
    return lefts, rights


def _links(pairs: list[Cell]) -> list[Link]:
    """Sentences that follow each other and have one counterpart make one link."""
    merged = [Link(run, [j]) for j, run in _runs([(j, i) for i, j in pairs]) if len(run) > 1]
    taken = {(i, link.right[0]) for link in merged for i in link.left}
    rest = [Link([i], run) for i, run in _runs([pair for pair in pairs if pair not in taken])]
    return sorted(merged + rest, key=lambda link: (link.left, link.right))


def _runs(pairs: list[Cell]) -> Iterator[tuple[int, list[int]]]:
    answers: dict[int, list[int]] = defaultdict(list)
    for one, other in sorted(pairs):
        answers[one].append(other)
    for one, others in answers.items():
        for _, run in groupby(enumerate(others), key=lambda item: item[1] - item[0]):
            yield one, [other for _, other in run]
