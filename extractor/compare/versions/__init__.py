"""Two versions of one agreement, compared word by word."""
