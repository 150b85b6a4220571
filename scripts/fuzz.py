"""Fuzz the marker, quantity and tree parsers: python -m scripts.fuzz -max_total_time=300

Needs the `fuzz` extra. A failing text is printed; add it to tests/test_hostile.py.
"""

import importlib
import sys

import atheris

with atheris.instrument_imports(include=["extractor"]):
    all_hold = importlib.import_module("tests.invariants").all_hold

# Random bytes are never Chinese, so each byte stands for a piece of the grammar.
PIECES = [
    *"0123456789０５一二三四五九十百千万亿两零〇半壹拾点.,，。；：:、（）()%‰-—~/+ \t①②⑳⑴⒈㈠ⅱ²٣",
    *"aihvxAITB《》第条章项款的和至除外日天月年个时分倍元",
    *["\n"] * 8,
    *[
        "部分",
        "工作日",
        "小时",
        "分钟",
        "周",
        "分之",
        "百分之",
        "上述",
        "附件",
        "目录",
        "下午",
        "本页无正文",
        "本协议",
        "....",
    ],
    *[
        "\n一、",
        "\n二、",
        "\n三、",
        "\n四、",
        "\n（一）",
        "\n（二）",
        "\n1、",
        "\n2、",
        "\n（1）",
        "\n（2）",
        "\n1.1",
        "费用",
        "违约",
    ],
]


def one_input(data: bytes) -> None:
    text = "".join(PIECES[byte % len(PIECES)] for byte in data)
    try:
        all_hold(text)
    except Exception:
        print(repr(text))
        raise


if __name__ == "__main__":
    atheris.Setup([*sys.argv, "-max_len=200", "-timeout=10"], one_input)
    atheris.Fuzz()
