"""Slips of drafting: names, short names, blanks, stray words and the arbitration clause."""

import re
from collections.abc import Iterator

from rapidfuzz.distance import Levenshtein

from extractor.checks.defects import Defect
from extractor.facts.dispute import court_in, dispute_statements, institutions_in
from extractor.language.blanks import BLANK
from extractor.language.patterns import pattern
from extractor.model.agreement import Agreement
from extractor.outline.document import Document

_MOST_SLIPS = 2  # characters; a name further off is another name
_SHORT_NAME = re.compile("《([^《》]{4,60})》（(?:以下|下)?(?:简称|称)为?[：“]?《?([^《》“”（）]{2,20})")
_SHORT_WORD = pattern("[a-z]{2,5}(?=[\u4e00-\u9fff])")
_ENGLISH = {"and", "or", "the", "of", "to", "in", "for", "with", "by", "is", "shall"}


def name_variants(agreement: Agreement, document: Document) -> Iterator[Defect]:
    names = [
        name for name in (agreement.fund.name, agreement.parties.manager.name, agreement.parties.custodian.name) if name
    ]
    text = document.text
    for name in names:
        text = text.replace(name, "□" * len(name))
    for name in names:
        core = re.sub("（[^（）]*）$", "", name)
        for ending in re.finditer(re.escape(core[-2:]), text):
            starts = range(max(0, ending.end() - len(core) - _MOST_SLIPS), ending.end() - len(core) + _MOST_SLIPS + 1)
            # One that differs only in its first word is another firm or fund.
            if core[:1] not in text[starts.start : max(0, starts.stop)]:
                continue
            spellings = [text[start : ending.end()] for start in starts if text.startswith(core[:1], start)]
            close = [
                words
                for words in spellings
                if Levenshtein.distance(words, core, score_cutoff=_MOST_SLIPS) <= _MOST_SLIPS
            ]
            variant = next((words for words in close if not re.search("[□\n]", words)), None)
            if variant and not core.startswith(variant):
                yield Defect(
                    f"“{variant}”与“{name}”写法不同。",
                    f"“{variant}” differs from the name “{name}”.",
                    document.around(ending.start()),
                )


def short_names(agreement: Agreement, document: Document) -> Iterator[Defect]:
    by_title: dict[str, str] = {}
    by_short: dict[str, str] = {}
    for found in _SHORT_NAME.finditer(document.text):
        title, short = found.groups()
        where = document.around(found.start())
        if (first := by_title.setdefault(title, short)) != short:
            yield Defect(
                f"《{title}》有两个简称：《{first}》和《{short}》。",
                f"《{title}》 has two short names: 《{first}》 and 《{short}》.",
                where,
            )
        elif (first := by_short.setdefault(short, title)) != title:
            yield Defect(
                f"简称《{short}》同时指《{first}》和《{title}》。",
                f"《{short}》 stands for both 《{first}》 and 《{title}》.",
                where,
            )


def placeholders(agreement: Agreement, document: Document) -> Iterator[Defect]:
    seen = set()
    for found in BLANK.finditer(document.text):
        where = document.around(found.start())
        unsigned = re.search("签[订署字章名]|盖章|授权代表", where.quote) or re.fullmatch(
            r"(?:日期：)?[\W\d_Xx〇零一二]*年[\W\d_Xx]*月.{0,8}", where.quote
        )
        if not (unsigned and len(where.quote) < 60) and where.start not in seen and "..." not in where.quote:
            seen.add(where.start)
            yield Defect(f"留有空白或占位符“{found[0]}”。", f"A blank or placeholder is left in: “{found[0]}”.", where)


def stray_words(agreement: Agreement, document: Document) -> Iterator[Defect]:
    for found in _SHORT_WORD.finditer(document.text):
        if found[0] not in _ENGLISH or not "\u4e00" <= document.text[found.start() - 1] <= "\u9fff":
            continue
        yield Defect(
            f"正文中夹有英文单词“{found[0]}”。",
            f"A stray English word stands in the text: “{found[0]}”.",
            document.around(found.start()),
        )


def arbitration_clause(agreement: Agreement, document: Document) -> Iterator[Defect]:
    dispute = agreement.dispute
    if dispute is None or dispute.method is None:
        return
    statements = dispute_statements(document)
    named = {
        code or name: name for s in statements for name, code in institutions_in(re.sub("（[^（）]*）", "", s.text))
    }
    court = next((s for s in statements if court_in(s.text)), None)
    arbitrates = any(re.search("(?<![不得])(?:提交|交由|申请|提请|进行|通过)[^，。]*仲裁", s.text) for s in statements)
    if dispute.method == "arbitration" and not named:
        yield Defect("仲裁条款未写明仲裁机构。", "The arbitration clause names no institution.", dispute.evidence)
    if len(named) > 1:
        both = "、".join(named.values())
        yield Defect(
            f"仲裁条款写有不止一家仲裁机构：{both}。",
            f"The clause names more than one institution: {both}.",
            dispute.evidence,
        )
    if court and arbitrates:
        yield Defect(
            "同时约定了仲裁和诉讼。", "The clause provides for both arbitration and a court.", document.cite(court)
        )
