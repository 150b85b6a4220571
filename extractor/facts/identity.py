"""The fund and the two parties."""

import re
from collections import Counter

from extractor.language.numerals import ARABIC, DATE, HAN_DIGITS, iso_date, parse_amount, shortest
from extractor.model.agreement import Fund, Parties, Party
from extractor.model.base import Evidence, FundKind
from extractor.outline.document import Document

FUND_ENDING = r"(?:基金中基金|联接基金|投资基金|市场基金|基金)(?:（[A-Za-z、/-]{2,14}）){0,2}"
COMPANY = r"[\u4e00-\u9fffA-Za-z（）]{2,30}?(?:股份有限公司|有限责任公司|有限公司)"
_NAME = r"[\u4e00-\u9fffA-Za-z0-9（）+.&/ -]"
_TYPED_ENDING = re.compile(r"(?:证券投资基金|货币市场基金|基金中基金|联接基金|资产管理计划)(?:（.{2,14}）)*$")
_NAMED_IN_TEXT = (
    re.compile(rf"《({_NAME}{{4,70}}?{FUND_ENDING})(?:基金合同|托管协议)》"),
    re.compile(
        rf"(?:拟募集(?:发行|设立)?|拟担任|为明确)({_NAME}{{4,70}}?{FUND_ENDING})(?=[；，。]|（以下|的?基金[管托])"
    ),
)
_TITLE = re.compile(r"(?<=[金）划])\s*(?:之|更新的?)?\s*(?:基金)?(?:托\s*管\s*协\s*议|招募说明书)")
_NOT_PART_OF_NAME = re.compile(
    r"[：:>|【】\[\]，。]|公司$|[号页网]$|\d{3,}[A-Z]?$|协议|公告|首页|\d{4}[-/年]\d|对照表|版本?$"
)
_KINDS: dict[FundKind, str] = {
    "money_market": "货币",
    "bond": "债券|纯债|短债|债指数|国开债|金融债|国债|信用债",
    "mixed": "混合",
    "equity": "股票",
    "fof": "基金中基金|FOF",
    "index": "指数|ETF",
    "etf": "(?:交易型开放式|ETF)(?!.*联接)",
    "feeder": "联接",
    "qdii": "QDII",
    "periodic_open": "定期开放|定开",
}
_LABELS = {
    "name": "(?:公司|机构)?名称",
    "address": "住所地?|注册地址?|注册住所",
    "office_address": "办公地址|办公场所",
    "legal_representative": "法定代表人|法人代表",
    "founded": "[成设]立(?:日期|时间)",
    "registered_capital": "注册资[本金]金?",
}
_FIELD = re.compile(
    "(?:" + "|".join(f"(?P<{name}>{words})" for name, words in _LABELS.items()) + r"|邮政编码|邮编|组织形式|经营范围"
    r"|存续期[间限]|(?:联系|客服)?电话|传真|联系人|通讯地址|批准设立\w{0,12}|基金(?:托管|管理)\w{0,12}文号)"
    r"(?:（[^（）]{1,12}）)?[：\t]"
)
_ROLE_WORDS = {"manager": "(?:基金|资产)?管理人", "custodian": "(?:基金|资产)?托管(?:人|银行)"}


def read_fund(document: Document) -> Fund:
    fund = Fund()
    if found := _fund_name(document):
        fund.name, fund.evidence["name"] = found
    fund.kinds = [kind for kind, words in _KINDS.items() if re.search(words, fund.name or "")]
    if (
        "qdii" not in fund.kinds
        and re.search("境外(?:资产)?托管人", document.text)
        and "合格境内机构投资者" in document.text
    ):
        fund.kinds.append("qdii")
    if dated := _date(document):
        fund.date, fund.evidence["date"] = dated
    return fund


def _front(document: Document) -> str:
    return document.text[: document.sections[0].start if document.sections else None][:20_000]


def _fund_name(document: Document) -> tuple[str, Evidence] | None:
    """The title's name, trimmed to what the recitals also call the fund: a web page adds words above it."""
    front = _front(document)
    cited = [found for pattern in _NAMED_IN_TEXT for found in pattern.finditer(document.text[:30_000])]
    cited = [found for found in cited if not found[1].startswith(("证券投资", "公开募集", "本基金"))]
    titles = list(filter(None, (_title_before(front, found.start()) for found in _TITLE.finditer(front))))
    for name, _ in Counter(found[1] for found in cited).most_common():
        for title, start, end in titles:
            if title.endswith(name) or name.endswith(title):
                return name, document.evidence(start, end)
    typed = [candidate for candidate in titles if _TYPED_ENDING.search(candidate[0])]
    if typed:
        # A headline repeats the title with a short name before it; the one nearest the parties is the title.
        parties = re.search("^基金管理人：", front, re.MULTILINE)
        above = [candidate for candidate in typed if parties and candidate[2] <= parties.start()]
        title, start, end = above[-1] if above else typed[0]
        return title, document.evidence(start, end)
    if cited:
        return cited[0][1], document.around(cited[0].start(1))
    return (titles[0][0], document.evidence(*titles[0][1:])) if titles else None


