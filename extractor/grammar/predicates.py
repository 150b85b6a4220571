"""What kind of thing one clause says, whatever stands around it."""

from extractor.grammar.rules import shape
from extractor.grammar.structure import Clause, Word
from extractor.language.patterns import pattern

VERIFIES = frozenset(["审查", "审核", "复核", "核对", "核查", "核实", "核验", "验证", "检查"])
CHECKS = VERIFIES | {"监督", "保管", "判断", "辨别", "鉴别"}
ONLY_THEN = ("方可", "方能", "才可", "才能")
EXEMPTS = (
    "(?: (?<! DE | DEMAND .* ) EXEMPT (?= END | [^END]* [BLAME DUTY BEAR COMPENSATE] )"
    " | (?<= [BLAME DUTY] [ADVERB AND]* NOT [LINK BECAUSE] .* ) DOINGS (?= END ) )"  # 责任不因委托而转移
)
# It admits no adverb or adjective, since 不仅是其义务 and 并非其唯一义务 say the opposite.
NOT_ITS_TASK = (
    "NOT [BELONG IS AT]? (?<who> PARTY ) (?: [SUO MODALS DOINGS JOIN OR PAUSE]* DE )? [DOINGS JOIN OR PAUSE]*"
    " (?: [DUTY BLAME] (?: [JOIN OR PAUSE] [DUTY BLAME] )? SCOPE? | (?<= DOINGS DE? ) SCOPE ) WITHIN? END"
)
# A bare 不 before the verb: 托管人不审查, 本基金不投资, 不向他人泄露.
ABSTAINS = shape(
    "(?: (?<= PARTY ) (?: [ABOUT PER] [^END]*? )? | FUND [NAMES DE]*? | ^ CONNECTIVES* | (?<= UNDER ) )"
    " ADVERB* (?<! OR ) (?<denial> NOT )"
    " ADVERB* (?: DOINGS | [FOR BA ABOUT TO MEANS] [^END]*? [DOINGS CAUSE] ) (?! DE )"
)

