"""Portfolio limits: each bound with its subject, phase, conditions and exemptions."""

import re
from collections.abc import Iterator
from typing import Literal

from extractor.facts.limits.bounds import Bound, find_bounds
from extractor.facts.limits.cures import assign_cures
from extractor.facts.limits.metrics import FILLER, MANAGER_WIDE, ONE, name_metric
from extractor.facts.limits.phases import end_contrasts, phase_at
from extractor.facts.limits.qualifiers import EXEMPTION, attach_following_exemptions, qualify
from extractor.facts.limits.restatements import merge_restatements
from extractor.facts.passages import investment_terms
from extractor.facts.unparsed import Explained
from extractor.language.sentences import asides, clause_at, mask_asides, split_clauses, trim
from extractor.model.agreement import Limit, Reference
from extractor.model.base import Notice
from extractor.outline.document import Document, Statement

_NOT_PORTFOLIO = re.compile("费率|表决权|偏离度|偏差|跟踪误差|收益分配|保存|保管期|通知|赎回申请")


def read_limits(
    document: Document, references: list[Reference], explained: Explained, notices: list[Notice]
) -> list[Limit]:
    limits = [limit for statement in investment_terms(document) for limit in _limits_in(document, statement, explained)]
    end_contrasts(limits)
    attach_following_exemptions(document, limits, explained)
    assign_cures(document, references, limits, notices)
    return merge_restatements(document, limits)


def _limits_in(document: Document, statement: Statement, explained: Explained) -> Iterator[Limit]:
    text = statement.text
    found = []
    # Brackets can hold limits of their own.
    for start, end in [(0, len(text)), *(span for span in asides(text) if "%" in text[span[0] : span[1]])]:
        words = text[start:end]
        previous: Limit | None = None
        resume = 0
        for bound in find_bounds(words):
            limit = _limit(document, statement, words, start, resume, bound, previous)
            if limit is None:
                continue
            resume = bound.end + len(bound.object)
            if previous and _completes_range(previous, limit):
                previous.min, previous.max = previous.min or limit.min, previous.max or limit.max
            else:
                found.append((start + bound.start, limit))
                previous = limit
            explained.add(statement.start + start + bound.start, statement.start + start + bound.end)
    found.sort(key=lambda item: item[0])
    if found:
        qualify(document, statement, found, explained)
    yield from (limit for _, limit in found)


def _limit(
    document: Document, statement: Statement, words: str, offset: int, resume: int, bound: Bound, previous: Limit | None
) -> Limit | None:
    clauses = [
        (max(a, resume), min(b, bound.start)) for a, b in split_clauses(words) if b > resume and a <= bound.start
    ]
    masked = mask_asides(words)
    pieces = [(words[a:b], masked[a:b]) for a, b in clauses if a < b and not EXEMPTION.search(masked[a:b])]
    side = "min" if bound.high is None else "max" if bound.low in (None, "0") else None
    subject, metric = _subject(pieces, bound, side)
    if subject is None and previous and bound.unit == previous.unit:
        # …不低于基金资产净值的90%，且不低于非现金基金资产的80%
        subject, metric = previous.subject, previous.metric
        bound.base = bound.base or previous.base
    if metric is None or (metric == "other" and bound.unit == "rating"):
        metric = _metric_in_context(document, statement, offset + bound.start, subject, bound, side, previous) or metric
    if metric is None and (bound.unit not in ("percent", "times") or _NOT_PORTFOLIO.search(subject or words)):
        return None
    if metric is None and "\t" in words:
        return None  # a row means nothing without its header; it is listed as unparsed
    if metric == "sub_aaa_total" and previous and previous.metric == metric:
        metric = "sub_aaa_single"
    if subject is None or bound.unit == "rating":
        subject = trim(words[slice(*clause_at(words, bound.start))])
    return Limit(
        metric=metric or "other",
        subject=subject,
        min=bound.low,
        max=bound.high,
        unit=bound.unit,
        base=bound.base,
        phase=phase_at(document, statement, offset + bound.start, offset + bound.end),
        scope=_scope(subject),
        evidence=document.cite(statement),
    )


