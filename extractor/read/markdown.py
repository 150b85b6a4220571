"""Markdown's marks of deletion, footnotes and pictures, written as the HTML that they stand for."""

import html
import re

PAGE_BREAK = "page-break"  # a tag of our own, for a form feed

_NAMES = (
    "a|b|big|blockquote|br|center|code|del|details|div|em|font|h[1-6]|hr|i|img|input|ins|kbd|li|mark|ol|p|s"
    "|small|span|strike|strong|style|su[bp]|summary|t[dhr]|table|t(?:head|body|foot)|caption|u|ul"
)
_TAG = re.compile(
    rf"<(?P<closes>/)?(?P<name>{_NAMES})(?:\s[^<>]{{0,2000}})?/?>|<!--(?:(?!<!--).){{0,5000}}?-->",
    re.IGNORECASE | re.DOTALL,
)
_TAG_OR_BRACKET = re.compile(rf"{_TAG.pattern}|<", _TAG.flags)
_NEEDS_NO_END = ("br", "hr", "img", "input", "li", "p", "td", "th", "tr", "table", "thead", "tbody", "tfoot")
_SHOWN_IF_OPEN = ("s", "del", "strike", "style")
_PICTURE = re.compile(r"data:|https?:|\.(?:png|jpe?g|gif|bmp|webp|tiff?|svg|[ew]mf)\b", re.IGNORECASE)
_BREAK_IN_CELL = re.compile("<br ?/?>", re.IGNORECASE)
_SAME_PARAGRAPH = r"(?:(?!~~|\n\n).){1,3000}?"
_FIGURE = r"[\d.]{1,8}(?:%|个?[工作交易]{0,2}[日天月年])?"
# Tildes between two figures make a range, as in 60%~~95%, unless they close straight after the second.
_STRUCK = re.compile(
    rf"(?<![~\\])(?:~~({_FIGURE})~~|(?!(?<=[\d%])~~\d)~~(?!~)({_SAME_PARAGRAPH})~~|(?<![\d%）)])~({_FIGURE})~(?!~))",
    re.DOTALL,
)
_NOTE_NAME = r"\[\^([^\[\]\s]{1,30})\]"
_AS_HTML = (
    (re.compile(r"\{--([^{}]{1,3000}?)--\}"), r"<del>\1</del>"),  # CriticMarkup
    (re.compile(r"\{~~([^{}]{1,3000}?)~>([^{}]{0,3000}?)~~\}"), r"<del>\1</del>\2"),
    (re.compile(r"\{\+\+([^{}]{1,3000}?)\+\+\}"), r"\1"),
    (re.compile(rf"^{_NOTE_NAME}[:：](.*)", re.MULTILINE), r'<p id="fn-\1">\2</p>'),
    (re.compile(_NOTE_NAME), r'<a href="#fn-\1">*</a>'),
    (re.compile(r"\^(\[?\d{1,3}\]?)\^"), r"<sup>\1</sup>"),
)
_IMAGE = re.compile(r"!\[[^\[\]]{0,200}\]\(([^()\s]*)[^()\n]{0,200}\)")
_HAS_MARKS = re.compile(rf"{_TAG.pattern}|~.{{0,12}}~|\{{[-+]{{2}}|\[\^|\^.{{1,5}}\^|!\[", _TAG.flags)


def as_html(pages: list[str]) -> str | None:
    """The text as a page that keeps its line breaks; None where it has no such marks and no tags."""
    if not any(map(_HAS_MARKS.search, pages)):
        return None
    lines = "\n\f\n".join(pages).split("\n")
    text = _only_tags("\n".join(_BREAK_IN_CELL.sub("", line) if line.startswith("|") else line for line in lines))
    for mark, tags in _AS_HTML:
        text = mark.sub(tags, text)
    text = _STRUCK.sub(lambda found: f"<del>{found[found.lastindex or 0]}</del>", text)
    text = _IMAGE.sub(lambda found: f'<img src="{html.escape(found[1])}">', text)
    body = text.replace("\f", f"<{PAGE_BREAK}></{PAGE_BREAK}>")
    return f'<html><body style="white-space: pre">{body}</body></html>'


def _only_tags(text: str) -> str:
    """What is no working tag stays text. One that is never closed must not strike or hide all that follows."""
    still_open: dict[str, list[int]] = {}
    for tag in _TAG.finditer(text):
        starts = still_open.setdefault((tag["name"] or "").lower(), [])
        if tag["closes"]:
            del starts[-1:]
        elif tag["name"] and tag["name"].lower() not in _NEEDS_NO_END:
            starts.append(tag.start())
    unclosed = {start for starts in still_open.values() for start in starts}

    def kept(tag: re.Match[str]) -> str:
        name = (tag["name"] or "").lower()
        if tag.start() in unclosed and name not in _SHOWN_IF_OPEN:
            return ""
        is_text = tag[0] == "<" or tag.start() in unclosed or (name == "img" and not _PICTURE.search(tag[0]))
        return "&lt;" + tag[0][1:] if is_text else tag[0]

    return _TAG_OR_BRACKET.sub(kept, text)
