"""How an act binds, where its verb or its setting overrules the modal."""

from typing import cast

from extractor.grammar.predicates import ABSTAINS, EXEMPTS, NOT_ITS_TASK, disclaims
from extractor.grammar.rules import RuleSet, codes, rule, shape
from extractor.grammar.structure import Act, Clause
from extractor.language.patterns import pattern
from extractor.model.base import Modality

# Matched at the verb.
_ANSWERS = RuleSet(
    rule(
        "takes_on_a_task",
        "BEAR [^BLAME LOSS COST]* DUTY [^BLAME LOSS COST]* END"
        " | (?<= [DUTY DOINGS] MODAL? BY PARTY ) (?<! [LOSS COST BLAME HEAD COMPENSATE] [^DE]* ) BEAR END",
        "must",
        yes="托管人承担保密义务。|核算的义务由管理人承担。", no="托管人承担违反保密义务的责任。",
    ),
    rule(
        "bears_a_loss",
        "(?: [IN_CHARGE LIGHT] ADVERBS* (?: [TO ABOUT] [^END]*? )? )? (?: BEAR | COMPENSATE (?! HEAD ) )"
        " | DO NOUN? DAMAGES END",
        "liable", yes="管理人应赔偿损失。|管理人应向持有人支付赔偿金。", no="管理人应向对手方追偿损失。",
    ),
)  # fmt: skip
_EXEMPTION = rule("exemption", yes="托管人可以免除赔偿责任。", no="托管人可以免费查阅。")
_EXEMPTION_DENIED = rule(
    "exemption_denied", yes="管理人的责任不因委托而免除。|托管人不得因此免责。", no="托管人予以免责。"
)
_AGENT_DENIED = rule("agent_denied", yes="该项损失不由托管人承担。", no="该项损失由托管人承担。")
_FRONTED_LOSS = rule(
    "answers_for_topic",
    yes="由此造成的损失，由管理人负责。|延误造成的损失由托管人负责。|管理人对数据的真实性负责。",
    no="印章的刻制，由管理人负责。",
)
_OWED_ANYWAY = rule(
    "duty_after_leave",
    yes="管理人可调整交收时间，并最迟于实施前2个工作日公告。|托管人可不予执行，并立即通知管理人。",
    no="托管人有权复查，督促管理人改正。",
)
_INTERIM_RULE = rule(
    "interim_rule", yes="双方可以另行询价，在谈妥前暂按成本入账。", no="双方可以另行询价，按询得的价格入账。"
)

_EXEMPTS = shape(EXEMPTS)
_DENIES = shape("(?r) [NOT NOT_YET] (?: [^DE CLOSERS END]* | BECAUSE [^END]* )")
_WHOSE_LIABILITY = shape(
    "(?<who> PARTY ) (?: [SUO MODALS NOUN BEAR DOINGS PREFIX ADVERB]{0,4} DE )? [DOINGS HAPPEN NOUN]? [BLAME DUTY]"
)
_PLACED = shape("(?<who> PARTY ) (?<cleared> UNRELATED )? END")
_NOT_ITS_TASK = shape(NOT_ITS_TASK)
_NOT_BY = shape("NOT ADVERB* BY")
_MUST_FOLLOW = shape(
    "(?: CONNECTIVES | ADVERB )* (?: [^END]* [PROMPT LATEST AHEAD] | [^DEMAND]* [TELL PUBLISH] (?! DE )"
    " | [ENSURE BEAR COMPENSATE] )"
)
_QUALITY = pattern("(?:真实|准确|完整|安全|合法|合规|有效|性)$")  # one answers for these, and does not do them
_MEANWHILE = pattern("(?:在?[^，]{1,16}(?:前|期间))?(?:暂时?|暂且|仍然?|仍旧)[按依以]")
_ALONE = ("仅", "只", "单独", "独立", "完全", "全部", "全额")  # 不仅由… leaves the agent its part
_LOSSES = ("损失", "后果", "责任", "损害")


def force_of(clause: Clause) -> Modality:
    return cast(Modality, clause.modal.sense.rstrip("+")) if clause.modal else "must"


def carried_force(clause: Clause, before: Act, rules: list[str]) -> Modality | None:
    """The force of a clause that goes on from another without a modal of its own; None if it only adds words to it."""
    if clause.rules[0] == "other_ban" and before.modality == "must_not":
        return "must_not"
    if _goes_with(clause, before):
        return None
    owed = bool(clause.times or _MUST_FOLLOW.match(clause.shape))
    joined = clause.shape[0] in codes("AND BUT")
    if before.modality == "must":
        return "must"
    if before.modality == "may":
        waived = before.clauses[0].modal is not None and before.clauses[0].modal.rule == "need_not"
        if owed and clause.shape[0] != codes("OR") and (joined or clause.times or codes("PROMPT") in clause.shape):
            rules.append(_OWED_ANYWAY.name)
            return "must"
        if _MEANWHILE.match(clause.said(clause.predicate, len(clause.words))):
            rules.append(_INTERIM_RULE.name)
            return "must"
        return ("must" if joined else None) if waived else "may"
    if before.modality == "must_not":
        return "must" if joined and (owed or clause.shape[0] == codes("BUT")) else None
    return "must" if joined or (owed and before.modality == "liable") else None


