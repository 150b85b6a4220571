"""Parties, limits, fees, deadlines and the dispute clause, each with evidence."""
