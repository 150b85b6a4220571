import json
import subprocess
import sys

import jsonschema
import networkx
import pytest
from rich.cells import cell_len

import extractor
from extractor.report import files
from tests.samples import CORPORA, ROOT, edited, from_text, sample, tuoguan


@pytest.fixture
def stored(tmp_path):
    for name in ("qinglan", "songtao", "xiyue"):
        (tmp_path / f"{name}.json").write_text(from_text(sample(name)).model_dump_json(), "utf-8")
    return tmp_path


def test_extract_writes_json_and_html_and_the_same_bytes_each_time(tmp_path):
    run = tuoguan("extract", CORPORA / "qinglan.pdf", cwd=tmp_path, PYTHONHASHSEED="1")
    assert run.returncode == 0 and "未解析句子 1" in run.stdout.decode()
    assert sorted(path.name for path in (tmp_path / "outputs").glob("[!.]*")) == ["qinglan.html", "qinglan.json"]
    again = tuoguan("extract", CORPORA / "qinglan.pdf", "--json", cwd=tmp_path, PYTHONHASHSEED="2")
    assert again.stdout == (tmp_path / "outputs" / "qinglan.json").read_bytes()


@pytest.mark.parametrize(
    ("kind", "arguments"),
    [
        ("extract", ["extract", "xiyue.json"]),
        ("check", ["check", "xiyue.json"]),
        ("compare", ["compare", "qinglan.json", "songtao.json"]),
        ("reconcile", ["reconcile", "qinglan.json", CORPORA / "qinglan-contract.txt"]),
        ("peers", ["compare", "xiyue.json", "--peers", "."]),
    ],
)
def test_json_follows_its_schema_and_writes_no_file(stored, kind, arguments):
    run = tuoguan(*arguments, "--json", cwd=stored)
    jsonschema.validate(json.loads(run.stdout), json.loads(tuoguan("schema", kind, cwd=stored).stdout))
    assert not (stored / "outputs").exists()


@pytest.mark.parametrize("lang", ["zh", "en"])
@pytest.mark.parametrize(
    "arguments",
    [
        ["extract", "songtao.json"],
        ["compare", "qinglan.json", "songtao.json", "xiyue.json"],
        ["graph", "xiyue.json"],
        ["tree", "xiyue.json"],
    ],
)
def test_tables_fit_80_columns(stored, arguments, lang):
    lines = tuoguan(*arguments, cwd=stored, TUOGUAN_LANG=lang).stdout.decode().splitlines()
    assert len(lines) > 20 and max(map(cell_len, lines)) <= 80


def test_the_summary_tells_limits_of_one_metric_apart_by_their_conditions(stored):
    rows = tuoguan("extract", "xiyue.json", cwd=stored, COLUMNS="240").stdout.decode().splitlines()
    assert any("份额超过总份额的50%时" in row and "≤60日" in row for row in rows)


def test_graph_filters_and_exports(stored):
    duties = json.loads(
        tuoguan(
            "graph",
            "qinglan.json",
            "--party",
            "custodian",
            "--modality",
            "must",
            "--topic",
            "valuation",
            "--json",
            cwd=stored,
        ).stdout
    )
    assert [(d["action"], d["deadlines"]) for d in duties["obligations"]] == [
        ("复核（份额净值）", []),
        ("在收到年度报告后20日内完成复核", [duties["deadlines"][0]["id"]]),
    ]
    tuoguan("graph", "qinglan.json", "-o", "g.graphml", cwd=stored)
    assert networkx.read_graphml(stored / "g.graphml").nodes["custodian"]["name"] == "澄江银行股份有限公司"


def test_exit_codes(stored):
    (stored / "loose.json").write_text(from_text(edited("净值的140%", "净值的150%")).model_dump_json(), "utf-8")
    runs = [
        ["check", "qinglan.json"],
        ["check", "loose.json"],
        ["compare", "qinglan.json"],
        ["check", "loose.json", "--as-of", "soon"],
        ["extract", "qinglan.json", "-o", "a.docx"],
        ["check", "loose.json", "absent.pdf"],
    ]
    assert [tuoguan(*arguments, cwd=stored).returncode for arguments in runs] == [0, 1, 2, 2, 2, 3]


@pytest.mark.parametrize(
    ("content", "chinese", "english"),
    [(None, "不存在", "No such file"), (b"", "没有文字", "holds no text"), (b"%PDF-1.7 cut", "已损坏", "damaged")],
)
@pytest.mark.parametrize("command", ["extract", "tree"])
def test_bad_input_is_named_in_both_languages(tmp_path, command, content, chinese, english):
    if content is not None:
        (tmp_path / "坏 文件.pdf").write_bytes(content)
    run = tuoguan(command, "坏 文件.pdf", cwd=tmp_path)
    assert run.returncode == 3 and run.stdout == b""
    assert all(words in run.stderr.decode() for words in ("坏 文件.pdf", chinese, english))


def test_gbk_consoles_and_pipes(tmp_path):
    (tmp_path / "我的 协议.txt").write_text(edited("澄江银行股份有限公司\n住所", "𠮷江银行股份有限公司\n住所"), "utf-8")
    assert "青岚稳进" in tuoguan("extract", "我的 协议.txt", cwd=tmp_path, PYTHONIOENCODING="gbk").stdout.decode("gbk")
    piped = tuoguan("extract", "outputs/我的 协议.json", "--json", cwd=tmp_path, PYTHONIOENCODING="gbk")
    assert json.loads(piped.stdout.decode("utf-8"))["parties"]["custodian"]["name"].startswith("𠮷")


def test_an_output_open_in_excel_is_left_whole(tmp_path, monkeypatch):
    def locked(source, target):
        raise PermissionError(13, "Permission denied")

    (tmp_path / "book.xlsx").write_text("before")
    monkeypatch.setattr(files.os, "replace", locked)
    with pytest.raises(extractor.TuoguanError, match="open in Excel"):
        files.write(tmp_path / "book.xlsx", "after")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("book.xlsx", "before")]


def test_an_output_never_replaces_an_input(stored):
    before = (stored / "songtao.json").read_bytes()
    assert tuoguan("compare", "qinglan.json", "songtao.json", "-o", "songtao.json", cwd=stored).returncode == 3
    assert (stored / "songtao.json").read_bytes() == before


@pytest.mark.parametrize("arguments", [["--help"], ["tree", str(CORPORA / "xiyue.pdf")]])
def test_help_and_tree_do_not_import_spacy(arguments):
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "extractor", *arguments], cwd=ROOT, capture_output=True
    )
    assert run.returncode == 0 and b"typer" in run.stderr and b"spacy" not in run.stderr


def test_compare_stays_a_function_once_its_package_is_imported():
    import extractor.compare.comparison

    assert callable(extractor.compare)
    assert sorted(extractor.__all__) == [
        "TuoguanError",
        "__version__",
        "check",
        "compare",
        "extract",
        "obligation_graph",
        "reconcile",
    ]
