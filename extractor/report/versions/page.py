"""The page for versions: the text in order, with what is unchanged folded away."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.changes import Highlight
from extractor.model.comparison import Comparison, Pair
from extractor.report.html import render
from extractor.report.versions.entries import Entries, Entry, document_title


@dataclass(frozen=True, slots=True)
class _Run:
    """Changed paragraphs of one chapter, or unchanged ones of any number."""

    heading: str | None
    changed: bool
    numbered: list[tuple[int, Entry]]


class _Version:
    def __init__(self, agreements: Sequence[Agreement], pair: Pair, lang: Lang) -> None:
        self.pair, self.entries = pair, Entries(agreements, pair, lang)
        self.runs = list(self._runs())
        self.harmless = len(self.entries.harmless())
        self._rows = {
            (side, evidence.start): number
            for number, entry in reversed(list(enumerate(self.entries.all)))
            for clause in entry.clauses
            for side, evidence in enumerate((clause.left, clause.right))
            if evidence
        }

    def _runs(self) -> Iterator[_Run]:
        latest = None
        rows = enumerate(self.entries.all)
        for chapter, run in groupby(rows, key=lambda row: row[1].chapter if row[1].passage.differs else None):
            yield _Run(chapter if chapter != latest else None, chapter is not None, list(run))
            latest = latest if chapter is None else chapter

    def anchor(self, highlight: Highlight) -> str:
        places = ((side, e.start) for side, e in enumerate((highlight.left, highlight.right)) if e)
        return f"v{self.pair.right}-{self._rows[next(places)]}"


def versions_page(agreements: Sequence[Agreement], comparison: Comparison, lang: Lang) -> str:
    return render(
        "versions.html",
        lang,
        c=comparison,
        subject=document_title(agreements[-1], lang),
        versions=[_Version(agreements, pair, lang) for pair in comparison.pairs],
    )
