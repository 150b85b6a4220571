"""All that is known to make no difference. A word that is not here equals only itself."""

PUNCTUATION = " \t\n“”‘’\"'《》〈〉「」『』【】[]（）()·…_—"
STOPS = "，。；：！？,;:!?."
PARTICLES = frozenset("的 之 地 了 所 即 则 而 均 都 皆 予以 加以 进行".split())  # noqa: SIM905

# The words of a line mean the same.
_EQUIVALENTS = """
应 应当 应该 须 必须 需 务必 有义务
可 可以 有权 有权利
不得 不应 不应当 不应该 不可 不可以 不准 不允许 禁止 严禁
无需 无须 不需 不需要 不须 不必 毋须 毋需
不承担 不予承担 不负
基金管理人 管理人 本基金管理人 资产管理人
基金托管人 托管人 本基金托管人 资产托管人 基金托管行 托管行 基金托管银行 托管银行
双方 双方当事人 当事人双方 协议双方 本协议双方 本协议双方当事人 托管协议双方当事人 本托管协议双方当事人\
 托管协议当事人双方 协议当事人双方 托管协议当事人 本协议当事人 本托管协议当事人 协议当事人
中国证监会 证监会 中国证券监督管理委员会
基金份额持有人 份额持有人 持有人
基金份额持有人大会 份额持有人大会 持有人大会
投资者 投资人 基金投资者 基金投资人
登记机构 基金登记机构 注册登记机构 基金注册登记机构
基金财产清算小组 清算小组
第三方 第三人
对方 另一方 另一方当事人
任何一方 任一方
本协议 本托管协议 托管协议
资产总值 总资产
资产净值 净资产
和 与 及 以及 并 且 并且 而且
或 或者
如 若 如果 如若 假如 倘若
但 但是
因 因为 由于
按 按照 根据 依据 依照 依 遵照
在 于
自 从
至 到
是 为 系
将 把
也 亦
仅 只 仅仅
仍 仍然
已 已经
未 没有
能 能够
前 以前
后 以后
内 以内
其他 其它
相关 有关
上述 前述
下列 下述 如下 以下
全部 所有 一切
立即 立刻 即刻 马上
事先 事前 预先
当日 当天
每日 每天 逐日 按日
每月 逐月 按月
每半年 每六个月 每6个月
每年 逐年 按年
方式 形式
书面 书面形式 书面方式 以书面形式 以书面方式
相互 互相
对 对于
经 经过
情形 情况
包括 包含
具有 具备
造成 导致 致使
出现 发生
存在 存有
冲突 抵触
签订 订立 签署 缔结
制定 制订
作出 做出
开立 开设
通知 告知
收到 接到
提交 递交
答复 回复
纠正 改正
修改 修订
变更 更改
协商 商议 磋商
遵守 遵循
承担 负担
泄露 泄漏
视为 视作 视同
届满 期满
账户 帐户
账目 帐目
账册 帐册
= ＝
× * ＊
/ ÷
- － – — ~ ～
< ＜
> ＞
≤ ≦ ⩽ <=
≥ ≧ ⩾ >= 至少
"""
EQUIVALENT = {word: line.split()[0] for line in _EQUIVALENTS.strip().splitlines() for word in line.split()}

# Each of these words of comparison means its sign; after a negator, the opposite sign with the bound included.
COMPARISONS = {
    ">": "超过|超出|高于|大于|多于|长于",
    "<": "低于|少于|小于|短于",
    "晚于": "晚于|迟于",
    "早于": "早于",
}
NEGATED = {">": "≤", "<": "≥", "晚于": "不晚于", "早于": "不早于"}

# Pairs that are written with or without a 、 between them.
RUN_TOGETHER = frozenset("法律法规 法规规章 权利义务 债权债务 诚实信用 勤勉尽责 平等自愿 签字盖章 清算交收".split())  # noqa: SIM905

# Whole words that begin or end like a word of the table or a modal.
WHOLE_WORDS = frozenset("可得利益 可得收益 及时 涉及 参与 所有权 所有人 以前年度 日均 即日 即将 所在地".split())  # noqa: SIM905
