"""The role that a clause's own words give it, before its neighbours are looked at."""

from extractor.grammar import predicates
from extractor.grammar.modals import ON_REQUEST
from extractor.grammar.rules import Rule, RuleSet, rule
from extractor.grammar.structure import Clause

OPEN = "CONNECTIVES* ADVERB?"
_LAST = ".*+"  # a rule about how a clause ends looks back from there, which is faster than searching forward
_NOT_SUPPOSED = "(?<! IF .* )"

# Rules that a clause's own words decide, whatever its head.
_ANY_CLAUSE = RuleSet(
    rule("otherwise", "ELSE END", "otherwise", yes="管理人应补足，否则由管理人承担损失。", no="管理人应补足。"),
    rule(
        "exception",
        f"{_LAST} (?<= EXCEPTED [^END]? END ) | {OPEN} PARTY? EXCEPT (?: .* OUTSIDE | [^OUTSIDE MODAL]* ) END",
        "exception", yes="托管人不得外借存单，法院要求的除外。|除本协议另有约定外，托管人不得外借存单。",
        no="托管人不得扣除费用。",
    ),
)  # fmt: skip
# The same, for a clause without a modal or an agent.
_HEADLESS = RuleSet(
    rule(
        "loss_placed",
        f"{_LAST} (?<= (?: BLAME ADVERBS* (?: AT | BE AT? ) PARTY | JOIN PARTY UNRELATED ) END ) {_NOT_SUPPOSED}",
        "main", yes="名单过时的，责任在管理人。|该后果与托管人无关。", no="如果责任在管理人，托管人有权追偿。",
    ),
    rule(
        "not_its_task",
        "(?= .* NOT ) (?! CONNECTIVES* NOT .* COMMA ) (?: [^IF PERCEIVE NOT]* CAUSE DE )?"
        f" [^IF BECAUSE PERCEIVE CAUSE NOT]* {predicates.NOT_ITS_TASK}", "main",
        yes="催收不属于托管人的职责。|核对发票并非托管人的义务。|场外资产不在托管人的保管范围内。"
        "|因断电造成的延误不是管理人的责任。",
        no="如催收不属于托管人的职责，管理人应自行办理。|该账户不属于托管人的保管账户。|义务不限于托管人的职责。"
        "|不属于托管人的责任，由管理人承担。|这不意味着对账不是托管人的义务。|核对并非托管人的唯一义务。",
    ),
    rule(
        "duty_stated", f"{OPEN} PARTY DE DUTY ADVERB* BE DOINGS (?! DE )", "main",
        yes="托管人的职责限于核对印鉴。", no="托管人的职责包括：",
    ),
    rule(
        "on_request", f"MODAL {ON_REQUEST} END", "condition",
        yes="应法院的要求，托管人可以查账。", no="应按法院的要求查账。",
    ),
    rule(
        "loss_topic",
        f"{_LAST} (?<= [CAUSE HAPPEN] .* DE [NAMES PARTY DE HAPPEN]* [LOSS BLAME COST] NOUN? COMMA )"
        " (?<! [BEAR IF] .* )",
        "topic", yes="由此造成的损失，管理人应赔偿。", no="造成损失的，管理人应赔偿。",
    ),
    rule(
        "closed_condition", f"{_LAST} (?<= (?: (?<! ^ [^IF]* IS NOUN ) DE | (?<! TIMES ) CLOSERS ) COMMA )",
        "condition",
        yes="印鉴不符的，托管人应退单。|收到通知后，管理人应回函。", no="托管人应退单，并留存记录。",
    ),
    rule(
        "exemption_stated", f"(?= .* [EXEMPT NOT] ) .* {predicates.EXEMPTS} .* {_NOT_SUPPOSED}", "main",
        yes="托管人已尽审核义务的，予以免责。", no="免责条款另行约定。",
    ),
    rule(
        "opened_condition",
        f"{OPEN} (?: PARTY? (?: BECAUSE | NOT_YET VIA ) | [NOUNS PARTY DE PREFIX NOMINAL]{{0,8}} IF"
        " | (?: PARTY? VIA | HENCE | CAUSE ) (?! .* FIGURED ) ) .* COMMA",
        "condition", yes="托管人如认真核对了印鉴，则不承担责任。|未经许可，不得外借。",
        no="托管人应如实记录，不得涂改。",
    ),
    rule(
        "purpose",
        f"{OPEN} (?: PURPOSE | BE | MEANS NOUN ABOUT"
        " | MEANS [ENSURE MAKE DO VERB CONFORM STIPULATE HAPPEN] (?! DE | HEAD | OR | PAUSE | .* MANNER ) )",
        "detail", yes="管理人应留足时间，以便托管人复核。|托管人应配合，包括提交资料。",
        no="管理人应盖章，以传真方式发出。",
    ),
)  # fmt: skip


def role_by_wording(clause: Clause) -> Rule | None:
    worded = _ANY_CLAUSE.at(clause.shape) if clause.holds("ELSE EXCEPT EXCEPTED") else None
    return worded or (None if clause.has_head else _HEADLESS.at(clause.shape))
