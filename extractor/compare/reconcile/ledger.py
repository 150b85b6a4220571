"""Where the comparisons of one fund's voices write their terms and findings."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from extractor.compare.reconcile.certainty import reading_doubt
from extractor.compare.reconcile.voices import Voice
from extractor.language.patterns import pattern
from extractor.model import describe, terms
from extractor.model.base import Evidence, Lang
from extractor.model.findings import Severity
from extractor.model.reconciliation import GROUPS, Discrepancy, Group, Side, Status, Term, part_name

Words = tuple[str, str]  # Chinese and English
OTHER_UNITS: Words = "单位不同，是否一致取决于日历", "The units differ, so it depends on the calendar"
_IDLE_ZEROS = pattern(r"(\.\d*[1-9])0+(?!\d)|\.0+(?!\d)")


@dataclass(frozen=True, slots=True)
class Cell:
    """What one voice says of one thing."""

    voice: Voice
    value: str | None
    evidence: Evidence | None

    @property
    def gist(self) -> str:
        """The value, alike for 0.30% and 0.3%."""
        return _IDLE_ZEROS.sub(lambda found: found[1] or "", self.value or "")

    @property
    def side(self) -> Side:
        return Side(document=self.voice.document, part=self.voice.part, value=self.value, evidence=self.evidence)


class Ledger:
    def __init__(self, fund: int, voices: Sequence[Voice], names: dict[Voice, str], one_fund: bool, lang: Lang) -> None:
        self.voices, self.lang = voices, lang
        self.findings: list[Discrepancy] = []
        self.terms: list[Term] = []
        self._fund, self._names, self._one_fund = fund, names, one_fund
        self._disputed: set[tuple[Voice, int]] = set()
        self._leaves_all: set[tuple[Voice, Group]] = set()

    def t(self, chinese: str, english: str) -> str:
        return terms.pick(self.lang, chinese, english)

    def listed(self, words: Iterable[str]) -> str:
        return self.t("、", ", ").join(dict.fromkeys(words))

    def named(self, voices: Iterable[Voice]) -> str:
        """The parts of one document share its name."""
        by_document: dict[int, list[Voice]] = {}
        for voice in dict.fromkeys(voices):
            by_document.setdefault(voice.document, []).append(voice)
        names = []
        for first, *others in by_document.values():
            joint = self.t("及其", " and its ") if first.kind == "fund_contract" else self.t("及", " and ")
            names.append(joint.join([self._names[first], *(part_name(v.kind, v.part, self.lang) for v in others)]))
        return self.t("、", " and the ").join(names)

    def is_disputed(self, voice: Voice, evidence: Evidence) -> bool:
        return (voice, evidence.start) in self._disputed

    def find(self, rule: str, severity: Severity, message: str, cells: Iterable[Cell]) -> None:
        sides = [cell.side for cell in cells]
        self.findings.append(Discrepancy(rule=rule, severity=severity, message=message, fund=self._fund, sides=sides))

    def term(self, group: Group, label: str, status: Status, cells: Iterable[Cell]) -> None:
        sides = [cell.side for cell in cells]
        self.terms.append(Term(fund=self._fund, group=group, label=label, status=status, sides=sides))

    def differ(
        self, rule: str, severity: Severity, label: str, cells: Sequence[Cell], remark: Words | None = None
    ) -> None:
        """The voices give one thing several values. An error stays one only if they were surely read."""
        alike: dict[str, list[Cell]] = {}
        for cell in cells:
            alike.setdefault(cell.gist, []).append(cell)
        stated = [(self.named(cell.voice for cell in same), same[0].value) for same in alike.values()]
        values = self.t("；", "; ").join(self.t(f"{who}为 {value}", f"{value} in the {who}") for who, value in stated)
        remarks = [remark] if remark else []
        if severity == "error" and (doubt := self._doubt(cells)):
            severity, remarks = "warning", [*remarks, doubt]
        message = self.t(f"{label}：{values}。", f"{label}: {values}.")
        self.find(rule, severity, message + "".join(self.t(f"{zh}。", f" {en}.") for zh, en in remarks), cells)
        if severity != "note":
            self._disputed.update((cell.voice, cell.evidence.start) for cell in cells if cell.evidence)

    def _doubt(self, cells: Sequence[Cell]) -> Words | None:
        if not self._one_fund:
            return "这些文件可能不属于同一只基金", "These documents may not be of one fund"
        doubts = [reading_doubt(cell.voice.facts.warnings, cell.evidence) if cell.evidence else None for cell in cells]
        surely_read = {cell.gist for cell, doubt in zip(cells, doubts, strict=True) if not doubt}
        return None if len(surely_read) > 1 else next(filter(None, doubts), None)

    def row(self, group: Group, label: str, cells: Sequence[Cell], differs: bool, lacking: Sequence[Voice]) -> None:
        """The term, and a note on the voices that lack it."""
        self.unmatched(group, label, cells, lacking)
        self.term_of(group, label, cells, differs, lacking)

    def term_of(self, group: Group, label: str, cells: Sequence[Cell], differs: bool, lacking: Sequence[Voice]) -> None:
        deferring = self._deferring(group, cells, lacking)
        status: Status = "same" if len({cell.voice for cell in cells}) > 1 and not lacking else "partial"
        self.term(
            group, label, "differs" if differs else "left_to_contract" if deferring else status, [*cells, *deferring]
        )

    def unmatched(self, group: Group, label: str, cells: Sequence[Cell], lacking: Sequence[Voice]) -> None:
        deferring = self._deferring(group, cells, lacking)
        if deferring:
            self.left_to_contract(label, deferring, cells)
        silent = [voice for voice in lacking if all(cell.voice is not voice for cell in deferring)]
        if silent:
            values, having = self.listed(cell.gist for cell in cells), self.named(cell.voice for cell in cells)
            message = self.t(
                f"{label}（{values}）见于{having}，在{self.named(silent)}中未找到。",
                f"{label} ({values}) is in the {having}, and was not found in the {self.named(silent)}.",
            )
            self.find("only_in_some", "note", message, [*cells, *(Cell(voice, None, None) for voice in silent)])

    def left_to_contract(self, label: str, deferring: Sequence[Cell], cells: Sequence[Cell]) -> None:
        source = next(cell.voice for cell in cells if not cell.voice.speaks_for_agreement)
        stated = [cell for cell in cells if cell.voice is source]
        values, leaver = self.listed(cell.value or "" for cell in stated), self.named(c.voice for c in deferring)
        where = f"{self.named([source])} {describe.cite(stated[0].evidence, self.lang)}"
        message = self.t(
            f"{label}：{leaver}留待基金合同约定；其值为 {values}（{where}）。",
            f"{label}: the {leaver} leaves it to the fund contract, where it is {values} ({where}).",
        )
        self.find("left_to_contract", "note", message, [*deferring, *stated])

    def deferred(self, voice: Voice, evidence: Evidence) -> Cell:
        return Cell(voice, terms.name(terms.WORDS, "deferred", self.lang), evidence)

    def _deferring(self, group: Group, cells: Sequence[Cell], lacking: Sequence[Voice]) -> list[Cell]:
        if all(cell.voice.speaks_for_agreement for cell in cells):
            return []
        return [
            self.deferred(voice, found.evidence)
            for voice in lacking
            if (found := voice.deferrals.get(group)) and (found.express or (voice, group) in self._leaves_all)
        ]

    def speakers(
        self, group: Group, speaks: Callable[[Voice], object], expected: Callable[[Voice], bool]
    ) -> list[Voice]:
        """The voices to hold against each other. One that is expected to speak and does not gets a single note."""
        speaking = [voice for voice in self.voices if speaks(voice)]
        from_contract = any(not voice.speaks_for_agreement for voice in speaking)
        label, silent = terms.name(GROUPS, group, self.lang), []
        for voice in (voice for voice in self.voices if voice not in speaking):
            if from_contract and (deferral := voice.deferrals.get(group)) and (deferral.express or expected(voice)):
                self._leaves_all.add((voice, group))
                speaking.append(voice)
            elif expected(voice):
                silent.append(voice)
        if silent and speaking:
            message = self.t(
                f"在{self.named(silent)}中未找到{label}的约定，此项未与其核对。",
                f"{label}: nothing was found in the {self.named(silent)}, so it was not compared there.",
            )
            self.find("not_compared", "note", message, (Cell(voice, None, None) for voice in silent))
        return speaking
