"""Numbering markers, the section tree, chapter topics and cross-references."""
