"""Any word outside the harmless table, changed anywhere, is material and stands in all three reports."""

import html
import io
import re

import docx
import openpyxl
import rjieba
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

import extractor
from extractor.compare.meaning.equivalents import COMPARISONS, EQUIVALENT, PARTICLES
from extractor.language.markers import read_marker
from extractor.report.versions.page import versions_page
from extractor.report.versions.sheets import add_differences
from extractor.report.versions.table import amendment_table
from tests.samples import ANSWERS, from_text, sample

TABLE = re.compile(
    "|".join([*map(re.escape, sorted({*EQUIVALENT, *PARTICLES}, key=len, reverse=True)), *COMPARISONS.values(), "不得"])
)
NEW_WORDS = ["债券", "口头", "部分", "重大", "境外", "另行", "不", "7"]


def places(text):
    """Each word that is no number of a clause, and neither in the table nor part of a word that is."""
    spared = {n for found in TABLE.finditer(text) for n in range(*found.span())}
    for line in re.finditer(".+", text):
        marker = read_marker(line[0])
        start = line.start() + len(marker.label if marker else "")
        for word in rjieba.cut(text[start : line.end()]):
            if word.isalnum() and not spared.issuperset(range(start, start + len(word))):
                yield start, start + len(word)
            start += len(word)


@st.composite
def edits(draw):
    text = from_text(sample(draw(st.sampled_from(list(ANSWERS))))).text
    start, end = draw(st.sampled_from(list(places(text))))
    word = draw(st.sampled_from([word for word in NEW_WORDS if word != text[start:end]]))
    new = draw(st.sampled_from([word, word + text[start:end], ""]))
    return text, text[:start] + new + text[end:], start


def in_word(agreements, comparison):
    (table,) = docx.Document(io.BytesIO(amendment_table(agreements, comparison, "zh"))).tables
    return ["".join(row.cells[n].text for row in table.rows) for n in (1, 2, 3)]


def in_excel(agreements, comparison):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        add_differences(book, agreements, comparison, "zh")
    rows = [row for row in openpyxl.load_workbook(content).active.values if row[0] == "实质"]
    return ["".join(row[n] or "" for row in rows) for n in (8, 10, 5)]


def on_the_page(agreements, comparison):
    changes = "".join(
        re.findall('data-material="1">(.*?)</article>', versions_page(agreements, comparison, "zh"), re.S)
    )
    return [
        html.unescape(re.sub(f"<{tag}>.*?</{tag}>|<.*?>", "", changes, flags=re.S)) for tag in ("ins", "del", "none")
    ]


@given(edits())
def test_a_changed_word_is_material_and_in_every_report(edit):
    old, new, start = edit
    agreements = [from_text(old), from_text(new)]
    comparison = extractor.compare(*agreements)
    found = [
        clause
        for clause in comparison.pairs[0].clauses
        if clause.material and any(side and side.start <= start <= side.end for side in (clause.left, clause.right))
    ]
    assert found and comparison.pairs[0].relation == "versions"
    for report in (in_word, in_excel, on_the_page):
        before, after, reasons = report(agreements, comparison)
        for clause in found:
            assert (not clause.left or clause.left.quote in before) and (
                not clause.right or clause.right.quote in after
            )
            assert all(reason in reasons for reason in clause.reasons)
