"""A copy of the reviewer's own PDF with the results on its pages."""

from extractor.report.marked_pdf.document import marked_copy

__all__ = ["marked_copy"]
