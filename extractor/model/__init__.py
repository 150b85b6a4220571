"""The schema: the only thing that every stage shares."""
