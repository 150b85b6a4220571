"""The sentences that permit or exclude instruments, and the lists that they lead in to."""

from collections.abc import Iterator
from dataclasses import dataclass

from extractor.facts.passages import investment_terms, is_strategy
from extractor.facts.scope.lists import read_list
from extractor.facts.unparsed import Explained
from extractor.language.patterns import pattern
from extractor.language.sentences import clause_at, mask_asides
from extractor.model.agreement import Instrument, Scope
from extractor.outline.document import Document, Statement

_INVESTS = "投资于?+(?!范围|比例|组合|策略|目标|者|人)|买入|买卖|购买|持有|参与|进行|从事|开展"
_HOW = "直接|主动|[从在通过]{1,2}[一二]级市场上?"
_UNDER_THE_RULES = "(?:根据|按照|依照|依据|在)[^，。；]{0,40}?(?:规定|政策|法规|前提下|后)，?"
_VERB = pattern(
    "(?P<defines>投资的?(?:范围|对象|标的|品种|方向)(?:主要|具体|仅)?(?:为|是|包括|限于|如下|：))"
    f"|(?P<excludes>投资范围不(?:包[括含]|含)|(?:不得|不能|不可以?|不应|禁止|(?<![或与])不)(?:再|会|予)?(?P<how>(?:{_HOW})*)(?:{_INVESTS}))"
    f"|(?P<permits>(?<![认许不])可以?(?:{_UNDER_THE_RULES})?(?:少量|适当|适度|部分)?(?:{_INVESTS})"
    f"|(?<=基金(?:资产|财产)?)(?:将|仅|只|主要|还将)+投资于)"
    "|(?P<invests>(?<=^本基金|，本基金)投资于)"
)
# The list may also come first.
_LIST_FIRST = pattern(
    "(?<=基金)以(?P<permitted>[^，。]+)作?为(?:主要)?的?投资(?:对象|标的)"
    "|(?<=^|，)(?P<excluded>[^，。]+?)均?不(?:属于|纳入|在)本?(?:基金)?的?投资范围"
)
_ANY_CUE = pattern("投资|[买购持]|参与|进行|从事|开展")
_EXCEPT = pattern("(?<![扣剔])除[^，。]{2,40}外(?=，)")
_ANNOUNCED = pattern("(?:以下|下列|如下)[^，。；：]{0,14}：(?=.)")
# A list ends where a new subject or the next verb's clause begins.
_NEW_CLAUSE = pattern("，(?:同时|此外|另外|其中|但是?|也|亦|还|并且?|且|本基金|基金管理人)*$")
_FOLLOWING = pattern("(?:以下|下列|如下)[^，。；]{0,14}[：。]?$|：$")
_ACTIVITIES = pattern("(?:活动|行为)[：。]$")
# What the law may allow one day, what follows a breach, and what others may do are not the scope.
_NOT_IN_FORCE = pattern(
    "以后|未来|今后|将来|[之以]外的?(?:因素|原因)|(?:托管人|持有人|投资者|投资人|对手|银行|机构)[^，]{0,4}$"
)
_NO_LIST = pattern("%|百分之|比例|不得?(?:超过|低于)|进行监督")
_NAMES_A_CLASS = pattern("金融工具|包括|品种|以下|下列")


@dataclass(frozen=True, slots=True)
class _Listing:
    statement: Statement
    start: int
    end: int
    permits: bool
    is_list: bool  # so that a word we do not know is an instrument too
    how: str = ""  # 不直接买入 and 除…外 exclude only in part


