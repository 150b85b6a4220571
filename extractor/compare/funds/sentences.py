"""Line up the sentences of two funds' agreements, led by the duties, facts and positions that they share."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from extractor.compare.funds.context import Context
from extractor.compare.funds.likeness import Cell, Likeness
from extractor.compare.funds.matching import DutyPair
from extractor.compare.funds.profile import Sentence
from extractor.facts.scope.instruments import INSTRUMENTS

# Added to the likeness of two sentences, which runs from 0 to 1.
_MUCH_SHARED = 0.25  # in full from _MUCH: long sentences that say one thing still differ in many words
_MATCHED_DUTY = 0.08
_SAME_CODE = 0.2  # in full where no other sentence of either agreement has the code
_BEST_OF_CODE = 0.08  # no other sentence with the code is more like it
_OTHER_CODE_ELSEWHERE = -0.25  # two duties of two chapters that share a stock phrase
_LIMIT_AND_TEXT = -0.15
_SURROUNDINGS, _USUAL_SURROUNDINGS = 0.4, 0.35  # times how much more alike than usual the passages are
_STRANGE = -0.45  # times the share of words that the other agreement never uses
_SAME_FACT, _OTHER_FACT = 0.35, -0.8
_OTHER_INSTRUMENT = -1
_SAME_POINT = 0.15
_SAME_CHAPTER = 0.8
_SAME_LABEL = 0.5  # 住所：… against 住所：…
_BESIDE_A_PAIR = 0.11  # for a sure pair just before, and again for one just after
_OUTBID = -0.2  # times the amount by which either sentence is more like some other
_SECOND_USE = -0.05  # of a sentence that has a counterpart already
_SURE, _LEAST, _PERHAPS, _HOPELESS = 0.95, 0.67, 0.52, 0.3
_MUCH = 400
_MARKET = re.compile("(?:银行间|同业)\\w{0,4}[债国][券债]\\w{0,2}|债券市场")  # a place, not a holding
_ANY_INSTRUMENT = {"security", "cash", "fund", "deposit", "future", "by_regulation"}  # also words of any clause
_REACH = 3  # sentences within which a sure pair vouches for another
_MOST_OF_A_MARK = 6  # sentences on each side that are tried for stating one thing


def near_misses(scores: dict[Cell, float]) -> list[Cell]:
    """Pairs too unlike to be shown together, and too alike for one to be called missing from the other."""
    return [cell for cell, score in scores.items() if score >= _PERHAPS]


def pair_sentences(scores: dict[Cell, float]) -> list[Cell]:
    """Pairs of counterparts, the surest first. A sentence that answers several is in several."""
    offers = [(score, cell, False) for cell, score in scores.items()]
    offers += [(score + _SECOND_USE, cell, True) for cell, score in scores.items()]
    pairs, lefts, rights = [], set(), set()
    for score, (i, j), second_use in sorted(offers, key=lambda offer: (-offer[0], offer[1])):
        if score >= _LEAST and (i in lefts) + (j in rights) <= second_use:
            pairs.append((i, j))
            lefts.add(i)
            rights.add(j)
    return pairs


def score_pairs(likeness: Likeness, duties: list[DutyPair]) -> dict[Cell, float]:
    left, right = likeness.sides
    context = Context(left, right, likeness.weights)
    matched = dict.fromkeys((left.home[first.id], right.home[second.id]) for first, second in duties)
    spreads = [
        {code: len({side.home[d.id] for d in named}) for code, named in side.named.items()} for side in (left, right)
    ]
    bests: tuple[dict[int, float], dict[int, float]] = defaultdict(float), defaultdict(float)
    for cell in likeness.candidates:
        for number, best in zip(cell, bests, strict=True):
            best[number] = max(best[number], likeness.words(*cell))

    def score(i: int, j: int) -> float:
        first, second, overlap = left.sentences[i], right.sentences[j], likeness.overlap(i, j)
        codes = first.codes & second.codes
        telling = max(((spreads[0][code] * spreads[1][code]) ** -0.5 for code in codes), default=0)
        words = overlap.likeness + _MUCH_SHARED * min(1, overlap.shared / _MUCH)
        words += _OUTBID * sum(max(0, best - overlap.likeness) for best in (bests[0][i], bests[1][j]))
        graph = _MATCHED_DUTY * ((i, j) in matched) + _SAME_CODE * telling + _stated(first, second)
        if first.codes and second.codes and not codes and first.statement.topic != second.statement.topic:
            graph += _OTHER_CODE_ELSEWHERE
        total = words + graph + likeness.place(i, j) + _STRANGE * context.strangeness(i, j)
        if total < _HOPELESS:
            return total
        return total + _SURROUNDINGS * (context.surroundings(i, j) - _USUAL_SURROUNDINGS)

    scores = {cell: score(*cell) for cell in [*likeness.candidates, *matched, *_stating_one_thing(likeness)]}
    for cell in _bests_of_codes(likeness, scores):
        scores[cell] += _BEST_OF_CODE
    sure = _mutual_bests(scores)
    for i, j in sure.items():
        for cell in ((i - 1, j - 1), (i + 1, j + 1), (i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)):
            if cell not in scores and 0 <= cell[0] < len(left.sentences) and 0 <= cell[1] < len(right.sentences):
                scores[cell] = score(*cell)
    for (i, j), value in scores.items():
        value += _BESIDE_A_PAIR * _support(sure, i, j)
        if value >= _PERHAPS and _on_other_instruments(left.sentences[i].text, right.sentences[j].text):
            value += _OTHER_INSTRUMENT
        scores[i, j] = value
    return scores


def _bests_of_codes(likeness: Likeness, scores: dict[Cell, float]) -> set[Cell]:
    """For each sentence with a named duty, the likeliest of the other's sentences that lay it on the same party."""
    left, right = likeness.sides
    bests: dict[tuple[int, int], Cell] = {}
    for i, j in sorted(scores, key=lambda cell: (scores[cell], cell)):
        first, second = left.sentences[i], right.sentences[j]
        if first.codes & second.codes and first.obligors & second.obligors:
            bests[0, i] = bests[1, j] = i, j
    return set(bests.values())


