"""How a clause cites others: 上述第（3）、（4）项, 第b、l、r、s项, 第十五条第（九）款."""

import re

from extractor.language.markers import HAN_ORDINAL
from extractor.language.patterns import pattern

_ORDINAL = rf"(?:{HAN_ORDINAL}|\d{{1,3}}|[ivx]{{2,4}}|[A-Za-z](?![A-Za-z]))"
_BRACKETED = rf"(?:（{_ORDINAL}）|\d{{1,2}}）|[①-⑳])"
ITEM = rf"(?:{_BRACKETED}|{_ORDINAL}(?:\.\d\d?){{0,4}})"
DIVISION = "(?:部分|小?[章节条款项点目])"
JOIN = "(?:以及|[、，和及或与至到~～—–-]{1,2})"
CITATION = pattern(
    rf"(?=[第（\d①-⑳A-Za-z一二三四五六七八九十百零〇])"  # spares the rest where none can start
    rf"(?:第(?={ITEM}(?:{DIVISION}|{JOIN}第?{ITEM}))|第(?={_BRACKETED})"
    rf"|(?:(?<=上述|前述|前款|以上|下述|本条|本款)|(?<=[除对]))(?={_BRACKETED}|{ITEM}(?:{JOIN}{ITEM}){{0,20}}[项款条])"
    rf"|(?<=[^\d])(?={_BRACKETED}(?:{JOIN}{_BRACKETED}){{0,20}}[项款条]))"
    rf"{ITEM}{DIVISION}?(?:(?:{JOIN}|中的?|的|之)?第{ITEM}{DIVISION}?"
    rf"|(?:{JOIN}|中的?|的|之)?{_BRACKETED}{DIVISION}?|[、和及或至~～—–-]{ITEM}(?![个%年日月天名万亿]){DIVISION}?){{0,40}}"
)
_DIVIDED = re.compile(f"[）①-⑳]|{DIVISION}")
# Words that a citation must follow: the place that is cited, or a word that points to it.
_POINTS_AHEAD = re.compile(
    r"(?:[上前下]述|[前本][款条章节]|下列|按以上|本(?:托管)?(?:协议|合同|规定|部分)|[详参]见|[第除]"
    r"|(?:[按依参]照|[根依]据|按)(?:《[^《》]+》|基金合同)?)$"
)
_EXCEPTS = re.compile("(?:情形)?[之以]?外")
_REACH = 60  # characters


def is_count(citation: str) -> bool:
    """第二 of 第二个工作日 cites nothing."""
    return not _DIVIDED.search(citation)


def splits_citation(before: str, after: str) -> bool:
    """Whether a break between the two stretches falls inside a citation, or parts it from its sentence."""
    before = before[-_REACH:]
    seam, joined = len(before), (before + after[:_REACH]).replace("(", "（").replace(")", "）")
    return any(
        found.start() < seam < found.end()
        or (found.start() == seam and _POINTS_AHEAD.search(before))
        or (found.end() == seam and _EXCEPTS.match(after))
        for found in CITATION.finditer(joined)
        if not is_count(found[0])
    )