def _goes_with(clause: Clause, before: Act) -> bool:
    """An alternative, more of a purpose, or more of what is demanded: 有权要求对方整改，并作出说明."""
    first = before.clauses[0]
    if clause.has(0, "OR") or (
        any(other.has(0, "PURPOSE MAKE") for other in before.clauses) and not clause.has(0, "AND")
    ):
        return True
    return first.verb is not None and first.words[first.verb].text == "要求" and not clause.holds("PROMPT TELL")


def settle_force(act: Act, clause: Clause) -> None:
    """`clause` holds the act's verb."""
    own = clause.shape
    if clause.rules[0] == "loss_placed":
        if placed := _PLACED.search(own):
            act.obligor, act.modality = (
                clause.words[placed.start()].roles,
                "not_liable" if placed["cleared"] else "liable",
            )
    elif clause.rules[0] == "not_its_task" and (relieved := _NOT_ITS_TASK.search(own)):
        act.obligor, act.modality = clause.words[relieved.start("who")].roles, "not_liable"
    elif clause.holds("EXEMPT NOT") and (exempts := _EXEMPTS.search(own)):
        _settle_exemption(act, clause, exempts.start())
    elif act.modality != "not_liable":
        bears = _bears(act, clause)
        if clause.agent and (act.modality == "must_not" or _denies_its_agent(clause)):
            # 不由… says whose task it is not. Only a modal forbids, and 不应由…负责 still only relieves.
            relieves = act.modality != "must_not" or (clause.words[-1].text == "负责" and "不应" in clause.text)
            act.modality = "not_liable" if bears or relieves else "must_not"
            act.rules.append(_AGENT_DENIED.name)
        elif bears and act.modality == "must":
            act.modality = "liable"
        elif clause.modal and clause.modal.rule == "need_not" and (bears or clause.words[-1].text == "负责"):
            act.modality = "not_liable"


def _denies_its_agent(clause: Clause) -> bool:
    found = _NOT_BY.search(clause.shape)
    return found is not None and not any(word.text in _ALONE for word in clause.words[found.start() : found.end()])


def _bears(act: Act, clause: Clause) -> bool:
    own, at = clause.shape, clause.verb
    if clause.words[-1].text == "负责" and not (at is not None and clause.has(at, "DEMAND ENSURE STIPULATE")):
        answers = any(loss in words for loss in _LOSSES for words in (act.theme, clause.text, act.object))
        answers = answers or (not clause.agent and clause.holds("ABOUT")) or "连带" in clause.text  # 对数据负责
        answers = answers or bool(_QUALITY.search(clause.said(*clause.fronted) if clause.fronted else act.theme))
        act.rules += [_FRONTED_LOSS.name] * answers
        return answers
    if clause.agent and clause.words[-1].text == "弥补" and "损失" in act.object + clause.text:
        return True
    matched = None if at is None else _ANSWERS.at(own, at)
    if matched:
        act.rules.append(matched.name)
    return matched is not None and matched.gives == "liable"


def _settle_exemption(act: Act, clause: Clause, at: int) -> None:
    denied = act.modality in ("must_not", "not_liable") or _DENIES.match(clause.shape, 0, at)
    act.modality = "liable" if denied else "not_liable"
    if denied and clause.modal:
        act.start = min(act.start, clause.modal.start)  # without its 不得 the action would say the opposite
    act.rules.append((_EXEMPTION_DENIED if denied else _EXEMPTION).name)
    whose = _WHOSE_LIABILITY.search(clause.shape, at) or _WHOSE_LIABILITY.search(clause.shape, 0, at)
    if whose:
        act.obligor = clause.words[whose.start()].roles


def abstention(clause: Clause) -> tuple[Modality, int]:
    """The force of a bare 不, and the word at which the action starts."""
    found = ABSTAINS.match(clause.shape, clause.predicate)
    assert found is not None
    after = found.end("denial")
    rest = clause.words[after:]
    if rest[0].text == "予" and not disclaims(rest):
        return "must", clause.predicate
    if rest[0].text == "再" or clause.words[after - 2].text == "暂":
        return "may", clause.predicate
    if disclaims(rest):
        return "not_liable", clause.predicate
    return "must_not", after if after - clause.predicate <= 2 else clause.predicate
