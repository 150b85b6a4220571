import re

import pytest

import extractor
from extractor.book.reconciling import reconcile_sources
from tests.compare.reconcile.documents import AGREEMENT, CONTRACT, between, changed, found, reconciled
from tests.samples import CORPORA, SHARED, from_text, needs_shared, sample

LIMITS = between(CONTRACT, "一、投资范围", "三、业绩比较基准").replace("一、", "（一）").replace("二、", "（二）")
VENUE = "争议交由{}仲裁，仲裁地点为{}市。\n"
SUMMARY = (
    f"一、基金财产的投资方向和投资限制\n{LIMITS}二、争议解决方式\n{VENUE.format('中国国际经济贸易仲裁委员会', '北京')}"
)
PROSPECTUS = (
    "青岚稳进债券型证券投资基金\n招募说明书\n基金管理人：青岚基金管理有限公司\n基金托管人：澄江银行股份有限公司\n"
    f"第一部分 绪言\n本文件是虚构的。\n第二部分 基金的投资\n{between(CONTRACT, '一、投资范围', '三、业绩比较基准')}"
    f"第三部分 基金合同的内容摘要\n{SUMMARY}第四部分 基金托管协议的内容摘要\n一、托管协议当事人\n见封面。\n"
    f"二、基金托管人对基金管理人的业务监督和核查\n{between(AGREEMENT, '（一）投资范围', '四、基金管理人')}"
    f"三、争议解决方式\n{VENUE.format('深圳国际仲裁院', '深圳')}第五部分 备查文件\n存放于基金管理人处。\n"
)


def test_a_prospectus_alone_is_three_voices():
    result = reconciled(
        changed(PROSPECTUS, "10、基金总资产不得高于基金资产净值的140%", "10、基金总资产不得高于基金资产的140%")
    )
    assert [(d.document_type, len(d.parts)) for d in result.documents] == [("prospectus", 3)]
    assert [(f.rule, [side.part for side in f.sides]) for f in result.findings if f.severity != "note"] == [
        ("limit_base", ["body", "contract_summary", "custody_summary"]),
        ("forum", ["contract_summary", "custody_summary"]),
    ]


def test_a_contract_is_held_against_its_own_summary_also_from_stored_json(tmp_path):
    text = f"{CONTRACT}第十四部分 基金合同内容摘要\n{changed(SUMMARY, '净值的40%', '净值的30%')}"
    (tmp_path / "stored.json").write_text(from_text(text).model_dump_json(), "utf-8")
    stored = reconcile_sources([tmp_path / "stored.json"], None, "zh")
    assert [(f.rule, f.severity) for f in stored.findings] == found(text) == [("limit_figure", "error")]


def test_results_of_extract_are_taken():
    agreements = [from_text(changed(AGREEMENT, "净值的140%", "净值的120%")), from_text(CONTRACT)]
    assert reconcile_sources(agreements, None, "zh").findings[0].severity == "error"


def test_different_funds_are_warned_of_first_and_give_no_error():
    findings = found(sample("songtao"), CONTRACT)
    assert findings[0] == ("different_funds", "warning")
    assert ("fee_rate", "warning") in findings
    assert "error" not in {severity for _, severity in findings}


@pytest.mark.parametrize("name", ["XX债券型证券投资基金", "【】证券投资基金", "【基金名称】", "____基金"])
def test_a_template_is_not_compared(name):
    template = changed(AGREEMENT, "净值的140%", "净值的120%").replace("青岚稳进债券型证券投资基金", name)
    assert found(template, CONTRACT) == [("template", "warning"), ("nothing_to_compare", "warning")]
    assert [part.compared for part in reconciled(template, CONTRACT).documents[0].parts] == [False]


def test_a_named_draft_without_its_figures_is_a_template():
    assert found(re.sub(r"[\d.]+%", "【】%", AGREEMENT), CONTRACT)[0] == ("template", "warning")


def test_a_folder_is_grouped_by_fund(tmp_path):
    for name, text in {"a": AGREEMENT, "b": sample("songtao"), "c": CONTRACT, "d": "会议通知\n明天开会。"}.items():
        (tmp_path / f"{name}.txt").write_text(text, "utf-8")
    (tmp_path / "a.json").write_text(extractor.extract(tmp_path / "a.txt").model_dump_json(), "utf-8")
    result = reconcile_sources([tmp_path], None, "zh")
    assert [(d.source.name, d.fund) for d in result.documents] == [("a.txt", 0), ("b.txt", 1), ("c.txt", 0)]
    assert [(f.rule, f.fund) for f in result.findings if f.severity != "note"] == [("nothing_to_compare", 1)]


def test_an_unreadable_file_is_refused():
    with pytest.raises(extractor.TuoguanError) as caught:
        reconcile_sources([CORPORA / "qinglan.txt", CORPORA / "absent.pdf"], None, "zh")
    assert caught.value.code == "missing"


@needs_shared
def test_published_documents():
    others = SHARED / "other-documents"
    pair = reconcile_sources([SHARED / "corpus" / "xinyibao.pdf", others / "fund-contract-xinyibao.pdf"], None, "zh")
    assert {finding.severity for finding in pair.findings} == {"note"}
    alone = reconcile_sources([others / "prospectus-xinze.docx"], None, "zh")
    assert [finding.rule for finding in alone.findings if finding.severity != "note"] == ["forum"]
