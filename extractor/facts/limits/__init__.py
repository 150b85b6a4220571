"""Portfolio limits, with their cure periods."""
