import pytest
from rich.cells import cell_len
from rich.console import Console

import extractor
from extractor.report.terminal import Terminal
from extractor.report.versions.terminal import print_versions
from tests.samples import from_text, sample


def printed(agreements, lang, full):
    console = Console(width=80)
    with console.capture() as capture:
        print_versions(Terminal(console, lang), agreements, extractor.compare(*agreements, lang=lang), full)
    assert max(map(cell_len, capture.get().splitlines())) <= 80
    return capture.get()


@pytest.mark.parametrize(
    ("lang", "fee", "harmless"), [("zh", "托管费", "序号调整"), ("en", "Custody fee", "renumbered")]
)
def test_the_weightiest_change_comes_first_and_harmless_ones_on_request(versions, lang, fee, harmless):
    brief = printed(versions[0], lang, full=False)
    assert fee in next(line for line in brief.splitlines() if line.startswith("1 "))
    assert harmless not in brief and harmless in printed(versions[0], lang, full=True)


def test_it_says_how_many_it_leaves_out():
    agreements = [from_text(sample()), from_text(sample().replace("应当", "可以"))]
    count = len(extractor.compare(*agreements).pairs[0].highlights)
    assert f"另有 {count - 15} 处实质差异" in printed(agreements, "zh", full=False)
