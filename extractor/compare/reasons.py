"""Why a change is material, in plain words."""

from collections.abc import Iterator, Sequence

from rapidfuzz import fuzz
from rapidfuzz.distance import Levenshtein

from extractor.compare.wording import FUND, REFERENCE, Token, Wording
from extractor.model import describe
from extractor.model.agreement import Obligation
from extractor.model.base import Lang
from extractor.model.terms import pick

_SAME_EXCEPTION = 65  # similarity below which a reworded exception is another one


def reasons_for(
    left: Wording, right: Wording, moved_duty: tuple[Obligation, Obligation] | None, lang: Lang
) -> list[str]:
    reasons = [
        f"{pick(lang, '适用期间', 'period') if '期' in swap else pick(lang, '数字', 'figure')} {swap}"
        for swap in _swaps(left.figures, right.figures, lang)
    ]
    if not reasons or len(left.bounds) == len(right.bounds):
        reasons += [f"{pick(lang, '界限', 'bound')} {swap}" for swap in _swaps(left.bounds, right.bounds, lang)]
    parties = list(_swaps(*_mentions(left.parties, right.parties), lang))
    if parties and moved_duty:
        before, after = (describe.roles(duty.obligor, lang) for duty in moved_duty)
        reasons.append(pick(lang, f"义务由{before}转给{after}", f"duty moved from {before} to {after}"))
    else:
        reasons += [f"{pick(lang, '当事人', 'party')} {swap}" for swap in parties]
    reasons += [
        f"{pick(lang, '义务性质', 'modality')} {swap}" for swap in _swaps(*_mentions(left.modals, right.modals), lang)
    ]
    for old, new, chinese, english in (
        (len(left.negations), len(right.negations), "否定", "negation"),
        (len(left.exceptions), len(right.exceptions), "例外", "exception"),
    ):
        if old != new:
            reasons.append(
                pick(lang, f"增加{chinese}", f"{english} added")
                if new > old
                else pick(lang, f"删除{chinese}", f"{english} removed")
            )
    if len(left.exceptions) == len(right.exceptions):
        reasons += [
            f"{pick(lang, '例外变更', 'exception changed')}: {_shown(before)} → {_shown(after)}"
            for before, after in zip(left.exceptions, right.exceptions, strict=True)
            if fuzz.ratio(before, after) < _SAME_EXCEPTION and not fuzz.partial_ratio(before, after, score_cutoff=100)
        ]
    return list(dict.fromkeys(reasons))


def _shown(words: str) -> str:
    return words.replace(REFERENCE, "…").replace(FUND, "本基金")


def _mentions(left: Sequence[Token], right: Sequence[Token]) -> tuple[Sequence[Token], Sequence[Token]]:
    """Saying a party or a modal again where it was implied is no change."""
    if len(left) == len(right):
        return left, right
    first, second = ([t for n, t in enumerate(tokens) if not n or tokens[n - 1][0] != t[0]] for tokens in (left, right))
    return first, second


def _swaps(left: Sequence[Token], right: Sequence[Token], lang: Lang) -> Iterator[str]:
    for tag, i1, i2, j1, j2 in Levenshtein.opcodes(
        [token[0] for token in left], [token[0] for token in right]
    ).as_list():
        if tag != "equal":
            before, after = (
                "、".join(token[1] for token in tokens) or pick(lang, "（无）", "(none)")
                for tokens in (left[i1:i2], right[j1:j2])
            )
            yield f"{before} → {after}"
