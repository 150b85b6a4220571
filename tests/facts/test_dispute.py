import pytest

from tests.samples import DISPUTES, edited, from_text, with_chapter, words


@pytest.mark.parametrize(
    ("wording", "expected"),
    [
        ("争议交华南国际经济贸易仲裁委员会，在深圳市进行仲裁。", "arbitration SCIA 深圳 -"),
        ("争议提交北京仲裁委员会仲裁，裁决是终局的。", "arbitration BAC - True"),
        ("争议提交中国国际经济贸易仲裁委员会上海分会，仲裁地为上海。", "arbitration CIETAC 上海 -"),
        ("争议提交苏州仲裁委员会，仲裁地点是江苏省苏州市。", "arbitration - 苏州 -"),
        ("争议不得提交仲裁，应向北京金融法院起诉。", "litigation - - -"),
        ("争议提交北京仲裁委员会，任何一方不得再向法院起诉。", "arbitration BAC - -"),
        ("任何一方不得向法院起诉而应提交北京仲裁委员会仲裁。", "arbitration BAC - -"),
        ("任何一方不得拒绝将争议提交北京仲裁委员会仲裁。", "arbitration BAC - -"),
        ("争议由上海金融法院管辖。", "litigation - - -"),
    ],
)
def test_disputes(wording, expected):
    dispute = with_chapter(DISPUTES, wording).dispute
    assert words(dispute.method, dispute.institution_code, dispute.seat, dispute.final) == expected


@pytest.mark.parametrize(
    ("wording", "law"),
    [
        ("本协议适用于中国法律。", "中国法律"),
        ("本协议受中华人民共和国（不含港澳台）法律管辖。", "中华人民共和国（不含港澳台）法律"),
        ("本协议以中国法律为准据法。", "中国法律"),
        ("本协议的准据法为香港法律。", "香港法律"),
        ("本协议依照中国法律解释。", "中国法律"),
        ("双方依照中国法律设立。", None),
    ],
)
def test_governing_law(wording, law):
    assert with_chapter(DISPUTES, f"争议提交北京仲裁委员会。{wording}").dispute.governing_law == law


def test_the_governing_law_may_stand_in_the_chapter_on_effect():
    text = edited("本协议适用中国法律。", "").replace(
        "与基金合同同日生效。", "与基金合同同日生效。本协议适用香港法律。"
    )
    dispute = from_text(text).dispute
    assert (dispute.governing_law, dispute.field_evidence["governing_law"].citation) == ("香港法律", "十九")
