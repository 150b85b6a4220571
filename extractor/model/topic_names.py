"""What a chapter can be about."""

from extractor.model.names import names

AGREEMENT_TOPICS = names("""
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
# A fund contract or a prospectus has these as well.
_FUND_TOPICS = names("""
definitions 释义 Definitions
profile 基金基本情况 The fund
offering 发售与备案 Offering
dealing 申购、赎回与交易 Dealing in shares
meetings 持有人大会 Holders' meetings
custody 基金的托管 Custody
investment 基金的投资 Investment
property 基金的财产 The fund's property
accounting 会计与审计 Accounts and audit
guarantee 保本与保证 Guarantee
service_providers 服务机构 Service providers
performance 业绩与组合报告 Performance
risks 风险揭示 Risks
summary 内容摘要 Summary
""")
TOPICS = AGREEMENT_TOPICS | _FUND_TOPICS