def read_scope(document: Document, explained: Explained | None = None) -> Scope:
    """Each instrument once, from where it is first named. Both lists are empty if no sentence sets the scope."""
    found: dict[tuple[bool, str, str | None], Instrument] = {}
    for listing in _listings(document):
        statement = listing.statement
        items = read_list(statement.text, listing.start, listing.end)
        is_list = listing.is_list or sum(item.code != "other" for item in items) > 1
        for item in items:
            # What an exclusion leaves out is not thereby permitted; its qualifier tells of it.
            if (item.code == "other" and not is_list) or (item.left_out and not listing.permits):
                continue
            words = statement.text[item.start : item.end]
            qualifier = "，".join(filter(None, [listing.how, item.qualifier])) or None
            key = listing.permits and not item.left_out, item.code, words if item.code == "other" else qualifier
            if key not in found:
                found[key] = Instrument(
                    code=item.code, words=words, qualifier=qualifier, evidence=document.cite(statement)
                )
            if explained:
                explained.add(statement.start + item.start, statement.start + item.end)
    return Scope(
        permitted=[instrument for (permits, *_), instrument in found.items() if permits],
        excluded=[instrument for (permits, *_), instrument in found.items() if not permits],
    )


def _listings(document: Document) -> Iterator[_Listing]:
    taken = 0
    for statement in investment_terms(document):
        if statement.start < taken or not _ANY_CUE.search(statement.text) or is_strategy(document, statement):
            continue
        for listing in _in_statement(statement):
            if _FOLLOWING.search(statement.text, listing.start) and listing.end == len(statement.text):
                listed = list(_listed_below(document, listing))
                taken = listed[-1].statement.end if listed else taken
                yield from listed
                continue
            yield listing
            if listing.is_list and listing.permits and listing.end == len(statement.text):
                yield from _continued(document, listing)


def _in_statement(statement: Statement) -> Iterator[_Listing]:
    masked = mask_asides(statement.text)
    if "投资范围" in masked or "为" in masked:
        for first in _LIST_FIRST.finditer(masked):
            yield _Listing(statement, *first.span(first.lastgroup or 0), first.lastgroup == "permitted", True)
    verbs = list(_VERB.finditer(masked))
    if not verbs or _ACTIVITIES.search(masked):
        return
    # 禁止投资的其他品种 describes; it forbids nothing of its own.
    verbs = [verb for verb in verbs if verb["defines"] or not masked.startswith("的", verb.end())]
    for verb, following in zip(verbs, [*verbs[1:], None], strict=False):
        end = following.start() if following else len(masked)
        if following and (boundary := _NEW_CLAUSE.search(masked, verb.end(), end)):
            end = boundary.start()
        is_list = bool(verb["defines"] or (verb["excludes"] is None and _NAMES_A_CLASS.search(masked, verb.end(), end)))
        if limit := _NO_LIST.search(masked, verb.end(), end):
            end = clause_at(statement.text, limit.start())[0] - 1
        if verb.end() <= end and not _NOT_IN_FORCE.search(masked, 0, verb.start()) and (is_list or not verb["invests"]):
            announced = _ANNOUNCED.match(masked, verb.end(), end)
            exception = _EXCEPT.search(masked, 0, verb.start()) if verb["excludes"] else None
            how = "，".join(filter(None, [statement.text[slice(*exception.span())] if exception else "", verb["how"]]))
            yield _Listing(statement, (announced or verb).end(), end, verb["excludes"] is None, is_list, how)


def _continued(document: Document, listing: _Listing) -> Iterator[_Listing]:
    """The parts of the same sentence after each semicolon."""
    statement = listing.statement
    while statement.text.endswith("；") and (following := document.statement_at(statement.end)):
        if _VERB.search(following.text) or _NO_LIST.search(following.text):
            return
        statement = following
        yield _Listing(statement, 0, len(statement.text), listing.permits, True)


def _listed_below(document: Document, listing: _Listing) -> Iterator[_Listing]:
    """The numbered items under a lead-in, or else the paragraph after it."""
    lead_in = listing.statement
    family = None
    for statement in document.statements_between(lead_in.end, lead_in.section.end):
        marker = statement.block.marker
        if family is None and marker is None:
            if not _VERB.search(mask_asides(statement.text)):
                yield (first := _Listing(statement, 0, len(statement.text), listing.permits, True, listing.how))
                yield from _continued(document, first)
            return
        family = family or statement.section
        if marker is None or document.lead_in(statement.section) != lead_in:
            if statement.start >= family.end:
                return
            continue
        family = statement.section
        if statement.opens_item or listing.permits:
            own = list(_in_statement(statement))
            yield from own or [_Listing(statement, 0, len(statement.text), listing.permits, True, listing.how)]
