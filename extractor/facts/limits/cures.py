"""Which limits a cure period covers, after the list of exceptions."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import cast

from extractor.language.patterns import pattern
from extractor.language.quantities import TIME_UNITS, Quantity, find_quantities
from extractor.language.sentences import clause_at
from extractor.model.agreement import Limit, Reference, Section
from extractor.model.base import Notice, Period, TimeUnit
from extractor.outline.document import Document, Statement

PASSIVE_BREACH = pattern(
    "[之以]外的?(?:因素|原因)|市场(?:波动|变[化动])|规模变[动化]|超[过出](?:上述|前述|以上)|被动|不符合|超[标限]"
    "|(?:致使|导致)[^。]*超过|超[过出][^，。]{0,8}比例"
)
_MENDS = pattern("[之以]?内[^，。]{0,24}?(?:调整|减仓|达到|符合|纠正|改正)")
_IS_THE_PERIOD = pattern("(?<=(?:调整|宽限|整改)(?:期限?|时[限间])均?(?:为|是|不得?超过))")
_DENIES = pattern("(?:不适用|不享有|不设|没有|不给予)[^，。]{0,12}(?:调整|宽限)(?:期|时[限间])")
_NOT_A_CURE = pattern("生效之?日?[起后]|评级报告|通知基金管理人|建仓|(?:开放|封闭)期[^，]{0,6}[起后]|转型")
_THING_IN_BREACH = pattern(r"(?:投资于?|持有)的?(\p{Han}{0,6}?(?:票据|债券?|证券|存款))的?(?:比例)?(?:超[过出]|不符合)")
_ONE_MARKET = pattern("^(?!.*境内.*境外|.*境外.*境内)[^，]*境[内外][^，]{0,4}投资")
_EXCEPT = "(?<![扣剔解免])除(?!外)"
_OPEN_EXCEPTION = pattern(f"{_EXCEPT}[^外。；]*$")
_EXCEPTING = pattern("[^，。；]*?(?:(?<!管理人)[之以]外|除外|不适用|不受)|[^，。；]*(?<![之以境额])外(?=[，的；。])")
_EXCEPTS_ITEMS = pattern(
    rf"{_EXCEPT}[^，。]{{0,40}}(?:[\d①-⑳）][项条款]|前[两三几]?[项款]|[上前]述[^，]{{0,20}}[项条款])"
)


@dataclass(slots=True)
class _Cure:
    statement: Statement
    period: Period | None  # None where it is denied
    only: list[Section]
    but: list[Section]
    unresolved: bool


def period_of(quantity: Quantity) -> Period | None:
    is_period = quantity.kind == "duration" and quantity.unit in TIME_UNITS.values()
    return Period(value=quantity.number, unit=cast(TimeUnit, quantity.unit)) if is_period else None


def assign_cures(
    document: Document,
    statements: list[Statement],
    references: list[Reference],
    limits: list[Limit],
    notices: list[Notice],
) -> None:
    since = until = 0
    named = {id(limit) for limit in limits if limit.cure_evidence}  # by a column of their table
    for cure in _cures(document, statements, references) if limits else ():
        position, item = cure.statement.start, cure.statement.section
        in_item = [limit for limit in limits if item.start <= limit.evidence.start <= position]
        local = bool(in_item) and _speaks_of_its_item(document, cure)
        if cure.only:
            covered = [limit for limit in limits if _within(limit, cure.only)]
        elif local:
            covered = in_item
        elif own := _of_its_own_matter(document, cure, limits):
            covered = own
        else:
            # It speaks of the limits stated since the last such sentence, or of the same ones if none were.
            if any(until <= limit.evidence.start < position for limit in limits):
                since = until
            until, first = position, max(since, document.lineage(item)[0].start)
            covered = [limit for limit in limits if first <= limit.evidence.start < position]
            covered = covered or [limit for limit in limits if position < limit.evidence.start < item.end]
        specific = bool(cure.only or local)
        where = document.cite(cure.statement)
        if cure.unresolved and covered:
            message = f"{where.citation}：无法确定调整期限条款所指的项，相关限制的调整期限未填写，请人工核对。"
            notices.append(Notice(code="cure_unresolved", message=message, page=where.page))
        for limit in covered:
            if id(limit) in named or (limit.cure and not specific):
                continue
            # An exception that cannot be placed might be this limit: no period is better than a wrong one.
            limit.cure = None if cure.unresolved or _within(limit, cure.but) else cure.period
            limit.cure_evidence = where
            if specific:
                named.add(id(limit))


def _of_its_own_matter(document: Document, cure: _Cure, limits: list[Limit]) -> list[Limit]:
    """The limits on the instrument that the sentence names, or those listed for one market: 境内投资, 境外投资."""
    statement = cure.statement
    earlier = [limit for limit in limits if limit.evidence.start < statement.start]
    if named := _THING_IN_BREACH.search(statement.text):
        return [limit for limit in earlier if named[1] in limit.evidence.quote]
    for section in document.lineage(statement.section)[1:]:
        opening = document.text[section.start : section.end].split("\n", 1)[0]
        if section.children and _ONE_MARKET.match(opening) and all(but.start >= section.start for but in cure.but):
            return [limit for limit in earlier if _within(limit, [section])]
    return []


def _speaks_of_its_item(document: Document, cure: _Cure) -> bool:
    """A sentence after the last item of a list belongs to that item only by its place."""
    statement, parent = cure.statement, document.parent(cure.statement.section)
    is_last = parent is None or parent.children[-1] is statement.section
    closes_list = is_last and ("上述" in statement.text or statement.block.marker is None)
    return not (statement.section.children or cure.only or cure.but or closes_list)


def _within(limit: Limit, sections: list[Section]) -> bool:
    return any(section.start <= limit.evidence.start < section.end for section in sections)


def _cures(document: Document, statements: list[Statement], references: list[Reference]) -> Iterator[_Cure]:
    for statement in statements:
        text = statement.text
        if "调整" in text or "宽限" in text:
            yield from _denial(document, statement, references)
        elif "内" not in text:
            continue
        sentence_start = max(statement.block.start, document.text.rfind("。", statement.block.start, statement.start))
        periods = [(q, period) for q in find_quantities(text) if _is_to_mend(text, q) and (period := period_of(q))]
        if not periods or not PASSIVE_BREACH.search(document.text, sentence_start, statement.end):
            continue
        starts = [0, *(text.find("，", quantity.end) % (len(text) + 1) for quantity, _ in periods[:-1])]
        # 除第3项外 at the head of the sentence holds for each of its periods.
        head = statement.start + text.find("，")
        at_head = [t for r in references if statement.start <= r.start < head and text[0] == "除" for t in r.targets]
        for (quantity, period), start, end in zip(periods, starts, [*starts[1:], len(text)], strict=True):
            if _NOT_A_CURE.search(text[start : quantity.start].rsplit("，", 1)[-1]):
                continue
            cure = _Cure(statement, period, [], [], False)
            for reference in references:
                if statement.start + start <= reference.start < statement.start + end:
                    excepted = _is_excepted(text, reference.start - statement.start, reference.end - statement.start)
                    (cure.but if excepted else cure.only).extend(document.by_id[t] for t in reference.targets)
                    cure.unresolved |= bool(reference.missing) and not reference.targets
            cure.unresolved |= bool(_EXCEPTS_ITEMS.search(text, start, end)) and not cure.but
            cure.but += [] if cure.only or not start else [document.by_id[target] for target in at_head]
            yield cure


def _is_to_mend(text: str, period: Quantity) -> bool:
    return bool(_MENDS.match(text, period.end) or _IS_THE_PERIOD.match(text, period.start))


def _denial(document: Document, statement: Statement, references: list[Reference]) -> Iterator[_Cure]:
    """第（2）项不适用调整期 and, within an item, 本项不设调整期."""
    if denied := _DENIES.search(statement.text):
        start = statement.start + clause_at(statement.text, denied.start())[0]
        cited = [t for r in references if start <= r.start < statement.start + denied.start() for t in r.targets]
        if cited or statement.block.marker:
            yield _Cure(statement, None, [document.by_id[t] for t in cited] or [statement.section], [], False)


def _is_excepted(text: str, start: int, end: int) -> bool:
    return bool(_OPEN_EXCEPTION.search(text[:start]) or _EXCEPTING.match(text, end))
