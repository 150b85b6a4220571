import os
import pickle
import subprocess
import sys
import tomllib
from decimal import Decimal

import jinja2
import pytest

from extractor import precompiled
from extractor.report import html
from tests.samples import CORPORA, ROOT, sample


@pytest.fixture
def kept(tmp_path, monkeypatch):
    monkeypatch.setattr(precompiled, "place", lambda name: tmp_path / "kept" / name)
    return tmp_path / "kept"


def test_rules_are_parsed_once_and_again_when_they_change(kept, tmp_path, monkeypatch):
    rules = tmp_path / "rules.toml"
    rules.write_text("max = 0.10")
    assert precompiled.own_toml(rules) == {"max": Decimal("0.10")}
    with monkeypatch.context() as patch:
        patch.setattr(tomllib, "loads", None)
        assert precompiled.own_toml(rules) == {"max": Decimal("0.10")}
    rules.write_text("max = 0.20")
    assert precompiled.own_toml(rules) == {"max": Decimal("0.20")}


@pytest.mark.parametrize("content", [b"", b"\x80\x04damaged", pickle.dumps(7), pickle.dumps((b"max = 1", None))])
def test_damaged_files_only_cost_time(kept, tmp_path, content):
    rules = tmp_path / "rules.toml"
    rules.write_text("max = 1")
    precompiled.own_toml(rules)
    page = rendered("{{ words }}")
    assert len(list(kept.iterdir())) == 2
    for path in kept.iterdir():
        path.write_bytes(content)
    assert (precompiled.own_toml(rules), rendered("{{ words }}")) == ({"max": 1}, page)


def rendered(source):
    loader = jinja2.DictLoader({"page.html": source})
    environment = jinja2.Environment(loader=loader, bytecode_cache=html._KeptTemplates(), **html._OPTIONS)
    return environment.get_template("page.html").render(words="<b>")


def test_a_template_is_compiled_again_only_when_it_or_the_options_change(kept, monkeypatch):
    assert rendered("{{ words }}") == "&lt;b&gt;"
    with monkeypatch.context() as patch:
        patch.setattr(jinja2.Environment, "compile", None)
        assert rendered("{{ words }}") == "&lt;b&gt;"
    assert rendered("{{ words }}。") == "&lt;b&gt;。"
    monkeypatch.setitem(html._OPTIONS, "autoescape", False)
    assert rendered("{{ words }}。") == "<b>。"


def test_a_run_gives_the_same_with_what_the_first_kept_and_keeps_no_word_of_the_document(tmp_path):
    def run(output):
        command = [sys.executable, "-m", "extractor", "check", CORPORA / "qinglan.txt", "-o", tmp_path / output]
        environment = os.environ | {"PYTHONPYCACHEPREFIX": str(tmp_path / "cache")}
        subprocess.run(command, cwd=ROOT, env=environment, check=True, capture_output=True)
        return {path.name: path.read_bytes() for path in (tmp_path / output).glob("qinglan.*")}

    first = run("first")
    stored = [path.read_bytes() for path in (tmp_path / "cache").rglob("*.pickle")]
    assert len(first) == 3 and run("again") == first
    assert "青岚" in sample() and len(stored) > 20
    assert not any("青岚".encode() in content for content in stored)
