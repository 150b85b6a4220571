"""The matching of two obligation graphs: by duty code first, then by weight."""

from collections import defaultdict
from collections.abc import Iterator

import networkx

from extractor.compare.funds.likeness import Cell, Likeness
from extractor.compare.funds.profile import Profile
from extractor.compare.funds.search import Index
from extractor.model.agreement import Obligation

# The weight of a pair: these parts of the likeness of the acts and of their sentences, and these bonuses.
_ACTION, _SENTENCE = 0.6, 0.4
_SAME_OBLIGOR, _OTHER_OBLIGOR = 0.05, -0.05
_SAME_FORCE = 0.05
_OTHER_CODE = -0.1
_MATCHED_NEIGHBOUR = 0.08
_LEAST_WITH_CODE, _LEAST, _SURE = 0.3, 0.55, 0.85
_CANDIDATES = 4
_REACH = 2  # obligations of one clause that count as neighbours, on each side
_LARGEST_GROUP = 40  # obligations that compete with each other; the matching takes cubic time in it

DutyPair = tuple[Obligation, Obligation]
_Edges = dict[Cell, float]  # by the obligations' numbers


def match_duties(likeness: Likeness) -> list[DutyPair]:
    """Each obligation in at most one pair, in the left's order."""
    left, right = likeness.sides
    edges = _Weigher(likeness).edges()
    coded = {
        (i, j): weight
        for (i, j), weight in edges.items()
        if left.duties[i].duty and left.duties[i].duty == right.duties[j].duty and weight >= _LEAST_WITH_CODE
    }
    seeds = {cell for cell, weight in edges.items() if weight >= _SURE}
    near_left, near_right = _neighbours(left), _neighbours(right)

    def with_neighbours(among: _Edges) -> _Edges:
        return {
            (i, j): weight + _MATCHED_NEIGHBOUR * any((a, b) in seeds for a in near_left[i] for b in near_right[j])
            for (i, j), weight in among.items()
        }

    pairs = _best_matching(with_neighbours(coded))
    seeds.update(pairs)
    lefts, rights = {i for i, _ in pairs}, {j for _, j in pairs}
    rest = with_neighbours({(i, j): weight for (i, j), weight in edges.items() if i not in lefts and j not in rights})
    pairs += _best_matching({cell: weight for cell, weight in rest.items() if weight >= _LEAST})
    return [(left.duties[i], right.duties[j]) for i, j in sorted(pairs)]


class _Weigher:
    def __init__(self, likeness: Likeness) -> None:
        self._likeness = likeness
        self._left, self._right = likeness.sides
        self._actions = [[side.action_terms(duty) for duty in side.duties] for side in likeness.sides]
        self._indexes = [Index(actions, likeness.weights) for actions in self._actions]

    def edges(self) -> _Edges:
        return {(i, j): self._weight(i, j) for i, j in sorted({*self._alike(), *self._in_like_sentences()})}

    def _alike(self) -> Iterator[Cell]:
        """Acts in like words anywhere, and those most alike among the ones that have one code."""
        lefts, rights = (_by_code(side) for side in (self._left, self._right))
        groups = [(range(len(self._left.duties)), range(len(self._right.duties)))]
        for numbers, others in [*groups, *((lefts[code], rights[code]) for code in lefts.keys() & rights.keys())]:
            if len(numbers) * len(others) <= _CANDIDATES**2:
                yield from ((i, j) for i in numbers for j in others)
                continue
            index = Index([self._actions[1][j] for j in others], self._likeness.weights)
            for i in numbers:
                yield from ((i, others[n]) for n, _ in index.nearest(self._actions[0][i], _CANDIDATES))

    def _in_like_sentences(self) -> Iterator[Cell]:
        """A bare 不承担责任 is found only through its sentence."""
        numbers = [{duty.id: number for number, duty in enumerate(side.duties)} for side in self._likeness.sides]
        for i, j in self._likeness.candidates:
            if self._likeness.words(i, j) >= _LEAST_WITH_CODE:
                for first in self._left.sentences[i].duties:
                    yield from ((numbers[0][first.id], numbers[1][o.id]) for o in self._right.sentences[j].duties)

    def _weight(self, i: int, j: int) -> float:
        first, second = self._left.duties[i], self._right.duties[j]
        homes = self._left.home[first.id], self._right.home[second.id]
        acts = self._indexes[1].overlap(self._actions[0][i], self._indexes[0].size(i), j)
        weight = _ACTION * acts.likeness + _SENTENCE * self._likeness.words(*homes) + self._likeness.place(*homes)
        if first.obligor and second.obligor:
            weight += _SAME_OBLIGOR if set(first.obligor) & set(second.obligor) else _OTHER_OBLIGOR
        if first.duty and second.duty and first.duty != second.duty:
            weight += _OTHER_CODE
        return weight + _SAME_FORCE * (first.modality == second.modality)


def _by_code(side: Profile) -> dict[str, list[int]]:
    numbers: dict[str, list[int]] = defaultdict(list)
    for number, duty in enumerate(side.duties):
        if duty.duty:
            numbers[duty.duty].append(number)
    return numbers


def _neighbours(side: Profile) -> list[list[int]]:
    """For each obligation, those that it sets off, that set it off, or that rest on its clause close by."""
    graph, numbers = side.graph, {duty.id: number for number, duty in enumerate(side.duties)}
    neighbours = []
    for number, duty in enumerate(side.duties):
        linked = [numbers[node] for node in networkx.all_neighbors(graph, duty.id) if node in numbers]
        close = range(max(0, number - _REACH), min(len(side.duties), number + _REACH + 1))
        clause = duty.evidence.section or ""
        neighbours.append(linked + [n for n in close if n != number and graph.has_edge(side.duties[n].id, clause)])
    return neighbours


def _best_matching(edges: _Edges) -> list[Cell]:
    """The pairs of greatest total weight. A weak edge that would join two large groups is left out."""
    groups: networkx.utils.UnionFind[int] = networkx.utils.UnionFind()
    graph: networkx.Graph[int] = networkx.Graph()
    for (i, j), weight in sorted(edges.items(), key=lambda edge: (-edge[1], edge[0])):
        first, second = groups[i], groups[~j]  # the right's nodes are the negative numbers
        if first == second or groups.weights[first] + groups.weights[second] <= _LARGEST_GROUP:
            groups.union(first, second)
            # Squared, so that two passable pairs do not break up a good one.
            graph.add_edge(i, ~j, weight=round(1000 * weight**2))
    pairs = []
    for nodes in networkx.connected_components(graph):
        group: networkx.Graph[int] = networkx.Graph(graph.edges(sorted(nodes), data=True))
        pairs += [(max(pair), ~min(pair)) for pair in networkx.max_weight_matching(group)]
    return pairs
