"""One agreement's page: its terms beside its text."""

from functools import partial
from html import escape

from markupsafe import Markup

from extractor.model import describe, terms
from extractor.model.agreement import Agreement, Obligation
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
    link = partial(_citation, lang, original and escape(original))
    leading, folds = _folded(check.findings)
    return render(
        "agreement.html",
        lang,
        a=agreement,
        check=check,
        leading=leading,
        folds=folds,
        link=lambda evidence: Markup(link(evidence)),
        anchor=_anchor,
        duty_rows=Markup("".join(_duty_row(duty, link(duty.evidence), lang) for duty in agreement.obligations)),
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


# A page has hundreds of citations and duties, and a folder run writes one for every file. So these two are written
# out here, and must escape whatever comes from the document.
def _citation(lang: Lang, escaped_original: str | None, evidence: Evidence | None) -> str:
    if evidence is None:
        return ""
    if not (escaped_original and evidence.page):
        return f'<a class="cite" href="{_anchor(evidence)}">{escape(describe.cite(evidence, lang))}</a>'
    return (
        f'<a class="cite" href="{_anchor(evidence)}">{escape(evidence.citation)}</a><a class="original"'
        f' href="{escaped_original}#page={evidence.page}" target="_blank">{describe.page(evidence, lang)}</a>'
    )


def _duty_row(duty: Obligation, citation: str, lang: Lang) -> str:
    obligor, modality = escape(describe.obligor(duty, lang)), terms.name(terms.MODALITIES, duty.modality, lang)
    condition = f'<div class="soft">{escape(duty.condition)}</div>' if duty.condition else ""
    return (
        f'<tr><td class="tight">{obligor}</td><td><span class="tag">{modality}</span> {escape(duty.action)}'
        f"{condition}</td><td>{citation}</td></tr>\n"
    )
