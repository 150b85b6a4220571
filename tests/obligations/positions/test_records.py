import json

import pytest

import extractor
from extractor.model.agreement import Agreement
from extractor.model.positions import POINTS
from extractor.obligations.positions import read_positions
from extractor.outline.document import Document
from tests.samples import INSTRUCTIONS, SHARED, from_text, needs_shared, sample, with_chapter

AMENDMENT = "托管协议的变更", "修改后的协议不得与基金合同冲突。本基金的份额净值保留到小数点后4位。"


def answers(positions):
    return {record.point: record for record in positions}


def quotes(agreement, point):
    return [evidence.quote for evidence in answers(agreement.positions)[point].evidence]


def test_one_record_for_each_point_with_its_own_words():
    agreement = from_text(sample())
    assert [record.point for record in agreement.positions] == list(POINTS)
    cited = [evidence for record in agreement.positions for evidence in record.evidence]
    assert cited
    assert all(agreement.text[evidence.start : evidence.end] == evidence.quote for evidence in cited)


def test_at_most_four_citations():
    body = "\n".join(f"{n}、对第{n}类指令，基金托管人只作形式审查。" for n in range(1, 8))
    assert len(quotes(with_chapter(INSTRUCTIONS, body), "instruction_review")) == 4


def test_a_citation_takes_in_the_sentence_that_it_depends_on():
    kept, rule = "指令正本由基金管理人保存，基金托管人保存传真件。", "两者不一致的，以传真件为准。"
    agreement = with_chapter(INSTRUCTIONS, f"指令应写明金额。{kept}{rule}指令应编号。")
    assert quotes(agreement, "copy_vs_original") == [kept + rule]


def test_both_halves_of_a_position_are_cited_the_deciding_one_first():
    limited, open_ended = "给对方造成损失的，违约方应赔偿直接损失。", "给基金财产造成损失的，违约方应承担赔偿责任。"
    agreement = with_chapter("违约责任", f"（一）{limited}\n（二）{open_ended}")
    assert quotes(agreement, "direct_loss_cap") == [open_ended, limited]


def test_the_clause_that_decides_is_cited_first():
    bound = "被授权人发出的指令，基金管理人不得否认。"
    borne = "基金托管人已核对印鉴相符的，伪造指令造成的损失由基金管理人承担。"
    excused = "基金托管人对伪造的指令不承担责任，但其有过错的除外。"
    agreement = with_chapter(INSTRUCTIONS, f"（一）{bound}\n（二）{borne}\n（三）{excused}")
    assert quotes(agreement, "forged_instruction") == [excused, borne]


def test_the_recitals_count():
    recital = "本协议的用语与基金合同相同，如有抵触，以基金合同为准。"
    text = with_chapter(*AMENDMENT).text.replace("一、", f"{recital}\n一、", 1)
    record = answers(from_text(text).positions)["document_precedence"]
    assert (record.position, [evidence.quote for evidence in record.evidence]) == ("fund_contract", [recital])


def test_a_summary_never_shows_silence():
    document = Document.of(with_chapter(*AMENDMENT))
    whole, summary = (answers(read_positions(document, kind)) for kind in ("custody_agreement", "prospectus_summary"))
    points = ("late_instruction", "document_precedence", "nav_decimals")
    assert [whole[point].position for point in points] == ["not_found", "amendments_only", "four"]
    assert [summary[point].position for point in points] == ["not_in_summary", "unclear", "four"]
    assert summary["document_precedence"].evidence == whole["document_precedence"].evidence


def test_a_fund_contract_has_no_positions():
    assert read_positions(Document.of(with_chapter(*AMENDMENT)), "fund_contract") is None


def test_stored_json_gives_the_same_positions():
    fresh = from_text(sample())
    stored = Agreement.model_validate_json(fresh.model_dump_json(exclude={"positions"}))
    assert read_positions(Document.of(stored), stored.document_type) == fresh.positions


@needs_shared
@pytest.mark.parametrize("name", ["jingqi.txt", "ruixiang.txt"])
def test_published_agreement(name):
    agreement = extractor.extract(SHARED / "corpus" / name)
    labels = map(json.loads, (SHARED / "keys/positions" / f"{name}.jsonl").read_text("utf-8").splitlines())
    found = answers(agreement.positions)
    assert [label["point"] for label in labels if found[label["point"]].position not in label["any_of"]] == []
    owed = [duty for duty in agreement.obligations if {"manager", "custodian"} & set(duty.obligor)]
    assert sum(duty.duty is not None for duty in owed) >= 0.7 * len(owed)
