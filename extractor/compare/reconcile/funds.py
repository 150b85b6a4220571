"""Files grouped by fund, and each fund's voices held against each other."""

from collections.abc import Sequence

from extractor.compare.reconcile.deadlines import compare_deadlines
from extractor.compare.reconcile.fees import compare_fees
from extractor.compare.reconcile.instruments import compare_prohibitions, compare_scope
from extractor.compare.reconcile.ledger import Cell, Ledger
from extractor.compare.reconcile.limits import compare_limits
from extractor.compare.reconcile.particulars import compare_forum, compare_names, compare_precision
from extractor.compare.reconcile.sentences import compare_sentences
from extractor.compare.reconcile.templates import blank_figures, is_template
from extractor.compare.reconcile.voices import FundFile, Voice
from extractor.language.patterns import pattern
from extractor.model.base import Lang
from extractor.model.findings import GRAVITY
from extractor.model.reconciliation import GROUPS, Part, ReconciledDocument, Reconciliation, voice_name

_NOT_DISTINCTIVE = pattern(r"（[^（）]*）|证券投资|发起式|型|\s")
_PRECEDENCE = ("fund_contract", "prospectus", "custody_agreement")  # the contract speaks first, since it prevails
_BEFORE_ALL = ("different_funds", "template", "nothing_to_compare")


def reconcile_files(files: Sequence[FundFile], by_fund: bool, lang: Lang) -> Reconciliation:
    """Unless `by_fund`, the files are taken for one fund's, with a warning if their names say otherwise."""
    groups: dict[object, list[int]] = {}
    for index, file in enumerate(files):
        groups.setdefault((_identity(file) or index) if by_fund else None, []).append(index)
        for voice in file.voices:
            voice.document = index
    fund_of = {index: fund for fund, members in enumerate(groups.values()) for index in members}
    documents = [_described(file, fund_of[index]) for index, file in enumerate(files)]
    result = Reconciliation(documents=documents, funds=[], findings=[], terms=[])
    for fund, members in enumerate(groups.values()):
        own = sorted((files[index] for index in members), key=lambda file: _PRECEDENCE.index(file.kind))
        names = {v: voice_name(documents, v.document, v.part, lang) for file in own for v in file.voices}
        ledger = _reconcile_fund(fund, own, names, lang)
        result.funds.append(next(filter(None, (file.facts.fund.name for file in own)), None))
        result.findings += sorted(ledger.findings, key=lambda f: (f.rule not in _BEFORE_ALL, GRAVITY[f.severity]))
        result.terms += sorted(ledger.terms, key=lambda term: list(GROUPS).index(term.group))
    return result


def _identity(file: FundFile) -> str:
    return _NOT_DISTINCTIVE.sub("", file.facts.fund.name or "")


def _described(file: FundFile, fund: int) -> ReconciledDocument:
    def part(voice: Voice) -> Part:
        compared = {evidence.start for evidence in (*voice.on_investments, *voice.on_fees)}
        unparsed = [sentence for sentence in voice.facts.unparsed if sentence.evidence.start in compared]
        return Part(part=voice.part, compared=not is_template(voice), unparsed=unparsed)

    facts = file.facts
    return ReconciledDocument(
        source=facts.source,
        document_type=file.kind,
        fund=fund,
        fund_name=facts.fund.name,
        date=facts.fund.revised or facts.fund.date,
        parts=[part(voice) for voice in file.voices],
        warnings=file.warnings,
    )


def _reconcile_fund(fund: int, files: list[FundFile], names: dict[Voice, str], lang: Lang) -> Ledger:
    templates = [voice for voice in names if is_template(voice)]
    filled = [file for file in files if file.voices[0] not in templates]
    one_fund = len(set(filter(None, map(_identity, filled)))) < 2
    ledger = Ledger(fund, [voice for voice in names if voice not in templates], names, one_fund, lang)
    if not one_fund:
        cells = [
            Cell(f.voices[0], f.facts.fund.name, f.facts.fund.evidence.get("name")) for f in filled if _identity(f)
        ]
        remark = "以下差异因此都不算错误", "No difference below is therefore an error"
        label = ledger.t("这些文件属于不同的基金", "These documents are of different funds")
        ledger.differ("different_funds", "warning", label, cells, remark)
    for voice in names:
        _report_blanks(ledger, voice, voice in templates)
    if len(ledger.voices) > 1:
        compare_names(ledger, one_fund)
        for compare in (
            compare_scope,
            compare_limits,
            compare_prohibitions,
            compare_fees,
            compare_deadlines,
            compare_precision,
            compare_forum,
            compare_sentences,
        ):
            compare(ledger)
    elif ledger.voices:
        message = ledger.t(
            f"只有{ledger.named(ledger.voices)}，没有可与之核对的文件。请同时提供该基金的其他文件。",
            f"There is only the {ledger.named(ledger.voices)}, so nothing was compared. Add the fund's other files.",
        )
        ledger.find("nothing_to_compare", "warning", message, [Cell(ledger.voices[0], None, None)])
    return ledger


def _report_blanks(ledger: Ledger, voice: Voice, whole: bool) -> None:
    cells, who = [Cell(voice, None, evidence) for evidence in blank_figures(voice)], ledger.named([voice])
    if whole:
        message = ledger.t(
            f"{who}是未填写的模板，无法核对。", f"The {who} is an unfilled template and cannot be compared."
        )
        ledger.find(
            "template", "warning", message, cells[:1] or [Cell(voice, None, voice.facts.fund.evidence.get("name"))]
        )
    elif cells:
        message = ledger.t(f"{who}留有空白，这些条款无法核对。", f"The {who} has blanks, which cannot be compared.")
        ledger.find("template", "warning", message, cells)
