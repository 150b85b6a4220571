"""The modal that governs a clause, among those that only stand in a noun, a message or a condition."""

from extractor.grammar.rules import RuleSet, rule, shape
from extractor.grammar.structure import Clause

OPENING = "^ CONNECTIVES*"
ON_REQUEST = "[PARTY NOUNS PREFIX] [PARTY NOUNS PREFIX JOIN OR PAUSE DE]* DEMAND"  # after the 应 of 应法院的要求
_NOT_NAMED = f"(?<! {OPENING} (?: PARTY ADVERBS* )? ADVERBS* )"  # neither opens the clause nor follows its subject
_EMBEDDED = RuleSet(
    rule(
        "modal_in_noun",
        "(?<= [SUO WHETHER ABOUT BA OTHER AT] ) . | (?<= [TELL STIPULATE DO] PARTY ) . .* DE NAMES+ END | (?<= DE"
        " | PER .* STIPULATE ) . .* DE OTHER"
        " | . (?: [BY VIA TO] PARTY (?! DE ) )? [ADVERB AHEAD]? (?: VERBS | NOUN )? DE"
        " | (?<= NOUNS PLACE ) . DOINGS TO PARTY DE NAMES+ COMMA"
        " | (?<= BY PARTY [NAMES PARTY]* ) . DOINGS+ DE | (?<= NOUN STIPULATE ) WEAK_MODAL .* DE"
        " | (?<= DE ) (?: WEAK_MODAL | . (?! ADVERBS* BEAR ) (?<= [ABOUT BA PER] .* ) .* DE )"
        f" | {_NOT_NAMED} (?<! PARTY ) . (?! AT ) [^AND]* DE NAMES* (?: MODAL | BY PARTY )"
        f" | (?<= {OPENING} [ABOUT PER] .* ) (?<! PARTY ADVERBS* ) . .* DE NAMES{{1,5}} COMMA",
        yes="托管人需要核对的材料包括发票。|依法必须披露的信息应置备于住所。|按规定须经复核的文件，由管理人起草。"
        "|佣金中应支付给销售机构的部分，由管理人结算。",
        no="造成损失的应承担相应的责任。",
    ),
    rule(
        "modal_in_message", f"(?<= {OPENING} PARTY? ADVERBS* [DEMAND TELL] PARTY (?: AT .* WITHIN )? ADVERBS* ) .",
        yes="托管人应退单，并提示管理人可以重发。", no="托管人通知管理人后可以退单。",
    ),
    rule(
        "modal_in_definition",
        "(?<= BE [^CLOSERS]* ) (?<! DE PARTY? ADVERBS* ) (?: (?<! PARTY ) . | WEAK_MODAL | . .* DE NAMES* END )",
        yes="头寸是指可以随时从账户划出的款项。", no="属于差错的应更正。",
    ),
    rule(
        "modal_in_condition",
        ". KNOW | (?<= IF PARTY? ADVERBS* ) . (?= .* (?: COMMA | MODALS ) ) | . [^BE]* DE COMMA"
        f" | (?: WEAK_MODAL | {_NOT_NAMED} . | (?<= IF .* ) . ) .* [WHEN UNDER] COMMA"
        " | (?: WEAK_MODAL | (?<! PARTY ADVERBS* ) (?<= VERBS .* ) . ) .* [AFTER BEFORE] COMMA"
        f" | (?<= {OPENING} PARTY? [IF EXCEPT] .* ) (?: WEAK_MODAL | (?<= [OR JOIN AND] ADVERB* ) . ) .* COMMA"
        " | WEAK_MODAL .* [DE WHEN] PARTY? ADVERBS* MODAL | . .* EXCEPTED",
        yes="如果托管人明知或应当知道印鉴系伪造，则由托管人承担责任。|管理人需要更换联系人的，应先告知托管人。",
        no="如有疑问须及时告知管理人，并留存记录。",
    ),
    rule(
        "modal_of_fact",
        "(?<= [PERCEIVE CAUSE BECAUSE PER HAPPEN] [^CLOSERS DE]* ) WEAK_MODAL (?! ADVERBS* [BEAR TO TELL] )"
        f" | (?<= ABOUT .* ) WEAK_MODAL [^AND]* MODAL | WEAK_MODAL END | (?<= {OPENING} ) . {ON_REQUEST} [END SEND]",
        yes="系统故障导致托管人不能划款。", no="托管人发现差错后需通知管理人。",
    ),
)  # fmt: skip

