"""The stages in order: read, outline, facts, obligations."""

import hashlib
import json
import re
from pathlib import Path

from pydantic import ValidationError

from extractor.facts.deadlines import read_deadlines
from extractor.facts.dispute import read_dispute
from extractor.facts.fees import read_fees
from extractor.facts.fund import read_fund
from extractor.facts.limits import read_limits
from extractor.facts.parties import read_parties
from extractor.facts.prohibitions import read_prohibitions
from extractor.facts.thresholds import read_thresholds
from extractor.facts.unparsed import Explained, find_unparsed
from extractor.language.characters import unify
from extractor.language.quantities import find_quantities
from extractor.language.sentences import mask_asides, split_clauses
from extractor.model.agreement import Agreement, Source, walk
from extractor.model.base import Notice
from extractor.model.errors import TuoguanError
from extractor.outline.document import Document
from extractor.outline.gaps import outline_notices, stops_early
from extractor.outline.kind import as_agreement
from extractor.outline.references import find_references
from extractor.read.formats import load_bytes, read_document
from extractor.read.lines import Progress
from extractor.read.paragraphs import clean

_JSON_OBJECT = re.compile(rb'(?:\xef\xbb\xbf|\xff\xfe)?[\s\0]*\{[\s\0]*"')


def outline(path: Path, password: str | None = None, progress: Progress | None = None) -> tuple[Document, list[Notice]]:
    """The tree of any numbered document. It never imports spaCy."""
    content = load_bytes(path)
    if _JSON_OBJECT.match(content):
        stored = _open_stored(path, content)
        return Document.of(stored), stored.warnings
    document, _, notices = _read(path, content, password, progress)
    return document, notices + outline_notices(document)


def extract(path: Path, password: str | None = None, progress: Progress | None = None) -> Agreement:
    return extract_with_outline(path, password, progress)[0]


def extract_with_outline(
    path: Path, password: str | None, progress: Progress | None
) -> tuple[Agreement, Document | None]:
    """The outline comes along, where one was built, so that a check need not build it again."""
    content = load_bytes(path)
    if _JSON_OBJECT.match(content):
        return _open_stored(path, content), None
    # These remember sentences between the stages of one document; nothing of it is kept for the next.
    for remembering in (find_quantities, mask_asides, split_clauses):
        remembering.cache_clear()
    whole, source, notices = _read(path, content, password, progress)
    document, document_type = as_agreement(path, whole)
    notices += outline_notices(document) + stops_early(document, document_type == "prospectus_summary")

    from extractor.obligations.records import Duties  # spaCy takes longer to import than all the rest to run

    duties = Duties(document)
    explained = Explained(len(document.text))
    parties = read_parties(document)
    fund = read_fund(document, parties.manager.name)
    for evidence in (*parties.manager.evidence.values(), *parties.custodian.evidence.values()):
        explained.add(evidence.start, evidence.end)
    for mention in re.finditer(re.escape(fund.name), document.text) if fund.name else ():
        explained.add(*mention.span())  # the 一年 of 一年持有期混合型基金 is a name
    references = find_references(document)
    limits = read_limits(document, references, explained, notices)
    deadlines = read_deadlines(document, duties.actor_at, explained)
    fees = read_fees(document, list(deadlines.values()), explained, notices)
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
        deadlines=list(deadlines.values()),
        dispute=read_dispute(document),
        obligations=duties.obligations(deadlines),
        unparsed=find_unparsed(document, explained),
        warnings=notices,
    )
    agreement.warnings += _omissions(agreement)
    return agreement, document


def _read(
    path: Path, content: bytes, password: str | None, progress: Progress | None
) -> tuple[Document, Source, list[Notice]]:
    raw = read_document(path, content, password, progress)
    cleaned = clean(raw.lines)
    if not cleaned.text:
        raise TuoguanError("empty", path)
    source = Source(
        name=printable_name(path), sha256=hashlib.sha256(content).hexdigest(), format=raw.format, pages=raw.pages
    )
    return Document(cleaned.text, cleaned.page_starts), source, raw.notices + cleaned.notices


def printable_name(path: Path) -> str:
    """A name unzipped from Windows may hold GBK bytes that no output could encode."""
    return re.sub(r"[\x00-\x1f\ud800-\udfff]", "\ufffd", path.name)


def _omissions(agreement: Agreement) -> list[Notice]:
    whole = agreement.document_type == "custody_agreement"
    kinds = {fee.kind for fee in agreement.fees}
    gaps = (
        ("no_fund_name", not agreement.fund.name, "未找到基金名称。"),
        (
            "no_party_name",
            not (agreement.parties.manager.name and agreement.parties.custodian.name),
            "未找到管理人或托管人的名称。",
        ),
        ("no_limits", not agreement.limits, "未找到投资比例限制；协议可能将其留给基金合同。"),
        ("no_fees", whole and not {"management", "custody"} <= kinds, "未找到管理费或托管费的约定。"),
        ("no_dispute", not (agreement.dispute and agreement.dispute.method), "未找到仲裁或诉讼的约定。"),
    )
    return [Notice(code=code, message=message) for code, applies, message in gaps if applies]


def _open_stored(path: Path, content: bytes) -> Agreement:
    try:
        # PowerShell's > writes UTF-16 or a byte-order mark.
        agreement = Agreement.model_validate_json(content.decode(json.detect_encoding(content)))
    except UnicodeDecodeError:
        raise TuoguanError("stored_json", path, "encoding") from None
    except ValidationError as error:
        problems = error.errors()
        if version := next((p["input"] for p in problems if p["loc"] == ("schema_version",)), None):
            raise TuoguanError("newer_json", path, unify(str(version))[:20]) from None
        place = ".".join(map(str, problems[0]["loc"]))
        raise TuoguanError("stored_json", path, f"{place}: {problems[0]['msg']}".strip(": ")) from None
    ids = {section.id for section in walk(agreement.sections)}
    if not all(ids.issuperset(reference.targets) for reference in agreement.references):
        raise TuoguanError("stored_json", path, "references: unknown section")
    return agreement


def is_stored(path: Path) -> bool:
    return bool(_JSON_OBJECT.match(load_bytes(path)))
