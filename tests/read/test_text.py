import re

import opencc
import pytest

from tests.samples import ANSWERS, codes, edited, facts_of, from_bytes, from_text, refusal, sample

CLEAN = ANSWERS["qinglan"]
TITLE = "青岚稳进债券型证券投资基金\n托管协议\n"
BODY = sample()[sample().index("本协议是虚构") :]
CHAPTERS = sample()[sample().index("目录\n") + 3 : sample().index("本协议是虚构")].splitlines()


def wrapped(text, width, between="\n"):
    return between.join(line[at : at + width] for line in text.splitlines() for at in range(0, len(line), width))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "gbk", "gb18030"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    assert from_bytes(sample().replace("\n", line_end).encode(encoding), "a.docx").text == from_text(sample()).text


FORMS = {
    "full-width figures": lambda t: t.translate(str.maketrans("0123456789%.+TAC", "０１２３４５６７８９％．＋ＴＡＣ")),
    "half-width punctuation": lambda t: t.translate(str.maketrans("，；：（）。", ",;:().")),
    "radicals": lambda t: t.translate(str.maketrans("金人日民长行", "⾦⼈⽇⺠⻓⾏")),
    "traditional": lambda t: opencc.OpenCC("s2t").convert(t).replace("澂", "澄"),  # it takes the bank for a place
    "spaces in words": lambda t: re.sub("([\u4e00-\u9fff]{2})", r"\1 ", t),
    "markdown": lambda t: re.sub(
        r"^(\d+、)", r"- \1", re.sub("^(（.）)(.*)", r"## **\1\2**", t, flags=re.M), flags=re.M
    ).replace("对一家", "<sub>对</sub>一家"),
    "rules at page breaks": lambda t: t.replace("不得少于基金", "不得少\n\n---\n\n于基金"),
    "a bullet that is the rest of a sentence": lambda t: t.replace("持仓市值不得", "持仓市\n- 值不得"),
    "latex": lambda t: t.replace("H＝E×0.30%÷当年天数", r"$$H = E \times 0.30\% \div \text{当年天数}$$"),
    "a page number in a sentence": lambda t: t.replace("前5个工作日", "前5\n\n9\n\n个工作日"),
    **{f"wrapped at {width}": lambda t, width=width: wrapped(t, width, "\n\n") for width in (22, 27, 31, 36, 40)},
    "contents on one line": lambda t: t.replace(
        "\n".join(CHAPTERS), " ".join(f"{c}……{n}" for n, c in enumerate(CHAPTERS, 2))
    ),
    "page numbers glued on": lambda t: t.replace(
        "\n".join(CHAPTERS), "\n".join(f"{c}{n}" for n, c in enumerate(CHAPTERS, 2))
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_damage_changes_no_fact(form):
    agreement, clean = from_text(FORMS[form](sample())), from_text(sample())
    assert facts_of(agreement) == CLEAN
    assert [(s.topic, s.title) for s in agreement.sections] == [(s.topic, s.title) for s in clean.sections]
    assert [(d.event, d.party, d.value, d.time) for d in agreement.deadlines] == [
        (d.event, d.party, d.value, d.time) for d in clean.deadlines
    ]


def test_a_pipe_table():
    table = "| 份额类别 | 销售服务费年费率 |\n|---|:--:|\n| A类 | 0.15% |\n| B类 | 0.01% |"
    assert (
        facts_of(from_text(edited("份额类别\t销售服务费年费率\nA类\t0.15%\nB类\t0.01%", table, "xiyue")))
        == ANSWERS["xiyue"]
    )


@pytest.mark.parametrize(
    "opening",
    [
        "首页 > 基金频道 > 基金公告\n行情 净值 排行 招募说明书\n青岚稳进债券A：托管协议\n2026-03-17 08:00 来源：某报\n"
        + TITLE,
        "青岚稳进：青岚稳进债券型证券投资基金托管协议\n字号：大 中 小\n",
        "澄银托管2026第018号\n" + TITLE,
        "编号：CJ-2026-018\n青岚基金管理有限公司\n" + TITLE,
        "青岚基金管理有限公司青岚稳进债券型证券投资基金托管协议\n",
        "青岚稳进债\n\n券型证券投资基\n\n金托管协\n\n议\n",
        "青岚稳\n进债券型证券投资基金\n托管协议\n",
        "版本\t日期\t修订内容\nV2\t2026年1月5日\t调整费率\n" + TITLE,
        "登录\n注册\n基金档案\n" + TITLE,
    ],
)
def test_pasted_openings(opening):
    agreement = from_text(opening + "基金管理人：青岚基金管理有限公司\n基金托管人：澄江银行股份有限公司\n" + BODY)
    assert facts_of(agreement) == CLEAN
    assert agreement.fund.date == "2026-03-16"


def test_a_file_that_stops_early_gives_what_it_has():
    agreement = from_text(sample()[: sample().index("4、基金管理人管理")])
    assert [(x.metric, x.cure) for x in agreement.limits] == [("bond", None), ("cash", None), ("issuer", None)]
    assert {"truncated", "missing_chapters"} <= set(codes(agreement))
    cover = from_text(sample()[: sample().index("目录")])
    assert (cover.fund.name, cover.parties.custodian.name) == (CLEAN["fund"], CLEAN["custodian"][0])
    assert "truncated" in codes(cover)


@pytest.mark.parametrize(("own", "following"), [("第二部分 ", "第三部分 "), ("§2 ", "§3 "), ("附件一：", "附件二：")])
def test_the_summary_in_a_prospectus(own, following):
    summary = BODY[BODY.index("一、基金托管") : BODY.index("十九、")]
    agreement = from_text(
        "青岚稳进债券型证券投资基金\n招募说明书\n重要提示\n投资有风险。\n第一部分 基金的投资\n股票不得高于基金资产的99%。\n"
        f"{own}基金托管协议的内容摘要\n{summary}{following}对持有人的服务\n基金管理人应在9日内寄出账单。"
    )
    assert (agreement.document_type, facts_of(agreement)) == ("prospectus_summary", CLEAN)
    assert "99%" not in agreement.text and "账单" not in agreement.text


@pytest.mark.parametrize(
    ("text", "appears"),
    [
        ("青岚稳进债券型证券投资基金基金份额发售公告\n一、重要提示\n基金托管人为澄江银行。", "发售公告"),
        ("青岚稳进债券型证券投资基金招募说明书\n一、绪言\n基金托管人为澄江银行。", "招募说明书"),
        ("青岚基金管理有限公司关于修改托管协议的公告\n一、修改内容\n经与基金托管人商定，调低费率。", "公告"),
        ("青岚1号资产管理计划资产管理合同\n一、财产的保管\n由资产托管人保管。\n二、指令\n照办。", "资产管理合同"),
        ("Custody Agreement\n1. The fee is 0.2% a year.", "not Chinese"),
        ("一、今天天气很好。\n二、出门散步。", "another kind"),
    ],
)
def test_other_documents_are_refused_by_name(text, appears):
    error = refusal(text.encode())
    assert error.code == "not_agreement" and appears in str(error)


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \n", "empty"),
        (bytes(range(256)) * 20, "encoding"),
        (b"<!DOCTYPE html><p>", "empty"),
        ("基".encode() * 200_001, "too_large"),
        (b'{"a": 1}', "stored_json"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_text(content, code):
    assert refusal(content).code == code


def test_damaged_bytes_and_split_figures_raise_warnings():
    assert "damaged_text" in codes(from_bytes(sample().encode().replace("划清".encode(), b"\xff")))
    assert "split_figure" in codes(from_text(edited("在10个交易日", "在1 0个交易日")))
