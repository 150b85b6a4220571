"""A file as its voices: the body and each summary, with only what is compared kept of each."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from extractor import pipeline
from extractor.compare.reconcile.certainty import changes_form
from extractor.compare.reconcile.deferrals import Deferral, find_deferrals
from extractor.compare.reconcile.precision import Precision, find_precisions
from extractor.compare.reconcile.rates import rates_at_odds
from extractor.facts.passages import investment_terms, is_strategy, statements_on
from extractor.language.patterns import pattern
from extractor.model.agreement import Agreement, FeeKind, chapter_of
from extractor.model.base import Evidence, Notice
from extractor.model.reconciliation import FileKind, Group, PartName
from extractor.outline.document import Document, Statement
from extractor.outline.gaps import outline_notices, stops_early
from extractor.outline.parts import split_into_parts
from extractor.read.formats import load_bytes
from extractor.read.lines import Progress

# What a part lacks is reported beside what the others have, and a summary lacks much by its nature.
_SAID_BY_FINDINGS = ("no_limits", "no_fees", "no_dispute", "no_party_name", "no_scope")
_TITLE_LENGTH = 120  # characters
_ON_REPORTS = ("disclosure", "valuation", "accounting")
_ON_INVESTMENTS = pattern("投资|基金财产[^，。]{0,4}用于")


@dataclass(frozen=True, slots=True)
class OddRate:
    """A rate that differs from the one that the same voice first gave."""

    kind: FeeKind
    share_class: str | None
    first: tuple[str, Evidence]
    later: tuple[str, Evidence]


@dataclass(eq=False)
class Voice:
    kind: FileKind
    part: PartName
    facts: Agreement  # with only the title of its text and no obligations, so that a large folder fits in memory
    on_investments: list[Evidence]
    on_fees: list[Evidence]
    conduct: set[int]  # where the bans start that are on the parties' conduct and not on investments
    strategy: set[int]  # where the sentences of the strategy start, whose figures may be those of one case
    odd_rates: list[OddRate]
    precisions: list[Precision]
    deferrals: dict[Group, Deferral]
    document: int = 0  # its file's place among those reconciled

    @cached_property
    def has_two_sets_of_limits(self) -> bool:
        return changes_form(evidence.quote for evidence in self.on_investments)

    @cached_property
    def has_two_sets_of_fees(self) -> bool:
        return changes_form(evidence.quote for evidence in self.on_fees)

    @cached_property
    def limit_counts(self) -> Counter[tuple[str, str | None]]:
        return Counter((limit.metric, limit.base) for limit in self.facts.limits)

    @property
    def speaks_for_agreement(self) -> bool:
        return self.kind == "custody_agreement" or self.part == "custody_summary"


@dataclass(frozen=True)
class FundFile:
    kind: FileKind
    voices: list[Voice]
    warnings: list[Notice]

    @property
    def facts(self) -> Agreement:
        return self.voices[0].facts


def read_file(path: Path, password: str | None, progress: Progress | None) -> FundFile:
    if pipeline.is_stored(path):
        return from_agreement(pipeline.extract(path))
    whole, source, notices = pipeline.read_whole(path, load_bytes(path), password, progress)
    kind, parts = split_into_parts(path, whole, notices)
    notices += outline_notices(whole) + (stops_early(parts[0].document, False) if kind == "custody_agreement" else [])
    analysed = [(p.name, pipeline.analyse(p.document, p.read_as, source, list(notices)), p.document) for p in parts]
    return _file(kind, analysed)


def from_agreement(agreement: Agreement) -> FundFile:
    """Of a prospectus, `extract` has kept only the summary of the custody agreement."""
    document = Document.of(agreement)
    if agreement.document_type == "prospectus_summary":
        return _file("prospectus", [("custody_summary", agreement, document)])
    if not any(chapter.topic == "summary" for chapter in agreement.sections):
        return _file(agreement.document_type, [("body", agreement, document)])
    kind, parts = split_into_parts(Path(agreement.source.name), Document(agreement.text, agreement.page_starts), [])
    source, notices = agreement.source, [notice for notice in agreement.warnings if notice.start is None]
    return _file(
        kind, [(p.name, pipeline.analyse(p.document, p.read_as, source, list(notices)), p.document) for p in parts]
    )


def _file(kind: FileKind, parts: list[tuple[PartName, Agreement, Document]]) -> FundFile:
    notices = {
        (notice.code, notice.message): notice
        for _, agreement, _ in parts
        for notice in agreement.warnings
        if notice.code not in _SAID_BY_FINDINGS
    }
    return FundFile(kind, [_voice(kind, *part) for part in parts], list(notices.values()))


def _voice(kind: FileKind, part: PartName, agreement: Agreement, document: Document) -> Voice:
    investing = investment_terms(document)
    odd_rates = [
        OddRate(
            later.kind,
            later.share_class,
            (first.rate, document.cite(first.statement)),
            (later.rate, document.cite(later.statement)),
        )
        for first, later in rates_at_odds(agreement, document)
    ]
    # A report that one event calls for, elsewhere in the text, is not the general rule.
    deadlines = [
        due
        for due in agreement.deadlines
        if (chapter := chapter_of(agreement, due.evidence)) and chapter.topic in _ON_REPORTS
    ]
    kept = {
        "text": agreement.text[:_TITLE_LENGTH],
        "obligations": [],
        "sections": [],
        "positions": None,
        "deadlines": deadlines,
    }
    return Voice(
        kind,
        part,
        agreement.model_copy(update=kept),
        [document.cite(statement) for statement in investing],
        [document.cite(statement) for statement in statements_on(document, "fees")],
        {s.start for s in investing if s.topic == "prohibited" and not _bans_investments(document, s)},
        {s.start for s in investing if is_strategy(document, s)},
        odd_rates,
        find_precisions(document),
        find_deferrals(document) if agreement.document_type != "fund_contract" else {},
    )


def _bans_investments(document: Document, statement: Statement) -> bool:
    lead_in = document.lead_in(statement.section)
    return bool(lead_in and _ON_INVESTMENTS.search(lead_in.text))
