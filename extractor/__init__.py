"""Read, compare and check Chinese fund custody agreements. Only the names in __all__ are public."""

# Python binds a subpackage to its parent on first import. Importing `compare` now lets the function keep the name.
from importlib import import_module as _import_module

_import_module("extractor.compare")

from extractor.api import check, compare, extract, obligation_graph, reconcile  # noqa: E402
from extractor.model.errors import TuoguanError  # noqa: E402
from extractor.version import __version__  # noqa: E402

__all__ = ["TuoguanError", "__version__", "check", "compare", "extract", "obligation_graph", "reconcile"]
