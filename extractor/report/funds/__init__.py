"""The reports across funds."""
