"""Sentences, the parts between semicolons, and the clauses between commas."""

import re
from functools import lru_cache

LONGEST_QUOTE = 500
Span = tuple[int, int]

_ASIDE = re.compile("（[^（）]{0,300}）")
_TITLE = re.compile("《[^《》]{0,100}》")
_PART_END = re.compile("[。；！？][”’]?")
_COMMA = re.compile(r"(?<!\d)[，：]|，(?!\d{3}(?!\d))|：(?!\d\d)|\t")


@lru_cache(maxsize=4096)
def mask_asides(text: str) -> str:
    """The text with brackets and titles of documents blanked, at the same length."""
    for pattern in (_TITLE, _ASIDE, _ASIDE) if "（" in text or "《" in text else ():
        text = pattern.sub(lambda found: "□" * len(found[0]), text)
    return text


def asides(text: str) -> list[Span]:
    """The insides of the innermost brackets."""
    return [(found.start() + 1, found.end() - 1) for found in _ASIDE.finditer(text)]


def split_parts(text: str) -> list[Span]:
    """Sentences and the parts between semicolons, each with its closing mark and short enough to quote."""
    ends = [found.end() for found in _PART_END.finditer(mask_asides(text))]
    spans = []
    for start, end in zip([0, *ends], [*ends, len(text)], strict=True):
        while end - start > LONGEST_QUOTE:
            reach = start + LONGEST_QUOTE
            cut = text.rfind("，", start, reach) + 1 or text.rfind("、", start, reach) + 1 or reach
            spans.append((start, cut))
            start = cut
        if text[start:end].strip():
            spans.append((start, end))
    return spans


@lru_cache(maxsize=4096)
def split_clauses(text: str) -> tuple[Span, ...]:
    """The stretches between commas and colons, without the marks."""
    cuts = [found.start() for found in _COMMA.finditer(mask_asides(text))]
    starts, ends = [0, *(cut + 1 for cut in cuts)], [*cuts, len(text.rstrip("。；！？"))]
    return tuple((start, end) for start, end in zip(starts, ends, strict=True) if start < end)


def clause_at(text: str, position: int) -> Span:
    return next((span for span in split_clauses(text) if position < span[1]), (position, len(text)))


def trim(text: str) -> str:
    return text.strip("，。；：、 \t\n")


_SENTENCE_SIGN = re.compile(r"[，。；,;]|[：:].|应当|(?<![相对适])应(?![收付急用计])|不得|不超过|不低于|有权|须|[\d%]$")
_HEADING_END = re.compile(
    "(?:程序|方式|方法|时间|管理|保管|保存|处理|安排|责任|职责|核查|监督|监督权|情形|清算|复核|核对|原则|规定|授权"
    "|支取|兑付|调整|内容|义务|验资|事项|条件|限制|期限|比例|标准|机构|费|披露|终止|执行|变更|使用|传递)$"
)
_SHORT_HEADING = 22


def is_heading(text: str, wrapped: bool = False) -> bool:
    """Whether the words after a marker are a title. A line that may have `wrapped` must prove it by its last word."""
    words = mask_asides(text).rstrip("：:")
    if not words or len(words) > 60 or _SENTENCE_SIGN.search(words):
        return False
    if wrapped:
        return bool(_HEADING_END.search(words)) and not re.search("根据|依据|按照.*规定|基金管理$", words)
    return len(words) <= _SHORT_HEADING or bool(_HEADING_END.search(words))
