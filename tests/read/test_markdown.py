import pytest

from extractor.read.text import read_text
from tests.read.web.test_web import read
from tests.samples import MARKUP


@pytest.mark.parametrize(
    ("typed", "shown", "code"),
    [
        ("在~~10~~20日内", "在20日内", "struck_text"),
        ("在20~~10~~日内", "在20日内", "struck_text"),
        ("在**~~10~~** **20**日内", "在20日内", "struck_text"),
        ("在~10~20日内", "在20日内", "struck_text"),
        ("为15%~~10%~~；", "为15%；", "struck_text"),
        ("为~~60%~95%~~0~~20%", "为0~~20%", "struck_text"),
        ("甲。\n- ~~乙，\n丙。~~\n丁。", "甲。\n丁。", "struck_text"),
        ("在{~~10~>20~~}日{--前--}{++内++}", "在20日内", "struck_text"),
        ("在1\u03360\u033620日内", "在20日内", "struck_text"),
        ("表：\n|股票|~~10%~~<br>20%|\n|债券|80%|", "表：\n股票\t20%\n债券\t80%", "struck_text"),
        ('甲。\n<div style="display:none">\n\n乙。\n</div>\n丙。', "甲。\n丙。", "hidden_text"),
        ("在20^1^日内", "在20日内", "superscript"),
        ("在20$^{1}$日内", "在20日内", "superscript"),
        ("在$20^1$日内", "在20日内", "superscript"),
        ("在20[^9]日内", "在20日内", "superscript"),
        ("如下：\n![](absent.png)", "如下：", "picture_unread"),
        ("如下：\n- [ ] 仲裁\n- [x] 起诉", "如下：\n起诉", "unticked_option"),
        ("如下：\n■仲裁\n□起诉", "如下：\n仲裁", "unticked_option"),
    ],
)
def test_what_is_left_out_is_named(typed, shown, code):
    assert read("基金" + typed) == ("基金" + shown, [code])


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("股票占60%~~95%，权证占0~~3%", "股票占60%~~95%，权证占0~~3%"),
        ("股票占60%~95%，权证占0~3%", "股票占60%~95%，权证占0~3%"),
        ("在*10*日或`20`日或==30==日内", "在10日或20日或30日内"),
        (r"R=$\sum _{i}^{7}R_i$", "R=∑i7Ri"),
        (MARKUP, MARKUP),
        ("甲<s>乙。\n<span hidden>丙<style>丁<!--戊。", "甲<s>乙。\n丙<style>丁<!--戊。"),
        ("H=E*0.1%*1/365", "H=E*0.1%*1/365"),
        ("<b>甲</b>：X<7，Y>3，<基金法>", "甲：X<7，Y>3，<基金法>"),
        ("在<sup>10</sup>个交易日内按<sup>0.25%</sup>计提", "在10个交易日内按0.25%计提"),
        ("在1<!-- 旧\n稿 -->0日内", "在10日内"),
        ("在10[^a]日内。\n其余。\n\n[^a]: 指交易日。", "在10日内。\n脚注：指交易日。\n其余。"),
        (
            "表：\n<table><tr><td rowspan=2>股票</td><td>5%</td></tr>\n<tr><td>9%</td></tr></table>",
            "表：\n股票\t5%\n股票\t9%",
        ),
    ],
)
def test_what_is_seen_stays(typed, shown):
    assert read("基金" + typed) == ("基金" + shown, [])


def test_a_deletion_is_named_with_its_page():
    raw = read_text(None, "基金的第一页。\f在~~10~~20日内。\f第三页的话。".encode())
    assert ([line.page for line in raw.lines], raw.pages, [notice.page for notice in raw.notices]) == (
        [1, 2, 3],
        3,
        [2],
    )
