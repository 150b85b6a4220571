"""A third of spaCy's import time goes to its own command line, which we never run."""

import sys
from types import ModuleType


def skip_spacy_command_line() -> None:
    """For our own processes only: it takes `spacy.info` away, which a program that imports us may want."""
    if "spacy" not in sys.modules:
        stand_in = ModuleType("spacy.cli.info")
        stand_in.__dict__["info"] = None
        sys.modules[stand_in.__name__] = stand_in
