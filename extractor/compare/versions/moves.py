"""Whether it matters that a sentence stands elsewhere."""

import re

from extractor.compare.meaning.rephrasing import RANKED
from extractor.compare.units import Side, Unit
from extractor.compare.versions.reasons import Reason, labelled, quoted
from extractor.compare.versions.references import Counterparts
from extractor.model.base import Lang
from extractor.model.changes import CHANGE_KINDS
from extractor.model.terms import name, pick

_STEPS = re.compile(f"程序|流程|清偿|分配|{RANKED.pattern}")
_UNRANKED = re.compile("情形|情况|行为|限制|比例|事项|之一|包括|工具|活动|权利|义务|职责|原则|项目|品种|种类|范围")
_LEANS_ON_THE_LAST = re.compile("^(?:但|否则|该|其中|同时|此|由此)|[上前]述|前[款项]|以上各")


def move_reason(left: Side, old: Unit, right: Side, new: Unit, sections: Counterparts, lang: Lang) -> Reason | None:
    """None where an item has changed places within a list that is known to have no rank."""
    was, now = old.statement.section, new.statement.section
    lists = left.document.parent(was), right.document.parent(now)
    words = quoted(old.statement.text.strip("，。；："))
    before, after = (side.document.cite(unit.statement).citation for side, unit in ((left, old), (right, new)))
    if lists[0] and lists[1] and sections.same(lists[0].id, lists[1].id) and sections.holds_the_same(was, now):
        whole_item = old.statement.opens_item or (before != after)
        lead_in = left.document.lead_in(was)
        opening = (lists[0].title or "") + (lead_in.text if lead_in else "")
        if whole_item and _UNRANKED.search(opening) and not _STEPS.search(opening):
            if not (old.statement.opens_item and _LEANS_ON_THE_LAST.search(old.text)):
                return None
        elif whole_item:
            label = pick(lang, f"先后顺序改变（{before} → {after}）", f"order changed ({before} → {after})")
            return Reason(["order"], labelled(label, words, lang))
    place = before if before == after else f"{before} → {after}"
    label = pick(lang, f"{name(CHANGE_KINDS, 'moved', lang)}改变（{place}），需审阅", f"moved ({place}), needs review")
    return Reason(["moved"], labelled(label, words, lang))
