"""Whether it matters that a sentence stands elsewhere: in the text, or under another lead-in."""

from extractor.compare.meaning.rephrasing import RANKED
from extractor.compare.units import Side, Unit
from extractor.compare.versions.reasons import Reason, labelled, quoted
from extractor.compare.versions.references import Counterparts
from extractor.language.patterns import pattern
from extractor.model.base import Lang
from extractor.model.changes import CHANGE_KINDS
from extractor.model.terms import name, pick

_STEPS = pattern(f"程序|流程|清偿|分配|{RANKED.pattern}")
_UNRANKED = pattern("情形|情况|行为|限制|比例|事项|之一|包括|工具|活动|权利|义务|职责|原则|项目|品种|种类|范围")
_FALLS_BACK = pattern("仍(?:无法|不能|不足)|首先|其次")  # such items rank themselves
_LEANS_ON_THE_LAST = pattern("^(?:但|否则|该|其中|同时|此|由此)|[上前]述|前[款项]|以上各")


def move_reason(
    left: Side, olds: list[Unit], right: Side, news: list[Unit], sections: Counterparts, lang: Lang
) -> Reason | None:
    """None where an item has changed places within a list that is known to have no rank."""
    old, new = olds[0], news[0]
    was, now = old.statement.section, new.statement.section
    lists = left.document.parent(was), right.document.parent(now)
    words = quoted(old.statement.text.strip("，。；："))
    before, after = (side.document.cite(unit.statement).citation for side, unit in ((left, old), (right, new)))
    if lists[0] and lists[1] and sections.same(lists[0].id, lists[1].id) and sections.holds_the_same(was, now):
        whole_item = old.statement.opens_item or (before != after)
        lead_in = left.document.lead_in(was)
        opening = (lists[0].title or "") + (lead_in.text if lead_in else "")
        ranked = _STEPS.search(opening) or _FALLS_BACK.search(left.document.text, lists[0].start, lists[0].end)
        if whole_item and _UNRANKED.search(opening) and not ranked:
            if not (old.statement.opens_item and _LEANS_ON_THE_LAST.search(old.text)):
                return None
        elif whole_item:
            label = pick(lang, f"先后顺序改变（{before} → {after}）", f"order changed ({before} → {after})")
            return Reason(["order"], labelled(label, words, lang))
    place = before if before == after else f"{before} → {after}"
    label = pick(lang, f"{name(CHANGE_KINDS, 'moved', lang)}改变（{place}），需审阅", f"moved ({place}), needs review")
    return Reason(["moved"], labelled(label, words, lang))


def reach_reason(
    left: Side, olds: list[Unit], right: Side, news: list[Unit], sections: Counterparts, lang: Lang
) -> Reason | None:
    """Where only a number or a line end has changed, and with it what the words apply to."""
    old, new = olds[0].statement, news[0].statement
    if old.opens_item and new.opens_item and sections.has_changed_lists(old.section, new.section):
        places = f"{left.document.citation(old.section)} → {right.document.citation(new.section)}"
        label = pick(lang, f"所属层级改变（{places}），需审阅", f"level changed ({places}), needs review")
        return Reason(["moved"], labelled(label, quoted(old.text.strip("，。；：")), lang))
    was, now = _closes_a_list(left, olds), _closes_a_list(right, news)
    if (unit := was or now) and not (was and now):
        label = (
            pick(lang, "另起一段，或及于各项", "now a paragraph of its own, so it may reach every item")
            if now
            else pick(lang, "并入一项，或仅及于该项", "now part of one item, so it may reach only that")
        )
        return Reason(["grouping"], labelled(label, quoted(unit.statement.text.strip("，。；：")), lang))
    return None


def _closes_a_list(side: Side, units: list[Unit]) -> Unit | None:
    """A proviso or the like that stands as a paragraph of its own below an item."""
    for unit in units:
        statement = unit.statement
        if statement.start == statement.block.start and _LEANS_ON_THE_LAST.match(unit.text):
            above = side.document.statement_at(statement.start - 2)
            if above and above.block.start == above.section.start and side.document.lead_in(above.section):
                return unit
    return None
