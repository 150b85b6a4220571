"""The rules that hold an agreement against itself, by their stable ids."""

from collections.abc import Callable, Collection, Iterator

from extractor.checks import conflicts, drafting, structure
from extractor.checks.defects import Defect
from extractor.model.agreement import Agreement
from extractor.model.base import Lang
from extractor.model.findings import Finding
from extractor.model.terms import pick
from extractor.outline.document import Document

INTEGRITY_RULES: dict[str, tuple[Callable[[Agreement, Document], Iterator[Defect]], str]] = {
    "chapter_missing": (structure.missing_chapters, "A chapter that 准则第7号 requires is not there"),
    "chapter_hollow": (structure.hollow_chapters, "A chapter has headings and no text"),
    "contents_mismatch": (structure.contents_mismatch, "The contents page and the body disagree"),
    "numbering": (structure.numbering, "A list skips, repeats, starts again or starts late"),
    "reference_dangling": (structure.dangling_references, "A cited clause does not exist"),
    "name_variant": (drafting.name_variants, "The fund's or a party's name is spelled differently"),
    "short_name": (drafting.short_names, "One title has two short names, or one short name two titles"),
    "placeholder": (drafting.placeholders, "A blank or placeholder is left in; an unsigned date is normal"),
    "stray_word": (drafting.stray_words, "An English word stands in a Chinese sentence"),
    "arbitration_clause": (drafting.arbitration_clause, "No institution, two, or both arbitration and a court"),
    "fee_conflict": (conflicts.fee_conflicts, "A fee's rate differs from its formula or its restatement (error)"),
    "limit_conflict": (conflicts.limit_conflicts, "One limit has two values (error)"),
    "deadline_conflict": (conflicts.deadline_conflicts, "One deadline has two values (error)"),
}
_AUTHORITIES = {
    "chapter_missing": "证券投资基金信息披露内容与格式准则第7号",
    "chapter_hollow": "证券投资基金信息披露内容与格式准则第7号",
}


def integrity_findings(
    agreement: Agreement, document: Document, disabled: Collection[str], lang: Lang
) -> Iterator[Finding]:
    for rule, (find, _) in INTEGRITY_RULES.items():
        for defect in () if rule in disabled else find(agreement, document):
            message = pick(lang, defect.chinese, defect.english)
            yield Finding(
                rule=rule,
                severity=defect.severity,
                message=message,
                authority=_AUTHORITIES.get(rule),
                evidence=defect.evidence,
            )
