import io

import docx

import extractor
from extractor.report.versions.table import amendment_table
from tests.samples import MARKUP


def test_the_word_table_strikes_deletions_and_marks_insertions(agreements):
    (table,) = docx.Document(io.BytesIO(amendment_table(agreements, extractor.compare(*agreements), "zh"))).tables
    assert [cell.text for cell in table.rows[0].cells] == ["章节", "修改前", "修改后", "修改理由"]
    chapter, before, after, _ = next(row.cells for row in table.rows if "托管费 0.10% → 0.20%" in row.cells[3].text)
    assert chapter.text == "十一、基金费用"
    assert {run.text for p in before.paragraphs for run in p.runs if run.font.strike} == {"0.10%"}
    assert {run.text for p in after.paragraphs for run in p.runs if run.underline} == {"0.20%"}
    assert any(MARKUP in row.cells[2].text for row in table.rows)
