"""Whose holdings a limit counts: the fund's, or those of all the manager's funds, here or anywhere."""

from typing import Literal

from extractor.language.patterns import pattern

Holders = Literal["fund", "manager", "manager_at_custodian"]

ONE = "(?:同一|单一|单只|单个|单家|单支|一家|任一|任何一|任意一|一只|每只|每一?家|单期|单笔|单券)"
_ALL = "(?:全部|所有|其[他它]|各)"
_PRODUCTS = "(?:基金中基金|(?:开放式|公募|货币市场|证券投资)*基金|(?:投资)?组合|产品)"
_MANAGER = "(?:管理人|公司|机构投资者)"
_HOLDS = "(?:持有|投资(?!组合|基金)|所持|买入|参与|存放)"
# After a verb of holding, the manager's other funds are the thing held.
_NOT_HELD = "(?<!(?:投资于?|持有|买入|申购)的?由?[本该]?(?:基金)?)"
MANAGER_WIDE = pattern(
    f"{_NOT_HELD}{_MANAGER}[^，]{{0,4}}管理(?:[^，]{{0,32}}{_ALL}|[^，]{{0,24}}{_PRODUCTS}(?:合计|共同|合并))"
    f"|{_NOT_HELD}管理人[旗名]下|(?<!{_HOLDS}[^，]{{0,16}})(?:全部|所有)的?{_PRODUCTS}[^，]{{0,3}}{_HOLDS}"
)
# 一只基金持有的…, 同一基金管理人管理的…: the count is of the holder, not of the thing held.
_COUNTED_HOLDER = pattern(
    f"(?<!{_HOLDS}[^，]{{0,12}}|[对于](?:任何|任意)?){ONE}[只个家]?(?=(?:基金)?管理(?:人|公司)|境内机构投资者|(?:基金)?托管[人行](?!资)"
    f"|{_PRODUCTS}(?:的?(?:资产|财产)?(?:所|主动|合计|累计|在[^，]{{1,12}}?)?{_HOLDS}|的?(?:总资产|资产总值)|的(?!市值|比例|持仓|份额|投资)))"
)
_UP_TO_THE_VERB = pattern(f"^(?:.(?!{_HOLDS}))*.")
_IN_CUSTODY = pattern("[托保]管(?!人?(?:业务)?资[格质])")
_ONLY_IN_CUSTODY = pattern(
    f"(?:仅限|限于|仅指|仅计|仅包括|仅统计|只计|（[限指]|[以按](?=[^，。]*为[限准]))[^，。]{{0,24}}托管[^，。]{{0,10}}(?:{_PRODUCTS}|部分)"
)
_MANAGES = pattern("管理|[旗名]下")


def without_holder_count(subject: str) -> str:
    return _COUNTED_HOLDER.sub("", subject)


def holders_of(subject: str, statement: str, previous: Holders | None) -> Holders:
    """`previous` is that of the limit before this one in the statement."""
    wide = MANAGER_WIDE.search(subject)
    if not wide:
        return "fund"
    if previous and previous != "fund" and not _MANAGES.search(subject):
        return previous  # …管理的全部基金持有…15%，全部组合持有…30%
    rest = _UP_TO_THE_VERB.match(subject[wide.start() :])
    holder = subject[: wide.start() + (rest.end() if rest else 0)]
    return "manager_at_custodian" if _IN_CUSTODY.search(holder) or _ONLY_IN_CUSTODY.search(statement) else "manager"
