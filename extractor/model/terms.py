"""What each code of the schema is called, in Chinese and in English."""

from extractor.model.base import Lang
from extractor.model.event_names import EVENTS as EVENTS
from extractor.model.names import Names, names
from extractor.model.topic_names import TOPICS as TOPICS

METRICS = names("""
stock 股票 Stocks
bond 债券 Bonds
fund_units 基金份额 Fund units
equity_assets 权益类资产 Equity assets
hk_connect 港股通股票 Hong Kong Connect stocks
theme 主题或指数证券 Theme or index securities
target_etf 目标ETF Target ETF
sme_bonds 中小企业私募债 SME private bonds
sme_single 单只中小企业私募债 One SME private bond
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
gold_lending 黄金出借 Gold lent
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
INSTRUMENTS = names("""
stock 股票 Stocks
main_board 主板股票 Main-board stocks
sme_board 中小板股票 SME-board stocks
chinext 创业板股票 ChiNext stocks
star_market 科创板股票 STAR Market stocks
bse 北交所股票 Beijing Stock Exchange stocks
neeq 新三板股票 NEEQ stocks
hk_connect 港股通标的股票 Hong Kong Connect stocks
depositary_receipt 存托凭证 Depositary receipts
preferred_stock 优先股 Preferred stocks
new_shares 新股申购与增发 Share offerings
restricted_security 流通受限证券 Restricted securities
constituent 标的指数成份证券 Index constituents
candidate_constituent 备选成份证券 Candidate constituents
non_constituent 非成份证券 Securities outside the index
bond 债券 Bonds
government_bond 政府债券 Government bonds
treasury 国债 Treasury bonds
local_government_bond 地方政府债 Local government bonds
central_bank_bill 央行票据 Central bank bills
agency_bond 政府支持机构债 Government-backed agency bonds
government_backed_bond 政府支持债券 Government-backed bonds
financial_bond 金融债 Financial bonds
policy_bank_bond 政策性金融债 Policy bank bonds
credit_bond 信用债 Credit bonds
enterprise_bond 企业债 Enterprise bonds
corporate_bond 公司债 Corporate bonds
broker_short_bond 证券公司短期公司债 Brokers' short-term bonds
sme_private_bond 中小企业私募债 SME private bonds
subordinated_bond 次级债 Subordinated bonds
capital_bond 资本补充债 Bank capital bonds
perpetual_bond 永续债 Perpetual bonds
convertible 可转换债券 Convertible bonds
detachable_convertible 分离交易可转债 Detachable convertibles
exchangeable 可交换债券 Exchangeable bonds
floater 浮动利率债券 Floating-rate bonds
debt_instrument 非金融企业债务融资工具 Corporate debt financing instruments
medium_term_note 中期票据 Medium-term notes
commercial_paper 短期融资券 Commercial paper
ultra_short_paper 超短期融资券 Ultra-short commercial paper
abs 资产支持证券 Asset-backed securities
cash 现金 Cash
deposit 银行存款 Bank deposits
time_deposit 定期存款 Time deposits
call_deposit 通知存款 Call deposits
negotiated_deposit 协议存款 Negotiated deposits
large_cd 大额存单 Large certificates of deposit
interbank_cd 同业存单 Interbank certificates of deposit
bill 商业票据与承兑汇票 Commercial bills and acceptances
repo 债券回购 Bond repo
reverse_repo 逆回购 Reverse repo
money_market 货币市场工具 Money market instruments
fund 基金份额 Fund units
target_etf 目标ETF Target ETF
etf ETF ETFs
lof LOF LOFs
equity_fund 股票型基金 Equity funds
mixed_fund 混合型基金 Mixed funds
bond_fund 债券型基金 Bond funds
money_fund 货币市场基金 Money market funds
commodity_fund 商品基金 Commodity funds
qdii_fund QDII基金 QDII funds
recognised_fund 香港互认基金 Recognised Hong Kong funds
fof 基金中基金 Funds of funds
graded_fund 分级基金 Graded funds
reit 不动产投资信托基金 REITs
derivative 衍生品 Derivatives
warrant 权证 Warrants
index_future 股指期货 Index futures
bond_future 国债期货 Treasury futures
commodity_future 商品期货 Commodity futures
future 期货 Futures
stock_option 股票期权 Stock options
option 期权 Options
forward 远期合约 Forwards
swap 互换 Swaps
credit_derivative 信用衍生品 Credit derivatives
structured_product 结构性产品 Structured products
gold 黄金合约 Gold contracts
commodity 实物商品与贵金属 Commodities and precious metals
real_estate 不动产 Real estate
margin_buying 融资 Buying on margin
short_selling 融券 Short selling
securities_lending 证券出借 Securities lending
gold_lending 黄金租赁 Gold lending
security 证券 Securities
by_regulation 法规规定的其他品种 Others as regulation provides
other 其他 Other
""")
BASES = names("""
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
FEES = names("""
management 管理费 Management fee
custody 托管费 Custody fee
sales_service 销售服务费 Sales service fee
index_licence 指数许可使用费 Index licence fee
other 其他费用 Other fee
""")
ROLES = names("""
manager 管理人 manager
custodian 托管人 custodian
regulator 监管机构 regulator
holders 持有人 holders
registrar 登记机构 registrar
liquidators 清算小组 liquidators
third_party 第三方 third party
""")
MODALITIES = names("""
must 应当 must
must_not 不得 must not
may 可以 may
liable 担责 is liable
not_liable 免责 is not liable
""")
DUTY_KINDS = names("""
must 义务 duty
must_not 禁止事项 prohibition
may 权利 right
liable 责任 liability
not_liable 免责 exemption
""")
UNITS = names("""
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
KINDS = names("""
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
WORDS = names("""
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
capped 不超过 at most
scope 投资范围 Scope
permitted 可投资 permitted
excluded 不得投资 excluded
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
