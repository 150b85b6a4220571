"""The manager and the custodian."""

import re

from extractor.language.numerals import ARABIC, DATE, HAN_DIGITS, iso_date, parse_amount, shortest
from extractor.model.agreement import Parties, Party
from extractor.outline.document import Document

_COMPANY = r"[\u4e00-\u9fffA-Za-z（）]{2,30}?(?:股份有限公司|有限责任公司|有限公司)"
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


def read_parties(document: Document) -> Parties:
    chapter = next((section for section in document.sections if section.topic == "parties"), None)
    start, end = (chapter.start, chapter.end) if chapter else (0, min(len(document.text), 8000))
    headings = sorted(
        (start + found.start(), role)
        for role, words in _ROLE_WORDS.items()
        for found in re.finditer(
            rf"(?:^|(?<=[）)、.\d条] )|(?<=[）)、.]))(?:[甲乙]方[：（]?)?{words}"
            r"(?=）?(?:（[^（）]{1,30}）)?(?:：|$|名称|概况|简况|基本情况))",
            document.text[start:end],
            re.MULTILINE,
        )
    )
    parties = {role: Party() for role in _ROLE_WORDS}
    for (first, role), last in zip(headings, [*(position for position, _ in headings[1:]), end], strict=False):
        _read_fields(document, parties[role], first, last)
    for role, party in parties.items():
        if party.name is not None:
            continue
        words = _ROLE_WORDS[role]
        named = re.search(
            rf"(?<!境外){words}\n?(?:（[^（）]{{1,30}}）)?[：\t]\n?(?:名称：)?({_COMPANY})", _unwrapped(document.text)
        )
        recited = re.search(
            rf"(?:鉴于|，)({_COMPANY})(?:拟担任[^，；。]{{0,80}}|[系是]一家[^；。]{{0,80}}具备担任){words}",
            document.text,
        )
        bare = re.search(rf"^{words}({_COMPANY})$", document.text[:3000], re.MULTILINE)
        cast = re.search(rf"^({_COMPANY})\n?（(?:作为)?{words}）", document.text[:3000], re.MULTILINE)
        if found := named or recited or bare or cast:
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
