"""Tables for the terminal. Every cell is plain Text, so a clause cannot carry markup or escape codes."""

import re
from collections.abc import Iterable, Sequence

from rich import box
from rich.cells import chop_cells
from rich.console import Console
from rich.table import Table
from rich.text import Text

from extractor.model import describe, terms
from extractor.model.base import Evidence, Lang
from extractor.model.terms import name, pick

_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def plain(text: str, style: str = "") -> Text:
    return Text(_CONTROL.sub(" ", text), style=style)


class Terminal:
    def __init__(self, console: Console, lang: Lang) -> None:
        self.console, self.lang = console, lang

    def say(self, text: str, style: str = "") -> None:
        self.console.print(plain(text, style), soft_wrap=True)

    def paragraph(self, text: str, style: str = "") -> None:
        # Rich wraps at spaces, which would leave ragged lines in Chinese; cut at the edge instead.
        for line in chop_cells(text, self.console.width) if self.lang == "zh" else [text]:
            self.console.print(plain(line, style), overflow="fold")

    def t(self, chinese: str, english: str) -> str:
        return pick(self.lang, chinese, english)

    def cite(self, evidence: Evidence | None) -> Text:
        return plain(describe.cite(evidence, self.lang), "dim")

    def table(
        self, title: str, heads: Sequence[str], rows: Iterable[Sequence[str | Text]], ratios: Sequence[int]
    ) -> None:
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True, expand=True)
        for head, ratio in zip(heads, ratios, strict=True):
            table.add_column(plain(head), overflow="fold", ratio=ratio, width=1)  # a least width spares measuring
        for row in rows:
            table.add_row(*(plain(cell) if isinstance(cell, str) else cell for cell in row))
        self.say(f"\n{title}", "bold")
        if table.row_count:
            self.console.print(table)
        else:
            self.say(self.t("未找到。", "None found."))

    def heads(self, chinese: str, english: str) -> list[str]:
        return self.t(chinese, english).split("|")

    def word(self, code: str) -> str:
        return name(terms.WORDS, code, self.lang)
