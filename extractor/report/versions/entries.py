"""The paragraphs of two texts as every report shows them: where each stands, and what is said of its changes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from extractor.compare.redline import pieces_of, redline
from extractor.compare.units import Names, bare
from extractor.compare.versions.passages import Passage, passages
from extractor.compare.versions.reasons import labelled, swap_words
from extractor.language.patterns import pattern
from extractor.model import describe
from extractor.model.agreement import Agreement
from extractor.model.base import Evidence, Lang
from extractor.model.changes import ClauseChange, RedlinePiece
from extractor.model.comparison import Comparison, Pair
from extractor.model.names import names
from extractor.model.terms import name, pick
from extractor.outline.document import Document

_MOST_QUOTED = 3  # harmless changes that are quoted in one note
_LEADER = pattern(r"(?m)[.…·。 \t]*(?:[.…·]{2}|\t)[.…·。 \t]*(?=\d+$)")
_PLACES = names("""
cover 封面 Cover
contents 目录 Contents
recitals 前言 Recitals
front 封面及前言 Cover and recitals
signatures 签署页 Signature page
""")
_NOTES = names("""
contents 目录及页码调整 contents and page numbers
alone 仅一方有 only on one side
place 位置不同 placed elsewhere
words 文字不同 other words
number 序号调整 renumbered
layout 分段或空格调整 line ends or spacing
order 并列项的次序调整 order of unranked items
wording 文字调整 wording only
name 名称随同调整 follows the change of name
numerals 编号或数字写法调整 numbering or the spelling of numerals
punctuation 标点或空格调整 punctuation or spacing
""")


@dataclass(frozen=True, slots=True)
class Entry:
    passage: Passage
    chapter: str
    subheading: str
    citations: tuple[str, str]  # empty for the text that lacks it
    layout: str | None  # what has changed between its sentences: the number, or where a paragraph ends

    @property
    def clauses(self) -> list[ClauseChange]:
        return [clause for clause in self.passage.clauses if differs(clause)]

    @property
    def citation(self) -> str:
        """One for both texts, where it differs only in that one of them has pages."""
        short, long = sorted(self.citations, key=len)
        return long if f"{long} ".startswith(f"{short} ") or not short else " → ".join(self.citations)

    @property
    def redline(self) -> list[RedlinePiece]:
        """Without the line feed at its end."""
        *pieces, last = self.passage.redline
        return pieces_of([*((piece.op, piece.text) for piece in pieces), (last.op, last.text.removesuffix("\n"))])


def differs(clause: ClauseChange) -> bool:
    return clause.material or clause.moved or any(piece.op != "equal" for piece in clause.redline)


def side_titles(comparison: Comparison, pair: Pair, lang: Lang) -> tuple[str, str]:
    """Before and after for versions; their names for funds."""
    if pair.relation == "versions":
        return pick(lang, "修改前", "Before"), pick(lang, "修改后", "After")
    funds = comparison.funds[pair.left], comparison.funds[pair.right]
    alike = funds[0].name == funds[1].name
    first, second = (f"{f.name or ''}（{f.source.name}）" if alike or not f.name else f.name for f in funds)
    return first, second


def document_title(agreement: Agreement, lang: Lang) -> str:
    contract = agreement.document_type == "fund_contract"
    kind = pick(lang, "基金合同", "fund contract") if contract else pick(lang, "托管协议", "custody agreement")
    return pick(lang, f"《{agreement.fund.name or ''}{kind}》", f"{agreement.fund.name or 'The'} {kind}")


class Entries:
    def __init__(self, agreements: Sequence[Agreement], pair: Pair, lang: Lang) -> None:
        old, new = agreements[pair.left], agreements[pair.right]
        self._old, self._new = Document.of(old), Document.of(new)
        self._names, self._lang, self._versions = Names(old, new), lang, pair.relation == "versions"
        self.all = list(self._with_contents_as_one(self._entries(passages(old.text, new.text, pair.clauses))))

    def _entries(self, found: list[Passage]) -> Iterator[Entry]:
        chapter = ""
        for passage in found:
            spans = (self._old, passage.old, passage.has_old), (self._new, passage.new, passage.has_new)
            places = [document.passage(start, end - 1) if has else None for document, (start, end), has in spans]
            document, start = (self._new, passage.new[0]) if passage.has_new else (self._old, passage.old[0])
            here, subheading, opens = self._headings(document, start)
            # A deleted paragraph stays under the heading in force, whose number or words may have changed.
            if opens or passage.has_new or not chapter:
                chapter = here
            citations = tuple(describe.cite(place, self._lang) if place else "" for place in places)
            yield Entry(passage, chapter, subheading, (citations[0], citations[1]), self._layout(passage, places))

    def _with_contents_as_one(self, entries: Iterator[Entry]) -> Iterator[Entry]:
        """Between a PDF and a Word file every line of the contents differs, if only in its row of dots."""
        contents = name(_PLACES, "contents", self._lang)
        for listing, run in groupby(entries, key=lambda e: e.chapter == contents and not e.passage.material):
            lines = list(run)
            if not listing:
                yield from lines
                continue
            first, last = lines[0].passage, lines[-1].passage
            spans = (first.old[0], last.old[1]), (first.new[0], last.new[1])
            old, new = (
                _LEADER.sub("……", document.text[start:end])
                for document, (start, end) in zip((self._old, self._new), spans, strict=True)
            )
            citations = [next(filter(None, (line.citations[side] for line in lines)), "") for side in (0, 1)]
            note = None if old == new else name(_NOTES, "contents", self._lang)
            yield Entry(Passage(*spans, redline(old, new)), contents, "", (citations[0], citations[1]), note)

    def _headings(self, document: Document, offset: int) -> tuple[str, str, bool]:
        """The chapter, the heading below it, and whether the chapter starts here."""
        lineage = document.lineage(document.section_at(offset))
        if not lineage:
            return name(_PLACES, _place_outside(document, offset), self._lang), "", False
        chapter, *below = (
            f"{section.label}{' ' * section.label[-1:].isalnum()}{section.title or ''}" for section in lineage[:2]
        )
        return chapter, "".join(below), offset == lineage[0].start

    def _layout(self, passage: Passage, places: list[Evidence | None]) -> str | None:
        old, new = places
        if not passage.differs:
            return None
        if not (old and new):
            return None if passage.clauses else name(_NOTES, "alone", self._lang)
        before = _outside(old, [clause.left for clause in passage.clauses])
        after = _outside(new, [clause.right for clause in passage.clauses])
        if before == after:
            return None
        renumbered = "".join(before.split()) != "".join(after.split())
        return name(_NOTES, "words" if not passage.clauses else "number" if renumbered else "layout", self._lang)

    def notes(self, clause: ClauseChange) -> list[str]:
        """The reasons of a material change, and for any other what makes it harmless."""
        lang = self._lang
        if clause.reasons:
            return clause.reasons
        if not (clause.left and clause.right):
            return [name(_NOTES, "alone", lang)]
        if not self._versions:  # what is no substance between funds need not mean the same
            return [name(_NOTES, "place" if clause.moved and clause.status == "same" else "words", lang)]
        old, new = clause.left.quote, clause.right.quote
        notes = [name(_NOTES, "order", lang)] if clause.moved else []
        if clause.status == "reworded":
            notes.append(labelled(name(_NOTES, "wording", lang), _swaps(clause, lang), lang))
        elif list(self._names.find(old)) != list(self._names.find(new)):
            notes.append(name(_NOTES, "name", lang))
        elif bare(old) != bare(new):
            notes.append(name(_NOTES, "numerals", lang))
        elif old != new:
            notes.append(name(_NOTES, "punctuation", lang))
        return notes

    def harmless(self) -> list[tuple[str, str]]:
        """Each harmless difference, and its citation."""
        found: dict[int, tuple[str, str]] = {}
        for entry in self.all:
            place = entry.citations[1] or entry.citations[0]
            found |= {id(c): ("; ".join(self.notes(c)), place) for c in entry.clauses if not c.material}
            found |= {id(entry): (entry.layout, place)} if entry.layout else {}
        return list(found.values())

    def harmless_notes(self, entry: Entry) -> list[str]:
        notes = [note for clause in entry.clauses if not clause.material for note in self.notes(clause)]
        return list(dict.fromkeys([*notes, *filter(None, [entry.layout])]))


def _place_outside(document: Document, offset: int) -> str:
    if offset >= len(document.front):
        return "signatures"
    if not document.contents.entries:
        return "front"
    start = document.contents.entries[0].start
    if offset < start and bare(document.text[offset:start]) != "目录":
        return "cover"
    return "contents" if offset < document.contents.end else "recitals"


def _outside(paragraph: Evidence, sentences: list[Evidence | None]) -> str:
    rest, position = "", paragraph.start
    for start, end in sorted((sentence.start, sentence.end) for sentence in sentences if sentence):
        if start < paragraph.end and end > position:
            rest += paragraph.quote[position - paragraph.start : max(position, start) - paragraph.start]
            position = end
    return rest + paragraph.quote[position - paragraph.start :]


def _swaps(clause: ClauseChange, lang: Lang) -> str:
    swaps: list[str] = []
    for previous, piece in zip([None, *clause.redline], clause.redline, strict=False):
        if piece.op == "insert" and previous and previous.op == "delete":
            swaps[-1] = swap_words(previous.text, piece.text, lang)
        elif piece.op != "equal":
            swaps.append(swap_words(*(("", piece.text) if piece.op == "insert" else (piece.text, "")), lang))
    return pick(lang, "，", ", ").join(swaps[:_MOST_QUOTED]) + "…" * (len(swaps) > _MOST_QUOTED)
