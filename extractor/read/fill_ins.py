"""What a drafter has filled in: 【10】, [140], __20__, 【北京市】. Blanks and open choices stay as they are."""

import re
from collections.abc import Iterator

from extractor.language.characters import HAN
from extractor.language.numerals import HAN_DIGITS
from extractor.language.patterns import pattern
from extractor.read.edits import CleanText, Edit
from extractor.read.omissions import Omissions

_OPENING, _CLOSING = r"【\[［〔〖", r"】\]］〕〗"
_INSIDE = rf"[^{_OPENING}{_CLOSING}\n\t]"
_BRACKETED = re.compile(rf"[{_OPENING}] ?({_INSIDE}{{1,40}}?) ?[{_CLOSING}]")
_NUMBER = rf"[\d{HAN_DIGITS}][\d{HAN_DIGITS}万亿点.,，:：]{{0,24}}"
_UNIT = "[%‰个日天年月万亿元倍时点分周]|工作|交易|自然|小时"
_MEASURE = rf"{_NUMBER}(?:[%‰日天年月元倍]|个?(?:工作日|交易日|自然日|月|小时))?"
_PLACE_OR_FIRM = rf"[{HAN}（）]{{2,30}}(?:市|公司|委员会|法院|仲裁院|基金)(?=[_＿]+(?:[，。；、）\t\n]|$))"
_UNDERLINED = pattern(
    rf"(?<![_＿A-Za-z])[_＿]++ ?({_MEASURE}|{_PLACE_OR_FIRM}) ?[_＿]++(?![A-Za-z]{{2}})"
    rf"|(?<![_＿])__(?!{_UNIT})([{HAN}][^_＿\n\t，。；：]{{1,40}})__(?![_＿])"
    # A figure typed at one end of its blank.
    rf"|(?<![_＿A-Za-z\d])(?:[_＿]++({_NUMBER})|(?!20[_＿]+年|20\d[_＿]+年)(\d[\d.]{{0,9}})[_＿]++)(?={_UNIT})"
)
_BARE_NUMBER = pattern(_NUMBER)
_BEFORE_UNIT = pattern(rf"[{_CLOSING}]? ?(?:{_UNIT}|[-~～–—至到:：.][{_OPENING}]?\d|种)")
_AWAITS_NUMBER = pattern(rf"(?:[TR][+-]|分之|\d[{_CLOSING}]?[.:：]|第)$")
_CENTURY = pattern(r"(?<!\d)20\d?$")
_NOTE_MARK = pattern(r"注? ?\d{1,2}|注")
_ENDS_FIGURE = pattern(rf"[\d{HAN_DIGITS}%{_CLOSING}]$(?<![统之唯同任每]一)")
_NOT_FILLED = pattern(
    r"[，。；？！/／=＝+×÷]|：(?!\d)|\d或|^[注待请如若]"  # a sentence, a formula, a choice or a drafter's note
    r"|[●•○*…_＿□√☑✓✔]|[Xx]{2}|^[Xx ](?![A-Za-z])|待[定补填确]|^TB[DC]$|名称$|^(?:金额|日期|比例|数字)$"  # a blank
    r"|[a-z]{2}|^\W+$"  # a Latin word, or signs
)
# 【10】/【20】 and 【10】【20】 are still to be chosen from.
_ALTERNATIVE_BEFORE = pattern(rf"[{_CLOSING}][\w%]{{0,4}}[/／]$")
_ALTERNATIVE_AFTER = pattern(rf"[\w%]{{0,4}}[/／][{_OPENING}]")
_FIGURE_BEFORE = pattern(rf"\d%?[{_CLOSING}]$")
_FIGURE_AFTER = pattern(rf"[{_OPENING}]\d")
_REST_OF_NAME = pattern(rf"[{HAN}]{{0,6}}?(?:型|货币市场|证券投资|基金管理|股份有限)|[，、]|应")
_NAME_OR_FIGURE = pattern(r"(?:公司|基金)$|\d")
_PART_OF_FIGURE = pattern(r"(?<=[A-Z])\+|(?<=\d)，(?=\d{3})|^[12]/[23]$")
_STARTS_PARAGRAPH = pattern(r"(?:^|\n)(?:第\w{1,5}[条章] ?|[（(]?\w{1,3}[）)、.])?$")
_DOTTED_LABEL = pattern(r"\n\d+\.$")
_NEAR = 12  # characters


def unwrap_fill_ins(cleaned: CleanText, omissions: Omissions) -> None:
    if "_" in cleaned.text or "＿" in cleaned.text:
        found = _UNDERLINED.finditer(cleaned.text)
        cleaned.apply([Edit(*match.span(), match[match.lastindex or 0]) for match in found])
    cleaned.apply(list(_unbracketed(cleaned, omissions)))


def _unbracketed(cleaned: CleanText, omissions: Omissions) -> Iterator[Edit]:
    text = cleaned.text
    for found in _BRACKETED.finditer(text):
        (start, end), inside = found.span(), found[1]
        before, after = text[max(0, start - _NEAR) : start], text[end : end + _NEAR]
        if _CENTURY.search(before) and after.startswith("年") and inside.isdecimal():
            yield Edit(start, end, inside)
        elif _ALTERNATIVE_BEFORE.search(before) or _ALTERNATIVE_AFTER.match(after) or _abuts(inside, before, after):
            continue
        elif _NOTE_MARK.fullmatch(inside) and (_ENDS_FIGURE.search(before) or "注" in inside or after[:1].isdecimal()):
            omissions.add("superscript", found[0], before, cleaned.page_at(start))
            yield Edit(start, end, " " if before[-1:].isdecimal() and after[:1].isdecimal() else "")
        elif _is_filled_in(inside, before, after):
            yield Edit(start, end, " " + inside if _DOTTED_LABEL.search(before) else inside)


def _abuts(inside: str, before: str, after: str) -> bool:
    return inside[0].isdecimal() and bool(_FIGURE_BEFORE.search(before) or _FIGURE_AFTER.match(after))


def _is_filled_in(inside: str, before: str, after: str) -> bool:
    if (before.removesuffix("%")[-1:].isdecimal() and inside[0].isdecimal()) or (
        inside[-1].isdecimal() and after[:1].isdecimal()
    ):
        return False  # 证监许可[2016]1213号, or 0.1%【0.2%】
    if _BARE_NUMBER.fullmatch(inside) and inside[-1] not in "万亿" and ":" not in inside and "：" not in inside:
        return bool(_BEFORE_UNIT.match(after) or _AWAITS_NUMBER.search(before))
    if _NOT_FILLED.search(_PART_OF_FIGURE.sub("", inside)):
        return False
    # 【重要提示】 and 第一条【目的】 are captions.
    if _STARTS_PARAGRAPH.search(before):
        return bool(_REST_OF_NAME.match(after)) or bool(_NAME_OR_FIGURE.search(inside))
    return True
