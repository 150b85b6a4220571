"""The classes of words that rules are written in. A word has one class; a group names several."""

# fmt: off
_FUNCTION_WORDS = {
    # Modality, in the pieces that phrases are composed of.
    "MUST": "应 应当 应该 须 必须 务必 理应",
    "NEED": "需 需要 必",
    "WILL": "要",
    "MAY": "可 可以 才能 才能够",
    "GET": "得",
    "CAN": "能 能够",
    "NOT": "不 毋 勿 并非 不是",
    "NO": "无 没有",
    "NOT_YET": "未 尚未 未能 无法 拒不 逾期 怠于 难以",
    "RIGHT": "权 权利 权力 权限",
    "DUTY": "义务 职责",
    "BLAME": "责任 责",
    "FORBID": "禁止 严禁",
    "ALLOW": "允许 准 准许",
    "PASSIVE": "被",
    # Prepositions.
    "BY": "由 交由",
    "VIA": "经 经过 一经",
    "ABOUT": "对 对于 就 关于 针对",
    "BA": "将 把",
    "TO": "向 给 至 往 到",
    "AT": "在 于",
    "FROM": "自 从",
    "PER": "按 按照 根据 依据 依照 依 凭 参照 比照 本着 基于 遵照 视 参考",
    "MEANS": "以 通过 用",
    "FOR": "为 为了 代表 替",
    "JOINTLY": "会同 协同",
    # Links between phrases and between clauses.
    "JOIN": "和 与 及 以及 同 连同 and &",
    "OR": "或 或者 or",
    "PAUSE": "、 /",
    "AND": "并 并且 且 而且 同时 然后",
    "BUT": "但 但是 而 然而",
    "THEN": "则 那么",
    "ELSE": "否则",
    "LINK": "因此 另外 此外 其中 即 为此 据此",
    "HENCE": "由此 因而 从而 进而",
    "IF": "如 如果 若 一旦 假如 倘若 如若 当 凡 凡是 遇 只要 只有 即使 虽然 虽 尽管 无论 不论 待 非经",
    "BECAUSE": "因 由于 因为 鉴于 非因",
    "EXCEPT": "除 除非 除了",
    "EXCEPTED": "除外 不在此限 不在此列 不受此限 不受此限制 从其规定 从其约定",
    "PURPOSE": "以便 用于 用以 以免 便于 直至 供 以供 以备 以此 特别是 尤其是 例如",
    "WHETHER": "是否 能否",
    "DE": "的 之",
    "SUO": "所 所需 必需",
    # What closes a phrase of time or circumstance.
    "AFTER": "后 之后 以后 此后",
    "BEFORE": "前 之前 以前",
    "WHEN": "时 之时",
    "SINCE": "起",
    "UNDER": "情况下 情形下 前提下 条件下 期间 过程中",
    "WITHIN": "内 之内 以内",
    "PLACE": "上 中 下 处",
    "OUTSIDE": "外 之外 以外 之间",
    "UNTIL": "为止 止",
    # Adverbs.
    "ADVERB": "既 自动 全部 互 暂 绝 均 都 还 也 仍 亦 再 另 又 方 才 仅 只 概 先 已 已经 各自 分别 共同 一般 通常"
    " 原则上 对此"
    " 就此"
    " 首先 一律"
    " 自行 另行 直接 依法 积极 严格 妥善 认真 充分 尽力 尽量 书面 相互 互相 彼此 单独 独立 继续 重新 相应 先行 全额"
    " 一次性 主动 酌情 当然 予 会 统一 优先 正式 仍然 仍旧 对外 代为 连带 完全 一并 切实 审慎 诚实信用",
    "PROMPT": "及时 立即 尽快 即时 即刻 迅速 马上 第一时间 按时 准时 随时 定期 不定期 限期",
    "AHEAD": "提前 事先 预先 事前",
    "LATEST": "最迟 最晚 至迟 最长 截止 截至",
    "AT_LEAST": "至少 最少 最短",
    "EARLIEST": "最早",
    "WRONGLY": "擅自 私自 无故 违规 恶意 故意",
    "PREFIX": "新任 原任 原 临时 该 本 新 相关 有关 其 各 任何 上述",
}
_VERBS = {
    # Something that a party does.
    "DO": "复核 核对 监督 核查 开立 开设 办理 确认 划付 划拨 划往 划入 划出 划到 划至 划转 划回 汇至 汇入 拨付 支付"
    " 出具 签订 签署 计算 审核 审查 接收 指定 组织 设置 协助 配合 采取 采用 支取 补足 备足 扣划 备案 报备 加盖 制作"
    " 对账 核实 核验 聘请 聘用 纠正 改正 遵守 遵循 答复 回复 回函 查收 垫付 代付 拟定 制定 制订 催收 追偿 移交 复查"
    " 协商 建立 验证 说明 检查 扣收 扣除 签字 盖章 审计 查明 解决 选择 拒绝 暂停 暂缓 履行 恪守 维护 解释 举证 保密"
    " 更正 返还 退还 退回 提名 接管 成立 召集 召开 处分 挪用 利用 运用 使用 匡算 租用 评估 修改 调整 处理 查阅 收取"
    " 泄露 泄漏 行使 委托 查询 核算 列支 计提 商定 沟通 联系 整改 补正 注销 销户 清偿 交纳 缴纳 代扣代缴 担任 设立 置备"
    " 防止 防范 保护 申请 撤销 更换 变更 取消 反映 停止 冻结 存入 提取 审议 监控 核定 清理 变现 估价 重置 注明 写明"
    " 形成 界定 确定 转让 出借 动用 牟取 谋取 征得 销毁 备份 催促 归还 弥补 承销"
    " 接受 重发 落实 垫资 核销 汇总 盘点 清点 指派 委派 比对 改聘 续聘 任命 会签 严守 保守",
    "EXECUTE": "执行",
    "SEND": "发送 提供 提交 送交 送达 传送 传真 递交 寄送 寄出 发出 下达 发至 发给 交付 传递 报送 反馈 交给 交 送 寄"
    " 抄送 抄报 返回 转发 转交",
    "TELL": "通知 告知 函告 报告 报 上报 通报 呈报 知会 电告",
    "DEMAND": "要求 督促 提示 提醒 责成 敦促 责令 请求",
    "PUBLISH": "公告 公布 披露 登载 刊登 发布 编制 更新 起草",
    "TRADE": "买入 卖出 减持 持有 买卖 参与 从事 展期",
    "KEEP": "保存 保管 存放 留存 存档 归档 保留",
    "RESERVE": "留出 留有 预留 留足 留给",
    "ENSURE": "保证 确保 承诺 保障 担保",
    "BEAR": "承担 负担 分担 分摊 负 自负 自担",
    "COMPENSATE": "赔偿 赔付 补偿",
    "EXEMPT": "免除 免责 免于 免予 豁免",
    "MAKE": "使 使得",
    "IN_CHARGE": "负责",
    "OWE": "负有",
    "LIGHT": "作 做 进行 予以 作出 做出 给予 实行 实施 完成 加以 开展",
    # As often a noun as a verb; the dictionary adds to these.
    "AUTHORISE": "授权",
    "VERBAL_NOUN": "投资 运作 管理 交易 托管 结算 清算 估值 交收 交割 申购 赎回 转换 认购 发行 募集 分配 分红 划款 付款"
    " 销售 登记 注册 限制 回购 控制 经营 活动 行为 服务 组合 评级 验资 存管 记录 到账 开户 汇划 发放 派发"
    " 记账 入账 申报 签章 过户 平仓 背书",
    "STIPULATE": "约定 规定 明确 载明 订明 列明",
    # Something that happens to a party, or is so.
    "PERCEIVE": "发现 认为 收到 接到 获悉 得到 取得 获得",
    "KNOW": "知道 知悉 明知 知晓 预见 了解",
    "CONSENT": "同意 认可 批准 许可 核准 声明 愿意",
    "HAPPEN": "发生 出现 存在 违反 违背 违约 达到 遭受 受到 受 涉及 不符 不足 不满 届满 期满 结束 终了 到达 解散 破产"
    " 协商一致 到期",
    "CAUSE": "造成 导致 致使 引起 产生 带来 引发 影响",
    "HAVE": "有 享有 拥有 具有 具备",
    "IS": "是",
    "BELONG": "属于 属 归于 归",
    "AMOUNT_TO": "是指 系指 系 指 包括 包含 视为 视同 限于 等于 在于 见 详见 组成 构成 适用 称 如下 分为"
    " 受限于 意味着 不代表 仅代表",
    "CONFORM": "符合 满足",
    "PREVAIL": "为准 为限",
    "STAND": "生效 终止 有效 无效 失效 相同 一致 相符 顺延 废止 管辖 无误 开始",
    "UNRELATED": "无关 无涉",
    "EXCEED": "超过 超出 高于 多于 长于 大于",
    "FALL_SHORT": "低于 少于 短于 小于",
    "LATER": "晚于 迟于",
    "EARLIER": "早于",
}
_NOUNS = {
    "FUND": "本基金 基金 基金财产 基金资产",
    "INSTRUCTION": "指令 授权通知 授权文件 授权书 授权通知书 变更通知",
    "PAIR": "二者 两者",  # two parties, or two things
    "HARM": "损失 后果 损害 损益 亏损",
    "DAMAGES": "赔偿金 违约金 赔偿款 补偿金",
    "COST": "费用 风险 税收 税费 罚息 利息",
    "PERIOD": "期限 时限 时间 期 时点 间隔",
    "TERM": "到期日 剩余期限 存续期 存续期限 存期 持有期 持有期限 锁定期 运作期 运作期限 久期 回购期限 出借期限 最近"
    " 连续"
    " 过去 开放期 封闭期 有效期 限售期",
    "DAY_END": "日终 下班 闭市 收市 收盘 开市 开盘 晚 晚间 晚上 上午 下午 中午",
    # The verb before one of these is part of a name: 估值方法, 复核意见.
    "OTHER": "其他 其它",
    "BASIS": "原则 规则 程序 情况 因素 标准 精神 比例",
    "MANNER": "方式 形式 名义 方法 途径 渠道",
    "SCOPE": "范围 范畴",
    "HEAD_NOUN": "账户 专户 文件 结果 意见 意见书 事项 事宜 机构 人 人员 费 费率 日 日期 业务 协议 合同"
    " 系统 对象 错误 情形 原因 条件 金额 款 书 函 件 单 单元 对手 行",
    "NOUN": "年度报告 季度报告 中期报告 半年度报告 临时报告 定期报告 清算报告 会计报告 提示性公告 权利瑕疵 权利负担"
    " 所得 会计 支持 流通 受限 以上 以下 下列 下述 足够 合理 合计 剩余 可能 定期存款 通知存款 有价证券 无限责任"
    " 有限责任"
    " 不当得利 应付款 应收款 及时性 有效性 当时 目前 前述 前款 同意书 工作时间 营业时间 交易时间 办公时间 有权签字人"
    " 有价凭证 对账单 交易所 深证通 港股通 上月 负偏离 负收益",
}
# fmt: on
WORDS = _FUNCTION_WORDS | _VERBS | _NOUNS
CLASS_OF = {word: name for name, words in WORDS.items() for word in words.split()}
FUNCTION_CLASSES = frozenset(_FUNCTION_WORDS)

