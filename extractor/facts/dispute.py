"""The dispute clause: forum, seat, finality, costs and governing law."""

import re

from extractor.model.agreement import Dispute
from extractor.outline.document import Document, Statement

# Former names and sub-commissions first. CIETAC's Shanghai and South China sub-commissions became SHIAC and SCIA
# in 2012-13 and CIETAC then opened new ones under the old names, so only a stated change of name moves the code.
_INSTITUTIONS = {
    "SHIAC": "上海国际经济贸易仲裁委员会|上海国际仲裁中心",
    "SCIA": "深圳国际仲裁院|华南国际经济贸易仲裁委员会|深圳仲裁委员会",
    "CIETAC": "中国国际经济(?:与|和)?贸易仲裁委员会|中国国际贸易仲裁委员会|对外经济贸易仲裁委员会|贸仲",
    "BAC": "北京市?仲裁委员会|北京国际仲裁(?:中心|院)",
    "SHAC": "上海市?仲裁委员会|上海金融仲裁院",
    "GZAC": "广州仲裁委员会",
    "CMAC": "中国海事仲裁委员会",
    "HKIAC": "香港国际仲裁中心",
}
_KNOWN = re.compile(
    "(?:" + "|".join(f"(?P<{code}>{names})" for code, names in _INSTITUTIONS.items()) + r")(?:\w{2,4}分会)?"
)
_ANY_INSTITUTION = re.compile(
    "(?:提交给?|提请|向|由|交)(?:位于\\w{2,4}的)?([^，。；提交向由的当地]{2,12}仲裁(?:委员会|院|中心))"
)
_CITY = r"(?:中国)?(?:\w{2,3}省)?([\u4e00-\u9fff]{2,4}?)(?:市|特别行政区)?"
_SEATS = (
    re.compile(
        rf"仲裁的?(?:地点?|所在地)(?:应当?|均|约定|确定)?(?:为|在|是|设在|位于|：)?{_CITY}(?=[，。；（并按]|的|$)"
    ),
    re.compile(
        rf"(?:在|位于|设在){_CITY}(?:进行仲裁|仲裁(?![委院中])|进行(?=[，。；])|(?:按照?|依据|根据)[^，。]*仲裁)"
    ),
    re.compile(rf"以{_CITY}(?:作?为)仲裁地"),
)
_COURT = re.compile("(?:向|由|提交|提请|诉至)([^，。；向由]{0,30}?(?:人民法院|金融法院|法院))")
_LAW = re.compile(
    "(?:受|适用)((?:中华人民共和国|中国|香港)[^，。；]{0,70}?法律?(?:（[^（）]*）)?)(?=管辖|[，。；的并]|$)"
)
_COSTS = re.compile("(?:仲裁|诉讼)费[^，。；]*?(?:由([^，。；]{2,12}?)(?:承担|负担|分担|分摊|支付))")
_RULED_OUT = re.compile(
    "(?:不得|无权)[^，。；]{0,60}(?:仲裁|法院)|不[能应再]?(?:(?:提交|提请|申请|通过|采用)仲裁|向[^，。；]{0,30}法院)"
)


def dispute_statements(document: Document) -> list[Statement]:
    chapter = [
        statement for statement in document.statements if statement.topic == "disputes" and not statement.is_title
    ]
    return chapter or [s for s in document.statements if re.search("争议[^。]*(?:仲裁|法院)|仲裁地|仲裁裁决是", s.text)]


def institutions_in(text: str) -> list[tuple[str, str | None]]:
    """Each institution named, with its code where it is a known one."""
    known: list[tuple[str, str | None]] = [(found[0], found.lastgroup) for found in _KNOWN.finditer(text)]
    return known + [
        (name, None) for name in _ANY_INSTITUTION.findall(text) if not _KNOWN.search(name) and "仲裁" not in name[:2]
    ]


def court_in(text: str) -> str | None:
    found = _COURT.search(_chosen(text))
    return found[1] if found and not re.search("保全|强制执行|申请执行", text) else None


def _chosen(text: str) -> str:
    return _RULED_OUT.sub("", text)


def read_dispute(document: Document) -> Dispute | None:
    statements = dispute_statements(document)
    forum = next((s for s in statements if institutions_in(s.text) or court_in(s.text)), None)
    forum = forum or next((s for s in statements if re.search("仲裁|诉讼|起诉", s.text)), None)
    if not statements:
        return None
    dispute = Dispute(method=None, evidence=document.cite(forum or statements[0]))
    if forum:
        # 不得拒绝仲裁 rules nothing out, so arbitration gives way only to a court that is chosen instead.
        words = _chosen(forum.text) if court_in(forum.text) else forum.text
        dispute.method = "arbitration" if "仲裁" in words else "litigation"

    def note(name: str, value: object, statement: Statement) -> None:
        if value is not None and getattr(dispute, name) is None:
            setattr(dispute, name, value)
            dispute.field_evidence[name] = document.cite(statement)

    for statement in statements:
        text = statement.text
        if named := institutions_in(text):
            renamed = re.search("更名|现名|现为", text) and len(named) > 1
            note("institution", named[0][0], statement)
            note("institution_code", named[1 if renamed else 0][1], statement)
        seat = next(filter(None, (pattern.search(text) for pattern in _SEATS)), None)
        note("seat", seat[1] if seat and not re.search("所在|住所|[该本]|内$", seat[1]) else None, statement)
        note("court", court_in(text), statement)
        note("final", not re.search("不是终局|非终局", text) if "终局" in text else None, statement)
        note("costs", costs[1] if (costs := _COSTS.search(text)) else None, statement)
        note("governing_law", law[1] if (law := _LAW.search(text)) else None, statement)
    return dispute
