"""What a person sees on the pages of a PDF."""
