"""Undo what converters add: Markdown, LaTeX and pipe tables."""

import html
import re

from extractor.read.superscripts import as_superscript

_RULE = re.compile(r"[-*_=—─ ]{3,}|\|?[ :|]*-[-:| ]*|\$\$|```\w*")
_LEAD = re.compile(r"(?:#{1,6}\s*|>\s+|[-*+•●▪◆■·]\s+|[•●▪◆■\uf0b7\uf06c]\s*)+")
_LINK = re.compile(r"\[([^\[\]]{1,200})\]\((?:#|https?:)[^()]{0,500}\)")
_FORMULA = re.compile(r"\$\$?([^$]{1,1000})\$\$?")
_RAISED_DIGITS = re.compile(r"(_\{[^{}]*\}|_\w)?\^(?:\{ ?\[?(\d{1,3})\]? ?\}|(\d))")
# Between two figures or letters an asterisk multiplies.
_EMPHASIS = re.compile(r"(?<![\dA-Za-z%)）*\\=])(\*|`|==|\+\+)([\d\u4e00-\u9fff][^*`=+，。]{0,30})\1(?![\dA-Za-z(（])")
_ESCAPED = re.compile(r"\\([*_.#%()\[\]~^<>-])")
_ENTITY = re.compile(r"&(?:[a-zA-Z][a-z\d]{1,7}|#\d{1,6}|#x[\da-fA-F]{1,5});")
_SYMBOLS = {
    "times": "×", "div": "÷", "leq": "≤", "le": "≤", "geq": "≥", "ge": "≥", "sum": "∑", "prod": "∏",
    "cdot": "·", "dots": "…", "sim": "~", "left": "", "right": "", "text": "", "mathrm": "", "quad": " ",
}  # fmt: skip


def is_rule(line: str) -> bool:
    return len(line) < 1000 and bool(_RULE.fullmatch(line.strip()))


def strip_markup(line: str, keeps_squares: bool) -> str:
    """The line's words. Table cells come back between tabs."""
    if lead := _LEAD.match(line):
        line = "■" * (keeps_squares and "■" in lead[0]) + line[lead.end() :]
    if line.startswith("|"):
        line = "\t".join(cell.strip() for cell in line[1:].removesuffix("|").split("|"))
    if "$" in line:
        line = _FORMULA.sub(lambda found: _plain_formula(found[1]), line)
    line = _EMPHASIS.sub(r"\2", _LINK.sub(r"\1", line).replace("**", ""))
    return _ENTITY.sub(lambda found: html.unescape(found[0]), _ESCAPED.sub(r"\1", line))


def _plain_formula(latex: str) -> str:
    # After a subscript it is the bound of a sum.
    latex = _RAISED_DIGITS.sub(lambda found: found[0] if found[1] else as_superscript(found[2] or found[3]), latex)
    latex = re.sub(r"[_^]\{([^{}]*)\}", r"\1", latex)
    latex = re.sub(r"\\text\{([^{}]*)\}", r"\1", latex)
    latex = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"(\1)/(\2)", latex)
    latex = re.sub(r"\\([a-zA-Z]+)", lambda found: _SYMBOLS.get(found[1], found[1]), latex)
    return re.sub(r"[\\{}_ ]", "", latex)
