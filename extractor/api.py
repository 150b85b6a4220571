"""The public verbs. Each imports its stage when called, so that importing the package costs nothing."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from datetime import date

    import networkx

    from extractor.model.agreement import Agreement
    from extractor.model.base import Lang
    from extractor.model.comparison import Comparison, Relation
    from extractor.model.findings import CheckResult
    from extractor.model.reconciliation import Reconciliation

    AgreementLike = str | PathLike[str] | Agreement


def extract(path: str | PathLike[str], *, password: str | None = None) -> Agreement:
    """Read an agreement from PDF, Word, text or stored JSON. Raises TuoguanError where it cannot."""
    from extractor import pipeline

    return pipeline.extract(Path(path), password)


def compare(
    baseline: AgreementLike,
    other: AgreementLike,
    /,
    *more: AgreementLike,
    lang: Lang = "zh",
    relation: Relation | None = None,
) -> Comparison:
    """Compare the baseline with each other agreement. `relation` is told from the texts unless it is given."""
    from extractor.compare.comparison import compare_agreements

    return compare_agreements([_opened(source) for source in (baseline, other, *more)], lang, relation)


def check(
    source: AgreementLike, *, as_of: date | None = None, rules: str | PathLike[str] | None = None, lang: Lang = "zh"
) -> CheckResult:
    """Findings against regulation, the policy file `rules`, and the agreement itself."""
    from extractor.checks.review import review
    from extractor.checks.rules import load_rules

    book = load_rules(None if rules is None else Path(rules))
    return review(_opened(source), book, as_of, lang)


def reconcile(
    source: AgreementLike, /, *more: AgreementLike, password: str | None = None, lang: Lang = "zh"
) -> Reconciliation:
    """Hold a fund's agreement, contract and prospectus against each other. A folder is grouped by fund."""
    from extractor.book.reconciling import reconcile_sources

    sources = [Path(one) if isinstance(one, str | PathLike) else one for one in (source, *more)]
    return reconcile_sources(sources, password, lang)


def obligation_graph(source: AgreementLike) -> networkx.MultiDiGraph[str]:
    """The parties, obligations, clauses and deadlines as a graph."""
    from extractor.obligations.graph import build_graph

    agreement = _opened(source)
    return build_graph(agreement, agreement.obligations)


def _opened(source: AgreementLike) -> Agreement:
    return extract(source) if isinstance(source, str | PathLike) else source
