"""Names for the duties that recur across banks, as data over obligation records."""

from extractor.obligations.catalogue.naming import name_duties

__all__ = ["name_duties"]
