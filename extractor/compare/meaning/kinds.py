"""What kind of change an edit is, and which way it moves the burden of a duty."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from extractor.compare.meaning.scales import SCALES
from extractor.compare.meaning.stretches import Edit, Stretch
from extractor.compare.meaning.words import AND, OR, Sort, read_words
from extractor.language.patterns import Match, Pattern, pattern

_SHORT = 5  # words
_LONGEST_ITEM = 40  # characters


@dataclass(frozen=True, slots=True)
class Reading:
    kind: str
    burden: int = 0  # above 0 where a duty has grown heavier, below where lighter
    move: str | None = None  # opened, closed, changed, widened, narrowed, added, removed


_OF_LIABILITY = ("fault", "loss", "joint")
_SAY_IT_ALL = ("fault", "loss", "consent")  # the parties and conditions in such an edit are part of its term
# These give an edit its kind only where another term has taken their place.
_EVERYDAY = pattern(
    "(?:[之以]?[前后]|确认|审核|协商|商定|通知|告知|通报|备[案查]|电话|邮件|[和或及、]"
    "|(?:基金|非现金|净|总)*资产(?:[净总]值)?)+"
)
_QUALIFIER = pattern("(?:合理|必要|重大|严重|明显|充分|相应|适当|有效|实际|主要|全部|部分|任何|故意|完全|足额)的?")
PERIOD = pattern(r"[\d一二两三四五六七八九十]+个?(?:工作|交易|自然)?(?:[日天月年]|小时)")
_STARTS_A_PERIOD = pattern(f"^[^，]{{0,6}}?[起后]的?第?{PERIOD}")
_OPEN_LIST = pattern("(?:包括)?，?但?不限于|等(?![于同级值额])")
_CLOSED_LIST = pattern("仅?(?<!不)限于|仅")
_INCLUDES = pattern("(?P<not>不)?(?:包括|包?含)")
_REST_OF_THE_ITEM = pattern("[^，。；（）、]{0,12}")
_OF_A_FIGURE = pattern(r"[\d%A-Z一二三四五六七八九十]|本数|当日|以[上下内]")
EXCEPTION = pattern("除外|除非|(?<![扣解免删剔排消去撤废])除[^，。；]*外|不在此限")
PROVISO = pattern(f"{EXCEPTION}|但(?!不限于)|为限|从其[规约]定")
_CONDITION = pattern("^(?:(?:如|若|倘|经|未经)..|在[^，]*[下时后内]$)|前提|无正当理由|无故|擅自|只有|仅[在当]")
_NEGATOR = pattern("[不未无非勿]|没有")
_PREVAILS = pattern("以[^，。；]*为准|优先适用")
_KIND_OF_PERIOD = pattern("(?:开放|封闭)期|工作日|交易日|自然日")
_RATING = pattern("[ABC]{1,3}[+-]?")
_MODAL_BURDEN = {"must": 2, "must_not": 2, "may": 1, "need_not": 0, "not_liable": 0}
_NOT_AN_ITEM = ("modal", "stop")


def read_edit(edit: Edit) -> tuple[Edit, list[Reading]]:
    """The edit widened to the whole of each term that it touches, and its kinds. It has at least one."""
    lone, added = edit.lone, not edit.old.words
    if edit.kind:
        return edit, [Reading(edit.kind)]
    if lone and PROVISO.search(lone.printed) and len(lone.words) > 1:
        return edit, [_condition(added)]
    readings, wide = [], edit
    for reading, old, new in _terms(edit):
        readings.append(reading)
        wide = Edit(_widened(wide.old, old), _widened(wide.new, new))
    named = any(reading.kind in _SAY_IT_ALL for reading in readings)
    if inclusion := _inclusion(edit):
        return _with_what_is_included(wide), [*readings, inclusion]
    if not readings and (opening := _opening(edit)):
        return wide, [opening]
    if not readings and lone and (label := _joined_subject(lone)):
        return edit, [Reading("party", (1 if label in ("must", "must_not") else -1) * (1 if added else -1))]
    if not readings and lone and _is_item(lone):
        return edit, [Reading("list", 1 if added else -1, "widened" if added else "narrowed")]
    if not named and lone and _is_condition(lone):
        return edit, [_condition(added)]
    if not named:
        # 至少 belongs to the frequency that it stands before.
        periodic = any(reading.kind == "frequency" for reading in readings)
        readings += (reading for reading in _by_sort(edit) if not (periodic and reading.kind == "bound"))
    if _PREVAILS.search(edit.old.clause) and _PREVAILS.search(edit.new.clause):
        readings = [Reading("precedence")]
    if not readings and PROVISO.search(edit.old.clause) and PROVISO.search(edit.new.clause):
        readings = [Reading("condition")]
    return wide, readings or [Reading(_by_place(edit))]


def _by_place(edit: Edit) -> str:
    """The kind of an edit whose own words belong to no scale."""
    sides = edit.old, edit.new
    if all(not side.words or _QUALIFIER.fullmatch(side.printed) for side in sides):
        return "qualifier"
    return "start" if all(_STARTS_A_PERIOD.search(side.after) for side in sides) else "other"


def _joined_subject(lone: Stretch) -> str | None:
    """The class of the modal, where the words are one of the joined parties that it speaks of: 管理人和托管人不得."""
    if sorted(word.sort for word in lone.words) != ["joiner", "party"] or lone.of("joiner")[0].meaning == OR:
        return None
    clause = (word for word in read_words(lone.clause) if word.sort not in ("party", "joiner", "empty"))
    first = next(clause, None)
    return first.label if first and first.sort == "modal" and first.start >= len(lone.before + lone.printed) else None


def terms_of_liability(text: str) -> list[str]:
    """Which of fault, loss and joint liability a whole sentence speaks of."""
    whole = Stretch(text, 0, len(text), ())
    return [scale.kind for scale in SCALES if scale.kind in _OF_LIABILITY and scale.touched(whole)]


def _condition(added: bool) -> Reading:
    return Reading("condition", -1 if added else 1, "added" if added else "removed")


def _sign(old: int | None, new: int | None) -> int:
    return 0 if old is None or new is None else (new > old) - (new < old)


def _is_short(edit: Edit) -> bool:
    """In a longer edit, a term, a party or a modal that only one side has is incidental."""
    return all(
        len(side.words) - len(side.of("party")) - len(side.of("joiner")) <= _SHORT for side in (edit.old, edit.new)
    )


def _terms(edit: Edit) -> Iterator[tuple[Reading, list[Match], list[Match]]]:
    for scale in SCALES:
        old, new = scale.touched(edit.old), scale.touched(edit.new)
        sides = (edit.old, old), (edit.new, new)
        before, after = scale.steps_of(old), scale.steps_of(new)
        terms = "".join(term[0] for term in old + new)
        if before == after or not ((old and new) or _is_short(edit)):
            continue
        if (old and new) or not _EVERYDAY.fullmatch(terms):
            # Words that the scale does not know are not silence: 3日内 may bind more than 及时.
            unknown = scale.kind == "timing" and any(side.words and not found for side, found in sides)
            yield Reading(scale.kind, 0 if unknown else _sign(scale.weight(before), scale.weight(after))), old, new


def _widened(stretch: Stretch, terms: list[Match]) -> Stretch:
    start, end = min([stretch.start, *(t.start() for t in terms)]), max([stretch.end, *(t.end() for t in terms)])
    return replace(stretch, start=start, end=end)


def _near(words: Pattern, stretch: Stretch) -> list[Match]:
    return [m for m in words.finditer(stretch.text) if m.start() <= stretch.end and stretch.start <= m.end()]


def _inclusion(edit: Edit) -> Reading | None:
    """含 and 不含; of a figure it says whether the bound itself is in."""
    old, new = ([bool(found["not"]) for found in _near(_INCLUDES, side)] for side in (edit.old, edit.new))
    of_figure = any(
        _OF_A_FIGURE.search(side.before[-3:] + side.printed + side.after[:3]) for side in (edit.old, edit.new)
    )
    if old != new and ((old and new) or (of_figure and edit.lone)):
        return Reading("bound" if of_figure else "inclusion")
    return None


def _with_what_is_included(edit: Edit) -> Edit:
    """不 alone says little: quote what is included or left out."""

    def widened(side: Stretch) -> Stretch:
        rest = _REST_OF_THE_ITEM.match(side.text, side.end)
        return replace(side, end=rest.end() if rest and _near(_INCLUDES, side) else side.end)

    return Edit(widened(edit.old), widened(edit.new))


def _opening(edit: Edit) -> Reading | None:
    def openness(side: Stretch) -> int:
        return bool(_OPEN_LIST.search(side.printed)) - bool(_CLOSED_LIST.search(side.printed))

    shift = _sign(openness(edit.old), openness(edit.new))
    lists = any(_OPEN_LIST.search(s.printed) or "限于" in s.printed or "、" in s.clause for s in (edit.old, edit.new))
    if not (shift and lists) or len(edit.old.printed + edit.new.printed) > _LONGEST_ITEM / 2:
        return None
    return Reading("list", shift, "opened" if shift > 0 else "closed")


def _is_item(lone: Stretch) -> bool:
    joins = [word.sort == "joiner" or word.meaning == "/" for word in lone.words]
    joined = (joins[0] or joins[-1]) and not all(joins) and "=" not in lone.text
    return joined and len(lone.printed) <= _LONGEST_ITEM and not any(word.sort in _NOT_AN_ITEM for word in lone.words)


def _is_condition(lone: Stretch) -> bool:
    ends_a_condition = not lone.before and (lone.after == "的" or (not lone.after and lone.printed.endswith("时")))
    return ends_a_condition or bool(_CONDITION.search(lone.printed))


def _by_sort(edit: Edit) -> Iterator[Reading]:
    def differ(sort: Sort) -> bool:
        old, new = ([word.meaning for word in side.of(sort)] for side in (edit.old, edit.new))
        return old != new and (bool(old and new) or _is_short(edit))

    sides = edit.old, edit.new
    joiners = [{word.meaning for word in side.of("joiner")} for side in sides]
    if all(joiners) and (OR in joiners[0]) != (OR in joiners[1]):
        yield Reading("and_or", -1 if OR in joiners[1] else 1)
    elif edit.lone and edit.lone.printed.strip("/") in (AND, OR, "及") and "/" in edit.lone.printed:
        yield Reading("and_or")
    if differ("bound"):
        signs = [{word.meaning for word in side.of("bound")} for side in sides]
        strictness = signs[0] | signs[1] in ({"<", "≤"}, {">", "≥"}) or "达到" in edit.old.printed + edit.new.printed
        yield Reading("bound", move=None if strictness else "changed")
    if differ("figure") or all(_KIND_OF_PERIOD.search(s.printed) or _RATING.fullmatch(s.printed) for s in sides):
        yield Reading("figure")
    elif differ("sign") and not any(joiners):
        yield Reading("formula")
    if differ("party") and _is_short(edit):
        yield Reading("party")
    restated = differ("party") and not all(side.of("modal") for side in sides)
    if differ("modal") and not restated:
        old, new = ([_MODAL_BURDEN.get(word.label) for word in side.of("modal")] for side in sides)
        labels = {word.label for side in sides for word in side.of("modal")}
        # A right is a burden only beside a duty: 可以 that becomes 无需 moves nothing.
        plain = len(old) == len(new) == 1 and labels & {"must", "must_not"}
        yield Reading("modality", _sign(old[0], new[0]) if plain else 0)
    elif len(_NEGATOR.findall(edit.old.printed)) != len(_NEGATOR.findall(edit.new.printed)) and not differ("bound"):
        rest = [_NEGATOR.sub("", side.printed) for side in sides]
        if rest[0] == rest[1]:
            yield Reading("negation")
