"""Whether two documents are versions of one agreement or belong to two funds."""

import re
from collections import Counter

from rapidfuzz.distance import Prefix

from extractor.compare.units import Names
from extractor.language.numerals import shortest
from extractor.language.patterns import pattern
from extractor.model.agreement import Agreement
from extractor.model.comparison import Relation

# The share of their text that two versions under different names have in common, by how many of the fund's own
# traits differ. Sister funds on one bank's template share most of their text too, but differ in more traits.
_SHARED_TEXT = (0.6, 0.8, 0.9, 0.98)
_SHARED_WITH_ANOTHER_MANAGER = (0.8, 0.97)
_SHARED_LIMITS = 0.8
_CLAUSE_END = pattern("[，。；：\n]")
_NOT_WORDS = pattern(r"^[（(]?\w{1,3}[）)、.]|\W")
_SUCCESSION = "原名|更名|改名|前身|转型|变更注册|变更而来"
_REACH = 30  # characters between a former name and the word that makes it one


def relation_of(left: Agreement, right: Agreement) -> Relation:
    if (left.document_type == "fund_contract") != (right.document_type == "fund_contract"):
        return "funds"
    first, second = (_NOT_WORDS.sub("", agreement.fund.name or "") for agreement in (left, right))
    if (first and first == second) or _succeeds(left, right) or _succeeds(right, left):
        return "versions"
    managers = {left.parties.manager.name, right.parties.manager.name} - {None}
    differing = _differing_traits(left, right)
    shares = _SHARED_TEXT if len(managers) < 2 else _SHARED_WITH_ANOTHER_MANAGER
    return "versions" if differing < len(shares) and _shared_text(left, right) >= shares[differing] else "funds"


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


def _differing_traits(left: Agreement, right: Agreement) -> int:
    """Of the fund's name, its kind, its fees and the bulk of its limits."""
    named = bool(left.fund.name and right.fund.name)
    fees = [{(f.kind, f.share_class, f.rate and shortest(f.rate)) for f in a.fees} for a in (left, right)]
    first, second = ({(limit.metric, limit.min, limit.max) for limit in a.limits} for a in (left, right))
    return sum(
        (
            named and _stem(left) != _stem(right),
            named and left.fund.kinds != right.fund.kinds,
            fees[0] != fees[1],
            len(first & second) < _SHARED_LIMITS * max(len(first), len(second)),
        )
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