_HAPPENS = shape(
    "(?! (?<= ^ | [ADVERBS PARTY FIGURED] ) STAND [NOUNS DOINGS PREFIX] ) [EVENTS STATES]"  # but 终止合同 is an act
    " | .* PASSIVE VERBS END | VERBS NOT VERBS COMMA"
)
_GOES_WRONG = shape(
    "ADVERBS* NEGATIONS"
    " | .* (?: [NOT_YET WRONGLY] | PASSIVE (?! VERBS DE ) | [NOT NO] (?! COMPARES | .* [DE CLOSERS] ) )"
)
_DESCRIBES = shape(
    ".* (?: (?<! DE | SUO | PREPOSITIONS | WHETHER .* ) BE (?! DE ) (?<! AND .* | ACTS [^DE]* )"
    " | DE NOUNS EQUAL (?! DE )"
    " | (?: [EQUAL PREVAIL UNTIL UNRELATED] | STAND (?<! [ENSURE DO] (?! .* SINCE ) .* ) ) END"
    " | (?<! [ADVERBS RECURRING AND] VERB ) FOR [^VERBS]* NOUNS END (?<! ACTS [^DE]* ) )"
)
_EQUATES = shape("[^ACTS]* [PERIOD MANNER HEAD] FOR [^ACTS]* END | .* NOT BE")
_OPENS_WITH_A_RELATIVE = shape("ADVERB* (?: TO PARTY )? DOINGS DE")
_ADVERBIAL = shape("ADVERBS* (?: [PER AT MEANS FOR FROM JOIN TO TIMES] | END )")
_AIM_OR_CONSENT = shape("FOR [DOINGS CONFORM] | (?: [KNOW CONSENT] [AND JOIN PAUSE]? ){1,3} DO? COMMA")
_ENDS_IN_A_THING = shape(
    "(?! ADVERBS* [PER MEANS FOR] (?! .* (?: MODALS | [MANNER STIPULATE] ACTS DE ) ) )"
    " .* DE [NAMES DE]{1,8} (?<! STIPULATE ) COMMA"
)
_THING_WITH_A_VERB = shape(
    "(?! [PER MEANS] | VERBS .* OR DOINGS+ PARTY DE ) (?: ABOUT [^LIGHT]* | [^ACTS]* DOINGS+ PARTY? )"
    " DE [NAMES DE TIMES]{1,8} (?<! [^DE] ACTS ) COMMA"
)
_THING_AFTERWARDS = shape("DOINGS AFTER DE [NOUNS PREFIX NOMINAL]+ COMMA")  # 修改后的协议
_DESCRIBED_THING = shape("DOINGS PARTY? DE [NAMES]{1,6} (?<! [STIPULATE MANNER BASIS PERIOD ACTS] ) COMMA")
_AIM = shape("FOR [DOINGS CONFORM] (?! .* DE (?: NAMES* [COST LOSS] )? COMMA )")
_OPENS_WITH_A_VERB = shape("CONNECTIVES* (?: [ADVERBS PREPOSITIONS TIMES DOINGS NOT STAND] | NOUN [TELL DO SEND] )")
_VERB_AS_NOUN = shape(
    "(?! BEAR ) DOINGS+ (?: [HEAD PERIOD COST BASIS MANNER]+ [PER AT FROM FOR BE TIMES LIGHT NOT STAND]"
    " | NOUN FOR [^VERBS]* END | ADVERB* BE )"
)
_OBJECT = shape("[ABOUT BA] (?! PREPOSITIONS ) | (?<! PREPOSITIONS [^ACTS]* ) [NOUNS PREFIX DE]")
_NO_DUTY = shape("ADVERBS* (?: MEANS .* PREVAIL END | PASSIVE? BE (?! .* [JOIN PAUSE DE] ) .* )")
_HAS = shape("ADVERBS* HAVE .* STOP")
_ONLY_QUALIFIES = shape("AT .* NOMINAL DE NOUNS STOP")  # 并可在交易所交易的证券
# 超出额度进行申报 is an act, and no bound.
_BOUND = shape(
    "ADVERBS* [EXCEED FALL_SHORT] (?! .* LOSS | [^FIGURE FIGURED]* NOUNS ACTS [^DE FIGURE FIGURED HEAD]* END )"
)
_LIMIT = shape("(?<! ENSURE .* ) NOT [EXCEED FALL_SHORT] .* FIGURE")
_SHARE = shape("(?! .* DAMAGES | [ADVERBS RECURRING]* [BEAR COMPENSATE VIA] ) .* FIGURE")
_HANDLED = shape("[NAMES DE]* NOUNS ADVERBS* (?: [TO JOIN] PARTY ADVERBS* )? [SEND KEEP] (?: TO? PARTY DO? )? END")
_NO_BREACH = pattern("不(?:应当?|得)?被?(?:视为|视同|构成|属于)[^，]{0,20}(?:违约|违反)(?![金方])")
_ROUTINE = shape(".* (?: (?<! PER ) [PROMPT RECURRING] [^DE]* DOINGS | TELL PARTY DO )")


def disclaims(words: list[Word]) -> bool:
    """Whether a bare 不 before these words sheds a task, as in 不审查真伪, and bans nothing."""
    return any(word.text in CHECKS or word.kind in ("DUTY", "BLAME") for word in words)


def is_fact(clause: Clause) -> bool:
    """Whether the predicate tells what happens or goes wrong, not what somebody is to do."""
    if clause.verb is None:
        return bool(_GOES_WRONG.match(clause.shape, clause.predicate))
    return bool(
        _HAPPENS.match(clause.shape, clause.verb) or _GOES_WRONG.match(clause.shape, clause.predicate, clause.verb + 1)
    )


