"""Numerals, quantities, parties, modals and sentences of contract Chinese."""
