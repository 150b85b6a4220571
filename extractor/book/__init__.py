"""Runs over many files: workers, resuming, and the tables across funds."""
