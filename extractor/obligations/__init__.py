"""Who must, must not or may do what, and the graph of those duties."""
