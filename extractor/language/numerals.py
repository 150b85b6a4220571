"""The one definition of a number, and its value."""

import re
from datetime import date
from decimal import Decimal

from extractor.language.patterns import pattern

HAN_DIGITS = "〇零一二两三四五六七八九十百千壹贰叁肆伍陆柒捌玖拾佰仟"
ARABIC = r"(?:\d{1,3}(?:[,，]\d{3}){1,6}(?!\d)|\d{1,18})(?:\.\d{1,12})?"
CHINESE = rf"[{HAN_DIGITS}]{{1,12}}(?:点[〇零一二三四五六七八九壹贰叁肆伍陆柒捌玖]{{1,6}})?"
NUMBER = rf"(?:(?<![\d.]){ARABIC}|(?<![{HAN_DIGITS}]){CHINESE})"

_DIGITS = "零一二三四五六七八九"
_PLAIN = str.maketrans("〇○Ｏ两壹贰叁肆伍陆柒捌玖拾佰仟", "零零零二一二三四五六七八九十百千")
# Cheques and capital clauses keep these forms in a text that is otherwise simplified.
_OLD_FORMS = "貳弍參叄叅参陸兩萬億點圓"
_MODERN = str.maketrans(_OLD_FORMS, "贰贰叁叁叁叁陆两万亿点圆")
_OLD_FORM = pattern("[貳弍參叄叅陸兩萬億點圓]|参[拾佰仟万亿]|[拾佰仟]参|[零壹贰肆伍陆柒捌玖]点参")
_NUMERAL_RUN = pattern(rf"[\d{HAN_DIGITS}{_OLD_FORMS}万亿点]{{2,}}(?![加与考照见])|[貳弍參叄叅陸兩](?=[个元日天年])")
_YEAR = r"[12]\d{3}|[一二][〇○零O0一二三四五六七八九]{3}"
_DAY = r"\d{1,2}|[一二三四五六七八九十]{1,3}"
DATE = re.compile(rf"({_YEAR})年(?:({_DAY})月(?:({_DAY})日)?)?|(\d{{4}})[-/.](\d\d?)[-/.](\d\d?)")


def han_numeral(number: int) -> str:
    """一 to 九十九; larger numbers stay Arabic."""
    if not 0 <= number < 100:
        return str(number)
    tens, ones = divmod(number, 10)
    if not tens:
        return _DIGITS[ones]
    return (_DIGITS[tens] if tens > 1 else "") + "十" + (_DIGITS[ones] if ones else "")


_SMALL = {han_numeral(number): Decimal(number) for number in range(100)}


def modernise_numerals(text: str) -> str:
    """壹佰贰拾叁亿 for 壹佰貳拾參億. The length is kept, and the 参 of 参加 too."""
    if not _OLD_FORM.search(text):
        return text
    return _NUMERAL_RUN.sub(lambda run: run[0].translate(_MODERN) if _OLD_FORM.search(run[0]) else run[0], text)


def parse_number(text: str) -> Decimal | None:
    if re.fullmatch(ARABIC, text):
        return Decimal(re.sub("[,，]", "", text))
    plain = text.translate(_MODERN).translate(_PLAIN)
    if plain in _SMALL:
        return _SMALL[plain]
    if not re.search("[十百千万亿点]", plain):
        return None  # 二三 is "two or three", not 23
    import cn2an  # slow to import, and most agreements never need it

    try:
        return Decimal(str(cn2an.cn2an("一" + plain if plain[0] in "百千" else plain, "normal")))
    except (ValueError, KeyError, IndexError):
        return None


def parse_amount(text: str) -> Decimal | None:
    """19.1亿, 12,000万, 1亿2000万 or 叁仟贰佰万, without the currency."""
    text = text.translate(_MODERN)
    if not re.search(r"\d", text):
        single = re.fullmatch(r"([^万亿]+)(万亿|[万亿])", text)
        value = parse_number(single[1] if single else text)
        return value * _scale(single[2]) if single and value is not None else value
    pieces = re.findall(rf"({ARABIC})([百千万亿]{{0,2}})", text)
    if "".join(figure + scale for figure, scale in pieces) != text:
        return None
    if not all(scale for _, scale in pieces[:-1]):
        return None
    return sum((Decimal(re.sub("[,，]", "", figure)) * _scale(scale) for figure, scale in pieces), Decimal(0))


def _scale(words: str) -> int:
    return int(10 ** sum({"百": 2, "千": 3, "万": 4, "亿": 8}[word] for word in words))


def printed(value: Decimal) -> str:
    """The decimal string with the places the text gave it: 0.20 stays 0.20."""
    return format(value, "f")


def shortest(value: Decimal | str) -> str:
    """The decimal string by which equal values compare equal: 0.20 is 0.2."""
    return format(Decimal(value).normalize(), "f")


def iso_date(found: re.Match[str]) -> str | None:
    """A match of DATE as YYYY, YYYY-MM or YYYY-MM-DD; None for a day that does not exist."""
    year, *rest = filter(None, found.groups())
    digits = year.replace("O", "零").translate(_PLAIN).translate(str.maketrans(_DIGITS, "0123456789"))
    parts = [int(digits), *(int(parse_number(part) or 0) for part in rest)]
    try:
        date(*[*parts, 1, 1][:3])
    except ValueError:
        return None
    return "-".join([f"{parts[0]:04d}", *(f"{part:02d}" for part in parts[1:])])
