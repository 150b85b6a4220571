"""Fees and their payment terms."""
