"""What was written against an earlier release, or stored by it, still works.

Each stored/release-*.zip holds what that release made of two samples: an output folder, the policy that it was checked
with, and its schemas, flags, functions, rule ids and codes. Never regenerate one.
"""

import csv
import inspect
import json
import zipfile

import pytest
import typer

import extractor
from extractor.checks.rules import load_rules
from extractor.cli import app
from extractor.commands.schema import SCHEMAS
from extractor.model import terms
from tests.samples import ROOT, from_bytes, from_text, refusal, tuoguan

STORED = ROOT / "tests" / "stored" / "v1.json"
RELEASES = {version: zipfile.Path(STORED.with_name(f"release-{version}.zip")) for version in ("1.0.0", "1.1.0")}
INTERFACES = {version: json.loads((release / "interface.json").read_bytes()) for version, release in RELEASES.items()}
KINDS = [(version, kind) for version, interface in INTERFACES.items() for kind in interface["schemas"]]


@pytest.fixture(params=RELEASES)
def book(request, tmp_path):
    RELEASES[request.param].root.extractall(tmp_path)
    return tmp_path


def test_json_of_format_1_opens_whole():
    opened = extractor.extract(STORED)
    assert opened.model_dump(mode="json", exclude_unset=True) == json.loads(STORED.read_bytes())
    assert not any(clause.material for clause in extractor.compare(STORED, STORED).pairs[0].clauses)
    assert from_bytes(STORED.read_text("utf-8").encode("utf-16")) == opened


def test_json_of_a_later_format_is_refused():
    assert refusal(json.dumps({**json.loads(STORED.read_bytes()), "schema_version": "2"}).encode()).code == "newer_json"


def test_what_stored_json_lacks_is_worked_out_from_its_text():
    opened = extractor.extract(STORED)
    today = from_text(opened.text)
    assert [(p.point, p.position) for p in opened.positions] == [(p.point, p.position) for p in today.positions]
    assert any(position.evidence for position in opened.positions)
    assert [item.code for item in opened.scope.permitted] == [item.code for item in today.scope.permitted] != []
    assert {"review_annual_report", "report_breach"} <= {duty.duty for duty in opened.obligations}
    assert from_bytes(opened.model_dump_json().encode()) == opened


@pytest.mark.parametrize(("version", "kind"), KINDS)
def test_every_stored_output_fits_todays_schema(version, kind):
    name = {"extract": "xiyue", "check": "xiyue.check"}.get(kind, kind)
    content = (RELEASES[version] / "out" / f"{name}.json").read_bytes()
    assert SCHEMAS[kind].model_validate_json(content).model_dump(mode="json", exclude_unset=True) == json.loads(content)


def broken(old, new, place):
    """Where today's schema no longer gives what the old one did. It may add fields and codes."""
    if isinstance(old, dict) and isinstance(new, dict):
        if "const" in old and old["const"] in new.get("enum", []):
            return
        for key in old.keys() - ({"description", "title"} if not place.endswith(".properties") else set()):
            yield from broken(old[key], new[key], f"{place}.{key}") if key in new else [f"{place}.{key}"]
    elif place.endswith((".enum", ".required")):
        yield from (f"{place}: {value}" for value in old if value not in new)
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for number, pair in enumerate(zip(old, new, strict=True)):
            yield from broken(*pair, f"{place}.{number}")
    elif old != new:
        yield place


@pytest.mark.parametrize(("version", "kind"), KINDS)
def test_every_field_is_still_there_with_its_type(version, kind):
    then, today = INTERFACES[version]["schemas"][kind], SCHEMAS[kind].model_json_schema(mode="serialization")
    assert list(broken(then, today, kind)) == []
    del today["$defs"]["Evidence"]["properties"]["page"]
    assert list(broken(then, today, kind)) == [f"{kind}.$defs.Evidence.properties.page"]


@pytest.mark.parametrize("interface", INTERFACES.values(), ids=INTERFACES)
def test_every_flag_argument_rule_and_code_is_still_there(interface):
    commands = typer.main.get_command(app).commands
    for name, flags in interface["flags"].items():
        assert set(flags) <= {flag for parameter in commands[name].params for flag in parameter.opts}
    for name, parameters in interface["functions"].items():
        today = list(inspect.signature(getattr(extractor, name)).parameters.values())
        assert [[p.name, p.kind.name] for p in today[: len(parameters)]] == parameters
        assert all(p.default is not p.empty for p in today[len(parameters) :])
    assert set(interface["rules"]) <= {rule.id for rule in load_rules(None).rule}
    for table, codes in interface["codes"].items():
        assert set(codes) <= set(getattr(terms, table))


@pytest.mark.parametrize("name", ["qinglan", "xiyue"])
def test_a_stored_policy_gives_the_same_findings(book, name):
    before = json.loads((book / "out" / f"{name}.check.json").read_bytes())["findings"]
    for source in (book / "in" / f"{name}.txt", book / "out" / f"{name}.json"):
        now = extractor.check(source, rules=book / "policy.toml").findings
        assert [(f.rule, f.severity, f.evidence.citation) for f in now] == [
            (f["rule"], f["severity"], f["evidence"]["citation"]) for f in before
        ]


def heads(book):
    return {path.name: next(csv.reader(path.read_text("utf-8-sig").splitlines())) for path in book.glob("out/*.csv")}


def test_a_stored_output_folder_serves_as_peers_and_is_brought_up_to_date_in_place(book):
    peers = json.loads(
        tuoguan("compare", ROOT / "corpora" / "songtao.txt", "--peers", "out", "--json", cwd=book).stdout
    )
    assert peers["peers"] == 2 and "peer_unread" not in {notice["code"] for notice in peers["warnings"]}
    names, columns = {path.name for path in book.glob("out/*")}, heads(book)
    assert tuoguan("check", "in", "-o", "out", "--rules", "policy.toml", "--jobs", "1", cwd=book).returncode == 1
    assert {path.name for path in book.glob("out/*")} == names | {"positions.csv", "scope.csv"}
    assert all(heads(book)[name][: len(old)] == old for name, old in columns.items())
    assert json.loads((book / "out" / "xiyue.json").read_bytes())["positions"]