def _subject(pieces: list[tuple[str, str]], bound: Bound, side: str | None) -> tuple[str | None, str | None]:
    """The clauses before the comparator that say what is measured, and the metric they name."""
    tail = bound.object if bound.unit == "rating" else re.sub("^.*?(?=投资于)", "", bound.object)
    # Clauses such as 其市值 and 合计（轧差计算） name nothing; the subject is further back.
    first = len(pieces) - 1
    while (
        first > 0
        and not tail
        and (not FILLER.sub("", pieces[first][1]) or re.match("即|其(?![中他它余管])", pieces[first][1]))
    ):
        first -= 1
    netting = [index for index, (words, _) in enumerate(pieces) if "轧差" in words and "期货" not in words]
    first = min(first, netting[0] - 1) if netting else first
    if not tail and not any(FILLER.sub("", masked) for _, masked in pieces):
        return None, None
    # A list of instruments may be set out with commas, and whose holdings count may be a clause of its own.
    while (
        first > 0 and re.search(f"(?:{MANAGER_WIDE})|管理的$", pieces[first - 1][1]) and "%" not in pieces[first - 1][1]
    ):
        first -= 1
    own = pieces[max(first, 0) :]
    subject = trim("，".join(text for text, _ in own) + ("…" if own and tail else "") + tail.replace("□", ""))
    masked = "，".join(masked for _, masked in own).replace("□", "")
    measured = re.sub("占[^，]*", "", masked) if not re.search("(?:总资产|资产总值)占", masked) else masked
    if bound.start == bound.figure_start and bound.unit != "rating":
        measured = re.sub("(?:比例|范围)[为是在应].*", "", measured)
    netted = "轧差" if "轧差" in subject else ""
    subject = re.sub("(?:的?比例(?:范围)?为[^，]{0,12}|应当?|均|都|须|的?比例|范围|为){1,4}$", "", subject) or subject
    return subject, name_metric(measured + netted + tail, bound.unit, side, bound.base)


def _metric_in_context(
    document: Document,
    statement: Statement,
    position: int,
    subject: str | None,
    bound: Bound,
    side: str | None,
    previous: Limit | None,
) -> str | None:
    """For a subject that leans on earlier words: 其中单一机构…, 持有的买入期货合约…, 最长期限."""
    words = subject or ""
    earlier = mask_asides(statement.text)[:position].replace("□", "")
    if previous and previous.metric in ("sub_aaa_total", "non_mou_total", "restricted_total") and re.search(ONE, words):
        return previous.metric.replace("total", "single")
    if "期货" in words and bound.unit == "percent":
        lead_in = document.lead_in(statement.section)
        context = (lead_in.text if lead_in else "") + document.text[
            statement.section.start : statement.start + position
        ]
        kinds = re.findall("股指期货|国债期货", context)
        return name_metric(words.replace("期货", kinds[-1]), bound.unit, side, bound.base) if kinds else None
    if bound.unit == "rating":
        return name_metric(document.text[statement.section.start : statement.end], bound.unit, side, None)
    if bound.unit not in ("percent", "times") and re.search(
        "期限|最长", words + statement.text[position : position + 6]
    ):
        return name_metric(earlier, bound.unit, side, None) if not _NOT_PORTFOLIO.search(earlier) else None
    if re.search("[该此]类|上述|前述", words) or subject is None:
        return name_metric(earlier, bound.unit, side, bound.base)
    return None


def _completes_range(previous: Limit, limit: Limit) -> bool:
    same = (previous.subject, previous.base, previous.unit, previous.phase) == (
        limit.subject,
        limit.base,
        limit.unit,
        limit.phase,
    )
    return same and ((previous.max is None and limit.min is None) or (previous.min is None and limit.max is None))


def _scope(subject: str) -> Literal["fund", "manager", "manager_at_custodian"]:
    if not re.search(MANAGER_WIDE, subject):
        return "fund"
    return "manager_at_custodian" if re.search("托管(?:人|行)[^，]{0,2}托管", subject) else "manager"
