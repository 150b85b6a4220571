"""Items under a lead-in: bans, powers and duties, steps, and the grounds for an act."""

from dataclasses import dataclass, field, replace
from typing import Literal

from extractor.grammar.acts import ActReader, Lead
from extractor.grammar.obligors import OTHER_SIDE, complete_parties
from extractor.grammar.rules import codes, rule, shape
from extractor.grammar.structure import Act, Sentence
from extractor.grammar.subjects import Doer, doer_of
from extractor.language.patterns import pattern
from extractor.language.sentences import trim
from extractor.model.base import Modality

Kind = Literal["bans", "grounds", "steps", "objects", "cases", "other"]

_BELOW = "(?:下[列述]|[以如]下)"
_POINTS_DOWN = pattern(_BELOW)
_FORBIDS = "(?:不得|禁止|严禁|不能|不应)"
_BANS = pattern(f"{_FORBIDS}[^。；]*(?:{_BELOW}|包括)[^。；]*[：。]$|{_BELOW}[^。；]*(?:禁止|不得)[^。；]*：$")
_BOUNDS = pattern("不得(?:超过|低于)|不应?低于|不应视为")
_LIFTS_A_BAN = pattern("(?:取消|变更|调整).*(?:限制|规定|禁止)")
_CASES = pattern(
    f"{_BELOW}[^，]{{0,6}}(?:情[形况]|事由|条件|原因|费用不)"
    f"|(?:情[形况]|事由|条件|项目|种类)(?:主要)?(?:包括|如下|有|之一)?(?:但不限于)?：?$"
)
_POWERS = pattern(f"(?:的|{_BELOW})(?:(?<may>权利|职权)|义务|职责)(?![与和及、])[^，。]{{0,10}}$")
_OWNER_OF_POWERS = shape("PARTY DE [RIGHT DUTY]")
_STEPS = pattern("(?:程序|步骤|顺序|流程)[^，。]{0,8}$")
_STANDARDS = pattern("限制|比例|标准|文件|原则|规定|方法|内容|资料|材料|信息|品种|工具|条款|要求|约定|方式")
_LEAD_IN_TAIL = 14  # characters that say what the list holds

LISTED_BAN = rule("listed_ban", yes="管理人不得有下列行为：\n倒签日期。", no="管理人应履行下列职责：\n保管印章。")
_SUPERVISES = ("监督", "核查")
_GROUND = rule("listed_ground", yes="遇下列情形，双方可停止披露：\n停电。", no="停止披露的情形：\n停电。")
_OBJECT = rule(
    "listed_object", yes="托管人应对下列事项进行监督：\n名单的真实性。", no="托管人应遵守下列比例：\n名单的真实性。"
)
_STEP = rule(
    "listed_step",
    yes="销户程序包括：\n核对余额。|托管人的权利包括但不限于：\n收取托管费。",
    no="销户的情形包括：\n核对余额。",
)


@dataclass(frozen=True, slots=True)
class ListHead:
    kind: Kind = "other"
    lead: Lead = field(default_factory=Lead)
    act: Act | None = None


def read_head(lead_in: Sentence, is_title: bool, among_bans: bool) -> ListHead:
    """What a lead-in says of its items. `among_bans` is true in the chapter on prohibited conduct."""
    text = lead_in.text
    opens = text.endswith("：")
    act = next((act for act in lead_in.acts if _POINTS_DOWN.search(act.text)), None) or next(
        reversed(lead_in.acts), None
    )
    named = next((doer_of(clause) for clause in reversed(lead_in.clauses) if clause.subject), Doer())
    if not named and (owner := _OWNER_OF_POWERS.search(lead_in.shape)):
        named = Doer(lead_in.units[owner.start()].roles)
    doer = Doer(act.obligor, act.actor) if act and (act.obligor or act.actor) else named
    if (_BANS.search(text) and not _BOUNDS.search(text)) or (is_title and "禁止" in text) or (opens and among_bans):
        funds = any(word.kind == "FUND" for word in lead_in.units[:8])
        return ListHead("bans", Lead(doer or Doer(("manager",) if funds else ())), act)
    if _CASES.search(text) and (opens or is_title):
        return ListHead("grounds" if act and (act.obligor or act.actor) else "cases", Lead(), act)
    if (powers := _POWERS.search(text)) and (opens or is_title) and doer:
        return ListHead("steps", Lead(doer, "may" if powers["may"] else "must"))
    if _STEPS.search(text) and (opens or is_title):
        liquidates = "清算" in text and not doer.roles and "交收" not in text
        own = Doer(("liquidators",)) if liquidates else doer if act else Doer()
        return ListHead("steps", Lead(own, "must" if opens or liquidates else None))
    if not (opens and act) or act.modality == "not_liable":
        return ListHead()
    if _STANDARDS.search(text[-_LEAD_IN_TAIL:]):
        if act.verb in _SUPERVISES:
            doer = Doer(OTHER_SIDE.get(doer.roles, ()))  # the standards bind the one who is supervised
        return ListHead("other", Lead(doer if act.clauses[0].subject else Doer()))
    return ListHead(
        "objects", Lead(doer, "must" if act.modality == "liable" else act.modality, tuple(act.conditions)), act
    )


