"""What the fund may and may not invest in or do, across the voices."""

from collections.abc import Sequence

from rapidfuzz import fuzz, process

from extractor.compare.reconcile.ledger import Cell, Ledger
from extractor.compare.reconcile.likeness import skeleton
from extractor.compare.reconcile.voices import Voice
from extractor.facts.scope.lists import read_list
from extractor.language.sentences import mask_asides
from extractor.model import terms
from extractor.model.agreement import Instrument
from extractor.model.reconciliation import GROUPS, Group

_SAME_BAN = 70  # of 100
_WITHIN_A_SENTENCE = 85
_Row = tuple[str, list[Cell], list[Voice]]  # a label, the voices that have it, and those that lack it


def compare_scope(ledger: Ledger) -> None:
    voices = ledger.speakers("scope", _permitted, lambda voice: voice.part != "contract_summary")
    by_code: dict[str, dict[Voice, Instrument]] = {}
    for voice in voices:
        for item in _permitted(voice):
            by_code.setdefault(item.words if item.code == "other" else item.code, {}).setdefault(voice, item)
    rows: list[_Row] = []
    for code, items in by_code.items():
        label = terms.name(terms.INSTRUMENTS, code, ledger.lang)
        cells = [Cell(voice, item.words, item.evidence) for voice, item in items.items()]
        banned = [(v, item) for v in voices if v not in items for item in _excluded(v) if item.code == code]
        whole = [(voice, item) for voice, item in banned if item.qualifier is None]
        if whole and not any(item.code == code for voice in items for item in _excluded(voice)):
            allowed, barred = (terms.name(terms.WORDS, word, ledger.lang) for word in ("permitted", "excluded"))
            sides = [Cell(c.voice, allowed, c.evidence) for c in cells] + [
                Cell(v, barred, i.evidence) for v, i in whole
            ]
            ledger.differ("scope", "warning", label, sides)
            ledger.term("scope", label, "differs", sides)
            continue
        # The words may stand in a voice's scope and have been read under another code.
        words = {item.words for item in items.values()}
        lacking = [v for v in voices if v not in items and not any(w in q for q in _scope_quotes(v) for w in words)]
        rows.append((label, cells, [] if code == "by_regulation" else lacking))
    _enter(ledger, "scope", rows)


def _permitted(voice: Voice) -> list[Instrument]:
    return voice.facts.scope.permitted if voice.facts.scope else []


def _excluded(voice: Voice) -> list[Instrument]:
    return voice.facts.scope.excluded if voice.facts.scope else []


def _scope_quotes(voice: Voice) -> set[str]:
    return {item.evidence.quote for item in _permitted(voice)}


def compare_prohibitions(ledger: Ledger) -> None:
    voices = ledger.speakers("prohibitions", lambda voice: voice.facts.prohibitions, lambda voice: voice.part == "body")
    bans: dict[str, list[Cell]] = {}
    for voice in voices:
        earlier = list(bans)
        for ban in voice.facts.prohibitions:
            words = _gist(ban.subject)
            if words not in bans and (
                like := process.extractOne(words, earlier, scorer=fuzz.ratio, score_cutoff=_SAME_BAN)
            ):
                words = like[0]
            cells = bans.setdefault(words, [])
            if all(cell.voice is not voice for cell in cells):
                cells.append(Cell(voice, ban.subject, ban.evidence))
    sentences = {voice: [skeleton(evidence.quote) for evidence in voice.on_investments] for voice in voices}
    rows: list[_Row] = []
    for words, cells in bans.items():
        # How the two parties must behave is the agreement's own matter.
        if all(cell.evidence and cell.evidence.start in cell.voice.conduct for cell in cells):
            continue
        others = [voice for voice in voices if all(cell.voice is not voice for cell in cells)]
        subject = cells[0].value or ""
        lacking = [v for v in others if not (_is_banned(words, sentences[v]) or _excludes_all(v, subject))]
        rows.append((subject, cells, lacking))
    _enter(ledger, "prohibitions", rows)


def _excludes_all(voice: Voice, subject: str) -> bool:
    """Whether the voice's scope leaves out each of these instruments."""
    codes = {item.code if item.qualifier is None else "other" for item in read_list(subject, 0, len(subject))}
    return bool(codes) and codes <= {item.code for item in _excluded(voice)} - {"other"}


def _gist(subject: str) -> str:
    return skeleton(mask_asides(subject).split("，但")[0]) or subject


def _is_banned(words: str, sentences: Sequence[str]) -> bool:
    """A ban may stand in a running sentence where another voice has a list."""
    banning = (
        sentence for sentence in sentences if len(sentence) >= len(words) and ("不" in sentence or "禁" in sentence)
    )
    return any(fuzz.partial_ratio(words, sentence, score_cutoff=_WITHIN_A_SENTENCE) for sentence in banning)


def _enter(ledger: Ledger, group: Group, rows: list[_Row]) -> None:
    """Items that the same voices have and lack make one note."""
    alike: dict[tuple[object, ...], list[_Row]] = {}
    for row in rows:
        label, cells, lacking = row
        ledger.term_of(group, label, cells, False, lacking)
        if lacking:
            alike.setdefault((*(cell.voice for cell in cells), None, *lacking), []).append(row)
    for same in alike.values():
        places: dict[tuple[Voice, int], list[Cell]] = {}
        for cell in (cell for _, cells, _ in same for cell in cells):
            places.setdefault((cell.voice, cell.evidence.start if cell.evidence else 0), []).append(cell)
        merged = [
            Cell(own[0].voice, ledger.listed(c.value or "" for c in own), own[0].evidence) for own in places.values()
        ]
        ledger.unmatched(group, terms.name(GROUPS, group, ledger.lang), merged, same[0][2])