def describes(clause: Clause) -> bool:
    """是指, 包括, 以…为准; or a party that only describes a thing: 管理人发出的指令."""
    if clause.verb is not None and clause.has(clause.verb, "ENSURE"):
        return False
    relative = clause.subject and not clause.times and _OPENS_WITH_A_RELATIVE.match(clause.shape, clause.predicate)
    return bool(relative or _DESCRIBES.match(clause.shape, clause.predicate))


def equates(clause: Clause) -> bool:
    """交收时点为T日."""
    return bool(_EQUATES.match(clause.shape))


def is_adverbial(clause: Clause) -> bool:
    """根据…的约定, 为保证交收, 双方同意: it waits for a predicate."""
    own, start = clause.shape, clause.predicate
    if _AIM_OR_CONSENT.match(own, start):
        return True
    return clause.verb is None and bool(_ADVERBIAL.match(own, start)) and not _ENDS_IN_A_THING.match(own, start)


def is_noun_phrase(clause: Clause) -> bool:
    """对…的指令, 管理人发来的数据: a thing, though it may hold a verb."""
    own, start = clause.shape, clause.predicate
    if _THING_AFTERWARDS.match(own, start):
        return True
    if clause.verb is None:
        return bool(_ENDS_IN_A_THING.match(own, start))
    if clause.subject and _OPENS_WITH_A_RELATIVE.match(own, start):
        return True
    return clause.holds("DE", clause.verb) and bool(_THING_WITH_A_VERB.match(own, start))


def ends_in_a_thing(clause: Clause) -> bool:
    return bool(_DESCRIBED_THING.search(clause.shape))


def states_a_limit(clause: Clause) -> bool:
    """管理人管理的全部基金持有…不超过10%."""
    return clause.holds("FIGURE") and bool(_LIMIT.search(clause.shape))


def states_an_aim(clause: Clause) -> bool:
    """为了避免…, 为保证交收."""
    return bool(_AIM.match(clause.shape))


def has_thing_as_subject(clause: Clause) -> bool:
    """该文件应加盖公章."""
    if clause.subject or clause.agent or clause.goes_on_with_a_verb:
        return False
    if clause.modal:
        return clause.fronted is not None and not clause.has(clause.fronted[0], "PREPOSITIONS TIMES")
    start = clause.predicate if clause.circumstance else 0
    return not _OPENS_WITH_A_VERB.match(clause.shape, start) or bool(
        _VERB_AS_NOUN.match(clause.shape, clause.predicate)
    )


def speaks_of_the_fund(clause: Clause) -> bool:
    return not clause.agent and clause.fronted is not None and clause.said(*clause.fronted) in ("本基金", "基金")


def lacks_object(clause: Clause) -> bool:
    is_one_word = clause.predicate == len(clause.words) - 1
    return is_one_word or not _OBJECT.search(clause.shape, clause.predicate)


def binds_nobody(clause: Clause) -> bool:
    """应以…为准 and 不应视为 ask for no act, and a bound on a figure is a limit or a period."""
    own, start = clause.shape, clause.predicate
    if clause.subject and not clause.fronted:
        return False
    if _BOUND.match(own, start) or (not clause.subject and _SHARE.match(own, start)):
        return True
    if clause.verb is None and _ONLY_QUALIFIES.match(own, start):
        return True
    is_ban = clause.modal is not None and clause.modal.rule == "ban"
    return not clause.agent and bool(_NO_DUTY.fullmatch(own, start) or (not is_ban and _HAS.match(own, start)))


def is_handled(clause: Clause) -> bool:
    """正本随后寄送: a thing, and what is done with it."""
    return bool(_HANDLED.match(clause.shape, clause.body))


def excuses_a_breach(clause: Clause) -> bool:
    return clause.holds("EQUAL") and bool(_NO_BREACH.search(clause.text))


def is_routine(clause: Clause) -> bool:
    """A time or a filing makes a duty of a statement that names nobody: 账目按日核实, 变更报证监会备案."""
    return bool(clause.times or _ROUTINE.match(clause.shape))
