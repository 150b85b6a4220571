"""Whether a cross-reference still points at the same clauses, whatever their numbers."""

from bisect import bisect_left
from collections import defaultdict

from extractor.compare.align import Link
from extractor.compare.meaning.kinds import PROVISO
from extractor.compare.units import Side, Unit
from extractor.compare.versions.reasons import Reason
from extractor.language.markers import read_marker
from extractor.model.agreement import Section
from extractor.model.base import Lang
from extractor.model.changes import CHANGE_KINDS
from extractor.model.terms import name, pick


class Counterparts:
    """The sections of the right side that each section of the left has become."""

    def __init__(self, left: Side, right: Side, links: list[Link]) -> None:
        self._sides = left, right
        self._of: dict[str, set[str]] = defaultdict(set)
        pairs = [(left.units[i], right.units[j], link.moved) for link in links for i in link.left for j in link.right]
        for old, new, _ in pairs:
            if old.statement.opens_item and new.statement.opens_item:
                self._of[old.statement.section.id].add(new.statement.section.id)
        headed = set(self._of)
        heads = [(old.statement, new.statement) for old, new, moved in pairs if not moved]
        heads = [(old, new) for old, new in heads if old.opens_item and new.opens_item]
        self._in_place = {old.section.id for old, _ in heads}, {new.section.id for _, new in heads}
        for old, new, moved in pairs:
            if not moved and old.statement.section.id not in headed:
                self._of[old.statement.section.id].add(new.statement.section.id)
        self._matched = {section for sections in self._of.values() for section in sections}
        self._offsets = sorted((old.statement.start, new.statement.start) for old, new, _ in pairs)
        self._offsets_back = sorted((new, old) for old, new in self._offsets)

    def holds_the_same(self, old: Section, new: Section) -> bool:
        """Whether no sentence has entered or left the section."""
        return self.same(old.id, new.id) and all(
            other.start <= offset < other.end
            for offsets, own, other in ((self._offsets, old, new), (self._offsets_back, new, old))
            for _, offset in offsets[bisect_left(offsets, (own.start, 0)) : bisect_left(offsets, (own.end, 0))]
        )

    def has_changed_lists(self, old: Section, new: Section) -> bool:
        """Whether an item has left or entered a clause that both versions have in the same place."""
        was, now = self._sides[0].document.parent(old), self._sides[1].document.parent(new)
        if not (was and now) or self.same(was.id, now.id) or _only_restyled(was) or _only_restyled(now):
            return False
        return was.id in self._in_place[0] and now.id in self._in_place[1]

    def same(self, old: str, new: str) -> bool:
        return new in self._of.get(old, ())

    def reference_change(self, olds: list[Unit], news: list[Unit], lang: Lang) -> Reason | None:
        old, new = ([t for unit in units for r in unit.references for t in r.targets] for units in (olds, news))
        dropped = [target for target in old if not any(self.same(target, other) for other in new)]
        gained = [target for target in new if not any(self.same(other, target) for other in old)]
        # A target whose own words were rewritten past recognition is reported there, not at each citation.
        if len(dropped) == len(gained) and not (self._of.keys() & dropped or self._matched & set(gained)):
            return None
        before, after = (
            "、".join(side.document.citation(side.document.by_id[target]) for target in targets)
            or pick(lang, "（无）", "(none)")
            for side, targets in zip(self._sides, (dropped, gained), strict=True)
        )
        if before == after:
            after = pick(lang, "（同一序号下已是另一条款）", "(another clause now has this number)")
        if any(PROVISO.search(unit.text) or "以外" in unit.text for unit in olds + news):
            return Reason(["condition"], f"{pick(lang, '例外所列的项', 'excepted items')} {before} → {after}")
        return Reason(["reference"], f"{name(CHANGE_KINDS, 'reference', lang)} {before} → {after}")


def _only_restyled(parent: Section) -> bool:
    """（8） below 7. goes on with that list, and opens no list of its own."""
    first, above = read_marker(parent.children[0].label), read_marker(parent.label)
    return bool(first and above and any(a.value == b.value + 1 for a in first.readings for b in above.readings))
