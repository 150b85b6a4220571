"""What each code of the schema is called, in Chinese and in English."""

from extractor.model.base import Lang

Names = dict[str, tuple[str, str]]


def _names(table: str) -> Names:
    rows = (line.split(maxsplit=2) for line in table.strip().splitlines())
    return {code: (chinese, english) for code, chinese, english in rows}


METRICS = _names("""
stock 股票 Stocks
bond 债券 Bonds
fund_units 基金份额 Fund units
equity_assets 权益类资产 Equity assets
hk_connect 港股通股票 Hong Kong Connect stocks
theme 主题或指数证券 Theme or index securities
target_etf 目标ETF Target ETF
sme_bonds 中小企业私募债 SME private bonds
cash 现金及短期政府债 Cash and short government bonds
cash_cover 现金覆盖保证金 Cash cover of margin
core_liquid 核心流动性资产 Core liquid assets
five_day_liquid 五日流动性资产 Five-day liquid assets
illiquid 流动性受限资产 Illiquid assets
long_dated 十个交易日以上到期资产 Assets due in ten trading days or more
restricted_single 单一流通受限证券 One restricted security
restricted_total 全部流通受限证券 All restricted securities
issuer 单一发行人 One issuer
issuer_debt 单一发行人债务工具 One issuer's debt
manager_issuer 管理人合计持有单一证券 Manager's funds in one security
manager_open_float 管理人开放式基金持流通股 Manager's open-end funds in one float
manager_all_float 管理人全部组合持流通股 Manager's portfolios in one float
manager_bank 管理人货币基金持单一银行 Manager's money funds in one bank
ipo_bid 新股申购 Bids in an offering
leverage 总资产杠杆 Leverage
repo_balance 回购余额 Repo balance
repo_term 回购期限 Repo term
margin_exposure 融资买入敞口 Margin exposure
lending 证券出借 Securities lent
lending_single 单只证券出借 One security lent
lending_size 出借所需基金规模 Fund size needed to lend
lending_term 出借期限 Lending term
abs_originator 同一原始权益人ABS ABS of one originator
abs_total 全部ABS All ABS
abs_tranche 同一ABS One ABS
abs_manager 管理人合计持有ABS Manager's funds in one originator
abs_rating ABS评级 ABS rating
warrant_total 全部权证 All warrants
warrant_manager 管理人合计持有权证 Manager's funds in one warrant
warrant_daily 单日买入权证 Warrants bought in a day
index_future_long 股指期货多头 Long index futures
index_future_short 股指期货空头 Short index futures
index_future_turnover 股指期货日成交 Index futures traded in a day
bond_future_long 国债期货多头 Long treasury futures
bond_future_short 国债期货空头 Short treasury futures
bond_future_turnover 国债期货日成交 Treasury futures traded in a day
futures_exposure 期货多头加有价证券 Long futures plus securities
net_stock_exposure 股票净敞口 Net stock exposure
net_bond_exposure 债券净敞口 Net bond exposure
option_premium 期权权利金 Option premiums
option_notional 期权合约面值 Option face value
fund_single 单只基金 One fund held
manager_fund_single 管理人合计持有单只基金 Manager's funds in one fund
money_funds 货币市场基金 Money funds held
locked_funds 流通受限基金 Locked funds held
investee_age 被投资基金运作期限 Age of a fund held
investee_size 被投资基金规模 Size of a fund held
fixed_deposit 定期存款 Fixed-term deposits
bank_qualified 单一托管资格银行 One bank with custody licence
bank_other 单一无托管资格银行 One bank without custody licence
bank_single 单一银行存款 Deposits at one bank
wam 平均剩余期限 Average maturity
wal 平均剩余存续期 Average life
residual_term 剩余期限 Remaining term
floater 浮动利率债券 Floating-rate bonds
cp_rating 短期融资券评级 Commercial paper rating
bond_rating 债券评级 Bond rating
sub_aaa_total 低于AAA主体合计 Issuers below AAA
sub_aaa_single 低于AAA单一主体 One issuer below AAA
non_mou_total 非备忘录市场合计 Markets without an MOU
non_mou_single 单一非备忘录市场 One market without an MOU
foreign_funds 境外基金 Foreign funds
cash_borrowing 临时借入现金 Temporary borrowing
derivative_exposure 衍生品敞口 Derivative exposure
derivative_margin 衍生品保证金及费用 Derivative margin and premiums
otc_counterparty 单一场外交易对手 One OTC counterparty
collateral 担保物 Collateral
other 其他 Other
""")
BASES = _names("""
nav 基金资产净值 NAV
prior_nav 上一交易日净值 prior-day NAV
total_assets 基金资产 total assets
stock_assets 股票资产 stock assets
non_cash_assets 非现金资产 non-cash assets
stock_value 股票市值 stock value
bond_value 债券市值 bond value
margin 交易保证金 margin
issue 标的规模 size of the issue
holding 本基金持有量 the fund's holding
class_nav 该类份额净值 class NAV
nav_less_own_funds 净值扣除自有基金 NAV less own funds
nav_less_target_etf 净值扣除目标ETF NAV less the target ETF
""")
EVENTS = _names("""
passive_breach_cure 被动超限调整 Cure of a passive breach
build_up 建仓期 Build-up period
downgrade_sale 评级下调后卖出 Sale after a downgrade
annual_report 年度报告 Annual report
interim_report 中期报告 Interim report
quarterly_report 季度报告 Quarterly report
monthly_report 月度报表 Monthly statements
annual_report_review 年度报告复核 Review of the annual report
interim_report_review 中期报告复核 Review of the interim report
quarterly_report_review 季度报告复核 Review of the quarterly report
monthly_report_review 月度报表复核 Review of monthly statements
annual_report_draft 年度报告送审 Draft of the annual report
interim_report_draft 中期报告送审 Draft of the interim report
quarterly_report_draft 季度报告送审 Draft of the quarterly report
monthly_report_draft 月度报表送审 Draft of monthly statements
custodian_report 托管人报告 Custodian's report
ad_hoc_report 临时报告 Ad hoc report
prospectus_update 招募说明书更新 Prospectus update
prospectus_periodic_update 招募说明书定期更新 Periodic prospectus update
nav_publication 净值公告 Publication of NAV
fee_payment 费用支付 Fee payment
instruction_cutoff 指令截止时点 Instruction cut-off
instruction_lead_time 指令预留时间 Instruction lead time
ipo_instruction 新股缴款指令 Offering payment instruction
authorisation_change 授权变更通知 Notice of changed authority
authorisation_original 授权原件送达 Original of the authority
contract_delivery 合同原件送达 Delivery of contracts
overdraft_cover 补足头寸 Covering a shortfall
registrar_data 申赎数据发送 Subscription data
net_receivable 净应收款划入 Net receivable paid in
net_payable 净应付款划出 Net payable paid out
subscription_settlement 申购款交收 Settlement of subscriptions
redemption_settlement 赎回款交收 Settlement of redemptions
net_settlement 申赎资金交收 Net settlement
breach_reply 违规通知回函 Reply to a breach notice
breach_correction 违规纠正 Correction of a breach
list_confirmation 名单确认或调整 Counterparty lists
restricted_notice 流通受限证券资料 Papers on restricted securities
restricted_disclosure 非公开发行披露 Disclosure of a placement
dividend_payment 红利发放 Dividend payment
register_delivery 持有人名册提交 Delivery of the register
replacement_resolution 更换决议 Replacement resolution
resolution_filing 决议备案 Filing of a resolution
replacement_announcement 更换公告 Announcement of a replacement
liquidation_team 成立清算小组 Forming the liquidation team
liquidation_period 清算期限 Liquidation period
liquidation_announcement 清算公告 Liquidation announcement
keep_liquidation 清算账册保存 Keeping liquidation books
keep_register 持有人名册保存 Keeping the register
keep_contracts 重大合同保存 Keeping contracts
keep_records 档案保存 Keeping records
""")
TOPICS = _names("""
parties 当事人 Parties
basis 依据与原则 Basis
supervision 对管理人的监督 Supervision of the manager
custodian_review 对托管人的核查 Review of the custodian
safekeeping 财产保管 Safekeeping
instructions 指令 Instructions
settlement 清算交收 Settlement
valuation 净值与核算 Valuation
distribution 收益分配 Distribution
disclosure 信息披露 Disclosure
fees 费用 Fees
register 持有人名册 Register
records 档案保存 Records
replacement 更换 Replacement
prohibited 禁止行为 Prohibited conduct
termination 变更、终止与清算 Termination
liability 违约责任 Liability
disputes 争议解决 Disputes
effect 效力 Effect
miscellaneous 其他事项 Miscellaneous
signing 签订 Signing
annex 附件 Annex
other 其他 Other
""")
FEES = _names("""
management 管理费 Management fee
custody 托管费 Custody fee
sales_service 销售服务费 Sales service fee
index_licence 指数许可使用费 Index licence fee
other 其他费用 Other fee
""")
ROLES = _names("""
manager 管理人 manager
custodian 托管人 custodian
regulator 监管机构 regulator
holders 持有人 holders
registrar 登记机构 registrar
liquidators 清算小组 liquidators
third_party 第三方 third party
""")
MODALITIES = _names("""
must 应当 must
must_not 不得 must not
may 可以 may
liable 担责 is liable
not_liable 免责 is not liable
""")
DUTY_KINDS = _names("""
must 义务 duty
must_not 禁止事项 prohibition
may 权利 right
liable 责任 liability
not_liable 免责 exemption
""")
UNITS = _names("""
percent % %
times 倍 times
cny 元 yuan
rating 级 rating
working_day 个工作日 working days
trading_day 个交易日 trading days
day 日 days
month 个月 months
year 年 years
hour 小时 hours
working_hour 个工作小时 working hours
""")
KINDS = _names("""
money_market 货币市场 money market
bond 债券型 bond
mixed 混合型 mixed
equity 股票型 equity
fof 基金中基金 fund of funds
index 指数 index
etf ETF ETF
feeder 联接 feeder
qdii QDII QDII
periodic_open 定期开放 periodic open
""")
WORDS = _names("""
open 开放期 open period
closed 封闭期 closed period
stated 已载明 stated
within 期限内 within
in_advance 提前 in advance
by_time 时点 by a time
keep 保存 keep
instrument 投资品种 instrument
activity 行为 activity
fund 本基金 this fund
manager 管理人全部产品 all the manager's funds
manager_at_custodian 管理人在本托管人处的产品 the manager's funds at this custodian
waived 不收取 waived
tiered 分档 tiered
deferred 见基金合同 per fund contract
arbitration 仲裁 arbitration
litigation 诉讼 litigation
method 争议解决方式 Dispute method
institution 仲裁机构 Institution
seat 仲裁地 Seat
court 管辖法院 Court
final 裁决终局 Final award
costs 费用承担 Costs
governing_law 适用法律 Governing law
fees 费用 Fees
limits 投资限制 Limits
deadlines 时限 Deadlines
dispute 争议解决 Dispute
prohibitions 禁止事项 Prohibitions
thresholds 触发阈值 Thresholds
obligations 义务 Obligations
unparsed 未解析句子 Unparsed
findings 检查结果 Findings
error 错误 error
warning 警告 warning
note 提示 note
same 相同 same
reworded 改写 reworded
changed 变更 changed
added 新增 added
removed 删除 removed
moved 移动 moved
split 拆分 split
merged 合并 merged
obligor 义务人 obligor
modality 义务性质 modality
deadline 时限 deadline
condition 条件 condition
""")


def pick(lang: Lang, chinese: str, english: str) -> str:
    return english if lang == "en" else chinese


def name(table: Names, code: str | None, lang: Lang) -> str:
    return pick(lang, *table[code]) if code in table else code or ""
