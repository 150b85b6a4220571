"""Inputs built from bytes. Random bytes are never Chinese, XML or PDF, so each stands for a piece of the format."""

from tests import invariants
from tests.invariants import ANYWHERE, UNSEEN


def _each(words):
    return words.split()


TEXT = [
    *"0123456789０５一二三四五九十百千万亿两零〇半壹拾点.,，。；：:、（）()%‰-—~/+ \t①②⑳⑴⒈㈠ⅱ²٣",
    *"aihvxAITB《》第条章项款的和至除外日天月年个时分倍元",
    *["\n"] * 8,
    *_each("部分 工作日 小时 分钟 周 分之 百分之 上述 附件 目录 下午 本页无正文 本协议 .... 费用 违约"),
    *("\n" + label for label in _each("一、 二、 三、 四、 （一） （二） 1、 2、 （1） （2） 1.1")),
]
SENTENCES = [
    *"，，，。。；：、（）的的和或但则并在于前后内起由向对将被不未无如若应可须\t",
    *_each(
        "基金管理人 基金托管人 双方 任何一方 对方 本基金 登记机构 中国证监会 违约方 其 应当 不得 有权 负责 可以 无需"
    ),
    *_each("通知 复核 发送 调整 支付 保存 报告 承担 赔偿 执行 拒绝 收到 发现 投资于 持有 提交 计提 公告 造成 视为"),
    *_each(
        "指令 损失 责任 股票 债券 同一公司 基金资产净值 基金资产 管理费 托管费 年费率 C类 比例 剩余期限 评级 AA+ 仲裁 北京市"
    ),
    *_each(
        "不超过 不低于 以上 为 占 合计 其中 除 除外 否则 按照 下列 包括 及时 每日 次月 之日 提前 开放期 封闭期 不可抗力"
    ),
    *_each("10% 0.15% 60%-95% 三分之二 10个交易日 2个工作日 15:00 T+1日 20年 397天 2亿元 0 第（1）项 【5】 ☑ □"),
    *["\n", "\n（1）", "\n（2）", "\n1、", "\n（一）"],
]
_WORDS = [ANYWHERE, ANYWHERE, "20", "1", "%", "日内", "。", " ", "□", "☑", "/", "²"]
_TAGS = _each("p div span del s sup sub b table tr td th caption ol ul li pre ruby rt label details h1 blockquote")
_STYLES = [
    *_each("display:none display:inline display:table-cell color:#fff color:rgb(1,2 background:#000 font-size:0"),
    *_each(
        "font-size:.e9% vertical-align:super position:relative;top:-4pt font-family:Symbol list-style:cjk-ideographic"
    ),
]
WEB = [
    *_WORDS * 3,
    *(f"<{slash}{tag}>" for tag in _TAGS for slash in ("", "/")),
    *(f'<span style="{style}">' for style in _STYLES),
    *(f"<td {span}={count}>" for span in ("colspan", "rowspan") for count in ("0", "2", "99999", "²")),
    *(f"<{tag}={value}>" for tag in ("ol start", "li value", "ol type") for value in ("-1", "0", "i", "a", "9" * 30)),
    *["<br>", "<hr>", "<img src=x>", "<img src='data:,'>", "<img src='data:image/png;base64,A'>", "&#0;", "&#xd800;"],
    *["<input type=checkbox checked>", "<input type=radio>", "<input value=5>", "<select><option>5</select>"],
    *["<a href='#fn1'>1</a>", "<p id=fn1>", "<a href='#_ftn1'>", "<div id=ftn1>", "</a>"],
    *[f"<del>{UNSEEN}</del>", f"<span hidden>{UNSEEN}</span>"],
]
MARKDOWN = [
    *_WORDS * 2,
    *_each("~~ ~ ** __ ^ [^1] [^1]: ![ ]( ) [ ] | --- # > - {-- --} {++ ++} {~~ ~> ~~} < <!-- --> \\ ` $ [x] 【 】"),
    *_each("<del> </del> <sup> </sup> <table> <tr> <td> </table> <br> <style> </style> &amp; &#0; x.png"),
    *["\n", "\n", "\n\n", "\f", "\t", "\n| ", "\n1. ", "\u0336"],
]


