"""What a document's cover calls it."""

import re

AGREEMENT, PROSPECTUS, CONTRACT = "托管协议", "招募说明书", "基金合同"
SUPPLEMENT, CHANGES = "补充协议", "对照表"
KINDS = {
    AGREEMENT: "a custody agreement",
    PROSPECTUS: "a prospectus without a summary of the custody agreement",
    CONTRACT: "a fund contract (基金合同)",
    "发售公告": "an offering notice (发售公告)",
    "产品资料概要": "a product summary",
    "法律意见书": "a legal opinion",
    "年度报告": "an annual report",
    "中期报告": "an interim report",
    "季度报告": "a quarterly report",
    "资产管理合同": "an asset management contract",
    "公告": "an announcement",
    "办法": "a regulation",
    "规定": "a regulation",
    "通知": "a notice",
}
_EDITION = r"(?:的?内容)?(?:摘要|更新|正文|全文)?(?:（[^（）]{0,20}）|\d.{0,12}){0,4}"
_TITLE_END = re.compile(rf"({'|'.join(KINDS)}){_EDITION}$")
# 青岚债券型证券投资基金（LOF）更新的招募说明书, but not the 基金合同 of 基金合同生效公告.
_AFTER_FUND_NAME = re.compile(
    rf"基金(?:（[\w-]{{2,9}}）)*\s*(?:更新的?)?(?:基金)?(?:份额)?({'|'.join(list(KINDS)[:5])})"
    r"(?![》）、，的和及]|.{0,20}公告$)",
    re.MULTILINE,
)
_AMENDING_TITLE = re.compile(
    rf"(?:(?P<supplement>(?:补充|变更|修[改订正])(?:协议书?|合同)|(?<=协议)[的之]?(?:修[订正]案|补充条款|补充约定))"
    r"|(?:^|(?:修[改订]|变更|前后|新旧|条[款文]|协议|合同).{0,8})对[照比]表)"
    rf"之?[一二三四五六七八九十]?{_EDITION}$"
)
_RUNNING_TEXT = re.compile(r"[，。；\t]|\.\.|[签订][订署立].{0,8}协议$")
_LONGEST_TITLE = 90
_FRONT = 4000  # characters


def title_kind(line: str) -> str | None:
    """The kind of document of which the line could be the title, or the title's last line."""
    if len(line) >= _LONGEST_TITLE or _RUNNING_TEXT.search(line):
        return None
    if amending := _AMENDING_TITLE.search(line):
        return SUPPLEMENT if amending["supplement"] else CHANGES
    return found[1] if (found := _TITLE_END.search(line)) else None


def title_kinds(front: str) -> list[str]:
    """The kinds of document in which lines end."""
    lines = [line for line in front[:_FRONT].split("\n") if len(line) < _LONGEST_TITLE and ".." not in line]
    return [found[1] for line in lines if (found := _TITLE_END.search(line))]


def cover_kind(front: str) -> str | None:
    """A key of KINDS, from the text before the first chapter."""
    # A web page's menu may name other kinds above the title; a fund's name comes with the real one.
    if named := _AFTER_FUND_NAME.search(front, 0, _FRONT):
        return named[1]
    titles = title_kinds(front)
    return AGREEMENT if AGREEMENT in titles else next(iter(titles), None)
