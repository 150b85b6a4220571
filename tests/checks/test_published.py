"""Published documents, which are not part of this project."""

import pytest

import extractor
from tests.samples import SHARED, needs_shared

pytestmark = needs_shared


@pytest.mark.parametrize(
    ("name", "defects"),
    [
        ("jingqi", set()),
        ("beijiaosuo", {"contents_mismatch"}),
        ("yueyueli", {"chapter_hollow", "name_variant"}),
        ("jiahe", {"numbering", "stray_word"}),
        ("ruixiang", {"short_name"}),
    ],
)
def test_known_defects_are_found_and_no_error(name, defects):
    findings = extractor.check(SHARED / "corpus" / f"{name}.txt").findings
    assert defects <= {finding.rule for finding in findings}
    assert [finding for finding in findings if finding.severity == "error"] == []
