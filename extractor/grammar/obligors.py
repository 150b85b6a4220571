"""Who acts where the sentence names nobody, and toward whom."""

from typing import get_args

from extractor.grammar.phrases import unite
from extractor.grammar.rules import RULES, RuleSet, codes, rule, rule_of, shape
from extractor.grammar.structure import Act, Clause, Roles
from extractor.language.patterns import pattern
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
        " | [^MODALS]* INSTRUCTION [NAMES DE]* MODALS ADVERBS* [DO STIPULATE BE VERB] )",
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
_HOLDS_THE_REGISTER = rule("holds_the_register", yes="年末的名册应在10日内提交。", no="名册应装订成册。")
_HOLDS_THE_MONEY = rule(
    "holds_the_money", yes="赎回款应于12:00前从托管账户划出。", no="申购款应于12:00前划入托管账户。"
)
_REVIEWS = rule("reviews", yes="季报的复核时间不得超过7日。", no="季报的编制时间不得超过7日。")
_OUT_OF_CUSTODY = pattern("[从自由][^，]{0,4}托管(?:资金)?[账专]户[中内]?[划汇支]")
_HAS_AUTHORITY = rule("sends_for_the_manager", yes="被授权人应按权限发送指令。", no="违约方应赔偿损失。")

_INVESTING = ("投资", "参与", "持有", "买入", "卖出", "买卖", "从事", "进入", "开展", "进行")
_NOT_THE_MANAGERS = ("复核", "决议", "更换", "大会", "保密", "审计", "名册")
_PUBLISHES = shape("(?<! DE | PER .{0,3} ) PUBLISH (?! DE | NOUNS* MODALS ) | ^ NAMES+ DE PUBLISH MODALS")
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
_CONSENT_OF = shape("VIA (?<who> PARTY ) ADVERBS* [CONSENT HAPPEN]")
_PAYS_FROM_THE_FUND = shape(RULES["pays_from_the_fund"].pattern)
_WITH = shape("JOINTLY PARTY")


def addressee(clause: Clause) -> Roles:
    told = _TOLD.search(clause.shape, clause.predicate)
    party = clause.words[told.start("who")] if told else None
    return party.roles if party and not party.text.startswith(_SUCCESSORS) else ()


def complete_parties(act: Act, setting: list[Clause], before: Act | None = None) -> None:
    """`setting` holds the conditions and topics that lead to the act, and `before` is the sentence's previous act."""
    if act.actor and act.actor.endswith(_SENDERS):
        act.obligor = ("manager",)
        act.rules.append(_HAS_AUTHORITY.name)
    elif not (act.obligor or act.actor) and act.modality not in ("liable", "not_liable"):
        act.obligor = (
            _implied(act, setting) or _agreed_on(act) or (before.obligor if before and _goes_on(act, before) else ())
        )
    elif len(act.obligor) > 1 and not act.clauses[0].subject and _PAYS_FROM_THE_FUND.search(act.clauses[0].shape):
        act.obligor = ("custodian",)  # both check the amount, and only one can pay it
    for clause in act.clauses:
        if codes("JOINTLY") in clause.shape and (partner := _WITH.search(clause.shape)):
            act.obligor = unite(act.obligor, clause.words[partner.end() - 1].roles)
    act.counterparty = _counterparty(act)


def _agreed_on(act: Act) -> Roles:
    """What may be done 经双方同意 is done by both."""
    found = _CONSENT_OF.search(act.clauses[0].shape) if act.modality == "may" else None
    roles = act.clauses[0].words[found.start("who")].roles if found else ()
    return roles if len(roles) > 1 else ()


def _goes_on(act: Act, before: Act) -> bool:
    """In 交易须经托管人同意，并予披露 whoever is implied in the first act does the second."""
    return act.clauses[0].role == "continuation" and not before.clauses[0].subject and before.modality == act.modality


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
    elif "名册" in said and clause.verb is not None and clause.has(clause.verb, "SEND"):
        name, role = _HOLDS_THE_REGISTER.name, "manager"
    elif act.times and "复核" in act.text and "编制" not in act.text and not addressee(clause):
        name, role = _REVIEWS.name, "custodian"
    elif act.times and _OUT_OF_CUSTODY.search(said):
        name, role = _HOLDS_THE_MONEY.name, "custodian"
    elif act.verb == "完成" and "报表" in said:
        name, role = _DISCLOSES.name, "manager"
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
    if clause.said(clause.body, clause.body + 2) == "运用基金财产":
        return True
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
