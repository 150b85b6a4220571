"""Most of spaCy's import time goes to what we never use: its command line, training, and trained components."""

import sys
from functools import partial
from types import ModuleType
from typing import Any

from pydantic import BaseModel

_UNUSED = """
    spacy.glossary spacy.lang.ja spacy.lang.lex_attrs spacy.lang.punctuation spacy.lang.tokenizer_exceptions
    spacy.pipe_analysis spacy.pipeline spacy.pipeline.factories spacy.registrations spacy.schemas spacy.scorer
    spacy.tokenizer spacy.tokens._serialize spacy.training spacy.training.initialize
    thinc.compat thinc.initializers thinc.layers thinc.loss thinc.model thinc.optimizers thinc.schedules thinc.shims
    thinc.types srsly._msgpack_api srsly._pickle_api srsly._yaml_api wasabi
"""
_OF_USE_TO_OTHERS = " packaging.requirements packaging.specifiers packaging.version pydantic.v1"


def lighten_spacy() -> None:
    """For our own processes only: it takes `spacy.info` away, which a program that imports us may want."""
    if "spacy" not in sys.modules:
        _stand_in_for("spacy.cli.info")
        BaseModel.model_config["defer_build"] = True  # each schema is then built if and when it is used


def strip_spacy(*, alone: bool) -> None:
    """Leaves little more than Language, Doc and Vocab, in a third of the time.

    Another release of spaCy may need what this takes away. So it is only for a process whose work is done again
    elsewhere if it fails. `alone` says that the process loads no other library, such as those for OCR.
    """
    if "spacy" not in sys.modules:
        for name in (_UNUSED + _OF_USE_TO_OTHERS * alone).split():
            _stand_in_for(name)


class _Inert(type):
    def __getattr__(cls, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return cls


class _Nothing(Exception, metaclass=_Inert):
    """May be imported, named in a type, caught or called, and does nothing."""

    def __init__(self, *_: object, **__: object) -> None: ...


def _stand_in_for(name: str) -> None:
    stand_in = ModuleType(name)
    stand_in.__dict__["__getattr__"] = partial(_Inert.__getattr__, _Nothing)
    sys.modules.setdefault(name, stand_in)
