"""Much of spaCy's import time goes to its own command line and to schemas for training, and we use neither."""

import sys
from types import ModuleType

from pydantic import BaseModel


def lighten_spacy() -> None:
    """For our own processes only: it takes `spacy.info` away, which a program that imports us may want."""
    if "spacy" not in sys.modules:
        stand_in = ModuleType("spacy.cli.info")
        stand_in.__dict__["info"] = None
        sys.modules[stand_in.__name__] = stand_in
        BaseModel.model_config["defer_build"] = True  # each schema is then built if and when it is used
