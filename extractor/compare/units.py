"""An agreement as the sentences that are compared, each with what the graph knows about it."""

import re
from bisect import bisect_left
from dataclasses import dataclass, field

from extractor.compare.wording import FUND, REFERENCE, Wording, read_wording
from extractor.model.agreement import Agreement, Obligation, Reference
from extractor.outline.document import Document, Statement


@dataclass(slots=True)
class Unit:
    statement: Statement
    text: str  # with stand-ins for names and cross-references
    wording: Wording
    references: list[Reference]
    obligations: list[Obligation] = field(default_factory=list)
    facts: set[str] = field(default_factory=set)  # the metrics, fees and events that it states


class Names:
    """Replaces the fund's and the parties' own names, which differ between any two agreements."""

    def __init__(self, agreement: Agreement) -> None:
        parties = agreement.parties
        pairs = [
            (agreement.fund.name, FUND),
            (parties.manager.name, "基金管理人"),
            (parties.custodian.name, "基金托管人"),
        ]
        self._stand_ins = {name: stand_in for name, stand_in in pairs if name}
        self._pattern = re.compile("|".join(map(re.escape, self._stand_ins)) or "(?!)")

    def hide(self, text: str) -> str:
        return self._pattern.sub(lambda found: self._stand_ins[found[0]], text)


class Side:
    def __init__(self, agreement: Agreement) -> None:
        self.agreement = agreement
        self.document = Document.of(agreement)
        self.names = Names(agreement)
        self.deadlines = {deadline.id: deadline for deadline in agreement.deadlines}
        self._reference_starts = [reference.start for reference in agreement.references]
        self.units = [unit for unit in map(self._unit, self.document.statements) if unit.wording.key]
        by_start = {unit.statement.start: unit for unit in self.units}
        for duty in agreement.obligations:
            if duty.evidence.start in by_start:
                by_start[duty.evidence.start].obligations.append(duty)
        facts = [
            *((limit.evidence, limit.metric) for limit in agreement.limits if limit.metric != "other"),
            *((fee.evidence, f"{fee.kind}{fee.share_class}") for fee in agreement.fees),
            *((deadline.evidence, deadline.event) for deadline in agreement.deadlines if deadline.event),
        ]
        for evidence, name in facts:
            if evidence.start in by_start:
                by_start[evidence.start].facts.add(name)

    def _unit(self, statement: Statement) -> Unit:
        first, last = (bisect_left(self._reference_starts, offset) for offset in (statement.start, statement.end))
        references = self.agreement.references[first:last]
        text = statement.text
        for reference in reversed(references):
            if reference.targets:  # one that points nowhere is compared as it is printed
                text = text[: reference.start - statement.start] + REFERENCE + text[reference.end - statement.start :]
        text = self.names.hide(text)
        return Unit(statement, text, read_wording(text), references)
