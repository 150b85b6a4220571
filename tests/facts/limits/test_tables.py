import pytest

from tests.samples import SUPERVISION, limits_of, with_chapter


def table(*rows, caption="比例见下表："):
    return with_chapter(SUPERVISION, "\n".join([caption, *(row.replace("|", "\t") for row in rows)]))


WARRANTS, STOCKS = "warrant_total - 3 percent nav - -", "stock 60 95 percent total_assets - -"


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["品种|上限（%）|基数", "权证|3|基金资产净值"], [WARRANTS]),
        (["品种|上限|基数", "权证|3%|基金资产净值"], [WARRANTS]),
        (["品种|占基金资产净值的比例", "权证|≤3%"], [WARRANTS]),
        (["序号|品种|限制", "1|权证|不高于基金资产净值的3%"], [WARRANTS]),
        (["序号|品种|上限|基数", "（1）|权证|3%|基金资产净值"], [WARRANTS]),
        (
            ["品种|上限|基数", "1、股票|95%|基金资产", "2、权证|3%|基金资产净值"],
            ["stock - 95 percent total_assets - -", WARRANTS],
        ),
        (["品种|标准", "权证|基金资产净值的3%以内"], [WARRANTS]),
        (["品种|不低于|不超过", "债券|80%|"], ["bond 80 - percent - - -"]),
        (["权证|不高于基金资产净值的3%"], [WARRANTS]),
        (["（1）|权证市值不得高于基金资产净值的3%。"], [WARRANTS]),
        (["指标|方向|数值|单位", "权证占净值比例|不超过|3|%"], [WARRANTS]),
        (["品种|最高比例", "权证|基金资产净值的3%"], [WARRANTS]),
        (["品种|下限（%）|上限（%）|分母", "股票|60|95|基金资产", "权证|—|3|基金资产净值"], [STOCKS, WARRANTS]),
        (["品种|范围", "股票|基金资产的60%-95%"], [STOCKS]),
        (["品种|占基金资产的比例|", "|最低|最高", "股票|60%|95%"], [STOCKS]),
        (["品种|上限|基数", "资产支持证券|20%|基金资产净值", "权证|3%|"], ["abs_total - 20 percent nav - -", WARRANTS]),
        (["项目|权证", "上限（占基金资产净值）|3%"], [WARRANTS]),
        (["指标|上限（天）", "平均剩余期限|120"], ["wam - 120 day - - -"]),
        (["品种|最低评级", "资产支持证券|AA+"], ["abs_rating AA+ - rating - - -"]),
    ],
)
def test_the_comparator_unit_and_base_may_be_in_the_heading_or_a_cell(rows, expected):
    agreement = table(*rows)
    assert limits_of(agreement) == expected and agreement.unparsed == []
    assert all(limit.evidence.quote.replace("\t", "|").rstrip("|")[-6:] in "".join(rows) for limit in agreement.limits)


def test_the_caption_may_speak_for_every_row():
    agreement = table("项目|开放期|封闭期", "基金总资产|140%|200%", caption="各项占基金资产净值的比例上限如下：")
    assert limits_of(agreement) == ["leverage - 140 percent nav open -", "leverage - 200 percent nav closed -"]


def test_a_column_of_cure_periods_prevails_over_the_sentence_below():
    rows = ("品种|上限|调整期限", "权证|3%|20个交易日", "流动性受限资产|15%|无", "被动超标的，应在10个交易日内调整。")
    assert [limit.cure and limit.cure.value for limit in table(*rows).limits] == ["20", None]


def test_a_glide_path_gives_a_limit_for_each_stretch_of_years():
    agreement = table("年份|权益类资产占基金资产的比例|中枢", "2030年以前|30%-55%|45%", "2030年起|10%-35%|25%")
    assert [(x.metric, x.min, x.max, x.conditions) for x in agreement.limits] == [
        ("equity_assets", "30", "55", ["2030年以前"]),
        ("equity_assets", "10", "35", ["2030年起"]),
    ]
    assert [entry.quantities for entry in agreement.unparsed] == [["45%"], ["25%"]]


@pytest.mark.parametrize(
    "rows",
    [
        ["项目|占基金资产净值比例（%）", "股票|48.2"],
        ["品种|上限|基数", "权证|3|基金资产净值"],
        ["品种|上限", "权证|3%|2%|1%"],
        ["品种|上限|预警线", "权证|—|2.5%"],
    ],
)
def test_a_figure_without_a_sure_side_or_unit_is_listed_and_not_guessed(rows):
    agreement = table(*rows)
    assert agreement.limits == [] and len(agreement.unparsed) == 1


def test_on_a_page_a_short_row_may_have_lost_either_bound():
    agreement = table("品种|下限|上限", "权证|3%", caption="\f比例见下表：")
    assert agreement.limits == [] and agreement.unparsed[0].quantities == ["3%"]
