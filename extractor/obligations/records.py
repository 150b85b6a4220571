"""A document's obligations, with their counterparties, deadlines and lead-ins."""

import re
from bisect import bisect_left, bisect_right

from extractor.facts.deadlines.records import read_deadlines
from extractor.facts.prohibitions import BANS_A_LIST, is_listed_ban
from extractor.facts.unparsed import Explained
from extractor.language.sentences import mask_asides, split_clauses, trim
from extractor.model.agreement import Deadline, Obligation
from extractor.model.base import Role
from extractor.obligations import vocabulary as words
from extractor.obligations.frames import Frame, Reading, Roles
from extractor.obligations.pipeline import read
from extractor.outline.document import Document, Statement

_OTHER_SIDE: dict[Roles, Roles] = {("manager",): ("custodian",), ("custodian",): ("manager",)}
_ORDER: tuple[Role, ...] = ("manager", "custodian", "regulator", "holders", "registrar", "liquidators", "third_party")


def read_duties(document: Document, explained: Explained) -> tuple[list[Deadline], list[Obligation]]:
    duties = Duties(document)
    deadlines = read_deadlines(document, duties.actor_at, explained)
    return list(deadlines.values()), duties.obligations(deadlines)


class Duties:
    """Reads every paragraph once; deadlines ask it who acts, and then it writes the records."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._readings: dict[int, Reading] = {}
        for statement in document.statements:
            block = statement.block
            if block.start not in self._readings and statement.topic != "parties" and not self._is_heading(statement):
                self._readings[block.start] = read(block.words)

    def _is_heading(self, statement: Statement) -> bool:
        return statement.is_title and statement.section.end > statement.end

    def actor_at(self, offset: int) -> list[Role]:
        statement = self._document.statement_at(offset)
        if statement is None or (reading := self._readings.get(statement.block.start)) is None:
            return []
        return _ordered(reading.actor_at(offset - statement.block.words_start) or self._inherited(statement))

    def obligations(self, deadlines: dict[int, Deadline]) -> list[Obligation]:
        due = sorted((position, deadline.id) for position, deadline in deadlines.items())
        obligations: list[Obligation] = []
        for statement in self._document.statements:
            if (reading := self._readings.get(statement.block.start)) is None:
                continue
            base, paragraph = statement.block.words_start, statement.block.words
            for frame in self._frames(statement, reading):
                if not (action := trim(paragraph[frame.start : frame.end])):
                    continue
                first, last = bisect_left(due, (base + frame.clause_start,)), bisect_right(due, (base + frame.end,))
                obligations.append(
                    Obligation(
                        id=f"o{len(obligations) + 1}",
                        obligor=_ordered(frame.obligor),
                        counterparty=_ordered(_counterparty(mask_asides(paragraph), reading, frame)),
                        modality=frame.modality,
                        action=action,
                        condition="，".join(paragraph[a:b] for a, b in frame.conditions) or None,
                        topic=statement.topic,
                        deadlines=[deadline_id for _, deadline_id in due[first:last]],
                        evidence=self._document.cite(statement),
                    )
                )
        return obligations

    def _own_frames(self, statement: Statement) -> list[Frame]:
        reading, base = self._readings.get(statement.block.start), statement.block.words_start
        return (
            [f for f in reading.frames if statement.start <= base + f.clause_start < statement.end] if reading else []
        )

    def _lead_frame(self, statement: Statement) -> Frame | None:
        lead_in = self._document.lead_in(statement.section) if statement.opens_item else None
        if lead_in is None or not (BANS_A_LIST.search(lead_in.text) or lead_in.text.endswith("：")):
            return None
        return next(reversed(self._own_frames(lead_in)), None)

    def _inherited(self, statement: Statement) -> Roles:
        lead = self._lead_frame(statement)
        return lead.obligor if lead and lead.modality != "not_liable" else ()

    def _frames(self, statement: Statement, reading: Reading) -> list[Frame]:
        own = self._own_frames(statement)
        start, end = statement.start - statement.block.words_start, statement.end - statement.block.words_start
        if is_listed_ban(self._document, statement) and not any(frame.modality == "must_not" for frame in own):
            return self._banned(statement, reading, start)
        lead = self._lead_frame(statement)
        if lead is None or statement.text.endswith("："):
            return own
        for frame in own:
            if not frame.obligor and len(statement.block.words[frame.clause_start : frame.start]) < 4:
                frame.obligor = lead.obligor
        lead_in = self._document.lead_in(statement.section)
        lists_acts = lead_in and not re.search(
            "情[形况]|限制|比例|标准|文件|条件|原则|规定|程序|顺序|方法|内容", lead_in.text[-14:]
        )
        lists_cases = lead_in and re.search("(?:下[列述]|[以如]下)情[形况]", lead_in.text)
        if own or lists_cases or not lists_acts or not lead.obligor:
            return own
        return [Frame(lead.obligor, lead.modality, start, end, [], start)]

    def _banned(self, statement: Statement, reading: Reading, offset: int) -> list[Frame]:
        """An item of a list of bans: each clause that starts with a party is that party's."""
        frames: list[Frame] = []
        for a, b in split_clauses(statement.text):
            start, end = offset + a, offset + b
            party = next((cue for cue in reading.cues if cue.start == start and cue.label == "party"), None)
            if frames and words.EXCEPTION.search(statement.text[a:b]):
                frames[-1].conditions.append((start, end))
            elif frames and not party:
                frames[-1].end = end
            else:
                obligor = party.roles if party else self._inherited(statement)
                frames.append(Frame(obligor, "must_not", party.end if party else start, end, [], start))
        return frames


def _ordered(roles: Roles) -> list[Role]:
    return [role for role in _ORDER if role in roles]


def _counterparty(text: str, reading: Reading, frame: Frame) -> Roles:
    """Whom the action is addressed to. 与, 对 and 为 count only where nobody is addressed outright."""
    outright: list[Role] = []
    oblique: list[Role] = []
    for cue in reading.cues:
        if not (frame.start <= cue.start < frame.end and cue.label in ("party", "other_side")):
            continue
        addressed = words.ADDRESSED.search(text[max(frame.start, cue.start - 6) : cue.start])
        if addressed is None:
            continue
        owns = words.POSSESSIVE.match(text, cue.end) or words.RELATIVE.match(text, cue.end, frame.end)
        if (
            owns
            and not addressed[0].startswith(("配合", "协助", "得到", "征得", "赔偿", "向", "通知", "要求", "督促"))
            and not text.startswith("处", cue.end)
        ):
            continue
        roles = _OTHER_SIDE.get(frame.obligor, ()) if cue.label == "other_side" else cue.roles
        (oblique if addressed[0][0] in "与对为" else outright).extend(
            role for role in roles if role not in frame.obligor
        )
    return tuple(outright or oblique)
