"""One agreement, for the terminal."""

from collections.abc import Sequence

from extractor.model import describe, terms
from extractor.model.agreement import Agreement, Obligation, Section
from extractor.model.terms import name
from extractor.report.terminal import Terminal, plain


def print_summary(out: Terminal, agreement: Agreement) -> None:
    lang, fund = out.lang, agreement.fund
    out.paragraph(fund.name or agreement.source.name, "bold")
    for role, party in agreement.parties:
        out.paragraph(f"{name(terms.ROLES, role, lang)}: {party.name or '—'}")
    fees = [
        (
            describe.fee_label(f, lang),
            describe.fee_value(f, lang),
            describe.period(f.payment, lang),
            out.cite(f.evidence),
        )
        for f in agreement.fees
    ]
    out.table(
        out.word("fees"),
        out.heads("费用|年费率|支付期限|出处", "Fee|Rate a year|Paid within|Clause"),
        fees,
        (24, 22, 13, 21),
    )
    # Two values under one label would read as a contradiction without their conditions.
    labels = [describe.limit_label(x, lang) for x in agreement.limits]
    limits = [
        (
            f"{label} [{'; '.join(x.conditions)}]" if x.conditions and labels.count(label) > 1 else label,
            describe.limit_value(x, lang),
            describe.period(x.cure, lang),
            out.cite(x.evidence),
        )
        for label, x in zip(labels, agreement.limits, strict=True)
    ]
    out.table(
        out.word("limits"),
        out.heads("指标|限制|调整期限|出处", "Metric|Limit|Cure|Clause"),
        limits,
        (24, 22, 11, 23),
    )
    deadlines = [
        (
            describe.deadline_label(d, lang),
            describe.deadline_value(d, lang),
            describe.roles(d.party, lang),
            out.cite(d.evidence),
        )
        for d in agreement.deadlines
    ]
    out.table(
        out.word("deadlines"),
        out.heads("事项|时限|履行方|出处", "Event|Due|Party|Clause"),
        deadlines,
        (24, 17, 16, 23),
    )
    out.say(f"\n{out.word('dispute')}", "bold")
    if dispute := agreement.dispute:
        parts = (name(terms.WORDS, dispute.method, lang), dispute.institution, dispute.court, dispute.seat)
        out.paragraph(" · ".join([*filter(None, parts), describe.cite(dispute.evidence, lang)]))
    else:
        out.say(out.t("未找到。", "None found."))
    counts = (
        ("obligations", agreement.obligations),
        ("prohibitions", agreement.prohibitions),
        ("unparsed", agreement.unparsed),
    )
    out.say("\n" + " · ".join(f"{out.word(code)} {len(records)}" for code, records in counts), "bold")


def print_tree(out: Terminal, sections: Sequence[Section], text: str, max_depth: int | None, depth: int = 0) -> None:
    for section in sections:
        words = section.title or text[section.start + len(section.label) : section.end][:80].split("\n")[0].strip()
        notes = [name(terms.TOPICS, section.topic, out.lang)] if depth == 0 and section.topic != "other" else []
        notes += [out.t(f"第{section.page}页", f"p. {section.page}")] if section.page else []
        note = plain(f"  [{' '.join(notes)}]" if notes else "", "dim")
        line = plain(f"{'  ' * depth}{section.label} {words}", "" if depth else "bold")
        if depth or not section.title:
            line.truncate(max(20, out.console.width - note.cell_len), overflow="ellipsis")
        out.console.print(line + note, soft_wrap=True)
        if max_depth is None or depth + 1 < max_depth:
            print_tree(out, section.children, text, max_depth, depth + 1)


def print_obligations(out: Terminal, agreement: Agreement, duties: Sequence[Obligation]) -> None:
    lang = out.lang
    due = describe.deadlines_by_id(agreement, lang)
    rows = [
        (
            describe.roles(duty.obligor, lang),
            name(terms.MODALITIES, duty.modality, lang),
            plain(duty.action) + plain(f"\n[{duty.condition}]" if duty.condition else "", "dim"),
            "; ".join(due[key] for key in duty.deadlines if key in due),
            out.cite(duty.evidence),
        )
        for duty in duties
    ]
    heads = out.heads("义务人|性质|行为 [条件]|时限|出处", "Who|Kind|Action [condition]|Due|Clause")
    out.table(f"{out.word('obligations')} {len(rows)}", heads, rows, (9, 7, 36, 14, 14))
