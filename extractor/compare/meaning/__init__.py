"""Whether two wordings of a sentence say the same; if not, what kind of change it is and whom it favours."""
