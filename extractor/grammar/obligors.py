"""Who acts where the sentence names nobody, and toward whom."""

from typing import get_args

from extractor.grammar.phrases import unite
from extractor.grammar.rules import RuleSet, codes, rule, rule_of, shape
from extractor.grammar.structure import Act, Clause, Roles
from extractor.model.base import Role

OTHER_SIDE: dict[Roles, Roles] = {("manager",): ("custodian",), ("custodian",): ("manager",)}
_ORDER: Roles = get_args(Role)
_HEAD = "(?: MODALS | ^ )"
# What only one party ever does. Searched in the shape of the act with its object.
_IMPLIED = RuleSet(
    rule(
        "executes_instructions",
        f"{_HEAD} [^SEND]* (?<! DE | PER .* ) EXECUTE (?! DE | PERIOD ) (?<= INSTRUCTION .* | (?= .* INSTRUCTION ) )",
        "custodian", yes="对有效的指令，应及时执行。", no="开户应按规定执行。",
    ),
    rule(
        "sends_instructions",
        "^ (?= .* INSTRUCTION ) (?: .* SEND (?! DE | PARTY? DE )"
        " | [^MODALS]* INSTRUCTION [NAMES DE]* MODALS ADVERBS* [DO STIPULATE BE] )",
        "manager", yes="当天到账的指令，应在15:00前发送。|指令应写明金额。", no="对账单应在15:00前发送。",
    ),
    rule(
        "pays_from_the_fund", "FROM FUND PLACE ADVERBS* DO (?<= FIGURED .* )", "custodian",
        yes="托管费于次月3日内从基金财产中支取。", no="律师费不得从基金财产中支取。",
    ),
    rule(
        "invests_the_fund",
        "^ [^MODALS]* MODALS? ADVERBS* (?: AT [^END]* WITHIN )? [ADVERBS LIGHT NOUN]* TRADE (?! DE ) (?<! BE .* )"
        " (?<! ^ [^MODALS]* )",
        "manager", yes="评级下降的，应在3个月内卖出。", no="名册应装订成册。",
    ),
)  # fmt: skip
_RUNS_THE_FUND = rule("runs_the_fund", yes="本基金不得投资于股票。", no="基金财产应独立于托管人的固有财产。")
_DISCLOSES = rule("discloses", yes="季度报告应在15个工作日内公告。", no="清算报告应在5日内公告。")
_LIQUIDATES = rule("liquidates", yes="清算报告应在5日内公告。", no="季度报告应在15个工作日内公告。")
_HAS_AUTHORITY = rule("sends_for_the_manager", yes="被授权人应按权限发送指令。", no="违约方应赔偿损失。")

_INVESTING = ("投资", "参与", "持有", "买入", "卖出", "从事", "进入", "开展", "进行")
_NOT_THE_MANAGERS = ("复核", "决议", "更换", "大会", "保密", "审计")
_PUBLISHES = shape("(?<! DE | PER .{0,3} ) PUBLISH (?! DE | NOUNS* MODALS )")
_KEPT_WITH = shape("KEEP AT PARTY")
_SUCCESSORS = ("新", "临时", "原")
_SENDERS = ("被授权人", "被授权人员", "发送人", "发送人员")
_ADDRESSED = shape(
    "(?: (?<outright> [TO TELL DEMAND SEND COMPENSATE] | DO (?= PARTY (?! [VERBS]+ DE ) )"
    " | PERCEIVE (?= PARTY DE? CONSENT ) )"
    " | [JOIN ABOUT FOR] ) (?<who> PARTY ) (?<owns> DE | OUTSIDE | [^END AT PER MEANS ACTS]{0,3} DOINGS DE )?"
)
_TOLD = shape(
    "(?: [TO TELL DEMAND] | SEND TO? ) (?<who> PARTY ) (?! DE | NOUN DO )"
    " | [PERCEIVE DO VIA] (?<who> PARTY ) DE? ADVERBS* CONSENT (?! DE )"
)
_WITH = shape("JOINTLY PARTY")


