"""The manager and the custodian."""

from extractor.language.numerals import ARABIC, DATE, HAN_DIGITS, iso_date, parse_amount, shortest
from extractor.language.patterns import Pattern, Vocabulary, pattern
from extractor.model.agreement import Parties, Party
from extractor.outline.document import Document

_COMPANY = r"[\p{Han}A-Za-z（）]{2,30}?(?:股份有限公司|有限责任公司|有限公司)"
_ASIDE = "(?:（[^（）]{1,30}）)?"
_LABEL_WORDS = {
    "name": "(?<!英文)(?:公司|机构)?(?:名称|全称)",
    "address": "住所地?|注册地址?|注册住所",
    "office_address": "办公地址|办公场所",
    "legal_representative": "法定代表人|法人代表",
    "founded": "(?:[成设创]立|(?<!变更|首次)注册(?:登记)?)(?:日期|时间)|首次注册(?:登记)?(?:日期|时间)|[成设]立日",
    "registered_capital": "注册资[本金]金?",
    "": "邮政编码|邮编|组织形式|经营范围|存续期[间限]|(?:联系|客服)?电话|传真|联系人|通讯地址|英文名称"
    r"|批准设立\w{0,12}|基金(?:托管|管理)\w{0,12}文号",
}
_LABELS = Vocabulary({name: f"(?:{words})(?:（[^（）]{{1,12}}）)?[：\t]" for name, words in _LABEL_WORDS.items()})
_ROLE_WORDS = {"manager": "(?:基金|资产)?管理人", "custodian": "(?:基金|资产)?托管(?:人|银行)"}
_HEADINGS = Vocabulary(
    {
        role: rf"(?m:(?:^|(?<=[）)、.\d条分章] )|(?<=[）)、.]))(?:[甲乙]方[：（]?)?{words}"
        rf"(?=）?{_ASIDE}(?:：|$|名称|概况|简况|(?:基本)?情况)))"
        for role, words in _ROLE_WORDS.items()
    }
)
_OPENING, _RECITALS, _COVER = 30_000, 8000, 3000  # characters


def _namings(role: str) -> list[tuple[Pattern, int | None]]:
    """Where a party is named without its particulars, the surest first, each with how far in it is sought."""
    return [
        (pattern(rf"(?<!境外(?:资产)?){role}\n?{_ASIDE}[：\t]\n?(?:名称：)?指?({_COMPANY})"), _OPENING),
        (pattern(rf"(?:鉴于|，)({_COMPANY})(?:拟担任[^，；。]{{0,80}}|[系是]一家[^；。]{{0,80}}具备担任){role}"), None),
        (pattern(rf"(?m)^{role}({_COMPANY})$"), _COVER),
        (pattern(rf"(?m)^({_COMPANY})\n?（(?:作为)?{role}）"), _COVER),
    ]


_NAMINGS = {role: _namings(words) for role, words in _ROLE_WORDS.items()}
_WRAPPED_NAME = pattern(r"(?m)(?<=人：[^\n：]{1,24})(?<!公司)\n(?=[^\n：]{0,16}司$)")
_AFTER_THE_NAME = pattern("（(?:以下|下称|简称|或简称).*|(?<=公司)（.*")
_FOREIGN_CURRENCY = pattern("美元|港[元币]|欧元|USD|HKD")
_AMOUNT = pattern(
    rf"(?:{ARABIC}[百千万亿]{{0,2}}){{1,3}}|[{HAN_DIGITS}][{HAN_DIGITS}万亿点]{{0,40}}",
)
_GOES_ON = pattern(r"[\d，,.年]")


def read_parties(document: Document) -> Parties:
    parties = {role: Party() for role in _ROLE_WORDS}
    # A prospectus gives each party a chapter.
    chapters = [(chapter.start, chapter.end) for chapter in document.sections if chapter.topic == "parties"]
    for start, end in chapters or [(0, min(len(document.text), _RECITALS))]:
        headings = [(found.start(), role) for role, found in _HEADINGS.mentions(document.text, start, end)]
        for (first, role), last in zip(headings, [*(position for position, _ in headings[1:]), end], strict=False):
            _read_fields(document, parties[role], first, last)
    for role, party in parties.items():
        if party.name is None:
            _read_name(document, party, role)
    return Parties(**parties)


def _read_name(document: Document, party: Party, role: str) -> None:
    text = _WRAPPED_NAME.sub("", document.text[:_OPENING]) + document.text[_OPENING:]
    if found := next(filter(None, (naming.search(text[:reach]) for naming, reach in _NAMINGS[role])), None):
        party.name = found[1]
        party.evidence["name"] = document.around(max(0, document.text.find(found[1][:4], found.start())))


def _read_fields(document: Document, party: Party, start: int, end: int) -> None:
    labels = list(_LABELS.mentions(document.text, start, end))
    for (name, label), following in zip(labels, [*(found.start() for _, found in labels[1:]), end], strict=False):
        if not name or getattr(party, name) is not None:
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
    return _AFTER_THE_NAME.sub("", words) if name == "name" else words


def capital_in_yuan(words: str) -> str | None:
    found = _AMOUNT.search(words := words.replace(" ", ""))
    if not found or _FOREIGN_CURRENCY.search(words) or _GOES_ON.match(words, found.end()):
        return None
    value = parse_amount(found[0])
    return shortest(value) if value else None
