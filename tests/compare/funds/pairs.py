"""Two invented funds with different custodians, each given by its chapters."""

import extractor
from extractor.language.numerals import han_numeral
from tests.samples import from_text, sample

SAFEKEEPING, SETTLEMENT, LIABILITY = "基金财产的保管", "交易及清算交收安排", "违约责任"
_FUNDS = ("qinglan", "songtao")


def agreement(name, additions):
    """A sample with sentences added at the end of the chapters that have these titles; 附件 is a new annex."""
    text = sample(name)
    body = text.index("本协议是虚构的")
    for title, words in additions.items():
        if title.startswith("附件"):
            text += f"{title}\n{words}\n"
            continue
        number = next(n for n in range(1, 20) if f"\n{han_numeral(n)}、{title}\n" in sample())
        following = han_numeral(number + 1)
        end = text.index(f"\n第{following}条 " if name == "songtao" else f"\n{following}、", body)
        text = f"{text[:end]}\n{words}{text[end:]}"
    return from_text(text)


def compared(left=None, right=None, lang="zh"):
    return extractor.compare(*map(agreement, _FUNDS, (left or {}, right or {})), lang=lang)


def rows(comparison, words, side="left"):
    clauses = comparison.pairs[0].clauses
    return [clause for clause in clauses if getattr(clause, side) and words in getattr(clause, side).quote]


def counterparts(comparison, words):
    return [clause.right.quote for clause in rows(comparison, words) if clause.right]


def duty_changes(comparison, words):
    return [
        change.change
        for change in comparison.pairs[0].obligations
        if any(duty and words in duty.evidence.quote for duty in (change.left, change.right))
    ]
