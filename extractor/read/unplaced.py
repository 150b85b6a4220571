"""Lines that have no position: page furniture is found by repetition, and wrapping by the lengths of lines."""

import re
from collections import Counter

from extractor.language.characters import close_up, unify
from extractor.model.base import Notice
from extractor.read.furniture import PAGE_NUMBER
from extractor.read.lines import Line

_WIDEST_WRAP = 130
_RUNNING_TITLE = re.compile(r"[^，。；：,;:]{0,70}(?:托管协议|招募说明书|基金合同)(?:[（(].{1,8}[）)])?")


def tidy_unplaced(lines: list[Line], notices: list[Notice]) -> list[Line]:
    words = [close_up(unify(line.text).strip()) for line in lines]
    furniture = _page_numbers(lines, words, notices) | _running_titles(words)
    kept = [(line, word) for index, (line, word) in enumerate(zip(lines, words, strict=True)) if index not in furniture]
    _measure_wrapping([(line, word) for line, word in kept if line.fill is None])
    return [line for line, _ in kept]


def _page_numbers(lines: list[Line], words: list[str], notices: list[Notice]) -> set[int]:
    found = {
        index
        for index, word in enumerate(words)
        if len(word) < 24 and not lines[index].footnote and PAGE_NUMBER.fullmatch(word)
    }
    bare = [index for index in sorted(found) if words[index].isdecimal()]
    for rank, index in enumerate(bare):
        steps = [int(words[other]) - int(words[index]) for other in bare[max(0, rank - 1) : rank + 2]]
        before = words[index - 1] if index else ""
        at_page_edge = len({line.page for line in lines[max(0, index - 1) : index + 2]}) > 1
        # A figure alone on its line, in no sequence, may be the "10" of 于 / 10 / 个工作日.
        sure = steps[0] == -1 or steps[-1] == 1 or at_page_edge or before.endswith("。")
        if words[index].startswith("0") or not (sure or before[-1:].isdigit()):
            found.discard(index)
        elif not sure:
            message = f"“{before[-8:]}”之后单独成行的“{words[index]}”已按页码略去，请核对原件。"
            notices.append(Notice(code="split_figure", message=message, page=lines[index].page))
    return found


def _running_titles(words: list[str]) -> set[int]:
    counts = Counter(word for word in words if 8 < len(word) < 80 and _RUNNING_TITLE.fullmatch(word))
    titles = {word for word, count in counts.items() if count >= 4}
    return {index for index, word in enumerate(words) if word in titles} - {words.index(title) for title in titles}


def _measure_wrapping(lines: list[tuple[Line, str]]) -> None:
    unfinished = [word for _, word in lines if len(word) >= 12 and word[-1] not in "。；：;:" and "..." not in word]
    if len(unfinished) < max(5, len(lines) / 4):
        return
    # Wrapping goes by characters or by columns; a line is full by whichever it fills better.
    length = sorted(map(len, unfinished))[len(unfinished) * 3 // 4]
    width = sorted(map(_columns, unfinished))[len(unfinished) * 3 // 4]
    longer = sum(len(word) > 1.4 * length and "..." not in word for _, word in lines)
    near = sum(len(word) >= 0.8 * length for word in unfinished)
    if length > _WIDEST_WRAP or longer > len(lines) / 30 or near < len(unfinished) / 2:
        return
    for line, word in lines:
        line.fill = max(len(word) / length, _columns(word) / width) + 2 / length  # allow for a lost indent


def _columns(word: str) -> int:
    return 2 * len(word) - len(word.encode("ascii", "ignore"))
