"""The part that each clause plays in its sentence."""

from typing import cast

from extractor.grammar.rules import Rule, RuleSet, codes, rule, shape
from extractor.grammar.structure import Clause, ClauseRole

_OPEN = "CONNECTIVES* ADVERB?"
_LOSS = "(?: LOSS | BLAME | COST )"
# Rules that the clause's own words decide, whatever its head.
_ALWAYS = RuleSet(
    rule("otherwise", "ELSE END", "otherwise", yes="管理人应补足，否则由管理人承担损失。", no="管理人应补足。"),
    rule(
        "exception", f".* EXCEPTED [^END]? END | {_OPEN} EXCEPT (?: .* OUTSIDE END | [^OUTSIDE]* END )", "exception",
        yes="托管人不得外借存单，法院要求的除外。|除本协议另有约定外，托管人不得外借存单。", no="托管人不得扣除费用。",
    ),
)  # fmt: skip
# The same, for a clause without a modal or an agent.
_HEADLESS = RuleSet(
    rule(
        "loss_placed",
        ".* BLAME ADVERBS* (?: AT | BE AT? ) PARTY END (?<! IF .* ) | .* JOIN PARTY UNRELATED END (?<! IF .* )",
        "main", yes="名单过时的，责任在管理人。|该后果与托管人无关。", no="如果责任在管理人，托管人有权追偿。",
    ),
    rule(
        "loss_topic", f".* [CAUSE HAPPEN] .* DE [NAMES PARTY DE HAPPEN]* {_LOSS} NOUN? COMMA (?<! [BEAR IF] .* )",
        "topic",
        yes="由此造成的损失，由管理人承担。", no="造成损失的，由管理人承担。",
    ),
    rule(
        "closed_condition", ".* (?: (?<! ^ [^IF]* IS NOUN ) DE | (?<! TIMES ) CLOSERS ) COMMA", "condition",
        yes="印鉴不符的，托管人应退单。|收到通知后，管理人应回函。", no="托管人应退单，并留存记录。",
    ),
    rule(
        "exemption_stated", ".* (?<! DE ) EXEMPT (?! DE | HEAD ) .* (?<! IF .* )", "main",
        yes="托管人已尽审核义务的，予以免责。", no="免责条款另行约定。",
    ),
    rule(
        "opened_condition",
        f"{_OPEN} (?: PARTY? (?: BECAUSE | NOT_YET VIA ) | [NOUNS PARTY DE PREFIX NOMINAL]{{0,8}} IF | (?: PARTY? VIA"
        f" | HENCE"
        f" | CAUSE ) (?! .* FIGURED ) ) .* COMMA",
        "condition", yes="托管人如认真核对了印鉴，则不承担责任。|未经许可，不得外借。",
        no="托管人应如实记录，不得涂改。",
    ),
    rule(
        "purpose",
        f"{_OPEN} (?: PURPOSE | MEANS [ENSURE DO VERB CONFORM STIPULATE] (?! DE | .* MANNER | HEAD | OR | PAUSE )"
        f" | MEANS NOUN ABOUT"
        f" | BE ) .*", "detail",
        yes="管理人应留足时间，以便托管人复核。|托管人应配合，包括提交资料。", no="管理人应盖章，以传真方式发出。",
    ),
)  # fmt: skip

