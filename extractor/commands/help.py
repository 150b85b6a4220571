"""--help in one language. Typer's own mixes in English and shows Python's types."""

import os
import re
import sys
import tomllib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from rich.cells import cell_len

from extractor.model.base import Lang
from extractor.model.terms import pick

_TERM_COLUMN = 26  # cells
# A line may break after a space or a Chinese character, but not before punctuation.
_UNBREAKABLE = re.compile(r"（?(?:[!-~]+|\S)[，。；、：）]* ?")


def chosen_language(arguments: Sequence[str]) -> Lang:
    """--help acts before --lang is parsed, so the arguments are searched."""
    named = re.findall(r"--lang[ =](\w+)", " ".join(arguments)) or [os.environ.get("TUOGUAN_LANG")]
    return "en" if named[-1] == "en" else "zh"


def help_text(command: Any, context: Any, width: int) -> str:
    lang = chosen_language(sys.argv[1:])
    words = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    own = words["shared"] | words[command.name if context.parent else "tuoguan"]
    arguments, options = [], []
    for parameter in command.get_params(context):
        if not getattr(parameter, "hidden", False):
            placeholder, text = pick(lang, *own[parameter.name][:2]), pick(lang, *own[parameter.name][2:])
            if parameter.param_type_name == "argument":
                arguments.append((placeholder, text))
            else:
                options.append((f"{', '.join(sorted(parameter.opts, key=len))} {placeholder}", text))
    commands = [(name, pick(lang, *words[name]["about"])) for name in getattr(command, "commands", ())]
    operands = [pick(lang, "命令 ...", "COMMAND ...")] if commands else [placeholder for placeholder, _ in arguments]
    lines = [
        " ".join(
            [pick(lang, "用法：", "Usage: ") + context.command_path, *operands, pick(lang, "[选项]", "[OPTIONS]")]
        ),
        "",
        *_wrapped(pick(lang, *own["about"]), width),
    ]
    for title, rows in (
        (pick(lang, "命令", "Commands"), commands),
        (pick(lang, "参数", "Arguments"), arguments),
        (pick(lang, "选项", "Options"), options),
        (pick(lang, "示例", "Examples"), [(pick(lang, *example), "") for example in own["examples"]]),
    ):
        lines += ["", title, *_columns(rows, width)] if rows else []
    return "\n".join(lines) + "\n"


def _columns(rows: Sequence[tuple[str, str]], width: int) -> Iterator[str]:
    indent = min(_TERM_COLUMN, max(cell_len(term) for term, _ in rows) + 4)
    for term, text in rows:
        lead = f"  {term}"
        if not text or cell_len(lead) + 2 > indent:
            yield lead
            lead = ""
        for line in _wrapped(text, width - indent):
            yield lead + " " * (indent - cell_len(lead)) + line
            lead = ""


def _wrapped(text: str, width: int) -> list[str]:
    lines: list[str] = []
    for piece in _UNBREAKABLE.findall(text):
        if lines and cell_len(lines[-1] + piece.rstrip()) <= width:
            lines[-1] += piece
        else:
            lines.append(piece)
    return [line.rstrip() for line in lines]
