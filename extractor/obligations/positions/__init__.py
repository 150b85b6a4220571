"""An agreement's position on each negotiated point, as data over the grammar's reading."""

from extractor.obligations.positions.records import read_positions

__all__ = ["read_positions"]
