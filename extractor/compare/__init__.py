"""Clause alignment, redlines, and differences of facts, duties and peers."""
