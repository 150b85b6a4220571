"""All the facts of one document."""

from extractor.facts.dispute import read_dispute
from extractor.facts.fees.records import deferred_fees, read_fees
from extractor.facts.fund import read_fund
from extractor.facts.limits.records import read_limits
from extractor.facts.parties import read_parties
from extractor.facts.plausibility import implausible_figures
from extractor.facts.prohibitions import read_prohibitions
from extractor.facts.scope.records import read_scope
from extractor.facts.thresholds import read_thresholds
from extractor.facts.unparsed import Explained, find_unparsed
from extractor.model.agreement import Agreement, Deadline, DocumentType, Source
from extractor.model.base import Notice
from extractor.outline.document import Document
from extractor.outline.references import find_references


def gather_facts(
    document: Document,
    document_type: DocumentType,
    source: Source,
    deadlines: list[Deadline],
    explained: Explained,
    notices: list[Notice],
) -> Agreement:
    """The agreement without its obligations and positions, which the next stage adds."""
    parties = read_parties(document)
    fund = read_fund(document, parties.manager.name)
    references = find_references(document)
    for reference in references:
        explained.add(reference.start, reference.end)
    for evidence in (*parties.manager.evidence.values(), *parties.custodian.evidence.values()):
        explained.add(evidence.start, evidence.end)
    for name in filter(None, (fund.name, parties.manager.name, parties.custodian.name)):
        explained.add_mentions(document.text, name)  # the 一年 of 一年持有期混合型基金 is a name
    limits = read_limits(document, references, explained, notices)
    fees = read_fees(document, deadlines, explained, notices)
    if document_type != "fund_contract":
        fees += deferred_fees(document, {fee.kind for fee in fees})
    agreement = Agreement(
        source=source,
        document_type=document_type,
        text=document.text,
        page_starts=document.page_starts,
        fund=fund,
        parties=parties,
        sections=document.sections,
        references=references,
        limits=limits,
        prohibitions=read_prohibitions(document, explained),
        thresholds=read_thresholds(document, explained),
        fees=fees,
        deadlines=deadlines,
        dispute=read_dispute(document),
        obligations=[],
        scope=read_scope(document, explained),
        unparsed=find_unparsed(document, explained),
        warnings=notices,
    )
    agreement.warnings += implausible_figures(agreement) + _omissions(agreement)
    return agreement


def _omissions(agreement: Agreement) -> list[Notice]:
    whole, contract = agreement.document_type != "prospectus_summary", agreement.document_type == "fund_contract"
    kinds = {fee.kind for fee in agreement.fees}
    gaps = (
        ("no_fund_name", not agreement.fund.name, "未找到基金名称。"),
        (
            "no_party_name",
            not (agreement.parties.manager.name and agreement.parties.custodian.name),
            "未找到管理人或托管人的名称。",
        ),
        (
            "no_limits",
            not agreement.limits,
            "未找到投资比例限制" + ("。" if contract else "；协议可能将其留给基金合同。"),
        ),
        ("no_fees", whole and not {"management", "custody"} <= kinds, "未找到管理费或托管费的约定。"),
        ("no_dispute", not (agreement.dispute and agreement.dispute.method), "未找到仲裁或诉讼的约定。"),
    )
    return [Notice(code=code, message=message) for code, applies, message in gaps if applies]
