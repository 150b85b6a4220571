"""A reconciliation as a page, with the clauses side by side."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import pairwise

from rapidfuzz import fuzz

from extractor.compare.reconcile.likeness import figures_in, figures_of
from extractor.language.patterns import pattern
from extractor.model.base import Lang
from extractor.model.reconciliation import GROUPS, STATUSES, Reconciliation, Side, kind_name
from extractor.report.html import render
from extractor.report.reconciliation.funds import fund_views

_ALIKE = 60  # of 100; below it, marking the differences would mark everything
_IDLE = pattern("(?:[本该的其得应当，；。]|基金)+")
_Run = tuple[str, bool]  # words, and whether they differ


def reconciliation_page(result: Reconciliation, lang: Lang) -> str:
    funds = fund_views(result, lang)
    return render(
        "reconciliation.html", lang, funds=funds, groups=GROUPS, statuses=STATUSES, kind_name=kind_name, runs=_runs
    )


def _runs(side: Side, sides: Sequence[Side]) -> list[_Run]:
    """A side's quote, marked where it departs from the likest quote that says something else."""
    quote = side.evidence.quote if side.evidence else ""
    rivals = [other.evidence.quote for other in sides if other.evidence and other.value != side.value]
    rival = max(rivals, key=lambda words: fuzz.ratio(quote, words), default="")
    if fuzz.ratio(quote, rival) < _ALIKE:
        return [(quote, False)]
    marked = [True] * len(quote)
    for block in SequenceMatcher(None, quote, rival, autojunk=False).get_matching_blocks():
        marked[block.a : block.a + block.size] = [False] * block.size
    theirs, edges = set(figures_of(rival)), {0, len(quote)}
    for start, end, key in figures_in(quote):  # a figure is marked whole, or not at all
        marked[start:end] = [key not in theirs] * (end - start)
        edges.update((start, end))
    cuts = sorted({*edges, *(n for n in range(1, len(quote)) if marked[n] != marked[n - 1])})
    # 本, 该 and 的 come and go without changing anything.
    return [(quote[a:b], marked[a] and not _IDLE.fullmatch(quote[a:b])) for a, b in pairwise(cuts)]
