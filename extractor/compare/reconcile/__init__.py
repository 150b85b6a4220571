"""One fund's documents against each other."""
