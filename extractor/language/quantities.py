"""Percentages, amounts, durations, clock times and T+n, found in running text."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from extractor.language.numerals import (
    ARABIC,
    CHINESE,
    DATE,
    HAN_DIGITS,
    NUMBER,
    parse_amount,
    parse_number,
    printed,
    shortest,
)
from extractor.model.base import TimeUnit

Kind = Literal["percent", "fraction", "times", "amount", "duration", "clock", "offset"]

TIME_UNITS: dict[str, TimeUnit] = {
    "工作小时": "working_hour",
    "工作时": "working_hour",
    "工作日": "working_day",
    "营业日": "working_day",
    "交易日": "trading_day",
    "自然日": "day",
    "日历日": "day",
    "公历日": "day",
    "小时": "hour",
    "日": "day",
    "天": "day",
    "月": "month",
    "周年": "year",
    "年": "year",
}
# Units that the schema lacks and that convert exactly.
_CONVERTED: dict[str, tuple[Decimal, TimeUnit]] = {
    "周": (Decimal(7), "day"),
    "星期": (Decimal(7), "day"),
    "分钟": (Decimal(1) / 60, "hour"),
}
RATING = r"(?<![A-Za-z])(?:A-[123]|AAA|AA|A|BBB|BB)[+-]?(?![A-Za-z\d类股])"
RATING_ORDER = ("BB-", "BB", "BB+", "BBB-", "BBB", "BBB+", "A-", "A", "A+", "AA-", "AA", "AA+", "AAA-", "AAA")

_UNIT = "|".join([*TIME_UNITS, *_CONVERTED])
_RESTATED = rf"(?:（{NUMBER}）)?"  # 三（3）个工作日
_FORMS = {
    "date": rf"(?:[12]\d{{3}}|[一二][〇○零O一二三四五六七八九]{{3}})年(?:{NUMBER}月)?(?:{NUMBER}日)?"
    rf"|{NUMBER}月{NUMBER}日",
    "range": rf"(?P<low>{NUMBER})%?(?:（不?含）)?(?:[-~～–—―至到]|--|——)(?P<high>{ARABIC})%",
    "percent": rf"(?P<percent_value>{NUMBER})(?P<sign>[%‰])",
    "fraction": rf"(?P<whole>{CHINESE}|万)分之(?P<share>{NUMBER})|(?<![\d/])(?P<over>[1-4])/(?P<under>[2-5])(?![\d/])",
    "times": rf"(?P<multiple>{NUMBER})倍",
    "amount": rf"(?P<sum>(?<![\d.])(?:{ARABIC}[百千万亿]{{0,2}}){{1,3}}|[{HAN_DIGITS}][{HAN_DIGITS}万亿点]{{0,40}})"
    r"(?:(?P<foreign>美|港|欧)?[元圆]|(?<=[万亿])人民币)",
    "clock": r"(?P<half_day>上午|中午|下午|晚上|晚间)?(?<![\d.])(?:(?P<hour>\d\d?)[:：](?P<minute>\d\d)(?!\d)[时分点]?"
    r"|(?P<oclock>\d\d?|(?<![第某一同这该任之])[一二两三四五六七八九十]{1,3})[时点](?![点间效段的限差])"
    r"(?:(?P<past>\d\d|[一二三四五]?十五?)分?|(?P<half_past>半)|[整钟])?)",
    "offset": r"(?<![A-Za-z])[TRD](?:(?P<days>[+-]\d{1,2})个?(?P<day_kind>工作日|交易日)?日?|日)",
    "duration": rf"(?:(?P<count>{NUMBER}){_RESTATED}个?(?P<and_half>半)?|(?<![上下])(?P<half>半)个?)"
    rf"(?P<unit>{_UNIT})(?P<more>半(?!年))?",
}
# The look-ahead spares the alternatives at the many positions where none can start.
_QUANTITY = re.compile(
    rf"(?=[\d{HAN_DIGITS}万半上中下晚TRD])(?:" + "|".join(f"(?P<{k}>{form})" for k, form in _FORMS.items()) + ")"
)
# 前一日, 第二个工作日 and 每半年 name a day or a rhythm; they measure nothing.
_NAMES_A_DAY = re.compile(r"(?:[第每同任某]|每个|任意|任何|最近|最后)$")
_NEIGHBOUR_DAY = re.compile(r"(?:(?<!提)前|[上下次后之唯统])$")
_NOT_A_PERIOD = re.compile("年化|度|报(?!告|送|中国)|期(?!限|间|满)|收益|末|终了")


@dataclass(frozen=True, slots=True)
class Quantity:
    kind: Kind
    start: int
    end: int
    value: Decimal
    unit: str | None = None
    low: Decimal | None = None  # of a range; `value` is its upper end

    @property
    def number(self) -> str:
        return printed(self.value)

    @property
    def time(self) -> str:
        return "{:02d}:{:02d}".format(*divmod(int(self.value), 60))

    @property
    def key(self) -> str:
        """Equal for every spelling of one quantity."""
        low = "" if self.low is None else f"{shortest(self.low)}~"
        return f"{low}{shortest(self.value)}{self.unit or self.kind}"


@lru_cache(maxsize=4096)
def find_quantities(text: str) -> tuple[Quantity, ...]:
    return tuple(filter(None, map(_read, _QUANTITY.finditer(text))))


def without_dates(text: str) -> str:
    return DATE.sub(lambda found: "□" * len(found[0]), text)


def _read(found: re.Match[str]) -> Quantity | None:
    def made(kind: Kind, value: Decimal | None, unit: str | None = None, low: Decimal | None = None) -> Quantity | None:
        return None if value is None else Quantity(kind, found.start(), found.end(), value, unit, low)

    match found.lastgroup:
        case "range":
            low = parse_number(found["low"])
            return None if low is None else made("percent", parse_number(found["high"]), "percent", low)
        case "percent":
            value = parse_number(found["percent_value"])
            return made("percent", value / 10 if value and found["sign"] == "‰" else value, "percent")
        case "fraction":
            words = found["whole"] or found["under"]
            whole = {"百": 100, "千": 1000, "万": 10000}.get(words) or parse_number(words)
            share = parse_number(found["share"] or found["over"])
            if not whole or share is None:
                return None
            if whole >= 100:
                return made("percent", Decimal(shortest(share * 100 / whole)), "percent")
            return made("fraction", Decimal(shortest(f"{share * 100 / whole:.2f}")), "percent")
        case "times":
            return made("times", parse_number(found["multiple"]), "times")
        case "amount":
            value = parse_amount(found["sum"])
            return made("amount", value and Decimal(shortest(value)), found["foreign"] or "cny")
        case "clock":
            return made("clock", _minutes(found))
        case "offset":
            return made("offset", Decimal(int(found["days"] or 0)), TIME_UNITS.get(found["day_kind"]))
        case "duration":
            return made("duration", *_duration(found))
    return None


def _minutes(found: re.Match[str]) -> Decimal | None:
    hour = parse_number(found["hour"] or found["oclock"])
    minute = Decimal(30) if found["half_past"] else parse_number(found["minute"] or found["past"] or "0")
    if hour is None or minute is None or hour > 24 or minute > 59:
        return None
    bare_word = found["oclock"] and not found["oclock"].isdigit() and not found["half_day"]
    if bare_word and not found.string.startswith(("前", "之前", "以前"), found.end()):
        return None
    if found["half_day"] in ("下午", "晚上", "晚间") and hour < 12:
        hour += 12
    return hour * 60 + minute


def _duration(found: re.Match[str]) -> tuple[Decimal | None, str | None]:
    before, word = found.string[max(0, found.start() - 2) : found.start()], found["unit"]
    after = found.string[found.end() : found.end() + 4]
    value = Decimal("0.5") if found["half"] else parse_number(found["count"])
    counted = after.startswith(("内", "之内", "以内"))
    if value is None or _NAMES_A_DAY.search(before) or _NOT_A_PERIOD.match(after):
        return None, None
    if value == 1 and _NEIGHBOUR_DAY.search(before) and not (counted and before.endswith(("前", "后"))):
        return None, None
    if word == "月" and "个" not in found[0] and not counted:
        return None, None  # a month of the calendar
    if found["and_half"] or found["more"]:
        value += Decimal("0.5")
    if word in _CONVERTED:
        factor, unit = _CONVERTED[word]
        exact = (value * factor).quantize(Decimal("0.000001"))
        return (Decimal(shortest(exact)), unit) if exact == round(exact, 2) else (value, "minute")
    return value, TIME_UNITS[word]
