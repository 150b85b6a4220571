"""Time limits, with who must meet them."""
