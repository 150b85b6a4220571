"""What it means that a whole sentence was added or deleted. It is always material."""

from extractor.compare.meaning import favours
from extractor.compare.meaning.kinds import PROVISO, terms_of_liability
from extractor.compare.meaning.words import read_words
from extractor.compare.units import Side, Unit
from extractor.compare.versions.reasons import Reason, labelled, moved_words, quoted
from extractor.compare.versions.stated import StatedFacts
from extractor.language.lexicon import ROLES_OF
from extractor.model import describe, terms
from extractor.model.agreement import Obligation
from extractor.model.base import Lang
from extractor.model.changes import CHANGE_KINDS
from extractor.model.terms import name, pick


def lone_reasons(side: Side, unit: Unit, added: bool, facts: StatedFacts, lang: Lang) -> list[Reason]:
    statement, verb = unit.statement, name(terms.WORDS, "added" if added else "removed", lang)
    lead_in = side.lead_in(unit) if statement.opens_item and not unit.is_heading else None
    duties = unit.obligations or (lead_in.obligations[-1:] if lead_in else [])
    gainer = favours.agreed(favours.of_duty(duty, 1 if added else -1) for duty in duties)
    if not duties:
        gainer = favours.of_sentence(unit.text, 1 if added else -1)
    if lead_in and not gainer and [duty.modality for duty in duties] == ["not_liable"]:
        # Among the exemptions of both parties, one whose subject is a single party is that party's.
        first, *rest = read_words(unit.text)
        if first.sort == "party" and rest and rest[0].sort != "joiner":
            gainer = favours.gainer(ROLES_OF[first.label], -1 if added else 1)
    kinds = terms_of_liability(unit.text) + ["liability"] * any("liable" in duty.modality for duty in duties)

    def reason(kind: str, label: str) -> list[Reason]:
        return [Reason([*kinds, kind], labelled(label, quoted(statement.text.strip("，。；：")), lang), gainer)]

    def of(what: str) -> str:
        return pick(lang, verb + what, f"{what} {verb}")

    if stated := facts.alone(unit, added):
        return [Reason([*kinds, kind], labelled(verb, fact, lang), gainer) for kind, fact in stated]
    if unit.is_particular:
        return reason("particulars", of(name(CHANGE_KINDS, "particulars", lang)))
    if lead_in and not any(word.sort == "modal" for word in read_words(unit.text)):
        if [duty.modality for duty in duties] == ["not_liable"]:
            return reason("list", of(pick(lang, "免责情形", "case of exemption")))
        return reason("list", moved_words("list", "widened" if added else "narrowed", lang))
    if duties:
        return reason("clause", of(pick(lang, "、", ", ").join(dict.fromkeys(_duty_kind(d, lang) for d in duties))))
    if PROVISO.search(unit.text):
        return reason("condition", moved_words("condition", "added" if added else "removed", lang))
    if kinds:
        return reason(
            "clause", of(pick(lang, "关于{}的约定", "a term on {}").format(name(CHANGE_KINDS, kinds[0], lang)))
        )
    if unit.is_heading:
        return reason("clause", of(pick(lang, "标题", "heading")))
    return reason("clause", verb + pick(lang, "，需审阅", ", needs review"))


def _duty_kind(duty: Obligation, lang: Lang) -> str:
    kind = name(terms.DUTY_KINDS, duty.modality, lang)
    owner = describe.roles(duty.obligor, lang)
    return pick(lang, f"{owner}的{kind}", f"{kind} of the {owner}") if duty.obligor else kind
