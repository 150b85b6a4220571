"""Portfolio limits: each bound with its subject, phase, conditions and exemptions."""

from collections.abc import Iterator
from itertools import groupby

from extractor.facts.cases import Roles
from extractor.facts.limits.binding import binds
from extractor.facts.limits.bounds import IN_TURN, PROPORTIONS, Bound, find_bounds
from extractor.facts.limits.cures import assign_cures
from extractor.facts.limits.holders import holders_of
from extractor.facts.limits.metrics import SINGLE_OF
from extractor.facts.limits.phases import end_contrasts, phase_at, phases_in
from extractor.facts.limits.qualifiers import EXEMPTION, attach_following_exemptions, inherit_conditions, qualify
from extractor.facts.limits.restatements import merge_restatements
from extractor.facts.limits.subjects import NOT_PORTFOLIO, Subject, find_subject, is_about_lending, metric_in_context
from extractor.facts.limits.tables import is_row, table_entries
from extractor.facts.passages import investment_terms
from extractor.facts.unparsed import Explained
from extractor.language.patterns import pattern
from extractor.language.quantities import find_quantities
from extractor.language.sentences import Span, asides, clause_at, trim
from extractor.model.agreement import Limit, Reference
from extractor.model.base import Notice
from extractor.outline.document import Document, Statement

_THE_SAME_RATIO = pattern("(?:该|此|这一)比例[^，]{0,4}$")
# Whatever must cover the securities or the cash that the fund handed over is collateral.
_HANDED_OVER = pattern("已?(?:售出|借出)的?证券|支付的?现金|融出的?资金")
_OF_ONE_RANGE = ("subject", "base", "unit", "phase", "evidence")


def read_limits(
    document: Document, references: list[Reference], explained: Explained, notices: list[Notice]
) -> list[Limit]:
    statements = investment_terms(document)
    limits: list[Limit] = []
    for in_table, run in groupby(statements, key=lambda statement: is_row(statement.block)):
        if in_table:
            limits += _in_table(document, list(run), explained)
            continue
        for statement in run:
            # …不得超过净资产的200%；开放期内，不得超过140%
            runs_on = limits and limits[-1].evidence.end == statement.start and limits[-1].evidence.quote.endswith("；")
            limits += _in_statement(document, statement, limits[-1] if runs_on else None, explained)
    end_contrasts(limits)
    attach_following_exemptions(document, limits, explained)
    assign_cures(document, statements, references, limits, notices)
    return merge_restatements(document, limits)


def _in_table(document: Document, statements: list[Statement], explained: Explained) -> Iterator[Limit]:
    firsts = {statement.block.start: statement for statement in reversed(statements)}
    rows = [first.block for first in reversed(firsts.values())]
    caption = document.statement_at(rows[0].start - 2)
    previous = None
    for entry in table_entries(document, rows, caption.text if caption else ""):
        row = Statement(entry.row.start, entry.row.end, entry.words, firsts[entry.row.start].section, entry.row)
        # Places in the entry's words are none in the document, so its cells are marked instead.
        for limit in _in_statement(document, row, None, Explained(0)):
            limit.conditions = [*entry.conditions, *limit.conditions]
            limit.exemptions += [words for words in entry.remarks if EXEMPTION.search(words)]
            if entry.states_cure:
                limit.cure, limit.cure_evidence = entry.cure, limit.evidence
            for span in entry.read:
                explained.add(*span)
            held = "，".join([limit.subject, *limit.conditions, *limit.exemptions, *_bounding(entry.words, limit)])
            explained.add_quoted(document.text[row.start : row.end], row.start, held)
            if not (previous and _complete_range(previous, limit)):
                yield (previous := limit)


def _bounding(words: str, limit: Limit) -> list[str]:
    """The limit's own figures, as they are spelled."""
    ends = [q for q in find_quantities(words) if q.unit == limit.unit and q.number in (limit.min, limit.max)]
    return [words[end.start : end.end] for end in ends]


def _in_statement(
    document: Document, statement: Statement, previous: Limit | None, explained: Explained
) -> list[Limit]:
    text = statement.text
    # Brackets can hold limits of their own.
    found = list(_in_stretch(document, statement, (0, len(text)), previous, explained))
    for start, end in asides(text) if "%" in text else ():
        if "%" in text[start:end]:
            outside = [limit for position, limit in found if position < start]
            found += _in_stretch(document, statement, (start, end), outside[-1] if outside else None, explained)
    found.sort(key=lambda pair: pair[0])
    limits = [limit for _, limit in found]
    if found:
        qualify(statement, Roles.of(document, statement), found, explained)
        inherit_conditions(document, statement, limits, explained)
    return limits


