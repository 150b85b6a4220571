"""The acts of a sentence's reading, and what they amount to in the question of who bears a loss."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from extractor.grammar.structure import Act, Roles, Sentence
from extractor.obligations.positions.wording import plain, query

_PARTIES = {(True, False): "manager", (False, True): "custodian", (True, True): "both", (False, False): "other"}
_NAMED = {"manager": "MANAGER", "custodian": "CUSTODIAN"}
_PLACES_LOSS = "MAKE_GOOD|负>责 LOSS|责任|之责|风险"
_CLEARS = "不/NEED_NOT/免/没有>MAKE_GOOD/负>责/LOSS/风险|不=视为/构成/属于>违约/责任"
_NOT_ITS_BUSINESS = "不=由/归/属于/属/在/是+{0}+负责/责任/承担/职责"
_CLAIM_AGAINST = "向+{0}+RECOVER/DEMAND|DEMAND+{0}>MAKE_GOOD/责任"


@dataclass(frozen=True, slots=True)
class Claim:
    by: str  # manager, custodian, both or other
    modality: str
    act: str = ""
    when: str = ""
    unless: str = ""
    case: str = ""  # the act with its conditions and all that leads up to it since the last modal


def claims_of(sentence: Sentence, provisos: list[str]) -> list[Claim]:
    """`provisos` are exceptions that stand in other statements."""
    provisos = [*(clause.text for clause in sentence.clauses if clause.role == "exception"), *provisos]
    speaks_of_loss = query("LOSS|责|赔|偿|风险|违约").holds(sentence.text)
    claims = []
    for act in sentence.acts:
        claim = Claim(
            _obligor(act, sentence),
            act.modality,
            plain(act.action),
            plain("，".join(act.conditions)),
            plain("，".join([*act.exceptions, *provisos, _saving(sentence, act.end)])),
            plain("，".join([*act.conditions, _lead_up(sentence, act.start, act.end), act.theme])),
        )
        claims += [claim, *_implied(claim)] if speaks_of_loss else [claim]
    if speaks_of_loss:
        claims += _without_act(sentence, provisos)
    return claims or [Claim("other", "none", unless=plain("，".join(provisos)))]


def as_item(lead_in: Sentence, item: Sentence, claims: list[Claim]) -> list[Claim]:
    """An item in a list of exemptions or bans is itself what is excused or banned."""
    if not lead_in.acts or (head := lead_in.acts[-1]).modality not in ("not_liable", "must_not"):
        return claims
    by, words = _party(head.obligor), plain(item.text)
    # 当事人免责 excuses whichever of them the item begins with.
    if by == "both" and (opener := _opener(item)) != "other":
        claims = [replace(one, by=opener) if (one.by, one.modality) == (by, head.modality) else one for one in claims]
        by = opener
    unless = "，".join([*head.exceptions, claims[-1].unless])
    return [*claims, Claim(by, head.modality, words, "，".join(head.conditions), unless, words)]


def _party(roles: Roles) -> str:
    return _PARTIES["manager" in roles, "custodian" in roles]


def _opener(sentence: Sentence) -> str:
    return _party(sentence.units[0].roles) if sentence.units else "other"


def _obligor(act: Act, sentence: Sentence) -> str:
    if act.obligor or act.modality not in ("liable", "not_liable"):
        return _party(act.obligor)
    if query("BOTH").holds(act.actor or act.clauses[0].text[:4]):
        return "both"
    # 托管人对…，由于…的损失不承担责任: the one excused opens the sentence, far ahead of the verb.
    has_topic = len(sentence.units) > 1 and sentence.units[1].text.startswith("对")
    return _opener(sentence) if act.modality == "not_liable" and (has_topic or not act.actor) else "other"


def _lead_up(sentence: Sentence, start: int, end: int) -> str:
    earlier = (act.end for act in sentence.acts if act.end <= start and act.clauses and act.clauses[0].modal)
    return sentence.said(max(earlier, default=sentence.start), end)


def _saving(sentence: Sentence, after: int) -> str:
    """但…的，不在此限 and 但…的，仍应赔偿 state the exception in a condition."""
    if "但" not in sentence.text:
        return ""
    _, but, rest = plain(sentence.said(after, sentence.end)).partition("但")
    return but + rest if query("EXCEPTED|的，>MAKE_GOOD/负责").holds(rest) else ""


def _implied(claim: Claim) -> Iterator[Claim]:
    if claim.modality == "must" and query("由>弥补/自负/自担/填补|弥补/填补>LOSS LOSS|风险").holds(claim.case):
        yield replace(claim, modality="liable")
    elif claim.modality == "liable" and query("仅/只>就/对/在/因/限于|才=MAKE_GOOD/负").holds(claim.case):
        # To answer only in one case is to be excused unless it arises.
        yield replace(claim, modality="not_liable", unless=claim.case)
    elif claim.modality in ("may", "must_not"):
        # A right to claim from a party is that party's liability, and a bar on claiming is its exemption.
        for party, name in _NAMED.items():
            if party != claim.by and query(_CLAIM_AGAINST.format(name)).holds(claim.act):
                yield replace(claim, by=party, modality="liable" if claim.modality == "may" else "not_liable")


def _cleared(words: str) -> str | None:
    """The party whose business a matter is said not to be: 不由托管人负责, 不属于托管人的责任."""
    if "不" not in words:
        return None
    return next((party for party, name in _NAMED.items() if query(_NOT_ITS_BUSINESS.format(name)).holds(words)), None)


def _without_act(sentence: Sentence, provisos: list[str]) -> Iterator[Claim]:
    """Clauses that place a loss although the grammar made no act of them. The last subject named answers."""
    by = "other"
    for clause in sentence.clauses:
        if clause.role in ("condition", "exception"):
            continue
        if clause.subject:
            by = _party(clause.subject.roles)
        if any(act.start < clause.end and clause.start < act.end for act in sentence.acts):
            continue
        words = plain(clause.text)
        cleared = _cleared(words)
        if (clears := cleared or query(_CLEARS).holds(words)) or query(_PLACES_LOSS).holds(words):
            yield Claim(
                cleared or by,
                "not_liable" if clears else "liable",
                words,
                unless=plain("，".join([*provisos, _saving(sentence, clause.end)])),
                case=plain(_lead_up(sentence, clause.start, clause.end)),
            )
