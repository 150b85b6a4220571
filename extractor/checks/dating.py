"""When a document was made, and what that leaves in doubt about a rule."""

import calendar
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from extractor.checks.rules import Rule
from extractor.model.agreement import Agreement

Words = tuple[str, str]  # Chinese and English


def _days(iso: str) -> tuple[date, date]:
    """The first and the last day of a year, a month or a day."""
    year, month, day = [*map(int, iso.split("-")), 0, 0][:3]
    last = date(year, month or 12, day or calendar.monthrange(year, month or 12)[1])
    return date(year, month or 1, day or 1), last


@dataclass(frozen=True)
class Dating:
    """The days on which the document may have been made. Undated, it is judged as of today."""

    iso: str | None
    first: date
    last: date
    today: date
    launched: tuple[date, date] | None  # the days on which the fund may have begun
    is_update: bool  # the text is that of a fund already running

    @classmethod
    def of(cls, agreement: Agreement, as_of: date | None, today: date) -> "Dating":
        fund = agreement.fund
        iso = as_of.isoformat() if as_of else max(filter(None, (fund.date, fund.revised)), default=None)
        is_update = bool(fund.revised or fund.content_date)
        launched = fund.effective or (None if is_update else fund.date)
        first, last = _days(iso) if iso else (today, today)
        return cls(iso, first, last, today, _days(launched) if launched else None, is_update)

    def concerns(self, rule: Rule) -> bool:
        """Whether the rule was in force then, or is now."""
        return any(map(rule.in_force, (self.first, self.last, max(self.today, self.last))))

    def predates(self, rule: Rule) -> bool:
        return bool(rule.start and rule.start > self.last)

    def doubts(self, rule: Rule) -> Iterator[Words]:
        """Why the rule may not have been in force."""
        if self.predates(rule):
            yield (
                f"该规则自 {rule.start} 起施行，晚于所依据的日期，条款已过时",
                f"The rule started later, on {rule.start}, so the clause is out of date",
            )
        elif not (rule.in_force(self.first) and rule.in_force(self.last)):
            yield (
                "文件的确切日期未知，规则在此期间有变更",
                "The document's exact date is unknown, and the rule changed in that time",
            )

    def transition_doubts(self, rule: Rule, once_allowed: bool) -> Iterator[Words]:
        """Why a rule in force may not yet bind this fund."""
        if rule.start is None or self.predates(rule):
            return
        is_new = bool(self.launched and self.launched[0] >= rule.start)
        is_older = bool(self.launched and self.launched[1] < rule.start)
        in_grace = bool(rule.grace_until and self.first <= rule.grace_until)
        if self.iso is None and (once_allowed or (rule.undated == "spared" and not in_grace)):
            yield (
                f"文件日期未知，而此值在 {rule.start} 前是允许的",
                f"The document's date is unknown, and this value was allowed before {rule.start}",
            )
        if in_grace and is_older:
            yield (
                f"本基金属存量基金，可能适用至 {rule.grace_until} 的过渡期",
                f"This fund existed before the rule, and may have until {rule.grace_until} to conform",
            )
        elif in_grace and (not is_new or rule.grace_for == "approved"):
            yield (
                f"存量基金可能适用至 {rule.grace_until} 的过渡期，本基金是否属于存量未知",
                f"Existing funds may have until {rule.grace_until} to conform, and whether this is one is unknown",
            )
        if rule.older_funds == "spared" and (is_older or (self.is_update and not is_new)):
            yield (
                f"该规则针对 {rule.start} 起注册的基金，本基金可能注册在先",
                f"The rule is for funds registered since {rule.start}, and this one may be older",
            )
