"""Whether two documents are versions of one agreement or belong to two funds."""

import re
from collections import Counter

from rapidfuzz.distance import Prefix

from extractor.compare.units import Names
from extractor.language.numerals import shortest
from extractor.model.agreement import Agreement
from extractor.model.comparison import Relation

# The share of their text that two versions under different names have in common, by how many of the fund's own
# traits differ. Sister funds on one bank's template share most of their text too, but differ in more traits.
_SHARED_TEXT = (0.6, 0.75, 0.9)
_SHARED_WITH_ANOTHER_MANAGER = 0.97
_CLAUSE_END = re.compile("[，。；：\n]")
_NOT_WORDS = re.compile(r"^[（(]?\w{1,3}[）)、.]|\W")
_SUCCESSION = "原名|更名|改名|前身|转型|变更注册|变更而来"
_REACH = 30  # characters between a former name and the word that makes it one


def relation_of(left: Agreement, right: Agreement) -> Relation:
    if (left.document_type == "fund_contract") != (right.document_type == "fund_contract"):
        return "funds"
    first, second = (_NOT_WORDS.sub("", agreement.fund.name or "") for agreement in (left, right))
    if (first and first == second) or _succeeds(left, right) or _succeeds(right, left):
        return "versions"
    renamed = bool(first and second) and _stem(left) != _stem(right)
    managers = {left.parties.manager.name, right.parties.manager.name} - {None}
    traits = [renamed, len(managers) > 1, *(a != b for a, b in zip(_terms(left), _terms(right), strict=True))]
    if sum(traits) >= len(_SHARED_TEXT):
        return "funds"
    # With the same terms, another name under another manager is still most often another fund.
    needed = _SHARED_WITH_ANOTHER_MANAGER if len(managers) > 1 and sum(traits) > 1 else _SHARED_TEXT[sum(traits)]
    return "versions" if _shared_text(left, right) >= needed else "funds"


def _succeeds(old: Agreement, new: Agreement) -> bool:
    """Whether the new text gives the old fund's name as its former one."""
    if not old.fund.name or old.fund.name in (new.fund.name or ""):
        return False
    former, near = re.escape(old.fund.name), f"[^。；\n]{{0,{_REACH}}}"
    return bool(re.search(f"(?:{_SUCCESSION}){near}{former}|{former}{near}(?:{_SUCCESSION})", new.text))


def _stem(agreement: Agreement) -> str:
    """The fund's name without the manager's brand."""
    name = agreement.fund.name or ""
    return name[Prefix.similarity(name, agreement.parties.manager.name or "") :]


def _terms(agreement: Agreement) -> tuple[object, ...]:
    """What makes a fund itself, apart from its name and its manager."""
    return (
        {(fee.kind, fee.share_class, fee.rate and shortest(fee.rate)) for fee in agreement.fees},
        {(limit.metric, limit.min, limit.max) for limit in agreement.limits},
    )


def _shared_text(left: Agreement, right: Agreement) -> float:
    names = Names(left, right)
    first, second = (
        Counter(_NOT_WORDS.sub("", clause) for clause in _CLAUSE_END.split(names.hide(agreement.text)))
        for agreement in (left, right)
    )

    def length(clauses: Counter[str]) -> int:
        return sum(len(clause) * count for clause, count in clauses.items())

    return 2 * length(first & second) / max(1, length(first) + length(second))
