"""The examples and negatives that each point carries."""

from pathlib import Path

import pytest

from extractor.model.positions import NOT_FOUND, POINTS, UNCLEAR
from extractor.obligations.catalogue.query import read_data
from extractor.obligations.positions import read_positions
from extractor.obligations.positions.rules import OF_CLAIM, OF_TEXT, entries, point_rules
from extractor.obligations.positions.wording import query
from extractor.outline.document import Document
from tests.obligations.chapters import TITLES

ENTRIES = dict(entries())
EXAMPLES = [
    (point, answer["code"], answer.get("example_chapter", entry["example_chapter"]), example)
    for point, entry in ENTRIES.items()
    for answer in entry["answers"]
    for example in answer["examples"]
]
NEGATIVES = [
    (point, NOT_FOUND, entry["example_chapter"], example)
    for point, entry in ENTRIES.items()
    for example in entry["negatives"]
]
LINES = Path(__file__).with_name("wordings.txt").read_text("utf-8").splitlines()
WORDINGS = [tuple(line.replace("¶", "\n").split(" ", 3)) for line in LINES if not line.startswith("#")]


def test_every_code_has_an_example_and_every_point_a_negative():
    shown = {(point, code) for point, code, _, _ in EXAMPLES if code != UNCLEAR}
    assert shown == {(point, code) for point, named in POINTS.items() for code in named.codes}
    assert {point for point, *_ in NEGATIVES} == set(POINTS)


def test_every_point_can_be_unclear():
    """Any mention of a side pocket is a position, so that point never is."""
    shown = {point for point, code, _, _ in EXAMPLES + WORDINGS if code == UNCLEAR}
    assert set(POINTS) - shown == {"side_pocket"}


def test_every_demand_names_known_classes():
    """Queries are built on first use, so a misspelt class could otherwise wait for some later agreement."""
    shared = list(read_data("extractor.obligations.positions", "shared").values())
    demands = [demand for table in (*shared, *ENTRIES.values()) for demand in _demands(table)]
    assert len(demands) > len(POINTS)
    assert all(query(demand) for demand in demands)


def _demands(table):
    for field, value in table.items():
        if field in (*OF_TEXT, *OF_CLAIM):
            yield value
        for inner in value if isinstance(value, list) else [value]:
            if isinstance(inner, dict):
                yield from _demands(inner)


@pytest.mark.parametrize(("point", "code", "chapter", "example"), EXAMPLES + NEGATIVES + WORDINGS)
def test_example(point, code, chapter, example):
    document = Document(
        f"一、托管协议当事人\n见封面。\n二、{TITLES[chapter]}\n{example}\n三、托管协议的效力\n盖章后生效。", []
    )
    record = next(one for one in read_positions(document, "custody_agreement") if one.point == point)
    assert record.position == code
    assert bool(record.evidence) == (code != NOT_FOUND)
    assert all(evidence.quote in example for evidence in record.evidence)


def test_every_rule_can_be_built():
    """Answers are built on first use, so a misspelt field could otherwise wait for some later agreement."""
    assert all(answer.rules for rules in point_rules().values() for answer in rules.answers)
    assert [point for point, rules in point_rules().items() if not rules.gist.rules] == ["side_pocket"]
