import html
import io
import json
import random
import re

import docx
import pytest

from corpora.make_pdfs import typeset
from tests.pdfs import FONT, make_pdf
from tests.samples import FEES, INSTRUCTIONS, SUPERVISION, from_bytes, with_chapter


@pytest.mark.parametrize(
    ("chapter", "wording", "quantity"),
    [
        (FEES, "管理费按0.05%的月费率计提。", "0.05%"),
        (FEES, "除A类份额外，其余各类份额按0.2%的年费率计提销售服务费。", "0.2%"),
        (FEES, "除A类份额外，销售服务费按0.2%的年费率计提。", "0.2%"),
        (INSTRUCTIONS, "基金管理人不得早于生效前5日发出通知。", "5日"),
        (FEES, "客户维护费按管理费的3%计提。", "3%"),
        (INSTRUCTIONS, "基金托管人无需在2个工作日内回复。", "2个工作日"),
        (INSTRUCTIONS, "基金管理人不得在15:00前发送数据。", "15:00"),
        (INSTRUCTIONS, "柜面的营业时间为8:30起。", "8:30"),
        (SUPERVISION, "本基金不再适用股票不低于基金资产80%的规定。", "80%"),
        (SUPERVISION, "单只基金的市值不得多于资产净值的两成。", "两成"),
        (SUPERVISION, "短期融资券应不低于以下标准：\n①境内机构评定的A-1级；", "A-1"),
    ],
)
def test_what_no_record_can_hold_is_listed_and_not_guessed(chapter, wording, quantity):
    agreement = with_chapter(chapter, wording)
    assert agreement.fees == agreement.deadlines == agreement.limits == []
    assert [entry.quantities for entry in agreement.unparsed] == [[quantity]]


@pytest.mark.parametrize(
    ("wording", "figures"),
    [
        ("折算系数取0.85（停牌的取0.6）。", ["0.85", "0.6"]),
        ("档次\t系数\n甲\t17", ["17"]),
        ("凭证保存1520年。", ["1520"]),
        ("面积按20²计。", ["20"]),
        ("期限为【10/20】个工作日。", ["10", "20"]),
        ("正本一式六份，净值保留四位。", ["六份", "四位"]),
        ("依照《某办法（2020年修订）》第32条和证监发〔2019〕15号文，自2026年3月1日起执行。", []),
        ("联系电话：021-55550000，账号：6222000011112222。", []),
        ("标的为晴川300指数，E1为前一日净值。", []),
    ],
)
def test_a_figure_is_listed_unless_it_only_names_something(wording, figures):
    assert [figure for entry in with_chapter(INSTRUCTIONS, wording).unparsed for figure in entry.quantities] == figures


CHAPTERS = (SUPERVISION, INSTRUCTIONS, "基金资产净值计算和会计核算", FEES, "禁止行为", "争议解决方式")
# Wordings that records hold, that they half hold, and that none can hold. Each # takes a number of its own.
SENTENCES = (
    "单只股票不得超过基金资产净值的#%",
    "权证不得超过最近#个月日均净值的#%",
    "股票占基金资产的#%-#%（其中停牌股票折算为#%）",
    "当持有人少于#户时，回购余额不得高于基金资产净值的#%，折算系数为#",
    "债券和存单分别不高于基金资产的#%、#%和#%",
    "被动超标的，基金管理人应在#个交易日内调整，最多延长#次",
    "基金管理人应在收到后#个工作日内（遇假期为#日）答复",
    "基金托管人无需在#小时内回电",
    "管理费按#%的年费率计提，每季不少于#万元",
    "若规模低于#亿元，托管费年费率为0.#%",
    "本基金不得买入剩余期限超过#天的债券，另留头寸#",
    "投资范围为#天以内的存款（不含#天通知存款）",
    "估值错误达到净值的#%时应公告，每次罚款#元",
    "保证金比例为【#】%，宽限[#]，余量__#__",
    "计息基数取#²",
    "参数依次为#、#与#",
    "仲裁庭由#名仲裁员组成",
)
TABLES = (
    (("资产", "上限（%）", "预警线"), ("权证", "#", "#"), ("#天以上的存款", "#", "#")),
    (("费用", "A类", "起点"), ("销售服务费", "0.#%", "#")),
    (("事项", "时限"), ("对账", "#"), ("回函", "#个工作日")),
)