_AROUND_THEIR_OBJECT = ("denied_right_to", "denied_duty", "right_to")  # 没有垫款的义务
_INABILITY = rule("inability", yes="指令不能辨识。", no="管理人不能要求提取纸面股票。")
_RIGHT_OF_THE_OBJECT = rule(
    "right_of_the_object", yes="管理人应发函，列明有权划款的人员。", no="托管人经核实有权退回有误的指令。"
)
_TASK_OF_THE_APPOINTED = rule(
    "task_of_the_appointed", yes="管理人应备案，委托证券公司负责销户。", no="证券公司负责销户。"
)
_ONLY_ENABLED = rule("modal_in_purpose", yes="管理人应留底，以便托管人可以核对。", no="托管人可以核对。")
_IN_A_PURPOSE = shape(f"(?<= {OPENING} (?: PURPOSE | MEANS? MAKE ) PARTY ADVERBS* )")
APPOINTS = ("委托", "指定", "聘请", "指派", "安排")
_AFTER_A_BARE_VERB = shape(f"(?<= {OPENING} ADVERBS* DOINGS ) . .* DE")
_BINDABLE = shape(f"(?<= (?: PARTY | FUND | {OPENING} ) ADVERBS* ) | . ADVERBS* [COMPARES EXEMPT PURPOSE]")
_OF_AN_AGENT = shape("(?<= BY PARTY [NAMES PARTY]* )")
_MODAL = shape("MODALS")


def main_modal(clause: Clause) -> int | None:
    """Its index. The rules that set other modals aside are noted in the clause."""
    for found in _MODAL.finditer(clause.shape) if clause.holds("MODALS") else ():
        embedded = _EMBEDDED.at(clause.shape, found.start())
        if embedded is None and _is_inability(clause, found.start()):
            embedded = _INABILITY
        if clause.words[found.start()].rule == "right" and _AFTER_A_BARE_VERB.match(clause.shape, found.start()):
            embedded = _RIGHT_OF_THE_OBJECT
        elif clause.words[found.start()].sense == "may" and _IN_A_PURPOSE.match(clause.shape, found.start()):
            embedded = _ONLY_ENABLED
        elif clause.words[found.start()].text == "负责" and _appoints(clause):
            embedded = _TASK_OF_THE_APPOINTED
        if embedded is None or (embedded.name == "modal_in_noun" and _spans_its_object(clause, found.start())):
            return found.start()
        clause.rules.append(embedded.name)
    return None


def _appoints(clause: Clause) -> bool:
    return clause.said(clause.body, clause.body + 1) in APPOINTS and not clause.has(clause.body + 1, "DE")


def _spans_its_object(clause: Clause, at: int) -> bool:
    """In 没有垫款的义务 and 不负保管之责 the 的 belongs to what the modal governs."""
    name = clause.words[at].rule
    if name in ("no_liability", "duty_to") and not (clause.has(at + 1, "DE") or _OF_AN_AGENT.match(clause.shape, at)):
        if name == "no_liability" and clause.has(-2, "LOSS COST") and not clause.has(at + 1, "BEAR COMPENSATE"):
            return True
        return clause.has(-2, "BLAME DUTY") or clause.words[-1].text == "负责"
    return name in _AROUND_THEIR_OBJECT


def _is_inability(clause: Clause, at: int) -> bool:
    return clause.words[at].text == "不能" and not _BINDABLE.match(clause.shape, at)
