"""One spelling for each character, without blanket NFKC (which would turn ① into 1)."""

import re
import unicodedata

from extractor.language.patterns import pattern

HAN = "\u3400-\u9fff\U00020000-\U0002ffff"
_WIDE = HAN + "，。；：、（）《》〈〉“”‘’【】！？"

# The radicals supplement has no decomposition in Unicode, so NFKC leaves these as they are.
_RADICALS = (
    "⺠民⻓长⻅见⻆角⻉贝⻋车⻔门⻘青⻙韦⻚页⻛风⻜飞⻝食⻢马⻣骨⻤鬼⻥鱼⻦鸟⻧卤⻨麦⻩黄⻪黾⻬齐⻮齿⻰龙⻳龟"
    "⻄西⻑長⻒镸⻁虎⺟母⺝月⺜日⺎兀⺒巳⺓幺⺩王⺼肉⻗雨⻊足⻕阜⻡首⻫斉⻭歯⻯竜⻲亀"
)
_ONE_SPELLING: dict[int, str | None] = {
    **{
        code: unicodedata.normalize("NFKC", chr(code))
        for first, last in ((0x2F00, 0x2FD5), (0xF900, 0xFAD9), (0xFF10, 0xFF19), (0xFF21, 0xFF3A), (0xFF41, 0xFF5A))
        for code in range(first, last + 1)
    },
    **{ord(radical): han for radical, han in zip(_RADICALS[::2], _RADICALS[1::2], strict=True)},
    **{ord(wide): plain for wide, plain in zip("％﹪．＋／｡､﹐﹔﹕－−⼾戶", "%%.+/。、，；：--户户", strict=True)},
    **dict.fromkeys([*range(0x09), *range(0x0E, 0x20), *range(0x7F, 0xA0), 0xAD, 0x2060, 0xFEFF, 0xFFFE, 0xFFFF]),
    **dict.fromkeys([*range(0x200B, 0x2010), *range(0x202A, 0x202F), *range(0x2066, 0x206A), *range(0xD800, 0xE000)]),
    **dict.fromkeys([0x0B, 0x0C, 0xA0, 0x202F, 0x3000, *range(0x2000, 0x200B)], " "),
}
_SCATTERED = "".join(chr(code) for code in _ONE_SPELLING if not 0xD800 <= code <= 0xFAFF)
_RESPELLED = re.compile(f"[\ud800-\ufaff{re.escape(_SCATTERED)}]")  # a range compiles faster than its members
_HAN_RUN = pattern(f"[{HAN}]+")
_SPACE_BY_WIDE = pattern(f"(?<=[{_WIDE}]) | (?=[{_WIDE}%])")
_SPACE_IN_FIGURE = re.compile(r"(?<=\d) ?([.:：+]) ?(?=\d)|(?<=T) ?([+-]) ?(?=\d)|(?<=[\d%)]) ?([-~～–—]) ?(?=[\d(])")
_NARROW_STOP = pattern(rf"[;()]|(?<!\d)[,:]|,(?!\d{{3}}(?!\d))|:(?!\d)|(?<=[{HAN}）)”》%])\.(?![.\d])")
_WIDE_STOP = dict(zip(";(),:.", "；（），：。", strict=True))
_TRADITIONAL = re.compile("[協議託資產應當與為證會條約]")
_SIMPLIFIED = re.compile("[协议资产应当与为证会条约]")


def unify(text: str) -> str:
    """Plain digits and letters, characters for radicals, no control or zero-width characters."""
    return text.translate(_ONE_SPELLING) if _RESPELLED.search(text) else text  # the search is far cheaper


def has_han(text: str) -> bool:
    return bool(_HAN_RUN.search(text))


def han_count(text: str) -> int:
    return sum(map(len, _HAN_RUN.findall(text)))


def close_up(text: str) -> str:
    """Drop the spaces that typesetting and pasting leave inside Chinese text."""
    if " " not in text:
        return text
    text = _SPACE_BY_WIDE.sub("", re.sub(" +", " ", text))
    return _SPACE_IN_FIGURE.sub(lambda found: found[0].replace(" ", ""), text)


def widen_punctuation(text: str) -> str:
    """Chinese punctuation for its half-width forms; 12,000 and 9:30 keep theirs. The length is kept."""
    return _NARROW_STOP.sub(lambda found: _WIDE_STOP[found[0]], text)


def is_traditional(text: str) -> bool:
    traditional = len(_TRADITIONAL.findall(text))
    return traditional > 0 and traditional > len(_SIMPLIFIED.findall(text))


def simplify(lines: list[str]) -> list[str]:
    import opencc

    converter = opencc.OpenCC("t2s")
    # Regional spellings that are also valid simplified characters, so the converter keeps them.
    return [converter.convert(line).replace("覆核", "复核").replace("帐", "账") for line in lines]
