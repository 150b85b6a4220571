"""Numbering markers: 一、 第一条 §1 （一） 1、 1.1 （1） 1) ① a、 i)."""

import re
from dataclasses import dataclass
from functools import lru_cache

from extractor.language.numerals import parse_number

HAN_ORDINAL = "[一二三四五六七八九十百零〇]{1,5}"
CIRCLED = "①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯⑰⑱⑲⑳㉑㉒㉓㉔㉕㉖㉗㉘㉙㉚㉛㉜㉝㉞㉟"
FOOTNOTE = "脚注："  # opens the paragraph that a footnote becomes
_SIGNS = {
    "circled": CIRCLED,
    "bracketed": "".join(map(chr, range(0x2474, 0x2488))),
    "stopped": "".join(map(chr, range(0x2488, 0x249C))),
    "han_bracketed": "㈠㈡㈢㈣㈤㈥㈦㈧㈨㈩",
    "roman_small": "ⅰⅱⅲⅳⅴⅵⅶⅷⅸⅹ",
    "roman_capital": "ⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩ",
}
ROMANS = tuple(tens + ones for tens in ("", "x", "xx") for ones in ",i,ii,iii,iv,v,vi,vii,viii,ix".split(","))  # noqa: SIM905
_ORDINAL = rf"{HAN_ORDINAL}|\d{{1,3}}|[ivx]{{2,5}}|[IVX]{{2,5}}|[A-Za-z]"
_MEASURE = "[%‰倍万亿元]|个(?:工作|交易|月|自然|小时)|[年天日](?:内|以|费)|小时"
_MARKER = re.compile(
    rf"第 ?(?P<nth>{HAN_ORDINAL}|\d{{1,3}}) ?(?P<division>部分|章|节|条)[、：:.]?"
    r"|§ ?(?P<section>\d\d?)(?![\d.])"
    rf"|(?P<dotted>[1-9]\d?(?:\.\d\d?){{1,4}})(?![\d.]*+ ?(?:{_MEASURE}))[.、]?(?!\d)"
    rf"|[(（] ?(?P<bracketed>{_ORDINAL}) ?[)）][、.]?"
    rf"|(?P<bare>{_ORDINAL}) ?(?P<stop>[)）][、.]?|、|\.(?!\d+ ?(?:{_MEASURE}|[.\d]|$)))"
    rf"|(?P<sign>[{''.join(_SIGNS.values())}])[、.)）]?"
)
# What follows a number that is cited rather than one that opens an item.
_CITED = re.compile(
    r" ?(?:[项款条](?![目件款项])|[、，,；;。)）]|[-—–~至和及或与] ?[第(（]|情形[之以]?外|所述|规定的|约定的|的[规约]定"
    r"|第[(（]?[一二三四五六七八九十\d]+[)）]?[款项条]|[(（] ?\d+ ?[)）][、项])"
)
_ANNEX = re.compile(
    rf"附[件录表] ?(?:{HAN_ORDINAL}|\d{{1,2}}|[A-Z])?(?=[：:、. \t《]|$)|附件 ?(?:{HAN_ORDINAL}|\d{{1,2}})"
)


@dataclass(frozen=True, slots=True)
class Reading:
    """One way to read a marker: i is both the ninth letter and Roman one."""

    numerals: str  # han, arabic, lower, upper, roman, circled, ...
    form: str  # 、 . () ) 条 章 ...
    value: int

    @property
    def style(self) -> tuple[str, str]:
        return self.numerals, self.form

    @property
    def family(self) -> tuple[str, str]:
        """Styles that typists mix within one list."""
        return self.numerals, {".": "、", ")": "()"}.get(self.form, self.form)


@dataclass(frozen=True, slots=True)
class Marker:
    label: str
    readings: tuple[Reading, ...]

    def follows(self, other: "Marker") -> bool:
        return any(a.family == b.family and a.value == b.value + 1 for a in self.readings for b in other.readings)


def read_marker(text: str, position: int = 0) -> Marker | None:
    found = _MARKER.match(text, position)
    if not found:
        return None
    # In 1、款项… the 款 starts a word; in （1）款 it makes a citation.
    starts_word = found["stop"] in ("、", ".") and text.startswith(("项", "款", "条", "规定", "约定"), found.end())
    if _CITED.match(text, found.end()) and not starts_word:
        return None
    if found["bracketed"] and found[0].endswith("、") and re.match(r"[(（]\d", text[found.end() : found.end() + 2]):
        return None  # （2）、（9） is a list of citations
    if found["dotted"]:
        numbers = found["dotted"].split(".")
        readings = [Reading("dotted", str(len(numbers)), int(numbers[-1]))]
    elif found["section"]:
        readings = list(ordinal_readings(found["section"], "§"))
    elif found["sign"]:
        readings = [
            Reading(k, "", signs.index(found["sign"]) + 1) for k, signs in _SIGNS.items() if found["sign"] in signs
        ]
    else:
        form = found["division"] or ("()" if found["bracketed"] else found["stop"][0].replace("）", ")"))
        readings = list(ordinal_readings(found["nth"] or found["bracketed"] or found["bare"], form))
        lettered = found["bare"] and found["bare"].isascii() and found["bare"].isalpha()
        if lettered and re.match(r"[A-Z] ?(?:类|、[A-Z])|[A-Za-z]\.", text[found.end() : found.end() + 4]):
            return None  # A、C类 names share classes
    return Marker(found[0], tuple(readings)) if readings else None


@lru_cache(maxsize=1024)
def ordinal_readings(ordinal: str, form: str) -> tuple[Reading, ...]:
    if ordinal in CIRCLED:
        return (Reading("circled", "", CIRCLED.index(ordinal) + 1),)
    if ordinal.isascii() and ordinal.isalpha():
        case, small = "lower" if ordinal.islower() else "upper", ordinal.lower()
        letter = [Reading(case, form, ord(small) - ord("a") + 1)] if len(small) == 1 else []
        roman = [Reading(f"{case}_roman", form, ROMANS.index(small))] if small in ROMANS else []
        return (*letter, *roman)
    value = parse_number(ordinal)
    return (Reading("arabic" if ordinal.isdigit() else "han", form, int(value)),) if value else ()


def annex_label(text: str) -> str | None:
    found = _ANNEX.match(text)
    return found[0].strip() if found and len(text) <= 80 and "。" not in text else None
