"""Results for people: terminal, HTML, Word, Excel and CSV."""