# Classes without a list: the dictionary's verbs, figures, days, marks, and the phrases that stand for their words.
_FOUND = "VERB FIGURE DURATION CLOCK OFFSET NEXT_DAY EVE DAY MONTH RECURRING PARTY MODAL WEAK_MODAL COMMA STOP ASIDE"
# One letter for each class, so that a sentence has a shape that a pattern can match. They start in Latin-1,
# whose letters Python stores in one byte and never allocates.
CODES = {name: chr(0x80 + index) for index, name in enumerate([*WORDS, *_FOUND.split()])}

GROUPS = {
    "ACTS": "DO EXECUTE SEND TELL DEMAND PUBLISH TRADE KEEP RESERVE ENSURE BEAR COMPENSATE EXEMPT MAKE IN_CHARGE OWE"
    " LIGHT",
    "HOLD": "PREVAIL STAND",
    "LOSS": "HARM DAMAGES",
    "EQUAL": "BELONG AMOUNT_TO",
    "BE": "IS EQUAL",
    "HEAD": "SCOPE HEAD_NOUN",
    "NOMINAL": "AUTHORISE VERBAL_NOUN",
    "DOINGS": "ACTS VERB NOMINAL STIPULATE",
    "EVENTS": "PERCEIVE KNOW CONSENT HAPPEN CAUSE",
    "COMPARES": "EXCEED FALL_SHORT LATER EARLIER",
    "STATES": "HAVE BE CONFORM HOLD UNRELATED COMPARES",
    "VERBS": "DOINGS EVENTS STATES",
    "NOUNS": "FUND INSTRUCTION PAIR LOSS COST PERIOD TERM OTHER BASIS MANNER HEAD NOUN RIGHT DUTY BLAME",
    "NAMES": "NOUNS DOINGS PREFIX JOIN OR PAUSE FIGURE ADVERB HOLD",  # what a noun phrase may be made of
    "PREPOSITIONS": "VIA ABOUT BA TO AT FROM PER MEANS FOR JOINTLY JOIN",
    "CONNECTIVES": "AND BUT THEN LINK OR",
    "ADVERBS": "ADVERB WRONGLY PROMPT AHEAD LATEST AT_LEAST THEN LINK",
    "NEGATIONS": "NOT NO NOT_YET",
    "MODALS": "MODAL WEAK_MODAL",
    "CLOSERS": "AFTER BEFORE WHEN UNDER",
    "FIGURED": "DURATION CLOCK OFFSET NEXT_DAY EVE",
    "TIMES": "FIGURED DAY DAY_END MONTH RECURRING",
    "END": "COMMA STOP",
}
