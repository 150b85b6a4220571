"""What kind of change an edit is, and which way it moves the burden of a duty."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from extractor.compare.meaning.stretches import Edit, Stretch
from extractor.compare.meaning.words import AND, OR, Sort

_SHORT = 5  # words
_LONGEST_ITEM = 40  # characters


@dataclass(frozen=True, slots=True)
class Reading:
    kind: str
    burden: int = 0  # above 0 where a duty has grown heavier, below where lighter
    move: str | None = None  # opened, closed, changed, widened, narrowed, added, removed


@dataclass(frozen=True)
class _Scale:
    """The terms of one kind of change, each with how heavily it binds. `absent` is the weight of saying nothing."""

    kind: str
    steps: dict[str, int | None]
    absent: int | None = None

    @cached_property
    def _term(self) -> re.Pattern[str]:
        return re.compile("|".join(f"({term})" for term in self.steps))

    @cached_property
    def _phrase(self) -> re.Pattern[str]:
        term = "|".join(self.steps)
        return re.compile(f"(?:{term})(?:(?:或者?|[和及、])(?:{term}))*")

    def touched(self, stretch: Stretch) -> list[re.Match[str]]:
        return [m for m in self._phrase.finditer(stretch.text) if m.start() < stretch.end and stretch.start < m.end()]

    def steps_of(self, phrases: list[re.Match[str]]) -> list[int]:
        terms = (term for phrase in phrases for term in self._term.finditer(phrase.string, *phrase.span()))
        return sorted((term.lastindex or 1) - 1 for term in terms)

    def weight(self, steps: list[int]) -> int | None:
        weights = [weight for step, weight in enumerate(self.steps.values()) if step in steps]
        return None if None in weights else max((w for w in weights if w is not None), default=self.absent)


_LOSS = "的?(?:经济|财产)?损[失害]"
_EVERY = "(?:每一?个?|按|逐)"
_SCALES = (
    _Scale("fault", {"故意|恶意|欺诈": 0, "(?:重大|严重)(?:过失|过错|疏忽)": 1, "(?:一般)?(?:过错|过失)|疏忽": 2}, 3),
    _Scale(
        "loss",
        {
            f"(?:直接|实际){_LOSS}|直接(?=[和或及、]间接)": 1,
            f"(?:全部|一切|所有|任何){_LOSS}": 3,
            f"间接{_LOSS}|(?:可得|预期)(?:利益|收益|利润)(?:损失)?": 4,
        },
        2,
    ),
    _Scale("joint", {"连带": 2, "按份|(?:补充|各自|分别)(?=[^，]{0,10}责任)": 1}, 1),
    _Scale(
        "consent",
        {
            "同意|批准|(?<!中国证监会)认可|许可|核准|协商一致": 3,
            "确认|审核|协商|商定": 2,
            "通知|告知|知会|通报|备[案查]": 1,
        },
        0,
    ),
    _Scale("writing", {"书面(?:形式|方式)?": 2, "口头|电话|(?:电子)?邮件": 1}, 1),
    _Scale(
        "before_after",
        {"事先|事前|预先|提前": 2, "事后": 0, "[之以]?前(?![一述款]|提[是为下条])": None, "[之以]?后": None},
        1,
    ),
    _Scale(
        "frequency",
        {
            "实时": 7,
            f"{_EVERY}(?:工作|交易|估值|开放|自然)?[日天]": 6,
            f"{_EVERY}(?:周|星期)": 5,
            f"{_EVERY}月": 4,
            f"{_EVERY}季度?": 3,
            f"{_EVERY}(?:半年|[六6]个月)": 2,
            f"{_EVERY}年(?!费)": 1,
            "不?定期(?!存款|开放|报告)": None,
        },
    ),
    _Scale(
        "effort",
        {
            "原则上|尽量|尽力|尽可能|争取|酌情|(?:合理|最大)的?努力": 1,
            "(?:表面|形式)上?(?:一致性|相符性|真实性)?的?(?=[审核检验查])|表面(?:一致|相符)性?": 1,
            "确保|保证(?!金)|实质性?(?=[审核检])|审慎": 3,
        },
        2,
    ),
    _Scale("timing", {"立即|立刻|即刻|马上": 3, "及时|尽快": 2, "合理的?(?:期限|时间)内?|适时": 1}, 0),
)
_OF_LIABILITY = ("fault", "loss", "joint")
_SAY_IT_ALL = ("fault", "loss", "consent")  # the parties and conditions in such an edit are part of its term
# These give an edit its kind only where another term has taken their place.
_EVERYDAY = re.compile("(?:[之以]?[前后]|确认|审核|协商|商定|通知|告知|通报|备[案查]|电话|邮件|[和或及、])+")
_OPEN_LIST = re.compile("(?:包括)?，?但?不限于|等(?![于同级值额])")
_CLOSED_LIST = re.compile("仅?(?<!不)限于|仅")
_INCLUDES = re.compile("(?P<not>不)?(?:包括|包?含)")
_OF_A_FIGURE = re.compile(r"[\d%A-Z一二三四五六七八九十]|本数|当日|以[上下内]")
EXCEPTION = re.compile("除外|除非|(?<![扣解免删剔排消去撤废])除[^，。；]*外|不在此限")
PROVISO = re.compile(f"{EXCEPTION.pattern}|但(?!不限于)|为限|从其[规约]定")
_CONDITION = re.compile("^(?:(?:如|若|倘|经|未经)..|在[^，]*[下时后内]$)|前提|无正当理由|无故|擅自|只有|仅[在当]")
_NEGATOR = re.compile("[不未无非勿]|没有")
_PREVAILS = re.compile("以[^，。；]*为准|优先适用")
_PERIOD = re.compile("(?:开放|封闭)期|工作日|交易日|自然日")
_RATING = re.compile("[ABC]{1,3}[+-]?")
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
    if not readings and lone and _is_item(lone):
        return edit, [Reading("list", 1 if added else -1, "widened" if added else "narrowed")]
    if not named and lone and _is_condition(lone):
        return edit, [_condition(added)]
    if not named:
        readings += _by_sort(edit)
    if _PREVAILS.search(edit.old.clause) and _PREVAILS.search(edit.new.clause):
        readings = [Reading("precedence")]
    if not readings and PROVISO.search(edit.old.clause) and PROVISO.search(edit.new.clause):
        readings = [Reading("condition")]
    return wide, readings or [Reading("other")]


def terms_of_liability(text: str) -> list[str]:
    """Which of fault, loss and joint liability a whole sentence speaks of."""
    whole = Stretch(text, 0, len(text), ())
    return [scale.kind for scale in _SCALES if scale.kind in _OF_LIABILITY and scale.touched(whole)]


def _condition(added: bool) -> Reading:
    return Reading("condition", -1 if added else 1, "added" if added else "removed")


def _sign(old: int | None, new: int | None) -> int:
    return 0 if old is None or new is None else (new > old) - (new < old)


def _is_short(edit: Edit) -> bool:
    """In a longer edit, a term, a party or a modal that only one side has is incidental."""
    return all(
        len(side.words) - len(side.of("party")) - len(side.of("joiner")) <= _SHORT for side in (edit.old, edit.new)
    )


def _terms(edit: Edit) -> Iterator[tuple[Reading, list[re.Match[str]], list[re.Match[str]]]]:
    for scale in _SCALES:
        old, new = scale.touched(edit.old), scale.touched(edit.new)
        before, after = scale.steps_of(old), scale.steps_of(new)
        terms = "".join(term[0] for term in old + new)
        if before == after or not ((old and new) or _is_short(edit)):
            continue
        if (old and new) or not _EVERYDAY.fullmatch(terms):
            yield Reading(scale.kind, _sign(scale.weight(before), scale.weight(after))), old, new


def _widened(stretch: Stretch, terms: list[re.Match[str]]) -> Stretch:
    start, end = min([stretch.start, *(t.start() for t in terms)]), max([stretch.end, *(t.end() for t in terms)])
    return replace(stretch, start=start, end=end)


def _near(pattern: re.Pattern[str], stretch: Stretch) -> list[re.Match[str]]:
    return [m for m in pattern.finditer(stretch.text) if m.start() <= stretch.end and stretch.start <= m.end()]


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
        rest = re.match("[^，。；（）、]{0,12}", side.text[side.end :])
        return replace(side, end=side.end + (rest.end() if rest and _near(_INCLUDES, side) else 0))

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
    if differ("figure") or all(_PERIOD.search(s.printed) or _RATING.fullmatch(s.printed) for s in sides):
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
