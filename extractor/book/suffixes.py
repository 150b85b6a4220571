"""The files that `-o` can name for a run on one document. Any other name is a folder."""

SINGLE_FILE_SUFFIXES = {"extract": (".json", ".html", ".xlsx", ".pdf"), "check": (".json", ".html", ".pdf", ".docx")}