def draft(seed):
    """Paragraphs and tables, and the numbers planted in them."""
    chance = random.Random(seed)
    numbers, planted = chance.sample([n for n in range(111, 999) if n % 10], 700), []

    def filled(words):
        return re.sub("#", lambda _: planted.append(str(numbers.pop())) or planted[-1], words)

    parts = [
        "晴川均衡混合型证券投资基金托管协议",
        "基金管理人：晴川基金管理有限公司",
        "基金托管人：枫桥银行股份有限公司",
        "目录",
        "本协议所涉机构均为虚构。",
    ]
    for numeral, title in zip("一二三四五六", CHAPTERS, strict=True):
        parts.append(f"{numeral}、{title}")
        parts += [f"（{n}）{filled(words)}。" for n, words in enumerate(chance.sample(SENTENCES, 8), 1)]
        parts += [
            "其余见下表：",
            [[filled(cell) for cell in row] for row in chance.choice(TABLES)],
            "以上各项同时适用。",
        ]
    return parts, planted


def as_text(parts):
    return "\n".join(part if isinstance(part, str) else "\n".join(map("\t".join, part)) for part in parts)


def as_markdown(parts):
    def table(rows):
        return "\n".join(f"| {' | '.join(row)} |" for row in (rows[0], ["---"] * len(rows[0]), *rows[1:]))

    return "\n\n".join(part if isinstance(part, str) else table(part) for part in parts).encode()


def as_html(parts):
    def table(rows):
        return "<table>" + "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows) + "</table>"

    body = "".join(f"<p>{html.escape(part)}</p>" if isinstance(part, str) else table(part) for part in parts)
    return f'<!doctype html><html><head><meta charset="utf-8"></head><body>{body}</body></html>'.encode()


def as_word(parts):
    document, content = docx.Document(), io.BytesIO()
    for part in parts:
        if isinstance(part, str):
            document.add_paragraph(part)
            continue
        for row, texts in zip(document.add_table(len(part), len(part[0])).rows, part, strict=True):
            for cell, text in zip(row.cells, texts, strict=True):
                cell.text = text
    document.save(content)
    return content.getvalue()


WRITERS = {
    "txt": lambda parts: as_text(parts).encode(),
    "md": as_markdown,
    "html": as_html,
    "docx": as_word,
    # The standard Chinese font has no raised digits.
    "pdf": lambda parts: make_pdf(typeset(as_text(parts).replace("²", ""), FONT)),
}


def without_quotes(value):
    """Evidence quotes the whole sentence, so it would vouch for every figure in it."""
    if isinstance(value, dict):
        return [without_quotes(own) for name, own in value.items() if "evidence" not in name and name != "restated_at"]
    return [without_quotes(own) for own in value] if isinstance(value, list) else value


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("suffix", WRITERS)
def test_every_figure_is_in_a_record_or_listed(suffix, seed):
    parts, planted = draft(f"{suffix}{seed}")
    result = from_bytes(WRITERS[suffix](parts), f"agreement.{suffix}").model_dump()
    areas = ("limits", "fees", "deadlines", "thresholds", "prohibitions", "scope", "unparsed")
    told = set(re.findall(r"\d+", json.dumps(without_quotes([result[area] for area in areas]), ensure_ascii=False)))
    assert len(result["sections"]) == len(CHAPTERS) and result["limits"] + result["deadlines"]
    assert [
        result["text"][at - 12 : at + 12] for n in planted if n not in told and (at := result["text"].find(n))
    ] == []