MAIN = rule("main", gives="main", yes="托管人应退单。|名册由登记机构保管。", no="头寸是指账户余额。")
PLAIN = rule("plain_statement", gives="main", yes="托管人每日核验印鉴。", no="管理人发送的指令包括付款指令。")
CONTINUED = rule("continuation", gives="continuation", yes="托管人应开户，独立核算。", no="托管人应开户。")
_RUN = rule(
    "condition_run", gives="condition",
    yes="管理人无正当理由，拖延提供材料，情节严重的，托管人应报告。"
    "|如果系统故障，双方改用传真仍未成功，则托管人不承担责任。",
    no="托管人应核验印鉴，留存记录，发现不符的，应退单。",
)  # fmt: skip
_EVENT = rule("event", gives="condition", yes="托管人发现差错，管理人应更正。", no="托管人复核报表，管理人应配合。")
_OCCASION = rule(
    "occasion", gives="condition", yes="管理人更换邮箱，须事先告知托管人。|管理人需要在月内换人，应先告知托管人。",
    no="管理人更换邮箱，并应告知托管人。",
)  # fmt: skip
_PROVISO = rule("proviso", gives="exception", yes="名册保存20年，法规另有规定的，从其规定。", no="另有约定的，应盖章。")
_TOPIC = rule("topic", gives="topic", yes="印章的刻制，由管理人负责。", no="根据本协议的约定，托管人应盖章。")
_ADJUNCT = rule("adjunct", gives="adjunct", yes="托管人根据本协议的约定，对比例进行监督。", no="托管人应盖章。")
CAPTION = rule("caption", gives="adjunct", yes="公告：由托管人在2日内公告。", no="托管人应：核对印鉴。")
_ABSTAINS = rule("abstention", gives="main", yes="托管人不审查单据的真伪。", no="托管人不同意的，应说明理由。")
_MORE = rule("more_of_the_object", gives="detail", yes="双方应遵守本协议，以及业务规则。", no="双方应遵守本协议。")
_STATEMENT = rule("statement", gives="statement", yes="头寸是指账户余额。", no="托管人应盖章。")

ABSTAINS = shape(
    "(?: (?<= PARTY ) (?: [ABOUT PER] [^END]*? )? | FUND [NAMES DE]*?"
    " | ^ CONNECTIVES* ) ADVERB* (?<denial> NOT ) ADVERB*"
    " (?: [FOR BA ABOUT TO MEANS] [^END]*? )? DOINGS (?! DE )"
)
_CAPTION_WORDS = 4
_BARE_MODAL = shape("ADVERBS* MODALS")
_THEN = shape("THEN")
_SUPPOSES = shape(f"{_OPEN} PARTY? [IF BECAUSE] .* (?<! DE | CLOSERS ) COMMA")
_CLOSES_RUN = shape("(?! CONNECTIVES* IF ) .* (?: DE | WHEN | UNDER ) COMMA")
_CONSEQUENCE = shape("CONNECTIVES* (?: HENCE | CAUSE | TO [^END]* CAUSE )")
_DESCRIBES = shape(
    ".* (?: (?<! DE | SUO | PREPOSITIONS | WHETHER .* ) BE (?! DE ) (?<! AND .* | [ACTS] [^DE]* )"
    " | EQUAL END | HOLD END (?<! [ENSURE DO] (?! .* [SINCE MEANS] ) .* ) | UNRELATED END"
    " | FOR [^VERBS]* NOUNS END (?<! ACTS [^DE]* ) )"
)
_NEGATED = shape(
    "ADVERBS* NEGATIONS | .* (?: [NOT_YET WRONGLY] | PASSIVE (?! VERBS DE ) | [NOT NO] (?! COMPARES"
    " | .* [DE CLOSERS] ) )"
)
_PREPOSED = shape("ADVERBS* (?: [PER AT MEANS FOR FROM JOIN TO TIMES] | CONSENT? END )")
_NOUN_PHRASE = shape(
    "(?: ABOUT [^LIGHT]* | [^ACTS]* [ACTS VERB NOMINAL]+ PARTY? ) DE [NAMES DE TIMES]{1,8} COMMA"
    " (?<! [^DE] ACTS COMMA )"
)
_ENDS_IN_A_THING = shape(
    "(?! ADVERBS* [PER MEANS FOR] (?! .* (?: MODALS | [MANNER STIPULATE] [ACTS] DE ) ) ) .* DE [NAMES DE]{1,8} COMMA"
)
_DOES_IN_TIME = shape("[^NOT_YET]* FIGURED .* DOINGS (?! DE ) (?<! DE NAMES* )")
_EQUATES = shape("[^ACTS]* (?: PERIOD | MANNER | HEAD ) FOR [^ACTS]* END")
_BREACH = shape("CONNECTIVES* PARTY [HAPPEN NOT_YET] [^DE]* COMMA")
_BARE_AGENT = shape(".* BY PARTY (?: PER [^END]* )? [ADVERBS MODAL DOINGS JOIN PAUSE]+ END")
_THINGS = codes("NOUNS")
_RELATIVE_FIRST = shape("ADVERB* (?: TO PARTY )? DOINGS DE")
_ABOUT = shape("ABOUT")
_AIM = shape("FOR [DOINGS CONFORM]")
_OPENS_WITH_A_THING = shape("CONNECTIVES* [NOUNS PREFIX]")
_ROUTINE = shape(".* [PROMPT RECURRING]")
_HAPPENS = shape(
    "(?! (?<= ADVERBS | ^ | PARTY | FIGURED ) HOLD [NOUNS DOINGS PREFIX] ) [EVENTS STATES] | .* PASSIVE VERBS END"
    " | VERBS NOT VERBS COMMA"
)


