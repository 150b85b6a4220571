"""Words that are in the file but not in the text, and the warnings that name them."""

from typing import Literal

from extractor.model.base import Notice

Reason = Literal["struck_text", "hidden_text", "superscript", "unticked_option", "symbol_unread", "footnotes"]

_MESSAGES: dict[Reason, str] = {
    "struck_text": "带删除线的文字已略去",
    "hidden_text": "页面上看不见的文字已略去",
    "superscript": "上标或脚注标记已略去",
    "unticked_option": "未选中的选项已略去",
    "symbol_unread": "符号字体中的字符无法识别，请核对原件",
    "footnotes": "文件中没有这些脚注的内容，请核对原件",
}
_MOST_NAMED = 40
_LONGEST_QUOTE = 40  # characters
_CONTEXT = 8


class Omissions:
    def __init__(self) -> None:
        self._passages: dict[tuple[Reason, int | None], list[str]] = {}

    def add(self, reason: Reason, words: str, before: str = "", page: int | None = None) -> None:
        """The words `before` let a reader find the place where there are no pages."""
        words, before = " ".join(words.split()), " ".join(before[-_CONTEXT:].split())
        if words:
            shown = words if len(words) <= _LONGEST_QUOTE else words[:_LONGEST_QUOTE] + "…"
            place = f"“{before}”之后的" if before and len(words) < _CONTEXT else ""
            self._passages.setdefault((reason, page), []).append(f"{place}“{shown}”")

    def notices(self) -> list[Notice]:
        """One for each reason and page."""
        return [_notice(reason, passages, page) for (reason, page), passages in self._passages.items()]


def _notice(reason: Reason, passages: list[str], page: int | None) -> Notice:
    more = f"等，共 {len(passages)} 处" if len(passages) > _MOST_NAMED else ""
    return Notice(code=reason, message=f"{_MESSAGES[reason]}：{'；'.join(passages[:_MOST_NAMED])}{more}。", page=page)
