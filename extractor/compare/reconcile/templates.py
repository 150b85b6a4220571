"""Drafts whose blanks are not filled in, and so say nothing that could be compared."""

from extractor.compare.reconcile.voices import Voice
from extractor.language.blanks import BLANK
from extractor.language.patterns import pattern
from extractor.model.base import Evidence

_UNIT = pattern("%|个?(?:工作日|交易日|月)|[天日年倍级元]|[万亿]元")
_NAME_LEFT_OPEN = pattern(
    r"(?:[Xx×某]{2,}|(?<!\n)_{2,}|[【\[〔] ?[●•*×Xx…_]* ?[】\]〕])\n?[\w（）]{0,20}基金|[【\[〔（]基金[名全]称"
)
_FIGURES_PER_BLANK = 3  # with fewer, the figures that stand are the template's own


def blank_figures(voice: Voice) -> list[Evidence]:
    """The sentences on investments and fees that lack their figure."""
    return [
        evidence
        for evidence in (*voice.on_investments, *voice.on_fees)
        if any(
            _UNIT.match(evidence.quote, blank.end()) or _UNIT.match(blank[0])
            for blank in BLANK.finditer(evidence.quote)
        )
    ]


def is_template(voice: Voice) -> bool:
    facts, blanks = voice.facts, len(blank_figures(voice))
    if _NAME_LEFT_OPEN.search(facts.text) or (facts.fund.name is None and blanks):
        return True
    return blanks > 1 and blanks * _FIGURES_PER_BLANK > len(facts.limits) + len(facts.fees)