def _on_other_instruments(first: str, second: str) -> bool:
    """The rules for one instrument are copied from those for another."""
    return (
        first != second and bool(own := _instruments(first)) and bool(other := _instruments(second)) and not own & other
    )


@lru_cache(maxsize=4096)
def _instruments(text: str) -> frozenset[str]:
    return frozenset(code for code, _ in INSTRUMENTS.mentions(_MARKET.sub("", text))) - _ANY_INSTRUMENT


def _keys(sentence: Sentence) -> set[str]:
    """What the sentence is about, where that is known without comparing words."""
    if sentence.is_chapter_title:
        return {f"chapter.{sentence.statement.topic}"} - {"chapter.other", "chapter.annex"}
    if sentence.is_particular and sentence.statement.start == sentence.statement.block.words_start:
        return {f"label.{sentence.text.partition('：')[0]}"}
    return sentence.marks


def _stating_one_thing(likeness: Likeness) -> Iterator[Cell]:
    numbers: list[dict[str, list[int]]] = [defaultdict(list), defaultdict(list)]
    for side, found in zip(likeness.sides, numbers, strict=True):
        for number, sentence in enumerate(side.sentences):
            for key in _keys(sentence) | sentence.codes:
                found[key].append(number)
    for key, lefts in sorted(numbers[0].items()):
        yield from ((i, j) for i in lefts[:_MOST_OF_A_MARK] for j in numbers[1][key][:_MOST_OF_A_MARK])


def _stated(first: Sentence, second: Sentence) -> float:
    own, other = _keys(first), _keys(second)
    if not (own and other):
        return _LIMIT_AND_TEXT * any(key.startswith("limits.") for key in own | other)
    if shared := {key.partition(".")[0] for key in own & other}:
        worth = {"chapter": _SAME_CHAPTER, "label": _SAME_LABEL, "positions": _SAME_POINT}
        return max(worth.get(group, _SAME_FACT) for group in shared)
    # Limits on different things are worded alike, as are different fees.
    metrics = [{key.split(".")[1] for key in keys if key.startswith(("limits.", "fees."))} for keys in (own, other)]
    if not all(metrics) or metrics[0] & metrics[1]:
        return 0
    return _OTHER_FACT / 2 if "other" in metrics[0] | metrics[1] else _OTHER_FACT


def _mutual_bests(scores: dict[Cell, float]) -> dict[int, int]:
    sure: dict[int, int] = {}
    taken = set()
    for (i, j), score in sorted(scores.items(), key=lambda item: (-item[1], item[0])):
        if score >= _SURE and i not in sure and j not in taken:
            sure[i] = j
            taken.add(j)
    return sure


def _support(sure: dict[int, int], i: int, j: int) -> float:
    """From 0 to 2: how closely sure pairs stand before this one, and after it."""
    support = 0.0
    for way in (-1, 1):
        distances = [
            max(step, gap)
            for step in range(1, _REACH + 1)
            if (near := sure.get(i + way * step)) is not None and 0 <= (gap := way * (near - j)) <= _REACH
        ]
        support += min(distances) ** -0.5 if distances else 0
    return support
