"""Whether two limits, or two sentences, speak of one thing."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from rapidfuzz import fuzz

from extractor.facts.limits.metrics import FILLER, ONE
from extractor.facts.limits.restatements import trigger_figures
from extractor.language.patterns import Vocabulary, pattern
from extractor.language.quantities import RATING, find_quantities
from extractor.language.sentences import mask_asides
from extractor.model.agreement import Limit

# Metrics that several different limits can share.
BROAD = {
    "other", "ipo_bid", "residual_term", "cp_rating", "bond_rating", "collateral", "investee_age", "investee_size",
    "theme", "equity_assets", "issuer_debt",
}  # fmt: skip
# Words that make a subject another thing than the same subject without them.
_MARKS = Vocabulary(
    {
        "interbank": "银行间",
        "borrowing": "正回购|融入",
        "reverse": "逆回购|融出",
        "outright": "买断式",
        "notes": "中期票据",
        "short_paper": "短期融资券|短期公司债|短期企业债",
        "convertible": "可转|可交换",
        "abroad": "境外|海外",
        "at_home": "境内(?!机构)|内地|A股",
        "passive": "被动",
        "hong_kong": "港股",
        "non_liquid": "非流动性",
        "withdrawable": "提前支取",
        "fixed_term": "定期存款|固定期限",
        "placement": "^(?!.*流通受限).*非公开发行",
        "gold": "黄金",
        "index_futures": "股指期货",
        "bond_futures": "国债期货",
        "passive_kind": "指数基金|ETF|商品基金",
    }
)
# What a metric says already tells none of its limits from another.
_IMPLIED = {
    "future": {"index_futures", "bond_futures"},
    "net_": {"index_futures", "bond_futures"},
    "cash": {"index_futures", "bond_futures"},
    "fixed_deposit": {"fixed_term"},
    "long_dated": {"fixed_term"},
    "repo_term": {"interbank"},
    "foreign_funds": {"abroad"},
    "hk_connect": {"hong_kong"},
}
_SHORT_FORMS = {"可转换公司债": "可转债", "可转换债": "可转债", "可交换债": "可交债"}
_SPELLED_OUT = pattern("|".join(_SHORT_FORMS))
_LINKS = pattern("以及|[于和及与或对级]|(?<=债)券|信用评级|评级|等品种")
_ONE_OF_A_KIND = pattern(f"{ONE}")
_COUNTED_SINGLY = ("other", "sme_bonds")  # their metric does not say one or all
_RATING = pattern(RATING)
_ROUTINE = pattern(
    "日终|扣除|到期日|参与|期货|期权|剩余期限|存续期|交易日|任何时|(?:开放|封闭)(?:运作)?期(?!.{0,2}[前后])"
)
_AT_CUSTODIAN = pattern("[且并、]?[由在]?本?(?:基金)?托管[人行]处?托管的?")
_IDLE = pattern(r"[^\w#]|本?基金|[的得应当须其均都]")
_DIGITS = pattern(r"\d+")
_SAME_WORDS = 80  # of 100
_SAME_BASE = {"stock_value": "stock_assets"}  # two names of one amount
_IN_SMALLER_UNIT = {"times": (100, "percent"), "year": (12, "month")}
_A_YEAR = (Decimal(365), "day"), (Decimal(12), "month")

Figure = tuple[Decimal | str, str]  # a value and its unit, alike for every way of writing it


def figure(value: str, unit: str) -> Figure:
    if unit == "rating":
        return value, unit
    factor, smaller = _IN_SMALLER_UNIT.get(unit, (1, unit.replace("trading", "working")))
    exact = Decimal(value) * factor, smaller
    return _A_YEAR[1] if exact in _A_YEAR else exact


def figures_in(text: str) -> list[tuple[int, int, Figure]]:
    """Each quantity and credit rating, with its span."""
    quantities = [
        (q.start, q.end, figure(q.number, q.unit or q.kind) if q.low is None else (q.key, "percent"))
        for q in find_quantities(text)
    ]
    ratings = [(*found.span(), figure(found[0], "rating")) for found in _RATING.finditer(text)]
    return sorted([*quantities, *ratings], key=lambda found: found[0])


def figures_of(text: str) -> tuple[Figure, ...]:
    return tuple(found for _, _, found in figures_in(text))


def skeleton(text: str) -> str:
    """The words that carry the sense, with # for each figure."""
    pieces, end = [], 0
    for start, after, _ in figures_in(text):
        pieces.append(text[end:start])
        end = after
    return _IDLE.sub("", _AT_CUSTODIAN.sub("", "#".join([*pieces, text[end:]])))


