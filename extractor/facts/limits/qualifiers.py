"""The conditions and exemptions that qualify a limit."""

from collections.abc import Iterator

from extractor.facts.cases import Roles
from extractor.facts.limits.bounds import find_bounds
from extractor.facts.unparsed import Explained
from extractor.language.patterns import pattern
from extractor.language.sentences import Span, asides, mask_asides, split_clauses, trim
from extractor.model.agreement import Limit
from extractor.outline.document import Document, Statement

EXEMPTION = pattern("不受[^，]*限|除外|不在此限|不适用|^除[^，]*外$|可不")
_LIFTS = pattern("不受[^，]*限|不在此限")
_LEAVES_OUT = pattern("^不[含包]|除外")
# When a limit is measured qualifies it, but is no case that the rest of its item depends on.
_MOMENT = pattern("扣除.*后$|日日?终$")
_IF = pattern("若(?!干)|如果|倘若")
# A passing time with figures of its own.
_INTERLUDE = pattern("(?:建仓期|过渡期|清算期|开放期.{0,4}[前后]).{0,24}(?:内|期间)$|(?:建仓|过渡|清算)期[内间]$")
_DEFINITION = pattern(r"(?:剩余期限|到期日|剩余存续期|期限)[^，□]{0,6}?[\d一二三]+个?(?:[年天]|交易日)[^，的]{0,20}")
_OWN_TERM = pattern("期限(?:最长)?(?:为|不得?超过)[^，的]{1,5}$")
# 如法规允许，…可以将其纳入投资范围。 uses up its own condition.
_PERMITS = pattern("(?:，|基金|管理人)(?:可以|可(?![转交流分])|有权)[^，]*。$")
_DEEPEST_LIST = 3
_LONGEST_ITEM = 2000  # characters


def qualify(statement: Statement, roles: Roles, found: list[tuple[int, Limit]], explained: Explained) -> None:
    """From the statement's own clauses. `found` holds each limit with the position of its bound."""
    text, masked = statement.text, mask_asides(statement.text)
    clauses = split_clauses(text)
    positions = [position for position, _ in found]
    conditions: list[str] = []
    moments: list[str] = []
    spent = False  # whether a limit has used the conditions, so that the next one starts another case
    for index, (start, end) in enumerate(clauses):
        words = masked[start:end].replace("□", "")
        if own := [limit for position, limit in found if start <= position < end]:
            for limit in own:
                limit.conditions += [*conditions, *moments]
            spent = True
            continue
        later = [limit for position, limit in found if position >= end]
        if roles.at(end - 1) == "exception" or EXEMPTION.search(words):
            if masked[start] == "除" and later:
                owners = later
            else:
                owners = [limit for position, limit in found if position < start][-1:]
                start = _exemption_start(masked, clauses, index, positions)
            for limit in owners:
                limit.exemptions.append(text[start:end])
        elif later and _MOMENT.search(words):
            owners, moments = later, [*([] if spent else moments), text[start:end]]
        elif later and (roles.at(end - 1) == "case" or _IF.match(words) or _is_interlude(words, masked[end:])):
            owners, conditions = later, [*([] if spent else conditions), text[start:end]]
            spent = False
        else:
            continue
        if owners:
            explained.add(statement.start + start, statement.start + end)
    for start, end in asides(text):
        if _LIFTS.search(text, start, end) and (earlier := [limit for position, limit in found if position < start]):
            earlier[-1].exemptions.append(text[start:end])
            explained.add(statement.start + start, statement.start + end)
    for _, limit in found:
        # In 最长期限为1年 the period is the bound itself.
        limit.conditions += _DEFINITION.findall(_OWN_TERM.sub("", mask_asides(limit.subject)))
        limit.exemptions += [w for a, b in asides(limit.subject) if _LEAVES_OUT.search(w := limit.subject[a:b])]


def _is_interlude(words: str, rest: str) -> bool:
    """Where the time only lifts a limit, it is no condition of the next."""
    return bool(_INTERLUDE.search(words)) and not _LIFTS.search(rest)


def _exemption_start(masked: str, clauses: tuple[Span, ...], index: int, bounds: list[int]) -> int:
    """但投资于有存款期限，根据协议可提前支取的存款，不受此限 starts two clauses before 不受."""
    first = index
    while first > 0 and not masked.startswith("但", clauses[first][0]):
        start, end = clauses[first - 1]
        if any(start <= position < end for position in bounds) or masked.startswith("其中", start):
            break
        first -= 1
    return clauses[first][0]


def inherit_conditions(document: Document, statement: Statement, limits: list[Limit], explained: Explained) -> None:
    """A condition at the head of an item, or of the words that lead in to its list, covers all its limits."""
    inherited = [*_of_lead_ins(document, statement), *_of_item(document, statement)]
    for limit in limits:
        has_trigger = any("%" in condition for condition in limit.conditions)
        for start, end in reversed(inherited):
            words = document.text[start:end]
            if words not in limit.conditions and not (has_trigger and "%" in words):
                limit.conditions.insert(0, words)
                explained.add(start, end)


def _of_lead_ins(document: Document, statement: Statement) -> Iterator[Span]:
    for section in document.lineage(statement.section)[-_DEEPEST_LIST:]:
        if (lead_in := document.lead_in(section)) and lead_in.text.endswith("："):
            yield from _opening_conditions(document, lead_in)


def _of_item(document: Document, statement: Statement) -> list[Span]:
    """The latest case opened before the statement. In mid-item, only a limit's case runs on, and to its full stop."""
    if _opening_conditions(document, statement):
        return []
    earlier = document.statements_between(max(statement.block.start, statement.start - _LONGEST_ITEM), statement.start)
    above = document.statement_at(statement.block.start - 2)
    if above and not statement.block.marker and above.text.endswith("："):
        earlier = [above, *earlier]
    ended = False
    for other in reversed(earlier):
        ended |= other.text.endswith("。")
        if conditions := _opening_conditions(document, other):
            if ended and _PERMITS.search(other.text) and not find_bounds(other.text):
                return []
            if other.opens_item or other is above:
                return conditions
            if find_bounds(other.text):
                return [] if ended else conditions
    return []


def _opening_conditions(document: Document, statement: Statement) -> list[Span]:
    roles, spans = Roles.of(document, statement), []
    for start, end in split_clauses(statement.text)[:-1]:
        if roles.at(end - 1) != "case" or _MOMENT.search(statement.text[start:end]):
            break
        spans.append((statement.start + start, statement.start + end))
    return spans


def attach_following_exemptions(document: Document, limits: list[Limit], explained: Explained) -> None:
    """…；完全复制指数的基金可不受前述比例限制 lifts the limits before it in its item."""
    by_block: dict[Span, list[Limit]] = {}
    for limit in limits:
        if statement := document.statement_at(limit.evidence.start):
            by_block.setdefault((statement.block.start, statement.block.end), []).append(limit)
    for block, own in by_block.items():
        stated = {limit.evidence.start for limit in own}
        for statement in document.statements_between(*block):
            if statement.start not in stated and _LIFTS.search(statement.text):
                for limit in own:
                    if limit.evidence.start < statement.start:
                        limit.exemptions.append(trim(statement.text))
                        explained.add(statement.start, statement.end)
