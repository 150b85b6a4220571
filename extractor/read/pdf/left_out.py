"""Warnings that name, by page, what was left out or was read with doubt."""

from collections.abc import Iterable, Mapping
from enum import Enum
from itertools import groupby
from operator import itemgetter

from extractor.model.base import Notice

_MOST_QUOTES, _LONGEST_QUOTE = 20, 30
INSTALL_OCR = '安装 pip install ".[ocr]" 后可识别'


class Finding(Enum):
    """The warning's code, and what its message says of the pages."""

    WATERMARK = "watermark", "有水印、印章或倾斜的文字，已略去"
    HIDDEN = "hidden_text", "有不可见的文字，已略去"
    STRUCK = "struck_text", "有划去的文字，已略去"
    ANNOTATION = "annotations", "有批注、加注的文字或删除标记，正文未按其改动，请核对原件"
    TEXT_BOX = "annotations", "正文旁有文本框，未作为正文读取，请核对原件"
    OVERPRINT = "annotations", "有叠印在一起的数字，未读取，请核对原件"
    FIELD = "embedded", "有表单域显示的内容与其保存的值不同，请核对原件"
    MARK = "superscript", "有上标或尾注标记，已略去"
    TABLE = "table_unread", "表格的行列无法解析，已按普通文字读取，请核对表格"
    SIGN = "symbol_unread", "有符号字体中的字符未能确认，请核对原件"
    UNDERLAY = "ocr", "是扫描件，采用了文件自带的识别文字，请核对数字"
    SCAN = "ocr", "由 OCR 识别，请核对数字"
    PICTURE = "ocr", "的图片由 OCR 识别，请核对数字"
    PICTURE_UNREAD = "picture_unread", "有图片未读出文字，请核对原件"
    PICTURE_NEEDS_OCR = "picture_unread", f"有图片未读取，请核对原件。{INSTALL_OCR}"
    SCAN_UNREAD = "unread_page", f"是扫描件（可能是封面或签署页），未读取。{INSTALL_OCR}"


def notices_of(pages: Mapping[int, Mapping[Finding, list[str]]]) -> list[Notice]:
    """One for each kind of finding, with all its pages and the first of its words."""
    notices = []
    for finding in Finding:
        if numbers := [number for number, findings in pages.items() if finding in findings]:
            code, message = finding.value
            quotes = [(number, words) for number in numbers for words in pages[number][finding]]
            message = f"第 {ranges(numbers)} 页{message}{_listed(quotes, len(numbers) > 1)}。"
            notices.append(Notice(code=code, message=message, page=numbers[0]))
    return notices


def _listed(quotes: list[tuple[int, str]], by_page: bool) -> str:
    pages = [
        f"第 {number} 页" * by_page + "、".join(_quote(words) for _, words in group)
        for number, group in groupby(quotes[:_MOST_QUOTES], key=itemgetter(0))
    ]
    return ("：" if pages else "") + "；".join(pages) + f"等，共 {len(quotes)} 处" * (len(quotes) > _MOST_QUOTES)


def _quote(words: str) -> str:
    words = "".join(filter(str.isprintable, " ".join(words.split())))
    return f"“{words[:_LONGEST_QUOTE]}{'…' if len(words) > _LONGEST_QUOTE else ''}”"


def ranges(pages: Iterable[int]) -> str:
    numbers = set(pages)
    starts = sorted(number for number in numbers if number - 1 not in numbers)
    ends = sorted(number for number in numbers if number + 1 not in numbers)
    return ", ".join(str(start) if start == end else f"{start}-{end}" for start, end in zip(starts, ends, strict=True))
