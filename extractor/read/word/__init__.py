"""What a person sees in a Word file."""
