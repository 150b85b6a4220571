import re
import sys

import pytest
import typer
from rich.cells import cell_len
from typer.testing import CliRunner

from extractor.cli import app

COMMANDS = typer.main.get_command(app).commands


def help_of(monkeypatch, *arguments):
    monkeypatch.setattr(sys, "argv", ["tuoguan", *arguments])
    run = CliRunner().invoke(app, arguments, env={"COLUMNS": "80", "TUOGUAN_LANG": None})
    assert run.exit_code == 0
    return run.output


@pytest.mark.parametrize("command", [None, *COMMANDS])
def test_help_lists_every_option_in_one_language(monkeypatch, command):
    chinese = help_of(monkeypatch, *filter(None, [command]), "--help")
    english = help_of(monkeypatch, "--lang", "en", *filter(None, [command]), "--help")
    options = [p for p in COMMANDS[command].params if p.param_type_name == "option"] if command else []
    for shown in (chinese, english):
        assert all(flag in shown for option in options if not option.hidden for flag in option.opts)
        assert "<" not in shown and max(map(cell_len, shown.splitlines())) <= 80
    assert chinese.startswith("用法：") and not re.search("Usage|Options|default| the ", chinese)
    assert not re.search("[\u4e00-\u9fff]", english.split("Examples")[0])
