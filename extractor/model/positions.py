"""The points that managers and custodians negotiate, the positions on each, and the record of one."""

from dataclasses import dataclass

from pydantic import Field

from extractor.model.base import Evidence, Record
from extractor.model.names import Names, names

NOT_FOUND, UNCLEAR, NOT_IN_SUMMARY = "not_found", "unclear", "not_in_summary"
MOST_CITATIONS = 4
# What any point can have in place of a position. Only the first says that the agreement is silent.
NO_POSITION = names("""
not_found 未见约定 Not found
unclear 有约定，待人工判断 Addressed; read the clause
not_in_summary 摘要未载 Not in the summary
""")


class Position(Record):
    point: str
    position: str = Field(
        description="A code of the point; not_found; unclear, for a clause on the point that fits no code;"
        " or not_in_summary, where only a summary of the agreement was read."
    )
    evidence: list[Evidence] = Field(description="At most four; none for not_found and not_in_summary.")


@dataclass(frozen=True)
class Point:
    name: tuple[str, str]
    codes: Names
    order: tuple[str, ...]  # from best for the custodian to best for the manager; empty where there is none
    liability: bool  # whether it decides who bears a loss


def _point(name: str, ranked: str = "", *, unranked: str = "", liability: bool = False) -> Point:
    chinese, english = name.split(maxsplit=1)
    return Point((chinese, english), names(ranked) | names(unranked), tuple(names(ranked)), liability)


_LEFT_TO_CONTRACT = "per_fund_contract 依基金合同 Left to the fund contract"

