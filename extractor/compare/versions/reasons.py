"""Why a change is material, in a lawyer's words."""

from collections.abc import Sequence
from dataclasses import dataclass

from extractor.compare.meaning.kinds import Reading
from extractor.compare.meaning.stretches import Edit
from extractor.compare.units import FUND, REFERENCE
from extractor.model.base import Lang, Role
from extractor.model.changes import CHANGE_KINDS, KIND_RANK, ClauseChange
from extractor.model.names import names
from extractor.model.terms import name, pick

_LONGEST_QUOTE = 56  # characters
_QUOTED_END = 20  # characters kept at each end of a longer one
_MOVES = names("""
list_opened 列举改为不穷尽 list opened
list_closed 列举改为穷尽 list closed
list_widened 列举增加 list widened
list_narrowed 列举减少 list narrowed
bound_changed 界限 bound
condition_added 增加条件或但书 condition or proviso added
condition_removed 删除条件或但书 condition or proviso removed
""")


@dataclass(frozen=True, slots=True)
class Reason:
    kinds: Sequence[str]
    text: str
    favours: Role | None = None

    @property
    def rank(self) -> int:
        return min(KIND_RANK[kind] for kind in self.kinds)


def add_reason(change: ClauseChange, reason: Reason) -> None:
    """For a difference that the sentence's own words do not show. Whom the whole favours no longer follows."""
    change.material, change.favours = True, None
    change.reasons.append(reason.text)
    change.kinds = sorted({*change.kinds, *reason.kinds}, key=KIND_RANK.__getitem__)


def quoted(words: str) -> str:
    words = " ".join(words.replace(REFERENCE, "第…项").replace(FUND, "本基金").split())
    for opening, closing in ("（）", "《》"):
        missing = (words.count(opening) - words.count(closing)) * (len(words) > 1)
        words = opening * -missing + words + closing * missing
    return f"“{words}”" if len(words) <= _LONGEST_QUOTE else f"“{words[:_QUOTED_END]}…{words[-_QUOTED_END:]}”"


def labelled(label: str, words: str, lang: Lang) -> str:
    return label + pick(lang, "：", ": ") + words


def moved_words(kind: str, move: str, lang: Lang) -> str:
    return name(_MOVES, f"{kind}_{move}", lang)


def describe_edit(edit: Edit, readings: Sequence[Reading], lang: Lang) -> str:
    labels = (
        moved_words(reading.kind, reading.move, lang) if reading.move else name(CHANGE_KINDS, reading.kind, lang)
        for reading in sorted(readings, key=lambda reading: KIND_RANK[reading.kind])
    )
    words = swap_words(edit.old.printed, edit.new.printed, lang)
    if (lone := edit.lone) and readings[-1].move in ("widened", "narrowed", "added", "removed"):
        own = [word for word in lone.words if word.sort != "joiner"] or lone.words
        words = quoted(lone.text[own[0].start : own[-1].end].strip("/"))
    return labelled(pick(lang, "、", ", ").join(dict.fromkeys(labels)), words, lang)


def for_review(edits: Sequence[Edit], lang: Lang) -> Reason:
    """Of the edits of one sentence that no kind fits."""
    words = pick(lang, "，", ", ").join(
        dict.fromkeys(_blank_filled(edit) or swap_words(edit.old.printed, edit.new.printed, lang) for edit in edits)
    )
    return Reason(["other"], labelled(pick(lang, "措辞变更，需审阅", "wording changed, needs review"), words, lang))


def _blank_filled(edit: Edit) -> str | None:
    """A value means little without its label: 签订地点：上海."""
    if any(side.text.endswith("：") and side.start == len(side.text) for side in (edit.old, edit.new)):
        return f"{quoted(edit.old.text)} → {quoted(edit.new.text)}"
    return None


def swap_words(old: str, new: str, lang: Lang) -> str:
    if old and new:
        return f"{quoted(old)} → {quoted(new)}"
    return (pick(lang, "增加", "added ") if new else pick(lang, "删除", "deleted ")) + quoted(old or new)
