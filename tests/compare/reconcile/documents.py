"""The sample agreement and its fund contract, edited and reconciled."""

import tempfile
from functools import cache
from pathlib import Path

from extractor.compare.reconcile.funds import reconcile_files
from extractor.compare.reconcile.voices import read_file
from tests.samples import sample

AGREEMENT = sample()
# The sample contract without the differences that the manual shows.
CONTRACT = (
    sample("qinglan-contract")
    .replace("上海国际经济贸易仲裁委员会仲裁，仲裁地点为上海市", "中国国际经济贸易仲裁委员会仲裁，仲裁地点为北京市")
    .replace("（2）、（3）、", "（2）、")
    .replace("同业存单、", "")
    .replace("（13）存放在同一银行的存款不得高于基金资产净值的20%。\n", "")
)


def changed(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


def between(text, start, end):
    """From the last place of `start`, so past the contents page."""
    first = text.rindex(start)
    return text[first : text.index(end, first)]


@cache
def _read(text, name):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, name).write_text(text, "utf-8")
        return read_file(Path(folder, name), None, None)


def reconciled(*texts, lang="zh"):
    return reconcile_files([_read(text, f"{number}.txt") for number, text in enumerate(texts)], False, lang)


def found(*texts):
    """The sample agreement has no clause on precision, which is always noted."""
    return [(f.rule, f.severity) for f in reconciled(*texts).findings if "净值精度" not in f.message]
