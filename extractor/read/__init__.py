"""PDF, Word, text and scans, turned into clean paragraphs with pages."""
