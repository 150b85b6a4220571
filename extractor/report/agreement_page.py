"""One agreement's page: its terms beside its text."""

from functools import partial
from html import escape

from markupsafe import Markup

from extractor.model import describe, terms
from extractor.model.agreement import Agreement
from extractor.model.base import Evidence, Lang
from extractor.model.findings import CheckResult, Finding
from extractor.model.positions import POINT_NAMES
from extractor.report.agreement_text import marked_text
from extractor.report.html import load_templates, render

_FINDINGS_IN_VIEW = 4


def compile_templates(lang: Lang) -> None:
    load_templates(("agreement.html", "base.html", "lanes.html", "page.css", "page.js"), lang)


def agreement_page(agreement: Agreement, check: CheckResult, lang: Lang, original: str | None = None) -> str:
    """`original` is the address of the PDF, as seen from the page."""
    front, body = marked_text(agreement, check)
    duties = [
        (o, describe.obligor(o, lang), terms.name(terms.MODALITIES, o.modality, lang)) for o in agreement.obligations
    ]
    leading, folds = _folded(check.findings)
    return render(
        "agreement.html",
        lang,
        a=agreement,
        check=check,
        leading=leading,
        folds=folds,
        link=partial(_citation, lang=lang, original=original),
        anchor=_anchor,
        duties=duties,
        events=describe.deadline_labels(agreement, lang),
        point_names=POINT_NAMES,
        front=front,
        body=body,
    )


def _folded(findings: list[Finding]) -> tuple[list[Finding], dict[str | None, list[Finding]]]:
    """Every error is in view. The rest fold, by any regulation that they predate, so that the terms are too."""
    leading: list[Finding] = []
    folds: dict[str | None, list[Finding]] = {None: []}
    for finding in findings:
        in_view = finding.severity == "error" or (len(leading) < _FINDINGS_IN_VIEW and not finding.predates)
        (leading if in_view else folds.setdefault(finding.predates, [])).append(finding)
    return leading, {regulation: folded for regulation, folded in folds.items() if folded}


def _anchor(evidence: Evidence) -> str:
    return f"#t{evidence.start}"


def _citation(evidence: Evidence | None, lang: Lang, original: str | None) -> Markup:
    """Made here rather than by a macro: a page has hundreds, and a folder run writes one for every file."""
    if evidence is None:
        return Markup()
    if not (original and evidence.page):
        return Markup(f'<a class="cite" href="{_anchor(evidence)}">{escape(describe.cite(evidence, lang))}</a>')
    return Markup(
        f'<a class="cite" href="{_anchor(evidence)}">{escape(evidence.citation)}</a><a class="original"'
        f' href="{escape(original)}#page={evidence.page}" target="_blank">{describe.page(evidence, lang)}</a>'
    )
