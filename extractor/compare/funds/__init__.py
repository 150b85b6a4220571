"""Two funds, compared through their obligation graphs."""
