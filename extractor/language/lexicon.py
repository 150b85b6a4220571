"""The words for parties and for modality. The longest word wins, so a decoy hides the modal inside it."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import groupby

from extractor.model.base import Role

PARTY_WORDS = {
    "manager": "基金管理人 资产管理人 管理人 基金管理公司 管理公司 基金公司",
    "custodian": "基金托管人 资产托管人 托管人 基金托管行 托管行 基金托管银行 托管银行",
    "both": "双方 双方当事人 当事人双方 协议双方 本协议双方 本协议双方当事人 托管协议当事人 本协议当事人 协议当事人"
    " 托管协议双方当事人 本托管协议双方当事人 托管协议当事人双方 协议当事人双方 本协议的当事人 相关各方"
    " 相关各方当事人 各方 各方当事人 任何一方 任何一方当事人 任一方 当事人",
    "regulator": "中国证监会 证监会 中国证券监督管理委员会 监管机构 监管部门 监管机关 银行业监督管理机构"
    " 中国人民银行 中国银保监会 中国银监会 银行监管机构",
    "holders": "基金份额持有人 份额持有人 持有人 基金份额持有人大会 持有人大会 投资者 投资人 基金投资者 基金投资人",
    "registrar": "登记机构 注册登记机构 基金登记机构 基金注册登记机构 注册登记人 份额登记机构",
    "liquidators": "基金财产清算小组 基金清算小组 清算小组 基金资产清算小组 基金财产清算组 清算组",
    "third_party": "存款银行 存款行 存款机构 存款分支机构 存款银行分支机构 会计师事务所 律师事务所 销售机构"
    " 基金销售机构 代销机构 证券经纪机构 证券经纪商 证券公司 证券经营机构 期货公司 期货经纪公司 期货经纪机构 结算公司"
    " 中国结算 中登公司 登记结算公司 中国证券登记结算有限责任公司 境外托管人 境外资产托管人 第三方 第三人"
    " 注册会计师 中国注册会计师",
    "other_side": "对方 另一方 另一方当事人",
    # An actor who is named by its part in an event, and so is not known in advance.
    "unnamed": "一方 一方当事人 当事人一方 违约方 非违约方 非违约方当事人 守约方 责任方 过错方 责任人 败诉方"
    " 会计责任方 有关当事人 其他当事人 被授权人 过错人 受损方 发送人 有权发送人 召集人 会议召集人 大会召集人"
    " 指令发送人员 被授权人员",
}
MODAL_WORDS = {
    "must": "应 应当 应该 须 必须 需 务必 负责 有义务 有责任 负有 有权利及义务 有权利并有义务",
    "must_not": "不得 不应 不应当 不应该 禁止 严禁 不可 不可以 不准 不允许 不能 不再有权"
    " 无权 无权利 无权力 无权限 没有权 没有权利 没有权力 没有权限",
    "may": "可 可以 有权 有权利 有权力",
    "need_not": "无需 无须 不需 不需要 不须 不必 毋须 毋需 并非必须 不是必须 不再需要",
    "not_liable": "不承担 不予承担 不再承担 不应承担 无需承担 无须承担 不负 不负责 不负有 免责 免除 免于承担 免予承担"
    " 免于赔偿 免予赔偿 不予赔偿 不保证 不能保证 没有义务 没有责任 不再负 不再负有 不再负责 不再有义务 无义务 概不负责",
}
DECOYS = (
    "相应 对应 适应 响应 反应 供应 效应 应收 应付 应计提的 应计利息 应急 应用 应对措施 应得 应有的 应缴的 应纳税"
    " 核对 应负的 应予披露 认可 许可 可转换 可转债 可交换 可分离 可流通 可供 可能 可靠 可行性 可行的 可分配 可预见"
    " 可交易 可接受 可支付日 可用资金 可比 可变 可观察 可参考的 可参考公允 可控 不可抗力 不可控 不可撤销 不可分割"
    " 不可避免 不可提现 不可预见 不得不 所需 必需 需要 需求 供需 所必须 必须的 须知 负责人 禁止行为 禁止的 禁止性"
    " 禁止从事的 有权机关 有权机构 有权司法 有权人 有权签字 所有权 享有权 无权发送 无权或 免责条款"
    " 持有人名册 基金份额持有人名册 托管人资格 托管人报告 基金托管人报告 基金托管人资格 第三方估值 第三方存管"
    " 投资人员 管理人员 托管银行账户 基金托管银行账户 一方面 同一方 合格境外机构投资者 持有人人数 基金份额持有人人数"
    " 可得利益 可得收益 可用余额 可用头寸 可赎回份额 可回售 可行 有权利负担 有权利瑕疵 无权利负担 无权利瑕疵"
    " 没有权利负担 没有权利瑕疵"
)
WORD_CLASSES = {
    word: label for label, words in {**PARTY_WORDS, **MODAL_WORDS, "decoy": DECOYS}.items() for word in words.split()
}
ROLES_OF: dict[str, tuple[Role, ...]] = {
    "manager": ("manager",),
    "custodian": ("custodian",),
    "both": ("manager", "custodian"),
    "regulator": ("regulator",),
    "holders": ("holders",),
    "registrar": ("registrar",),
    "liquidators": ("liquidators",),
    "third_party": ("third_party",),
    "other_side": (),
    "unnamed": (),
}
# No word ends here: 无权利用 is 无权 and 利用, and 无权限制 is 无权 and 限制.
MID_WORD = "(?<=权利)用|(?<=权限)[制定期]|(?<=没有权)[益属证]"


def longest_of(words: Iterable[str]) -> re.Pattern[str]:
    """A pattern for the longest of the words. Grouping by first character spares trying each at each place."""
    groups = groupby(sorted(words, key=lambda word: (word[0], -len(word), word)), key=lambda word: word[0])
    tails = (re.escape(first) + f"(?:{'|'.join(re.escape(word[1:]) for word in group)})" for first, group in groups)
    return re.compile(f"(?:{'|'.join(tails)})(?!{MID_WORD})")


@cache
def _party_or_modal() -> re.Pattern[str]:
    return longest_of(WORD_CLASSES)


def find_words(text: str) -> Iterator[tuple[re.Match[str], str]]:
    """Each party or modal word with its class."""
    for found in _party_or_modal().finditer(text):
        if (label := WORD_CLASSES[found[0]]) != "decoy":
            yield found, label
