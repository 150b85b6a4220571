"""Stretches of a paragraph that look alike, and what a person reads from them. Word, HTML and Markdown share this."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Literal, NamedTuple

from extractor.read.omissions import Omissions
from extractor.read.superscripts import as_superscript

Look = Literal["plain", "struck", "hidden", "raised", "lowered", "fraction"]

_NOTE_NUMBER = r"注? ?(?:\d{1,3}|[一二三四五六七八九十])"
_NOTE_MARK = re.compile(
    rf"(?:[\[(（〔【]{_NOTE_NUMBER}(?:[,，、-]\d+)*[\])）〕】]|注\d{{0,3}}|[①-⑳*†‡])+|\d+(?:[,，、]\d\d?)+"
)
_LETTER_MARK = re.compile("[a-z]|[ivx]+")
_CONTEXT = 20  # characters
_LEAST_CONTRAST = 0.06


class Run(NamedTuple):
    text: str
    look: Look = "plain"


def blends_in(colour: Sequence[float], background: Sequence[float]) -> bool:
    """Whether the eye cannot tell two colours apart. Their red, green and blue run from 0 to 1."""
    return all(abs(own - behind) < _LEAST_CONTRAST for own, behind in zip(colour[:3], background[:3], strict=True))


def seen_text(runs: Iterable[Run], omissions: Omissions, page: int | None = None) -> str:
    alike = groupby((run for run in runs if run.text), key=lambda run: run.look)
    seen: list[Run] = []
    for look, group in alike:
        text = "".join(run.text for run in group)
        if look in ("struck", "hidden"):
            before = "".join(run.text[-_CONTEXT:] for run in seen[-3:])
            omissions.add("struck_text" if look == "struck" else "hidden_text", text, before, page)
        else:
            seen.append(Run(text, look))
    pieces = [""]
    for index, (text, look) in enumerate(seen):
        if look == "fraction":
            text = "又" * (pieces[-1][-1:].isdecimal() and text[0].isdecimal()) + text  # 1又1/2, not 11/2
        elif look != "plain" and text.strip():
            after = seen[index + 1].text if index + 1 < len(seen) else ""
            text = _off_the_line(Run(text.strip(), look), pieces[-1], after, omissions, page)
        pieces += [text] if text else []
    return "".join(pieces)


def _off_the_line(run: Run, before: str, after: str, omissions: Omissions, page: int | None) -> str:
    """Digits go on as superscripts, which the cleaning judges alike for every format. Converters raise words too."""
    last, first = before.rstrip(" ")[-1:], after.lstrip(" ")[:1]
    if run.look == "raised" and (
        _NOTE_MARK.fullmatch(run.text) or (last.isdecimal() and _LETTER_MARK.fullmatch(run.text))
    ):
        omissions.add("superscript", run.text, before, page)
        return ""
    touches_figure = (last.isdecimal() and run.text[0].isdecimal()) or (run.text[-1].isdecimal() and first.isdecimal())
    return as_superscript(run.text) if touches_figure or (run.look == "raised" and run.text.isdecimal()) else run.text
