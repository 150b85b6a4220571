"""Facts in a few words, the same in every table, report and finding."""

from collections.abc import Sequence
from decimal import Decimal

from extractor.model import terms
from extractor.model.agreement import Agreement, Deadline, Fee, Instrument, Limit, Obligation
from extractor.model.base import Evidence, Lang, Period
from extractor.model.duty_names import DUTIES
from extractor.model.names import names
from extractor.model.positions import Position, position_names
from extractor.model.terms import name, pick

_DOCUMENTS = names("""
custody_agreement 托管协议 custody agreement
prospectus_summary 招募说明书中的托管协议摘要 summary in a prospectus
fund_contract 基金合同 fund contract
""")
_LARGE_AMOUNTS = {"zh": ((8, "亿元"), (4, "万元")), "en": ((9, " billion yuan"), (6, " million yuan"))}


def document_kind(document_type: str | None, lang: Lang) -> str:
    return name(_DOCUMENTS, document_type, lang)


def money(yuan: str, lang: Lang) -> str:
    """1.43亿元, with every digit that the amount has."""
    amount = Decimal(yuan)
    power, word = next(
        (scale for scale in _LARGE_AMOUNTS[lang] if amount >= 10 ** scale[0]), (0, pick(lang, "元", " yuan"))
    )
    return f"{amount.scaleb(-power).normalize():f}{word}"


def quantity(value: str, unit: str | None, lang: Lang) -> str:
    if unit in (None, "rating"):
        return value
    if unit == "cny":
        return money(value, lang)
    word = name(terms.UNITS, unit, lang)
    if lang == "zh" or unit == "percent":
        return value + word
    return f"{value} {word.removesuffix('s') if value == '1' else word}"


def period(span: Period | None, lang: Lang) -> str:
    return quantity(span.value, span.unit, lang) if span else "—"


def roles(codes: Sequence[str], lang: Lang) -> str:
    return pick(lang, "、", ", ").join(name(terms.ROLES, code, lang) for code in codes) or "—"


def limit_label(limit: Limit, lang: Lang) -> str:
    label = limit.subject if limit.metric == "other" else name(terms.METRICS, limit.metric, lang)
    return f"{label} ({name(terms.WORDS, limit.phase, lang)})" if limit.phase else label


def bounds(limit: Limit, lang: Lang) -> str:
    if limit.min is not None and limit.max is not None:
        return f"{money(limit.min, lang) if limit.unit == 'cny' else limit.min}–{quantity(limit.max, limit.unit, lang)}"
    return ("≥" if limit.max is None else "≤") + quantity(limit.max or limit.min or "", limit.unit, lang)


def limit_value(limit: Limit, lang: Lang) -> str:
    return f"{bounds(limit, lang)} {name(terms.BASES, limit.base, lang)}".strip()


def fee_label(fee: Fee, lang: Lang) -> str:
    label = name(terms.FEES, fee.kind, lang)
    return label + pick(lang, f" {fee.share_class}类", f" {fee.share_class}") if fee.share_class else label


def fee_value(fee: Fee, lang: Lang) -> str:
    if fee.status == "stated":
        return f"{fee.rate}%"
    if fee.ceiling:
        return f"≤{fee.ceiling}%"
    rates = sorted({Decimal(tier.rate) for tier in fee.tiers})
    return f"{name(terms.WORDS, fee.status, lang)} {' / '.join(f'{rate}%' for rate in rates)}".strip()


def deadline_label(deadline: Deadline, lang: Lang) -> str:
    return name(terms.EVENTS, deadline.event, lang) or deadline.action


def deadline_value(deadline: Deadline, lang: Lang) -> str:
    if deadline.value is None:
        day = "" if deadline.offset is None else f"T{deadline.offset:+d}" if deadline.offset else "T"
        moment = f"{day} {deadline.time or ''}".strip()
        return pick(lang, f"{moment} 前", f"by {moment}") if deadline.time else moment
    span = quantity(deadline.value, deadline.unit, lang)
    if deadline.kind == "keep":
        return pick(lang, f"保存{span}", f"keep {span}")
    if deadline.kind == "in_advance":
        return pick(lang, f"提前{span}", f"{span} ahead")
    return pick(lang, f"{span}内", f"within {span}")


def deadlines_by_id(agreement: Agreement, lang: Lang) -> dict[str, str]:
    return {deadline.id: deadline_value(deadline, lang) for deadline in agreement.deadlines}


def deadline_labels(agreement: Agreement, lang: Lang) -> dict[str, str]:
    """By id: the event's name, or else that of the duty that the deadline hangs on, or else its chapter's topic."""
    owners = {key: owner for owner in reversed(agreement.obligations) for key in owner.deadlines}
    labels = {}
    for deadline in agreement.deadlines:
        owner = owners.get(deadline.id)
        duty, topic = (name(DUTIES, owner.duty, lang), name(terms.TOPICS, owner.topic, lang)) if owner else ("", "")
        other = pick(lang, "其他时限", "Other time limit") + (f" ({topic})" if topic else "")
        labels[deadline.id] = name(terms.EVENTS, deadline.event, lang) or duty or other
    return labels


def times_of(agreement: Agreement, lang: Lang) -> dict[str, str]:
    """When each obligation is due, by its id, with what the time runs from."""
    due = {d.id: f"{d.trigger or ''} {deadline_value(d, lang)}".strip() for d in agreement.deadlines}
    return {
        o.id: "; ".join(due[key] for key in o.deadlines if key in due) or o.timing or "" for o in agreement.obligations
    }


def obligor(obligation: Obligation, lang: Lang) -> str:
    return roles(obligation.obligor, lang) if obligation.obligor else obligation.actor or "—"


def position(record: Position, lang: Lang) -> str:
    return name(position_names(record.point), record.position, lang)


def instrument(record: Instrument, lang: Lang) -> str:
    label = record.words if record.code == "other" else name(terms.INSTRUMENTS, record.code, lang)
    return f"{label}（{record.qualifier}）" if record.qualifier else label


def duty(obligation: Obligation, action: str, lang: Lang) -> str:
    obligor = f"{roles(obligation.obligor, lang)} " if obligation.obligor else ""
    return f"{obligor}[{name(terms.MODALITIES, obligation.modality, lang)}] {action}"


def cite(evidence: Evidence | None, lang: Lang) -> str:
    if evidence is None:
        return "—"
    return f"{evidence.citation} {page(evidence, lang)}".strip()


def page(evidence: Evidence, lang: Lang) -> str:
    number = pick(lang, f"第{evidence.page}页", f"p. {evidence.page}") if evidence.page else ""
    return f"{number} OCR".strip() if evidence.ocr else number
