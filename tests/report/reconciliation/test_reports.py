import json
import zipfile

import pytest

from extractor.commands.reconcile import reconcile
from extractor.report.streams import Streams
from tests.compare.reconcile.documents import AGREEMENT, CONTRACT, changed
from tests.samples import MARKUP


@pytest.fixture
def files(tmp_path):
    agreement = changed(AGREEMENT, "净值的140%", f"净值的120%{MARKUP}")
    (folder := tmp_path / "fund").mkdir()
    for name, text in (("agreement.txt", agreement), ("contract.txt", CONTRACT)):
        (folder / name).write_text(text, "utf-8")
    return sorted(folder.iterdir())


def run(paths, output, lang="zh", **options):
    return reconcile(paths, output, None, lang, Streams(lang), **options)


def test_the_terminal_and_the_page_show_both_clauses(files, tmp_path, capsys):
    assert run(files, tmp_path / "out", "en", full=True) == 1
    printed = capsys.readouterr().out
    assert all(
        words in printed for words in ("error [limit_figure]", "三（二）10", "第六部分·二（3）", "Report deadlines")
    )
    page = (tmp_path / "out" / "reconcile.html").read_text("utf-8")
    assert "基金总资产不得高于基金资产净值的120%" in page.replace("<mark>", "").replace("</mark>", "")
    assert "<img" not in page
    assert json.loads((tmp_path / "out" / "reconcile.json").read_bytes())["findings"][0]["severity"] == "error"


def test_the_figure_that_differs_is_marked(files, tmp_path):
    files[0].write_text(changed(AGREEMENT, "净值的140%", "净值的120%"), "utf-8")
    run(files, tmp_path / "out.html")
    page = (tmp_path / "out.html").read_text("utf-8")
    assert "<mark>120%" in page
    assert "<mark>140%" in page


def test_the_workbook_holds_text_and_no_formula(files, tmp_path):
    run(files, tmp_path / "out.xlsx")
    with zipfile.ZipFile(tmp_path / "out.xlsx") as book:
        sheets = [book.read(name) for name in book.namelist() if name.startswith("xl/worksheets/sheet")]
        assert "三（二）10" in book.read("xl/sharedStrings.xml").decode()
    assert len(sheets) == 4
    assert not any(b"<f>" in sheet for sheet in sheets)


def test_exit_codes(files, tmp_path, capfd):
    files[0].write_text(AGREEMENT, "utf-8")
    assert run(files, None) == 0
    assert len(json.loads(capfd.readouterr().out)["documents"]) == 2
    (broken := files[0].with_name("broken.pdf")).write_bytes(b"%PDF-1.4 and no more")
    assert run([*files, broken], tmp_path / "named") == 3
    assert not (tmp_path / "named").exists()
    assert run([broken.parent], tmp_path / "folder") == 3
    assert (tmp_path / "folder" / "reconcile.json").exists()
    assert "broken.pdf" in capfd.readouterr().err
