"""What a deadline can be for."""

from extractor.model.names import names

EVENTS = names("""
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
liquidation_announcement 清算报告公告 Announcement of the liquidation report
liquidation_result 清算结果公告 Announcement of the liquidation's result
keep_liquidation 清算账册保存 Keeping liquidation books
keep_register 持有人名册保存 Keeping the register
keep_contracts 重大合同保存 Keeping contracts
keep_records 档案保存 Keeping records
""")
