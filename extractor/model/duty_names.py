"""The duties that recur across banks, by area and in the order of each procedure. The obligor is on the record."""

from extractor.model.names import Names, names

DUTIES_BY_AREA: dict[str, Names] = {
    "supervision": names("""
supervise_investments 监督投资运作 Supervise investments
supervise_counterparties 监督银行间交易 Supervise interbank trades
supervise_deposits 监督存款投资 Supervise deposits
supervise_restricted 监督流通受限证券投资 Supervise locked-up securities
inspect_custodian 核查托管履职 Inspect the custodian's work
assist_supervision 配合监督核查 Assist supervision
notify_breach 通知违规方纠正 Give notice of a breach
reply_to_breach 核对并回函 Reply to a breach notice
correct_breach 改正违规 Correct a breach
recheck_breach 复查并督促改正 Follow up a breach
report_breach 向监管报告违规 Report a breach to the regulator
"""),
    "investment": names("""
build_portfolio 建仓期内达标 Meet the limits after build-up
cure_passive_breach 调整被动超限 Cure a passive breach
provide_counterparty_list 提供和更新交易对手名单 Provide the counterparty list
provide_related_list 提供和更新关联方名单 Provide the related-party list
provide_restricted_papers 提供流通受限证券资料 Provide papers on locked-up securities
confirm_list 确认收到名单或资料 Acknowledge lists and papers
manage_counterparty_risk 控制交易对手风险 Manage counterparty risk
choose_deposit_bank 选择存款银行 Choose deposit banks
sign_deposit_agreement 订立存款协议 Agree the terms of deposits
control_investment_risk 建立投资风控制度 Keep investment risk controls
"""),
    "safekeeping": names("""
safekeep_assets 安全保管基金财产 Keep the assets safe
segregate_assets 分账管理、不得混同 Keep the assets apart
no_disposal 不得擅自处分财产 Not dispose of assets uninstructed
no_sub_custody 不得转委托托管 Not delegate custody
collect_receivables 催收应收资产 Chase receivables
verify_capital 募集资金验资入账 Verify and pay in the money raised
open_cash_account 开立和管理托管资金账户 Open the cash account
open_securities_account 开立证券及备付金账户 Open securities and reserve accounts
open_bond_account 办理银行间准入和开户 Open interbank access and accounts
open_other_account 开立其他账户 Open other accounts
no_account_misuse 不得出借或滥用账户 Not lend or misuse accounts
keep_certificates 保管凭证和印鉴 Keep certificates and seals
deliver_contracts 送交重大合同 Deliver major contracts
keep_contracts 保管重大合同 Keep major contracts
"""),
    "instructions": names("""
authorise_senders 提供授权通知 Name those who may instruct
change_authorisation 通知授权变更 Give notice of changed authority
confirm_authorisation 确认授权通知 Acknowledge an authority
fund_instruction 备足头寸 Keep enough money in the account
send_instruction 发送指令 Send instructions
allow_time 预留执行时间 Leave time to execute
confirm_instruction 确认指令送达 Confirm an instruction
check_instruction 审核指令 Check instructions
execute_instruction 执行指令 Execute instructions
refuse_instruction 暂缓或拒绝执行指令 Hold or refuse an instruction
notify_instruction_problem 通知指令问题 Give notice of a faulty instruction
honour_instruction 不得否认指令效力 Not disown instructions
"""),
    "settlement": names("""
choose_broker 选择经纪机构并告知 Choose brokers and give their details
settle_trades 办理交易清算交收 Settle trades
cover_shortfall 补足透支或欠库 Cover a shortfall
reconcile_records 核对交易记录和账目 Reconcile trades, cash and holdings
send_registrar_data 发送申赎数据 Send subscription and redemption data
pay_net_receivable 划入申购款或净应收款 Pay in subscriptions
check_receipt 查收到账资金 Check that money has arrived
pay_redemptions 划付赎回款或净应付款 Pay out redemptions
"""),
    "valuation": names("""
calculate_nav 估值并送复核 Value the fund for review
review_nav 复核净值 Review the NAV
publish_nav 公布净值 Publish the NAV
correct_nav_error 纠正估值错误 Correct a valuation error
report_nav_error 通报和公告估值错误 Report a valuation error
keep_books 建账核算 Keep the accounts
resolve_discrepancy 查明并调整差异 Trace and resolve differences
"""),
    "reports": names("""
prepare_monthly_report 编制月度报表 Prepare monthly statements
prepare_quarterly_report 编制季度报告 Prepare the quarterly report
prepare_interim_report 编制中期报告 Prepare the interim report
prepare_annual_report 编制年度报告 Prepare the annual report
prepare_report 编制报表和报告 Prepare statements and reports
send_report 报告送交复核 Send a report for review
review_monthly_report 复核月度报表 Review monthly statements
review_quarterly_report 复核季度报告 Review the quarterly report
review_interim_report 复核中期报告 Review the interim report
review_annual_report 复核年度报告 Review the annual report
review_report 复核报表和披露文件 Review reports and disclosures
update_prospectus 更新招募说明书 Update the prospectus
disclose_information 披露信息 Make disclosures
keep_confidential 保密 Keep information confidential
"""),
    "payments": names("""
draft_distribution 拟定收益分配方案 Draft the distribution plan
review_distribution 复核收益分配方案 Review the distribution plan
announce_distribution 公告收益分配方案 Announce the distribution
instruct_distribution 发送分红指令 Instruct the distribution
pay_distribution 划付分红款 Pay the distribution
instruct_fee 发送费用划款指令 Instruct payment of fees
review_fee 复核费用 Review fees
pay_fee 支付费用 Pay fees
"""),
    "records": names("""
deliver_register 提交持有人名册 Deliver the register
keep_register 保管持有人名册 Keep the register
keep_records 保存档案 Keep records
"""),
    "ending": names("""
nominate_successor 提名继任人 Nominate a successor
resolve_replacement 作出更换决议 Resolve on a replacement
file_replacement 更换决议备案 File the resolution
announce_replacement 公告更换 Announce a replacement
hand_over 办理交接 Hand over the business
audit_on_replacement 离任审计 Have the fund audited on leaving
amend_agreement 修改协议 Amend the agreement
form_liquidation_team 成立清算小组 Form the liquidation team
liquidate_assets 清算基金财产 Liquidate the assets
report_liquidation 清算报告备案和公告 File and publish the liquidation report
distribute_remainder 分配剩余财产 Distribute what remains
"""),
    "conduct": names("""
no_self_dealing 不得谋私或不公平对待 Not profit from or favour a fund
no_promised_return 不得承诺收益 Not promise returns
stay_independent 保持独立、不得兼职 Stay independent of each other
no_banned_investment 不得从事禁止的投资 Not make banned investments
continue_performance 继续履行职责 Go on performing
mitigate_loss 防止损失扩大 Limit the loss
recover_loss 向责任方追偿 Recover from whoever is liable
resolve_dispute 协商、仲裁或诉讼 Negotiate, arbitrate or sue
"""),
    "liability": names("""
bear_breach_loss 承担违约或违规责任 Answer for a breach
bear_joint_loss 承担共同行为责任 Answer for joint acts
bear_instruction_loss 承担指令不当的损失 Bear loss from late or faulty instructions
bear_execution_loss 弥补执行不当的损失 Make good a failure to execute
bear_settlement_loss 承担清算交收损失 Bear settlement losses
bear_nav_error 承担估值错误损失 Bear loss from a valuation error
exempt_valid_instruction 执行有效指令免责 Not liable for following instructions
exempt_authenticity 指令及附件真伪免责 Not liable for false instructions or papers
exempt_unexecuted 指令未能执行免责 Not liable for an instruction it could not execute
exempt_supervision 管理人投资损失免责 Not liable for the manager's investments
exempt_outside_control 控制之外的资产免责 Not liable for assets held elsewhere
exempt_data_error 外部数据错误免责 Not liable for outsiders' data
exempt_force_majeure 不可抗力及列明事由免责 Not liable for force majeure or listed causes
no_advance 不垫款 No duty to advance money
"""),
}
AREAS = names("""
supervision 监督与核查 Supervision
investment 投资运作 Investment
safekeeping 财产保管 Safekeeping
instructions 指令 Instructions
settlement 清算交收 Settlement
valuation 估值与核算 Valuation
reports 报告与披露 Reports and disclosure
payments 分红与费用 Distributions and fees
records 名册与档案 Register and records
ending 更换与终止 Replacement and termination
conduct 行为规范与争议 Conduct and disputes
liability 责任与免责 Liability and exemptions
""")
DUTIES: Names = {code: name for area in DUTIES_BY_AREA.values() for code, name in area.items()}