def assign_roles(clauses: list[Clause]) -> None:
    """From the last clause to the first, since what follows a clause tells what it is."""
    for index in reversed(range(len(clauses))):
        clause = clauses[index]
        matched = _role_of(clause, clauses[:index], clauses[index + 1 :])
        clause.role = cast(ClauseRole, matched.gives)
        clause.rules.insert(0, matched.name)
    begun = False
    for clause in clauses:
        if clause.role == "main" and begun and not (clause.subject or clause.fronted or clause.circumstance):
            clause.role = "continuation"
            clause.rules.append(CONTINUED.name)
        begun = begun or clause.role == "main"


def _role_of(clause: Clause, earlier: list[Clause], later: list[Clause]) -> Rule:
    following = later[0] if later else None
    if following and following.role == "exception" and following.text.lstrip("则").startswith("从其"):
        return _PROVISO
    if clause.mark == "：" and following and not (earlier or clause.has_head) and len(clause.words) <= _CAPTION_WORDS:
        return CAPTION
    own = _ALWAYS.at(clause.shape) or (None if clause.has_head else _HEADLESS.at(clause.shape))
    if following and _is_its_object(clause, following, own):
        return _TOPIC
    if own and own.gives != "detail":
        return own
    if following and not clause.has_head and _THEN.match(following.shape):
        return _RUN
    if earlier and not clause.has_head and clause.words[0].text in ("以及", "及"):
        return _MORE
    leads_to_main = any(other.role == "main" for other in later)
    if leads_to_main and (not clause.has_head or (clause.modal and clause.modal.kind == "WEAK_MODAL")):
        if _is_supposed(clause, earlier, later) or _leads_on(clause, earlier, later[0]):
            return _RUN
        if _is_occasion(clause, later[0]):
            return _OCCASION
    if clause.has_head:
        return MAIN
    if following and not leads_to_main and earlier and not clause.subject and _BREACH.match(earlier[-1].shape):
        return _STATEMENT  # 托管人违反此义务，挪用财产，所得归基金
    return own or _by_verb(clause, following if leads_to_main else None)


def _is_its_object(clause: Clause, following: Clause, own: Rule | None) -> bool:
    """Whatever stands before a bare 由X负责 is the thing in question, unless it is plainly a condition."""
    bare = following.agent and not (following.fronted or following.circumstance) and _BARE_AGENT.match(following.shape)
    goes_on = clause.shape[0] == codes("AND") or (
        clause.verb is not None and clause.shape[0] in codes("ACTS PER MEANS BA TO ADVERBS")
    )
    if not bare or goes_on or clause.has_head or clause.times or (own and own.name != "opened_condition"):
        return False
    return not (clause.subject or codes("IF") in clause.shape or (is_fact(clause) and clause.shape[-2] not in _THINGS))


def _is_supposed(clause: Clause, earlier: list[Clause], later: list[Clause]) -> bool:
    """A condition may run over several commas from its 如果."""
    for before in reversed(earlier):
        if before.agent or (before.modal and before.modal.kind == "MODAL"):
            return False
        if _SUPPOSES.match(before.shape):
            if any(_THEN.match(other.shape) for other in later):
                return True
            acts = clause.subject is not None and not is_fact(clause) and not later[0].subject
            ends_run = any(other.has_head for other in later[:3]) and not clause.times
            return ends_run and not (acts and later[0].role == "main") and not _is_preposed(clause)
    return False


def _leads_on(clause: Clause, earlier: list[Clause], following: Clause) -> bool:
    """Or to its closing 的, or to the consequence that it has."""
    first = not any(before.has_head for before in earlier)
    if clause.times or not (first or clause.subject or is_fact(clause)):
        return False
    if following.role == "main":
        return (codes("HENCE") in following.shape or bool(_CONSEQUENCE.match(following.shape))) and (
            clause.verb is None or is_fact(clause)
        )
    if following.role not in ("condition", "topic"):
        return False
    if following.rules[0] == _RUN.name or _CONSEQUENCE.match(following.shape):
        return True
    if first and clause.verb is not None and _OPENS_WITH_A_THING.match(clause.shape) and following.role == "condition":
        return not _ROUTINE.match(clause.shape) and not _DESCRIBES.match(clause.shape)
    return not following.subject and bool(_CLOSES_RUN.match(following.shape)) and (first or is_fact(clause))