@dataclass(frozen=True)
class Subject:
    """What a limit measures, apart from its figure."""

    limit: Limit

    @cached_property
    def words(self) -> str:
        own = _AT_CUSTODIAN.sub("", mask_asides(self.limit.subject))
        short = _SPELLED_OUT.sub(lambda found: _SHORT_FORMS[found[0]], own)
        return skeleton(_LINKS.sub("", FILLER.sub("", short))) or skeleton(own)

    @cached_property
    def marks(self) -> frozenset[str]:
        limit, plain = self.limit, mask_asides(self.limit.subject)
        marks = set(_MARKS.codes(plain))
        if limit.unit != "rating":
            marks.update(_RATING.findall(plain))
        if limit.metric in _COUNTED_SINGLY and _ONE_OF_A_KIND.search(plain):
            marks.add("one")
        if limit.metric.startswith("investee"):
            marks.update(code for words in limit.conditions for code in _MARKS.codes(words))
        return frozenset(marks.difference(*(own for name, own in _IMPLIED.items() if name in limit.metric)))

    def words_of(self, marks: set[str]) -> list[str]:
        return [found[0] for mark, found in _MARKS.mentions(self.limit.subject) if mark in marks]

    @cached_property
    def triggers(self) -> tuple[str, ...]:
        """The figures of its conditions: a share of the holders, or the years of a glide path."""
        return trigger_figures(self.limit) or tuple(_DIGITS.findall("".join(self._conditions)))

    @cached_property
    def _conditions(self) -> list[str]:
        return [words for words in self.limit.conditions if not _ROUTINE.search(words)]

    @property
    def is_conditional(self) -> bool:
        """The kind of fund held is among the marks."""
        return bool(self._conditions) and "passive_kind" not in self.marks

    @cached_property
    def ends(self) -> tuple[Figure | None, Figure | None]:
        """The floor and the cap. A floor of nothing is no floor."""
        limit = self.limit
        low, high = (figure(value, limit.unit) if value else None for value in (limit.min, limit.max))
        return None if low and high and low[0] == 0 else low, high

    def shared_ends(self, other: "Subject") -> list[tuple[Figure, Figure]]:
        """The two floors and the two caps, where both give them."""
        return [(own, theirs) for own, theirs in zip(self.ends, other.ends, strict=True) if own and theirs]

    def has_other_base(self, other: "Subject") -> bool:
        bases = {_SAME_BASE.get(base, base) for base in (self.limit.base, other.limit.base) if base}
        return len(bases) > 1

    def is_case_beside(self, other: "Subject") -> bool:
        """A list does not state one limit twice, so an item in other words is on another thing."""
        lists = {(subject.limit.evidence.section or "").rpartition(".")[0] for subject in (self, other)}
        is_listed = len(lists) == 1 and ("" not in lists or self.limit.evidence.section == other.limit.evidence.section)
        alike = self.limit.metric == other.limit.metric and self.limit.phase == other.limit.phase
        return is_listed and alike and fuzz.ratio(self.words, other.words) < _SAME_WORDS

    def similarity(self, other: "Subject") -> float:
        """From 0 to 100."""
        return fuzz.ratio(self.words, other.words)
