"""Undo what converters add: Markdown, stray tags, LaTeX and pipe tables."""

import html
import re

_RULE = re.compile(r"[-*_=—─ ]{3,}|\|?[ :|]*-[-:| ]*|\$\$|```\w*")
_LEAD = re.compile(r"(?:#{1,6}\s*|>\s+|[-*+•●▪◆■·]\s+|[•●▪◆■\uf0b7\uf06c]\s*)+")
_TAG = re.compile(r"</?(?:su[bp]|u|span|strong|em|center|table|t(?:head|body))(?: [^<>]{0,200})?>|<!--.{0,500}?-->")
_IMAGE = re.compile(r"!\[[^\[\]]{0,200}\]\([^()]{0,500}\)")
_LINK = re.compile(r"\[([^\[\]]{1,200})\]\((?:#|https?:)[^()]{0,500}\)")
_FORMULA = re.compile(r"\$\$?([^$]{1,1000})\$\$?")
_SYMBOLS = {
    "times": "×", "div": "÷", "leq": "≤", "le": "≤", "geq": "≥", "ge": "≥", "sum": "∑", "prod": "∏",
    "cdot": "·", "dots": "…", "sim": "~", "left": "", "right": "", "text": "", "mathrm": "", "quad": " ",
}  # fmt: skip


def is_rule(line: str) -> bool:
    return len(line) < 1000 and bool(_RULE.fullmatch(line))


def strip_markup(line: str) -> str:
    """The line's words. Table cells come back between tabs."""
    if lead := _LEAD.match(line):
        line = line[lead.end() :]
    if line.startswith("|"):
        line = "\t".join(cell.strip() for cell in line[1:].removesuffix("|").split("|"))
    if "<" in line:
        line = re.sub("</t[dh]>", "\t", re.sub("<br ?/?>|<t[dhr](?: [^<>]{0,200})?>", "", _TAG.sub("", line)))
        line = re.sub("\t?</tr>", "\n", line)
    if "$" in line:
        line = _FORMULA.sub(lambda found: _plain_formula(found[1]), line)
    line = _LINK.sub(r"\1", _IMAGE.sub("", line)).replace("**", "")
    line = re.sub(r"\\([*_.#%()\[\]~-])", r"\1", line)
    return re.sub(r"&(?:nbsp|amp|lt|gt|quot|emsp|ensp);", lambda found: html.unescape(found[0]), line)


def _plain_formula(latex: str) -> str:
    latex = re.sub(r"[_^]\{([^{}]*)\}", r"\1", latex)
    latex = re.sub(r"\\text\{([^{}]*)\}", r"\1", latex)
    latex = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"(\1)/(\2)", latex)
    latex = re.sub(r"\\([a-zA-Z]+)", lambda found: _SYMBOLS.get(found[1], found[1]), latex)
    return re.sub(r"[\\{}_ ]", "", latex)