def _title_before(front: str, end: int) -> tuple[str, int, int] | None:
    lines = front[max(0, end - 160) : end].split("\n")
    name, start = lines.pop(), end
    start -= len(name)
    # A wrapped name's last line is only its tail; the lines above complete it.
    while lines and not re.search("[：《》，。]|公司", name) and not _NOT_PART_OF_NAME.search(lines[-1]):
        above = lines.pop()
        whole = _TYPED_ENDING.search(name) and len(_TYPED_ENDING.sub("", name)) >= 5
        tail = re.match(
            "(?:灵活|配置|混合|债券|股票|定期|开放|发起|指数|交易型|持有|[型式放合券起易数]|[\\d一二三六]+个?[年月天])",
            name,
        )
        if (
            (whole and not tail and len(above) < 10)
            or len(name) > 60
            or (_TYPED_ENDING.search(above) and whole and "联接" not in name)
        ):
            break
        name, start = above + name, start - len(above) - 1
    name = re.split(r"[：《》>|【】\t，。]|有限公司|有限责任公司|关于|\d号(?=..{4})(?<=[\]〕）\d]\d\d号)", name)[-1]
    name = re.sub(r"^(?:（\d{6}）|\d{6})", "", name.strip())
    return (name, max(start, end - len(name) - front.count("\n", start, end)), end) if len(name) >= 6 else None


def _date(document: Document) -> tuple[str, Evidence] | None:
    """The signing date, or else the cover's; the more precise where both are given."""
    front = _front(document)
    signed = re.finditer(r"签[订署](?:日期?|时间)：", document.text)
    found = [DATE.match(document.text, label.end()) for label in signed]
    cover = front[: document.contents.entries[0].start] if document.contents.entries else front
    for line in re.finditer(r"^(?:日期：|时间：)?（?([^\n（）]{5,12})）?$", cover, re.MULTILINE):
        found.append(DATE.fullmatch(front, line.start(1), line.end(1)) if "年" in line[1] else None)
    dates = [(date, match) for match in found if match and (date := iso_date(match))]
    if not dates:
        return None
    date, match = max(dates, key=lambda item: len(item[0]))
    return date, document.around(match.start())


def read_parties(document: Document) -> Parties:
    chapter = next((section for section in document.sections if section.topic == "parties"), None)
    start, end = (chapter.start, chapter.end) if chapter else (0, min(len(document.text), 8000))
    headings = sorted(
        (start + found.start(), role)
        for role, words in _ROLE_WORDS.items()
        for found in re.finditer(
            rf"(?:^|(?<=[）)、.] )|(?<=[）)、.]))(?:[甲乙]方[：（]?)?{words}"
            r"(?=）?(?:（[^（）]{1,30}）)?(?:：|$|名称|概况|简况|基本情况))",
            document.text[start:end],
            re.MULTILINE,
        )
    )
    parties = {role: Party() for role in _ROLE_WORDS}
    for (first, role), last in zip(headings, [*(position for position, _ in headings[1:]), end], strict=False):
        _read_fields(document, parties[role], first, last)
    for role, party in parties.items():
        words = _ROLE_WORDS[role]
        named = re.search(
            rf"(?<!境外){words}\n?(?:（[^（）]{{1,30}}）)?[：\t]\n?(?:名称：)?({COMPANY})", _unwrapped(document.text)
        )
        recited = re.search(
            rf"(?:鉴于|，)({COMPANY})(?:拟担任[^，；。]{{0,80}}|[系是]一家[^；。]{{0,80}}具备担任){words}",
            document.text,
        )
        if party.name is None and (found := named or recited):
            party.name = found[1]
            party.evidence["name"] = document.around(max(0, document.text.find(found[1][:4], found.start())))
    return Parties(**parties)


def _unwrapped(text: str) -> str:
    """The opening, with a company's name mended where a line break cut it."""
    return re.sub(r"(人：[^\n：]{1,24})(?<!公司)\n(?=[^\n：]{0,16}司$)", r"\1", text[:30_000], flags=re.MULTILINE)


def _read_fields(document: Document, party: Party, start: int, end: int) -> None:
    labels = list(_FIELD.finditer(document.text, start, end))
    for label, following in zip(labels, [*(found.start() for found in labels[1:]), end], strict=False):
        name = label.lastgroup
        if name is None or getattr(party, name) is not None:
            continue
        lines = document.text[label.end() : following].strip().split("\n")
        wraps = name == "name" and len(lines) > 1 and "公司" not in lines[0] and lines[1].endswith("司")
        words = ("".join(lines[:2]) if wraps else lines[0]).strip("；。， \t")
        if value := _field_value(name, words):
            setattr(party, name, value)
            party.evidence[name] = document.evidence(label.start(), min(following, label.end() + len(words) + wraps))


def _field_value(name: str, words: str) -> str | None:
    if name == "founded":
        found = DATE.search(words)
        return iso_date(found) if found else None
    if name == "registered_capital":
        return capital_in_yuan(words)
    if name == "name":
        return re.sub(r"（(?:以下|下称|简称|或简称).*|(?<=公司)（.*", "", words)
    return words


def capital_in_yuan(words: str) -> str | None:
    if re.search("美元|港[元币]|欧元|USD|HKD", words):
        return None
    found = re.search(
        rf"(?:{ARABIC}[百千万亿]{{0,2}}){{1,3}}|[{HAN_DIGITS}][{HAN_DIGITS}万亿点]{{0,40}}", words.replace(" ", "")
    )
    if not found or re.match(r"[\d，,.年]", found.string[found.end() :]):
        return None
    value = parse_amount(found[0])
    return shortest(value) if value else None
