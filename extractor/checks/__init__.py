"""Findings against regulation, a firm's policy, and the document itself."""
