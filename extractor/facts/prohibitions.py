"""Banned instruments and activities."""

import re

from extractor.facts.unparsed import Explained
from extractor.language.sentences import mask_asides, trim
from extractor.model.agreement import Prohibition
from extractor.outline.document import Document, Statement

BANS_A_LIST = re.compile(
    "(?:不得|禁止|严禁|不能|不应)[^。；]*(?:下列|以下|如下|包括)[^。；]*[：。]$|(?:下列|以下|如下)[^。；]*(?:禁止|不得)[^。；]*：$"
)
_BANS_AN_INSTRUMENT = re.compile(
    "(?:不得|禁止|不能|不)(?:直接|主动)?(?:投资于?+|持有|买入|参与)(?!以下|下列|如下)([^，。；：]{2,})"
)
_INSTRUMENTS = re.compile("工具|品种|证券：|投资于")


def is_listed_ban(document: Document, statement: Statement) -> bool:
    """Whether the statement is an item under a lead-in such as 禁止从事下列行为."""
    if not statement.opens_item or statement.text.endswith("："):
        return False
    lead_in = document.lead_in(statement.section)
    if lead_in is None:
        return False
    if BANS_A_LIST.search(lead_in.text) and not re.search("不得(?:超过|低于)|不应?低于|不应视为", lead_in.text):
        return True
    titled = lead_in.is_title and "禁止" in lead_in.text
    return bool(titled or (lead_in.text.endswith("：") and statement.topic == "prohibited")) and not re.search(
        "取消|变更", statement.text
    )


def read_prohibitions(document: Document, explained: Explained) -> list[Prohibition]:
    prohibitions = []
    for statement in document.statements:
        if statement.topic not in ("supervision", "prohibited"):
            continue
        evidence = document.cite(statement)
        if is_listed_ban(document, statement):
            lead_in = document.lead_in(statement.section)
            instrument = lead_in and _INSTRUMENTS.search(lead_in.text)
            prohibitions.append(
                Prohibition(
                    kind="instrument" if instrument else "activity", subject=trim(statement.text), evidence=evidence
                )
            )
            explained.add(statement.start, statement.end)
            continue
        for found in _BANS_AN_INSTRUMENT.finditer(mask_asides(statement.text)):
            if "%" not in found[1] and not found[1].endswith(("的", "时")):
                subject = statement.text[found.start(1) : found.end(1)]
                prohibitions.append(Prohibition(kind="instrument", subject=subject, evidence=evidence))
                explained.add(statement.start + found.start(), statement.start + found.end())
    return prohibitions
