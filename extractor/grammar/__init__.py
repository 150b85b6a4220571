"""The one reading of a sentence: words, phrases, clauses and the acts that they state."""
