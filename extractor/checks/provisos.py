"""Words that confine a limit to a case which a rule knows nothing of.

The cases that can lift a rule are endless, and the conditions that change nothing are few. So the harmless ones are
listed, and any other is reported as unknown.
"""

import re
from collections.abc import Iterator

from extractor.checks.rules import Rule
from extractor.language.patterns import pattern
from extractor.language.sentences import asides, mask_asides, split_clauses, trim
from extractor.model.agreement import Limit

_MOMENT = (
    "(?:每一?个?|任[何一意]一?个?|各)(?:交易|工作|估值|开放)?(?:日|时[点候间刻])(?:日?终|收[盘市]后?|结束[时后])?|日终"
)
_AFTER_MARGIN = "(?:扣[除减]|剔除|减去).*后"
_TAKING_PART = (
    "(?:参与|参加|投资|开展|进行|从事|持有|运用|买入).*"
    "(?:期货|期权|权证|衍生品|工具|合约|股票|凭证|证券|债券?|票据|存[款单]|基金|资产|回购|融资|出借|申购|市场|业务|交易|投资)后?"
)
_OTHER_TIMES = "其[余他它](?:时[间候段]|期间)"
_AS_A_RULE = "(?:正常|通常|一般|任何)(?:市场)?(?:情[况形]|条件)下|(?:合同|投资)?(?:存续|运作|有效)(?:期[间限]?|过程中)"
_WITHIN_THE_LAW = "(?:符合|遵守|不违反).*前提下"
_ONE_MARKET = "境[内外](?:市场)?(?:投资|部分)"
_LOOK_BACK = "(?:最近|过去).{1,3}[年月]"
_ONCE_BUILT_UP = "建仓期(?:结束|届满|满)[之以]?后|合同生效(?:之日起)?(?:满?[6六]个月)?[之以]?后"
_TERM_OF_A_HOLDING = r"(?:剩余期限|到期日|剩余存续期|期限).{0,6}?[\d一二三]+个?(?:[年天]|交易日).*"
_KIND_OF_INVESTEE = "(?:子|被投资|所投资?的?)基金为.*"
_LARGEST_HOLDERS = "前(?:10|十)[名大].*%.*"  # `when_percent` picks the rule for each tier
_LINKS = "本?基金(?:财产)?|其中|如果|[但且若如当在于的时内拟则，]"
# A limit's period picks the rule, so the words that name one are accounted for.
_PERIOD = "(?:每一?个|每次|处于)?(?:非?开放|封闭)(?:运作)?期间?(?:(?:届满|结束|到期|满)[之以]?后|内?[和及与或、])?"
_ONCE_OPEN = "(?:转[型换]?|变更)为[^，]{0,4}开放式[^，]{0,12}后"
_HARMLESS = pattern(
    f"{_PERIOD}|{_ONCE_OPEN}|{_MOMENT}|{_AFTER_MARGIN}|{_TAKING_PART}|{_AS_A_RULE}|{_ONCE_BUILT_UP}"
    f"|{_OTHER_TIMES}|{_WITHIN_THE_LAW}|{_ONE_MARKET}|{_LOOK_BACK}"
    f"|{_TERM_OF_A_HOLDING}|{_KIND_OF_INVESTEE}|{_LARGEST_HOLDERS}|{_LINKS}"
)
_NAMES_A_TIME = pattern(r"(?:[日天月年期][之以]?内|期间|当[日天]|[之以]?[前后]|情[况形]下)$")
_CONFINES = pattern("[仅只](?:适用|在[^，]*(?:适用|有效|执行))|为(?:前提|条件)|前提是")
_CAUSE_OF_HOLDING = pattern("(?:因|由于)[^，]{2,20}(?:而|所|被动)(?:持有|形成|获得|取得|产生)")
_OF_AN_INVESTEE = pattern(
    "(?:所投资?|被投资|持有)的?[^，]{0,8}基金(?=(?:，其|的|自身的?)(?:基金)?(?:总资产|资产总值|杠杆))"
)


def unknown_proviso(rule: Rule, limit: Limit) -> str | None:
    """The first such words of the limit. Those that the rule itself asks for are known."""
    cases = [words for words in (*limit.conditions, *_times_before(limit)) if _HARMLESS.sub("", _plain(words))]
    # …借入现金的，借入现金不超过… only brings up the thing that is limited.
    cases = [words for words in cases if not words.endswith(f"{limit.subject}的")]
    if rule.when_percent:
        cases = [words for words in cases if "%" not in words]
    provisos = (*cases, *_confining(limit))
    return next((words for words in provisos if not _is_asked_for(rule, words)), None)


def _plain(words: str) -> str:
    return mask_asides(words).replace("□", "")


def _is_asked_for(rule: Rule, words: str) -> bool:
    """An `about` that matches no words at all only rules things out."""
    found = re.search(rule.about, words) if rule.about else None
    return bool(found and found[0])


def _times_before(limit: Limit) -> Iterator[str]:
    """在合约展期当日，… is no condition to the grammar. A time before an earlier figure belongs to that figure."""
    quote = limit.evidence.quote
    before = quote[: max(quote.find(limit.subject.split("…")[0]), 0)]
    for start, end in reversed(split_clauses(before)):
        words = trim(before[start:end])
        if "%" in words or "不受" in words:
            return
        if _NAMES_A_TIME.search(words) and not words.startswith("除"):
            yield words


def _confining(limit: Limit) -> Iterator[str]:
    """A proviso anywhere in the sentence, and words of the subject that make it a special holding or another's."""
    quote = limit.evidence.quote
    masked = mask_asides(quote)
    yield from (quote[start:end] for start, end in asides(quote) if _CONFINES.search(quote, start, end))
    yield from (trim(quote[start:end]) for start, end in split_clauses(quote) if _CONFINES.search(masked, start, end))
    subject = _plain(limit.subject)
    yield from _CAUSE_OF_HOLDING.findall(subject)
    yield from _OF_AN_INVESTEE.findall(subject)
