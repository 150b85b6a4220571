"""A sentence as the words that carry its meaning, whichever bank wrote it."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

import rjieba

from extractor.language.lexicon import PARTY_WORDS
from extractor.language.quantities import find_quantities

MANAGER, CUSTODIAN, BOTH = "管理人", "托管人", "双方"
_FIGURE = "#"

# One thing under several names. The first of a line stands for the rest.
_SAME = f"""
{MANAGER} {PARTY_WORDS["manager"]}
{CUSTODIAN} {PARTY_WORDS["custodian"]}
{BOTH} {PARTY_WORDS["both"]}
对方 {PARTY_WORDS["other_side"]}
持有人 基金份额持有人 份额持有人 基金持有人
投资者 投资人 基金投资者 基金投资人
持有人大会 基金份额持有人大会 份额持有人大会
名册 基金份额持有人名册 份额持有人名册 持有人名册
登记机构 {PARTY_WORDS["registrar"]}
清算小组 {PARTY_WORDS["liquidators"]}
证监会 中国证监会 中国证券监督管理委员会
监管机构 监管部门 监管机关
第三方 第三人
中国结算 中国证券登记结算有限责任公司 中国证券登记结算有限公司 中国证券登记结算公司 中登公司 登记结算公司 结算公司
中央结算 中央国债登记结算有限责任公司 中央结算公司 中债登
上海清算所 银行间市场清算所股份有限公司 上清所
券商 证券经纪机构 证券经纪商 证券经营机构
期货公司 期货经纪机构 期货经纪公司 期货经营机构
存款银行 存款行 存款机构
销售机构 基金销售机构 代销机构
托管账户 资金账户 银行账户 托管专户 资产托管专户 托管资金账户 资金托管账户 托管银行账户 银行存款账户
清算账户 注册登记清算账户 登记清算账户 总清算账户
银行间市场 银行间债券市场 全国银行间债券市场 银行间同业市场 全国银行间同业市场 银行间债券交易市场
本协议 本托管协议 托管协议 基金托管协议
基金合同 本基金合同
法律法规 法律、法规 法律、行政法规
财产 基金财产 基金资产 托管资产 托管财产
资产净值 基金资产净值 基金净资产
资产总值 基金资产总值 总资产 基金总资产
份额净值 基金份额净值
中期报告 半年度报告 半年报
年度报告 年报
季度报告 季报
规定媒介 指定媒介 指定媒体 规定媒体
规定网站 指定网站
规定报刊 指定报刊
划款指令 划付指令 付款指令 资金划拨指令 划拨指令
授权通知 授权文件 授权通知书
被授权人 指令发送人员 被授权人员
估值错误 估值差错
信用评级 信用等级 信用级别
开立 开设
泄露 泄漏
谋取 牟取
签订 签署
制定 制订
修改 变更 更改
纠正 改正
保管 保存
通知 告知
复核 覆核
原件 正本
账户 帐户
其他 其它
以内 之内
之前 以前
之后 以后
遵守 遵循
按照 根据 依据 依照 按
如果 如 若 倘若
规定 约定
造成 导致 致使
损失 损害
不得 不应 不能 不可 不应当 禁止 严禁
可以 可 有权
和 及 与 以及
或 或者
"""
# Words for much the same act or thing: enough to find a counterpart, not to call two sentences equal.
_AKIN = """
通知 提示 提醒 通报 知会
复核 核对 审核 审查 验证 核验 核实 对账 检查 查验
监督 核查
报告 备案 报送 上报
发送 传送 传真 传递 送达 送交 提交 提供 发至 下达 发出
划款 划付 划拨 划出 划往 划入 拨付 汇划 支付 付款
指令 划款指令 投资指令
公告 公布 披露 登载 刊登
赔偿 赔付 补偿
免责 免除
错误 差错 估值错误
交收 清算 结算 交割
头寸 余额
足够 充足 足额
拒绝 不予 暂缓
及时 立即
回函 答复 回复
违反 违规 违法
配合 协助
移交 交接
更换 撤换
印鉴 印章 公章 盖章
签字 签名
动用 运用 挪用
持有人 投资者
证监会 监管机构
协商 商定 商议
留出 预留 留有 留足
超过 高于 超出
低于 少于
查阅 查询
复制 复印 复印件 复制件
净额 轧差 差额
存单 存款凭证 存款证实书 开户证实书
终止 解除
追偿 追索 催收 追讨
责任 后果
过错 过失 疏忽
"""
# They say nothing that tells one clause from another. An obligation is the default, so 应 is among them.
_EMPTY_WORDS = """
的 地 得 之 了 其 该 此 本 所 等 均 都 亦 也 则 并 且 而 于 在 对 向 给 为 以 由 从 将 把 就 是 有 和 时 中
应 应当 应该 须 必须 需 需要 负责 进行 予以 加以 作出 做出 相关 有关 相应 上述 前述 下列 如下 对于 关于
基金 本基金 各 各类 各项 如果 按照 因 由于 因为 由此 同时 其中 一个 个 事宜 事项 情况 情形 方式 具体
"""
_EMPTY = frozenset(_EMPTY_WORDS.split())


def _stand_ins(table: str) -> dict[str, str]:
    return {word: words[0] for line in table.strip().splitlines() for words in [line.split()] for word in words}


_STANDS_FOR, _AKIN_TO = _stand_ins(_SAME), _stand_ins(_AKIN)
# The segmenter would cut a term of art, but it alone knows where a short word is part of a longer one.
_TERMS = sorted((word for word in _STANDS_FOR if len(word) > 2), key=len, reverse=True)
_TERM = re.compile(f"({'|'.join(_TERMS)})")
_PAUSE = re.compile(r"[。；]|，(?!\d{3})")
_BOTH_BY_NAME = re.compile("(?:基金)?(?:管理人[和与及、](?:基金)?托管人|托管人[和与及、](?:基金)?管理人)(?:双方)?")


@lru_cache(maxsize=16384)
def read_words(text: str) -> tuple[str, ...]:
    """The words in order, each under its common name, and each quantity in one spelling."""
    return tuple(word for clause in _PAUSE.split(text) for word in _clause_words(clause))


@lru_cache(maxsize=32768)  # banks reuse their clauses more often than their sentences
def _clause_words(text: str) -> tuple[str, ...]:
    words: list[str] = []
    position = 0
    for quantity in find_quantities(text):
        words += [*_cut(text[position : quantity.start]), _FIGURE + quantity.key]
        position = quantity.end
    return (*words, *_cut(text[position:]))


def _cut(text: str) -> Iterator[str]:
    for index, piece in enumerate(_TERM.split(_BOTH_BY_NAME.sub(BOTH, text))):
        for word in [piece] if index % 2 else filter(str.isalnum, rjieba.cut(piece, False)):
            if (common := _STANDS_FOR.get(word, word)) not in _EMPTY:
                yield common


@lru_cache(maxsize=16384)
def read_terms(text: str) -> frozenset[str]:
    """What two texts can have in common: words, their characters, and pairs of words that stand together.

    A figure counts for little, since it is what two banks' clauses differ in.
    """
    printed = read_words(text)
    words = [_FIGURE if word[0] == _FIGURE else _AKIN_TO.get(word, word) for word in printed]
    characters = (character for word in words if word not in _STANDS_FOR for character in word)
    figures = (f"{_FIGURE} {word}" for word in printed if word[0] == _FIGURE)
    return frozenset([*words, *characters, *figures, *map(" ".join, pairwise(words))])


def named_parties(text: str) -> tuple[str, ...]:
    """The manager and the custodian, in the order in which they are first named."""
    return tuple(dict.fromkeys(word for word in read_words(text) if word in (MANAGER, CUSTODIAN)))


def loose_terms(text: str) -> frozenset[str]:
    """Its terms without the order of its words."""
    return frozenset(term for term in read_terms(text) if " " not in term)