def read_paragraph(paragraph: list[Sentence], head: ListHead) -> None:
    """Fills in the acts of each sentence."""
    if _is_the_supervised_conduct(head, paragraph[0]):
        head = ListHead()
    reader = ActReader(head.lead)
    for sentence in paragraph:
        reader.read(sentence)
    if head.kind != "other":
        _read_item(head, paragraph[0])


def _is_the_supervised_conduct(head: ListHead, item: Sentence) -> bool:
    """Under 托管人对下列运作进行监督, an item with a modal of its own does not bind the supervisor."""
    supervises = head.kind == "objects" and head.act is not None and head.act.verb in _SUPERVISES
    return supervises and any(clause.modal for clause in item.clauses) and not any(w in item.text for w in _SUPERVISES)


def _read_item(head: ListHead, item: Sentence) -> None:
    """Gives the first sentence of an item the acts that its lead-in implies."""
    if item.text.endswith("：") or not item.clauses:
        return
    stated = [act for act in item.acts if act.clauses[0].modal or act.modality in ("liable", "not_liable")]
    if head.kind == "bans":
        if not _lifts_the_bans(item):
            item.acts = _bans(head, item, stated)
    elif head.kind == "cases" or (head.kind == "grounds" and stated):
        item.acts = [
            act for act in stated if act.rule != "cannot" and (act.obligor or act.actor or act.conditions or act.times)
        ]
    elif head.kind == "grounds" and head.act:
        item.acts = [replace(_echo(head.act, item, _GROUND.name), conditions=[trim(item.text)])]
    elif head.kind == "objects" and head.act and not item.acts and head.act.obligor:
        item.acts = [replace(_echo(head.act, item, _OBJECT.name), theme=trim(item.text), object=trim(item.text))]
    elif head.lead.modality:
        if not item.acts and head.lead.doer and head.kind == "steps" and item.units[0].kind != "NOT":
            item.acts = [_whole(item, head.lead.doer, head.lead.modality)]
        for act in item.acts:
            act.rules.append(_STEP.name)


def _lifts_the_bans(item: Sentence) -> bool:
    return bool(_LIFTS_A_BAN.search(item.clauses[0].text)) and len(item.clauses) > 1


def _echo(act: Act, item: Sentence, name: str) -> Act:
    """The lead-in's act again. Its time limits stay with the lead-in, which states them."""
    return replace(act, start=item.start, end=item.end, rules=[name], times=[], rhythm=None)


def _whole(item: Sentence, doer: Doer, modality: Modality) -> Act:
    text = trim(item.text)
    return Act(item.start, item.start + len(text), modality, [], doer.roles, doer.actor, text, clauses=item.clauses)


def _bans(head: ListHead, item: Sentence, stated: list[Act]) -> list[Act]:
    """Each clause that starts with a party is that party's ban."""
    if any(act.modality == "must_not" and act.rule != "cannot" for act in stated):
        for act in item.acts:
            act.rules.append(LISTED_BAN.name)
        return item.acts
    acts: list[Act] = []
    for clause in item.clauses:
        opens = clause.shape[0] == codes("PARTY") and clause.words[0].roles != ("regulator",) and len(clause.words) > 1
        if acts and clause.role == "exception":
            acts[-1].exceptions.append(clause.text)
        elif acts and not opens:
            acts[-1].end = clause.end
            acts[-1].clauses.append(clause)
        else:
            doer = doer_of(clause) if opens and clause.subject is clause.words[0] else head.lead.doer
            start = clause.words[1].start if opens and clause.subject is clause.words[0] else clause.start
            acts.append(Act(start, clause.end, "must_not", [LISTED_BAN.name], doer.roles, doer.actor, clauses=[clause]))
    for act in acts:
        act.text = trim(item.said(act.start, act.end))
        verb = act.clauses[0].verb
        act.verb = "" if verb is None else act.clauses[0].words[verb].text
        complete_parties(act, [])
    return acts