def _in_stretch(
    document: Document, statement: Statement, stretch: Span, previous: Limit | None, explained: Explained
) -> Iterator[tuple[int, Limit]]:
    """Each limit with the position of its bound in the statement."""
    words, origin = statement.text[slice(*stretch)], statement.start + stretch[0]
    bounds = find_bounds(words)
    if not all(bound.is_firm for bound in bounds):
        roles = Roles.of(document, statement) if words == statement.text else Roles.of_words(words)
        bounds = [bound for bound in bounds if bound.is_firm or roles.at(bound.figure_start) is None]
    resume = 0
    for index, bound in enumerate(bounds):
        subject = find_subject(words, resume, bound)
        if in_turn := len(bounds) > 1 and IN_TURN.search(words, 0, bound.start):
            turns = _in_turn(words, bounds)
            if turns is None:
                return  # better unparsed than paired wrongly
            subject = turns[index]
        limit = _limit(document, statement, stretch, subject, bound, previous)
        if limit is None or not binds(document, statement, words[: bound.end], subject, limit):
            continue
        if in_turn and len(phases := phases_in(words[: bound.start])) == len(bounds):
            limit.phase = phases[index]
        explained.add(origin + bound.figure_start, origin + bound.end)
        explained.add_quoted(words, origin, limit.subject)
        resume = bound.end + len(bound.object)
        if not (previous and _complete_range(previous, limit)):
            yield stretch[0] + bound.start, (previous := limit)


def _in_turn(words: str, bounds: list[Bound]) -> list[Subject] | None:
    """The subject of each figure after 分别: one thing in two periods, or as many things as figures."""
    whole = find_subject(words, 0, bounds[0])
    if whole and len(phases_in(words[: bounds[0].start])) == len(bounds):
        return [whole] * len(bounds)
    turns = whole.in_turn() if whole else []
    return turns if len(turns) == len(bounds) else None


def _limit(
    document: Document,
    statement: Statement,
    stretch: Span,
    subject: Subject | None,
    bound: Bound,
    previous: Limit | None,
) -> Limit | None:
    offset, text = stretch[0], statement.text[slice(*stretch)]
    words, metric = (subject.words, subject.metric(bound)) if subject else ("", None)
    if subject is None and previous and bound.unit == previous.unit:
        # …不低于基金资产净值的90%，且不低于非现金基金资产的80%
        words, metric = previous.subject, previous.metric
        bound.base = bound.base or previous.base
    if bound.side == "min" and _HANDED_OVER.search(text, bound.start, bound.figure_start):
        metric, bound.base = "collateral", None
    if metric is None or (metric == "other" and bound.unit == "rating"):
        metric = metric_in_context(document, statement, offset + bound.start, words, bound, previous) or metric
    if metric is None and (bound.unit not in PROPORTIONS or "\t" in text or NOT_PORTFOLIO.search(words or text)):
        return None
    is_single_of = previous and metric == SINGLE_OF.get(previous.metric) and metric != "lending_single"
    if previous and (is_single_of or _THE_SAME_RATIO.search(text, 0, bound.start)):
        bound.base = bound.base or previous.base
    if metric == "wam" and is_about_lending(document, statement, offset + bound.start):
        metric = "lending_term"
    if not words or bound.unit == "rating":
        words = trim(text[slice(*clause_at(text, bound.start))])
    return Limit(
        metric=metric or "other",
        subject=words,
        min=bound.low,
        max=bound.high,
        unit=bound.unit,
        base=bound.base,
        phase=phase_at(document, statement, offset + bound.start, offset + bound.end),
        scope=holders_of(words, statement.text, previous.scope if previous else None),
        evidence=document.cite(statement),
    )


def _complete_range(previous: Limit, limit: Limit) -> bool:
    """Where `limit` is the other end of `previous`, it is put there."""
    same = all(getattr(previous, name) == getattr(limit, name) for name in _OF_ONE_RANGE)
    if same and ((previous.max is None and limit.min is None) or (previous.min is None and limit.max is None)):
        previous.min, previous.max = previous.min or limit.min, previous.max or limit.max
        return True
    return False
