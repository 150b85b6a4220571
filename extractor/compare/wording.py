"""A sentence reduced to what it says: the words that survive numbering, spacing, spelling and names."""

import re
from dataclasses import dataclass
from functools import lru_cache

from extractor.language.lexicon import MODAL_WORDS, ROLES_OF, find_words
from extractor.language.numerals import HAN_DIGITS, NUMBER, parse_number, shortest
from extractor.language.quantities import RATING, find_quantities

# Stand-ins from the private use area, one character each so that they weigh little in a similarity.
FUND, REFERENCE = "\ue000", "\ue001"
PARTY_SIGNS = {label: chr(0xE010 + index) for index, label in enumerate(ROLES_OF)}
_ANY_PARTY = str.maketrans(dict.fromkeys(PARTY_SIGNS.values(), "\ue002"))

_COUNTED = rf"(?<![唯统同单任每另之这某])(?=[{HAN_DIGITS}]{{1,4}}[名份位次家只人]){NUMBER}|(?=\d){NUMBER}"
_BOUND = (
    "(?:不得|不能|不应当?|不可|不)?(?:超过|超出|高于|大于|多于|长于|晚于|迟于|低于|少于|小于|早于)"
    "|(?<=[□级）])(?:以上|以下)"
)
_OTHER_FIGURES = re.compile(
    rf"[12]\d{{3}}年\d\d?月\d\d?日|(?P<rating>{RATING})(?=级|以上|以下|）|的|[，。；]|$)|(?P<count>{_COUNTED})|(?:开放|封闭)期"
)
_BOUNDS = re.compile(_BOUND)
_NEGATION = re.compile("不(?!可抗力|同|限于|仅|时|断)|未(?!来)|无(?!论|误)|非(?!常)|没有|拒绝|勿")
_EXCEPTION = re.compile("除外|除非|(?<![扣解免删剔排消去撤废])除(?![以权息去])|但(?!不限于)|不在此限|另有[规约]定")
_NOT_WORDS = re.compile(r"[^\w\ue000-\ue0ff%<>≤≥=+.~]|(?<!\d)\.|\.(?!\d)|_")

Token = tuple[str, str]  # what it means, and how it is printed


@dataclass(frozen=True, slots=True)
class Wording:
    key: str  # equal for sentences that are the same
    shape: str  # the key with parties and figures blurred, for finding a sentence's counterpart
    figures: tuple[Token, ...]
    parties: tuple[Token, ...]
    modals: tuple[Token, ...]
    bounds: tuple[Token, ...]
    negations: tuple[str, ...]
    exceptions: tuple[str, ...]  # the clauses that make them

    @property
    def is_operative(self) -> bool:
        return bool(self.figures or self.parties or self.modals or self.negations or self.exceptions)


@lru_cache(maxsize=8192)
def read_wording(text: str) -> Wording:
    """`text` already has its names and cross-references replaced by stand-ins."""
    swaps: list[tuple[int, int, str, str]] = [(q.start, q.end, q.key, "figure") for q in find_quantities(text)]
    rest = _blank(text, swaps)
    for found in _OTHER_FIGURES.finditer(rest):
        value = parse_number(found[0]) if found["count"] else None
        swaps.append((*found.span(), found[0] if value is None else shortest(value), "figure"))
    for found in _BOUNDS.finditer(_blank(text, swaps)):
        upward = bool(re.search("超|高|大|多|长|晚|迟|以上", found[0]))
        swaps.append((*found.span(), "≥" if upward != found[0].startswith("不") else "≤", "bound"))
    rest = _blank(text, swaps)
    for found, label in find_words(rest):
        swaps.append((*found.span(), label, "modal" if label in MODAL_WORDS else "party"))
    swaps.sort()

    key, shape, position = [], [], 0
    for start, end, meaning, kind in swaps:
        between, printed = text[position:start], text[start:end]
        sign = PARTY_SIGNS[meaning] if kind == "party" and meaning in ("manager", "custodian", "both") else printed
        key += [between, meaning if kind == "figure" else sign]
        shape += [between, "0" if kind == "figure" else sign]
        position = end

    def tokens(wanted: str) -> tuple[Token, ...]:
        return tuple((meaning, text[start:end]) for start, end, meaning, kind in swaps if kind == wanted)

    return Wording(
        key=_NOT_WORDS.sub("", "".join(key) + text[position:]),
        shape=_NOT_WORDS.sub("", "".join(shape) + text[position:]).translate(_ANY_PARTY),
        figures=tokens("figure"),
        parties=_joint_parties(text, [swap for swap in swaps if swap[3] == "party"]),
        modals=tokens("modal"),
        bounds=tokens("bound"),
        negations=tuple(_NEGATION.findall(_blank(text, swaps))),
        exceptions=tuple(clause for clause in re.split("[，。；（）]", text) if _EXCEPTION.search(clause)),
    )


def _blank(text: str, swaps: list[tuple[int, int, str, str]]) -> str:
    for start, end, _, _ in swaps:
        text = text[:start] + "□" * (end - start) + text[end:]
    return text


def _joint_parties(text: str, mentions: list[tuple[int, int, str, str]]) -> tuple[Token, ...]:
    """基金管理人和基金托管人, in either order, is one mention and the same as 双方."""
    groups: list[tuple[int, int, list[str]]] = []
    for start, end, label, _ in mentions:
        roles = list(ROLES_OF[label] or [label])
        if groups and text[groups[-1][1] : start] in ("和", "与", "及", "、", "和/或", "及/或"):
            groups[-1] = groups[-1][0], end, groups[-1][2] + roles
        else:
            groups.append((start, end, roles))
    return tuple(("+".join(sorted(set(roles))), text[start:end]) for start, end, roles in groups)
