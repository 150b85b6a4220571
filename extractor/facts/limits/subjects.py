"""What a bound measures: the words of its subject, and the metric that they name alone or in context."""

from dataclasses import dataclass

from extractor.facts.limits.bounds import IN_TURN, PROPORTIONS, Bound
from extractor.facts.limits.holders import MANAGER_WIDE
from extractor.facts.limits.metrics import FILLER, SINGLE, SINGLE_OF, name_metric
from extractor.facts.limits.qualifiers import EXEMPTION
from extractor.language.patterns import pattern
from extractor.language.sentences import mask_asides, split_clauses, trim
from extractor.model.agreement import Limit
from extractor.outline.document import Document, Statement

_BEFORE_THE_VERB = pattern("^.*?(?=(?:投资|配置)于)")
_TOTAL_ASSETS = pattern("总资产|资产总值")
_TOTAL_ASSETS_AS_A_SHARE = pattern("(?:总资产|资产总值)占")
_ONLY_LINKS = pattern(
    "(?:[而或和与及、则于之对]|[金数份]?[额量]|规模|头寸|仓位|比重|所有?|每个|任何|时候|时点|始终|交易日|日终|放宽至|分别|依次|[同此]一?)*"
)
_REFERS_BACK = pattern("即|其(?![中他它余管])")
_ITS_BASE = pattern("占(?!用)[^，]*")
_STATED_BASE = pattern("(?:应当?|须)?(?:[控限]制|[保维]持)?[以在为是][^，占以在为是]{2,24}的$")
_ITS_RANGE = pattern("(?:比例|范围)[为是在应].*")
_LOOSE_END = pattern("(?:的?比例(?:范围)?为[^，]{0,12}|应当?|均|都|须|的?比例|范围|为){1,4}$")
_AND = pattern("以及|[、和与及]")
_KIND_OF_FUTURES = pattern("股指期货|国债期货")
_A_CONTRACT = pattern("期货|合约|成交金额")
_NO_FINANCIAL_FUTURE = pattern("商品|黄金|期权|衍生")
_A_BALANCE = pattern("余额")
_A_TERM = pattern("期限|最长")
_THE_SAME_THING = pattern("[该此]类|上述|前述")
_THAT_PART = pattern("[该此这]一?部分")
_ITS_RATING = pattern("的?(?:信用)?评级不[^，]*")
_LONGEST_ITEM = 2000  # characters
NOT_PORTFOLIO = pattern("费率|表决权|偏离度|偏差|跟踪误差|收益分配|保存|保管期|通知|赎回申请")


@dataclass(frozen=True, slots=True)
class Subject:
    words: str  # as written
    measured: str  # without brackets, base or range

    def metric(self, bound: Bound) -> str | None:
        return name_metric(self.measured, bound.unit, bound.side, bound.base)

    def in_turn(self) -> list["Subject"]:
        """The things that 分别 gives a figure each."""
        return [Subject(words, words) for words in _AND.split(IN_TURN.split(self.measured)[0])]


def find_subject(text: str, resume: int, bound: Bound) -> Subject | None:
    """From the clauses between `resume` and the comparator. None where they name nothing: …，且不低于…."""
    masked = mask_asides(text)
    # 以债券总市值的30%为限 states its base where other bounds have their subject.
    stated = _STATED_BASE.search(masked, 0, bound.start) if bound.base and bound.start == bound.figure_start else None
    stop = stated.start() if stated else bound.start
    spans = [(max(a, resume), min(b, stop)) for a, b in split_clauses(text) if b > resume and a <= bound.start]
    pieces = [(text[a:b], masked[a:b]) for a, b in spans if a < b and not EXEMPTION.search(masked[a:b])]
    tail = bound.object if bound.unit == "rating" else _BEFORE_THE_VERB.sub("", bound.object)
    if not tail and not any(_names_something(words) for _, words in pieces):
        return None
    own = pieces[_first_piece(pieces, bool(tail)) :]
    words = trim("，".join(written for written, _ in own) + ("…" if own and tail else "") + tail.replace("□", ""))
    measured = "，".join(plain for _, plain in own).replace("□", "")
    if not _TOTAL_ASSETS_AS_A_SHARE.search(measured):
        measured = _ITS_BASE.sub("", measured)
    if bound.start == bound.figure_start and bound.unit != "rating":
        measured = _ITS_RANGE.sub("", measured)
    netted = "轧差" if "轧差" in words else ""
    return Subject(_LOOSE_END.sub("", words) or words, measured + netted + tail.replace("□", ""))


def _names_something(words: str) -> bool:
    return bool(_TOTAL_ASSETS.search(_ITS_BASE.sub("", words))) or not _ONLY_LINKS.fullmatch(FILLER.sub("", words))


def _names_the_holder(words: str) -> bool:
    return "%" not in words and bool(words.endswith(("管理的", "托管的")) or MANAGER_WIDE.search(words))


def _first_piece(pieces: list[tuple[str, str]], has_object: bool) -> int:
    first = len(pieces) - 1
    # Clauses such as 其市值 and 合计（轧差计算） name nothing; the subject is further back.
    while (
        first > 0 and not has_object and (not _names_something(words := pieces[first][1]) or _REFERS_BACK.match(words))
    ):
        first -= 1
    netting = [index for index, (words, _) in enumerate(pieces) if "轧差" in words and "期货" not in words]
    first = min(first, netting[0] - 1) if netting else first
    # Whose holdings count may be a clause of its own.
    while first > 0 and _names_the_holder(pieces[first - 1][1]):
        first -= 1
    return max(first, 0)


def metric_in_context(
    document: Document, statement: Statement, position: int, words: str, bound: Bound, previous: Limit | None
) -> str | None:
    """For a subject that leans on earlier words: 其中单一机构…, 持有的买入期货合约…, 最长期限."""
    earlier = mask_asides(statement.text)[:position].replace("□", "")
    if previous and previous.metric in SINGLE_OF and SINGLE.search(words):
        return SINGLE_OF[previous.metric]
    if _A_CONTRACT.search(words) and bound.unit == "percent" and not _NO_FINANCIAL_FUTURE.search(words):
        kinds = _KIND_OF_FUTURES.findall(_item_so_far(document, statement, position))
        return name_metric(kinds[-1] + words, bound.unit, bound.side, bound.base) if kinds else None
    if bound.unit == "rating":
        return name_metric(mask_asides(document.text[statement.section.start : statement.end]), "rating", "min", None)
    if bound.unit not in PROPORTIONS and _A_TERM.search(words + statement.text[position : bound.figure_start + 1]):
        return None if NOT_PORTFOLIO.search(earlier) else name_metric(earlier, bound.unit, bound.side, None)
    if _THE_SAME_THING.search(words) or (_A_BALANCE.search(words) and "回购" in earlier) or not words:
        return name_metric(_ITS_RATING.sub("", earlier), bound.unit, bound.side, bound.base)
    if _THAT_PART.match(words) and statement.start > statement.block.start:
        before = document.statement_at(statement.start - 1)
        return name_metric(before.text, bound.unit, bound.side, bound.base) if before and "，" not in earlier else None
    return None


def is_about_lending(document: Document, statement: Statement, position: int) -> bool:
    """The terms of lending have an average maturity of their own, which is not the portfolio's."""
    return "出借" in _item_so_far(document, statement, position)


def _item_so_far(document: Document, statement: Statement, position: int) -> str:
    lead_in = document.lead_in(statement.section)
    start = max(statement.section.start, statement.start - _LONGEST_ITEM)
    return (lead_in.text if lead_in else "") + document.text[start : statement.start + position]
