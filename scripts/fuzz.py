"""Fuzz a parser, a reader or the grammar: python -m scripts.fuzz [TARGET] -max_total_time=300

TARGET is text, grammar, web, word, markdown or pdf; without one, the first byte of each input chooses.
Needs the `fuzz` extra. A failing input is printed; add it to tests/test_hostile.py.
"""

import importlib
import sys

import atheris

# The pipeline imports these on demand, which would be too late to follow their branches.
_ON_DEMAND = ("read.web.reader", "read.word.reader", "read.pdf.reader", "analysis")

with atheris.instrument_imports(include=["extractor"]):
    TARGETS = importlib.import_module("tests.pieces").TARGETS
    for module in _ON_DEMAND:
        importlib.import_module(f"extractor.{module}")


def main() -> None:
    names = [argument for argument in sys.argv[1:] if argument in TARGETS] or list(TARGETS)

    def one_input(data: bytes) -> None:
        name = names[data[0] % len(names)] if data else names[0]
        build, holds = TARGETS[name]
        source = build(data[1:])
        try:
            holds(source)
        except Exception:
            print(name, repr(source))
            raise

    options = [argument for argument in sys.argv[1:] if argument not in TARGETS]
    atheris.Setup([sys.argv[0], "-max_len=200", "-len_control=0", "-timeout=20", *options], one_input)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
