"""The conditions and exemptions that qualify a limit."""

import re

from extractor.facts.unparsed import Explained
from extractor.language.quantities import find_quantities
from extractor.language.sentences import asides, mask_asides, split_clauses, trim
from extractor.model.agreement import Limit
from extractor.outline.document import Document, Statement

EXEMPTION = re.compile("不受[^，]*限|除外|不在此限|不适用|^除[^，]*外$|可不")
_CONDITION = re.compile("^(?:如果?|若|当(?![日天期]))|(?:的|时|情[形况]下)$|^在.*后$|日日?终$")
_DEFINITION = re.compile(r"(?:剩余期限|到期日|剩余存续期|期限)[^，□]{0,6}?[\d一二三]+个?(?:[年天]|交易日)[^，的]{0,20}")


def qualify(document: Document, statement: Statement, found: list[tuple[int, Limit]], explained: Explained) -> None:
    text, masked = statement.text, mask_asides(statement.text)
    clauses = split_clauses(text)
    for index, (start, end) in enumerate(clauses):
        before = [limit for position, limit in found if position < start]
        after = [limit for position, limit in found if position >= end]
        if len(before) + len(after) < len(found):
            continue
        if EXEMPTION.search(masked[start:end]):
            if masked[start] == "除" and after:
                owners, words = after, text[start:end]
            else:
                opening = _exemption_start(masked, clauses, index, [position for position, _ in found])
                owners, words = before[-1:], text[opening:end]
            for limit in owners:
                limit.exemptions.append(words)
        elif _CONDITION.search(masked[start:end].replace("□", "")):
            for limit in after:
                limit.conditions.append(text[start:end])
        else:
            continue
        explained.add(statement.start + start, statement.start + end)
    inherited = _inherited_condition(document, statement)
    for _, limit in found:
        if inherited and not any("%" in condition for condition in limit.conditions):
            limit.conditions.insert(0, inherited)
        limit.conditions += _DEFINITION.findall(mask_asides(limit.subject))
        limit.exemptions += [
            w for a, b in asides(limit.subject) if re.search("^不[含包]|除外", w := limit.subject[a:b])
        ]
    for quantity in find_quantities(text):
        if any(text[quantity.start : quantity.end] in limit.subject for _, limit in found):
            explained.add(statement.start + quantity.start, statement.start + quantity.end)


def _exemption_start(masked: str, clauses: tuple[tuple[int, int], ...], index: int, bounds: list[int]) -> int:
    """但投资于有存款期限，根据协议可提前支取的存款，不受此限 starts two clauses before 不受."""
    first = index
    while first > 0 and not masked.startswith("但", clauses[first][0]):
        start, end = clauses[first - 1]
        if any(start <= position < end for position in bounds) or masked.startswith("其中", start):
            break
        first -= 1
    return clauses[first][0]


def _inherited_condition(document: Document, statement: Statement) -> str | None:
    """A trigger with a figure (当前十名持有人…超过50%时) governs the rest of its sentence, or its list."""
    sentence = document.text[statement.block.words_start : statement.start].rsplit("。", 1)[-1]
    lead_in = document.lead_in(statement.section)
    for words in (sentence, lead_in.text if lead_in else ""):
        if triggers := re.findall("(?:当|如|若)[^，；。]*%[^，；。]*(?:时|的)(?=[，：])", words):
            return str(triggers[-1])
    return None


def attach_following_exemptions(document: Document, limits: list[Limit], explained: Explained) -> None:
    """…；完全复制指数的基金可不受前述比例限制 lifts the limits before it in its item."""
    by_block: dict[int, list[Limit]] = {}
    for limit in limits:
        if statement := document.statement_at(limit.evidence.start):
            by_block.setdefault(statement.block.start, []).append(limit)
    for start, own in by_block.items():
        stated = {limit.evidence.start for limit in own}
        for statement in document.statements_between(start, document.text.find("\n", start) % (len(document.text) + 1)):
            if (
                statement.block.start == start
                and statement.start not in stated
                and re.search("不受[^，]*限|不在此限", statement.text)
            ):
                for limit in own:
                    if limit.evidence.start < statement.start:
                        limit.exemptions.append(trim(statement.text))
                        explained.add(statement.start, statement.end)
