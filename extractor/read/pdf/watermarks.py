"""Words laid over the document that are no part of it: watermarks, and the lettering of a drawn seal."""

from collections import Counter
from statistics import median

from extractor.read.pdf.left_out import Finding
from extractor.read.pdf.objects import Shape
from extractor.read.pdf.runs import Run, RunIndex, divide, phrases_of, text_of
from extractor.read.pdf.sheets import Sheet
from extractor.read.seals import could_be_seal, is_red
from extractor.read.settings import SETTINGS

_LARGE = 20  # points; a single character of this size can be a watermark
_SAME_SIZE = 0.08


def drop_seal_lettering(sheet: Sheet, shapes: list[Shape]) -> None:
    for shape in shapes:
        if could_be_seal(shape.box) and not shape.is_picture and is_red(shape.colour) and shape.is_curved:
            lettering = {run for run in sheet.runs if is_red(run.ink.colour) and not divide([run], shape.box)[1]}
            _drop(sheet, lettering)


def drop_watermarks(sheets: list[Sheet]) -> None:
    """Remove faint words that repeat, and any words that stand in one place in the body of most pages.

    Words that take their place in a line of other text stay, whatever their colour.
    """
    stamped = _stamped(sheets)
    faint = [[run for run in sheet.runs if run.ink.faint and not run.ink.white] for sheet in sheets]
    if not any(stamped) and not any(faint):
        return
    phrases = [phrases_of(runs) for runs in faint]
    repeats = Counter(text_of(phrase) for page in phrases for phrase in page)
    everything = [run for sheet in sheets for run in sheet.runs]
    mostly_faint = sum(map(len, faint)) > len(everything) / 2 and len(repeats) > repeats.total() / 4
    often, body_size = min(3, max(2, len(sheets))), median(run.size for run in everything)
    for sheet, in_place, faint_phrases in zip(sheets, stamped, phrases, strict=True):
        repeated = [p for p in faint_phrases if not mostly_faint and repeats[text_of(p)] >= often and _is_words(p)]
        suspects = {*in_place, *(run for phrase in repeated for run in phrase)}
        others = RunIndex([run for run in sheet.runs if run not in suspects] if suspects else [])
        marks = phrases_of(in_place) + [phrase for phrase in repeated if _stands_out(phrase, body_size, others)]
        _drop(sheet, {run for phrase in marks if not _is_in_line(phrase, others) for run in phrase})


def _drop(sheet: Sheet, runs: set[Run]) -> None:
    if runs:
        sheet.runs = [run for run in sheet.runs if run not in runs]
        sheet.report(Finding.WATERMARK)


def _stamped(sheets: list[Sheet]) -> list[list[Run]]:
    """Each sheet's runs that stand in the same place on nearly all."""
    everywhere = max(4, len(sheets) * 0.8)
    texts = Counter(text for sheet in sheets for text in {run.text for run in sheet.runs})
    common = {text for text, count in texts.items() if count >= everywhere}
    spots = []
    for sheet in sheets:
        top = sheet.frame.height * SETTINGS.margin_zone
        body = [run for run in sheet.runs if run.text in common and top < run.middle < sheet.frame.height - top]
        spots.append({run: (run.text, round(run.left), round(run.middle)) for run in body})
    places = Counter(spot for page in spots for spot in set(page.values()))
    return [[run for run, spot in page.items() if places[spot] >= everywhere] for page in spots]


def _is_words(phrase: list[Run]) -> bool:
    return len(text_of(phrase)) > 1 or phrase[0].size > _LARGE


def _overlaps(phrase: list[Run], others: RunIndex) -> bool:
    return any(others.meeting(run.box.grown(-min(run.size, run.right - run.left) / 3)) for run in phrase)


def _stands_out(phrase: list[Run], body_size: float, others: RunIndex) -> bool:
    """A coloured cell or short line is no larger than the body, is solid, and has its place to itself."""
    first = phrase[0]
    return first.ink.translucent or first.size > body_size * (1 + _SAME_SIZE) or _overlaps(phrase, others)


def _is_in_line(phrase: list[Run], others: RunIndex) -> bool:
    neighbours = [(run, other) for run in (phrase[0], phrase[-1]) for other in others.meeting(run.box.grown(run.size))]
    return not _overlaps(phrase, others) and any(
        abs(other.size - run.size) < 2 * _SAME_SIZE * run.size
        and abs(other.middle - run.middle) < _SAME_SIZE * run.size
        for run, other in neighbours
    )