POINTS = {
    "instruction_review": _point(
        "指令审核标准 Depth of the check on instructions",
        """facial 仅形式审核 Form only
        prudent 审慎验证 Prudent check
        substantive 实质审核 Substance too""",
    ),
    "forged_instruction": _point(
        "伪造或无权指令 Forged or unauthorised instructions",
        """custodian_exempt 托管人免责 Custodian exempt
        exempt_unless_fault 托管人无过错则免责 Custodian exempt unless at fault
        manager_bound_only 仅约定管理人不得否认 Manager cannot disown them
        custodian_bears 托管人承担 Custodian bears the loss""",
        liability=True,
    ),
    "supporting_papers": _point(
        "指令附件真实性 False supporting papers",
        """custodian_exempt 托管人不审查、不担责 Custodian exempt
        manager_warrants 管理人保证真实 Manager vouches for them
        custodian_verifies 托管人须核实 Custodian must verify""",
        liability=True,
    ),
    "valid_instruction_immunity": _point(
        "执行有效指令免责 Immunity for following instructions",
        """unqualified 无条件免责 Immune without exception
        except_gross_fault 故意或重大过失除外 Save for intent or gross negligence
        except_own_fault 自身过错除外 Save for its own fault""",
        liability=True,
    ),
    "copy_vs_original": _point(
        "传真件与正本不一致 Copy against original",
        """copy_prevails 以传真件为准 Copy governs
        copy_conditional 有条件以传真件为准 Copy governs on a condition
        original_prevails 以正本为准 Original governs""",
    ),
    "late_instruction": _point(
        "迟到指令 Late instructions",
        """may_defer 可拒绝或顺延 May refuse or defer
        no_guarantee 不保证当日执行 Same day not promised
        manager_bears_only 仅约定损失归管理人 Loss is the manager's
        best_efforts 须尽力执行 Must try""",
    ),
    "failure_to_execute": _point(
        "托管人未执行指令的责任 Custodian's failure to execute",
        """gross_fault_only 仅故意或重大过失担责 Only for intent or gross negligence
        fund_only 担责，未提管理人损失 Liable; manager's loss not named
        fund_and_manager 并赔偿管理人损失 Liable to the manager too""",
        liability=True,
    ),
    "direct_loss_cap": _point(
        "赔偿限于直接损失 Damages limited to direct loss",
        unranked="""general 一律限于直接损失 Direct loss only
        partial 部分索赔限于直接损失 Limited for some claims
        specific_only 仅个别事项有限制 Limited for particular events
        full_loss 含间接损失 Indirect loss included""",
        liability=True,
    ),
    "joint_liability": _point(
        "连带或按份责任 Joint or several liability",
        unranked="""several 各自承担 Each for its own share
        joint_with_recourse 连带，可追偿 Joint, with recourse
        joint 连带 Joint""",
        liability=True,
    ),
    "system_failure": _point(
        "系统故障免责 System failure",
        """unless_intent 非故意即免责 Excused unless deliberate
        unless_gross_fault 无故意或重大过失则免责 Excused short of gross negligence
        unless_fault 无过错则免责 Excused if without fault
        force_majeure_only 仅属不可抗力时免责 Excused only as force majeure
        not_excused 不免责 Not excused""",
        liability=True,
    ),
    "undetected_error": _point(
        "未能发现的差错免责 Errors that checks missed",
        unranked="""beyond_control 不可控因素均免责 Excused for any outside cause
        force_majeure_only 仅不可抗力免责 Excused only for force majeure""",
        liability=True,
    ),
    "nav_error_split": _point(
        "净值差错责任分担 Sharing a NAV error",
        """manager_alone 管理人全担 Manager alone
        manager_primary 管理人为主 Mainly the manager
        fee_ratio 按费率比例 In the ratio of fees
        by_fault 按过错 By fault
        fixed_shares 按固定比例 Fixed shares""",
        unranked=_LEFT_TO_CONTRACT,
        liability=True,
    ),
    "nav_error_first_payer": _point(
        "净值差错先行赔付 Who pays first for a NAV error",
        """manager_first 管理人先行赔付 Manager pays first
        both_first 双方先行赔付 Both pay first""",
        unranked=_LEFT_TO_CONTRACT,
        liability=True,
    ),
    "nav_disagreement": _point(
        "净值分歧以谁为准 Whose NAV is published",
        """agreement_required 一致后方可公布 None until they agree
        manager_with_dissent 以管理人为准，托管人可提异议 Manager's, with dissent on record
        manager_prevails 以管理人为准 Manager's""",
    ),
    "nav_disagreement_loss": _point(
        "净值分歧损失承担 Loss from a disputed NAV",
        """manager_bears 管理人赔付 Manager pays
        custodian_exempt 托管人免责 Custodian exempt
        by_fault 责任方承担 Whoever is at fault""",
        liability=True,
    ),
    "third_party_data_error": _point(
        "第三方数据错误免责 Wrong data from outsiders",
        """custodian_only 仅托管人免责 Only the custodian excused
        both_exempt 双方免责 Both excused
        not_excused 不免责 Not excused""",
        unranked=_LEFT_TO_CONTRACT,
        liability=True,
    ),
    "nav_decimals": _point(
        "份额净值精度 Decimals of NAV per share",
        unranked="""three 3位小数 Three
        four 4位小数 Four
        more 5位及以上 Five or more
        income_per_10k 按每万份收益 Income per 10,000 shares""",
    ),
    "settlement_mode": _point(
        "结算模式 Who settles exchange trades",
        unranked="""custodian 托管人结算 Custodian
        broker 券商结算 Broker
        either 两种模式均可 Either""",
    ),
    "settlement_collateral": _point(
        "交收违约担保物 Collateral on a settlement default",
        """freeze_and_sell 可扣券并处置 May withhold and sell
        freeze_only 仅可扣券 May withhold only
        barred 不得扣券 May not withhold""",
    ),
    "advance_funds": _point(
        "垫款义务 Advancing money",
        """no_duty 不垫款 No duty
        no_duty_conditional 非因托管人则不垫款 No duty for others' shortfalls
        must_advance 特定情形须垫款 Must in stated cases""",
    ),
    "cash_account_name": _point(
        "托管资金账户户名 Name on the cash account",
        unranked="""fund 基金名义 The fund's
        custodian 托管人名义 The custodian's
        joint 联名 Joint""",
    ),
    "outside_control": _point(
        "托管人控制之外的资产 Assets held elsewhere",
        """all_assets 各类资产均免责 Excused for all assets
        securities_only 仅证券免责 Excused for securities only
        except_own_agents 免责，自行委托的除外 Excused, save for its own agents
        no_exemption 不免责 Not excused""",
        liability=True,
    ),
    "sub_custody": _point(
        "转委托托管 Sub-custody",
        """permitted 可自行委托 Allowed
        with_consent 须管理人同意 With the manager's consent
        barred_unless_law 禁止，另有规定除外 Barred unless law or contract allows
        barred 禁止 Barred""",
    ),
    "unpaid_receivables": _point(
        "应收资产未到账 Receivables that do not arrive",
        """custodian_exempt 管理人追偿，托管人免责 Manager chases; custodian exempt
        manager_recovers 管理人追偿 Manager chases
        custodian_assists 管理人追偿，托管人协助 Manager chases; custodian helps
        both_recover 双方追偿 Both chase""",
        liability=True,
    ),
    "related_party_trades": _point(
        "关联交易 Related-party trades",
        """prohibited 禁止 Banned
        custodian_consent 须托管人同意 Custodian's consent
        lists_only 交换关联方名单 Lists exchanged
        internal_approval 管理人内部审批 Manager's own approval""",
    ),
    "interbank_default": _point(
        "银行间交易对手违约 Interbank counterparty default",
        """manager_answers 管理人承担 Manager answers
        custodian_exempt 托管人免责 Custodian exempt
        exempt_after_warning 托管人提醒后免责 Custodian exempt once it has warned
        manager_exempt 名单内管理人免责 Manager exempt for approved names""",
        liability=True,
    ),
    "deposit_bank_risk": _point(
        "存款银行风险 Credit risk of deposit banks",
        """manager_pays_first 管理人先行赔付 Manager pays first
        manager_bears 管理人承担 Manager bears it
        supervision_only 仅约定监督 Supervised; loss not allocated
        custodian_bears 托管人承担 Custodian bears it""",
        liability=True,
    ),
    "restricted_securities": _point(
        "流通受限证券风险 Locked-up securities",
        """manager_indemnifies 托管人免责并获补偿 Custodian exempt and indemnified
        custodian_exempt 托管人免责 Custodian exempt
        exempt_if_supervised 已尽监督则免责 Exempt if it supervised
        joint_if_unsupervised 未尽监督则连带 Jointly liable if it did not supervise""",
        unranked="prohibited 禁止投资 Banned",
        liability=True,
    ),
    "anti_money_laundering": _point(
        "反洗钱 Anti-money-laundering duties",
        """custodian_may_suspend 管理人负责，托管人可中止服务 Manager's; custodian may suspend
        manager_general 管理人负责 Manager's
        manager_limited 管理人就特定业务负责 Manager's, for one line of trading
        mutual 各自负责 Each party's""",
    ),
    "adviser_disclosure": _point(
        "向专业顾问披露 Disclosure to advisers",
        unranked="""permitted 允许 Allowed
        with_consent 须对方同意 With the other's consent
        not_excepted 保密条款未设例外 No exception for advisers""",
    ),
    "custody_fee_payment": _point(
        "托管费支付方式 How the custody fee is paid",
        """auto_debit 托管人自动扣划 Debited automatically
        agreed_method 按协商方式 As the two agree
        on_instruction 凭管理人指令 On the manager's instruction""",
    ),
    "lawyers_fees": _point(
        "律师费承担 Lawyers' fees in a dispute",
        unranked="""loser_pays 败诉方承担 Loser pays
        forum_costs_only 仅约定仲裁或诉讼费 Loser pays the forum's costs only
        each_own 各自承担 Each pays its own""",
    ),
    "document_precedence": _point(
        "文件效力顺序 Which document prevails",
        unranked="""fund_contract 以基金合同为准 Fund contract
        amendments_only 仅约定修改不得冲突 Only amendments must not conflict
        custody_agreement 以托管协议为准 This agreement""",
    ),
    "side_pocket": _point(
        "侧袋机制 Side pocket",
        unranked="""own_terms 有具体约定 Terms of its own
        by_reference 依基金合同或招募说明书 Left to other documents
        mention_only 仅提及 Mentioned only""",
    ),
}
POINT_NAMES: Names = {code: point.name for code, point in POINTS.items()}


def position_names(point: str) -> Names:
    """Every answer that the point can have. A point from a later release has only the common ones."""
    return (POINTS[point].codes if point in POINTS else {}) | NO_POSITION


def is_known(position: str) -> bool:
    """Whether the answer can be compared: a position or silence, not a clause that was unread or unavailable."""
    return position not in (UNCLEAR, NOT_IN_SUMMARY)
