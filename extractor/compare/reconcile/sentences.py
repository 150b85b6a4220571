"""Sentences that two voices share. They catch a changed figure that no record holds: a condition, a term, a rating."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations

from rapidfuzz import fuzz

from extractor.compare.reconcile.ledger import Cell, Ledger
from extractor.compare.reconcile.likeness import Figure, figures_in, figures_of, skeleton
from extractor.compare.reconcile.voices import Voice
from extractor.language.patterns import pattern
from extractor.model.base import Evidence
from extractor.model.findings import Severity

_SAME_SENTENCE = 88  # of 100
_WORDS_AFTER = 4  # characters of the skeleton that place a figure, with all those before it
_FEWEST_WORDS = 8
_FORMULA = pattern("[=＝]")
_TIME_TO_ACT = pattern("[之以]?内(?!的|到期)[^，。；]{0,16}(?:调整|卖出|减持|符合|处置|达到)")
_LABEL_LENGTH = 24
_MOST_TRIED = 50  # sentences with the same figures; it keeps the time linear


class Sentences:
    def __init__(self, sentences: Iterable[Evidence]) -> None:
        self._by_figures: dict[tuple[Figure, ...], list[tuple[str, Evidence]]] = {}
        for evidence in sentences:
            if figures := figures_of(evidence.quote):
                self._by_figures.setdefault(figures, []).append((skeleton(evidence.quote), evidence))

    def twin_of(self, quote: str) -> Evidence | None:
        """A sentence with the same figures in nearly the same words."""
        words, alike = skeleton(quote), self._by_figures.get(figures_of(quote), [])[:_MOST_TRIED]
        return next((evidence for own, evidence in alike if fuzz.ratio(own, words) >= _SAME_SENTENCE), None)


@dataclass(frozen=True, slots=True)
class _Figure:
    voice: Voice
    key: Figure
    printed: str
    is_time_to_act: bool
    sentence: str
    evidence: Evidence


def compare_sentences(ledger: Ledger) -> None:
    """After the records, so that nothing is reported twice."""
    places: dict[Hashable, dict[Voice, list[_Figure]]] = {}
    for voice in ledger.voices:
        for place, found in _placed_figures(voice):
            places.setdefault(place, {}).setdefault(voice, []).append(found)
    for by_voice in places.values():
        for first, second in combinations(by_voice.values(), 2):
            for one, other in _changed(first, second):
                if not (ledger.is_disputed(one.voice, one.evidence) or ledger.is_disputed(other.voice, other.evidence)):
                    _report(ledger, one, other, by_voice)


def _placed_figures(voice: Voice) -> Iterator[tuple[Hashable, _Figure]]:
    """Each figure under the words that lead up to it, and what its limit takes from a lead-in."""
    settings = {
        evidence.start: (
            limit.phase,
            [words for words in limit.conditions if "%" in words and words not in evidence.quote],
        )
        for limit in voice.facts.limits
        for evidence in (limit.evidence, *limit.restated_at)
    }
    for evidence in (*voice.on_investments, *voice.on_fees):
        text = evidence.quote
        figures = [] if _FORMULA.search(text) else figures_in(text)
        sentence = skeleton(text) if figures else ""
        marks = [index for index, character in enumerate(sentence) if character == "#"]
        for mark, (start, end, key) in zip(marks, figures, strict=False):
            words = sentence[: mark + 1 + _WORDS_AFTER]
            if len(words) >= _FEWEST_WORDS and len(marks) == len(figures):
                acts = bool(_TIME_TO_ACT.match(text, end))
                phase, conditions = settings.get(evidence.start, (None, []))
                place = phase, figures_of("".join(conditions)), evidence.start in voice.strategy, words
                yield place, _Figure(voice, key, text[start:end], acts, sentence, evidence)


def _changed(first: list[_Figure], second: list[_Figure]) -> Iterator[tuple[_Figure, _Figure]]:
    """Where one voice has the words more often than the other, only a figure that it never gives is a change."""
    own, theirs = Counter(found.key for found in first), Counter(found.key for found in second)
    if own == theirs or (len(first) != len(second) and own & theirs):
        return
    for one, other in zip(first, second, strict=False):
        if one.key != other.key and fuzz.ratio(one.sentence, other.sentence) >= _SAME_SENTENCE:
            yield one, other


def _report(ledger: Ledger, one: _Figure, other: _Figure, by_voice: dict[Voice, list[_Figure]]) -> None:
    rest = [own[0] for voice, own in by_voice.items() if voice not in (one.voice, other.voice) and len(own) == 1]
    quote = one.evidence.quote
    label = f"“{quote[:_LABEL_LENGTH]}{'…' * (len(quote) > _LABEL_LENGTH)}”"
    cells = [Cell(found.voice, found.printed, found.evidence) for found in (one, other, *rest)]
    severity: Severity = "warning" if one.is_time_to_act or one.key[1] != other.key[1] else "error"
    ledger.differ("figure", severity, ledger.t(f"{label}中的数字", f"A figure in {label}"), cells)
    ledger.term("fees" if one.evidence in one.voice.on_fees else "limits", label, "differs", cells)
