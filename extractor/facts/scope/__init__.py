"""What the fund may and may not invest in."""
