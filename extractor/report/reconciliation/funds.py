"""A reconciliation taken fund by fund, as every report shows it."""

from dataclasses import dataclass, field

from extractor.model.base import Lang
from extractor.model.reconciliation import (
    Discrepancy,
    PartName,
    ReconciledDocument,
    Reconciliation,
    Side,
    Term,
    voice_name,
)
from extractor.model.terms import pick


@dataclass
class FundView:
    name: str
    documents: list[ReconciledDocument] = field(default_factory=list)
    voices: dict[tuple[int, PartName], str] = field(default_factory=dict)  # those compared, with their names
    findings: list[Discrepancy] = field(default_factory=list)
    terms: list[Term] = field(default_factory=list)
    names: dict[tuple[int, PartName], str] = field(default_factory=dict)

    def voice(self, side: Side) -> str:
        return self.names[side.document, side.part]

    def columns(self, term: Term) -> list[list[Side]]:
        """The term's sides under each voice that was compared."""
        return [[side for side in term.sides if (side.document, side.part) == voice] for voice in self.voices]

    def count(self, severity: str) -> int:
        return sum(finding.severity == severity for finding in self.findings)


def fund_views(result: Reconciliation, lang: Lang) -> list[FundView]:
    views = [FundView(name or pick(lang, "未找到基金名称", "No fund's name found")) for name in result.funds]
    for index, document in enumerate(result.documents):
        view = views[document.fund]
        view.documents.append(document)
        for part in document.parts:
            view.names[index, part.part] = voice_name(result.documents, index, part.part, lang)
            if part.compared:
                view.voices[index, part.part] = view.names[index, part.part]
    for finding in result.findings:
        views[finding.fund].findings.append(finding)
    for term in result.terms:
        views[term.fund].terms.append(term)
    return views
