"""A chapter's topic, from its title or failing that its words; never from its number."""

import re
from functools import lru_cache

from extractor.model.base import Topic
from extractor.outline.covers import AGREEMENT, CONTRACT

# The first that matches wins.
_BY_TITLE: dict[Topic, str] = {
    "signing": "^(?!.*(?:效力|生效|依据|目的)).*(?:签订|签署|签章|签字|盖章)",
    "custodian_review": "管理人.{0,3}对.{0,4}托管人|对(?:基金)?托管人.{0,4}(?:核查|监督)|^(?:业务)?核查$",
    "supervision": "托管人.{0,3}对.{0,4}管理人|监督|投资(?:范围|限制|比例)",
    "replacement": "更换|更替|退任|(?:管理人|托管人)的?(?:变更|职责终止)",
    "liability": "违约|责任(?:划分|承担|认定)|赔偿",
    "disputes": "争议|纠纷|仲裁|适用的?法律|法律适用",
    "parties": "当事人|当事方|协议[双各]方",
    "basis": "依据|目的|协议的?原则|^(?:基本)?原则|释义|前言|总则",
    "register": "名册",
    "records": "档案|(?:文件|资料|记录).{0,4}保[存管]",
    "instructions": "指令",
    "termination": "终止|(?:财产|资产|基金)的?清算$|协议的?(?:变更|修改)",
    "settlement": "交收|交割|结算|清算|交易.{0,4}安排|申购.{0,2}赎回",
    "valuation": "净值|估值|会计",
    "safekeeping": "保管",
    "distribution": "分配|分红",
    "disclosure": "披露",
    "fees": "费用|[管托]理?费|报酬",
    "prohibited": "禁止",
    "effect": "效力|生效",
    "miscellaneous": "其[他它](?:事项|约定|条款|事宜)?$|附则",
}
# The same for a fund contract, its summary and a prospectus, whose titles hold each other's words.
_BY_FUND_TITLE: dict[Topic, str] = {
    "summary": "摘要",
    "miscellaneous": "存放|查阅|备查|持有人的?服务|^其[他它]|附则",
    "definitions": "释义|定义",
    "basis": "前言|绪言|总则",
    "meetings": "持有人大会",
    "replacement": _BY_TITLE["replacement"],
    "service_providers": "服务机构|中介机构|境外(?:资产)?托管人|投资顾问",
    "parties": "当事人|权利.?义务|^基金(?:管理|托管)人$",
    "profile": "基本情况|概况|历史沿革|份额的?(?:分类|分级|类别)",
    "offering": "发售|募集|认购|备案|存续|^《?基金合同》?的?生效$",
    "dealing": "申购|赎回|上市|折算|份额的?(?:交易|转换|配对)|非交易过户|转托管|封闭期|开放期",
    "termination": "终止|解除|清算|变更",
    "fees": "费用|税收|费率",
    "performance": "业绩$|业绩表现|组合报告",
    "risks": "风险[揭提]示",
    "guarantee": "保本|保证|担保",
    "investment": "投资(?![人者])|融资|融券",
    "valuation": "估值|净值|侧袋",
    "accounting": "会计|审计",
    "custody": "托管$",
    "register": "登记|名册",
    "distribution": "收益|分配",
    "property": "财产|资产$",
    **{topic: _BY_TITLE[topic] for topic in ("disclosure", "liability", "disputes", "effect", "signing")},
}
_ONLY_IN_AGREEMENTS = {"supervision", "custodian_review", "safekeeping", "instructions", "records", "prohibited"}
_ONLY_IN_FUND_DOCUMENTS = re.compile("持有人大会|基本情况|发售|募集|基金的投资$|投资方向|存放|风险揭示|权利.?义务")
# Words that a chapter must use several times to take a topic that its title does not give.
_BY_TEXT: dict[Topic, str] = {
    "parties": "注册资本|法定代表人：|住所：",
    "supervision": "资产净值的[\\d.]+%|投资范围",
    "custodian_review": "管理人发现(?:基金)?托管人|履行托管职责情况",
    "fees": "年费率|每日计提|当年天数",
    "disputes": "仲裁|人民法院",
    "register": "持有人名册",
    "instructions": "被授权人|授权通知|发送指令",
    "valuation": "估值",
    "distribution": "收益分配",
    "safekeeping": "账户的开[立设]|保管基金财产",
    "liability": "违约",
}
_LEAST_MENTIONS = 3
_MENTION_EVERY = 250  # characters


_TITLE_PATTERNS = {topic: re.compile(pattern) for topic, pattern in _BY_TITLE.items()}


@lru_cache(maxsize=512)  # a title is asked about at each step of choosing chapters
def topic_of_title(title: str) -> Topic:
    title = "".join(title.split())
    return next((topic for topic, pattern in _TITLE_PATTERNS.items() if pattern.search(title)), "other")


def topic_of_fund_title(title: str) -> Topic:
    title = "".join(title.split())
    return next((topic for topic, pattern in _BY_FUND_TITLE.items() if re.search(pattern, title)), "other")


def are_fund_titles(titles: list[str], cover: str | None) -> bool:
    """Whether these chapters are those of a fund contract or a prospectus rather than of an agreement."""
    own = sum(bool(_ONLY_IN_FUND_DOCUMENTS.search(title)) for title in titles)
    foreign = len(set(map(topic_of_title, titles)) & _ONLY_IN_AGREEMENTS)
    # One foreign title proves nothing: a contract's summary has a chapter on 投资限制.
    return cover != AGREEMENT and (own > max(1, foreign) or (cover == CONTRACT and foreign < 2))


def topic_of_text(text: str) -> Topic:
    counts = {topic: len(re.findall(pattern, text)) for topic, pattern in _BY_TEXT.items()}
    best = max(counts, key=lambda topic: counts[topic])
    return best if counts[best] >= max(_LEAST_MENTIONS, len(text) / _MENTION_EVERY) else "other"
