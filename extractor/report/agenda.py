"""What a party must do and when, for the terminal."""

from collections.abc import Sequence

from rich.text import Text

from extractor.model import describe, terms
from extractor.model.agreement import Agreement, Obligation
from extractor.model.duty_names import DUTIES
from extractor.model.terms import name, pick
from extractor.obligations.agenda import agenda, has_set_time
from extractor.report.terminal import Terminal, plain

_EXCERPT = 44  # characters of an action or a condition


def print_agenda(out: Terminal, agreement: Agreement, selected: Sequence[Obligation], one_party: bool) -> None:
    owed = [duty for duty in selected if duty.modality == "must"]
    answer, when = agenda(agreement, owed), describe.times_of(agreement, out.lang)
    heads = out.heads("编号|事项 [条件]|时限|出处", "Id|Duty [condition]|When|Clause")
    shown = 0
    for part, groups in (
        (out.t("例行事项", "Routines"), answer.routines),
        (out.t("遇事办理", "When something happens"), answer.occasions),
    ):
        rows: list[Sequence[str | Text]] = []
        for title, duties in ((title, kept) for title, group in groups if (kept := _one_for_each_step(group))):
            rows.append(("", plain("\n" * bool(rows) + f"■ {pick(out.lang, *title)}", "bold"), "", ""))
            for duty in duties:
                rows.append(
                    (plain(duty.id, "dim"), _what(out, duty, one_party), when[duty.id], out.cite(duty.evidence))
                )
                shown += 1
        out.table(part, heads, rows, (5, 42, 18, 15))
    if standing := dict.fromkeys(name(DUTIES, duty.duty, out.lang) for duty in answer.standing if duty.duty):
        out.say(out.t("\n持续义务", "\nStanding duties"), "bold")
        out.paragraph(out.t("；", "; ").join(standing))
    out.say("")
    out.paragraph(
        out.t(
            "应当履行的 {0} 项中，上表列出 {1} 项；其余没有具体时限。另有权利、禁止事项和责任 {2} 项。"
            "--full 列出全部，--chain 编号 显示一项义务的前后步骤。",
            "The tables hold {1} of {0} duties; the rest have no set time. There are also {2} rights, bans and"
            " liabilities. --full lists them all, and --chain ID shows the steps around one duty.",
        ).format(len(owed), shown, len(selected) - len(owed)),
        "dim",
    )


def _one_for_each_step(duties: Sequence[Obligation]) -> list[Obligation]:
    """Every duty with a set time. Of those without, one stands for each name and party."""
    seen = {(duty.duty, *duty.obligor) for duty in duties if has_set_time(duty)}
    kept = []
    for duty in duties:
        key = (duty.duty, *duty.obligor)
        if has_set_time(duty) or (duty.duty and key not in seen):
            kept.append(duty)
            seen.add(key)
    return kept


def _excerpt(words: str) -> str:
    return words if len(words) <= _EXCERPT else f"{words[:_EXCERPT]}…"


def _what(out: Terminal, duty: Obligation, one_party: bool) -> Text:
    who = "" if one_party else f"{describe.obligor(duty, out.lang)} "
    named = f"{name(DUTIES, duty.duty, out.lang)}: " if duty.duty else ""
    condition = f" [{_excerpt(duty.condition)}]" if duty.condition else ""
    return plain(who, "cyan") + plain(named, "bold") + plain(_excerpt(duty.action)) + plain(condition, "dim")


def print_obligations(out: Terminal, agreement: Agreement, duties: Sequence[Obligation]) -> None:
    lang, when = out.lang, describe.times_of(agreement, out.lang)
    rows = [
        (
            plain(" ".join([duty.id, *(f"←{cause}" for cause in duty.triggered_by)]), "dim"),
            f"{describe.obligor(duty, lang)} {name(terms.MODALITIES, duty.modality, lang)}",
            plain(duty.action) + plain(f" [{duty.condition}]" if duty.condition else "", "dim"),
            when[duty.id],
            out.cite(duty.evidence),
        )
        for duty in duties
    ]
    heads = out.heads("编号 ←起因|义务人|行为 [条件]|时限|出处", "Id ←cause|Who|Action [condition]|When|Clause")
    out.table(f"{out.word('obligations')} {len(rows)}", heads, rows, (7, 9, 36, 14, 14))
