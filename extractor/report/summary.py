"""One agreement, for the terminal."""

from collections.abc import Sequence

from extractor.model import describe, terms
from extractor.model.agreement import Agreement, Section
from extractor.model.positions import NO_POSITION, POINT_NAMES, Position
from extractor.model.terms import name
from extractor.report.terminal import Terminal, plain


def print_summary(out: Terminal, agreement: Agreement) -> None:
    lang, fund = out.lang, agreement.fund
    out.paragraph(fund.name or agreement.source.name, "bold")
    if agreement.document_type != "custody_agreement":
        out.say(describe.document_kind(agreement.document_type, lang))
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
    events = describe.deadline_labels(agreement, lang)
    deadlines = [
        (
            events[d.id],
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
    _print_positions(out, agreement.positions or [])
    counts = (
        ("obligations", agreement.obligations),
        ("prohibitions", agreement.prohibitions),
        ("unparsed", agreement.unparsed),
    )
    out.say("\n" + " · ".join(f"{out.word(code)} {len(records)}" for code, records in counts), "bold")


def _print_positions(out: Terminal, positions: Sequence[Position]) -> None:
    lang = out.lang
    if rows := [
        (name(POINT_NAMES, p.point, lang), describe.position(p, lang), out.cite(p.evidence[0]))
        for p in positions
        if p.evidence
    ]:
        heads = out.heads("议题|立场|出处", "Point|Position|Clause")
        out.table(out.t("条款立场", "Positions"), heads, rows, (26, 31, 23))
    for code in NO_POSITION:
        if points := [name(POINT_NAMES, p.point, lang) for p in positions if p.position == code and not p.evidence]:
            out.paragraph(f"{name(NO_POSITION, code, lang)}: {out.t('、', '; ').join(points)}", "dim")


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
