"""The dispute clause: forum, seat, finality, costs and governing law."""

from extractor.facts.passages import is_restatement, statements_on
from extractor.language.patterns import Vocabulary, pattern
from extractor.model.agreement import Dispute
from extractor.outline.document import Document, Statement

# Former names and sub-commissions first. CIETAC's Shanghai and South China sub-commissions became SHIAC and SCIA
# in 2012-13 and CIETAC then opened new ones under the old names, so only a stated change of name moves the code.
_INSTITUTION_NAMES = {
    "SHIAC": "上海国际经济贸易仲裁委员会|上海国际仲裁中心",
    "SCIA": "深圳国际仲裁院|华南国际经济贸易仲裁委员会|深圳仲裁委员会",
    "CIETAC": "中国国际经济(?:与|和)?贸易仲裁委员会|中国国际贸易仲裁委员会|对外经济贸易仲裁委员会|贸仲",
    "BAC": "北京市?仲裁委员会|北京国际仲裁(?:中心|院)",
    "SHAC": "上海市?仲裁委员会|上海金融仲裁院",
    "GZAC": "广州仲裁委员会",
    "CMAC": "中国海事仲裁委员会",
    "HKIAC": "香港国际仲裁中心",
}
_KNOWN = Vocabulary({code: rf"(?:{names})(?:\w{{2,4}}分会)?" for code, names in _INSTITUTION_NAMES.items()})
_ANY_INSTITUTION = pattern(
    r"(?:提交给?|提请|向|由|交)(?:位于\w{2,4}的)?([^，。；提交向由的当地]{2,12}仲裁(?:委员会|院|中心))"
)
_RENAMED = pattern("更名|现名|现为")
_CITY = r"(?:中国)?(?:\w{2,3}省)?(\p{Han}{2,4}?)(?:市|特别行政区)?"
_SEATS = (
    pattern(
        rf"仲裁的?(?:地点?|所在地)(?:应当?|均|约定|确定)?(?:为|在|是|[设定选]在|定[为于]|位于|：)?{_CITY}(?=[，。；（并按]|的|$)"
    ),
    pattern(rf"(?:在|位于|设在){_CITY}(?:进行仲裁|仲裁(?![委院中])|进行(?=[，。；])|(?:按照?|依据|根据)[^，。]*仲裁)"),
    pattern(rf"以{_CITY}(?:作?为)仲裁地"),
)
_NO_CITY = pattern("所在|住所|[该本]|内$")
_COURT = pattern("(?:向|由|提交|提请|诉至)([^，。；向由]{0,30}?(?:人民法院|金融法院|法院))")
_ONLY_ASSISTS = pattern("保全|强制执行|申请执行")
_A_LAW = "(?:中华人民共和国|中国|香港|我国)[^，。；]{0,70}?法(?:律(?:、?法规)?)?(?:（[^（）]*）)?"
_LAWS = (
    pattern(f"(?:受|适用于?|(?:准据法|管辖法律|适用的?法律)(?:均?为|是|：))({_A_LAW})(?=管辖|约束|[，。；的并（]|$)"),
    pattern(f"(?:以|依照?|依据|按照?|根据|由)({_A_LAW})(?=作?为准据法|管辖|(?:进行|订立[和并]|予以)?解释)"),
)
_THIS_DOCUMENT = pattern("^[^，。]{0,6}(?:协议|合同)")
_COSTS = pattern("(?:仲裁|诉讼)费[^，。；]*?(?:由([^，。；]{2,12}?)(?:承担|负担|分担|分摊|支付))")
_RULED_OUT = pattern(
    "(?:不得|无权)[^，。；]{0,60}(?:仲裁|法院)|不[能应再]?(?:(?:提交|提请|申请|通过|采用)仲裁|向[^，。；]{0,30}法院)"
)
_ON_DISPUTES = pattern("争议[^。]*(?:仲裁|法院)|仲裁地|仲裁裁决是")
_ANY_FORUM = pattern("仲裁|诉讼|起诉")
_NOT_FINAL = pattern("不是终局|非终局|不具有终局")
_FORUM_FIELDS = ("method", "institution_code", "seat", "court")


def dispute_statements(document: Document) -> list[Statement]:
    chapter = [statement for statement in statements_on(document, "disputes") if not statement.is_title]
    return chapter or [statement for statement in document.statements if _ON_DISPUTES.search(statement.text)]


def institutions_in(text: str) -> list[tuple[str, str | None]]:
    """Each institution named, with its code where it is a known one."""
    if "仲" not in text:
        return []
    known: list[tuple[str, str | None]] = [(found[0], code) for code, found in _KNOWN.mentions(text)]
    others = [name for name in _ANY_INSTITUTION.findall(text) if not any(_KNOWN.mentions(name))]
    return known + [(name, None) for name in others if "仲裁" not in name[:2]]


def court_in(text: str) -> str | None:
    found = _COURT.search(_chosen(text)) if "法院" in text else None
    return found[1] if found and not _ONLY_ASSISTS.search(text) else None


def _chosen(text: str) -> str:
    return _RULED_OUT.sub("", text)


def read_dispute(document: Document) -> Dispute | None:
    statements = dispute_statements(document)
    body = [statement for statement in statements if not is_restatement(statement)]
    summary = [statement for statement in statements if is_restatement(statement)]
    if not statements:
        return None
    dispute = _dispute(document, body or summary)
    if body and summary:
        again = _dispute(document, summary)
        if all(getattr(again, name) == getattr(dispute, name) for name in _FORUM_FIELDS):
            dispute.restated_at.append(again.evidence)
    if dispute.governing_law is None:
        for statement in document.statements:
            if statement.topic in ("effect", "miscellaneous") and _THIS_DOCUMENT.match(statement.text):
                _note(document, dispute, statement, governing_law=_law(statement.text))
    return dispute


def _dispute(document: Document, statements: list[Statement]) -> Dispute:
    forum = next((s for s in statements if institutions_in(s.text) or court_in(s.text)), None)
    forum = forum or next((s for s in statements if _ANY_FORUM.search(s.text)), None)
    dispute = Dispute(method=None, evidence=document.cite(forum or statements[0]))
    if forum:
        # 不得拒绝仲裁 rules nothing out, so arbitration gives way only to a court that is chosen instead.
        words = _chosen(forum.text) if court_in(forum.text) else forum.text
        dispute.method = "arbitration" if "仲裁" in words else "litigation"
    for statement in statements:
        text = statement.text
        if named := institutions_in(text):
            renamed = _RENAMED.search(text) and len(named) > 1
            _note(document, dispute, statement, institution=named[0][0], institution_code=named[1 if renamed else 0][1])
        seat = next(filter(None, (wording.search(text) for wording in _SEATS)), None)
        _note(
            document,
            dispute,
            statement,
            seat=seat[1] if seat and not _NO_CITY.search(seat[1]) else None,
            court=court_in(text),
            final=not _NOT_FINAL.search(text) if "终局" in text else None,
            costs=costs[1] if (costs := _COSTS.search(text)) else None,
            governing_law=_law(text),
        )
    return dispute


def _law(text: str) -> str | None:
    return next((found[1] for wording in _LAWS if "法" in text and (found := wording.search(text))), None)


def _note(document: Document, dispute: Dispute, statement: Statement, **stated: object) -> None:
    """The first statement of each field stands."""
    for name, value in stated.items():
        if value is not None and getattr(dispute, name) is None:
            setattr(dispute, name, value)
            dispute.field_evidence[name] = document.cite(statement)
