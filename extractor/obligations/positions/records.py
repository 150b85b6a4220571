"""One record for each point: the first answer that the provisions on it give, and where they give it."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import chain

from extractor.language.sentences import LONGEST_QUOTE
from extractor.model.agreement import DocumentType
from extractor.model.base import Evidence
from extractor.model.positions import MOST_CITATIONS, NOT_FOUND, NOT_IN_SUMMARY, POINTS, UNCLEAR, Position
from extractor.obligations.positions.provisions import Provision, Provisions
from extractor.obligations.positions.rules import Answer, Rule, point_rules
from extractor.outline.document import Document

_OnPoint = dict[Provision, Rule]  # each with the rule that put it on the point
_Grounds = Iterable[tuple[Provision, Rule]]  # found only as far as they are cited


def read_positions(document: Document, document_type: DocumentType) -> list[Position] | None:
    """None for a fund contract, which is not the parties' bargain. For stored JSON, pass `Document.of` it."""
    if document_type == "fund_contract":
        return None
    with closing(Provisions(document)) as provisions:
        return [_position(point, document, provisions, document_type == "custody_agreement") for point in POINTS]


def _position(point: str, document: Document, provisions: Provisions, is_whole: bool) -> Position:
    rules = point_rules()[point]
    on_point: _OnPoint = {}
    found = None
    for subjects in (rules.subject, rules.elsewhere):
        if _gather(subjects, provisions, on_point):
            found = _first_answer(rules.answers, on_point)
        if found and found[0].code != UNCLEAR:
            break
    if found is None:
        on_point = {}
        if _gather(rules.gist.rules, provisions, on_point):
            found = rules.gist, on_point.items()
    if found is None:
        return Position(point=point, position=NOT_FOUND if is_whole else NOT_IN_SUMMARY, evidence=[])
    answer, grounds = found
    code = UNCLEAR if answer.needs_whole_text and not is_whole else answer.code
    return Position(point=point, position=code, evidence=_cite(document, grounds, on_point))


def _gather(subjects: list[Rule], provisions: Provisions, on_point: _OnPoint) -> bool:
    """Adds to `on_point`, and tells whether there was anything to add."""
    known = len(on_point)
    for subject in subjects:
        for provision in subject.find(provisions):
            on_point.setdefault(provision, subject)
    return len(on_point) > known


def _first_answer(answers: list[Answer], on_point: _OnPoint) -> tuple[Answer, _Grounds] | None:
    left_open = [(provision, rule) for provision, rule in on_point.items() if provision.is_left_open]
    settled = {provision: rule for provision, rule in on_point.items() if (provision, rule) not in left_open}
    for answer in answers:
        if left_open and answer.needs_whole_text:
            continue  # something fuller is said
        grounds = _grounds(answer, settled)
        if first := next(grounds, None):
            return answer, chain([first], grounds)
    return (Answer(UNCLEAR, [], needs_whole_text=False), left_open) if left_open else None


def _grounds(answer: Answer, on_point: _OnPoint) -> Iterator[tuple[Provision, Rule]]:
    for rule in answer.rules:
        found = rule.among(on_point)
        if rule.also:
            first = next(found, None)
            support = first and next(rule.also.among(on_point), None)
            if not (first and support):
                continue
            # Both halves are cited. The first alone would give another code, so the second decides.
            yield from ((support, rule.also), (first, rule))
        yield from ((provision, rule) for provision in found)


def _cite(document: Document, grounds: _Grounds, on_point: _OnPoint) -> list[Evidence]:
    """In the order of the grounds, so that a report with room for one citation shows the clause that decides."""
    spans: list[tuple[int, int]] = []
    for provision, rule in grounds:
        if any(start <= provision.start < end for start, end in spans):
            continue
        starts, ends = zip(rule.extent(provision), on_point[provision].extent(provision), strict=True)
        fits = max(ends) - min(starts) <= LONGEST_QUOTE
        start, end = (min(starts), max(ends)) if fits else (provision.start, provision.end)
        # A wider citation takes the place of those inside it.
        widened = [(start, end) if start <= span[0] <= span[1] <= end else span for span in spans]
        spans = list(dict.fromkeys([*widened, (start, end)]))
        if len(spans) == MOST_CITATIONS:
            break
    return [document.evidence(start, end) for start, end in spans]
