import pytest

from tests.samples import FEES, INSTRUCTIONS, SUPERVISION, with_chapter

CURE = "单只股票不超过基金资产净值的10%。\n被动超标的，基金管理人应在{}个交易日内调整。"


def warnings_of(agreement):
    return [notice for notice in agreement.warnings if notice.code == "implausible_figure"]


@pytest.mark.parametrize(
    ("chapter", "wording", "usual", "odd"),
    [
        (SUPERVISION, "单只股票不超过基金资产净值的{}%。", "25", "510"),
        (SUPERVISION, "总资产不超过净资产的{}%。", "200", "14"),
        (SUPERVISION, "卖出股指期货合约价值不超过股票总市值的{}%。", "120", "2030"),
        (SUPERVISION, "平均剩余期限不超过{}天。", "180", "1201"),
        (SUPERVISION, "股票占基金资产的{}%-60%。", "0", "95"),
        (SUPERVISION, CURE, "30", "1020"),
        (SUPERVISION, CURE, "20", "101"),
        (FEES, "管理费按{}%的年费率计提。", "1.5", "15"),
        (FEES, "管理费按{}%的年费率计提。", "0.15", "0.0150"),
        (FEES, "托管费年费率最高不超过{}%。", "0.35", "3.5"),
        (INSTRUCTIONS, "基金托管人应在{}个工作日内答复。", "45", "510"),
        (INSTRUCTIONS, "基金托管人应保存指令{}年。", "20", "201"),
    ],
)
def test_a_value_far_from_its_kind_gets_one_warning_that_says_where(chapter, wording, usual, odd):
    assert warnings_of(with_chapter(chapter, wording.format(usual))) == []
    agreement = with_chapter(chapter, wording.format(odd))
    (warning,) = warnings_of(agreement)
    assert odd in warning.message and odd in agreement.text[warning.start :].split("。")[0]
