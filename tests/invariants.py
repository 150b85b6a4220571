"""What must hold for any text at all. The fuzzer and the tests of its finds share it."""

from extractor.language.markers import read_marker
from extractor.language.quantities import find_quantities
from extractor.model.agreement import walk
from extractor.outline.document import Document
from extractor.outline.references import find_references
from extractor.read.lines import Line
from extractor.read.paragraphs import clean


def markers(text):
    if marker := read_marker(text):
        assert text.startswith(marker.label) and marker.readings


def quantities(text):
    reached = 0
    for quantity in find_quantities(text):
        assert reached <= quantity.start < quantity.end <= len(text)
        assert quantity.key and quantity.number.lstrip("-").replace(".", "", 1).isascii()
        reached = quantity.end


def tree(text):
    cleaned = clean([Line(line) for line in text.split("\n")])
    document = Document(cleaned.text, cleaned.page_starts)
    for siblings in (document.sections, *(node.children for node in walk(document.sections))):
        assert all(before.end <= after.start for before, after in zip(siblings, siblings[1:], strict=False))  # noqa: RUF007
    for node in walk(document.sections):
        assert document.text.startswith(node.label, node.start) and node.start < node.end
        assert all(node.start < child.start and child.end <= node.end for child in node.children)
    for statement in document.statements:
        assert document.cite(statement).quote == statement.text
    assert all(target in document.by_id for reference in find_references(document) for target in reference.targets)


def all_hold(text):
    for invariant in (markers, quantities, tree):
        invariant(text)