def _is_occasion(clause: Clause, following: Clause) -> bool:
    if (clause.verb is None and not clause.modal) or not (clause.subject or clause.shape[clause.body] == codes("FUND")):
        return False
    if not (clause.subject or clause.has_head or clause.times) and following.has_head and following.subject:
        return codes("DE") not in clause.shape  # 基金投资存单，管理人应…
    if clause.modal and clause.modal.rule == "cannot":
        return following.role != "exception" and following.shape[0] != codes("AND")
    bare = following.modal is not None and following.role == "main" and _BARE_MODAL.match(following.shape)
    if not bare or following.modal is None or _is_noun_phrase(clause):
        return False
    if clause.modal:
        return clause.modal.rule == "need" and following.modal.sense in ("must", "may")
    return not clause.times and (following.modal.sense in ("must", "may") or not clause.subject)


def is_fact(clause: Clause) -> bool:
    """Whether the predicate tells what happens or goes wrong, not what somebody is to do."""
    happens = clause.verb is not None and bool(_HAPPENS.match(clause.shape, clause.verb))
    last = len(clause.words) if clause.verb is None else clause.verb
    return happens or bool(_NEGATED.match(clause.shape, clause.predicate, last + 1))


def _is_preposed(clause: Clause) -> bool:
    if clause.verb is not None and not _AIM.match(clause.shape, clause.predicate):
        return False
    return bool(_PREPOSED.match(clause.shape, clause.predicate)) and not _ENDS_IN_A_THING.match(
        clause.shape, clause.predicate
    )


def _by_verb(clause: Clause, following: Clause | None) -> Rule:
    """`following` is given where a main clause is still to come."""
    own = clause.shape
    same_subject = following and following.subject and clause.subject and following.subject.text == clause.subject.text
    if (
        not following or same_subject or "不予" in clause.text or following.shape[0] == codes("AND")
    ) and ABSTAINS.match(own, clause.predicate):
        return _ABSTAINS
    if any(time.adverbial is None for time in clause.times) and not clause.subject and not _acts(clause):
        return _STATEMENT  # 期限为6个月
    if following and clause.times and (clause.times[-1].adverbial or (0, 0))[1] == clause.words[-1].end:
        return _ADJUNCT
    if clause.times and clause.subject and _DOES_IN_TIME.match(own):
        return PLAIN
    if _EQUATES.match(own):
        return _STATEMENT
    if following and (_is_preposed(clause) or own[clause.predicate :] == codes("CONSENT COMMA")):
        return _ADJUNCT
    if following and following.shape[0] != codes("AND") and _is_noun_phrase(clause):
        return _TOPIC
    if clause.verb is None:
        if not following:
            return _STATEMENT
        return _EVENT if is_fact(clause) and not _ABOUT.match(own, clause.body) else _TOPIC
    if clause.subject and not clause.times and _RELATIVE_FIRST.match(own, clause.predicate):
        return _TOPIC if following else _STATEMENT
    if _DESCRIBES.match(own, clause.predicate) and own[clause.verb] != codes("ENSURE"):
        return _STATEMENT
    if is_fact(clause):
        return _EVENT if following and own[clause.verb] not in codes("BE COMPARES HOLD") else _STATEMENT
    return PLAIN


def _acts(clause: Clause) -> bool:
    return clause.verb is not None and clause.shape[clause.verb] in codes("RESERVE")


def _is_noun_phrase(clause: Clause) -> bool:
    """对…的指令, 管理人发来的数据: a thing, though it holds a verb."""
    if clause.verb is None:
        return bool(_ENDS_IN_A_THING.match(clause.shape, clause.predicate))
    if clause.shape[clause.verb + 1 :].count(codes("DE")) == 0 or clause.shape[clause.predicate] in codes("PER MEANS"):
        return False
    return bool(_NOUN_PHRASE.match(clause.shape, clause.predicate))