def _run(content, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr>{content}</w:r>"


# A string is a whole element. A tuple of tags opens elements, and None closes the latest.
WORD = [
    *(_run(f"<w:t>{words}</w:t>") for words in _WORDS * 2),
    *(_run(f"<w:t>{UNSEEN}</w:t>", f"<w:{mark}/>") for mark in ("strike", "dstrike", "vanish")),
    *(
        _run("<w:t>1</w:t>", f'<w:{name} w:val="{value}"/>')
        for name in ("position", "sz", "color", "vertAlign")
        for value in ("superscript", "-6", "²", "FFFFFF")
    ),
    *(_run(f'<w:fldChar w:fldCharType="{kind}"/>') for kind in ("begin", "separate", "end") * 2),
    *(_run(f"<w:instrText>{code}</w:instrText>") for code in (r"EQ \f(", "2,3)", "SYMBOL ", "163", "9" * 9, r" \f Symbol", "= 1 \\* GB3", "FORMCHECKBOX")),
    *(_run(f'<w:sym w:font="Wingdings" w:char="{code}"/>') for code in ("F0FE", "0", "D800", "FFFFF")),
    *(_run(f"<w:{tag}/>") for tag in ("tab", "br", 'footnoteReference w:id="1"', "object")),
    *(f'<w:tcPr><w:{name} w:val="{value}"/></w:tcPr>' for name in ("gridSpan", "vMerge") for value in ("2", "99999")),
    '<w:trPr><w:gridBefore w:val="2"/></w:trPr>',
    "<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>",
    '<w:pPr><w:numPr><w:ilvl w:val="-1"/><w:numId w:val="1"/></w:numPr></w:pPr>',
    *[("w:p",), ("w:ins",), ("w:del",), ("w:sdt", "w:sdtContent"), ("w:fldSimple",), ("w:r", "w:pict", "w:txbxContent", "w:p")],
    *[("w:tbl", "w:tr", "w:tc", "w:p"), ("w:tr", "w:tc", "w:p"), ("w:tc", "w:p"), ("m:f", "m:num"), ("m:den",), ("m:sSup", "m:e"), ("m:sup",), ("m:d", "m:e")],
    *[None] * 12,
]  # fmt: skip
PDF = [
    *(f"BT /F {size} Tf ({words}) Tj ET" for size in (12, 7) for words in ("10", "15%", "1", "a", "words of a long line of text")),
    *(f"1 0 0 1 {x} {y} cm" for x, y in [(7, 0), (14, 0), (-14, 0), (90, 0), (-90, 0), (180, 0), (0, 4), (0, -8), (0, -16), (-90, -16), (-180, -16)] * 2),
    *["0 4 m 14 4 l S", "0 -3 m 200 -3 l S", "0 12 m 0 -40 l S", "0 0 m 9 9 l S", "0 -3 14 15 re f", "0 -20 60 40 re S", "0 0 9 9 re S"],
    *["0 0 20 20 re W n", "1 g", "0 g", "1 0 0 rg", "3 Tr", "0 Tr", "6 Tc", "q", "Q", "0 1 -1 0 0 0 cm", "9 0 0 9 0 0 cm", "0 0 0 0 0 0 cm"],
]  # fmt: skip


def _chosen(pieces, data):
    return [pieces[byte % len(pieces)] for byte in data]


def _joined(pieces, start="", between=""):
    return lambda data: start + between.join(_chosen(pieces, data))


_IN_A_LINE = ("w:p", "w:ins", "w:del", "w:sdtContent", "w:fldSimple", "m:num", "m:den", "m:e", "m:sup")
_BLOCKS = ("body", "w:tc", "w:txbxContent")
_PARENTS = {
    "w:p": _BLOCKS, "w:tbl": _BLOCKS, "w:tr": ("w:tbl",), "w:tc": ("w:tr",), "m:den": ("m:f",), "m:sup": ("m:sSup",),
    "w:tcPr": ("w:tc",), "w:trPr": ("w:tr",), "w:pPr": ("w:p",),
}  # fmt: skip


def _word_body(data):
    """Each element stands where Word would have it. One that cannot is passed over."""
    xml, open_tags = ["<w:p>"], ["body", "w:p"]
    for piece in _chosen(WORD, data):
        if piece is None:
            xml += [f"</{open_tags.pop()}>"] if len(open_tags) > 1 else []
        elif isinstance(piece, str):
            xml += [piece] if open_tags[-1] in _PARENTS.get(piece[1 : piece.index(">")], _IN_A_LINE) else []
        elif open_tags[-1] in _PARENTS.get(piece[0], _IN_A_LINE):
            xml += [f"<{tag}>" for tag in piece]
            open_tags += piece
    return "".join(xml + [f"</{tag}>" for tag in reversed(open_tags[1:])])


# By name: how bytes become an input, and what must hold for it.
TARGETS = {
    "text": (_joined(TEXT), invariants.all_hold),
    "grammar": (_joined(SENTENCES), invariants.facts),
    "web": (_joined(WEB), invariants.web_page),
    "word": (_word_body, invariants.word_file),
    "markdown": (_joined(MARKDOWN), invariants.markdown),
    "pdf": (_joined(PDF, "1 0 0 1 100 600 cm\n", "\n"), invariants.pdf_page),
}
