"""Whether a bound binds the portfolio. Aims, definitions and rules for investors have bounds too."""

from extractor.facts.limits.subjects import Subject
from extractor.facts.passages import is_strategy
from extractor.language.patterns import pattern
from extractor.language.quantities import RATING
from extractor.model.agreement import Limit
from extractor.outline.document import Document, Statement

# Whatever asset these name, they measure how the fund tracks, what its holders do, or what another fund holds.
_NEVER_A_LIMIT = pattern(
    "偏离度|跟踪误差|收益率|净赎回|赎回申请|(?:投资者|投资人|持有人)[^，管]{0,6}(?:持有|申购|赎回)"
    "|营业?收入|净利润|市盈率|发起资金|[上下]浮(?!动)"
    "|(?:(?<!符合|[按依]照?|据|遵守)基金合同中?(?:明确)?[约规]定|季度?(?:定期)?报告?|最近.{1,4}季度)[^，]*股票"
)
_BY_RATING = pattern(f"(?:{RATING})[^，]{{0,12}}债")  # a share of the credit bonds, which is a base without a code
_AIMS = pattern("力争|力求|争取|预计|预期|例如|比如|中枢|目标(?:配置)?比例|基准(?:配置)?比例|向[上下]")
_DEFINES = pattern(
    "是指|界定(?!的)|定义为|(?:认定|划分|归类|视)为|(?:条件|标准)(?:之一)?的[^，。]{0,8}基金|基金[^，。]{0,8}(?:条件|标准)之一"
)


def binds(document: Document, statement: Statement, so_far: str, subject: Subject | None, limit: Limit) -> bool:
    """`so_far` is the statement up to the end of the bound."""
    if subject and _NEVER_A_LIMIT.search(subject.measured):
        return False
    if limit.metric in ("stock", "other") and "股票" in limit.subject and _defines(document, statement, so_far):
        return False  # the share of stocks that makes a fund held an equity fund
    if is_strategy(document, statement):
        is_firm = limit.base or limit.unit == "rating" or _BY_RATING.search(limit.subject)
        return bool(is_firm) and not (_AIMS.search(so_far) or _DEFINES.search(so_far))
    return True


def _defines(document: Document, statement: Statement, so_far: str) -> bool:
    lead_in = document.lead_in(statement.section) if statement.opens_item else None
    return bool(_DEFINES.search(so_far) or (lead_in and _DEFINES.search(lead_in.text)))