def addressee(clause: Clause) -> Roles:
    told = _TOLD.search(clause.shape, clause.predicate)
    party = clause.words[told.start("who")] if told else None
    return party.roles if party and not party.text.startswith(_SUCCESSORS) else ()


def complete_parties(act: Act, setting: list[Clause]) -> None:
    """`setting` holds the conditions and topics that lead to the act."""
    if act.actor and act.actor.endswith(_SENDERS):
        act.obligor = ("manager",)
        act.rules.append(_HAS_AUTHORITY.name)
    elif not (act.obligor or act.actor) and act.modality not in ("liable", "not_liable"):
        act.obligor = _implied(act, setting)
    for clause in act.clauses:
        if partner := _WITH.search(clause.shape):
            act.obligor = unite(act.obligor, clause.words[partner.end() - 1].roles)
    act.counterparty = _counterparty(act)


def _implied(act: Act, setting: list[Clause]) -> Roles:
    clause = act.clauses[0]
    topics = "".join(other.shape[:-1] for other in setting if other.role == "topic")
    own = topics + "".join(other.shape[:-1] for other in act.clauses) + codes("STOP")
    said = clause.text + act.action
    role: Role
    if found := _IMPLIED.pattern.search(own):
        name, role = rule_of(found).name, "manager" if rule_of(found).gives == "manager" else "custodian"
    elif any(_fund_invests(other) for other in (clause, *setting[:1])):
        name, role = _RUNS_THE_FUND.name, "manager"
    elif kept := _KEPT_WITH.search(clause.shape):
        return clause.words[kept.end() - 1].roles
    elif act.verb == "成立" and "清算" in act.object:
        name, role = _RUNS_THE_FUND.name, "manager"
    elif "清算" in said and any(word in said for word in ("财产", "报告", "结果", "期限", "公告")):
        return () if "保存" in act.action else _noted(act, _LIQUIDATES.name, "liquidators")
    elif _PUBLISHES.search(own) and not any(word in act.action for word in _NOT_THE_MANAGERS):
        name, role = _DISCLOSES.name, "manager"
    else:
        return next((OTHER_SIDE[told] for told in map(addressee, [clause, *setting]) if told in OTHER_SIDE), ())
    return _noted(act, name, role)


def _noted(act: Act, name: str, role: Role) -> Roles:
    act.rules.append(name)
    return (role,)


def _fund_invests(clause: Clause) -> bool:
    words = clause.words[clause.body :]
    if not words or words[0].text not in ("本基金", "基金", "基金财产"):
        return False
    if clause.modal and words[0].text != "基金财产" and clause.modal in words[1:2]:
        return True
    return any(word.text in _INVESTING for word in words[1:4]) or ("用于" in clause.text and "投资" in clause.text)


def _counterparty(act: Act) -> Roles:
    """Whom the action is addressed to. 与, 对 and 为 count only where nobody is addressed outright."""
    outright: list[Role] = []
    oblique: list[Role] = []
    for clause in act.clauses:
        for found in _ADDRESSED.finditer(clause.shape) if codes("PARTY") in clause.shape else ():
            party = clause.words[found.start("who")]
            if party.start < act.start or (found["owns"] and not found["outright"]):
                continue
            if found["owns"] and clause.words[found.start()].text not in _DONE_TO_AN_OWNER:
                continue
            roles = OTHER_SIDE.get(act.obligor, ()) if party.sense == "other_side" else party.roles
            (outright if found["outright"] else oblique).extend(role for role in roles if role not in act.obligor)
    return tuple(outright or oblique)


_DONE_TO_AN_OWNER = ("配合", "协助", "得到", "征得", "赔偿", "向", "通知", "要求", "督促")


def in_order(roles: Roles) -> list[Role]:
    return [role for role in _ORDER if role in roles]
