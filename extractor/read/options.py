"""Options of which only the chosen one counts: ☑ beside □, or 按下列第（2）种方式."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from extractor.language.markers import read_marker
from extractor.language.numerals import parse_number
from extractor.language.patterns import pattern
from extractor.language.sentences import LONGEST_QUOTE
from extractor.model.base import Notice
from extractor.read.edits import CleanText, Edit
from extractor.read.omissions import Omissions

_TICK, _EMPTY = "√✓✔", "□☐◻▢❏❑○◯"
BOX = re.compile(
    rf"(?P<ticked>[{_EMPTY}][{_TICK}]|[{_TICK}][{_EMPTY}]|[\[【（(] ?[{_TICK}] ?[\]】）)]|[☑✅🗹◉{_TICK}]\ufe0f?)"
    rf"|(?P<crossed>[☒⊠🗷■●]|\[[xX]\])"  # chosen beside an empty box, refused beside a tick
    rf"|(?P<empty>(?<![一二○])[○◯]|(?![○◯])[{_EMPTY}]|\[ ?\]|【 ?】|（ ?）|\( ?\)|[✗✘])"  # not the ○ of 二○一○年
)
_HAS_BOX = re.compile(rf"[{_TICK}{_EMPTY}☑✅🗹◉☒⊠🗷]|\[[xX]\]")
_ASKS_TO_CHOOSE = pattern("请选择|选择(?:其|一|以下|下列|如下)|[任择]选?其?一|勾选|打勾|√|单选|[二三]选一")
_TICK_IN_BRACKETS = pattern(rf"[\[【（(] ?[{_TICK}] ?[\]】）)]|\[[xX]\]")
_NAMES_CHOICE = re.compile(
    r"(?:下列|以下|如下|下述)的?第（?([1-9一二三四五])）?种(?:方[式法案]|办法)[^\n。]{0,30}[：。]\n"
)
_NO_SINGLE_CHOICE = pattern("第.{1,3}种.*第.{1,3}种|优先|首先|否则")
_FIGURE = pattern(r" ?[\d.:]+")
_CLAUSE_END = pattern(r"[，。；\t\n）]|$")
_MOST_BETWEEN = 3  # paragraphs of an option that have no box of their own


@dataclass(slots=True)
class _Option:
    box: re.Match[str]
    start: int
    end: int


@dataclass(slots=True)
class _Paragraph:
    start: int
    end: int  # after its line feed
    words_start: int


def has_boxes(text: str) -> bool:
    return bool(_HAS_BOX.search(text))


def keep_chosen_options(cleaned: CleanText, omissions: Omissions) -> None:
    if "种" in cleaned.text:
        cleaned.apply(list(_by_number(cleaned, omissions)))
    if has_boxes(cleaned.text):
        cleaned.apply(sorted(edit for group in _groups(cleaned.text) for edit in _by_tick(cleaned, group, omissions)))
        cleaned.apply([Edit(len(cleaned.text.rstrip("\n")), len(cleaned.text))])


def _paragraphs(text: str, start: int) -> Iterator[_Paragraph]:
    while start < len(text):
        end = text.find("\n", start) + 1 or len(text)
        marker = read_marker(text, start)
        label_end = start + len(marker.label) if marker else start
        yield _Paragraph(start, end, label_end + text.startswith((" ", "\t"), label_end))
        start = end


def _by_number(cleaned: CleanText, omissions: Omissions) -> Iterator[Edit]:
    text, done = cleaned.text, 0
    for lead_in in _NAMES_CHOICE.finditer(text):
        sentence_start = text.rfind("。", max(0, lead_in.start() - LONGEST_QUOTE), lead_in.start()) + 1
        if lead_in.start() < done or _NO_SINGLE_CHOICE.search(text[sentence_start : lead_in.end()][-LONGEST_QUOTE:]):
            continue
        items, chosen = _list_at(text, lead_in.end()), int(parse_number(lead_in[1]) or 0)
        for number, item in enumerate(items if chosen <= len(items) else (), 1):
            done = item.end
            if number != chosen:
                omissions.add("unticked_option", text[item.start : item.end], page=cleaned.page_at(item.start))
                # The number stays, so that the list has no gap.
                yield Edit(item.words_start, item.end - text.endswith("\n", 0, item.end))


def _list_at(text: str, start: int) -> list[_Paragraph]:
    items: list[_Paragraph] = []
    last = None
    for paragraph in _paragraphs(text, start):
        marker = read_marker(text, paragraph.start)
        if not marker or not (marker.follows(last) if last else marker.readings[0].value == 1):
            break
        items.append(paragraph)
        last = marker
    return items


def _groups(text: str) -> Iterator[list[_Option]]:
    """The boxes of one paragraph, or of neighbouring paragraphs that have one each."""
    brackets_are_boxes = bool(_TICK_IN_BRACKETS.search(text))  # otherwise 【】 is a blank
    group: list[_Option] = []
    between = 0
    for paragraph in _paragraphs(text, 0):
        start, end = paragraph.start, paragraph.end
        boxes = [box for box in BOX.finditer(text, start, end) if brackets_are_boxes or box[0][0] not in "[【（("]
        if len(boxes) == 1 and (
            boxes[0].start() <= paragraph.words_start or not text[boxes[0].end() : end].strip("\t\n。；")
        ):
            if group:
                group[-1].end = start
            group.append(_Option(boxes[0], start, end))
            between = 0
            continue
        between += 1
        stands_apart = bool(boxes) or paragraph.words_start > start
        if group and between == 1 and not stands_apart and text.endswith("：\n", 0, start):
            group[-1].end = end  # the option leads in to this paragraph
        elif group and (stands_apart or between > _MOST_BETWEEN or _leads_in(text[start:end])):
            yield group
            group = []
        if len(boxes) > 1 and all(text[box.end() : following.start()].strip() for box, following in pairwise(boxes)):
            yield _in_one_paragraph(text, paragraph, boxes)  # boxes alone in their cells are the values of a table
    if group:
        yield group


def _leads_in(words: str) -> bool:
    return words.endswith("：\n") or bool(_ASKS_TO_CHOOSE.search(words))


def _in_one_paragraph(text: str, paragraph: _Paragraph, boxes: list[re.Match[str]]) -> list[_Option]:
    if _CLAUSE_END.match(text, boxes[-1].end()) and boxes[0].start() > paragraph.words_start:  # 仲裁□ 诉讼☑
        opening = max(text.rfind(mark, paragraph.start, boxes[0].start() - 1) + 1 for mark in "：，。；\t")
        starts = [max(opening, paragraph.words_start), *(box.end() for box in boxes)]
        return [_Option(box, start, box.end()) for box, start in zip(boxes, starts, strict=False)]
    options = [_Option(box, box.start(), following.start()) for box, following in pairwise(boxes)]
    earlier = text[boxes[-2].end() : boxes[-1].start()]
    return [*options, _Option(boxes[-1], boxes[-1].start(), _end_like(earlier, text, boxes[-1].end(), paragraph.end))]


def _end_like(earlier: str, text: str, start: int, limit: int) -> int:
    """Nothing marks where the last option of a line ends, so it ends as the one before it does."""
    words = earlier.strip(" 、，；/或\t")
    own, other = _FIGURE.match(text, start), _FIGURE.match(words)
    if own and other and text.startswith(words[other.end() :], own.end()):
        return own.end() + len(words) - other.end()
    if earlier.rstrip().endswith(("。", "；")):
        return text.find("。", start, limit) + 1 or limit - text.endswith("\n", 0, limit)
    end = _CLAUSE_END.search(text, start + 1, limit)
    return end.start() if end else limit


def _by_tick(cleaned: CleanText, options: list[_Option], omissions: Omissions) -> Iterator[Edit]:
    text, states = cleaned.text, [option.box.lastgroup for option in options]
    signs, first = "".join(option.box[0] for option in options), options[0]
    chosen = "ticked" if "ticked" in states else "crossed"
    if not has_boxes(signs) or (set(states) == {chosen} and text.endswith("\t", 0, first.box.start())):
        return  # bullets, the blanks of a template, or a table that ticks off its rows
    lead_in = text[text.rfind("\n", 0, max(0, first.start - 1)) + 1 : first.start]
    if chosen not in states and not _ASKS_TO_CHOOSE.search(lead_in):
        if "○" not in signs:
            message = f"“{text[first.start : first.end].strip()[:30]}”处的方框均未勾选，已按正文读取，请核对原件。"
            cleaned.notices.append(Notice(code="unticked_option", message=message, page=cleaned.page_at(first.start)))
        return
    for option, state in zip(options, states, strict=True):
        if state == chosen:
            padding = option.box.end() < option.end and text[option.box.end()] in " \t"
            yield Edit(option.box.start(), option.box.end() + padding)
            if text.endswith(" ", option.box.end() + padding, option.end):
                yield Edit(option.end - 1, option.end)
        else:
            omissions.add("unticked_option", text[option.start : option.end], page=cleaned.page_at(option.start))
            yield Edit(option.start, option.end)
